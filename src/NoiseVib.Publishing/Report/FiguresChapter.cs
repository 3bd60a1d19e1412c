using NoiseVib.Publishing.Documents;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Report;

/// <summary>The report's list of figures, and the figures themselves.</summary>
internal sealed class FiguresChapter(OutputContext run, ReportBuilder report)
{
    /// <summary>A sentence that points to the figure of a name; empty if there is no such figure.</summary>
    public static string Reference(OutputContext run, string name)
    {
        var figures = FigureSet.Of(run).Pages.Select(each => each.Sheet.Figure);
        return figures.FirstOrDefault(figure => figure.Name == name) is { } found ? $"See Figure {found.Number}." : "";
    }

    public void Write()
    {
        var pages = FigureSet.Of(run).Pages;
        var units = run.Study.Units;
        report.Chapter("Figures");
        report.Say(
            "The figures follow, each on a page of its own.",
            $"Their scales are true on {run.Project.Figures.Paper.Name} paper printed at 100%."
        );
        var list = new TableBuilder<Sheet>(units)
            .Text("figure", "Figure", sheet => $"Figure\u00a0{sheet.Figure.Number}")
            .Text("title", "Title", sheet => sheet.Figure.Title)
            .Text("scale", "Scale", sheet => Scales.Name(sheet.View.Scale, units))
            .Number("sheets", "Sheets", sheet => sheet.Views.Count > 1 ? sheet.Views.Count : null)
            .Build(pages.Select(each => each.Sheet).Where(sheet => sheet.Index == 0));
        report.Table("Figures", list);
        report.Parts.AddRange(pages.Select(each => new FullPageFigure(each.Sheet.Caption, each.Page)));
    }
}
