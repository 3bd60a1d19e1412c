using NetTopologySuite.Geometries;
using NoiseVib.Gis.Contours;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Layers;

/// <summary>Writes each phase's contour lines and filled bands as GeoJSON.</summary>
internal static class ContourFiles
{
    private const string LevelFormat = "0.#########";

    /// <summary>Returns the layers, for the GeoPackage.</summary>
    public static IEnumerable<ResultLayer> Write(OutputContext run)
    {
        var sets = run.Contours;
        var clipper = new ClippedContours(run.Project, run.Calculation.Grid);
        return run
            .Calculation.Step("contour layers", workers => workers.Map(sets, set => WriteSet(run, set, clipper)))
            .SelectMany(layers => layers);
    }

    private static ResultLayer[] WriteSet(OutputContext run, ContourSet set, ClippedContours clipper)
    {
        var scene = run.Calculation.Phases.First(phase => phase.Name == set.Raster.Phase).Scene;
        var clipped = clipper.Clip(scene, set);
        double[] levels = set.Levels;
        var lineColumns = new TableBuilder<int>(run.Study.Units).Number("level", "Level", i => levels[i], LevelFormat);
        var bandColumns = new TableBuilder<int>(run.Study.Units)
            .Number("lower", "From", i => levels[i], LevelFormat)
            .Number("upper", "To", i => i + 1 < levels.Length ? levels[i + 1] : null, LevelFormat);
        return
        [
            WriteLayer(run, set, "contours", Dimension.Curve, lineColumns, i => clipped[i].Line),
            WriteLayer(run, set, "bands", Dimension.Surface, bandColumns, i => clipped[i].Band),
        ];
    }

    /// <summary>Each row of the table is a level's index. Levels with no geometry are left out.</summary>
    private static ResultLayer WriteLayer(
        OutputContext run,
        ContourSet set,
        string kind,
        Dimension dimension,
        TableBuilder<int> levelColumns,
        Func<int, Geometry> geometryOf
    )
    {
        var metric = set.Raster.Metric;
        string phase = run.Names[set.Raster.Phase];
        int[] rows = [.. Enumerable.Range(0, set.Levels.Length).Where(i => !geometryOf(i).IsEmpty)];
        var table = levelColumns
            .Text("unit", "Unit", _ => metric.Unit(run.Study.Units))
            .Text("phase", "Phase", _ => set.Raster.Phase)
            .Text("metric", "Metric", _ => metric.Name)
            .Build(rows);
        string name = $"{run.Names.LayerStem(set.Raster.Phase)}_{metric.Name}_{kind}";
        var layer = new ResultLayer(name, dimension, table, [.. rows.Select(geometryOf)]);
        GeoJsonFile.Write(run, $"{phase}/{metric.Name}.{kind}.geojson", layer);
        return layer;
    }
}
