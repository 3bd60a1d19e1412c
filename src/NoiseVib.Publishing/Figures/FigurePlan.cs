using NoiseVib.Calculations;
using NoiseVib.Equipment;
using NoiseVib.Publishing.Layers;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;

namespace NoiseVib.Publishing.Figures;

/// <summary>A figure that is not yet made: its file's name, and the phases whose results it needs.</summary>
internal sealed record PlannedFigure(string Name, IReadOnlyList<Phase> Phases, Func<Figure> Create);

/// <summary>Decides which figures a project has, and in what order.</summary>
internal sealed class FigurePlan(OutputContext run, MapContext mapContext)
{
    private readonly Study study = run.Study;
    private readonly Calculation calculation = run.Calculation;
    private readonly IReadOnlyList<Metric> metrics = run.Project.Figures.Metrics;
    private readonly ContourFigures contours = new(run, mapContext);

    public List<PlannedFigure> All()
    {
        // A draft is for a quick look at the contours.
        if (study.Grid.IsDraft)
            return [.. study.Phases.SelectMany(ContourMaps)];
        return
        [
            new("site-plan", [], new SitePlanFigure(mapContext).Create),
            .. study.Phases.SelectMany(phase => ContourMaps(phase).Concat(BuildingMaps(phase))),
            .. WorstOfAllPhases(),
            .. ZoneMaps(),
            .. calculation.Comparisons.SelectMany(each => study.Phases.SelectMany(phase => ScenarioMaps(each, phase))),
        ];
    }

    private static bool Has(Phase phase, Metric metric) => metric.IsNoise ? phase.HasNoise : phase.HasVibration;

    private IEnumerable<PlannedFigure> ContourMaps(Phase phase)
    {
        foreach (var metric in metrics.Where(metric => Has(phase, metric)))
        {
            string name = $"{run.Names[phase.Name]}-{(metric.IsNoise ? "noise" : "vibration")}-{metric.Name}";
            yield return new(name, [phase], () => contours.ForPhase(phase, metric));
        }
    }

    private IEnumerable<PlannedFigure> BuildingMaps(Phase phase)
    {
        string stem = run.Names[phase.Name];
        if (IsAssessed(phase))
            yield return new($"{stem}-exceedances", [phase], () => ExceedanceFigure.Create(run, mapContext, [phase]));
        else if (study.Criteria.Count == 0 && HasNoiseAtBuildings(phase))
            yield return new($"{stem}-buildings", [phase], new BuildingNoiseFigure(run, mapContext, phase).Create);
    }

    private IEnumerable<PlannedFigure> WorstOfAllPhases()
    {
        const string Stem = "worst-of-all-phases";
        foreach (var metric in metrics)
        {
            var phases = study.Phases.Where(phase => Has(phase, metric)).ToList();
            if (phases.Count > 1)
                yield return new($"{Stem}-{metric.Name}", phases, () => contours.ForWorst(phases, metric));
        }
        var assessed = study.Phases.Where(IsAssessed).ToList();
        if (assessed.Count > 1)
            yield return new($"{Stem}-limits", assessed, () => ExceedanceFigure.Create(run, mapContext, assessed));
    }

    private IEnumerable<PlannedFigure> ZoneMaps()
    {
        var zones = new ZoneFigures(run, mapContext);
        if (!calculation.Survey.Zone.Value.IsEmpty)
            yield return new(ZoneFigures.SurveyName, [], zones.Survey);
        yield return new(ZoneFigures.NotificationName, [], zones.Notification);
    }

    /// <summary>Maps of the first noise metric and the first vibration metric, if the scenario changes them.</summary>
    private IEnumerable<PlannedFigure> ScenarioMaps(ScenarioComparison comparison, Phase phase)
    {
        string stem = $"{run.Names[phase.Name]}-scenario-{DifferenceFiles.Names(study)[comparison.Scenario.Name]}";
        var changed = metrics
            .Where(metric => metric.IsNoise ? comparison.ChangesNoise(phase) : comparison.ChangesVibration(phase))
            .DistinctBy(metric => metric.IsNoise);
        foreach (var metric in changed)
        {
            var figures = new ScenarioFigures(contours, mapContext, comparison, phase, metric);
            yield return new($"{stem}-{metric.Name}", [phase], figures.WithScenario);
            if (metric.IsNoise)
                yield return new($"{stem}-{metric.Name}-difference", [phase], figures.Difference);
        }
    }

    private bool IsAssessed(Phase phase) =>
        calculation
            .BuildingAssessments.Concat(calculation.ReceiverAssessments)
            .Any(each => each.FindingsIn(phase).Any());

    private bool HasNoiseAtBuildings(Phase phase) =>
        calculation.BuildingAssessments.Any(building => building.In(phase)?.Noise is not null);
}
