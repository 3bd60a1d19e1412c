using System.Collections.Concurrent;
using NoiseVib.Gis.Rasters;
using NoiseVib.Projects.Basemaps;
using NoiseVib.Projects.Loading;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>The pictures under a map, merged into one.</summary>
/// <param name="Image">In colour; null if there is no picture.</param>
/// <param name="Grey">To go under contour bands, whose colours it must not change.</param>
/// <param name="Credits">The attribution of each basemap that was drawn.</param>
internal sealed record BackdropPicture(SKImage? Image, SKImage? Grey, IReadOnlyList<string> Credits)
{
    public static BackdropPicture None { get; } = new(null, null, []);
}

/// <summary>Draws a project's raster and tile basemaps for each view, once however many figures share it.</summary>
internal sealed class RasterBackdrop(Project project, TileStore? store)
{
    /// <summary>180 dpi is enough under linework, and keeps a PDF small.</summary>
    private const float PixelsPerPoint = 2.5f;

    /// <summary>The text on tiles is sized for screens, and would be too small in finer tiles.</summary>
    private const double MaxTilePixelsPerPoint = 2.2;

    private const int TilePixels = 256;

    /// <summary>Each tile is drawn slightly too large, so that no seam shows.</summary>
    private const double TileOverlap = 1.002;

    private const double EquatorMetres = 40_075_016.686;
    private const int JpegQuality = 85;

    private static readonly SKSamplingOptions Smooth = new(SKFilterMode.Linear);

    private readonly ConcurrentDictionary<MapView, Once<BackdropPicture>> pictures = new();

    public BackdropPicture Under(MapView view) =>
        project.Basemaps.All(basemap => basemap is VectorBasemap)
            ? BackdropPicture.None
            : pictures.GetOrAdd(view, _ => new(() => Merge(view))).Value;

    /// <summary>
    /// Draws an image by its top left, top right and bottom left corners in the result CRS. Over one page or one tile,
    /// a change of projection is as good as affine.
    /// </summary>
    private static void DrawImage(SKCanvas canvas, MapView view, SKImage image, Xy[] corners)
    {
        var origin = view.ToPage(corners[0]);
        var across = view.ToPage(corners[1]) - origin;
        var down = view.ToPage(corners[2]) - origin;
        var toPage = SKMatrix.Identity with
        {
            ScaleX = across.X / image.Width,
            SkewX = down.X / image.Height,
            TransX = origin.X,
            SkewY = across.Y / image.Width,
            ScaleY = down.Y / image.Height,
            TransY = origin.Y,
        };
        canvas.Save();
        canvas.Concat(toPage);
        canvas.DrawImage(image, 0, 0, Smooth);
        canvas.Restore();
    }

    private BackdropPicture Merge(MapView view)
    {
        var frame = view.Frame;
        using var bitmap = new SKBitmap((int)(frame.Width * PixelsPerPoint), (int)(frame.Height * PixelsPerPoint));
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        canvas.Scale(bitmap.Width / frame.Width, bitmap.Height / frame.Height);
        canvas.Translate(-frame.Left, -frame.Top);
        var credits = new List<string>();
        foreach (var basemap in project.Basemaps.Where(basemap => basemap is not VectorBasemap))
        {
            Cancellation.ThrowIfRequested();
            using var paint = new SKPaint { Color = SKColors.Black.WithAlpha((byte)(255 * basemap.Opacity)) };
            canvas.SaveLayer(paint);
            bool isDrawn = basemap switch
            {
                RasterBasemap raster => DrawRaster(canvas, view, raster),
                TileBasemap tiles => DrawTiles(canvas, view, tiles),
                _ => false,
            };
            if (isDrawn)
                credits.Add(basemap.Attribution);
            canvas.Restore();
        }
        if (credits.Count == 0)
            return BackdropPicture.None;

        // A PDF embeds a JPEG without encoding it again.
        using var coloured = bitmap.Encode(SKEncodedImageFormat.Jpeg, JpegQuality);
        canvas.DrawColor(SKColors.Gray, SKBlendMode.Saturation);
        using var grey = bitmap.Encode(SKEncodedImageFormat.Jpeg, JpegQuality);
        return new(SKImage.FromEncodedData(coloured), SKImage.FromEncodedData(grey), credits);
    }

    private bool DrawRaster(SKCanvas canvas, MapView view, RasterBasemap raster)
    {
        var source = raster.Source;
        int maxPixels = (int)(1.3 * PixelsPerPoint * view.Frame.Width);
        var read = RasterWindow.Read(raster.Path, source, raster.Crs, project.Georeference, view.Extent, maxPixels);
        if (read is not { } window)
        {
            string problem = $"{source.Name} does not reach the area of some figures, which are drawn without it.";
            project.Notes.Warn(source.Node.Describe($"{problem} Check its CRS."));
            return false;
        }
        var format = new SKImageInfo(window.Columns, window.Rows, SKColorType.Rgba8888, SKAlphaType.Unpremul);
        using var image = SKImage.FromPixelCopy(format, window.Pixels);
        DrawImage(canvas, view, image, window.Corners);
        return true;
    }

    private bool DrawTiles(SKCanvas canvas, MapView view, TileBasemap source)
    {
        var box = view.Extent;
        var corners = ToLonLat([
            new(box.MinX, box.MinY),
            new(box.MaxX, box.MinY),
            new(box.MinX, box.MaxY),
            new(box.MaxX, box.MaxY),
        ]);
        double parallelMetres = EquatorMetres * Math.Cos(double.DegreesToRadians(corners[0].Y));
        double tilesRoundWorld = view.Points(parallelMetres) * MaxTilePixelsPerPoint / TilePixels;
        var grid = new TileGrid(Math.Clamp((int)Math.Log2(tilesRoundWorld), 0, source.MaxZoom));

        var wanted = grid.Covering(corners);
        if (store?.Get(source, grid.Zoom, [.. wanted.Select(grid.Wrap)]) is not { } tiles)
            return false;
        foreach (var ((x, y), tile) in wanted.Zip(tiles))
        {
            Xy[] lonLat = [grid.LonLatAt(x, y), grid.LonLatAt(x + TileOverlap, y), grid.LonLatAt(x, y + TileOverlap)];
            using var image = SKImage.FromBitmap(tile);
            DrawImage(canvas, view, image, FromLonLat(lonLat));
            tile.Dispose();
        }
        return true;
    }

    private Xy[] ToLonLat(Xy[] points)
    {
        var georeference = project.Georeference;
        return georeference.FromFrame(georeference.ToFrame(points, georeference.ResultCrs), georeference.LonLatCrs);
    }

    private Xy[] FromLonLat(Xy[] points)
    {
        var georeference = project.Georeference;
        return georeference.FromFrame(georeference.ToFrame(points, georeference.LonLatCrs), georeference.ResultCrs);
    }
}
