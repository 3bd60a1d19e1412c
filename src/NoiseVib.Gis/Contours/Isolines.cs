using System.Globalization;
using NoiseVib.Gis.Gdal;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Contours;

/// <summary>GDAL's contouring.</summary>
internal static class Isolines
{
    private const int LevelField = 0;

    /// <summary>
    /// The lines at each level, through values that stand at whole coordinates: x is the column and y the row.
    /// Lines run half a cell past the outer values.
    /// </summary>
    public static List<Xy[]>[] Trace(float[] values, int columns, int rows, double[] levels)
    {
        using var raster = Native.GDALCreate(GdalLibrary.Driver("MEM"), "", columns, rows, 1, Native.Float32, [null]);
        GdalLibrary.CheckWritten("contours", !raster.IsInvalid);
        nint band = Native.GDALGetRasterBand(raster, 1);
        _ = RasterBand.TryWrite(band, new CellWindow(0, 0, columns, rows), values, Native.Float32);
        _ = Native.GDALSetGeoTransform(raster, [-0.5, 1, 0, -0.5, 0, 1]);

        using var output = Dataset.CreateVectorInMemory();
        nint layer = output.CreateLayer("lines", Native.LineString);
        OgrLayer.AddField(layer, "level", Native.FieldReal);
        string levelList = string.Join(',', levels.Select(level => level.ToString("R", CultureInfo.InvariantCulture)));
        string?[] options = [$"FIXED_LEVELS={levelList}", $"ELEV_FIELD={LevelField}", null];
        GdalLibrary.CheckWritten("contours", Native.GDALContourGenerateEx(band, layer, options, 0, 0) == 0);
        return ReadLines(layer, levels);
    }

    private static List<Xy[]>[] ReadLines(nint layer, double[] levels)
    {
        var lines = Array.ConvertAll(levels, _ => new List<Xy[]>());
        Native.OGR_L_ResetReading(layer);
        foreach (var feature in OgrLayer.ReadFeatures(layer))
        {
            var points = ReadPoints(Native.OGR_F_GetGeometryRef(feature));
            if (points.Length == 0)
                continue;
            double level = Native.OGR_F_GetFieldAsDouble(feature, LevelField);
            int nearest = levels.Index().MinBy(candidate => Math.Abs(candidate.Item - level)).Index;
            lines[nearest].Add(points);
        }
        return lines;
    }

    private static unsafe Xy[] ReadPoints(nint line)
    {
        var points = new Xy[line == 0 ? 0 : Native.OGR_G_GetPointCount(line)];
        if (points.Length == 0)
            return points;
        fixed (Xy* first = points)
        {
            double* x = (double*)first;
            double* y = x + 1;
            _ = Native.OGR_G_GetPoints(line, x, sizeof(Xy), y, sizeof(Xy), z: null, zStride: 0);
        }
        return points;
    }
}
