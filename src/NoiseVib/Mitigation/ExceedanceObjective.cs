using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;

namespace NoiseVib.Mitigation;

/// <summary>
/// The number that a search brings down: a target's excess, in dB, over its worst limit in some phases. It is negative
/// under the limit, and negative infinity where no limit holds.
/// </summary>
internal sealed class ExceedanceObjective(Assessor assessor, IReadOnlyList<Phase> phases)
{
    /// <summary>The least excess, in dB, that counts as over a limit.</summary>
    public const double MinExcess = 0.005;

    private readonly bool[] isPhaseIncluded =
    [
        .. assessor.MachineIndex.Phases.Select(own => phases.Any(phase => phase.Name == own.Name)),
    ];

    public Assessor Assessor => assessor;

    public static bool IsTraced(Rule rule) => rule.IsTraced;

    /// <summary>Whether a machine, by its number, works in one of the phases.</summary>
    public bool Includes(int machine) => isPhaseIncluded[assessor.MachineIndex.PhaseOf[machine]];

    /// <summary>The excess that a full assessment found.</summary>
    public double Excess(TargetAssessment assessment, Func<Rule, bool> rules)
    {
        bool Counts(Finding finding) => rules(finding.Rule) && phases.Any(phase => phase.Name == finding.Phase.Name);
        return assessment.Findings.Where(Counts).Max(finding => finding.Excess) ?? double.NegativeInfinity;
    }

    /// <summary>The excess of traced noise at some of a target's points.</summary>
    public double ExcessAt(AssessmentTarget target, params IReadOnlyList<PointResult> points) =>
        Excess(target, IsTraced, rule => assessor.ContributionsAt(rule, target.Occupancy, points));

    /// <summary>The excess if the machines gave these contributions under each rule.</summary>
    public double Excess(
        AssessmentTarget target,
        Func<Rule, bool> rules,
        Func<Rule, IEnumerable<Contributions>> contributions
    )
    {
        double? Under(Rule rule) =>
            rule.LimitFor(target.Occupancy).Value is { } limit ? Excess(rule, limit, contributions(rule)) : null;
        return assessor.Rules.Where(rules).Max(Under) ?? double.NegativeInfinity;
    }

    /// <summary>The excess over one limit. A PPV's ratio to its limit is put in decibels.</summary>
    public double Excess(Rule rule, double limit, IEnumerable<Contributions> contributions)
    {
        double? InDecibels(double level) =>
            rule.Measure == Measure.Ppv ? 20 * Math.Log10(level / limit) : level - limit;
        var levels = assessor
            .Compliance.AveragedLevels(rule, contributions)
            .Where(level => isPhaseIncluded[level.Phase]);
        return levels.Max(level => InDecibels(level.Level)) ?? double.NegativeInfinity;
    }
}
