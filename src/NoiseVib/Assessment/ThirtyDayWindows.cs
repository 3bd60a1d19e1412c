using NoiseVib.Schedules;
using NoiseVib.Threading;

namespace NoiseVib.Assessment;

/// <summary>Thirty consecutive days. All such runs of days that are worked alike share one window.</summary>
/// <param name="Plain">The share of its 720 hours that each shift group works.</param>
/// <param name="Penalised">The same, with hours from 22:00 to 07:00 counted ten times, as for Ldn.</param>
/// <param name="Starts">The day numbers on which it begins, rising.</param>
internal sealed record AveragingWindow(double[] Plain, double[] Penalised, List<int> Starts)
{
    public bool Contains(DateOnly day)
    {
        int found = Starts.BinarySearch(day.DayNumber);
        int latestStart = found >= 0 ? found : ~found - 1;
        return latestStart >= 0 && day.DayNumber - Starts[latestStart] < ThirtyDayWindows.Length;
    }
}

/// <summary>Every 30 consecutive days of some shift groups' work.</summary>
internal sealed class ThirtyDayWindows
{
    public const int Length = 30;

    private readonly int firstDay;
    private readonly int lastDay;

    // For each shift group, the minutes worked before each day.
    private readonly double[][] plainTotals;
    private readonly double[][] penalisedTotals;

    public ThirtyDayWindows(ShiftGroup[] groups)
    {
        WorkingDays = groups.GroupBy(group => group.Phase).ToDictionary(phase => phase.Key, DaysOf);
        firstDay = WorkingDays.Values.Min(days => days[0].DayNumber);
        lastDay = WorkingDays.Values.Max(days => days[^1].DayNumber);
        plainTotals = Array.ConvertAll(groups, group => RunningTotals(group, DailyWork.Minutes));
        penalisedTotals = Array.ConvertAll(groups, group => RunningTotals(group, DailyWork.PenalisedMinutes));
        All = Between(firstDay, lastDay);
        foreach (var (phase, days) in WorkingDays)
            WithinPhase[phase] = Between(days[0].DayNumber, days[^1].DayNumber);
    }

    /// <summary>Each phase's working days, in order.</summary>
    public Dictionary<int, DateOnly[]> WorkingDays { get; }

    public AveragingWindow[] All { get; }

    /// <summary>For each phase, the windows that count only the work done from its first day to its last.</summary>
    public Dictionary<int, AveragingWindow[]> WithinPhase { get; } = [];

    private static DateOnly[] DaysOf(IEnumerable<ShiftGroup> groups) =>
        [.. groups.SelectMany(group => group.Intervals).Select(interval => interval.Day).Distinct().Order()];

    private double[] RunningTotals(ShiftGroup group, Func<IReadOnlyList<TimeInterval>, double?, double> minutesOf)
    {
        Cancellation.ThrowIfRequested();
        var totals = new double[lastDay - firstDay + 2];
        foreach (var day in group.Intervals.GroupBy(interval => interval.Day))
            totals[day.Key.DayNumber - firstDay + 1] = minutesOf([.. day], group.HoursPerDay);
        for (int i = 1; i < totals.Length; i++)
            totals[i] += totals[i - 1];
        return totals;
    }

    private AveragingWindow[] Between(int from, int to)
    {
        var distinct = new OrderedDictionary<string, AveragingWindow>();
        int lastStart = Math.Max(from, to - Length + 1);
        for (int start = from; start <= lastStart; start++)
        {
            Cancellation.ThrowIfRequested();
            int end = Math.Min(to + 1, start + Length);
            double Share(double[] totals) =>
                (totals[end - firstDay] - totals[start - firstDay]) / (Length * Shift.MinutesPerDay);

            double[] plain = Array.ConvertAll(plainTotals, Share);
            double[] penalised = Array.ConvertAll(penalisedTotals, Share);
            string key = string.Join(',', plain.Concat(penalised));
            distinct.TryAdd(key, new AveragingWindow(plain, penalised, []));
            distinct[key].Starts.Add(start);
        }
        return [.. distinct.Values];
    }
}
