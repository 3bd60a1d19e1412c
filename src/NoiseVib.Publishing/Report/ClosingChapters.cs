using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Documents;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Report;

/// <summary>The figures, what is to be done before and during the work, and the record of the run.</summary>
internal sealed class ClosingChapters(OutputContext run, FigureSet figureSet, ReportBuilder text)
{
    private const int MostSurveyRows = 1000,
        MostNotificationRows = 200;

    private readonly Study study = run.Study;
    private readonly UnitSystem units = run.Study.Units;

    public static string SurveyCount(OutputContext run) =>
        run.Study.Scene.Buildings.Count == 0 ? "The project has no buildings, so none is listed for a survey."
        : run.Calculation.Survey.Entries.Count is > 0 and var count
            ? $"{TextFormat.Count(count, "building")} should have a survey of {(count == 1 ? "its" : "their")} condition before the work starts."
        : "No building meets the conditions for a survey before the work starts.";

    public static string NotificationCount(OutputContext run)
    {
        var entries = run.Calculation.Notification.Entries;
        int byHand = entries.Count(entry => !entry.Addressee.HasAddress);
        string loud = run.Study.Notification.Above is { } above
            ? $", and to those further off whose Leq reaches {above:0.#} dBA"
            : "";
        return $"Notice goes to all within {NotificationBuffer.Describe(run.Study)}{loud}. "
            + (
                entries.Count == 0
                    ? "The project's data has no address or occupied building there."
                    : $"The list has {TextFormat.Count(entries.Count, "entry", "entries")}"
                        + (
                            byHand == 0 ? "."
                            : byHand == entries.Count ? ", with no address, to be reached by hand."
                            : $", {byHand:N0} of them with no address, to be reached by hand."
                        )
            );
    }

    public void Figures()
    {
        text.Chapter("Figures");
        text.Say(
            $"The figures follow, each on a page of its own. Their scales are true on {run.Project.Figures.Paper.Name} paper printed at 100%."
        );
        text.Table(
            "Figures",
            new TableBuilder<Sheet>(units)
                .Text("figure", "Figure", sheet => $"Figure\u00a0{sheet.Figure.Number}")
                .Text("title", "Title", sheet => sheet.Figure.Title)
                .Text("scale", "Scale", sheet => Scales.Name(sheet.View.Scale, units))
                .Number("sheets", "Sheets", sheet => sheet.Views.Count > 1 ? sheet.Views.Count : null)
                .Of(figureSet.Pages.Select(each => each.Sheet).Where(sheet => sheet.Index == 0))
        );
        text.Parts.AddRange(figureSet.Pages.Select(each => new FullPageFigure(each.Sheet.Caption, each.Page)));
    }

    public void Survey()
    {
        text.Chapter("Pre-construction survey");
        var entries = run.Calculation.Survey.Entries;
        text.Say(
            SurveyCount(run),
            ZoneFigures.SurveyRules(study) is [_, ..] rules
                ? $"A building is listed where it is {string.Join(", or ", rules)}."
                : "No machine vibrates, and the project sets no survey distance.",
            entries.Count > 0 ? "Distances are exact, to the nearest point of each footprint." : "",
            See("survey-zone")
        );
        if (entries.Count > 0)
            text.Table("Buildings to survey, most shaken first", SurveyColumns(), "survey.csv", MostSurveyRows);
    }

    public void Notification()
    {
        text.Chapter("Notification");
        text.Say(NotificationCount(run), See("notification-zone"));
        foreach (var work in study.Phases.Select(phase => NightWork.Of(study, phase)).OfType<NightWork>())
        {
            text.Say(
                $"Phase {work.Phase.Name} works at night ({work.HoursText})"
                    + (
                        work.Nights.Count > 0
                            ? $" on {TextFormat.Count(work.Nights.Count, "day")}, from {work.First:d MMMM yyyy} to {work.Last:d MMMM yyyy}."
                            : "; it has no dates."
                    )
            );
        }
        if (NotificationTable.Build(run) is { Rows.Count: > 0 } table)
            text.Table(
                "Those to notify, nearest first",
                table.Pick("id", "address", "distance", "use"),
                "notification.csv",
                MostNotificationRows
            );
    }

