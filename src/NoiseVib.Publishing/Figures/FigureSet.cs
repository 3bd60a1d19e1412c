using System.Runtime.CompilerServices;
using NoiseVib.Equipment;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Figures;

/// <summary>All the figures of a run, drawn once for <c>figures/</c> and for the report.</summary>
internal sealed class FigureSet
{
    private readonly Memo memo = new();
    private static readonly ConditionalWeakTable<OutputContext, FigureSet> Made = [];

    private readonly OutputContext run;

    private FigureSet(OutputContext run) => this.run = run;

    public MapContext Context =>
        memo.Get<MapContext>(() =>
            new(run.Project, new TileStore(run.Folder.Cache(TileStore.FolderName), run.IsOnline, run.Project.Notes))
        );

    public IReadOnlyList<(Sheet Sheet, Page Page)> Pages =>
        memo.Get<IReadOnlyList<(Sheet Sheet, Page Page)>>(() => Draw());

    public static FigureSet Of(OutputContext run) => Made.GetValue(run, _ => new FigureSet(run));

    /// <summary>Draws the figures, and gives the jobs that write their files.</summary>
    public List<Action> Jobs()
    {
        string[] extensions = run.Project.Figures.Svg ? [".png", ".pdf", ".svg"] : [".png", ".pdf"];
        return
        [
            .. extensions.SelectMany(extension =>
                Pages.Select(
                    Action (each) => () => each.Page.Save(run.Folder.Stage($"figures/{each.Sheet.Name}{extension}"))
                )
            ),
        ];
    }

    private (Sheet, Page)[] Draw()
    {
        // These are steps of their own, with all the threads, so they come before the drawing.
        _ = (run.Contours, run.Calculation.Receivers, run.Calculation.Grid.Coverage);
        _ = run
            .Calculation.Comparisons.Select(comparison =>
                (comparison.Rasters, comparison.Receivers, comparison.After.Receivers)
            )
            .ToList();
        var study = run.Study;
        if (!study.Grid.IsDraft)
            _ = (
                run.Calculation.BuildingAssessments,
                run.Calculation.Findings,
                run.Calculation.Monitors,
                run.Calculation.Survey,
                run.Calculation.Notification
            );
        if (
            Fonts.Missing(
                string.Concat([
                    study.Name,
                    .. study.Phases.Select(phase => phase.Name),
                    .. study.Receivers.Select(receiver => receiver.Id),
                ])
            ) is
            { Length: > 0 } missing
        )
            run.Project.Notes.Warn(
                $"No font on this machine has the letters \"{missing}\", so figures show boxes for them. Install one that does, such as Noto Sans."
            );
        return run.Calculation.Step("figures", stepWorkers =>
        {
            var layout = new SheetLayout(Context);
            var wanted = Plan().Index().Where(each => each.Item.Phases.All(run.Calculation.Phases.Contains)).ToList();
            var sheets = (stepWorkers with { Progress = null }).Map(wanted, each =>
                layout.SheetsOf(each.Item.Make() with { Name = each.Item.Name, Number = each.Index + 1 }).ToList()
            );
            return stepWorkers.Map([.. sheets.SelectMany(each => each)], sheet => (sheet, layout.Draw(sheet)));
        });
    }

    /// <summary>Every figure of the project, with the phases that it needs, so that a run of one phase numbers its figures as a whole run does.</summary>
    private IEnumerable<(string Name, IReadOnlyList<Phase> Phases, Func<Figure> Make)> Plan()
    {
        var (study, metrics) = (run.Study, run.Project.Figures.Metrics);
        var (zones, contours, buildings) = (
            new ZoneFigures(run, Context),
            new ContourFigures(run, Context),
            new BuildingFigures(run, Context)
        );
        static bool Has(Phase phase, Metric metric) => metric.IsNoise ? phase.HasNoise : phase.HasVibration;
        bool IsAssessed(Phase phase) =>
            run
                .Calculation.BuildingAssessments.Concat(run.Calculation.ReceiverAssessments)
                .Any(place => place.FindingsIn(phase).Any());

        // A draft is for a quick look at the contours.
        bool isDraft = study.Grid.IsDraft;
        if (!isDraft)
            yield return ("site-plan", [], zones.SitePlan);
        foreach (var phase in study.Phases)
        {
            foreach (var metric in metrics.Where(metric => Has(phase, metric)))
                yield return (
                    $"{run.Names[phase.Name]}-{(metric.IsNoise ? "noise" : "vibration")}-{metric.Name}",
                    [phase],
                    () => contours.Of(phase, metric)
                );
            if (isDraft)
                continue;
            if (IsAssessed(phase))
                yield return ($"{run.Names[phase.Name]}-exceedances", [phase], () => buildings.Exceedances([phase]));
            else if (
                study.Criteria.Count == 0
                && run.Calculation.BuildingAssessments.Any(building => building.In(phase)?.Noise is not null)
            )
                yield return ($"{run.Names[phase.Name]}-buildings", [phase], () => buildings.Levels(phase));
        }
        if (isDraft)
            yield break;
        foreach (var metric in metrics)
        {
            if (study.Phases.Where(phase => Has(phase, metric)).ToList() is { Count: > 1 } phases)
                yield return ($"worst-of-all-phases-{metric.Name}", phases, () => contours.Worst(phases, metric));
        }
        if (study.Phases.Where(IsAssessed).ToList() is { Count: > 1 } assessed)
            yield return ("worst-of-all-phases-limits", assessed, () => buildings.Exceedances(assessed));
        if (!run.Calculation.Survey.Zone.Value.IsEmpty)
            yield return ("survey-zone", [], zones.Survey);
        yield return ("notification-zone", [], zones.Notification);
        foreach (var figure in ScenarioFigures.Plan(run, Context))
            yield return figure;
    }
}
