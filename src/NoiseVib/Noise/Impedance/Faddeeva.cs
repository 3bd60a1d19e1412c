using System.Numerics;

namespace NoiseVib.Noise.Impedance;

/// <summary>w(z) = exp(−z²) erfc(−iz), by Weideman's rational series (SIAM J. Numer. Anal. 31, 1994).</summary>
internal static class Faddeeva
{
    private const int Terms = 20;

    private static readonly double Scale = Math.Sqrt(Terms / Math.Sqrt(2));

    /// <summary>The Fourier coefficients of exp(−t²)(L² + t²), with t = L tan(θ/2); highest first.</summary>
    private static readonly double[] Coefficients =
    [
        .. Enumerable
            .Range(1, Terms)
            .Reverse()
            .Select(n =>
                Enumerable
                    .Range(1 - 2 * Terms, 4 * Terms - 1)
                    .Sum(k =>
                    {
                        double theta = k * Math.PI / (2 * Terms),
                            t = Scale * Math.Tan(theta / 2);
                        return Math.Exp(-t * t) * (Scale * Scale + t * t) * Math.Cos(n * theta);
                    }) / (4 * Terms)
            ),
    ];

    public static Complex W(Complex z)
    {
        // The series holds in the upper half-plane.
        if (z.Imaginary < 0)
            return 2 * Complex.Exp(-z * z) - W(-z);
        var iz = new Complex(-z.Imaginary, z.Real);
        var inverse = Complex.Reciprocal(Scale - iz);
        var (ratio, sum) = ((Scale + iz) * inverse, Complex.Zero);
        foreach (double coefficient in Coefficients)
            sum = sum * ratio + coefficient;
        return (2 * sum * inverse + 1 / Math.Sqrt(Math.PI)) * inverse;
    }
}
