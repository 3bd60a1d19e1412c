using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Schedules;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Monitoring;

/// <summary>One monitor's readings, beside what was predicted there.</summary>
internal sealed class MonitorComparison(
    Study study,
    Assessor assessor,
    ActivityLog activity,
    Station station,
    IReadOnlyList<LoggerReading> samples
)
{
    private readonly double[] distances = assessor.MachineIndex.Each(machine =>
        assessor.MachineIndex.Machines[machine].Location.Distance(station.Place)
    );

    /// <summary>Stands for the Leq where no limit is in question.</summary>
    public static Rule PlainLeq { get; } = new("", "Leq", Measure.Leq, new()) { IsDamage = true };

    public static Rule PlainPpv { get; } = new("", "PPV", Measure.Ppv, new());

    public Station Station => station;

    public ActivityLog Rota => activity;

    public IReadOnlyList<LoggerReading> Samples => samples;

    public TimeSeries Leq { get; } = HistoryOf(samples, sample => sample.Leq);

    public TimeSeries Lmax { get; } = HistoryOf(samples, sample => sample.Lmax);

    public TimeSeries L10 { get; } = HistoryOf(samples, sample => sample.L10);

    public TimeSeries Ppv { get; } =
        new(
            samples
                .Where(sample => sample.Ppv is not null)
                .Select(sample => new TimedValue(
                    sample.From,
                    sample.IsPartial ? sample.From : sample.To,
                    sample.Ppv ?? 0
                ))
        );

    public bool HasNoise => Leq.All.Count + Lmax.All.Count + L10.All.Count > 0;

    public bool HasVibration => Ppv.All.Count > 0;

    public (double Alert, double Stop, string Basis) Flags { get; } = station.Flags(study);

    private IReadOnlyList<PointResult> Spots => field ??= assessor.Assess([station.Premises], Workers.All)[0].Points;

    public static TimeSeries HistoryOf(IEnumerable<LoggerReading> samples, Func<LoggerReading, double?> value) =>
        new(
            samples
                .Where(sample => value(sample) is not null)
                .Select(sample => new TimedValue(sample.From, sample.To, value(sample) ?? 0))
        );

    public MonitorAction FlagOf(double? ppv) =>
        PlainPpv.IsOver(ppv ?? 0, Flags.Stop) ? MonitorAction.Stop
        : PlainPpv.IsOver(ppv ?? 0, Flags.Alert) ? MonitorAction.Alert
        : MonitorAction.None;

    /// <summary>Whether a vibrating machine that is scheduled on a day comes nearer than the distance law holds for.</summary>
    public bool IsOutOfRange(DateOnly day) =>
        Machines(new TimeInterval(day, day.ToDateTime(default), day.AddDays(1).ToDateTime(default)))
            .Any(each => each.Machine.Vibration is not null && LawRange.IsTooNear(each.Distance.Metres));

    public TimeSeries Predicted(Rule rule) =>
        activity.Predict(
            !rule.IsNoise ? [assessor.Contributions.Vibration(rule, distances)]
            : rule.IsGeneral ? [assessor.Contributions.General(rule, station.Premises)]
            : [.. assessor.ContributionsAt(rule, station.Premises.Occupancy, Spots)]
        );

    /// <summary>The machines scheduled in some time, each with the nearest that it can come.</summary>
    public IEnumerable<(Phase Phase, Machine Machine, Length Distance, List<TimeInterval> Spells)> Machines(
        TimeInterval time
    ) =>
        assessor
            .MachineIndex.Machines.Select(
                (machine, i) =>
                    (
                        assessor.MachineIndex.Phases[assessor.MachineIndex.PhaseOf[i]],
                        machine,
                        Length.FromMetres(distances[i]),
                        Spells: activity.Of(i, time)
                    )
            )
            .Where(each => each.Spells.Count > 0);
}
