using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Rasters;

/// <summary>An open raster file, from which windows are read.</summary>
internal sealed class RasterReader : IDisposable
{
    private static readonly string?[] Drivers = ["GTiff", "AAIGrid", "HFA", "MBTiles", "PNG", "JPEG", null];

    // The flags of a band's mask
    private const int AllValidMask = 0x01;
    private const int NoDataMask = 0x08;

    /// <summary>GDAL's GCI_RedBand.</summary>
    private const int RedBand = 3;

    private readonly Dataset dataset;
    private readonly LayerSource source;

    /// <summary>GDAL's geotransform: x at the origin, its step by column and by row, then the same for y.</summary>
    private readonly double[] affine = new double[6];

    public RasterReader(string path, LayerSource source)
        : this(Open(path, source), source) { }

    /// <summary>It takes over the dataset.</summary>
    public RasterReader(Dataset dataset, LayerSource source)
    {
        this.source = source;
        this.dataset = dataset;
        if (Native.GDALGetGeoTransform(dataset, affine) == 0 && double.IsFinite(ToCell(default).Length))
            return;
        dataset.Dispose();
        throw source.Node.Mistake(
            $"{source.Name} does not say where it lies. Export it again as a georeferenced GeoTIFF."
        );
    }

    public int Columns => Native.GDALGetRasterXSize(dataset);

    public int Rows => Native.GDALGetRasterYSize(dataset);

    public int Bands => Native.GDALGetRasterCount(dataset);

    /// <summary>The outer corner of the first cell, and the steps to the next column and row, in its CRS.</summary>
    public (Xy Origin, Xy ColumnStep, Xy RowStep) Axes =>
        (new(affine[0], affine[3]), new(affine[1], affine[4]), new(affine[2], affine[5]));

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

    /// <summary>Whether its bands are colours, and so not elevations.</summary>
    public bool IsInColour =>
        Bands >= 3 && Native.GDALGetRasterColorInterpretation(Native.GDALGetRasterBand(dataset, 1)) == RedBand;

    /// <summary>What <see cref="Read"/> gives for a number as it is stored in the first band.</summary>
    public float Scaled(float stored)
    {
        nint band = Native.GDALGetRasterBand(dataset, 1);
        return (float)(stored * Native.GDALGetRasterScale(band, out _) + Native.GDALGetRasterOffset(band, out _));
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
        nint band = Native.GDALGetRasterBand(dataset, bandNumber);
        float[] values = ReadStored(band, window, columns, rows);
        float noData = (float)Native.GDALGetRasterNoDataValue(band, out int hasNoData);
        double scale = Native.GDALGetRasterScale(band, out _);
        double offset = Native.GDALGetRasterOffset(band, out _);
        foreach (ref float value in values.AsSpan())
            value = hasNoData != 0 && value == noData ? float.NaN : (float)(value * scale + offset);
        return values;
    }

    /// <summary>The first band, with NaN also where a mask or an alpha band hides it.</summary>
    public float[] ReadUnmasked((int X, int Y, int Width, int Height) window, int columns, int rows)
    {
        float[] values = Read(1, window, columns, rows);
        nint band = Native.GDALGetRasterBand(dataset, 1);
        // GDAL makes a mask of an alpha band only if that holds small whole numbers.
        List<nint> masks = Bands > 1 && IsAlpha(Bands) ? [Native.GDALGetRasterBand(dataset, Bands)] : [];
        if ((Native.GDALGetMaskFlags(band) & (AllValidMask | NoDataMask)) == 0)
            masks.Add(Native.GDALGetMaskBand(band));
        foreach (float[] shown in masks.Select(mask => ReadStored(mask, window, columns, rows)))
        {
            for (int i = 0; i < values.Length; i++)
                values[i] = shown[i] > 0 ? values[i] : float.NaN;
        }
        return values;
    }

    public void Dispose() => dataset.Dispose();

    private static Dataset Open(string path, LayerSource source)
    {
        GdalLibrary.Load();
        GdalLibrary.TakeMessages();
        var dataset = Native.GDALOpenEx(path, Native.OpenRaster | Native.OpenVerbose, Drivers, [null], siblings: 0);
        var (errors, _) = GdalLibrary.TakeMessages();
        if (!dataset.IsInvalid && Native.GDALGetRasterCount(dataset) > 0)
            return dataset;
        dataset.Dispose();
        if (OtherRasterFormats.Refusal(path, source.Name) is { } refusal)
            throw source.Node.Mistake(refusal);
        // A driver gives a reason only if it knew the file as its own.
        string? cause = errors.FirstOrDefault(error => !error.Contains("not recognized as", StringComparison.Ordinal));
        cause = cause?.Replace(path, source.Name, StringComparison.Ordinal);
        throw source.Node.Mistake(
            cause is null
                ? $"{source.Name} is not a GeoTIFF, an ASCII grid or an Erdas image. Export it again as a GeoTIFF."
                : $"{source.Name} is damaged or cut short ({cause}). " + "Export or copy it again."
        );
    }

    private static byte[] ReadColour(nint table, int entry)
    {
        var rgba = new short[4];
        _ = Native.GDALGetColorEntryAsRGB(table, entry, rgba);
        return Array.ConvertAll(rgba, byte.CreateSaturating);
    }

    private float[] ReadStored(nint band, (int X, int Y, int Width, int Height) window, int columns, int rows)
    {
        Cancellation.ThrowIfRequested();
        var values = new float[columns * rows];
        var cells = new CellWindow(window.X, window.Y, window.Width, window.Height);
        if (RasterBand.TryRead(band, cells, values, columns, rows))
            return values;
        string? cause = GdalLibrary.TakeMessages().Errors.FirstOrDefault();
        throw source.Node.Mistake($"{source.Name} is damaged or cut short ({cause}). Export or copy it again.");
    }
}
