using NoiseVib.Calculations;
using NoiseVib.Gis.Export;
using NoiseVib.Mitigation;
using NoiseVib.Publishing.Output;
using NoiseVib.Schedules;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Tables;

/// <summary>
/// <c>specification.csv</c>: what a contract should require of each machine. The project's machines come first, with
/// no scenario named, and then each scenario's.
/// </summary>
internal static class SpecificationTable
{
    public static ResultTable Build(OutputContext run) =>
        new TableBuilder<Row>(run.Study.Units)
            .Text("scenario", "Scenario", row => row.ScenarioName)
            .Text("phase", "Phase", row => row.Terms.Phase.Name)
            .Text("machine", "Machine", row => row.Terms.Machine.Name)
            .Level("emission_limit_50ft", "Emission limit at 50 ft", row => row.Terms.Emission?.Level)
            .Text("emission_basis", "Basis of the emission limit", row => row.Terms.Emission?.Basis)
            .Number("minutes_per_hour", "Minutes an hour at full power", row => 60 * row.Terms.Machine.Usage, "0.#")
            .Length("setback", "Setback", row => row.Terms.Setback)
            .Ppv("setback_limit", "To keep under", row => row.Terms.Vibration?.Limit)
            .Text("setback_basis", "Basis of the setback", row => row.Terms.Vibration?.Basis)
            .Text("hours", "Permitted hours", row => PhaseTable.Hours(row.Schedule))
            .PpvNote(row => row.Terms.Setback is { } setback && LawRange.IsTooNear(setback.Metres))
            .Text("schedule", "Dates and hours", row => row.Schedule.IsDated ? row.Schedule.ToString() : "")
            .Number("hours_per_day", "Most hours a day", row => row.Terms.Machine.HoursPerDay, "0.##")
            .Build([
                .. Rows("", run.Calculation),
                .. run.Calculation.Comparisons.SelectMany(each => Rows(each.Scenario.Name, each.After)),
            ]);

    private static IEnumerable<Row> Rows(string scenarioName, Calculation results) =>
        Specification.Compute(results.Study, results.Phases).Select(terms => new Row(scenarioName, terms));

    private sealed record Row(string ScenarioName, Specification Terms)
    {
        public Schedule Schedule => Terms.Machine.Schedule;
    }
}
