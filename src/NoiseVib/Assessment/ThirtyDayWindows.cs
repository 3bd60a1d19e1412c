using NoiseVib.Schedules;

namespace NoiseVib.Assessment;

/// <summary>Thirty days running. Those that are worked alike share one.</summary>
/// <param name="Plain">The share of its 720 hours that each gang works.</param>
/// <param name="Penalised">The same, with hours from 22:00 to 07:00 counted ten times.</param>
/// <param name="Starts">The numbers of the days on which it begins.</param>
internal sealed record AveragingWindow(double[] Plain, double[] Penalised, List<int> Starts);

/// <summary>Every 30 days running of some gangs' work.</summary>
internal sealed class ThirtyDayWindows
{
    public const int Length = 30;

    private readonly int first;
    private readonly double[][] plain,
        penalised;

    public ThirtyDayWindows(ShiftGroup[] gangs)
    {
        Worked = gangs
            .GroupBy(shiftGroup => shiftGroup.Phase)
            .ToDictionary(
                phase => phase.Key,
                phase =>
                    phase
                        .SelectMany(shiftGroup => shiftGroup.Spells)
                        .Select(interval => interval.Day)
                        .Distinct()
                        .Order()
                        .ToArray()
            );
        first = Worked.Values.Min(days => days[0].DayNumber);
        int last = Worked.Values.Max(days => days[^1].DayNumber);
        double[] Running(ShiftGroup shiftGroup, Func<TimeInterval, double> minutes)
        {
            var sums = new double[last - first + 2];
            foreach (var interval in shiftGroup.Spells)
                sums[interval.Day.DayNumber - first + 1] += minutes(interval);
            for (int i = 1; i < sums.Length; i++)
                sums[i] += sums[i - 1];
            return sums;
        }
        plain = [.. gangs.Select(shiftGroup => Running(shiftGroup, interval => interval.Minutes))];
        penalised =
        [
            .. gangs.Select(shiftGroup =>
                Running(shiftGroup, interval =>
                    interval.Minutes + 9 * Hours.Night.Within(interval, Holidays.None).Sum(night => night.Minutes)
                )
            ),
        ];
        All = Between(first, last);
        Own = Worked.ToDictionary(
            phase => phase.Key,
            phase => Between(phase.Value[0].DayNumber, phase.Value[^1].DayNumber)
        );
    }

    /// <summary>Each phase's working days, in order.</summary>
    public Dictionary<int, DateOnly[]> Worked { get; }

    public AveragingWindow[] All { get; }

    /// <summary>For each phase, the months that count only the work done from its first day to its last.</summary>
    public Dictionary<int, AveragingWindow[]> Own { get; }

    private AveragingWindow[] Between(int from, int to)
    {
        var alike = new OrderedDictionary<string, AveragingWindow>();
        for (int start = from; start <= Math.Max(from, to - Length + 1); start++)
        {
            double[] Shares(double[][] running) =>
                Array.ConvertAll(running, sums =>
                    (sums[Math.Min(to + 1, start + Length) - first] - sums[start - first])
                    / (Length * Shift.MinutesPerDay)
                );
            var month = new AveragingWindow(Shares(plain), Shares(penalised), []);
            alike.TryAdd(string.Join(',', month.Plain.Concat(month.Penalised)), month, out int position);
            alike.GetAt(position).Value.Starts.Add(start);
        }
        return [.. alike.Values];
    }
}
