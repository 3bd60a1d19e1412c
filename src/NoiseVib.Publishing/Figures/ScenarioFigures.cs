using NetTopologySuite.Geometries;
using NoiseVib.Calculations;
using NoiseVib.Equipment;
using NoiseVib.Gis.Contours;
using NoiseVib.Gis.Text;
using NoiseVib.Grids;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Layers;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Tables;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using SkiaSharp;

namespace NoiseVib.Publishing.Figures;

/// <summary>The maps of one metric in one phase that a scenario changes.</summary>
internal sealed class ScenarioFigures(
    ContourFigures contours,
    MapContext mapContext,
    ScenarioComparison comparison,
    Phase phase,
    Metric metric
)
{
    /// <summary>Below any real change, so that the first band takes all that is under the second.</summary>
    private const double LowestChangeDb = -150;

    /// <summary>
    /// Each contour is traced this much nearer to zero, so that a change of exactly 5 dB is not speckled between two
    /// bands.
    /// </summary>
    private const double NudgeDb = 0.005;

    private const int MaxTreatmentsListed = 4;

    /// <summary>From blue for quieter to red for louder.</summary>
    private static readonly ChangeBand[] Bands =
    [
        new(double.NegativeInfinity, "15 or more quieter", 0xff4a8fc4),
        new(-15, "10 to 15 quieter", 0xff6baad3),
        new(-10, "5 to 10 quieter", 0xff8fc2df),
        new(-5, "3 to 5 quieter", 0xffb9d9ea),
        new(-3, "1 to 3 quieter", 0xffe0eef5),
        new(-1, "Within 1", 0xffffffff),
        new(1, "1 to 3 louder", 0xfff7b799),
        new(3, "3 or more louder", 0xffd6604d),
    ];

    private Scenario Scenario => comparison.Scenario;

    private Phase ChangedPhase => Scenario.VersionOf(phase) ?? phase;

    private (Raster Before, Raster After) Rasters =>
        comparison.Rasters.First(pair => pair.After.Phase == phase.Name && pair.After.Metric == metric);

    /// <summary>The phase's map with the scenario, over the same ground and levels as the project's own.</summary>
    public Figure WithScenario()
    {
        var original = contours.ForPhase(phase, metric);
        var (before, after) = Rasters;
        var set = ContourSet.Trace(after, ContourLevels.ForRaster(comparison.Before.Study, before));
        string title = $"{original.Title}, with scenario {Scenario.Name}";
        var figure = contours.Create(set, [ChangedPhase], title, phase.Name, comparison.After);
        return figure with { Focus = original.Focus, Facts = [ScenarioFact(), .. figure.Facts] };
    }

    /// <summary>The change in noise that the scenario makes.</summary>
    public Figure Difference()
    {
        var (before, after) = Rasters;
        double[] levels =
        [
            LowestChangeDb,
            .. Bands[1..].Select(band => band.FromDb - NudgeDb * Math.Sign(band.FromDb)),
        ];
        var set = ContourSet.Trace(after with { Values = DifferenceFiles.Difference(before, after) }, levels);
        var original = contours.ForPhase(phase, metric);
        string title = $"Change in noise: {phase.Name}, with scenario {Scenario.Name}";
        return new Figure(title, original.Focus, view => DifferenceMap(set, view))
        {
            Facts = [ScenarioFact(), .. original.Facts],
            Notes = Wording.Concurrency([phase, ChangedPhase], isNoise: true, comparison.Before.Study.Combination),
        };
    }

    private (string, string) ScenarioFact()
    {
        string treatments = TextFormat.List(ScenarioTables.Treatments(Scenario, phase.Name), MaxTreatmentsListed);
        return ("Scenario", $"{Scenario.Name}: {treatments}");
    }

    private Map DifferenceMap(ContourSet set, MapView view)
    {
        var coverage = set.Raster.Grid.Coverage;
        bool isCovered = coverage.Covers(Planar.Factory.ToGeometry(view.Extent));
        var map = new Map(mapContext) { Background = null, IsHatched = !isCovered };
        AddBands(map, set, coverage);
        map.AddBuildings(phase.Scene.Buildings);
        map.AddWork(phase.Scene, ChangedPhase.Machines.Where(machine => machine.Noise is not null));

        var walls = mapContext.ToResult(Scenario.Walls.Select(wall => wall.Line));
        map.Layers.Add(new("Wall of the scenario", walls, Symbol.CasedLine(mapContext.Theme.ColourOf("survey"), 2.4f)));

        var changes = comparison.Receivers.Where(change => change.Phase.Name == phase.Name);
        map.AddReceivers("Receiver, before and after", changes.Select(LabelledReceiver));
        return map;
    }

    private void AddBands(Map map, ContourSet set, Geometry coverage)
    {
        // A map's first band is the white that the others lie on.
        map.Layers.Add(new("", [coverage], new() { Fill = SKColors.White }) { IsBand = true });
        foreach (var (i, band) in Bands.Index())
        {
            var area = ContourMarks.AreaOver(set, set.Levels[i], set.Rings[i]);
            var layer = new MapLayer(band.Name, area, new() { Fill = new SKColor(band.Colour) });
            map.Layers.Add(layer with { Group = $"Change in {metric.Symbol} (dB)", IsBand = true, Clip = coverage });
        }
        var lines = ContourMarks.AsLines(set.Rings[1..].SelectMany(rings => rings));
        var symbol = new Symbol { Line = mapContext.Theme.ColourOf("contour").WithAlpha(110), Width = 0.2f };
        map.Layers.Add(new("", lines, symbol) { Clip = coverage });
    }

    private (Geometry, string) LabelledReceiver(LevelChange change)
    {
        double? before = ContourFigures.NoiseLevel(change.LevelsBefore?.Noise, metric);
        double? after = ContourFigures.NoiseLevel(change.LevelsAfter?.Noise, metric);
        return (change.Target.Geometry, $"{change.Target.Id}: {before:0} to {after:0} dBA");
    }

    private sealed record ChangeBand(double FromDb, string Name, uint Colour);
}
