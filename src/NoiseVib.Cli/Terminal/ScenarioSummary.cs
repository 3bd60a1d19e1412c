using NoiseVib.Gis.Input;
using NoiseVib.Gis.Results;
using NoiseVib.Gis.Scenarios;

namespace NoiseVib.Cli.Terminal;

/// <summary>The scenarios side by side, after a run's summary.</summary>
internal static class ScenarioSummary
{
    public static void Print(Run run, Screen screen)
    {
        if (run.Study.Scenarios.Count == 0)
            return;
        var table = ScenarioTables.Summary(run).Pick("scenario", "buildings_over", "receivers_over", "days_over", "buildings_to_survey", "worse_off", "cost");
        screen.Out.WriteLine();
        screen.Table(table.Rows.Prepend(["Scenario", "Buildings over", "Receivers over", "Days over", "To survey", "Worse off", "Cost"]));
        foreach (var comparison in run.Calculation.Comparisons)
        {
            var worse = ScenarioTables.WorseOff(comparison).ConvertAll(change => change.Premises.Id + (change.Reduction < -0.05 ? $" (+{-change.Reduction:0.0} dB)" : ""));
            screen.Table(ScenarioTables.CostNotes(comparison, run.Study.Prices).Concat(worse.Count > 0 ? [$"Worse off: {Spelling.List(worse, 5)}."] : [])
                .Select(note => new[] { $"{comparison.Scenario.Name}: {note}" }));
        }
    }
}
