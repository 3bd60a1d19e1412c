using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Equipment;
using NoiseVib.Gis.Contours;
using NoiseVib.Gis.Text;
using NoiseVib.Grids;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Layers;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using SkiaSharp;

namespace NoiseVib.Publishing.Figures;

/// <summary>For each phase that a scenario changes: its map with the scenario, to set beside the project's own, and a map of the difference in noise.</summary>
internal static class ScenarioFigures
{
    /// <summary>From blue for quieter to red for louder, in decibels.</summary>
    private static readonly (double From, string Name, uint Colour)[] Bands =
    [
        (double.NegativeInfinity, "15 or more quieter", 0xff4a8fc4),
        (-15, "10 to 15 quieter", 0xff6baad3),
        (-10, "5 to 10 quieter", 0xff8fc2df),
        (-5, "3 to 5 quieter", 0xffb9d9ea),
        (-3, "1 to 3 quieter", 0xffe0eef5),
        (-1, "Within 1", 0xffffffff),
        (1, "1 to 3 louder", 0xfff7b799),
        (3, "3 or more louder", 0xffd6604d),
    ];

    public static IEnumerable<(string Name, IReadOnlyList<Phase> Phases, Func<Figure> Make)> Plan(
        OutputContext run,
        MapContext mapContext
    )
    {
        var (names, contours) = (DifferenceFiles.Names(run.Study), new ContourFigures(run, mapContext));
        foreach (
            var (comparison, phase) in run.Calculation.Comparisons.SelectMany(comparison =>
                run.Study.Phases.Select(phase => (comparison, phase))
            )
        )
        {
            string stem = $"{run.Names[phase.Name]}-scenario-{names[comparison.Scenario.Name]}";
            var metrics = run
                .Project.Figures.Metrics.Where(metric =>
                    metric.IsNoise ? comparison.ChangesNoise(phase) : comparison.ChangesVibration(phase)
                )
                .DistinctBy(metric => metric.IsNoise);
            foreach (var metric in metrics)
            {
                (Raster Before, Raster After) Pair() =>
                    comparison.Rasters.First(pair => pair.After.Phase == phase.Name && pair.After.Metric == metric);
                yield return ($"{stem}-{metric.Name}", [phase], () => With(contours, comparison, phase, Pair()));
                if (metric.IsNoise)
                    yield return ($"{stem}-{metric.Name}-difference", [phase], () =>
                        Difference(contours, mapContext, comparison, phase, Pair())
                    );
            }
        }
    }

    private static (string, string) Fact(ScenarioComparison comparison, Phase phase) =>
        (
            "Scenario",
            $"{comparison.Scenario.Name}: {TextFormat.List(ScenarioTables.Treatments(comparison.Scenario, phase.Name), 4)}"
        );

    private static Figure With(
        ContourFigures contours,
        ScenarioComparison comparison,
        Phase phase,
        (Raster Before, Raster After) pair
    )
    {
        var before = contours.Of(phase, pair.After.Metric);
        var after = contours.Of(
            ContourSet.Trace(pair.After, ContourLevels.Of(comparison.Before.Study, pair.Before)),
            [comparison.Scenario.Version(phase) ?? phase],
            $"{before.Title}, with scenario {comparison.Scenario.Name}",
            phase.Name,
            comparison.After
        );
        return after with { Focus = before.Focus, Facts = [Fact(comparison, phase), .. after.Facts] };
    }

    private static Figure Difference(
        ContourFigures contours,
        MapContext mapContext,
        ScenarioComparison comparison,
        Phase phase,
        (Raster Before, Raster After) pair
    )
    {
        var (metric, changed, grid) = (
            pair.After.Metric,
            comparison.Scenario.Version(phase) ?? phase,
            pair.After.Grid.Coverage
        );
        // A hair off each level, so that a reduction of exactly 5 dB is not speckled between two bands.
        var set = ContourSet.Trace(
            pair.After with
            {
                Values = DifferenceFiles.Difference(pair.Before, pair.After),
            },
            [-150, .. Bands[1..].Select(band => band.From - 0.005 * Math.Sign(band.From))]
        );
        var before = contours.Of(phase, metric);
        double? Level(PhaseLevels? levels) =>
            metric == Metric.Lmax ? levels?.Noise?.Lmax
            : metric == Metric.LeqWorst ? levels?.Noise?.LeqWorst
            : levels?.Noise?.Leq;
        return new Figure(
            $"Change in noise: {phase.Name}, with scenario {comparison.Scenario.Name}",
            before.Focus,
            view =>
            {
                var map = new Map(mapContext)
                {
                    Background = null,
                    IsHatched = !grid.Covers(Planar.Factory.ToGeometry(view.Extent)),
                };
                // A map's first band is the paper that the others lie on.
                map.Layers.Add(new("", [grid], new() { Fill = SKColors.White }) { IsBand = true });
                foreach (var (i, band) in Bands.Index())
                {
                    var region = (set with { Levels = [set.Levels[i]], Rings = [set.Rings[i]] }).Band(0);
                    map.Layers.Add(
                        new(band.Name, region, new() { Fill = new SKColor(band.Colour) })
                        {
                            Group = $"Change in {metric.Symbol} (dB)",
                            IsBand = true,
                            Clip = grid,
                        }
                    );
                }
                map.Layers.Add(
                    new(
                        "",
                        [
                            .. set.Rings[1..]
                                .SelectMany(rings => rings)
                                .Select(Geometry (ring) => Planar.Factory.CreateLineString(ring.CoordinateSequence)),
                        ],
                        new() { Line = mapContext.Theme.InkOf("contour").WithAlpha(110), Width = 0.2f }
                    )
                    {
                        Clip = grid,
                    }
                );
                map.AddBuildings(phase.Scene.Buildings);
                map.AddWork(phase.Scene, changed.Machines.Where(machine => machine.Noise is not null));
                map.Layers.Add(
                    new(
                        "Wall of the scenario",
                        mapContext.Carry(comparison.Scenario.Walls.Select(wall => wall.Line)),
                        new()
                        {
                            Line = mapContext.Theme.InkOf("survey"),
                            Width = 2.4f,
                            IsCased = true,
                        }
                    )
                );
                map.AddPoints(
                    "Receiver, before and after",
                    comparison
                        .Receivers.Where(change => change.Phase.Name == phase.Name)
                        .Select(change =>
                            (
                                change.Premises.Geometry,
                                $"{change.Premises.Id}: {Level(change.Was):0} to {Level(change.Is):0} dBA"
                            )
                        ),
                    new()
                    {
                        Fill = mapContext.Theme.InkOf("receiver"),
                        Line = SKColors.White,
                        Width = 0.7f,
                    }
                );
                return map;
            }
        )
        {
            Facts = [Fact(comparison, phase), .. before.Facts],
            Notes = [.. Wording.Concurrency([phase, changed], isNoise: true, comparison.Before.Study.Combination)],
        };
    }
}
