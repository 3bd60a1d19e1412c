using System.Collections.Concurrent;
using NoiseVib.Gis.Rasters;
using NoiseVib.Projects.Basemaps;
using NoiseVib.Projects.Loading;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>The pictures under a map, merged into one, and whom to credit for them. The grey one goes under bands, whose colours it must not change.</summary>
internal sealed record BackdropPicture(SKImage? Image, SKImage? Grey, IReadOnlyList<string> Credits);

/// <summary>Lays a project's rasters and tiles under each view, once however many figures share it.</summary>
internal sealed class RasterBackdrop(Project project, TileStore? store)
{
    /// <summary>Pixels to the point: 180 dpi is enough under linework, and keeps a PDF small.</summary>
    private const float Density = 2.5f;

    /// <summary>Tiles are lettered for screens, so they are taken no finer than this many pixels to the point.</summary>
    private const double TileDensity = 2.2;

    private const double Equator = 40_075_016.686;

    private static readonly SKSamplingOptions Smooth = new(SKFilterMode.Linear);

    private readonly ConcurrentDictionary<MapView, Once<BackdropPicture>> made = new();

    public BackdropPicture Under(MapView view) =>
        project.Basemaps.All(basemap => basemap is VectorBasemap)
            ? new(null, null, [])
            : made.GetOrAdd(view, _ => new(() => Make(view))).Value;

    /// <summary>Over one page, or one tile, a change of projection is as good as affine.</summary>
    private static void Place(SKCanvas canvas, SKImage image, SKPoint[] corners)
    {
        var (across, down) = (corners[1] - corners[0], corners[2] - corners[0]);
        canvas.Save();
        canvas.Concat(
            new SKMatrix(
                across.X / image.Width,
                down.X / image.Height,
                corners[0].X,
                across.Y / image.Width,
                down.Y / image.Height,
                corners[0].Y,
                0,
                0,
                1
            )
        );
        canvas.DrawImage(image, 0, 0, Smooth);
        canvas.Restore();
    }

    private BackdropPicture Make(MapView view)
    {
        var frame = view.Frame;
        using var bitmap = new SKBitmap((int)(frame.Width * Density), (int)(frame.Height * Density));
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        canvas.Scale(bitmap.Width / frame.Width, bitmap.Height / frame.Height);
        canvas.Translate(-frame.Left, -frame.Top);
        var credits = new List<string>();
        foreach (var basemap in project.Basemaps.Where(basemap => basemap is not VectorBasemap))
        {
            using var paint = new SKPaint { Color = SKColors.Black.WithAlpha((byte)(255 * basemap.Opacity)) };
            canvas.SaveLayer(paint);
            if (
                basemap is RasterBasemap raster
                    ? Draw(canvas, view, raster)
                    : basemap is TileBasemap tiles && Draw(canvas, view, tiles)
            )
                credits.Add(basemap.Attribution);
            canvas.Restore();
        }
        if (credits.Count == 0)
            return new(null, null, []);
        // A PDF takes a JPEG as it is.
        using var coloured = bitmap.Encode(SKEncodedImageFormat.Jpeg, 85);
        canvas.DrawColor(SKColors.Gray, SKBlendMode.Saturation);
        using var grey = bitmap.Encode(SKEncodedImageFormat.Jpeg, 85);
        return new(SKImage.FromEncodedData(coloured), SKImage.FromEncodedData(grey), credits);
    }

    private bool Draw(SKCanvas canvas, MapView view, RasterBasemap raster)
    {
        if (
            RasterWindow.Read(
                raster.Path,
                raster.Source,
                raster.Crs,
                project.Georeference,
                view.Extent,
                (int)(1.3 * Density * view.Frame.Width)
            )
            is not { } window
        )
        {
            project.Notes.Warn(
                raster.Source.Node.Describe(
                    $"{raster.Source.Name} does not reach the area of some figures, which are drawn without it. Check its CRS."
                )
            );
            return false;
        }
        using var image = SKImage.FromPixelCopy(
            new SKImageInfo(window.Columns, window.Rows, SKColorType.Rgba8888, SKAlphaType.Unpremul),
            window.Pixels
        );
        Place(canvas, image, Array.ConvertAll(window.Corners, view.ToPage));
        return true;
    }

    private bool Draw(SKCanvas canvas, MapView view, TileBasemap source)
    {
        var (georeference, box) = (project.Georeference, view.Extent);
        var angles = georeference.FromFrame(
            georeference.ToFrame(
                [new Xy(box.MinX, box.MinY), new(box.MaxX, box.MinY), new(box.MinX, box.MaxY), new(box.MaxX, box.MaxY)],
                georeference.Result
            ),
            georeference.LonLat
        );
        double wholeWorld = view.Points(Equator * Math.Cos(double.DegreesToRadians(angles[0].Y))) * TileDensity / 256;
        int zoom = Math.Clamp((int)Math.Log2(wholeWorld), 0, source.MostZoom),
            count = 1 << zoom;
        // Longitudes are counted on from the first corner, so that a map may lie across the date line.
        int[] columns =
        [
            .. angles.Select(angle =>
                (int)Math.Floor((angles[0].X + Math.IEEERemainder(angle.X - angles[0].X, 360) + 180) / 360 * count)
            ),
        ];
        int[] rows =
        [
            .. angles.Select(angle =>
                Math.Clamp(
                    (int)((1 - Math.Asinh(Math.Tan(double.DegreesToRadians(angle.Y))) / Math.PI) / 2 * count),
                    0,
                    count - 1
                )
            ),
        ];
        (int X, int Y)[] wanted =
        [
            .. from x in Enumerable.Range(columns.Min(), columns.Max() - columns.Min() + 1)
            from y in Enumerable.Range(rows.Min(), rows.Max() - rows.Min() + 1)
            select (x, y),
        ];
        if (store?.Get(source, zoom, [.. wanted.Select(tile => ((tile.X + count) % count, tile.Y))]) is not { } tiles)
            return false;
        Xy AnglesOf(double x, double y) =>
            new(x / count * 360 - 180, double.RadiansToDegrees(Math.Atan(Math.Sinh(Math.PI * (1 - 2 * y / count)))));
        foreach (var ((x, y), tile) in wanted.Zip(tiles))
        {
            // A hair too large, so that no seam shows.
            const double Side = 1.002;
            using var image = SKImage.FromBitmap(tile);
            Place(
                canvas,
                image,
                Array.ConvertAll(
                    georeference.FromFrame(
                        georeference.ToFrame(
                            [AnglesOf(x, y), AnglesOf(x + Side, y), AnglesOf(x, y + Side)],
                            georeference.LonLat
                        ),
                        georeference.Result
                    ),
                    view.ToPage
                )
            );
            tile.Dispose();
        }
        return true;
    }
}
