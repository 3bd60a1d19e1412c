namespace NoiseVib.Gis.Gdal;

/// <summary>Moves cells in and out of a GDAL raster band, which its <see cref="Dataset"/> owns.</summary>
internal static unsafe class RasterBand
{
    private const int ReadFlag = 0;
    private const int WriteFlag = 1;

    /// <summary>Reads a window, resampled to so many columns and rows.</summary>
    public static bool TryRead(nint band, CellWindow window, float[] values, int columns, int rows)
    {
        var (x, y, width, height) = window;
        const int Type = Native.Float32;
        fixed (float* data = values)
            return Native.GDALRasterIO(band, ReadFlag, x, y, width, height, data, columns, rows, Type, 0, 0) == 0;
    }

    /// <summary>Writes a window from values whose GDAL data type is <paramref name="type"/>.</summary>
    public static bool TryWrite<T>(nint band, CellWindow window, T[] values, int type)
        where T : unmanaged
    {
        var (x, y, width, height) = window;
        fixed (T* data = values)
            return Native.GDALRasterIO(band, WriteFlag, x, y, width, height, data, width, height, type, 0, 0) == 0;
    }
}

/// <summary>A rectangle of a raster's cells.</summary>
internal readonly record struct CellWindow(int Left, int Top, int Width, int Height);
