using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Report;

/// <summary>The report's chapter on the buildings to survey before the work starts.</summary>
internal sealed class SurveyChapter(OutputContext run, ReportBuilder report)
{
    private const int MaxRows = 1000;

    public static string Summary(OutputContext run)
    {
        if (run.Study.Scene.Buildings.Count == 0)
            return "The project has no buildings, so none is listed for a survey.";
        int count = run.Calculation.Survey.Entries.Count;
        if (count == 0)
            return "No building meets the conditions for a survey before the work starts.";
        return $"{TextFormat.Count(count, "building")} should have a survey of {(count == 1 ? "its" : "their")} "
            + "condition before the work starts.";
    }

    public void Write()
    {
        bool isAnyListed = run.Calculation.Survey.Entries.Count > 0;
        var rules = Wording.SurveyRules(run.Study);
        report.Chapter("Pre-construction survey");
        report.Say(
            Summary(run),
            rules.Count > 0
                ? $"A building is listed where it is {string.Join(", or ", rules)}."
                : "No machine vibrates, and the project sets no survey distance.",
            isAnyListed ? "Distances are exact, to the nearest point of each footprint." : "",
            FiguresChapter.Reference(run, ZoneFigures.SurveyName)
        );
        if (isAnyListed)
            report.Table("Buildings to survey, most shaken first", Table(), "survey.csv", MaxRows);
    }

    /// <summary>The note marks a PPV from too near, unless the reason already does so.</summary>
    private static string[] WithoutRepeatedMark(string[] row)
    {
        string reason = row[^2];
        return reason.Contains(LawRange.Mark, StringComparison.Ordinal) ? [.. row[..^1], ""] : row;
    }

    private ResultTable Table()
    {
        var table = SurveyTable.Build(run).Pick("building", "address", "distance", "ppv", "reason", "ppv_note");
        return table with { Rows = [.. table.Rows.Select(WithoutRepeatedMark)] };
    }
}
