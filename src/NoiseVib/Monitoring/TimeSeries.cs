using NoiseVib.Schedules;
using NoiseVib.Units;

namespace NoiseVib.Monitoring;

/// <summary>One quantity against time, measured or predicted. Time that no stretch covers is unknown.</summary>
internal sealed class TimeSeries(IEnumerable<TimedValue> stretches)
{
    /// <summary>Loggers lose a second or so between readings, which is no gap.</summary>
    private static readonly TimeSpan Slack = TimeSpan.FromSeconds(2);

    public IReadOnlyList<TimedValue> All { get; } =
    [.. stretches.OrderBy(each => each.From).ThenByDescending(each => each.Value)];

    public double? Highest => All.Max(each => (double?)each.Value);

    /// <summary>The level over the time that is covered: by energy, weighted by duration.</summary>
    public double? Leq => Apart.Count == 0 ? null : Decibels.FromEnergy(Energy / Apart.Sum(each => each.Seconds));

    /// <summary>Energy times seconds.</summary>
    public double Energy => Apart.Sum(each => each.Seconds * Decibels.ToEnergy(each.Value));

    /// <summary>With no moment counted twice.</summary>
    private List<TimedValue> Apart => field ??= Trimmed();

    public TimeSeries Where(Func<TimedValue, bool> keep) => new(All.Where(keep));

    public TimeSeries Within(params IReadOnlyList<TimeInterval> spells) =>
        new(
            spells.SelectMany(interval =>
                All.Where(each => each.From < interval.To && (each.To > interval.From || each.From == interval.From))
                    .Select(each => new TimedValue(
                        each.From > interval.From ? each.From : interval.From,
                        each.To < interval.To ? each.To : interval.To,
                        each.Value
                    ))
            )
        );

    public IEnumerable<TimeInterval> Gaps(TimeInterval interval)
    {
        var reached = interval.From;
        foreach (
            var each in Apart
                .Where(each => each.To > interval.From && each.From < interval.To)
                .Append(new TimedValue(interval.To, interval.To, 0))
        )
        {
            if (each.From - reached > Slack)
                yield return interval with
                {
                    From = reached,
                    To = each.From,
                };
            reached = each.To;
        }
    }

    /// <summary>The share of some spells that is covered.</summary>
    public double Coverage(params IReadOnlyList<TimeInterval> spells) =>
        1 - spells.SelectMany(Gaps).Sum(gap => gap.Minutes) / spells.Sum(interval => interval.Minutes);

    /// <summary>The Leq of the loudest unbroken time of a length. A gap counts as silence, so the true level is at least this.</summary>
    public double? Loudest(TimeSpan over)
    {
        if (Apart.Count == 0 || over == TimeSpan.Zero)
            return Apart.Count == 0 ? null : Highest;
        DateTime[] starts = [.. Apart.Select(each => each.From)];
        var before = new double[starts.Length];
        for (int i = 1; i < starts.Length; i++)
            before[i] = before[i - 1] + Apart[i - 1].Seconds * Decibels.ToEnergy(Apart[i - 1].Value);
        double Until(DateTime moment) =>
            (Array.BinarySearch(starts, moment) is var found && found < 0 ? ~found - 1 : found) is var i and >= 0
                ? before[i]
                    + Math.Min(Apart[i].Seconds, (moment - starts[i]).TotalSeconds) * Decibels.ToEnergy(Apart[i].Value)
                : 0;
        // The loudest window begins or ends where a reading does.
        return Decibels.FromEnergy(
            Apart.Max(each =>
                Math.Max(Until(each.From + over) - Until(each.From), Until(each.To) - Until(each.To - over))
            ) / over.TotalSeconds
        );
    }

    private List<TimedValue> Trimmed()
    {
        var kept = new List<TimedValue>();
        foreach (var each in All.Where(each => each.To > each.From && (kept.Count == 0 || each.To > kept[^1].To)))
            kept.Add(kept.Count > 0 && each.From < kept[^1].To ? each with { From = kept[^1].To } : each);
        return kept;
    }
}
