using System.Collections.Concurrent;
using NoiseVib.Schedules;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Assessment;

/// <summary>Machines of one phase that keep the same hours.</summary>
internal sealed record ShiftGroup(int Phase, int[] Machines, IReadOnlyList<TimeInterval> Intervals)
{
    /// <summary>The most that they work of each day's intervals; null for all of them.</summary>
    public double? HoursPerDay { get; init; }
}

/// <summary>How long one of <see cref="Timeline.ConcurrentSets"/> works.</summary>
internal readonly record struct SetDuration(int Set, double Minutes);

/// <summary>How a period, such as the night, is worked on one day. Days that are worked alike share one.</summary>
/// <param name="Durations">Each concurrent set that works in the period, and for how long in all.</param>
/// <param name="DaysByPhase">For each phase at work, the days on which those shifts start.</param>
/// <param name="PartTime">For each machine with only some hours a day, its most minutes in the period.</param>
internal sealed record DayPattern(
    SetDuration[] Durations,
    SortedDictionary<int, HashSet<DateOnly>> DaysByPhase,
    SortedDictionary<int, double> PartTime
);

/// <summary>
/// Which machines work when. Time is sliced wherever a shift group starts or stops, and the machines at work in a slice
/// are a concurrent set. Phases with dates share one timeline, on which they add up; a phase without has its own.
/// </summary>
internal sealed class Timeline
{
    private readonly Holidays holidays;
    private readonly List<TimeSlice> slices;
    private readonly ConcurrentDictionary<Hours, DayPattern[]> dayPatterns = new();

    private Timeline(MachineIndex machineIndex, int[] phases, Holidays holidays)
    {
        Phases = phases;
        IsDated = machineIndex.Phases[phases[0]].Schedule.IsDated;
        this.holidays = IsDated ? holidays : Holidays.None;
        ShiftGroups = [.. phases.SelectMany(phase => ShiftGroupsOf(machineIndex, phase, holidays))];
        (slices, ConcurrentSets) = Slice(ShiftGroups);
        Windows = new(() => new ThirtyDayWindows(ShiftGroups));
    }

    public int[] Phases { get; }

    /// <summary>If not, its dates mean nothing.</summary>
    public bool IsDated { get; }

    public ShiftGroup[] ShiftGroups { get; }

    /// <summary>Each set of machines that ever works at once.</summary>
    public int[][] ConcurrentSets { get; }

    public Once<ThirtyDayWindows> Windows { get; }

    /// <summary>How long anything works.</summary>
    public double Minutes => slices.Sum(slice => (slice.To - slice.From).TotalMinutes);

    public static Timeline[] Build(MachineIndex machineIndex, Holidays holidays)
    {
        const int AllDated = -1;
        return Enumerable
            .Range(0, machineIndex.Phases.Count)
            .GroupBy(phase => machineIndex.Phases[phase].Schedule.IsDated ? AllDated : phase)
            .Select(phases => new Timeline(machineIndex, [.. phases], holidays))
            .ToArray();
    }

    /// <summary>The ways in which a period is worked. A night counts as one, though it lies in two days.</summary>
    public DayPattern[] DayPatterns(Hours period) => dayPatterns.GetOrAdd(period, FindDayPatterns);

    private static IEnumerable<ShiftGroup> ShiftGroupsOf(MachineIndex machineIndex, int phase, Holidays holidays) =>
        machineIndex
            .Members[phase]
            .GroupBy(machine => (machineIndex.Machines[machine].Schedule, machineIndex.Machines[machine].HoursPerDay))
            .Select(machines => new ShiftGroup(phase, [.. machines], [.. machines.Key.Schedule.Intervals(holidays)])
            {
                HoursPerDay = machines.Key.HoursPerDay,
            })
            .Where(group => group.Intervals.Count > 0);

    /// <summary>In order of time. At one moment, stops come before starts.</summary>
    private static IEnumerable<ShiftChange> ShiftChanges(ShiftGroup[] groups)
    {
        var changes = new List<ShiftChange>();
        foreach (var (number, group) in groups.Index())
        {
            foreach (var interval in group.Intervals)
            {
                changes.Add(new ShiftChange(interval.From, IsStart: true, number, interval.Day));
                changes.Add(new ShiftChange(interval.To, IsStart: false, number, interval.Day));
            }
        }
        return changes.OrderBy(change => change.At).ThenBy(change => change.IsStart);
    }

