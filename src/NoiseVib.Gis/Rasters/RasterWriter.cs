using NoiseVib.Gis.Export;
using NoiseVib.Gis.Gdal;
using NoiseVib.Rasters;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Rasters;

/// <summary>
/// Writes cloud-optimised GeoTIFFs, one block at a time. GDAL makes those only as copies, so the blocks go first to a
/// plain GeoTIFF beside the result. Blocks with no computed cell are in neither file, and read as no data.
/// </summary>
internal static class RasterWriter
{
    public const float NoData = -9999;
    public const byte NoBand = 255;

    private const int BlockSide = 256;

    /// <summary>Writes each cell's level or velocity.</summary>
    public static void WriteValues(
        string path,
        CellGrid grid,
        Crs? crs,
        float[] values,
        string description,
        string unit,
        IEnumerable<(string, string)> metadata
    )
    {
        float ValueAt(int position) => position >= 0 && float.IsFinite(values[position]) ? values[position] : NoData;
        void SetUp(nint band)
        {
            _ = Native.GDALSetRasterNoDataValue(band, NoData);
            _ = Native.GDALSetRasterUnitType(band, unit);
        }

        Write(path, grid, crs, description, metadata, new Content<float>(Native.Float32, ValueAt, SetUp));
    }

    /// <summary>Writes the number of each cell's contour band, with a colour table.</summary>
    public static void WriteBands(
        string path,
        CellGrid grid,
        Crs? crs,
        byte[] bands,
        IReadOnlyList<Colour> colours,
        string description,
        IEnumerable<(string, string)> metadata
    )
    {
        byte ValueAt(int position) => position >= 0 ? bands[position] : NoBand;
        void SetUp(nint band)
        {
            SetColourTable(band, colours);
            _ = Native.GDALSetRasterNoDataValue(band, NoBand);
        }

        Write(path, grid, crs, description, metadata, new Content<byte>(Native.Byte, ValueAt, SetUp));
    }

    private static void SetColourTable(nint band, IReadOnlyList<Colour> colours)
    {
        nint table = Native.GDALCreateColorTable(Native.RgbPalette);
        foreach (var (i, colour) in colours.Index())
            Native.GDALSetColorEntry(table, i, [colour.Red, colour.Green, colour.Blue, 255]);
        _ = Native.GDALSetRasterColorTable(band, table);
        Native.GDALDestroyColorTable(table);
    }

    private static void Write<T>(
        string path,
        CellGrid grid,
        Crs? crs,
        string description,
        IEnumerable<(string, string)> metadata,
        Content<T> content
    )
        where T : unmanaged
    {
        string plainPath = path + ".blocks";
        using (var plain = CreatePlain(plainPath, grid, content.DataType))
        {
            GdalLibrary.CheckWritten(path, !plain.IsInvalid);
            nint band = Native.GDALGetRasterBand(plain, 1);
            content.SetUpBand(band);
            Native.GDALSetDescription(band, description);
            SetGeoreference(plain, grid, crs);
            foreach (var (name, value) in metadata.Prepend(("TIFFTAG_IMAGEDESCRIPTION", description)))
                _ = Native.GDALSetMetadataItem(plain.DangerousGetHandle(), name, value, domain: null);

            foreach (nint target in CreateEmptyOverviews(path, plain, grid).Prepend(band))
                GdalLibrary.CheckWritten(path, target != 0 && TryFill(target, grid.Tiling, content));
            using var file = CopyAsCog(plain, path, grid, content.DataType);
            GdalLibrary.CheckWritten(path, !file.IsInvalid);
        }
        File.Delete(plainPath);
        // GDAL keeps a CRS that GeoTIFF cannot name in a second file.
        File.Delete(plainPath + ".aux.xml");
        GdalLibrary.CheckWritten(path);
    }

    private static Dataset CreatePlain(string path, CellGrid grid, int dataType)
    {
        string?[] options =
        [
            "TILED=YES",
            $"BLOCKXSIZE={BlockSide}",
            $"BLOCKYSIZE={BlockSide}",
            "SPARSE_OK=TRUE",
            "BIGTIFF=YES",
            null,
        ];
        return Native.GDALCreate(GdalLibrary.Driver("GTiff"), path, grid.Columns, grid.Rows, 1, dataType, options);
    }

