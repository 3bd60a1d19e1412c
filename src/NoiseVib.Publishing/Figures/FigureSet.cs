using System.Runtime.CompilerServices;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Output;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Figures;

/// <summary>All the figures of a run, drawn once for <c>figures/</c> and for the report.</summary>
internal sealed class FigureSet
{
    private static readonly ConditionalWeakTable<OutputContext, FigureSet> ByRun = [];

    private readonly Memo memo = new();
    private readonly OutputContext run;

    private FigureSet(OutputContext run) => this.run = run;

    public MapContext Context => memo.Get(CreateContext);

    public IReadOnlyList<(Sheet Sheet, Page Page)> Pages => memo.Get(Draw);

    public static FigureSet Of(OutputContext run) => ByRun.GetValue(run, _ => new FigureSet(run));

    /// <summary>Draws the figures, and gives the jobs that write their files.</summary>
    public List<Action> Jobs()
    {
        string[] extensions = run.Project.Figures.Svg ? [".png", ".pdf", ".svg"] : [".png", ".pdf"];
        var jobs = new List<Action>();
        foreach (string extension in extensions)
        {
            foreach (var (sheet, page) in Pages)
                jobs.Add(() => page.Save(run.Folder.Stage($"figures/{sheet.Name}{extension}")));
        }
        return jobs;
    }

    private MapContext CreateContext() =>
        new(run.Project, new TileStore(run.Folder.Cache(TileStore.FolderName), run.IsOnline, run.Project.Notes));

    private (Sheet, Page)[] Draw()
    {
        ComputeResults();
        WarnOfMissingLetters();
        return run.Calculation.Step("figures", DrawSheets);
    }

    /// <summary>Each of these results is a step of its own that uses all the threads, so they come first.</summary>
    private void ComputeResults()
    {
        var calculation = run.Calculation;
        _ = run.Contours;
        _ = calculation.Receivers;
        _ = calculation.Grid.Coverage;
        foreach (var comparison in calculation.Comparisons)
        {
            _ = comparison.Rasters;
            _ = comparison.Receivers;
            _ = comparison.After.Receivers;
        }
        if (run.Study.Grid.IsDraft)
            return;
        _ = calculation.BuildingAssessments;
        _ = calculation.Findings;
        _ = calculation.Monitors;
        _ = calculation.Survey;
        _ = calculation.Notification;
    }

    private void WarnOfMissingLetters()
    {
        var study = run.Study;
        var phaseNames = study.Phases.Select(phase => phase.Name);
        var receiverNames = study.Receivers.Select(receiver => receiver.Id);
        string missing = Fonts.Missing(string.Concat([study.Name, .. phaseNames, .. receiverNames]));
        if (missing.Length == 0)
            return;
        run.Project.Notes.Warn(
            $"No font on this machine has the letters \"{missing}\", so figures show boxes for them. "
                + "Install one that does, such as Noto Sans."
        );
    }

    private (Sheet, Page)[] DrawSheets(Workers workers)
    {
        var layout = new SheetLayout(Context);
        List<Sheet> SheetsOf((int Index, PlannedFigure Plan) each) =>
            layout.SheetsOf(each.Plan.Create() with { Name = each.Plan.Name, Number = each.Index + 1 });

        // Figures are numbered before any is left out, so that a run of one phase numbers them as a whole run does.
        var numbered = new FigurePlan(run, Context).All().Index();
        var wanted = numbered.Where(each => each.Item.Phases.All(run.Calculation.Phases.Contains)).ToList();
        var sheets = (workers with { Progress = null }).Map(wanted, each => SheetsOf(each));
        return workers.Map([.. sheets.SelectMany(ofFigure => ofFigure)], sheet => (sheet, layout.Draw(sheet)));
    }
}
