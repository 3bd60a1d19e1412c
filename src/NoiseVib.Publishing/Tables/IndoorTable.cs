using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Gis.Export;
using NoiseVib.Projects.Criteria;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Tables;

/// <summary>
/// <c>indoors.csv</c>: the level outside, less the reduction for the building's use. The reductions are those of the
/// chosen criteria or, if those have none, of the built-in set <c>indoors</c>.
/// </summary>
internal static class IndoorTable
{
    public static ResultTable Build(OutputContext run) =>
        new TableBuilder<Row>(run.Study.Units)
            .Text("phase", "Phase", row => row.Phase.Name)
            .Text("receiver", "Receiver", row => row.Target.Id)
            .Text("use", "Use", row => row.Target.Occupancy.Use)
            .Level("outside", "Leq outside", row => row.Outside)
            .Level("reduction_low", "Reduction, least", row => row.Reduction.Low, "dB")
            .Level("reduction_high", "Reduction, most", row => row.Reduction.High, "dB")
            .Level("inside_low", "Leq inside, lowest", row => row.InsideLow)
            .Level("inside_high", "Leq inside, highest", row => row.InsideHigh)
            .Level("criterion_low", "Criterion, from", row => row.CriterionLow)
            .Level("criterion_high", "Criterion, to", row => row.CriterionHigh)
            .Text("status", "Status", row => row.Verdict.Text())
            .Text("period", "Period", row => row.Rule.Period)
            .Text("kind", "Kind", row => row.Target.Kind)
            .Text("address", "Address", row => row.Target.Address)
            .Build(Rows(run));

    private static IEnumerable<Row> Rows(OutputContext run)
    {
        var rules = run.Study.Rules.Any(rule => rule.Reduction is not null)
            ? run.Study.Rules
            : CriteriaReader.BuiltInSet("indoors", run.Study).Rules;
        return from phase in run.Calculation.Phases
            from assessment in run.Calculation.ReceiverAssessments.Concat(run.Calculation.BuildingAssessments)
            from rule in rules.Where(rule => rule.Measure == Measure.Leq)
            let row = RowFor(assessment, phase, rule)
            where row is not null
            select row;
    }

    /// <summary>Null where nobody is indoors, or there is no level, no reduction or no fixed criterion.</summary>
    private static Row? RowFor(TargetAssessment assessment, Phase phase, Rule rule)
    {
        var occupancy = assessment.Target.Occupancy;
        if (occupancy.IsEmpty || rule.Reduction is null || assessment.In(phase)?.Noise?.Leq is not { } outside)
            return null;
        var reduction = Rule.Find(rule.Reduction, occupancy).Figure;
        var criterion = Rule.Find(rule.Table, occupancy).Figure;
        if (reduction is null || criterion is null || criterion.IsOverAmbient)
            return null;
        return new Row(assessment.Target, phase, rule, outside, reduction, criterion);
    }

    private sealed record Row(
        AssessmentTarget Target,
        Phase Phase,
        Rule Rule,
        double Outside,
        LimitValue Reduction,
        LimitValue Criterion
    )
    {
        public double InsideLow => Outside - Reduction.High;

        public double InsideHigh => Outside - Reduction.Low;

        public double CriterionLow => Criterion.Low + Rule.Allowance;

        public double CriterionHigh => Criterion.High + Rule.Allowance;

        public Verdict Verdict => Rule.IsOver(InsideHigh, CriterionHigh) ? Verdict.Exceeds : Verdict.Complies;
    }
}
