using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;

namespace NoiseVib.Publishing.Report;

/// <summary>The report's chapter on the predicted noise.</summary>
internal sealed class NoiseChapter(OutputContext run, ResultSummary summary, ReportBuilder report, float chartWidth)
{
    private const int MaxChartedPlaces = 4;

    public void Write()
    {
        report.Chapter("Predicted noise");
        report.Say(summary.Noise(), Boundary());
        var tables = new PredictionTables(run, summary, report, isNoise: true);
        tables.WriteLevels();
        WriteChart();
        WriteRooms();
        tables.WriteLimits();
    }

    private string Boundary()
    {
        var loudest = run.Calculation.Boundary.Where(point => point.Noise is not null).MaxBy(point => point.Noise?.Leq);
        return loudest is { Noise: { } noise } && double.IsFinite(noise.Leq)
            ? $"On the site's boundary the highest Leq is {noise.Leq:0} dBA, in phase {loudest.Phase.Name}."
            : "";
    }

    private void WriteChart()
    {
        bool isOfBuildings = summary.Buildings.Any(row => row.HasNoise);
        string kind = isOfBuildings ? "buildings" : "receivers";
        var rows = isOfBuildings ? summary.Buildings : summary.Receivers;
        var loudestFirst = rows.Where(row => row.HasNoise).OrderByDescending(row => row.Leq).Select(row => row.Place);
        var places = LabelSelector.First(loudestFirst, place => place.Target.Geometry, MaxChartedPlaces);

        var charts = new NoiseCharts(run, chartWidth, places);
        if (charts.ByDate() is { } byDate)
        {
            var undated = run.Calculation.Phases.Where(phase => phase.HasNoise && !phase.Schedule.IsDated).ToList();
            report.Say(
                $"{report.NextChart} follows the loudest {kind} through the whole job,",
                "with phases that overlap added together. Of close neighbours it shows only the loudest.",
                undated.Count > 0 ? $"It leaves out {Wording.Names(undated)}, for want of dates." : ""
            );
            report.Chart($"Noise against date at the loudest {kind}", byDate);
        }
        else if (charts.ByPhase() is { } byPhase)
        {
            report.Say(
                $"The phases have no dates, so {report.NextChart} follows the loudest {kind} from phase to phase.",
                "Of close neighbours it shows only the loudest."
            );
            report.Chart($"Noise in each phase at the loudest {kind}", byPhase);
        }
    }

    private void WriteRooms()
    {
        if (run.Study.Rooms.Count == 0 || RoomTable.Build(run) is not { Rows.Count: > 0 } rooms)
            return;
        report.Table(
            "Noise inside the described rooms",
            rooms.Pick(
                "phase",
                "room",
                "outside",
                "inside",
                "lf_inside",
                "tones_hz",
                "disturbs_sleep",
                "status",
                "note"
            )
        );
    }
}
