namespace NoiseVib.Schedules;

/// <summary>A span of local time, and the day that it belongs to: the one on which its shift starts.</summary>
internal readonly record struct TimeInterval(DateOnly Day, DateTime From, DateTime To)
{
    public double Minutes => (To - From).TotalMinutes;

    /// <summary>In order of time, with what an earlier one already covers cut from the later.</summary>
    public static IEnumerable<TimeInterval> WithoutOverlaps(IEnumerable<TimeInterval> intervals)
    {
        var reached = DateTime.MinValue;
        foreach (var interval in intervals.OrderBy(interval => interval.From))
        {
            if (interval.To <= reached)
                continue;
            yield return interval.From < reached ? interval with { From = reached } : interval;
            reached = interval.To;
        }
    }

    /// <summary>Its start is inside, and its end is not.</summary>
    public bool Contains(DateTime moment) => From <= moment && moment < To;

    /// <summary>Its part between two moments, which it must overlap.</summary>
    public TimeInterval Clip(DateTime from, DateTime to) => new(Day, from > From ? from : From, to < To ? to : To);
}
