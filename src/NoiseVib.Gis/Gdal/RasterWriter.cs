using NoiseVib.Gis.Styles;
using NoiseVib.Grids;

namespace NoiseVib.Gis.Gdal;

/// <summary>Writes cloud-optimised GeoTIFFs.</summary>
internal static class RasterWriter
{
    public const float NoData = -9999;
    public const byte NoBand = 255;

    public static void Values(string path, CellGrid grid, Crs? crs, float[] values, string description, string unit, IEnumerable<(string, string)> metadata)
    {
        using var memory = InMemory(grid.Columns, grid.Rows, Array.ConvertAll(values, value => float.IsFinite(value) ? value : NoData), Native.Float32);
        nint band = Native.GDALGetRasterBand(memory, 1);
        _ = Native.GDALSetRasterNoDataValue(band, NoData);
        _ = Native.GDALSetRasterUnitType(band, unit);
        Save(memory, path, grid, crs, description, metadata, "PREDICTOR=YES");
    }

    public static void Bands(string path, CellGrid grid, Crs? crs, byte[] bands, IReadOnlyList<Colour> colours, string description, IEnumerable<(string, string)> metadata)
    {
        using var memory = InMemory(grid.Columns, grid.Rows, bands, Native.Byte);
        nint band = Native.GDALGetRasterBand(memory, 1), table = Native.GDALCreateColorTable(1);
        foreach (var (i, colour) in colours.Index())
            Native.GDALSetColorEntry(table, i, [colour.Red, colour.Green, colour.Blue, 255]);
        _ = Native.GDALSetRasterColorTable(band, table);
        Native.GDALDestroyColorTable(table);
        _ = Native.GDALSetRasterNoDataValue(band, NoBand);
        Save(memory, path, grid, crs, description, metadata, "PREDICTOR=NO");
    }

    public static unsafe Dataset InMemory<T>(int columns, int rows, T[] values, int type)
        where T : unmanaged
    {
        var memory = Native.GDALCreate(GdalLibrary.Driver("MEM"), "", columns, rows, 1, type, [null]);
        GdalLibrary.CheckWritten("a raster in memory", !memory.IsInvalid);
        fixed (T* data = values)
            _ = Native.GDALRasterIO(Native.GDALGetRasterBand(memory, 1), 1, 0, 0, columns, rows, data, columns, rows, type, 0, 0);
        return memory;
    }

    private static void Save(Dataset memory, string path, CellGrid grid, Crs? crs, string description, IEnumerable<(string, string)> metadata, string predictor)
    {
        _ = Native.GDALSetGeoTransform(memory, [grid.NorthWest.X, grid.Cell, 0, grid.NorthWest.Y, 0, -grid.Cell]);
        if (crs is not null)
            _ = Native.GDALSetSpatialRef(memory, crs);
        Native.GDALSetDescription(Native.GDALGetRasterBand(memory, 1), description);
        foreach (var (name, value) in metadata.Prepend(("TIFFTAG_IMAGEDESCRIPTION", description)))
            _ = Native.GDALSetMetadataItem(memory.DangerousGetHandle(), name, value, null);
        // Nearest, since a mean of decibels or of band numbers is no level at all.
        using (var file = Native.GDALCreateCopy(GdalLibrary.Driver("COG"), path, memory, 0, ["COMPRESS=DEFLATE", "LEVEL=3", "RESAMPLING=NEAREST", predictor, null], 0, 0))
            GdalLibrary.CheckWritten(path, !file.IsInvalid);
        GdalLibrary.CheckWritten(path);
    }
}
