using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>scenario_summary.csv</c>: a row for the project as it is, and then one for each scenario.</summary>
internal static class ScenarioSummaryTable
{
    private const int MaxNamesListed = 20;

    public static ResultTable Build(OutputContext run)
    {
        var units = run.Study.Units;
        var prices = run.Study.Prices;
        bool hasCriteria = run.Study.Criteria.Count > 0;
        Row[] rows =
        [
            new(run.Calculation, null),
            .. run.Calculation.Comparisons.Select(comparison => new Row(comparison.After, comparison)),
        ];
        return new TableBuilder<Row>(units)
            .Text("scenario", "Scenario", row => row.Scenario?.Name ?? ScenarioTables.Unchanged)
            .Number("buildings_over", "Buildings over a limit", row => hasCriteria ? row.CountOver("building") : null)
            .Number("receivers_over", "Receivers over a limit", row => hasCriteria ? row.CountOver("receiver") : null)
            .Number("days_over", "Days over", row => hasCriteria ? row.DaysOver : null)
            .Number("buildings_to_survey", "Buildings to survey", row => row.Results.Survey.Entries.Count)
            .Number("worse_off", "Places worse off", row => row.WorseOff?.Count)
            .Number($"wall_area_{units.LengthUnit}2", $"Wall ({units.LengthUnit}²)", row => row.WallArea(units), "0")
            .Number("cost", "Cost at your prices", row => row.Cost(prices), "0")
            .Number("site_reduction_db", "Off the site level (dB)", row => row.Comparison?.SiteReduction, "0.00")
            .Number("illustrative_cost", "Cost as illustrated in 1982", row => row.IllustrativeCost(prices), "0")
            .Text("worse_off_places", "Who is worse off", row => row.WorseOffNames)
            .Text("note", "Note", row => row.Note(prices))
            .Build(rows);
    }

    /// <summary>The project's own row has no comparison.</summary>
    private sealed record Row(Calculation Results, ScenarioComparison? Comparison)
    {
        public Scenario? Scenario => Comparison?.Scenario;

        public double? DaysOver => Results.Exceedances.Count == 0 ? 0 : TargetAssessment.DaysOf(Results.Exceedances);

        public List<LevelChange>? WorseOff => Comparison is null ? null : ScenarioTables.WorseOff(Comparison);

        public string WorseOffNames =>
            WorseOff is { } changes ? TextFormat.List(changes.Select(change => change.Target.Id), MaxNamesListed) : "";

        public int CountOver(string targetKind) =>
            Results
                .Exceedances.Where(finding => finding.Target.Kind == targetKind)
                .DistinctBy(finding => finding.Target.Id)
                .Count();

        public double? WallArea(UnitSystem units) =>
            Scenario is { Walls.Count: > 0 } ? Scenario.WallArea / Math.Pow(units.MetresPerUnit, 2) : null;

        public double? Cost(Prices prices) => Scenario is null ? null : prices.CostOf(Scenario);

        public double? IllustrativeCost(Prices prices) =>
            Comparison is { SiteReduction: >= ScenarioTables.MinCostedReduction }
                ? prices.Budget * Prices.ShareFor(Comparison.SiteReduction)
                : null;

        public string Note(Prices prices) =>
            Comparison is null ? "" : string.Join(' ', ScenarioTables.CostNotes(Comparison, prices));
    }
}
