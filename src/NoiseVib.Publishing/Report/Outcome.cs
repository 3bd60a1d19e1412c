using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Gis.Input;
using NoiseVib.Gis.Results;
using NoiseVib.Publishing.Figures;

namespace NoiseVib.Publishing.Report;

/// <summary>A place's levels in one phase.</summary>
internal sealed record Exposure(Assessed Place, PhaseLevels Levels)
{
    public string Name => Wording.Name(Place.Premises);

    /// <summary>Its name in a sentence.</summary>
    public string Mention => Outcome.Mention(Place.Premises);

    public double Leq => Levels.Noise?.Leq ?? double.NegativeInfinity;

    public double Ppv => Levels.Vibration?.Ppv.MetresPerSecond ?? 0;
}

/// <summary>The results that several chapters speak of, and the sentences that they share.</summary>
internal sealed class Outcome(Run run)
{
    private readonly Study study = run.Study;

    public IReadOnlyList<Exposure> Receivers => field ??= Of(run.Calculation.Named);

    public IReadOnlyList<Exposure> Buildings => field ??= Of(run.Calculation.Buildings);

    /// <summary>Such as <c>12 buildings and 1 receiver</c>.</summary>
    public static string Counted(IEnumerable<Finding> findings) =>
        Wording.And(findings.GroupBy(finding => finding.Premises.Kind).OrderBy(kind => kind.Key).Select(kind => Spelling.Count(kind.DistinctBy(finding => finding.Premises.Id).Count(), kind.Key)));

    public static string Are(IEnumerable<Finding> findings) => findings.DistinctBy(finding => (finding.Premises.Kind, finding.Premises.Id)).Count() == 1 ? "is" : "are";

    public static string Mention(Premises premises) => premises.Kind == "building" ? Wording.Name(premises) : $"{premises.Kind} {premises.Id}";

    public static string PhaseOf(Finding finding) => finding.Phase.Name + (finding.With.Count > 0 ? $" (with {Wording.And(finding.With.Select(phase => phase.Name))})" : "");

    public Exposure? Loudest(Phase? phase = null) => All(phase).Where(each => double.IsFinite(each.Leq)).MaxBy(each => each.Leq);

    public Exposure? Strongest(Phase? phase = null) => All(phase).Where(each => each.Ppv > 0).MaxBy(each => each.Ppv);

    public string OfNoise() => !run.Calculation.Phases.Any(phase => phase.HasNoise) ? "No machine is given a noise level, so noise is not predicted."
        : Loudest() is not { Levels: { Noise: { } noise } levels } loudest ? "There is no building or receiver near the work at which to predict noise; the figures map it."
        : $"The highest noise level is at {loudest.Mention} in phase {levels.Phase.Name}: {noise.Leq:0} dBA on average while the work goes on (Leq), with peaks of {noise.Lmax:0} dBA (Lmax)."
            + (levels.Loudest is { } machine ? $" Its main source is {machine.Name}." : "");

    public string OfVibration() => !run.Calculation.Phases.Any(phase => phase.HasVibration) ? "No machine is given a vibration level, so vibration is not predicted."
        : Strongest() is not { Levels: { Vibration: { } vibration } levels } strongest ? "There is no building or receiver near the work at which to predict vibration; the figures map it."
        : $"The strongest vibration is at {strongest.Mention} in phase {levels.Phase.Name}: a peak particle velocity (PPV) of {study.Units.Show(vibration.Ppv)}, "
            + $"from {vibration.Strongest.Name} at {study.Units.Show(vibration.Distance)}." + (levels.Response.Length > 0 ? $" To people, that is {levels.Response}." : "");

    /// <summary>Who is over the limits of one kind, and who could not be held against them.</summary>
    public string OfLimits(bool isNoise)
    {
        string kind = isNoise ? "noise" : "vibration";
        if (!run.Calculation.Phases.Any(phase => isNoise ? phase.HasNoise : phase.HasVibration))
            return "";
        if (!study.Rules.Any(rule => rule.IsNoise == isNoise))
            return $"The project names no criteria for {kind}, so this report does not say whether it complies.";
        var findings = run.Calculation.Findings.Where(finding => finding.Rule.IsNoise == isNoise).ToLookup(finding => finding.Verdict);
        string gaps = findings[Verdict.NotAssessed].ToList() is [_, ..] missed
            ? $" {Counted(missed)} {Are(missed)} not assessed against {Wording.And(missed.Select(finding => finding.Rule.Set).Distinct())} ({Spelling.List(missed.Select(finding => finding.Why).Distinct(), 2)})." : "";
        if (findings[Verdict.Exceeds].MaxBy(finding => finding.Excess) is not { Level: { } level, Limit: { } limit, Rule: var rule } worst)
            return (findings[Verdict.Complies].Any() ? $"Nothing that was assessed is over a {kind} limit." : $"Nothing could be held against a {kind} limit.") + gaps;
        var damaged = findings[Verdict.Exceeds].Where(finding => finding.Rule.IsDamage).ToList();
        bool isAllDamage = damaged.Count == findings[Verdict.Exceeds].Count();
        string damage = isAllDamage ? "" : damaged.Count > 0 ? $" {Counted(damaged)} {Are(damaged)} over a limit for damage."
            : findings[Verdict.Complies].Where(finding => finding.Rule.IsDamage).ToList() is [_, ..] sound ? $" Damage was assessed at {Counted(sound)}, and none is over its limit." : "";
        string actions = string.Concat(findings[Verdict.Exceeds].Where(finding => finding.Rule.Action.Length > 0).Select(finding => $" Under {finding.Rule.Set}: {finding.Rule.Action.TrimEnd('.')}.").Distinct());
        return $"{Counted(findings[Verdict.Exceeds])} {Are(findings[Verdict.Exceeds])} over a {(isAllDamage ? "limit for damage" : $"{kind} limit")}. Furthest over is {Mention(worst.Premises)} in phase {PhaseOf(worst)}, "
            + $"with {rule.Show(level, study.Units)} against {rule.Show(limit, study.Units)} ({rule.Set}, {rule.Name})"
            + (worst.Days is > 0 and var days ? $", and over that limit on {Spelling.Count(days, "day")}." : ".") + damage + actions + gaps;
    }

    private IEnumerable<Exposure> All(Phase? phase) => Buildings.Concat(Receivers).Where(each => phase is null || each.Levels.Phase.Name == phase.Name);

    private List<Exposure> Of(IReadOnlyList<Assessed> places) =>
        [.. run.Calculation.Phases.SelectMany(phase => places.SelectMany(place => place.In(phase) is { } levels ? [new Exposure(place, levels)] : Array.Empty<Exposure>()))];
}
