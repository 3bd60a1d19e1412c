using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Assessment;

/// <summary>The loudest averages of a phase in dBA, with the phases that overlap it. Day is 07:00 to 22:00. Null where nothing works then.</summary>
internal sealed record PeriodLevels(
    double? Day1h,
    double? Night1h,
    double? Day8h,
    double? Night8h,
    double? Leq24h,
    double? Ldn30
);

/// <summary>What one phase's own machines give at one place. At a building, each noise metric is that of its own loudest point.</summary>
internal sealed record PhaseLevels(Phase Phase, NoiseLevels? Noise, VibrationLevels? Vibration)
{
    /// <summary>Where the Leq is highest.</summary>
    public Endpoint? At { get; init; }

    /// <summary>The machine that gives most of that Leq.</summary>
    public Machine? Loudest { get; init; }

    public PeriodLevels? Periods { get; init; }

    /// <summary>How the vibration is felt, in words.</summary>
    public string Response { get; init; } = "";

    /// <summary>Whether these are a building's levels, as they are for a receiver inside one that still stands.</summary>
    public bool IsOfBuilding { get; init; }
}

/// <summary>A building or receiver, with its levels in each phase and how they stand against each limit.</summary>
internal sealed record TargetAssessment(
    AssessmentTarget Target,
    Length FromSite,
    IReadOnlyList<PointResult> Points,
    IReadOnlyList<PhaseLevels> Phases,
    IReadOnlyList<Finding> Findings
)
{
    /// <summary>The Leq over all the hours worked in the whole job; null where phases have no dates to weigh them by.</summary>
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

    public static int? DaysOf(IEnumerable<Finding> findings)
    {
        var telling = findings.GroupBy(finding => finding.Verdict).MaxBy(alike => alike.Key);
        return telling is null || telling.Key == Verdict.NotAssessed || telling.Any(finding => finding.Dates is null)
            ? null
            : telling.SelectMany(finding => finding.Dates ?? []).Distinct().Count();
    }
}
