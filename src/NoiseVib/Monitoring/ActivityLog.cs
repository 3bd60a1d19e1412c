using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Schedules;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Monitoring;

/// <summary>
/// Which machines were scheduled when, over the days of some readings. Work with no dates is taken to go on throughout.
/// </summary>
internal sealed class ActivityLog
{
    private readonly MachineIndex machineIndex;

    /// <summary>When each machine works, by its number.</summary>
    private readonly List<TimeInterval>[] intervals;

    /// <summary>Each moment at which a machine starts or stops, in order.</summary>
    private readonly DateTime[] changes;

    /// <summary>The numbers of the machines at work from each change to the next.</summary>
    private readonly int[][] concurrentSets;

    public ActivityLog(MachineIndex machineIndex, Holidays holidays, DateOnly first, DateOnly last)
    {
        IEnumerable<TimeInterval> IntervalsOf(WorkPeriod period) =>
            period
                .Hours.Intervals(first, last, holidays)
                .Where(interval => !(interval.Day < period.Start) && !(interval.Day > period.End));
        List<TimeInterval> WorkOf(Machine machine) =>
            [.. TimeInterval.WithoutOverlaps(machine.Schedule.Periods.SelectMany(IntervalsOf))];

        this.machineIndex = machineIndex;
        intervals = Array.ConvertAll(machineIndex.Machines, WorkOf);
        var ends = intervals.SelectMany(own => own).SelectMany(interval => new[] { interval.From, interval.To });
        changes = [.. ends.Distinct().Order()];
        concurrentSets = Array.ConvertAll(changes, FindConcurrentSet);
    }

    public IEnumerable<Machine> MachinesAt(DateTime moment)
    {
        int change = TimeSeries.LastAtOrBefore(changes, moment);
        return change < 0 ? [] : concurrentSets[change].Select(machine => machineIndex.Machines[machine]);
    }

    /// <summary>The intervals of work of a machine, by its number, that overlap some time.</summary>
    public List<TimeInterval> IntervalsOf(int machine, TimeInterval time) =>
        intervals[machine].FindAll(interval => interval.From < time.To && interval.To > time.From);

    /// <summary>The level that the scheduled machines give, at the worst of some points.</summary>
    public TimeSeries Predict(IReadOnlyList<Contributions> points)
    {
        var values = new List<TimedValue>();
        for (int i = 0; i < changes.Length - 1; i++)
        {
            Cancellation.ThrowIfRequested();
            var levels = Levels(concurrentSets[i], points).Where(double.IsFinite).ToList();
            if (levels.Count > 0)
                values.Add(new TimedValue(changes[i], changes[i + 1], levels.Max()));
        }
        return new TimeSeries(values);
    }

    private int[] FindConcurrentSet(DateTime moment)
    {
        Cancellation.ThrowIfRequested();
        bool IsAtWork(int machine) =>
            intervals[machine].Exists(interval => interval.From <= moment && moment < interval.To);
        return [.. Enumerable.Range(0, intervals.Length).Where(IsAtWork)];
    }

    /// <summary>Dated work adds up, whatever its phase. A phase with no dates adds to no other.</summary>
    private IEnumerable<double> Levels(int[] concurrentSet, IReadOnlyList<Contributions> points)
    {
        const int Dated = -1;
        int GroupOf(int machine) =>
            machineIndex.Machines[machine].Schedule.IsDated ? Dated : machineIndex.PhaseOf[machine];
        foreach (int[] group in concurrentSet.GroupBy(GroupOf).Select(group => group.ToArray()))
        {
            foreach (var point in points)
            {
                double total = point.Total(group);
                if (total > 0)
                    yield return point.ToLevel(point.Adds ? total : group.Max(machine => point.Values[machine]));
            }
        }
    }
}
