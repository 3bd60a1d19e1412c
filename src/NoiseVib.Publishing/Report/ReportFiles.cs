using NoiseVib.Projects.Styles;
using NoiseVib.Publishing.Documents;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;

namespace NoiseVib.Publishing.Report;

/// <summary>Writes <c>report.pdf</c> and <c>report.docx</c>, in the order of a consultant's report.</summary>
internal static class ReportFiles
{
    /// <summary>Composes the report, and gives the jobs that write it.</summary>
    public static List<Action> Jobs(OutputContext run)
    {
        // The report lists the warnings, so all that can give one comes first.
        _ = FigureSet.Of(run).Pages;
        AssessmentTables.WarnOfGaps(run);
        var document = run.Calculation.Step("report", _ => Compose(run));
        var figures = document.Parts.OfType<FullPageFigure>();
        return
        [
            () => PdfDocumentWriter.Write(document, run.Folder.Stage("report.pdf")),
            () => WordWriter.Write(document, run.Folder.Stage("report.docx")),
            // The Word writer rasterises the figures from the first, so other threads help from the last.
            .. figures.Reverse().Select(Rasterise),
        ];
    }

    private static Action Rasterise(FullPageFigure figure) => () => _ = figure.Page.Png;

    private static Document Compose(OutputContext run)
    {
        // Large figures fold out of a report of ordinary size.
        var paper = run.Project.Figures.Paper.Name.StartsWith('A') ? Paper.A4 : Paper.Letter;
        var document = new Document("Construction noise and vibration report", paper)
        {
            Subject = run.Study.Name,
            Banner = run.Study.Grid.IsDraft ? SheetPanel.DraftMark : "",
        };
        var report = new ReportBuilder();
        var summary = new ResultSummary(run);
        string projectFile = Path.GetFileName(run.Project.Path);
        report.Note(
            $"Computed on {DateTime.UtcNow:d MMMM yyyy} with NoiseVib {RunRecord.Version}, from {projectFile}."
        );
        report.Parts.Add(new Contents());
        new SummaryChapter(run, summary, report).Write();
        new ActivitiesChapter(run, report).Write();
        new ReceiversChapter(run, report).Write();
        new CriteriaChapter(run.Study, report).Write();
        new MethodChapter(run, report).Write();
        new NoiseChapter(run, summary, report, document.TextWidth).Write();
        new VibrationChapter(run, summary, report, document.TextWidth).Write();
        new MitigationChapter(run, report).Write();
        new FiguresChapter(run, report).Write();
        new SurveyChapter(run, report).Write();
        new NotificationChapter(run, report).Write();
        new MonitoringChapter(run, report).Write();
        new AssumptionsChapter(run, report).Write();
        return document with { Parts = report.Parts };
    }
}
