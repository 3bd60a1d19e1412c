using NetTopologySuite.Geometries;
using NoiseVib.Gis.Contours;
using NoiseVib.Gis.Export;
using NoiseVib.Grids;
using NoiseVib.Publishing.Output;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Layers;

/// <summary>Writes each phase's contour lines and bands as GeoJSON.</summary>
internal static class ContourFiles
{
    /// <summary>Gives the layers, for the GeoPackage.</summary>
    public static IEnumerable<ResultLayer> Write(OutputContext run)
    {
        var (contours, grid, phases) = (run.Contours, run.Calculation.Grid, run.Calculation.Phases);
        var everywhere = new Once<ContourMask>(() => new ContourMask(grid, []));
        var outdoors = phases
            .Select(phase => phase.Scene)
            .Distinct()
            .ToDictionary(scene => scene, scene => new Once<ContourMask>(() => OutdoorsOf(run, scene)));
        ContourMask For(Raster raster) =>
            (
                raster.Metric.IsNoise ? outdoors[phases.First(phase => phase.Name == raster.Phase).Scene] : everywhere
            ).Value;
        return run
            .Calculation.Step("contour layers", stepWorkers =>
                stepWorkers.Map(contours, set => Write(run, set, ContourClipper.Cut(set, For(set.Raster))))
            )
            .SelectMany(layers => layers);
    }

    private static ContourMask OutdoorsOf(OutputContext run, Scene scene)
    {
        var (grid, georeference, height) = (
            run.Calculation.Grid,
            run.Project.Georeference,
            run.Study.Grid.Height.Metres
        );
        var bounds = Planar.Grown(grid.Bounds, grid.Cell * georeference.MetresPerUnit + 1);
        return new ContourMask(
            grid,
            georeference.FromFrame(
                [
                    .. scene
                        .Buildings.Where(building =>
                            building.Footprint.EnvelopeInternal.Intersects(bounds)
                            && scene.RoofOf(building) >= scene.Terrain.MeanAlong(building.Footprint) + height
                        )
                        .Select(building => building.Footprint),
                ],
                georeference.Result
            )
        );
    }

    private static ResultLayer[] Write(OutputContext run, ContourSet set, (Geometry Band, Geometry Line)[] cuts)
    {
        var (raster, levels) = (set.Raster, set.Levels);
        ResultLayer Layer(string kind, Dimension dimension, Func<int, Geometry> shapeOf, TableBuilder<int> table)
        {
            int[] drawn = [.. Enumerable.Range(0, levels.Length).Where(level => !shapeOf(level).IsEmpty)];
            table
                .Text("unit", "Unit", _ => raster.Metric.Unit(run.Study.Units))
                .Text("phase", "Phase", _ => raster.Phase)
                .Text("metric", "Metric", _ => raster.Metric.Name);
            var layer = new ResultLayer(
                $"{run.Names[raster.Phase]}_{raster.Metric.Name}_{kind}",
                dimension,
                table.Of(drawn),
                [.. drawn.Select(shapeOf)]
            );
            GeoJsonFile.Write(run, $"{run.Names[raster.Phase]}/{raster.Metric.Name}.{kind}.geojson", layer);
            return layer;
        }

        return
        [
            Layer(
                "contours",
                Dimension.Curve,
                level => cuts[level].Line,
                new TableBuilder<int>(run.Study.Units).Number("level", "Level", level => levels[level], "0.#########")
            ),
            Layer(
                "bands",
                Dimension.Surface,
                level => cuts[level].Band,
                new TableBuilder<int>(run.Study.Units)
                    .Number("lower", "From", level => levels[level], "0.#########")
                    .Number("upper", "To", level => level + 1 < levels.Length ? levels[level + 1] : null, "0.#########")
            ),
        ];
    }
}
