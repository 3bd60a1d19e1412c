using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Rasters;

/// <summary>A part of a picture, as red, green, blue and alpha bytes, with its top left, top right and bottom left corners in the result CRS.</summary>
internal sealed record RasterWindow(byte[] Pixels, int Columns, int Rows, Xy[] Corners)
{
    /// <summary>The part under a box of the result CRS, thinned to about so many pixels across; null if none of it lies there.</summary>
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
        Xy[] corners =
        [
            new(box.MinX, box.MinY),
            new(box.MaxX, box.MinY),
            new(box.MinX, box.MaxY),
            new(box.MaxX, box.MaxY),
        ];
        var wanted = new Envelope(
            georeference
                .FromFrame(georeference.ToFrame(corners, georeference.Result), crs)
                .Select(corner => raster.CellOf(corner).ToCoordinate())
        );
        var span = Planar.Grown(wanted, 1).Intersection(new Envelope(0, raster.Columns, 0, raster.Rows));
        if (span.IsNull || !(span.Area > 0))
            return null;
        var (left, top, right, bottom) = (
            (int)span.MinX,
            (int)span.MinY,
            (int)Math.Ceiling(span.MaxX),
            (int)Math.Ceiling(span.MaxY)
        );
        double thinning = Math.Max(1, wanted.Width / across);
        var (columns, rows) = (
            Math.Max(1, (int)((right - left) / thinning)),
            Math.Max(1, (int)((bottom - top) / thinning))
        );
        float[] Band(int number) => raster.Read(number, (left, top, right - left, bottom - top), columns, rows);

        float[][] colours = raster.Bands >= 3 ? [Band(1), Band(2), Band(3)] : [Band(1)];
        float[]? alpha = raster.IsAlpha(raster.Bands) ? Band(raster.Bands) : null;
        byte[][] palette = raster.Palette;
        // A picture of more than eight bits is stretched to its brightest value.
        float gain = 255 / colours.Max(band => band.Aggregate(255f, float.MaxNumber));
        var pixels = new byte[4 * columns * rows];
        for (int i = 0; i < columns * rows; i++)
        {
            if (float.IsNaN(colours[0][i]) && float.IsNaN(colours[^1][i]))
                continue;
            for (int channel = 0; channel < 3; channel++)
                pixels[4 * i + channel] = byte.CreateSaturating(colours[channel % colours.Length][i] * gain);
            pixels[4 * i + 3] = alpha is null ? byte.MaxValue : byte.CreateSaturating(alpha[i]);
            if (colours[0][i] >= 0 && colours[0][i] < palette.Length)
                palette[(int)colours[0][i]].CopyTo(pixels, 4 * i);
        }
        Xy[] cells = [new(left, top), new(right, top), new(left, bottom)];
        return new(
            pixels,
            columns,
            rows,
            georeference.FromFrame(
                georeference.ToFrame(Array.ConvertAll(cells, raster.PlaceOf), crs),
                georeference.Result
            )
        );
    }
}
