using NoiseVib.Equipment;
using NoiseVib.Units;

namespace NoiseVib.Assessment;

/// <summary>A building or receiver, with its levels in each phase and how they stand against each limit.</summary>
internal sealed record TargetAssessment(
    AssessmentTarget Target,
    Length FromSite,
    IReadOnlyList<PointResult> Points,
    IReadOnlyList<PhaseLevels> Phases,
    IReadOnlyList<Finding> Findings
)
{
    /// <summary>
    /// The Leq over all the hours worked in the whole job; null where phases have no dates to weigh them by.
    /// </summary>
    public double? JobLeq { get; init; }

    public IEnumerable<Finding> Exceedances => Findings.Where(finding => finding.Verdict == Verdict.Exceeds);

    public Verdict Verdict => Findings.Select(finding => finding.Verdict).DefaultIfEmpty().Max();

    /// <summary>The days on which any limit is exceeded; null where that cannot be told.</summary>
    public int? DaysOver => DaysOf(Findings);

    /// <summary>Null where the building is gone.</summary>
    public PhaseLevels? In(Phase phase) => Phases.FirstOrDefault(levels => levels.Phase.Name == phase.Name);

    public IEnumerable<Finding> FindingsIn(Phase phase) => Findings.Where(finding => finding.Phase.Name == phase.Name);

    public Verdict VerdictIn(Phase phase) =>
        FindingsIn(phase).Select(finding => finding.Verdict).DefaultIfEmpty().Max();

    /// <summary>The days on which any of some findings is over; null where that cannot be told.</summary>
    public static int? DaysOf(IEnumerable<Finding> findings)
    {
        var worst = findings.GroupBy(finding => finding.Verdict).MaxBy(group => group.Key);
        if (worst is null || worst.Key == Verdict.NotAssessed || worst.Any(finding => finding.Dates is null))
            return null;
        return worst.SelectMany(finding => finding.Dates ?? []).Distinct().Count();
    }
}
