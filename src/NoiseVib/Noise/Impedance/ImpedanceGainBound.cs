using NoiseVib.Spectra;
using NoiseVib.Threading;

namespace NoiseVib.Noise.Impedance;

/// <summary>
/// An upper bound on what one path can bring. A surface wave takes |Q| over 1, so the greatest |Q| is found by a search
/// over angles and ranges.
/// </summary>
internal static class ImpedanceGainBound
{
    /// <summary>Allows for a peak of |Q| between the samples.</summary>
    private const double Margin = 1.05;

    private const double MinRange = 0.01;
    private const double MaxRange = 200_000;
    private const double RangeRatio = 1.03;

    /// <summary>Cosines of the angle of incidence, closest together near grazing.</summary>
    private static readonly double[] Cosines = [0, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 0.6, 1];

    /// <summary>In each band, the greatest ratio of the source's power, times the path's length squared.</summary>
    public static double[] Compute(ImpedanceGround ground) =>
        [.. Octaves.Frequencies.Select(centre => MaxGain(ground, centre))];

    private static double MaxGain(ImpedanceGround ground, double centre)
    {
        double[] frequencies = [centre / Math.Sqrt(2), centre, centre * Math.Sqrt(2)];
        double q = Margin * frequencies.Max(f => MaxReflectionCoefficient(ground, f));
        double inTheOpen = (1 + q) * (1 + q);
        double overBarrier = (1 + q * q) * (1 + q * q) / 3;
        return Math.Max(inTheOpen, overBarrier) / (4 * Math.PI);
    }

    private static double MaxReflectionCoefficient(ImpedanceGround ground, double f)
    {
        Cancellation.ThrowIfRequested();
        double max = 1;
        foreach (double cosine in Cosines)
        {
            double sine = Math.Sqrt(1 - cosine * cosine);
            for (double r = MinRange; r < MaxRange; r *= RangeRatio)
                max = Math.Max(max, ground.ReflectionCoefficient(f, r * cosine, 0, r * sine).Magnitude);
        }
        return max;
    }
}
