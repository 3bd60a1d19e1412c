using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Report;

/// <summary>A place's levels in one phase.</summary>
internal sealed record PlaceInPhase(TargetAssessment Place, PhaseLevels Levels)
{
    public string Name => Wording.Name(Place.Target);

    /// <summary>Its name in a sentence.</summary>
    public string Mention => ResultSummary.Mention(Place.Target);

    public double Leq => Levels.Noise?.Leq ?? double.NegativeInfinity;

    public double Ppv => Levels.Vibration?.Ppv.MetresPerSecond ?? 0;
}

/// <summary>The results that several chapters speak of, and the sentences that they share.</summary>
internal sealed class ResultSummary(OutputContext run)
{
    private readonly Memo memo = new();
    private readonly Study study = run.Study;

    public IReadOnlyList<PlaceInPhase> Receivers =>
        memo.Get<IReadOnlyList<PlaceInPhase>>(() => Of(run.Calculation.ReceiverAssessments));

    public IReadOnlyList<PlaceInPhase> Buildings =>
        memo.Get<IReadOnlyList<PlaceInPhase>>(() => Of(run.Calculation.BuildingAssessments));

    /// <summary>Such as <c>12 buildings and 1 receiver</c>.</summary>
    public static string Counted(IEnumerable<Finding> findings) =>
        Wording.And(
            findings
                .GroupBy(finding => finding.Target.Kind)
                .OrderBy(kind => kind.Key)
                .Select(kind => TextFormat.Count(kind.DistinctBy(finding => finding.Target.Id).Count(), kind.Key))
        );

    public static string Are(IEnumerable<Finding> findings) =>
        findings.DistinctBy(finding => (finding.Target.Kind, finding.Target.Id)).Count() == 1 ? "is" : "are";

    public static string Mention(AssessmentTarget target) =>
        target.Kind == "building" ? Wording.Name(target) : $"{target.Kind} {target.Id}";

    public static string PhaseOf(Finding finding) =>
        finding.Phase.Name
        + (finding.With.Count > 0 ? $" (with {Wording.And(finding.With.Select(phase => phase.Name))})" : "");

    public PlaceInPhase? Loudest(Phase? phase = null) =>
        All(phase).Where(each => double.IsFinite(each.Leq)).MaxBy(each => each.Leq);

    public PlaceInPhase? Strongest(Phase? phase = null) =>
        All(phase).Where(each => each.Ppv > 0).MaxBy(each => each.Ppv);

    public string OfNoise() =>
        !run.Calculation.Phases.Any(phase => phase.HasNoise)
            ? "No machine is given a noise level, so noise is not predicted."
        : Loudest() is not { Levels: { Noise: { } noise } levels } loudest
            ? "There is no building or receiver near the work at which to predict noise; the figures map it."
        : $"The highest noise level is at {loudest.Mention} in phase {levels.Phase.Name}: {noise.Leq:0} dBA on average while the work goes on (Leq), with peaks of {noise.Lmax:0} dBA (Lmax), both free-field."
            + (levels.Loudest is { } machine ? $" Its main source is {machine.Name}." : "")
            + OfHigherPeak(noise.Lmax)
            + OfOverlap(phase => phase.HasNoise);

    public string OfVibration() =>
        !run.Calculation.Phases.Any(phase => phase.HasVibration)
            ? "No machine is given a vibration level, so vibration is not predicted."
        : Strongest() is not { Levels: { Vibration: { } vibration } } strongest
            ? "There is no building or receiver near the work at which to predict vibration; the figures map it."
        : $"The strongest vibration is {Describe(strongest, vibration)}"
            + OfPeople(strongest)
            + OfOverlap(phase => phase.HasVibration && study.Combination != VibrationCombination.Max);

    /// <summary>Who is over the limits of one kind, and who could not be held against them.</summary>
    public string OfLimits(bool isNoise)
    {
        string kind = isNoise ? "noise" : "vibration";
        if (!run.Calculation.Phases.Any(phase => isNoise ? phase.HasNoise : phase.HasVibration))
            return "";
        if (!study.Rules.Any(rule => rule.IsNoise == isNoise))
            return $"The project names no criteria for {kind}, so this report does not say whether it complies.";
        var findings = run
            .Calculation.Findings.Where(finding => finding.Rule.IsNoise == isNoise)
            .ToLookup(finding => finding.Verdict);
        string gaps = findings[Verdict.NotAssessed].ToList() is [_, ..] missed
            ? $" {Counted(missed)} {Are(missed)} not assessed against {Wording.And(missed.Select(finding => finding.Rule.Set).Distinct())} ({TextFormat.List(missed.Select(finding => finding.Why).Distinct(), 2)})."
            : "";
        if (findings[Verdict.Exceeds].MaxBy(finding => finding.Excess) is not { } worst)
            return (
                    findings[Verdict.Complies].Any()
                        ? $"Nothing that was assessed is over a {kind} limit."
                        : $"Nothing could be held against a {kind} limit."
                ) + gaps;
        var damaged = findings[Verdict.Exceeds].Where(finding => finding.Rule.IsDamage).ToList();
        bool isAllDamage = damaged.Count == findings[Verdict.Exceeds].Count();
        string damage =
            isAllDamage ? ""
            : damaged.Count > 0 ? $" {Counted(damaged)} {Are(damaged)} over a limit for damage."
            : findings[Verdict.Complies].Where(finding => finding.Rule.IsDamage).ToList() is [_, ..] sound
                ? $" Damage was assessed at {Counted(sound)}, and none is over its limit."
            : "";
        string actions = string.Concat(
            findings[Verdict.Exceeds]
                .Where(finding => finding.Rule.Action.Length > 0)
                .Select(finding => $" Under {finding.Rule.Set}: {finding.Rule.Action.TrimEnd('.')}.")
                .Distinct()
        );
        return $"{Counted(findings[Verdict.Exceeds])} {Are(findings[Verdict.Exceeds])} over a {(isAllDamage ? "limit for damage" : $"{kind} limit")}. Furthest over is {Describe(worst)}"
            + damage
            + OfOtherConcern(findings[Verdict.Exceeds], worst)
            + OfReceivers(findings[Verdict.Exceeds])
            + actions
            + gaps;
    }

