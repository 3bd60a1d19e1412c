using System.Numerics;

namespace NoiseVib.Noise.Impedance;

/// <summary>w(z) = exp(−z²) erfc(−iz), by Weideman's rational series (SIAM J. Numer. Anal. 31, 1994).</summary>
internal static class Faddeeva
{
    private const int Terms = 20;

    /// <summary>Weideman's L.</summary>
    private static readonly double Scale = Math.Sqrt(Terms / Math.Sqrt(2));

    /// <summary>Highest first, for Horner's rule.</summary>
    private static readonly double[] Coefficients = [.. Enumerable.Range(1, Terms).Reverse().Select(Coefficient)];

    public static Complex W(Complex z)
    {
        // The series holds in the upper half-plane.
        if (z.Imaginary < 0)
            return 2 * Complex.Exp(-z * z) - W(-z);
        var iz = new Complex(-z.Imaginary, z.Real);
        var inverse = Complex.Reciprocal(Scale - iz);
        var ratio = (Scale + iz) * inverse;
        var sum = Complex.Zero;
        foreach (double coefficient in Coefficients)
            sum = sum * ratio + coefficient;
        return (2 * sum * inverse + 1 / Math.Sqrt(Math.PI)) * inverse;
    }

    /// <summary>The nth Fourier coefficient of exp(−t²)(L² + t²), with t = L tan(θ/2).</summary>
    private static double Coefficient(int n)
    {
        double sum = 0;
        for (int k = 1 - 2 * Terms; k < 2 * Terms; k++)
        {
            double theta = k * Math.PI / (2 * Terms);
            double t = Scale * Math.Tan(theta / 2);
            sum += Math.Exp(-t * t) * (Scale * Scale + t * t) * Math.Cos(n * theta);
        }
        return sum / (4 * Terms);
    }
}
