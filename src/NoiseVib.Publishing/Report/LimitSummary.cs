using NoiseVib.Assessment;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Report;

/// <summary>The sentences on who is over the limits for noise or for vibration, and who was not assessed.</summary>
internal sealed class LimitSummary
{
    private const int MaxReasons = 2;
    private const int MaxNames = 10;

    private readonly UnitSystem units;
    private readonly List<Finding> exceeding;
    private readonly List<Finding> complying;
    private readonly List<Finding> unassessed;

    private LimitSummary(OutputContext run, bool isNoise)
    {
        var findings = run.Calculation.Findings.Where(finding => finding.Rule.IsNoise == isNoise).ToList();
        units = run.Study.Units;
        exceeding = findings.FindAll(finding => finding.Verdict == Verdict.Exceeds);
        complying = findings.FindAll(finding => finding.Verdict == Verdict.Complies);
        unassessed = findings.FindAll(finding => finding.Verdict == Verdict.NotAssessed);
    }

    private bool IsAllDamage => exceeding.TrueForAll(finding => finding.Rule.IsDamage);

    public static string Describe(OutputContext run, bool isNoise)
    {
        string kind = isNoise ? "noise" : "vibration";
        if (!run.Calculation.Phases.Any(phase => isNoise ? phase.HasNoise : phase.HasVibration))
            return "";
        if (!run.Study.Rules.Any(rule => rule.IsNoise == isNoise))
            return $"The project names no criteria for {kind}, so this report does not say whether it complies.";
        var summary = new LimitSummary(run, isNoise);
        return summary.Assessed(kind) + summary.Unassessed();
    }

    /// <summary>A finding's phase, and those that overlap it.</summary>
    public static string PhaseOf(Finding finding) =>
        finding.With.Count > 0 ? $"{finding.Phase.Name} (with {Wording.Names(finding.With)})" : finding.Phase.Name;

    /// <summary>Such as <c>12 buildings and 1 receiver</c>.</summary>
    private static string Targets(List<Finding> findings)
    {
        var kinds = findings
            .GroupBy(finding => finding.Target.Kind, finding => finding.Target.Id)
            .OrderBy(ids => ids.Key);
        return Wording.And(kinds.Select(ids => TextFormat.Count(ids.Distinct().Count(), ids.Key)));
    }

    /// <summary>Such as <c>12 buildings are</c>.</summary>
    private static string TargetsAre(List<Finding> findings)
    {
        bool isOne = findings.DistinctBy(finding => (finding.Target.Kind, finding.Target.Id)).Count() == 1;
        return $"{Targets(findings)} {(isOne ? "is" : "are")}";
    }

    private string Assessed(string kind)
    {
        if (exceeding.MaxBy(finding => finding.Excess) is not { } worst)
        {
            return complying.Count > 0
                ? $"Nothing that was assessed is over a {kind} limit."
                : $"Nothing could be held against a {kind} limit.";
        }
        string limit = IsAllDamage ? "limit for damage" : $"{kind} limit";
        return $"{TargetsAre(exceeding)} over a {limit}. Furthest over is {Describe(worst)}"
            + Damage()
            + WorstOfOtherConcern(worst)
            + NamedReceivers()
            + RequiredActions();
    }

    private string Unassessed()
    {
        if (unassessed.Count == 0)
            return "";
        string sets = Wording.And(unassessed.Select(finding => finding.Rule.Set).Distinct());
        string reasons = TextFormat.List(unassessed.Select(finding => finding.Why).Distinct(), MaxReasons);
        return $" {TargetsAre(unassessed)} not assessed against {sets} ({reasons}).";
    }

    private string Damage()
    {
        if (IsAllDamage)
            return "";
        var over = exceeding.FindAll(finding => finding.Rule.IsDamage);
        if (over.Count > 0)
            return $" {TargetsAre(over)} over a limit for damage.";
        var within = complying.FindAll(finding => finding.Rule.IsDamage);
        return within.Count > 0 ? $" Damage was assessed at {Targets(within)}, and none is over its limit." : "";
    }

    /// <summary>Excesses over limits for damage and for annoyance do not compare, so each has its worst.</summary>
    private string WorstOfOtherConcern(Finding worst)
    {
        var others = exceeding.Where(finding => finding.Rule.IsDamage != worst.Rule.IsDamage);
        if (others.MaxBy(finding => finding.Excess) is not { } other)
            return "";
        return $" For {(other.Rule.IsDamage ? "damage" : "annoyance")}, furthest over is {Describe(other)}";
    }

    /// <summary>Names the receivers that are over, since the user chose them as the places that matter.</summary>
    private string NamedReceivers()
    {
        var worstFirst = exceeding.OrderByDescending(finding => finding.Excess);
        var targets = worstFirst.Select(finding => finding.Target).Distinct().ToList();
        string[] names = [.. targets.Where(target => target.Kind == TargetKind.Receiver).Select(target => target.Id)];
        if (names.Length == 0 || targets.Count == 1)
            return "";
        string subject = names.Length == 1 ? "receiver that is over is" : "receivers that are over are";
        return $" The named {subject} {TextFormat.List(names, MaxNames)}.";
    }

    private string RequiredActions()
    {
        var rules = exceeding.Select(finding => finding.Rule).Where(rule => rule.Action.Length > 0);
        return string.Concat(rules.Select(rule => $" Under {rule.Set}: {rule.Action.TrimEnd('.')}.").Distinct());
    }

    private string Describe(Finding finding)
    {
        var rule = finding.Rule;
        string limit = rule.Show(finding.Limit ?? double.NaN, units);
        int days = finding.Days ?? 0;
        string duration = days > 0 ? $", and over that limit on {TextFormat.Count(days, "day")}" : "";
        return $"{Wording.NameInSentence(finding.Target)} in phase {PhaseOf(finding)}, "
            + $"with {finding.ShowLevel(units)} against {limit} ({rule.Set}, {rule.FullName}){duration}.";
    }
}