    /// <summary>Names the receivers that are over, since the user chose them as the places that matter.</summary>
    private static string OfReceivers(IEnumerable<Finding> exceedances)
    {
        var places = exceedances
            .OrderByDescending(finding => finding.Excess)
            .Select(finding => finding.Target)
            .Distinct()
            .ToList();
        string[] names = [.. places.Where(place => place.Kind == "receiver").Select(place => place.Id)];
        return names.Length == 0 || places.Count == 1
            ? ""
            : $" The named {(names.Length == 1 ? "receiver that is over is" : "receivers that are over are")} {TextFormat.List(names, 10)}.";
    }

    /// <summary>The place that is loudest on average need not have the highest peak.</summary>
    private string OfHigherPeak(double lmax)
    {
        var highest = All(null).MaxBy(each => each.Levels.Noise?.Lmax);
        return highest is { Levels: { Noise.Lmax: var peak, Phase.Name: var phase } } && $"{peak:0}" != $"{lmax:0}"
            ? $" The highest peak is {peak:0} dBA, at {highest.Mention} in phase {phase}."
            : "";
    }

    /// <summary>Says why a level that is held against a limit can be above the "highest".</summary>
    private string OfOverlap(Func<Phase, bool> adds)
    {
        var schedules = study.Phases.Where(adds).Select(phase => phase.Schedule).Where(schedule => schedule.IsDated);
        var inOrder = schedules.OrderBy(schedule => schedule.Start).ToList();
        bool isAnyOverlap = inOrder.Zip(inOrder.Skip(1)).Any(pair => pair.Second.Start <= pair.First.End);
        return isAnyOverlap ? " These levels are of one phase alone, and can be higher while phases overlap." : "";
    }

    /// <summary>Decibels over a limit for damage and over one for annoyance do not compare, so the worst of each is named.</summary>
    private string OfOtherConcern(IEnumerable<Finding> exceedances, Finding worst) =>
        exceedances.Where(finding => finding.Rule.IsDamage != worst.Rule.IsDamage).MaxBy(finding => finding.Excess)
            is { } other
            ? $" For {(other.Rule.IsDamage ? "damage" : "annoyance")}, furthest over is {Describe(other)}"
            : "";

    private string Describe(Finding finding) =>
        $"{Mention(finding.Target)} in phase {PhaseOf(finding)}, with {finding.ShowLevel(study.Units)} "
        + $"against {finding.Rule.Show(finding.Limit ?? double.NaN, study.Units)} ({finding.Rule.Set}, {finding.Rule.FullName})"
        + (finding.Days is > 0 and var days ? $", and over that limit on {TextFormat.Count(days, "day")}." : ".");

    private string Describe(PlaceInPhase place, VibrationLevels vibration) =>
        $"at {place.Mention} in phase {place.Levels.Phase.Name}: a peak particle velocity (PPV) of {vibration.ShowPpv(study.Units)}, "
        + $"from {vibration.Strongest.Name} at {study.Units.Show(vibration.Distance)}."
        + (vibration.IsOutOfRange ? $" {LawRange.Explanation(study.Units)}" : "");

    /// <summary>How it is felt at the most shaken place or, if nobody is there, at the most shaken one where somebody is.</summary>
    private string OfPeople(PlaceInPhase strongest)
    {
        if (strongest.Levels.Response.Length > 0)
            return $" To people, that is {strongest.Levels.Response}.";
        var occupied = All(null).Where(each => each.Levels.Response.Length > 0).MaxBy(each => each.Ppv);
        return occupied is not { Levels.Vibration: { } vibration }
            ? " Nobody is there."
            : $" Nobody is there. Where people are, it is strongest at {occupied.Mention}: {vibration.ShowPpv(study.Units)}, which is {occupied.Levels.Response}.";
    }

    private IEnumerable<PlaceInPhase> All(Phase? phase) =>
        Buildings.Concat(Receivers).Where(each => phase is null || each.Levels.Phase.Name == phase.Name);

    private List<PlaceInPhase> Of(IReadOnlyList<TargetAssessment> places) =>
        [
            .. run.Calculation.Phases.SelectMany(phase =>
                places.SelectMany(place =>
                    place.In(phase) is { } levels ? [new PlaceInPhase(place, levels)] : Array.Empty<PlaceInPhase>()
                )
            ),
        ];
}
