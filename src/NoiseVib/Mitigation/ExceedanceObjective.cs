using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;

namespace NoiseVib.Mitigation;

/// <summary>How far a place is over its limits in some phases, as one number for a search to bring down.</summary>
internal sealed class ExceedanceObjective(Assessor assessor, IReadOnlyList<Phase> phases)
{
    /// <summary>The least excess, in dB, that is over a limit.</summary>
    public const double Over = 0.005;

    private readonly bool[] isAsked =
    [
        .. assessor.MachineIndex.Phases.Select(own => phases.Any(phase => phase.Name == own.Name)),
    ];

    public Assessor Assessor => assessor;

    public static bool IsTraced(Rule rule) => rule.IsTraced;

    public bool Asks(int machine) => isAsked[assessor.MachineIndex.PhaseOf[machine]];

    /// <summary>By a full assessment; negative infinity where no such limit holds.</summary>
    public double Of(TargetAssessment place, Func<Rule, bool> which) =>
        place
            .Findings.Where(finding => which(finding.Rule) && phases.Any(phase => phase.Name == finding.Phase.Name))
            .Max(finding => finding.Excess)
        ?? double.NegativeInfinity;

    /// <summary>Of the traced noise at some points.</summary>
    public double At(AssessmentTarget target, params IReadOnlyList<PointResult> spots) =>
        Of(target, IsTraced, rule => assessor.ContributionsAt(rule, target.Occupancy, spots));

    public double Of(AssessmentTarget target, Func<Rule, bool> which, Func<Rule, IEnumerable<Contributions>> loads) =>
        assessor
            .Rules.Where(which)
            .Max(rule =>
                rule.LimitFor(target.Occupancy).Value is { } limit ? Excess(rule, limit, loads(rule)) : (double?)null
            )
        ?? double.NegativeInfinity;

    public double Excess(Rule rule, double limit, IEnumerable<Contributions> loads) =>
        assessor
            .Compliance.Readings(rule, loads)
            .Where(reading => isAsked[reading.Phase])
            .Max(reading =>
                (double?)(rule.Measure == Measure.Ppv ? 20 * Math.Log10(reading.Level / limit) : reading.Level - limit)
            )
        ?? double.NegativeInfinity;
}
