using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Report;

/// <summary>The report's chapter on the predicted vibration.</summary>
internal sealed class VibrationChapter(OutputContext run, ResultSummary summary, ReportBuilder report, float chartWidth)
{
    private const int MaxDistanceRows = 60;

    public void Write()
    {
        report.Chapter("Predicted vibration");
        report.Say(summary.Vibration());
        var tables = new PredictionTables(run, summary, report, isNoise: false);
        tables.WriteLevels();
        WriteDistances();
        tables.WriteLimits();
    }

    private void WriteDistances()
    {
        if (new VibrationChart(run).Draw(chartWidth) is not { } chart)
            return;
        report.Say(
            $"{report.NextChart} shows how the vibration of the strongest machines fades with distance,",
            $"and {report.NextTable} how far off each machine's falls to a limit."
        );
        report.Chart("PPV against distance, with the limits", chart);

        var all = DistanceTable.Build(run).Pick("machine", "limit", "distance", "fta_distance", "caltrans_distance");
        var distinct = all with { Rows = [.. all.Rows.DistinctBy(row => string.Join('\n', row))] };
        report.Table("Distance at which PPV falls to each limit", distinct, "distances.csv", MaxDistanceRows);
        string nearest = run.Study.Units.Show(Length.FromMetres(LawRange.MinDistance));
        report.Note($"A distance under {nearest} is {LawRange.Mark}.");
    }
}
