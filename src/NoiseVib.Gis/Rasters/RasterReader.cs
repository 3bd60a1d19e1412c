using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Rasters;

/// <summary>An open raster file, from which windows are read.</summary>
internal sealed class RasterReader : IDisposable
{
    private static readonly string?[] Drivers = ["GTiff", "AAIGrid", "MBTiles", "PNG", "JPEG", null];

    private readonly Dataset dataset;
    private readonly LayerSource source;

    /// <summary>GDAL's geotransform: x at the origin, its step by column and by row, then the same for y.</summary>
    private readonly double[] affine = new double[6];

    public RasterReader(string path, LayerSource source)
    {
        GdalLibrary.Load();
        this.source = source;
        dataset = Native.GDALOpenEx(path, Native.OpenRaster | Native.OpenVerbose, Drivers, [null], siblings: 0);
        GdalLibrary.TakeMessages();
        if (dataset.IsInvalid || Native.GDALGetRasterCount(dataset) == 0)
            throw source.Node.Mistake(
                $"{source.Name} is damaged, or is not a GeoTIFF or an ASCII grid. Export it again as a GeoTIFF."
            );
        if (Native.GDALGetGeoTransform(dataset, affine) != 0)
            throw source.Node.Mistake(
                $"{source.Name} does not say where it lies. Export it again as a georeferenced GeoTIFF."
            );
    }

    public int Columns => Native.GDALGetRasterXSize(dataset);

    public int Rows => Native.GDALGetRasterYSize(dataset);

    public int Bands => Native.GDALGetRasterCount(dataset);

    public Crs? Crs => Crs.CopyOf(Native.GDALGetSpatialRef(dataset));

    /// <summary>The unit of its values, where the file gives one.</summary>
    public string Unit => Native.Text(Native.GDALGetRasterUnitType(Native.GDALGetRasterBand(dataset, 1)));

    /// <summary>The red, green, blue and alpha of each value; empty unless it has a colour table.</summary>
    public byte[][] Palette
    {
        get
        {
            nint table = Native.GDALGetRasterColorTable(Native.GDALGetRasterBand(dataset, 1));
            int count = table == 0 ? 0 : Native.GDALGetColorEntryCount(table);
            return [.. Enumerable.Range(0, count).Select(entry => ReadColour(table, entry))];
        }
    }

    public bool IsAlpha(int bandNumber) =>
        Native.GDALGetRasterColorInterpretation(Native.GDALGetRasterBand(dataset, bandNumber)) == Native.AlphaBand;

    /// <summary>From columns and rows, counted from the outer corner of the first cell, to its CRS.</summary>
    public Xy ToMap(Xy cell) =>
        new(affine[0] + cell.X * affine[1] + cell.Y * affine[2], affine[3] + cell.X * affine[4] + cell.Y * affine[5]);

    public Xy ToCell(Xy point)
    {
        var offset = point - new Xy(affine[0], affine[3]);
        var columnStep = new Xy(affine[1], affine[4]);
        var rowStep = new Xy(affine[2], affine[5]);
        return new Xy(offset.Cross(rowStep), columnStep.Cross(offset)) * (1 / columnStep.Cross(rowStep));
    }

    /// <summary>A window of one band, thinned to the size asked for, with NaN where there is no data.</summary>
    public float[] Read(int bandNumber, (int X, int Y, int Width, int Height) window, int columns, int rows)
    {
        Cancellation.ThrowIfRequested();
        nint band = Native.GDALGetRasterBand(dataset, bandNumber);
        var values = new float[columns * rows];
        var cells = new CellWindow(window.X, window.Y, window.Width, window.Height);
        if (!RasterBand.TryRead(band, cells, values, columns, rows))
        {
            string? cause = GdalLibrary.TakeMessages().Errors.FirstOrDefault();
            throw source.Node.Mistake($"{source.Name} is damaged or cut short ({cause}). Export or copy it again.");
        }
        float noData = (float)Native.GDALGetRasterNoDataValue(band, out int hasNoData);
        double scale = Native.GDALGetRasterScale(band, out _);
        double offset = Native.GDALGetRasterOffset(band, out _);
        foreach (ref float value in values.AsSpan())
            value = hasNoData != 0 && value == noData ? float.NaN : (float)(value * scale + offset);
        return values;
    }

    public void Dispose() => dataset.Dispose();

    private static byte[] ReadColour(nint table, int entry)
    {
        var rgba = new short[4];
        _ = Native.GDALGetColorEntryAsRGB(table, entry, rgba);
        return Array.ConvertAll(rgba, byte.CreateSaturating);
    }
}
