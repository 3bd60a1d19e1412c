using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Rasters;

/// <summary>A part of a georeferenced picture.</summary>
/// <param name="Pixels">A byte each of red, green, blue and alpha for every pixel, row by row.</param>
/// <param name="Columns">Its width in pixels.</param>
/// <param name="Rows">Its height in pixels.</param>
/// <param name="Corners">Its top left, top right and bottom left corners, in the result CRS.</param>
internal sealed record RasterWindow(byte[] Pixels, int Columns, int Rows, Xy[] Corners)
{
    private const int BytesPerPixel = 4;

    /// <summary>
    /// The part under a box of the result CRS, thinned to about so many pixels across; null if none of it lies there.
    /// </summary>
    public static RasterWindow? Read(
        string path,
        LayerSource source,
        Crs? crs,
        Georeference georeference,
        Envelope box,
        int across
    )
    {
        using var raster = new RasterReader(path, source);
        var boxCorners = georeference.FromFrame(georeference.ToFrame(CornersOf(box), georeference.ResultCrs), crs);
        var wanted = new Envelope(boxCorners.Select(corner => raster.ToCell(corner).ToCoordinate()));
        var available = Planar.Grown(wanted, 1).Intersection(new Envelope(0, raster.Columns, 0, raster.Rows));
        if (available.IsNull || !(available.Area > 0))
            return null;

        int left = (int)available.MinX;
        int top = (int)available.MinY;
        int right = (int)Math.Ceiling(available.MaxX);
        int bottom = (int)Math.Ceiling(available.MaxY);
        double thinning = Math.Max(1, wanted.Width / across);
        int columns = Math.Max(1, (int)((right - left) / thinning));
        int rows = Math.Max(1, (int)((bottom - top) / thinning));
        byte[] pixels = ReadPixels(raster, band =>
            raster.Read(band, (left, top, right - left, bottom - top), columns, rows)
        );

        Xy[] cornerCells = [new(left, top), new(right, top), new(left, bottom)];
        var cornersInFrame = georeference.ToFrame(Array.ConvertAll(cornerCells, raster.ToMap), crs);
        return new(pixels, columns, rows, georeference.FromFrame(cornersInFrame, georeference.ResultCrs));
    }

    private static Xy[] CornersOf(Envelope box) =>
        [new(box.MinX, box.MinY), new(box.MaxX, box.MinY), new(box.MinX, box.MaxY), new(box.MaxX, box.MaxY)];

    /// <summary>Reads a picture in colour, in grey or with a palette. Pixels with no data are transparent.</summary>
    private static byte[] ReadPixels(RasterReader raster, Func<int, float[]> readBand)
    {
        float[][] colours = raster.Bands >= 3 ? [readBand(1), readBand(2), readBand(3)] : [readBand(1)];
        float[]? alpha = raster.IsAlpha(raster.Bands) ? readBand(raster.Bands) : null;
        byte[][] palette = raster.Palette;
        // A picture of more than eight bits is scaled so that its brightest value is white.
        float scale = 255 / colours.Max(band => band.Aggregate(255f, float.MaxNumber));

        var pixels = new byte[BytesPerPixel * colours[0].Length];
        for (int i = 0; i < colours[0].Length; i++)
        {
            if (i % 65_536 == 0)
                Cancellation.ThrowIfRequested();
            float first = colours[0][i];
            if (float.IsNaN(first) && float.IsNaN(colours[^1][i]))
                continue;
            int start = BytesPerPixel * i;
            for (int channel = 0; channel < 3; channel++)
                pixels[start + channel] = byte.CreateSaturating(colours[channel % colours.Length][i] * scale);
            pixels[start + 3] = alpha is null ? byte.MaxValue : byte.CreateSaturating(alpha[i]);
            if (first >= 0 && first < palette.Length)
                palette[(int)first].CopyTo(pixels, start);
        }
        return pixels;
    }
}
