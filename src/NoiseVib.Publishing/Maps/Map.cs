using Mapsui.Layers;
using Mapsui.Nts;
using Mapsui.Rendering;
using Mapsui.Rendering.Skia;
using Mapsui.Styles;
using NetTopologySuite.Geometries;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Spatial;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>Layers from the bottom up, and labels from the most needed down. Mapsui draws the areas and lines.</summary>
internal sealed class Map(MapContext mapContext)
{
    private const byte BandAlpha = 175;

    [ThreadStatic]
    private static Exception? swallowed;

    // Mapsui logs a fault and draws on, which would give a map with a layer missing.
    static Map() =>
        Mapsui.Logging.Logger.LogDelegate += (level, message, fault) =>
            swallowed ??= level == Mapsui.Logging.LogLevel.Error ? new InvalidOperationException(message, fault) : null;

    public MapContext Ground => mapContext;

    /// <summary>Null leaves the paper bare.</summary>
    public SKColor? Background { get; set; } = mapContext.Theme.InkOf("ground");

    /// <summary>Whether what no layer covers is hatched, as a tint could be taken for a band.</summary>
    public bool IsHatched { get; set; }

    public List<MapLayer> Layers { get; } = [];

    public List<PointLabel> PointLabels { get; } = [];

    public List<LineLabel> LineLabels { get; } = [];

    /// <summary>The vector basemaps, as they are drawn on this map.</summary>
    public IEnumerable<MapLayer> ContextLayers(MapView view) =>
        mapContext.Streets.SelectMany(streets =>
            streets.Layers(
                view,
                isThin: Layers.Exists(layer => layer.IsBand) || mapContext.Backdrop.Under(view).Image is not null
            )
        );

    /// <summary>Draws the map with its border, scale bar and north arrow, and gives how many points' labels found no room.</summary>
    public int Draw(SKCanvas canvas, MapView view)
    {
        canvas.Save();
        canvas.ClipRect(view.Frame);
        canvas.Box(view.Frame, Background);
        for (float x = view.Frame.Left - view.Frame.Height; IsHatched && x < view.Frame.Right; x += 6)
            canvas.Line(
                new(x, view.Frame.Bottom),
                new(x + view.Frame.Height, view.Frame.Top),
                PrintColours.Hairline,
                0.25f
            );
        var labels = new Labels(view, mapContext);
        DrawLayers(canvas, view, labels);
        labels.Reserve(MapDecorations.ScaleBar(canvas, view, mapContext.Units));
        labels.Reserve(MapDecorations.NorthArrow(canvas, view, mapContext.North));
        int unplaced = PointLabels.Count(label =>
            view.Frame.Contains(view.ToPage(label.At)) && !labels.Draw(canvas, label) && !label.IsOptional
        );
        foreach (var label in LineLabels.Concat(mapContext.Streets.SelectMany(streets => streets.LineLabels)))
            labels.Draw(canvas, label);
        foreach (var label in mapContext.Streets.SelectMany(streets => streets.PointLabels))
            labels.DrawName(canvas, label);
        canvas.Restore();
        canvas.Box(view.Frame, null, PrintColours.Black, 0.7f);
        return unplaced;
    }

    /// <summary>Draws one layer alone, with no border.</summary>
    public static void Draw(SKCanvas canvas, MapView view, MapLayer layer, Labels? labels = null)
    {
        var parts = layer.PartsIn(Planar.Grown(view.Extent, 5 * view.Resolution)).ToLookup(part => part is Point);
        canvas.Save();
        if (layer.Clip is { } clip)
        {
            using var outline = new SKPath { FillType = SKPathFillType.EvenOdd };
            foreach (var ring in Planar.Lines(clip))
                outline.AddPoly(Array.ConvertAll(ring, view.ToPage));
            canvas.ClipPath(outline);
        }
        if (layer.Symbol.IsCased)
            Render(canvas, view, parts[false], layer.Symbol.Casing);
        Render(canvas, view, parts[false], layer.Symbol);
        if (layer.IsKeptClear)
            labels?.Avoid(parts[false]);
        foreach (var at in parts[true].Select(point => view.ToPage(point.Coordinate)))
        {
            layer.Symbol.DrawMark(canvas, at);
            labels?.Reserve(SKRect.Inflate(SKRect.Create(at, SKSize.Empty), layer.Symbol.Radius, layer.Symbol.Radius));
        }
        canvas.Restore();
    }

    private void DrawLayers(SKCanvas canvas, MapView view, Labels labels)
    {
        var (backdrop, bands) = (mapContext.Backdrop.Under(view), Layers.FindAll(layer => layer.IsBand));
        var picture = bands.Count > 0 || mapContext.Theme.IsGrey ? backdrop.Grey : backdrop.Image;
        bool isSeenThrough = picture is not null && bands.Count > 0;
        if (picture is not null)
            canvas.DrawImage(picture, view.Frame, new SKSamplingOptions(SKFilterMode.Linear));
        // The bands lie on one another, so they are made see-through together.
        using var veil = new SKPaint { Color = SKColors.Black.WithAlpha(BandAlpha) };
        int saved = isSeenThrough ? canvas.SaveLayer(view.Frame, veil) : canvas.Save();
        // The lowest band is white, which hides a picture and adds nothing to bare paper.
        foreach (var band in bands.Skip(isSeenThrough || !IsHatched ? 1 : 0))
            Draw(canvas, view, band);
        canvas.RestoreToCount(saved);
        foreach (var layer in ContextLayers(view).Concat(Layers.Where(layer => !layer.IsBand)))
            Draw(canvas, view, layer, labels);
    }

    private static void Render(SKCanvas canvas, MapView view, IEnumerable<Geometry> parts, Symbol symbol)
    {
        var features = parts.Select(part => new GeometryFeature(part)).ToList();
        if (features.Count == 0)
            return;
        static Color Of(SKColor colour) => new(colour.Red, colour.Green, colour.Blue, colour.Alpha);
        var pen = symbol.Line is not { } line
            ? null
            : new Pen(Of(line), symbol.Width)
            {
                PenStyle = symbol.Dash is null ? PenStyle.Solid : PenStyle.UserDefined,
                DashArray = symbol.Dash?.Select(length => length / symbol.Width).ToArray(),
                PenStrokeCap = symbol.Dash is null ? PenStrokeCap.Round : PenStrokeCap.Butt,
                StrokeJoin = symbol.Width < 0.5f ? StrokeJoin.Bevel : StrokeJoin.Round,
            };
        bool isArea = features[0].Geometry is Polygon;
        using var layer = new MemoryLayer
        {
            Features = features,
            Style = new VectorStyle
            {
                Fill = symbol.Fill is { } fill ? new Brush(Of(fill)) : null,
                Outline = isArea ? pen : null,
                Line = isArea ? null : pen,
            },
        };
        // Each shape is drawn once, so only the paints are worth keeping. The usual cache takes longer to make than most layers do to draw.
        using var service = new RenderService(vectorCacheCapacity: 16);
        service.VectorCache.Enabled = true;
        canvas.Save();
        canvas.Translate(view.Frame.Left, view.Frame.Top);
        swallowed = null;
        new MapRenderer().Render(
            canvas,
            new Mapsui.Viewport(view.Centre.X, view.Centre.Y, view.Resolution, 0, view.Frame.Width, view.Frame.Height),
            [layer],
            [],
            service
        );
        canvas.Restore();
        if (swallowed is { } fault)
            throw fault;
    }
}