    public void Monitoring()
    {
        text.Chapter("Vibration monitoring");
        var monitors = run.Calculation.Monitors;
        if (monitors.Count == 0)
        {
            text.Say(
                "No monitor is proposed: "
                    + (
                        !study.Phases.Any(phase => phase.HasVibration) ? "no machine vibrates."
                        : study.Scene.Buildings.Count == 0 ? "the project has no buildings."
                        : study.Monitors.Count == 0 ? "the project asks for none."
                        : "no building comes near its limit."
                    )
            );
            return;
        }
        int over = monitors.Count(monitor => monitor.Ppv.MetresPerSecond > monitor.Stop.MetresPerSecond);
        text.Say(
            $"{text.NextTable} proposes {TextFormat.Count(monitors.Count, "monitor")}, at the buildings whose vibration is highest against their limits"
                + (monitors.Count > 1 ? $", at least {units.Show(study.Monitors.Spacing)} apart." : "."),
            "At the alert level the method of work should be reviewed; at the stop level work should stop and the building be inspected.",
            over > 0
                ? $"At {over:N0} of them (in bold) the prediction is already over the stop level, "
                    + "so the work as planned can be expected to reach it."
                : "Every prediction is within its stop level.",
            Unwatched(),
            See("survey-zone")
        );
        text.Table(
            "Proposed monitors",
            MonitorTable
                .Build(run)
                .Pick(
                    "monitor",
                    "building",
                    "address",
                    "ppv",
                    "alert",
                    "stop",
                    "phase",
                    "machine",
                    "criterion",
                    "ppv_note"
                ),
            isMarked: i => monitors[i].Ppv.MetresPerSecond > monitors[i].Stop.MetresPerSecond
        );
    }

    public void Record()
    {
        var notes = run.Project.Notes;
        text.Chapter("Assumptions, warnings and inputs");
        text.Section("Assumptions");
        text.List(notes.Notices);
        var assumed = AssumptionTable.Build(run);
        // The rest of that table stands elsewhere in the report.
        text.Table(
            "Rules in force",
            assumed with
            {
                Rows = [.. assumed.Rows.Where(row => row[0] is "Buildings" or "Schedule")],
            }
        );
        text.Section("Warnings");
        text.Say(notes.Warnings.Count == 0 ? "The run gave no warning." : "");
        text.List(notes.Warnings);
        text.Section("Inputs");
        text.Say(
            $"NoiseVib {RunRecord.Version} read the files of {text.NextTable}. A file with the same SHA-256 hash is the same file."
        );
        text.Table(
            "Input files",
            new TableBuilder<(string File, string Hash)>(units)
                .Text("file", "File", input => Path.GetFileName(input.File))
                .Text("sha256", "SHA-256", input => input.Hash)
                .Of(RunRecord.Inputs(run.Project)),
            "run.json",
            100
        );
    }

    /// <summary>A PPV from too near is marked in the note, unless its reason already does so.</summary>
    private ResultTable SurveyColumns()
    {
        static string[] MarkedOnce(string[] row) =>
            row[^2].Contains(LawRange.Mark, StringComparison.Ordinal) ? [.. row[..^1], ""] : row;
        var table = SurveyTable.Build(run).Pick("building", "address", "distance", "ppv", "reason", "ppv_note");
        return table with { Rows = [.. table.Rows.Select(MarkedOnce)] };
    }

    /// <summary>The spacing and the count can leave a building at risk with no monitor.</summary>
    private string Unwatched()
    {
        var atRisk = run
            .Calculation.Exceedances.Where(finding => finding is { Rule.IsDamage: true, Target.Kind: "building" })
            .Select(finding => finding.Target);
        var watched = run.Calculation.Monitors.Select(monitor => monitor.Building.Id);
        string[] names = [.. atRisk.ExceptBy(watched, place => place.Id).Select(Wording.Name)];
        return names.Length == 0 ? "" : $"Over a limit for damage, but with no monitor: {TextFormat.List(names, 10)}.";
    }

    private string See(string name) =>
        figureSet.Pages.Select(each => each.Sheet.Figure).FirstOrDefault(figure => figure.Name == name) is { } found
            ? $"See Figure {found.Number}."
            : "";
}
