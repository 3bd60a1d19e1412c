using NetTopologySuite.Geometries;
using NoiseVib.Gis.Contours;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Results;

/// <summary>Writes each phase's contour lines and bands as GeoJSON.</summary>
internal static class ContourFiles
{
    /// <summary>Gives the layers, for the GeoPackage.</summary>
    public static IEnumerable<ResultLayer> Write(Run run)
    {
        var (contours, place, extent) = (run.Contours, run.Project.Place, run.Calculation.Grid.Extent);
        double height = run.Study.Grid.Height.Metres;
        var everywhere = new Outdoors(extent, []);
        var outdoors = run.Calculation.Phases.Select(phase => phase.Scene).Distinct().ToDictionary(scene => scene, scene => new Lazy<Outdoors>(() => new Outdoors(extent,
            place.FromFrame([.. scene.Buildings
                .Where(building => building.Footprint.EnvelopeInternal.Distance(run.Calculation.Grid.Bounds) < 100 && scene.RoofOf(building) >= scene.Terrain.MeanAlong(building.Footprint) + height)
                .Select(building => building.Footprint)], place.Result))));
        return run.Calculation.Step("contour layers", crew => crew.Map(contours, set =>
            Write(run, set, set.Raster.Metric.IsNoise ? outdoors[run.Calculation.Phases.First(phase => phase.Name == set.Raster.Phase).Scene].Value : everywhere))).SelectMany(layers => layers);
    }

    private static ResultLayer[] Write(Run run, ContourSet set, Outdoors outdoors)
    {
        var (raster, levels) = (set.Raster, set.Levels);
        ResultLayer Layer(string kind, Dimension dimension, Func<int, IEnumerable<Geometry>> shapesOf, TableBuilder<int> table)
        {
            var drawn = Enumerable.Range(0, levels.Length).Select(level => (level, Shape: outdoors.Cut(shapesOf(level)))).Where(pair => !pair.Shape.IsEmpty).ToList();
            table.Text("unit", "Unit", _ => raster.Metric.Unit(run.Study.Units)).Text("phase", "Phase", _ => raster.Phase).Text("metric", "Metric", _ => raster.Metric.Name);
            var layer = new ResultLayer($"{run.Names[raster.Phase]}_{raster.Metric.Name}_{kind}", dimension, table.Of(drawn.Select(pair => pair.level)), [.. drawn.Select(pair => pair.Shape)]);
            GeoJsonFile.Write(run, $"{run.Names[raster.Phase]}/{raster.Metric.Name}.{kind}.geojson", layer);
            return layer;
        }

        return
        [
            Layer("contours", Dimension.Curve, level => set.Rings[level].Select(ring => Planar.Factory.CreateLineString(ring.CoordinateSequence)),
                new TableBuilder<int>(run.Study.Units).Number("level", "Level", level => levels[level], "0.#########")),
            Layer("bands", Dimension.Surface, set.Band, new TableBuilder<int>(run.Study.Units)
                .Number("lower", "From", level => levels[level], "0.#########").Number("upper", "To", level => level + 1 < levels.Length ? levels[level + 1] : null, "0.#########")),
        ];
    }
}
