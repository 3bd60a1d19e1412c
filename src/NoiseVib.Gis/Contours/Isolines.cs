using System.Globalization;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Gdal;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Contours;

/// <summary>GDAL's contouring.</summary>
internal static class Isolines
{
    /// <summary>The lines at each level, through values that stand at whole coordinates: x is the column and y the row. Lines run half a cell past the outer values.</summary>
    public static unsafe List<Xy[]>[] Trace(float[] values, int columns, int rows, double[] levels)
    {
        using var raster = Native.GDALCreate(GdalLibrary.Driver("MEM"), "", columns, rows, 1, Native.Float32, [null]);
        GdalLibrary.CheckWritten("contours", !raster.IsInvalid);
        fixed (float* data = values)
            _ = Native.GDALRasterIO(
                Native.GDALGetRasterBand(raster, 1),
                1,
                0,
                0,
                columns,
                rows,
                data,
                columns,
                rows,
                Native.Float32,
                0,
                0
            );
        _ = Native.GDALSetGeoTransform(raster, [-0.5, 1, 0, -0.5, 0, 1]);
        using var memory = Native.GDALCreate(GdalLibrary.Driver("Memory", "MEM"), "", 0, 0, 0, 0, [null]);
        nint layer = Native.GDALDatasetCreateLayer(memory, "lines", 0, 2, [null]);
        VectorWriter.AddField(layer, "level", Native.FieldReal);
        string list = string.Join(',', levels.Select(level => level.ToString("R", CultureInfo.InvariantCulture)));
        GdalLibrary.CheckWritten(
            "contours",
            Native.GDALContourGenerateEx(
                Native.GDALGetRasterBand(raster, 1),
                layer,
                [$"FIXED_LEVELS={list}", "ELEV_FIELD=0", null],
                0,
                0
            ) == 0
        );

        List<Xy[]>[] lines = [.. levels.Select(_ => new List<Xy[]>())];
        Native.OGR_L_ResetReading(layer);
        while (Native.OGR_L_GetNextFeature(layer) is { IsInvalid: false } row)
        {
            using (row)
            {
                double level = Native.OGR_F_GetFieldAsDouble(row, 0);
                nint line = Native.OGR_F_GetGeometryRef(row);
                var points = new Xy[line == 0 ? 0 : Native.OGR_G_GetPointCount(line)];
                if (points.Length == 0)
                    continue;
                fixed (Xy* first = points)
                    _ = Native.OGR_G_GetPoints(
                        line,
                        (double*)first,
                        sizeof(Xy),
                        (double*)first + 1,
                        sizeof(Xy),
                        null,
                        0
                    );
                lines[levels.Index().MinBy(candidate => Math.Abs(candidate.Item - level)).Index].Add(points);
            }
        }
        return lines;
    }
}
