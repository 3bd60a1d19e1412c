using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Grids;

namespace NoiseVib.Mitigation;

/// <summary>One place in one phase, without a scenario and with it.</summary>
internal sealed record Change(Phase Phase, Assessed Before, Assessed After)
{
    /// <summary>A rise of less than this many decibels is within the error of splitting a path or an area into points.</summary>
    public const double Noticed = 0.5;

    public Premises Premises => Before.Premises;

    public PhaseLevels? Was => Before.In(Phase);

    public PhaseLevels? Is => After.In(Phase);

    /// <summary>How far the Leq falls.</summary>
    public double? Reduction => Was?.Noise?.Leq - Is?.Noise?.Leq;

    public bool WasOver => Before.VerdictIn(Phase) == Verdict.Exceeds;

    public bool IsOver => After.VerdictIn(Phase) == Verdict.Exceeds;

    /// <summary>Louder, shaken more, or over a limit that it met.</summary>
    public bool IsWorse => Rose(Was?.Noise?.Leq, Is?.Noise?.Leq) || Rose(Was?.Noise?.Lmax, Is?.Noise?.Lmax) || Rose(Was?.Vibration?.Level, Is?.Vibration?.Level)
        || After.FindingsIn(Phase).Any(now => now.Verdict == Verdict.Exceeds
            && !Before.FindingsIn(Phase).Any(then => then.Verdict == Verdict.Exceeds && (then.Rule.Set, then.Rule.Name, then.Rule.Period) == (now.Rule.Set, now.Rule.Name, now.Rule.Period)));

    private static bool Rose(double? before, double? after) => after - (before ?? 0) >= Noticed;
}

/// <summary>A scenario's results beside the project's. Like a calculation, it works each out when it is first asked for.</summary>
internal sealed class Comparison
{
    public Comparison(Calculation before, Scenario scenario)
    {
        (Before, Scenario) = (before, scenario.Within(before.Study));
        After = before.Varied(Scenario.Study, scenario.Name);
    }

    public Scenario Scenario { get; }

    public Calculation Before { get; }

    public Calculation After { get; }

    public IReadOnlyList<Change> Named => field ??= Changes([.. Before.Named.Zip(After.Named)]);

    /// <summary>Every building that either assesses.</summary>
    public IReadOnlyList<Change> Buildings => field ??= Changes([.. Both(Before).Zip(Both(After))]);

    /// <summary>The rasters that it changes, each beside the project's. Only their phases are computed.</summary>
    public IReadOnlyList<(Raster Before, Raster After)> Rasters => field ??= Pair();

    /// <summary>The most that it takes off any phase's site level at 50 ft, by changes to machines.</summary>
    public double SiteReduction => Before.Study.Phases.Select(phase => phase.SiteLevel - (Scenario.Version(phase)?.SiteLevel ?? double.NaN)).Where(double.IsFinite).Append(0).Max();

    /// <summary>Whether a phase's map of noise differs. Names and hours do not change a map.</summary>
    public bool ChangesNoise(Phase phase) => Scenario.Version(phase) is { HasNoise: true } own && phase.HasNoise && (Scenario.Walls.Count > 0
        || Differ(phase, own, machine => machine.Noise is null ? null : (machine.Noise, machine.Location, machine.Count, machine.Usage, machine.Height, machine.Directivity)));

    public bool ChangesVibration(Phase phase) => Scenario.Version(phase) is { HasVibration: true } own && phase.HasVibration
        && Differ(phase, own, machine => machine.Vibration is null ? null : (machine.Vibration, machine.Location, machine.Count));

    private static bool Differ(Phase before, Phase after, Func<Machine, object?> part) =>
        !before.Machines.Select(part).OfType<object>().SequenceEqual(after.Machines.Select(part).OfType<object>());

    private List<(Raster, Raster)> Pair()
    {
        var changed = After.For([.. Before.Phases.SelectMany(phase => Scenario.Version(phase) is { } own && (ChangesNoise(phase) || ChangesVibration(phase))
            ? [own with { Machines = [.. own.Machines.Select(machine => machine with { Noise = ChangesNoise(phase) ? machine.Noise : null, Vibration = ChangesVibration(phase) ? machine.Vibration : null })] }]
            : Array.Empty<Phase>())]);
        return [.. changed.Rasters.Select(after => (Before.Rasters.First(before => (before.Phase, before.Metric) == (after.Phase, after.Metric)), after))];
    }

    private List<Change> Changes(List<(Assessed Before, Assessed After)> pairs) =>
        [.. Before.Phases.SelectMany(phase => pairs.Where(pair => pair.Before.In(phase) is not null).Select(pair => new Change(phase, pair.Before, pair.After)))];

    private IEnumerable<Assessed> Both(Calculation one)
    {
        List<Premises> all = [.. Before.Buildings.Concat(After.Buildings).Select(each => each.Premises).DistinctBy(premises => premises.Id)];
        var known = one.Buildings.ToDictionary(each => each.Premises.Id);
        if (all.FindAll(premises => !known.ContainsKey(premises.Id)) is [_, ..] missing)
            Array.ForEach(one.Step("facades", crew => one.Assessor.Assess(missing, crew)), assessed => known[assessed.Premises.Id] = assessed);
        return all.Select(premises => known[premises.Id]);
    }
}
