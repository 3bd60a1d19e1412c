using NoiseVib.Cli.Terminal;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;

namespace NoiseVib.Cli.Summaries;

/// <summary>The scenarios side by side, after a run's summary.</summary>
internal static class ScenarioSummary
{
    private const int MaxPlacesListed = 5;

    private static readonly (string Name, string Heading)[] Columns =
    [
        ("scenario", "Scenario"),
        ("buildings_over", "Buildings over"),
        ("receivers_over", "Receivers over"),
        ("days_over", "Days over"),
        ("buildings_to_survey", "To survey"),
        ("worse_off", "Worse off"),
        ("cost", "Cost"),
    ];

    public static void Print(OutputContext run, Screen screen)
    {
        if (run.Study.Scenarios.Count == 0)
            return;
        var table = ScenarioTables.Summary(run).Pick([.. Columns.Select(column => column.Name)]);
        screen.Out.WriteLine();
        screen.Table(table.Rows.Prepend([.. Columns.Select(column => column.Heading)]));
        foreach (var comparison in run.Calculation.Comparisons)
        {
            var notes = ScenarioTables
                .CostNotes(comparison, run.Study.Prices)
                .Append(ScenarioTables.WhoIsWorseOff(comparison, MaxPlacesListed));
            screen.Lines(notes.Where(note => note.Length > 0).Select(note => $"{comparison.Scenario.Name}: {note}"));
        }
    }
}
