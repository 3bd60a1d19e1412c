using System.Collections.Concurrent;
using NoiseVib.Schedules;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Assessment;

/// <summary>Machines of one phase that keep the same hours.</summary>
internal sealed record ShiftGroup(int Phase, int[] Machines, IReadOnlyList<TimeInterval> Spells);

/// <summary>How one day's turn of a period is worked. Days that are worked alike share one.</summary>
/// <param name="Parts">Each crew that is heard, and for how many minutes in all.</param>
/// <param name="Days">For each phase at work, the days on which those shifts start.</param>
internal sealed record DayPattern((int Crew, double Minutes)[] Parts, SortedDictionary<int, HashSet<DateOnly>> Days);

/// <summary>
/// Who works when. Time is cut wherever a gang starts or stops, and the machines at work in a cut are its crew.
/// Phases with dates share one timeline, on which they add up; a phase without has one to itself.
/// </summary>
internal sealed class Timeline
{
    private readonly Holidays holidays;
    private readonly List<Cut> cuts = [];
    private readonly ConcurrentDictionary<Hours, DayPattern[]> turns = new();

    private Timeline(MachineIndex machineIndex, int[] phases, Holidays holidays)
    {
        Phases = phases;
        IsDated = machineIndex.Phases[phases[0]].Schedule.IsDated;
        this.holidays = IsDated ? holidays : Holidays.None;
        ShiftGroups =
        [
            .. phases
                .SelectMany(phase =>
                    machineIndex
                        .Members[phase]
                        .GroupBy(machine => machineIndex.Machines[machine].Schedule)
                        .Select(alike => new ShiftGroup(phase, [.. alike], [.. alike.Key.Intervals(holidays)]))
                )
                .Where(shiftGroup => shiftGroup.Spells.Count > 0),
        ];

        var crews = new OrderedDictionary<string, int[]>();
        var working = new SortedDictionary<int, DateOnly>();
        var since = DateTime.MinValue;
        var events = ShiftGroups.SelectMany(
            (shiftGroup, number) =>
                shiftGroup.Spells.SelectMany(interval =>
                    new[]
                    {
                        (At: interval.From, Starts: true, number, interval.Day),
                        (At: interval.To, Starts: false, number, interval.Day),
                    }
                )
        );
        foreach (var (at, starts, gang, day) in events.OrderBy(change => change.At).ThenBy(change => change.Starts))
        {
            if (at > since && working.Count > 0)
            {
                crews.TryAdd(
                    string.Join(',', working.Keys),
                    [.. working.Keys.SelectMany(number => ShiftGroups[number].Machines)],
                    out int crew
                );
                cuts.Add(
                    new Cut(
                        since,
                        at,
                        crew,
                        [.. working.Select(pair => (ShiftGroups[pair.Key].Phase, pair.Value)).Distinct()]
                    )
                );
            }
            since = at;
            if (starts)
                working[gang] = day;
            else
                working.Remove(gang);
        }
        ConcurrentSets = [.. crews.Values];
        Months = new(() => new ThirtyDayWindows(ShiftGroups));
    }

    public int[] Phases { get; }

    /// <summary>If not, its dates mean nothing.</summary>
    public bool IsDated { get; }

    public ShiftGroup[] ShiftGroups { get; }

    /// <summary>Each set of machines that ever works at once.</summary>
    public int[][] ConcurrentSets { get; }

    public Once<ThirtyDayWindows> Months { get; }

    /// <summary>How long anything works.</summary>
    public double Minutes => cuts.Sum(cut => (cut.To - cut.From).TotalMinutes);

    public static Timeline[] Of(MachineIndex machineIndex, Holidays holidays) =>
        [
            .. Enumerable
                .Range(0, machineIndex.Phases.Count)
                .GroupBy(phase => machineIndex.Phases[phase].Schedule.IsDated ? -1 : phase)
                .Select(phases => new Timeline(machineIndex, [.. phases], holidays)),
        ];

    /// <summary>The ways in which a period is worked. A night is one turn, though it lies in two days.</summary>
    public DayPattern[] Turns(Hours period) => turns.GetOrAdd(period, _ =>
        {
            var alike = new OrderedDictionary<string, DayPattern>();
            foreach (var day in Within(period).GroupBy(part => part.Day))
            {
                (int Crew, double Minutes)[] parts =
                [
                    .. day.GroupBy(part => part.Cut.Crew)
                        .OrderBy(crew => crew.Key)
                        .Select(crew => (crew.Key, crew.Sum(part => part.Minutes))),
                ];
                alike.TryAdd(string.Join(',', parts), new DayPattern(parts, []), out int position);
                var days = alike.GetAt(position).Value.Days;
                foreach (var (phase, date) in day.SelectMany(part => part.Cut.Days))
                {
                    days.TryAdd(phase, []);
                    days[phase].Add(date);
                }
            }
            return [.. alike.Values];
        });

    private IEnumerable<(DateOnly Day, Cut Cut, double Minutes)> Within(Hours period)
    {
        if (cuts.Count == 0)
            yield break;
        var runs = new List<TimeInterval>();
        foreach (
            var interval in period.Intervals(
                DateOnly.FromDateTime(cuts[0].From).AddDays(-2),
                DateOnly.FromDateTime(cuts[^1].To).AddDays(1),
                holidays
            )
        )
        {
            if (runs.Count > 0 && runs[^1].To == interval.From)
                runs[^1] = runs[^1] with { To = interval.To };
            else
                runs.Add(interval);
        }
        int first = 0;
        foreach (var cut in cuts)
        {
            while (first < runs.Count && runs[first].To <= cut.From)
                first++;
            for (int i = first; i < runs.Count && runs[i].From < cut.To; i++)
            {
                // A period that runs on for over a day has no turns of its own, so the shifts give them.
                var day = runs[i].Minutes > Shift.MinutesPerDay ? cut.Days.Min(shift => shift.Day) : runs[i].Day;
                yield return (
                    day,
                    cut,
                    (
                        (cut.To < runs[i].To ? cut.To : runs[i].To)
                        - (cut.From > runs[i].From ? cut.From : runs[i].From)
                    ).TotalMinutes
                );
            }
        }
    }

    private sealed record Cut(DateTime From, DateTime To, int Crew, (int Phase, DateOnly Day)[] Days);
}
