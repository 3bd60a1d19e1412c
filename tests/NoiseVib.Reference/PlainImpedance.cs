using System.Numerics;
using NoiseVib.Noise;
using static System.Math;

namespace NoiseVib.Reference;

/// <summary>Ren and Attenborough's model, with each octave's mean taken by brute force.</summary>
internal static class PlainImpedance
{
    private const double C = 343;

    private static readonly Complex I = Complex.ImaginaryOne;

    public static double[] Attenuation(Profile path, NoiseSettings ground)
    {
        double r = Max(1, path.D),
            range = double.Hypot(path.Dp, path.Receiver.Ground - path.Source.Ground);
        double Effect(double f) =>
            path.Edges.Count > 0
                ? OverBarrier(path, f, ground)
                : OverOctave(f, path.Source.Height, path.Receiver.Height, range, ground);
        return Bands.Each(band =>
            10 * Log10(4 * PI * r * r) + Bands.Alpha(band, ground) * r / 1000 - 10 * Log10(Effect(Bands.Hertz[band]))
        );
    }

    /// <summary>The energy of a pure tone over that in the free field.</summary>
    public static double Tone(double f, double hs, double hr, double range, NoiseSettings ground)
    {
        double r1 = double.Hypot(range, hs - hr),
            r2 = double.Hypot(range, hs + hr);
        return Pow(
            (1 + Q(f, hs, hr, range, ground) * (r1 / r2) * Complex.Exp(I * 2 * PI * f / C * (r2 - r1))).Magnitude,
            2
        );
    }

    /// <summary>Simpson's rule, with at least eight steps to each turn of the phase.</summary>
    public static double OverOctave(double f, double hs, double hr, double range, NoiseSettings ground)
    {
        double low = f / Sqrt(2),
            width = f * Sqrt(2) - low,
            turns = width / C * (double.Hypot(range, hs + hr) - double.Hypot(range, hs - hr));
        int steps = 2 * (int)(6 + 4 * turns);
        return Enumerable
                .Range(0, steps + 1)
                .Sum(i =>
                    (
                        i == 0 || i == steps ? 1
                        : i % 2 == 1 ? 4
                        : 2
                    ) * Tone(low + width * i / steps, hs, hr, range, ground)
                ) / (3 * steps);
    }

    private static Complex Q(double f, double hs, double hr, double range, NoiseSettings ground)
    {
        var z = 0.436 * (1 + I) * Sqrt(ground.Resistivity / f) + 19.48 * I * ground.PorosityRate / f;
        double r2 = double.Hypot(range, hs + hr),
            cosine = (hs + hr) / r2;
        var rp = (cosine - 1 / z) / (cosine + 1 / z);
        var w = 0.5 * (1 + I) * Sqrt(2 * PI * f / C * r2) * (cosine + 1 / z);
        return rp + (1 - rp) * (1 + I * Sqrt(PI) * w * Faddeeva(w));
    }

    /// <summary>
    /// By its power series near zero, and by Laplace's continued fraction beyond (Abramowitz and Stegun 7.1.8 and
    /// 7.1.15).
    /// </summary>
    private static Complex Faddeeva(Complex z)
    {
        if (z.Magnitude < 4)
        {
            Complex even = 1,
                odd = I * z * 2 / Sqrt(PI),
                sum = 0;
            for (int n = 1; even.Magnitude > 1e-12; n++)
                (sum, even, odd) = (sum + even + odd, even * -z * z / n, odd * -z * z / (n + 0.5));
            return sum;
        }
        if (z.Imaginary < 0)
            return 2 * Complex.Exp(-z * z) - Faddeeva(-z);
        var fraction = z;
        for (int n = 12; n > 0; n--)
            fraction = z - n / 2.0 / fraction;
        return I / Sqrt(PI) / fraction;
    }

    /// <summary>Four paths over a thin barrier that stands where the tangents from source and receiver meet.</summary>
    private static double OverBarrier(Profile path, double f, NoiseSettings ground)
    {
        var (s, r, first, last) = (path.S, path.R, path.Edges[0], path.Edges[^1]);
        double up = (first.Z - s.Z) / first.Along,
            down = (last.Z - r.Z) / (r.Along - last.Along),
            along = (r.Z - s.Z + down * r.Along) / (up + down);
        var edge = new Edge(along, s.Z + up * along);
        double before = Q(f, path.Source.Height, Max(0, edge.Z - path.Source.Ground), along, ground).Magnitude;
        double after = Q(
            f,
            path.Receiver.Height,
            Max(0, edge.Z - path.Receiver.Ground),
            r.Along - along,
            ground
        ).Magnitude;
        (Edge At, double Weight)[] sources = [(s, 1), (s with { Z = s.Z - 2 * path.Source.Height }, before * before)];
        (Edge At, double Weight)[] receivers = [(r, 1), (r with { Z = r.Z - 2 * path.Receiver.Height }, after * after)];
        return sources.Sum(from =>
            receivers.Sum(to =>
            {
                double n = 2 * Max(0, from.At.To(edge) + edge.To(to.At) - path.D) / (C / f);
                return from.Weight * to.Weight / (3 + 20 * n);
            })
        );
    }
}
