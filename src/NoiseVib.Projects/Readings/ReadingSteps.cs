namespace NoiseVib.Projects.Readings;

/// <summary>Works out how long readings last from the steps between their times.</summary>
internal static class ReadingSteps
{
    /// <summary>
    /// With no Leq, a step must recur this often to count as steady, since events can space evenly by chance.
    /// </summary>
    private const int MinStepsWithoutLeq = 3;

    /// <summary>Two durations can grow by the step between them by chance.</summary>
    private const int MinRowsOfTimer = 3;

    /// <summary>A step of 1/16 s, written in hundredths, is by turns 0.06 s and 0.07 s.</summary>
    private const double FastStepSpread = 0.25;

    private static readonly TimeSpan MaxStep = TimeSpan.FromHours(1);

    /// <summary>How much shorter than the usual step another may be before two Leqs would overlap.</summary>
    private static readonly TimeSpan StepTolerance = TimeSpan.FromSeconds(2);

    /// <summary>The commonest step between readings, if at least half of the steps equal it.</summary>
    /// <param name="stamps">The times of the readings.</param>
    /// <param name="hasLeq">Whether they hold an Leq, which must not overlap another.</param>
    /// <param name="restarts">When the meter started or stopped, in order. A step there may be short.</param>
    public static TimeSpan? FindSteady(IEnumerable<DateTime> stamps, bool hasLeq, DateTime[] restarts)
    {
        DateTime[] times = [.. stamps.Distinct().Order()];
        var pairs = times.Zip(times.Skip(1)).ToList();
        var steps = pairs.ConvertAll(pair => pair.Second - pair.First);
        if (FindFast(steps) is { } fast)
            return hasLeq || steps.Count >= MinStepsWithoutLeq ? fast : null;

        var (step, count) = steps
            .CountBy(ToWholeSeconds)
            .OrderByDescending(same => same.Value)
            .ThenBy(same => same.Key)
            .FirstOrDefault();
        if (step <= TimeSpan.Zero || step > MaxStep || 2 * count < steps.Count)
            return null;
        if (!hasLeq)
            return count >= MinStepsWithoutLeq ? step : null;

        // A meter that keeps to the clock cuts its first reading short, and its last.
        bool MayBeShort((DateTime From, DateTime To) pair) =>
            (count >= MinStepsWithoutLeq && (pair.From == times[0] || pair.To == times[^1]))
            || FirstAfter(restarts, pair.From.AddTicks(-1)) <= pair.To;
        bool IsWhole((DateTime From, DateTime To) pair) => ToWholeSeconds(pair.To - pair.From) >= step - StepTolerance;
        return pairs.TrueForAll(pair => IsWhole(pair) || MayBeShort(pair)) ? step : null;
    }

    /// <summary>Whether the durations count up with the clock, as the time since the start does.</summary>
    public static bool AreTimer(List<TimedRow> rows) =>
        rows.Count >= MinRowsOfTimer
        && rows.Zip(rows.Skip(1))
            .All(pair =>
                pair.Second.Duration - pair.First.Duration is { Ticks: > 0 } growth
                && (pair.Second.Stamp - pair.First.Stamp - growth).Duration() < growth / 10
            );

    /// <summary>Shares out each second among its rows, where fast readings are timed only to the second.</summary>
    public static List<TimedRow>? SplitSeconds(List<TimedRow> rows)
    {
        var seconds = rows.GroupBy(timed => timed.Stamp).Select(same => same.ToList()).ToList();
        if (2 * seconds.Count(same => same.Count > 1) <= seconds.Count)
            return null;
        return
        [
            .. from same in seconds
            let share = TimeSpan.FromSeconds(1) / same.Count
            from each in same.Index()
            select new TimedRow(each.Item.Row, each.Item.Stamp + each.Index * share, share),
        ];
    }

    /// <summary>The first of some sorted moments that is after a moment.</summary>
    public static DateTime? FirstAfter(DateTime[] sorted, DateTime moment)
    {
        int found = Array.BinarySearch(sorted, moment);
        int next = found < 0 ? ~found : found + 1;
        return next < sorted.Length ? sorted[next] : null;
    }

    /// <summary>The last of some sorted moments that is before a moment.</summary>
    public static DateTime? LastBefore(DateTime[] sorted, DateTime moment)
    {
        int found = Array.BinarySearch(sorted, moment);
        int previous = (found < 0 ? ~found : found) - 1;
        return previous >= 0 ? sorted[previous] : null;
    }

    private static TimeSpan ToWholeSeconds(TimeSpan step) => TimeSpan.FromSeconds(Math.Round(step.TotalSeconds));

    /// <summary>A step so short that it cannot be rounded to whole seconds.</summary>
    private static TimeSpan? FindFast(List<TimeSpan> steps)
    {
        var median = steps.Order().ElementAtOrDefault(steps.Count / 2);
        if (median == TimeSpan.Zero || median >= StepTolerance)
            return null;
        var usual = steps.FindAll(step => (step - median).Duration() <= FastStepSpread * median);
        return 2 * usual.Count >= steps.Count ? TimeSpan.FromTicks((long)usual.Average(step => step.Ticks)) : null;
    }
}