    private static (List<TimeSlice> Slices, int[][] Sets) Slice(ShiftGroup[] groups)
    {
        var slices = new List<TimeSlice>();
        var sets = new OrderedDictionary<string, int[]>();

        // Each group that is at work, with the day on which its shift started.
        var atWork = new SortedDictionary<int, DateOnly>();
        var since = DateTime.MinValue;
        foreach (var change in ShiftChanges(groups))
        {
            Cancellation.ThrowIfRequested();
            if (change.At > since && atWork.Count > 0)
            {
                int[] machines = [.. atWork.Keys.SelectMany(group => groups[group].Machines)];
                sets.TryAdd(string.Join(',', atWork.Keys), machines, out int set);
                var shifts = atWork.Select(pair => (Group: pair.Key, Day: pair.Value));
                slices.Add(new TimeSlice(since, change.At, set, [.. shifts]));
            }

            since = change.At;
            if (change.IsStart)
                atWork[change.Group] = change.Day;
            else
                atWork.Remove(change.Group);
        }
        return (slices, [.. sets.Values]);
    }

    private DayPattern[] FindDayPatterns(Hours period)
    {
        var patterns = new OrderedDictionary<string, DayPattern>();
        foreach (var overlaps in OverlapsWith(period).GroupBy(overlap => overlap.Day))
        {
            Cancellation.ThrowIfRequested();
            var durations = overlaps
                .GroupBy(overlap => overlap.Slice.Set)
                .OrderBy(set => set.Key)
                .Select(set => new SetDuration(set.Key, set.Sum(overlap => overlap.Minutes)))
                .ToArray();
            var partTime = PartTimeMinutes(overlaps);
            string key = string.Join(',', durations) + string.Join(',', partTime);
            patterns.TryAdd(key, new DayPattern(durations, [], partTime));
            var daysByPhase = patterns[key].DaysByPhase;
            foreach (var (group, day) in overlaps.SelectMany(overlap => overlap.Slice.Shifts))
            {
                int phase = ShiftGroups[group].Phase;
                daysByPhase.TryAdd(phase, []);
                daysByPhase[phase].Add(day);
            }
        }
        return [.. patterns.Values];
    }

    /// <summary>A night may meet the shifts of two days, and then has the hours of both.</summary>
    private SortedDictionary<int, double> PartTimeMinutes(IEnumerable<Overlap> overlaps)
    {
        var minutesByShift =
            from overlap in overlaps
            from shift in overlap.Slice.Shifts
            where ShiftGroups[shift.Group].HoursPerDay is not null
            group overlap.Minutes by shift;
        var byMachine = new SortedDictionary<int, double>();
        foreach (var minutes in minutesByShift)
        {
            var shiftGroup = ShiftGroups[minutes.Key.Group];
            double worked = DailyWork.Limit(minutes.Sum(), shiftGroup.HoursPerDay);
            foreach (int machine in shiftGroup.Machines)
                byMachine[machine] = byMachine.GetValueOrDefault(machine) + worked;
        }
        return byMachine;
    }

    private IEnumerable<Overlap> OverlapsWith(Hours period)
    {
        if (slices.Count == 0)
            yield break;
        var intervals = JoinedIntervals(period);
        int first = 0;
        foreach (var slice in slices)
        {
            while (first < intervals.Count && intervals[first].To <= slice.From)
                first++;
            for (int i = first; i < intervals.Count && intervals[i].From < slice.To; i++)
            {
                // A period that runs on for over a day belongs to no one day, so the shifts say which.
                var interval = intervals[i];
                var day = interval.Minutes > Shift.MinutesPerDay ? slice.Shifts.Min(shift => shift.Day) : interval.Day;
                yield return new Overlap(day, slice, interval.Clip(slice.From, slice.To).Minutes);
            }
        }
    }

    /// <summary>A period's intervals over the whole timeline, with those that meet joined into one.</summary>
    private List<TimeInterval> JoinedIntervals(Hours period)
    {
        var firstDay = DateOnly.FromDateTime(slices[0].From).AddDays(-2);
        var lastDay = DateOnly.FromDateTime(slices[^1].To).AddDays(1);
        var joined = new List<TimeInterval>();
        foreach (var interval in period.Intervals(firstDay, lastDay, holidays))
        {
            if (joined.Count > 0 && joined[^1].To == interval.From)
                joined[^1] = joined[^1] with { To = interval.To };
            else
                joined.Add(interval);
        }
        return joined;
    }

    private readonly record struct ShiftChange(DateTime At, bool IsStart, int Group, DateOnly Day);

    /// <summary>A time in which one concurrent set works, with the group and first day of each shift in it.</summary>
    private sealed record TimeSlice(DateTime From, DateTime To, int Set, (int Group, DateOnly Day)[] Shifts);

    /// <summary>The part of a slice that lies in a period on one day.</summary>
    private readonly record struct Overlap(DateOnly Day, TimeSlice Slice, double Minutes);
}
