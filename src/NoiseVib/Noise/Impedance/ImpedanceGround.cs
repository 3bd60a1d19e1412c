using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.Intrinsics;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Impedance;

/// <summary>A spherical wave over flat ground of variable porosity (Attenborough 1985), with the time factor exp(−iωt).</summary>
internal sealed class ImpedanceGround(double resistivity, double porosityRate)
{
    public const double SoundSpeed = 343;

    /// <summary>Q changes slowly with frequency, so it is taken as linear over each of this many parts of an octave.</summary>
    private const int Parts = 16;

    /// <summary>Table entries for each e-fold of the distance: steps of 0.25%.</summary>
    private const int Density = 400;

    private readonly ConcurrentDictionary<(double, double, int), Vector256<float>> table = new();

    /// <summary>The most that one path can bring in each band, as a share of the power, times its length squared.</summary>
    public double[] MaxGains => field ??= [.. Octaves.Frequencies.Select(MaxGain)];

    /// <summary>Some authors write 9.74 for 19.48, which halves the effect of the porosity rate.</summary>
    public Complex Impedance(double f) =>
        0.436 * new Complex(1, 1) * Math.Sqrt(resistivity / f) + new Complex(0, 19.48 * porosityRate / f);

    /// <summary>Q, the spherical-wave reflection coefficient.</summary>
    public Complex Reflection(double f, double hs, double hr, double range)
    {
        double r2 = Math.Max(1e-6, double.Hypot(range, hs + hr)),
            cosine = (hs + hr) / r2;
        var admittance = Complex.Reciprocal(Impedance(f));
        var plane = (cosine - admittance) / (cosine + admittance);
        var w = new Complex(0.5, 0.5) * Math.Sqrt(Wavenumber(f) * r2) * (cosine + admittance);
        var boundaryLoss = 1 + new Complex(0, Math.Sqrt(Math.PI)) * w * Faddeeva.W(w);
        return plane + (1 - plane) * boundaryLoss;
    }

    /// <summary>|Q|² at each band's centre.</summary>
    public Vector256<float> Bounce(double hs, double hr, double range)
    {
        Span<float> bands = stackalloc float[Octaves.Count];
        for (int band = 0; band < bands.Length; band++)
            bands[band] = (float)Squared(Reflection(Octaves.Frequencies[band], hs, hr, range));
        return Vector256.Create<float>(bands);
    }

    /// <summary>The energy over the free field in each octave, from a table that is filled as it is used.</summary>
    public Vector256<float> Effect(double hs, double hr, double range)
    {
        double position = Density * Math.Log(1 + range);
        int below = (int)position;
        return Vector256.Lerp(
            Entry(hs, hr, below),
            Entry(hs, hr, below + 1),
            Vector256.Create((float)(position - below))
        );
    }

    /// <summary>The mean of |1 + Q (r1/r2) exp(ik(r2 − r1))|² from one frequency to another, evenly in f.</summary>
    public double Mean(double low, double high, double hs, double hr, double range)
    {
        double r1 = double.Hypot(range, hs - hr),
            r2 = Math.Max(1e-6, double.Hypot(range, hs + hr)),
            step = (high - low) / Parts,
            sum = 0;
        double half = Wavenumber(step) * (r2 - r1) / 2;
        // The phase may turn many times in one part, so its integral against the linear Q is taken exactly.
        var (even, odd) =
            half < 1e-3
                ? (1, half / 3)
                : (Math.Sin(half) / half, (Math.Sin(half) - half * Math.Cos(half)) / (half * half));
        var first = Reflection(low, hs, hr, range) * (r1 / r2);
        for (int part = 0; part < Parts; part++)
        {
            double centre = low + (part + 0.5) * step;
            var (middle, last) = (
                Reflection(centre, hs, hr, range) * (r1 / r2),
                Reflection(centre + step / 2, hs, hr, range) * (r1 / r2)
            );
            var (mean, slope) = ((first + 4 * middle + last) / 6, (last - first) / 2);
            var cross =
                (mean * even + slope * new Complex(0, odd))
                * Complex.FromPolarCoordinates(1, Wavenumber(centre) * (r2 - r1));
            sum += 1 + Squared(mean) + Squared(slope) / 3 + 2 * cross.Real;
            first = last;
        }
        return Math.Max(1e-9, sum / Parts);
    }

    private static double Wavenumber(double f) => 2 * Math.PI * f / SoundSpeed;

    /// <summary>A surface wave takes |Q| over 1, so its highest value is found over all angles and ranges, with 5% to spare.</summary>
    private double MaxGain(double centre)
    {
        const double Spare = 1.05,
            RangeStep = 1.03,
            LongestRange = 200_000;
        double highest = 1;
        foreach (double f in (double[])[centre / Math.Sqrt(2), centre, centre * Math.Sqrt(2)])
        {
            foreach (double cosine in (double[])[0, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 0.6, 1])
            {
                for (double r = 0.01; r < LongestRange; r *= RangeStep)
                    highest = Math.Max(
                        highest,
                        Reflection(f, r * cosine, 0, r * Math.Sqrt(1 - cosine * cosine)).Magnitude
                    );
            }
        }

        double q = Spare * highest;
        double inTheOpen = (1 + q) * (1 + q);
        double overBarrier = (1 + q * q) * (1 + q * q) / 3;
        return Math.Max(inTheOpen, overBarrier) / (4 * Math.PI);
    }

    private static double Squared(Complex z) => z.Real * z.Real + z.Imaginary * z.Imaginary;

    private Vector256<float> Entry(double hs, double hr, int position) =>
        table.GetOrAdd(
            (hs, hr, position),
            static (key, ground) =>
                Octaves.Of(band =>
                {
                    double f = Octaves.Frequencies[band];
                    return ground.Mean(
                        f / Math.Sqrt(2),
                        f * Math.Sqrt(2),
                        key.Item1,
                        key.Item2,
                        Math.Exp((double)key.Item3 / Density) - 1
                    );
                }),
            this
        );
}
