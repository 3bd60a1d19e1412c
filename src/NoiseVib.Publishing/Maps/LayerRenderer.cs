using Mapsui.Layers;
using Mapsui.Logging;
using Mapsui.Nts;
using Mapsui.Rendering;
using Mapsui.Rendering.Skia;
using Mapsui.Styles;
using NetTopologySuite.Geometries;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>Draws one layer. Mapsui draws its areas and lines.</summary>
internal static class LayerRenderer
{
    /// <summary>In points. A shape this far outside the view may still reach into it with its line or mark.</summary>
    private const int Bleed = 5;

    [ThreadStatic]
    private static Exception? loggedError;

    // Mapsui logs an error and draws on, which would give a map with a layer missing.
    static LayerRenderer() =>
        Logger.LogDelegate += (level, message, cause) =>
        {
            if (level == LogLevel.Error)
                loggedError ??= new InvalidOperationException(message, cause);
        };

    /// <summary>Draws a layer, and tells the label placer, if there is one, what to keep clear.</summary>
    public static void Draw(SKCanvas canvas, MapView view, MapLayer layer, LabelPlacer? labels = null)
    {
        var symbol = layer.Symbol;
        var parts = layer.PartsIn(Planar.Grown(view.Extent, Bleed * view.Resolution)).ToLookup(part => part is Point);
        var points = parts[true];
        var linesOrAreas = parts[false];

        canvas.Save();
        if (layer.Clip is { } clip)
            Clip(canvas, view, clip);
        if (symbol.IsCased)
            Render(canvas, view, linesOrAreas, symbol.Casing);
        Render(canvas, view, linesOrAreas, symbol);
        if (layer.IsKeptClear)
            labels?.Avoid(linesOrAreas);
        foreach (var at in points.Select(point => view.ToPage(point.Coordinate)))
        {
            symbol.DrawMark(canvas, at);
            labels?.Reserve(SKRect.Inflate(SKRect.Create(at, SKSize.Empty), symbol.Radius, symbol.Radius));
        }
        canvas.Restore();
    }

    private static void Clip(SKCanvas canvas, MapView view, Geometry area)
    {
        using var outline = new SKPath { FillType = SKPathFillType.EvenOdd };
        foreach (var ring in Planar.Lines(area))
            outline.AddPoly(Array.ConvertAll(ring, view.ToPage));
        canvas.ClipPath(outline);
    }

    private static void Render(SKCanvas canvas, MapView view, IEnumerable<Geometry> parts, Symbol symbol)
    {
        Cancellation.ThrowIfRequested();
        var features = parts.Select(part => new GeometryFeature(part)).ToList();
        if (features.Count == 0)
            return;
        var style = StyleOf(symbol, isArea: features[0].Geometry is Polygon);
        using var layer = new MemoryLayer { Features = features, Style = style };

        // Each shape is drawn once, so only the paints are worth caching. A cache of the default size takes longer to
        // make than most layers take to draw.
        using var service = new RenderService(vectorCacheCapacity: 16);
        service.VectorCache.Enabled = true;

        var frame = view.Frame;
        var viewport = new Mapsui.Viewport(view.Centre.X, view.Centre.Y, view.Resolution, 0, frame.Width, frame.Height);
        canvas.Save();
        canvas.Translate(frame.Left, frame.Top);
        loggedError = null;
        new MapRenderer().Render(canvas, viewport, [layer], [], service);
        canvas.Restore();
        if (loggedError is { } error)
            throw error;
    }

    private static VectorStyle StyleOf(Symbol symbol, bool isArea)
    {
        var pen = symbol.Line is { } line ? PenOf(symbol, line) : null;
        return new VectorStyle
        {
            Fill = symbol.Fill is { } fill ? new Brush(ToMapsui(fill)) : null,
            Outline = isArea ? pen : null,
            Line = isArea ? null : pen,
        };
    }

    private static Pen PenOf(Symbol symbol, SKColor colour) =>
        new(ToMapsui(colour), symbol.Width)
        {
            PenStyle = symbol.Dash is null ? PenStyle.Solid : PenStyle.UserDefined,
            DashArray = symbol.Dash?.Select(length => length / symbol.Width).ToArray(),
            PenStrokeCap = symbol.Dash is null ? PenStrokeCap.Round : PenStrokeCap.Butt,
            StrokeJoin = symbol.Width < 0.5f ? StrokeJoin.Bevel : StrokeJoin.Round,
        };

    private static Color ToMapsui(SKColor colour) => new(colour.Red, colour.Green, colour.Blue, colour.Alpha);
}
