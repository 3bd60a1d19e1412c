using NoiseVib.Units;

namespace NoiseVib.Projects.Readings;

/// <summary>
/// Knows a level that runs from the start of a measurement by its values. Taken as each interval's own, a running Leq
/// would hide a loud hour. A value is null where its cell cannot be read.
/// </summary>
internal static class RunningLevels
{
    /// <summary>Two levels that are each rounded to 0.1 dB can seem to differ by this much more than they do.</summary>
    private const double Rounding = 0.11;

    /// <summary>Fewer levels than this could keep within the bound of a running mean by chance.</summary>
    private const int MinLevels = 16;

    /// <summary>Steady or rising levels keep within the bound too, so it must also be seen to sink.</summary>
    private const int MinFalls = 5;

    /// <summary>A step of this many decibels tells a running mean from a level that only drifts.</summary>
    private const double MinStep = 0.5;

    /// <summary>Whether one column is the mean so far, by energy, of another that differs from it.</summary>
    public static bool IsMeanOf(double?[] running, double?[] intervals)
    {
        static double Mean(double soFar, double level, int count) =>
            Decibels.FromEnergy(((count - 1) * Decibels.ToEnergy(soFar) + Decibels.ToEnergy(level)) / count);
        return Follows(running, intervals, Mean);
    }

    /// <summary>Whether one column is the highest so far of another that differs from it.</summary>
    public static bool IsMaximumOf(double?[] running, double?[] intervals) =>
        Follows(running, intervals, (soFar, level, _) => Math.Max(soFar, level));

    /// <summary>
    /// Whether a column on its own behaves as a running mean. The energy so far cannot shrink, so the nth value of one
    /// is at most 10 lg(n / (n − 1)) below the one before, which no real history of levels keeps to for long.
    /// </summary>
    public static bool LooksLikeMean(double?[] column)
    {
        double[] levels = [.. column.OfType<double>()];
        double mostExposure = double.MinValue;
        foreach (var (index, level) in levels.Index())
        {
            double exposure = level + Decibels.FromEnergy(index + 1.0);
            if (exposure < mostExposure - Rounding)
                return false;
            mostExposure = Math.Max(mostExposure, exposure);
        }
        double[] steps = [.. levels.Zip(levels.Skip(1), (one, next) => next - one)];
        return levels.Length >= MinLevels
            && steps.Count(step => step < 0) >= MinFalls
            && steps.Any(step => Math.Abs(step) >= MinStep);
    }

    /// <summary>
    /// Whether it ever sinks well below its highest so far. If not, a steady machine that is switched on would look
    /// like a running mean too.
    /// </summary>
    public static bool SinksFar(double?[] column)
    {
        double highest = double.MinValue;
        foreach (double level in column.OfType<double>())
        {
            highest = Math.Max(highest, level);
            if (highest - level >= MinStep)
                return true;
        }
        return false;
    }

    /// <summary>A meter on a repeating timer starts afresh, and then the two columns are equal.</summary>
    private static bool Follows(double?[] running, double?[] intervals, Func<double, double, int, double> accumulate)
    {
        bool differs = false;
        double expected = 0;
        int count = 0;
        foreach (var pair in running.Zip(intervals))
        {
            if (pair is not ({ } soFar, { } level))
                continue;
            count++;
            expected = accumulate(expected, level, count);
            if (Math.Abs(soFar - expected) > Rounding)
            {
                if (Math.Abs(soFar - level) > Rounding)
                    return false;
                (expected, count) = (level, 1);
            }
            differs |= Math.Abs(soFar - level) > 2 * Rounding;
        }
        return differs;
    }
}
