using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Grids;
using NoiseVib.Schedules;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Monitoring;

/// <summary>One monitor's readings, beside what was predicted there.</summary>
internal sealed class Watch(Study study, Assessor assessor, Rota rota, Station station, IReadOnlyList<Sample> samples)
{
    private readonly double[] distances = assessor.Cast.Each(machine => assessor.Cast.Machines[machine].Location.Distance(station.Place));

    /// <summary>Stands for the Leq where no limit is in question.</summary>
    public static Rule PlainLeq { get; } = new("", "Leq", Measure.Leq, new()) { IsDamage = true };

    public static Rule PlainPpv { get; } = new("", "PPV", Measure.Ppv, new());

    public Station Station => station;

    public Rota Rota => rota;

    public IReadOnlyList<Sample> Samples => samples;

    public History Leq { get; } = HistoryOf(samples, sample => sample.Leq);

    public History Lmax { get; } = HistoryOf(samples, sample => sample.Lmax);

    public History L10 { get; } = HistoryOf(samples, sample => sample.L10);

    public History Ppv { get; } = new(samples.Where(sample => sample.Ppv is not null).Select(sample => new Stretch(sample.From, sample.IsPartial ? sample.From : sample.To, sample.Ppv ?? 0)));

    public bool HasNoise => Leq.All.Count + Lmax.All.Count + L10.All.Count > 0;

    public bool HasVibration => Ppv.All.Count > 0;

    public (double Alert, double Stop, string Basis) Flags { get; } = station.Flags(study);

    private IReadOnlyList<Spot> Spots => field ??= assessor.Assess([station.Premises], Workers.All)[0].Spots;

    public static History HistoryOf(IEnumerable<Sample> samples, Func<Sample, double?> value) =>
        new(samples.Where(sample => value(sample) is not null).Select(sample => new Stretch(sample.From, sample.To, value(sample) ?? 0)));

    public Flag FlagOf(double? ppv) => PlainPpv.IsOver(ppv ?? 0, Flags.Stop) ? Flag.Stop : PlainPpv.IsOver(ppv ?? 0, Flags.Alert) ? Flag.Alert : Flag.None;

    /// <summary>Whether a vibrating machine that is scheduled on a day comes nearer than the distance law holds for.</summary>
    public bool IsOutOfRange(DateOnly day) => Machines(new Spell(day, day.ToDateTime(default), day.AddDays(1).ToDateTime(default)))
        .Any(each => each.Machine.Vibration is not null && LawRange.IsTooNear(each.Distance.Metres));

    public History Predicted(Rule rule) => rota.Predict(!rule.IsNoise ? [assessor.Loads.Vibration(rule, distances)]
        : rule.IsGeneral ? [assessor.Loads.General(rule, station.Premises)]
        : [.. assessor.Heard(rule, station.Premises.Occupancy, Spots)]);

    /// <summary>The machines scheduled in some time, each with the nearest that it can come.</summary>
    public IEnumerable<(Phase Phase, Machine Machine, Length Distance, List<Spell> Spells)> Machines(Spell time) => assessor.Cast.Machines
        .Select((machine, i) => (assessor.Cast.Phases[assessor.Cast.PhaseOf[i]], machine, Length.FromMetres(distances[i]), Spells: rota.Of(i, time))).Where(each => each.Spells.Count > 0);
}
