using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Schedules;
using NoiseVib.Studies;

namespace NoiseVib.Monitoring;

/// <summary>Which machines were scheduled when, over the days of some readings. Work with no dates is taken to go on throughout.</summary>
internal sealed class ActivityLog
{
    private readonly MachineIndex machineIndex;
    private readonly List<TimeInterval>[] spells;
    private readonly DateTime[] changes;
    private readonly int[][] crews;

    public ActivityLog(MachineIndex machineIndex, Holidays holidays, DateOnly first, DateOnly last)
    {
        this.machineIndex = machineIndex;
        spells =
        [
            .. machineIndex.Machines.Select(machine =>
                TimeInterval
                    .Apart(
                        machine.Schedule.Periods.SelectMany(workPeriod =>
                            workPeriod
                                .Hours.Intervals(first, last, holidays)
                                .Where(interval =>
                                    !(interval.Day < workPeriod.Start) && !(interval.Day > workPeriod.End)
                                )
                        )
                    )
                    .ToList()
            ),
        ];
        changes =
        [
            .. spells
                .SelectMany(own => own)
                .SelectMany(interval => new[] { interval.From, interval.To })
                .Distinct()
                .Order(),
        ];
        crews =
        [
            .. changes.Select(moment =>
                Enumerable
                    .Range(0, spells.Length)
                    .Where(machine =>
                        spells[machine].Exists(interval => interval.From <= moment && moment < interval.To)
                    )
                    .ToArray()
            ),
        ];
    }

    public IEnumerable<Machine> At(DateTime moment) =>
        (Array.BinarySearch(changes, moment) is var found && found < 0 ? ~found - 1 : found) is var i and >= 0
            ? crews[i].Select(machine => machineIndex.Machines[machine])
            : [];

    /// <summary>The spells that a machine, by its number, works within some time.</summary>
    public List<TimeInterval> Of(int machine, TimeInterval time) =>
        spells[machine].FindAll(interval => interval.From < time.To && interval.To > time.From);

    /// <summary>The level that the scheduled machines give, at the worst of some points. Phases with no dates do not add to others.</summary>
    public TimeSeries Predict(IReadOnlyList<Contributions> loads) =>
        new(
            from i in Enumerable.Range(0, Math.Max(0, changes.Length - 1))
            let levels = crews[i]
                .GroupBy(machine =>
                    machineIndex.Machines[machine].Schedule.IsDated ? -1 : machineIndex.PhaseOf[machine]
                )
                .SelectMany(crew =>
                    loads
                        .Where(contributions => contributions.Total([.. crew]) > 0)
                        .Select(contributions =>
                            contributions.ToLevel(
                                contributions.Adds
                                    ? contributions.Total([.. crew])
                                    : crew.Max(machine => contributions.Values[machine])
                            )
                        )
                )
                .Where(double.IsFinite)
                .ToList()
            where levels.Count > 0
            select new TimedValue(changes[i], changes[i + 1], levels.Max())
        );
}
