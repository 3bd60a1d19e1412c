using NoiseVib.Gis.Export;
using NoiseVib.Gis.Gdal;
using NoiseVib.Rasters;

namespace NoiseVib.Gis.Rasters;

/// <summary>
/// Writes cloud-optimised GeoTIFFs, one block at a time. GDAL makes those only as copies, so the blocks go first to a plain file beside the result.
/// Blocks with no computed cell are in neither file, and read as no data.
/// </summary>
internal static class RasterWriter
{
    public const float NoData = -9999;
    public const byte NoBand = 255;

    private const int BlockSide = 256;

    public static void Values(
        string path,
        CellGrid grid,
        Crs? crs,
        float[] values,
        string description,
        string unit,
        IEnumerable<(string, string)> metadata
    ) =>
        Save(
            path,
            grid,
            crs,
            description,
            metadata,
            Native.Float32,
            "PREDICTOR=YES",
            position => position >= 0 && float.IsFinite(values[position]) ? values[position] : NoData,
            band =>
            {
                _ = Native.GDALSetRasterNoDataValue(band, NoData);
                _ = Native.GDALSetRasterUnitType(band, unit);
            }
        );

    public static void Bands(
        string path,
        CellGrid grid,
        Crs? crs,
        byte[] bands,
        IReadOnlyList<Colour> colours,
        string description,
        IEnumerable<(string, string)> metadata
    ) =>
        Save(
            path,
            grid,
            crs,
            description,
            metadata,
            Native.Byte,
            "PREDICTOR=NO",
            position => position >= 0 ? bands[position] : NoBand,
            band =>
            {
                nint table = Native.GDALCreateColorTable(1);
                foreach (var (i, colour) in colours.Index())
                    Native.GDALSetColorEntry(table, i, [colour.Red, colour.Green, colour.Blue, 255]);
                _ = Native.GDALSetRasterColorTable(band, table);
                Native.GDALDestroyColorTable(table);
                _ = Native.GDALSetRasterNoDataValue(band, NoBand);
            }
        );

    private static void Save<T>(
        string path,
        CellGrid grid,
        Crs? crs,
        string description,
        IEnumerable<(string, string)> metadata,
        int type,
        string predictor,
        Func<int, T> valueAt,
        Action<nint> describe
    )
        where T : unmanaged
    {
        string plainPath = path + ".blocks";
        using (
            var plain = Native.GDALCreate(
                GdalLibrary.Driver("GTiff"),
                plainPath,
                grid.Columns,
                grid.Rows,
                1,
                type,
                [
                    "TILED=YES",
                    $"BLOCKXSIZE={BlockSide}",
                    $"BLOCKYSIZE={BlockSide}",
                    "SPARSE_OK=TRUE",
                    "BIGTIFF=YES",
                    null,
                ]
            )
        )
        {
            GdalLibrary.CheckWritten(path, !plain.IsInvalid);
            nint band = Native.GDALGetRasterBand(plain, 1);
            describe(band);
            Native.GDALSetDescription(band, description);
            _ = Native.GDALSetGeoTransform(plain, [grid.NorthWest.X, grid.Cell, 0, grid.NorthWest.Y, 0, -grid.Cell]);
            if (crs is not null)
            {
                using var nativeCrs = crs.NativeCopy();
                _ = Native.GDALSetSpatialRef(plain, nativeCrs);
            }
            foreach (var (name, value) in metadata.Prepend(("TIFFTAG_IMAGEDESCRIPTION", description)))
                _ = Native.GDALSetMetadataItem(plain.DangerousGetHandle(), name, value, null);

            int[] factors =
            [
                .. Enumerable
                    .Range(1, 24)
                    .Select(halvings => 1 << halvings)
                    .TakeWhile(factor => Math.Max(grid.Columns, grid.Rows) > (long)BlockSide * factor),
            ];
            GdalLibrary.CheckWritten(
                path,
                factors.Length == 0
                    || Native.GDALBuildOverviews(plain, "NONE", factors.Length, factors, 0, 0, 0, 0) == 0
            );
            foreach (nint target in factors.Select((_, i) => Native.GDALGetOverview(band, i)).Prepend(band))
                GdalLibrary.CheckWritten(path, target != 0 && Fill(target, grid.Tiling, type, valueAt));
            using var file = Native.GDALCreateCopy(
                GdalLibrary.Driver("COG"),
                path,
                plain,
                0,
                [
                    "COMPRESS=DEFLATE",
                    "LEVEL=3",
                    $"BLOCKSIZE={BlockSide}",
                    "OVERVIEWS=FORCE_USE_EXISTING",
                    $"SPARSE_OK={(grid.IsWhole ? "FALSE" : "TRUE")}",
                    predictor,
                    null,
                ],
                0,
                0
            );
            GdalLibrary.CheckWritten(path, !file.IsInvalid);
        }
        // GDAL keeps a CRS that GeoTIFF cannot name in a second file.
        File.Delete(plainPath);
        File.Delete(plainPath + ".aux.xml");
        GdalLibrary.CheckWritten(path);
    }

    /// <summary>Fills the raster or one of its overviews. Those take the nearest cell, since a mean of decibels or of band numbers is no level at all.</summary>
    private static unsafe bool Fill<T>(nint band, Tiling tiling, int type, Func<int, T> valueAt)
        where T : unmanaged
    {
        var (columns, rows) = (Native.GDALGetRasterBandXSize(band), Native.GDALGetRasterBandYSize(band));
        static int Scaled(int cell, int from, int to) => (int)((2L * cell + 1) * to / (2L * from));
        var blocks =
            from tile in tiling.Tiles
            from row in (int[])[tile.Top, tile.Top + tile.Height - 1]
            from column in (int[])[tile.Left, tile.Left + tile.Width - 1]
            select (
                Scaled(row, tiling.Rows, rows) / BlockSide * BlockSide,
                Scaled(column, tiling.Columns, columns) / BlockSide * BlockSide
            );
        var cells = new T[Math.Min(BlockSide, columns) * Math.Min(BlockSide, rows)];
        foreach (var (top, left) in blocks.Distinct().Order())
        {
            var (width, height) = (Math.Min(BlockSide, columns - left), Math.Min(BlockSide, rows - top));
            int[] across = [.. Enumerable.Range(left, width).Select(column => Scaled(column, columns, tiling.Columns))];
            for (int y = 0; y < height; y++)
            {
                for (int x = 0, row = Scaled(top + y, rows, tiling.Rows); x < width; x++)
                    cells[y * width + x] = valueAt(tiling.PositionOf(across[x], row));
            }
            fixed (T* data = cells)
            {
                if (
                    Native.GDALRasterIO(band, 1, left, top, width, height, data, width, height, type, 0, 0) != 0
                    || Native.GDALFlushRasterCache(band) != 0
                )
                    return false;
            }
        }
        return true;
    }
}