    private static Dataset CopyAsCog(Dataset plain, string path, CellGrid grid, int dataType)
    {
        string?[] options =
        [
            "COMPRESS=DEFLATE",
            "LEVEL=3",
            $"BLOCKSIZE={BlockSide}",
            "OVERVIEWS=FORCE_USE_EXISTING",
            grid.IsWhole ? "SPARSE_OK=FALSE" : "SPARSE_OK=TRUE",
            dataType == Native.Float32 ? "PREDICTOR=YES" : "PREDICTOR=NO",
            null,
        ];
        return Native.GDALCreateCopy(GdalLibrary.Driver("COG"), path, plain, strict: 0, options, progress: 0, data: 0);
    }

    private static void SetGeoreference(Dataset dataset, CellGrid grid, Crs? crs)
    {
        _ = Native.GDALSetGeoTransform(dataset, [grid.NorthWest.X, grid.Cell, 0, grid.NorthWest.Y, 0, -grid.Cell]);
        if (crs is null)
            return;
        using var nativeCrs = crs.NativeCopy();
        _ = Native.GDALSetSpatialRef(dataset, nativeCrs);
    }

    /// <summary>Each overview is half the size of the one before, and each is more than one block across.</summary>
    private static nint[] CreateEmptyOverviews(string path, Dataset dataset, CellGrid grid)
    {
        var factors = new List<int>();
        for (int factor = 2; Math.Max(grid.Columns, grid.Rows) > (long)BlockSide * factor; factor *= 2)
            factors.Add(factor);
        bool succeeded =
            factors.Count == 0
            || Native.GDALBuildOverviews(dataset, "NONE", factors.Count, [.. factors], 0, 0, 0, 0) == 0;
        GdalLibrary.CheckWritten(path, succeeded);
        nint band = Native.GDALGetRasterBand(dataset, 1);
        return [.. factors.Select((_, i) => Native.GDALGetOverview(band, i))];
    }

    /// <summary>
    /// Fills the raster or one of its overviews. An overview takes the nearest cell, since an arithmetic mean of
    /// decibels or of band numbers means nothing.
    /// </summary>
    private static bool TryFill<T>(nint band, Tiling tiling, Content<T> content)
        where T : unmanaged
    {
        int columns = Native.GDALGetRasterBandXSize(band);
        int rows = Native.GDALGetRasterBandYSize(band);
        var valueAt = content.ValueAt;
        var cells = new T[Math.Min(BlockSide, columns) * Math.Min(BlockSide, rows)];
        foreach (var (top, left) in ComputedBlocks(tiling, columns, rows))
        {
            Cancellation.ThrowIfRequested();
            int width = Math.Min(BlockSide, columns - left);
            int height = Math.Min(BlockSide, rows - top);
            int[] gridColumns = [.. Enumerable.Range(left, width).Select(x => Rescale(x, columns, tiling.Columns))];
            for (int y = 0; y < height; y++)
            {
                int gridRow = Rescale(top + y, rows, tiling.Rows);
                for (int x = 0; x < width; x++)
                    cells[y * width + x] = valueAt(tiling.PositionOf(gridColumns[x], gridRow));
            }
            var block = new CellWindow(left, top, width, height);
            if (!RasterBand.TryWrite(band, block, cells, content.DataType) || Native.GDALFlushRasterCache(band) != 0)
                return false;
        }
        return true;
    }

    /// <summary>The first cell of each block that holds a corner of a computed tile, in the order of rows.</summary>
    private static IEnumerable<(int Top, int Left)> ComputedBlocks(Tiling tiling, int columns, int rows)
    {
        var blocks =
            from tile in tiling.Tiles
            from row in (int[])[tile.Top, tile.Top + tile.Height - 1]
            from column in (int[])[tile.Left, tile.Left + tile.Width - 1]
            let top = Rescale(row, tiling.Rows, rows) / BlockSide * BlockSide
            let left = Rescale(column, tiling.Columns, columns) / BlockSide * BlockSide
            select (top, left);
        return blocks.Distinct().Order();
    }

    /// <summary>The cell that holds the centre of a cell, when the same length is cut into another number.</summary>
    private static int Rescale(int cell, int fromCount, int toCount) =>
        (int)((2L * cell + 1) * toCount / (2L * fromCount));

    /// <param name="DataType">GDAL's name for <typeparamref name="T"/>.</param>
    /// <param name="ValueAt">The value at a position of the tiling, which is negative for a cell not computed.</param>
    /// <param name="SetUpBand">Sets the no-data value, and the unit or the colours.</param>
    private sealed record Content<T>(int DataType, Func<int, T> ValueAt, Action<nint> SetUpBand);
}
