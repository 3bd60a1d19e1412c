using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;

namespace NoiseVib.Cli.Terminal;

/// <summary>The scenarios side by side, after a run's summary.</summary>
internal static class ScenarioSummary
{
    public static void Print(OutputContext run, Screen screen)
    {
        if (run.Study.Scenarios.Count == 0)
            return;
        var table = ScenarioTables
            .Summary(run)
            .Pick(
                "scenario",
                "buildings_over",
                "receivers_over",
                "days_over",
                "buildings_to_survey",
                "worse_off",
                "cost"
            );
        screen.Out.WriteLine();
        screen.Table(
            table.Rows.Prepend([
                "Scenario",
                "Buildings over",
                "Receivers over",
                "Days over",
                "To survey",
                "Worse off",
                "Cost",
            ])
        );
        foreach (var comparison in run.Calculation.Comparisons)
        {
            screen.Table(
                ScenarioTables
                    .CostNotes(comparison, run.Study.Prices)
                    .Append(ScenarioTables.WhoIsWorseOff(comparison, 5))
                    .Where(note => note.Length > 0)
                    .Select(note => new[] { $"{comparison.Scenario.Name}: {note}" })
            );
        }
    }
}
