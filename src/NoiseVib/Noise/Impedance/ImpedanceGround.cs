using System.Numerics;
using System.Runtime.Intrinsics;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Impedance;

/// <summary>
/// The equations of a spherical wave over flat ground of variable porosity (Attenborough 1985), with the time factor
/// exp(−iωt). r1 is the length of the direct ray, and r2 that of the ray reflected by the ground.
/// </summary>
internal sealed class ImpedanceGround(double resistivity, double porosityRate)
{
    /// <summary>In m/s.</summary>
    public const double SoundSpeed = 343;

    /// <summary>Q changes slowly with frequency, so it is taken as linear over this many parts of a band.</summary>
    private const int Parts = 16;

    /// <summary>Keeps r2 above zero, in metres.</summary>
    private const double MinLength = 1e-6;

    /// <summary>Keeps a level finite where the two rays cancel: −90 dB.</summary>
    private const double MinEnergyRatio = 1e-9;

    /// <summary>Below this phase, in radians, the exact integrals are lost in rounding.</summary>
    private const double SmallPhase = 1e-3;

    /// <summary>Z. Some authors write 9.74 for 19.48, which halves the effect of the porosity rate.</summary>
    public Complex Impedance(double f) =>
        0.436 * new Complex(1, 1) * Math.Sqrt(resistivity / f) + new Complex(0, 19.48 * porosityRate / f);

    /// <summary>Q = Rp + (1 − Rp) F(w), the spherical-wave reflection coefficient.</summary>
    public Complex ReflectionCoefficient(double f, double hs, double hr, double range)
    {
        double r2 = Math.Max(MinLength, double.Hypot(range, hs + hr));
        double cosTheta = (hs + hr) / r2;
        var admittance = Complex.Reciprocal(Impedance(f));
        var rp = (cosTheta - admittance) / (cosTheta + admittance);
        var w = new Complex(0.5, 0.5) * Math.Sqrt(Wavenumber(f) * r2) * (cosTheta + admittance);
        var boundaryLoss = 1 + new Complex(0, Math.Sqrt(Math.PI)) * w * Faddeeva.W(w);
        return rp + (1 - rp) * boundaryLoss;
    }

    /// <summary>|Q|² at each band's centre.</summary>
    public Vector256<float> ReflectedEnergy(double hs, double hr, double range)
    {
        Span<float> bands = stackalloc float[Octaves.Count];
        for (int band = 0; band < bands.Length; band++)
            bands[band] = (float)SquaredMagnitude(ReflectionCoefficient(Octaves.Frequencies[band], hs, hr, range));
        return Vector256.Create<float>(bands);
    }

    /// <summary>The mean of |1 + Q (r1/r2) exp(ik(r2 − r1))|² from one frequency to another, evenly in f.</summary>
    public double Mean(double low, double high, double hs, double hr, double range)
    {
        double r1 = double.Hypot(range, hs - hr);
        double r2 = Math.Max(MinLength, double.Hypot(range, hs + hr));
        double step = (high - low) / Parts;
        var (evenIntegral, oddIntegral) = PhaseIntegrals(Wavenumber(step) * (r2 - r1) / 2);

        double sum = 0;
        var atStart = ReflectionCoefficient(low, hs, hr, range) * (r1 / r2);
        for (int part = 0; part < Parts; part++)
        {
            double centre = low + (part + 0.5) * step;
            var atCentre = ReflectionCoefficient(centre, hs, hr, range) * (r1 / r2);
            var atEnd = ReflectionCoefficient(centre + step / 2, hs, hr, range) * (r1 / r2);
            var mean = (atStart + 4 * atCentre + atEnd) / 6;
            var slope = (atEnd - atStart) / 2;
            var phase = Complex.FromPolarCoordinates(1, Wavenumber(centre) * (r2 - r1));
            var interference = (mean * evenIntegral + slope * new Complex(0, oddIntegral)) * phase;
            sum += 1 + SquaredMagnitude(mean) + SquaredMagnitude(slope) / 3 + 2 * interference.Real;
            atStart = atEnd;
        }
        return Math.Max(MinEnergyRatio, sum / Parts);
    }

    /// <summary>
    /// The means of cos(φt) and t sin(φt) for t from −1 to 1. The phase may turn many times in one part, so its
    /// integral against the linear Q is taken exactly.
    /// </summary>
    private static (double Even, double Odd) PhaseIntegrals(double phi) =>
        phi < SmallPhase ? (1, phi / 3) : (Math.Sin(phi) / phi, (Math.Sin(phi) - phi * Math.Cos(phi)) / (phi * phi));

    private static double Wavenumber(double f) => 2 * Math.PI * f / SoundSpeed;

    private static double SquaredMagnitude(Complex z) => z.Real * z.Real + z.Imaginary * z.Imaginary;
}
