using NoiseVib.Schedules;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Monitoring;

/// <summary>
/// A value, in decibels or m/s, that holds from one moment to another. One with no length is an event, which covers no
/// time.
/// </summary>
internal readonly record struct TimedValue(DateTime From, DateTime To, double Value)
{
    /// <summary>Whether the meter was over its range, so that the true value may be higher.</summary>
    public bool IsOverloaded { get; init; }

    public double Seconds => (To - From).TotalSeconds;

    public DateTime Middle => From + (To - From) / 2;
}

/// <summary>One quantity against time, measured or predicted. Time that no value covers is unknown.</summary>
internal sealed class TimeSeries(IEnumerable<TimedValue> values)
{
    /// <summary>Loggers lose a second or so between readings, which is no gap.</summary>
    private static readonly TimeSpan MaxBreak = TimeSpan.FromSeconds(2);

    /// <summary>In order of time. They may overlap.</summary>
    public IReadOnlyList<TimedValue> All { get; } =
    [.. values.OrderBy(each => each.From).ThenByDescending(each => each.Value)];

    public double? Highest => All.Max(each => (double?)each.Value);

    public bool IsOverloaded => All.Any(each => each.IsOverloaded);

    /// <summary>The level over the time that is covered: by energy, weighted by duration.</summary>
    public double? Leq =>
        Disjoint.Count == 0 ? null : Decibels.FromEnergy(Exposure / Disjoint.Sum(each => each.Seconds));

    /// <summary>The sound exposure: energy times seconds.</summary>
    public double Exposure => Disjoint.Sum(ExposureOf);

    /// <summary>The values with no events, and with no moment counted twice.</summary>
    private List<TimedValue> Disjoint => field ??= TrimOverlaps();

    /// <summary>The position of the last of some sorted moments that is not after a moment, or -1.</summary>
    public static int LastAtOrBefore(DateTime[] sorted, DateTime moment)
    {
        int found = Array.BinarySearch(sorted, moment);
        return found < 0 ? ~found - 1 : found;
    }

    public TimeSeries Where(Func<TimedValue, bool> keep) => new(All.Where(keep));

    public TimeSeries Within(params IReadOnlyList<TimeInterval> intervals) => new(intervals.SelectMany(ClipTo));

    public IEnumerable<TimeInterval> Gaps(TimeInterval interval)
    {
        var coveredUntil = interval.From;
        var overlapping = Disjoint.Where(each => each.To > interval.From && each.From < interval.To);
        var end = new TimedValue(interval.To, interval.To, 0);
        foreach (var value in overlapping.Append(end))
        {
            if (value.From - coveredUntil > MaxBreak)
                yield return new TimeInterval(interval.Day, coveredUntil, value.From);
            coveredUntil = value.To;
        }
    }

    /// <summary>The share of some intervals that is covered.</summary>
    public double Coverage(params IReadOnlyList<TimeInterval> intervals) =>
        1 - intervals.SelectMany(Gaps).Sum(gap => gap.Minutes) / intervals.Sum(interval => interval.Minutes);

    /// <summary>
    /// The highest Leq over a sliding window. A gap counts as silence, so the true level is at least this.
    /// </summary>
    public double? MaxLeq(TimeSpan window)
    {
        if (Disjoint.Count == 0)
            return null;
        if (window == TimeSpan.Zero)
            return Highest;

        DateTime[] starts = [.. Disjoint.Select(each => each.From)];
        var exposureBefore = new double[starts.Length];
        for (int i = 1; i < starts.Length; i++)
            exposureBefore[i] = exposureBefore[i - 1] + ExposureOf(Disjoint[i - 1]);

        double ExposureUntil(DateTime moment)
        {
            int i = LastAtOrBefore(starts, moment);
            if (i < 0)
                return 0;
            double seconds = Math.Min(Disjoint[i].Seconds, (moment - starts[i]).TotalSeconds);
            return exposureBefore[i] + seconds * Decibels.ToEnergy(Disjoint[i].Value);
        }
        double WindowFrom(DateTime start) => ExposureUntil(start + window) - ExposureUntil(start);

        // The loudest window begins or ends where a reading does.
        double maxExposure = Disjoint.Max(each => Math.Max(WindowFrom(each.From), WindowFrom(each.To - window)));
        return Decibels.FromEnergy(maxExposure / window.TotalSeconds);
    }

    private static double ExposureOf(TimedValue value) => value.Seconds * Decibels.ToEnergy(value.Value);

    private IEnumerable<TimedValue> ClipTo(TimeInterval interval)
    {
        Cancellation.ThrowIfRequested();
        return All.Where(each => each.From < interval.To && (each.To > interval.From || each.From == interval.From))
            .Select(each =>
                each with
                {
                    From = each.From > interval.From ? each.From : interval.From,
                    To = each.To < interval.To ? each.To : interval.To,
                }
            );
    }

    private List<TimedValue> TrimOverlaps()
    {
        var disjoint = new List<TimedValue>();
        var coveredUntil = DateTime.MinValue;
        foreach (var value in All)
        {
            if (value.To <= value.From || value.To <= coveredUntil)
                continue;
            disjoint.Add(value.From < coveredUntil ? value with { From = coveredUntil } : value);
            coveredUntil = value.To;
        }
        return disjoint;
    }
}
