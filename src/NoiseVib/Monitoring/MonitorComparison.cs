using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Schedules;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Monitoring;

/// <summary>A machine, the nearest that it can come to a monitor, and when it was scheduled to work.</summary>
internal sealed record ScheduledMachine(Phase Phase, Machine Machine, Length Distance, List<TimeInterval> Intervals)
{
    /// <summary>Whether it vibrates, and comes nearer than the distance law holds for.</summary>
    public bool IsOutOfRange => Machine.Vibration is not null && LawRange.IsTooNear(Distance.Metres);
}

/// <summary>One monitor's readings, beside what was predicted there.</summary>
internal sealed class MonitorComparison(
    Study study,
    Assessor assessor,
    ActivityLog activity,
    Station station,
    IReadOnlyList<LoggerReading> readings
)
{
    private readonly double[] distances = assessor.MachineIndex.Each(machine =>
        assessor.MachineIndex.Machines[machine].Location.Distance(station.Geometry)
    );

    private readonly Once<IReadOnlyList<PointResult>> points = new(() =>
        assessor.Assess([station.Target], Workers.All)[0].Points
    );

    /// <summary>A rule with no limit, by which to predict the Leq.</summary>
    public static Rule PlainLeq { get; } = new("", "Leq", Measure.Leq, new()) { IsDamage = true };

    /// <summary>A rule with no limit, by which to predict the PPV.</summary>
    public static Rule PlainPpv { get; } = new("", "PPV", Measure.Ppv, new());

    /// <summary>A rule with no limit, by which to predict the Lv.</summary>
    public static Rule PlainLv { get; } = new("", "Lv", Measure.Lv, new());

    public Station Station => station;

    public ActivityLog Activity => activity;

    public IReadOnlyList<LoggerReading> Readings => readings;

    public TimeSeries Leq { get; } = SeriesOf(readings, reading => reading.Leq);

    public TimeSeries Lmax { get; } = SeriesOf(readings, reading => reading.Lmax);

    public TimeSeries L10 { get; } = SeriesOf(readings, reading => reading.L10);

    public TimeSeries Ppv { get; } = new(readings.Where(reading => reading.Ppv is not null).Select(PpvOf));

    public TimeSeries Lv { get; } = new(readings.Where(reading => reading.Lv is not null).Select(LvOf));

    public bool HasLv => Lv.All.Count > 0;

    public bool HasNoise => Leq.All.Count + Lmax.All.Count + L10.All.Count > 0;

    public bool HasVibration => Ppv.All.Count > 0;

    public FlagLevels Flags { get; } = station.FindFlagLevels(study);

    /// <summary>One quantity of the readings that have it.</summary>
    public static TimeSeries SeriesOf(IEnumerable<LoggerReading> readings, Func<LoggerReading, double?> value) =>
        new(
            readings
                .Where(reading => value(reading) is not null)
                .Select(reading => new TimedValue(reading.From, reading.To, value(reading) ?? 0)
                {
                    IsOverloaded = reading.IsNoiseOverloaded,
                })
        );

    /// <summary>Whether it measures the kind of thing that a rule limits: noise, PPV or Lv.</summary>
    public bool Measures(Rule rule) =>
        rule.IsNoise ? HasNoise
        : rule.Measure == Measure.Lv ? HasLv
        : HasVibration;

    public MonitorAction FlagOf(double? ppv) =>
        PlainPpv.IsOver(ppv ?? 0, Flags.Stop) ? MonitorAction.Stop
        : PlainPpv.IsOver(ppv ?? 0, Flags.Alert) ? MonitorAction.Alert
        : MonitorAction.None;

    /// <summary>Whether any machine scheduled on a day comes nearer than the vibration law holds for.</summary>
    public bool IsOutOfRange(DateOnly day)
    {
        var midnight = day.ToDateTime(default);
        return MachinesIn(new TimeInterval(day, midnight, midnight.AddDays(1))).Any(machine => machine.IsOutOfRange);
    }

    /// <summary>The level that the scheduled work gives here, in a rule's measure.</summary>
    public TimeSeries Predict(Rule rule) => activity.Predict(ContributionsBy(rule));

    /// <summary>Predicts a rule's averages, allowing for machines that work only some hours a day.</summary>
    public PartTimePrediction PredictAverages(Rule rule) =>
        new(assessor.MachineIndex, activity, rule, ContributionsBy(rule));

    /// <summary>The machines that are scheduled in some time.</summary>
    public IEnumerable<ScheduledMachine> MachinesIn(TimeInterval time)
    {
        var index = assessor.MachineIndex;
        foreach (var (number, machine) in index.Machines.Index())
        {
            var intervals = activity.IntervalsOf(number, time);
            var phase = index.Phases[index.PhaseOf[number]];
            if (intervals.Count > 0)
                yield return new ScheduledMachine(phase, machine, Length.FromMetres(distances[number]), intervals);
        }
    }

    private List<Contributions> ContributionsBy(Rule rule) =>
        !rule.IsNoise ? [assessor.Contributions.Vibration(rule, distances)]
        : rule.IsGeneral ? [assessor.Contributions.General(rule, station.Target)]
        : [.. assessor.ContributionsAt(rule, station.Target.Occupancy, points.Value)];

    /// <summary>A partial reading becomes an event, so that it raises flags but covers no time.</summary>
    private static TimedValue PpvOf(LoggerReading reading) =>
        new(reading.From, reading.IsPartial ? reading.From : reading.To, reading.Ppv ?? 0)
        {
            IsOverloaded = reading.IsVibrationOverloaded,
        };

    private static TimedValue LvOf(LoggerReading reading) =>
        new(reading.From, reading.To, reading.Lv ?? 0) { IsOverloaded = reading.IsVibrationOverloaded };
}
