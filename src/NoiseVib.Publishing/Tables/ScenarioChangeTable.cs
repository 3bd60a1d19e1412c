using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;

namespace NoiseVib.Publishing.Tables;

/// <summary>
/// <c>scenarios.csv</c> (receivers) and <c>scenario_buildings.csv</c>: the levels before and after each scenario.
/// </summary>
internal static class ScenarioChangeTable
{
    public static ResultTable ForReceivers(OutputContext run) =>
        Start(run.Study)
            .Text("receiver", "Receiver", row => row.Change.Target.Id)
            .BeforeAndAfter(run.Study)
            .Build(Rows(run, comparison => comparison.Receivers));

    public static ResultTable ForBuildings(OutputContext run) =>
        Start(run.Study)
            .Text("building", "Building", row => row.Change.Target.Id)
            .Text("address", "Address", row => row.Change.Target.Address)
            .BeforeAndAfter(run.Study)
            .Build(Rows(run, comparison => comparison.Buildings));

    private static IEnumerable<Row> Rows(OutputContext run, Func<ScenarioComparison, IEnumerable<LevelChange>> pick) =>
        from comparison in run.Calculation.Comparisons
        from change in pick(comparison)
        select new Row(comparison.Scenario, change);

    private static TableBuilder<Row> Start(Study study) =>
        new TableBuilder<Row>(study.Units)
            .Text("scenario", "Scenario", row => row.Scenario.Name)
            .Text("phase", "Phase", row => row.Change.Phase.Name);

    private static TableBuilder<Row> BeforeAndAfter(this TableBuilder<Row> table, Study study) =>
        table
            .Level("leq_before", "Leq before", row => row.Change.LevelsBefore?.Noise?.Leq)
            .Level("leq_after", "Leq after", row => row.Change.LevelsAfter?.Noise?.Leq)
            .Number("reduction_db", "Reduction (dB)", row => row.Change.Reduction, "0.00")
            .Level("lmax_before", "Lmax before", row => row.Change.LevelsBefore?.Noise?.Lmax)
            .Level("lmax_after", "Lmax after", row => row.Change.LevelsAfter?.Noise?.Lmax)
            .Ppv("ppv_before", "PPV before", row => row.Change.LevelsBefore?.Vibration?.Ppv)
            .Ppv("ppv_after", "PPV after", row => row.Change.LevelsAfter?.Vibration?.Ppv)
            .Text("status_before", "Status before", row => row.Status(row.Change.Before, study))
            .Text("status_after", "Status after", row => row.Status(row.Change.After, study))
            .Number("days_over_before", "Days over, before", row => row.DaysOver(row.Change.Before))
            .Number("days_over_after", "Days over, after", row => row.DaysOver(row.Change.After))
            .Flag("worse_off", "Worse off", row => row.Change.IsWorse)
            .Text("what_rose", "What rose", row => row.Change.WhatRose)
            .PpvNote(row => row.IsOutOfRange);

    private sealed record Row(Scenario Scenario, LevelChange Change)
    {
        public bool IsOutOfRange =>
            Change.LevelsBefore?.Vibration?.IsOutOfRange == true || Change.LevelsAfter?.Vibration?.IsOutOfRange == true;

        public string Status(TargetAssessment assessment, Study study) =>
            (study.Criteria.Count == 0 ? Verdict.NotAssessed : assessment.VerdictIn(Change.Phase)).Text();

        public double? DaysOver(TargetAssessment assessment) =>
            TargetAssessment.DaysOf(assessment.FindingsIn(Change.Phase));
    }
}
