using System.Globalization;
using NetTopologySuite.Geometries;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Gdal;

/// <summary>GDAL's contouring.</summary>
internal static class Isolines
{
    /// <summary>The lines at each level, through values that stand at the centres of square cells.</summary>
    public static List<Coordinate[]>[] Trace(float[] values, int columns, int rows, Xy northWest, double cell, double[] levels)
    {
        using var raster = RasterWriter.InMemory(columns, rows, values, Native.Float32);
        _ = Native.GDALSetGeoTransform(raster, [northWest.X, cell, 0, northWest.Y, 0, -cell]);
        using var memory = Native.GDALCreate(GdalLibrary.Driver("Memory", "MEM"), "", 0, 0, 0, 0, [null]);
        nint layer = Native.GDALDatasetCreateLayer(memory, "lines", 0, 2, [null]);
        VectorWriter.AddField(layer, "level", Native.FieldReal);
        string list = string.Join(',', levels.Select(level => level.ToString("R", CultureInfo.InvariantCulture)));
        GdalLibrary.CheckWritten("contours", Native.GDALContourGenerateEx(Native.GDALGetRasterBand(raster, 1), layer, [$"FIXED_LEVELS={list}", "ELEV_FIELD=0", null], 0, 0) == 0);

        List<Coordinate[]>[] lines = [.. levels.Select(_ => new List<Coordinate[]>())];
        Native.OGR_L_ResetReading(layer);
        while (Native.OGR_L_GetNextFeature(layer) is { IsInvalid: false } row)
        {
            using (row)
            {
                double level = Native.OGR_F_GetFieldAsDouble(row, 0);
                if (Wkb.Read(row) is { } line)
                    lines[levels.Index().MinBy(candidate => Math.Abs(candidate.Item - level)).Index].Add(line.Coordinates);
            }
        }
        return lines;
    }
}
