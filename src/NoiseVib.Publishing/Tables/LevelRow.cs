using NoiseVib.Assessment;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Tables;

/// <summary>A receiver or a building in one phase: a row of <c>receivers.csv</c> or <c>buildings.csv</c>.</summary>
internal sealed record LevelRow(TargetAssessment Assessment, PhaseLevels Levels)
{
    public AssessmentTarget Target => Assessment.Target;

    public IEnumerable<Finding> Findings => Assessment.FindingsIn(Levels.Phase);

    /// <summary>The rows, phase by phase. A target has no row for a phase in which it has no levels.</summary>
    public static IEnumerable<LevelRow> ByPhase(OutputContext run, IReadOnlyList<TargetAssessment> assessments) =>
        from phase in run.Calculation.Phases
        from assessment in assessments
        let levels = assessment.In(phase)
        where levels is not null
        select new LevelRow(assessment, levels);
}
