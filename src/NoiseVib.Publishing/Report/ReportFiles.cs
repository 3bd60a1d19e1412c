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
        var figureSet = FigureSet.Of(run);
        // The report lists the warnings, so all that can give one comes first.
        _ = figureSet.Pages;
        AssessmentTables.WarnOfGaps(run);
        var document = run.Calculation.Step("report", _ => Compose(run, figureSet));
        return
        [
            () => PdfDocumentWriter.Write(document, run.Folder.Stage("report.pdf")),
            () => WordWriter.Write(document, run.Folder.Stage("report.docx")),
            // Word's file asks for these from the first, so other threads begin at the last.
            .. document.Parts.OfType<FullPageFigure>().Reverse().Select(Action (plate) => () => _ = plate.Page.Png),
        ];
    }

    private static Document Compose(OutputContext run, FigureSet figureSet)
    {
        // Large figures fold out of a report of ordinary size.
        var paper = run.Project.Figures.Paper.Name.StartsWith('A') ? Paper.A4 : Paper.Letter;
        var document = new Document("Construction noise and vibration report", paper)
        {
            Subject = run.Study.Name,
            Banner = run.Study.Grid.IsDraft ? SheetLayout.DraftMark : "",
        };
        var (text, summary) = (new ReportBuilder(), new ResultSummary(run));
        var (opening, predictions, closing) = (
            new OpeningChapters(run, summary, text),
            new PredictionChapters(run, summary, text, new(run, document.TextWidth)),
            new ClosingChapters(run, figureSet, text)
        );
        text.Note(
            $"Computed on {DateTime.UtcNow:d MMMM yyyy} with NoiseVib {RunRecord.Version}, from {Path.GetFileName(run.Project.Path)}."
        );
        text.Parts.Add(new Contents());
        opening.Summary();
        opening.Activities();
        opening.Receivers();
        opening.Criteria();
        opening.Method();
        predictions.Noise();
        predictions.Vibration();
        new MitigationChapter(run, text).Write();
        closing.Figures();
        closing.Survey();
        closing.Notification();
        closing.Monitoring();
        closing.Record();
        return document with { Parts = text.Parts };
    }
}
