using NoiseVib.Publishing.Drawing;
using NoiseVib.Threading;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>A map's layers, from the bottom up, and its labels, the most important first.</summary>
internal sealed class Map(MapContext mapContext)
{
    /// <summary>The opacity of contour bands over a picture.</summary>
    private const byte BandAlpha = 175;

    private const float HatchSpacing = 6;

    public MapContext Context => mapContext;

    /// <summary>Null leaves the paper bare.</summary>
    public SKColor? Background { get; set; } = mapContext.Theme.ColourOf("ground");

    /// <summary>Whether to hatch what no layer covers. A tint there could be taken for a contour band.</summary>
    public bool IsHatched { get; set; }

    public List<MapLayer> Layers { get; } = [];

    public List<PointLabel> PointLabels { get; } = [];

    public List<LineLabel> LineLabels { get; } = [];

    /// <summary>The vector basemaps, as they are drawn on this map.</summary>
    public IEnumerable<MapLayer> BasemapLayers(MapView view)
    {
        bool isOverColour = Layers.Exists(layer => layer.IsBand) || mapContext.Backdrop.Under(view).Image is not null;
        return mapContext.Streets.SelectMany(streets => streets.Layers(view, isOverColour));
    }

    /// <summary>Draws the map with its border, scale bar and north arrow.</summary>
    /// <returns>How many point labels had no room, not counting optional ones.</returns>
    public int Draw(SKCanvas canvas, MapView view)
    {
        canvas.Save();
        canvas.ClipRect(view.Frame);
        canvas.Box(view.Frame, Background);
        if (IsHatched)
            DrawHatching(canvas, view.Frame);
        DrawPictureAndBands(canvas, view);

        var labels = new LabelPlacer(view, mapContext);
        foreach (var layer in BasemapLayers(view).Concat(Layers.Where(layer => !layer.IsBand)))
            LayerRenderer.Draw(canvas, view, layer, labels);
        labels.Reserve(MapDecorations.ScaleBar(canvas, view, mapContext.Units));
        labels.Reserve(MapDecorations.NorthArrow(canvas, view, mapContext.North));
        int unplaced = DrawLabels(canvas, view, labels);

        canvas.Restore();
        canvas.Box(view.Frame, null, PrintColours.Black, 0.7f);
        return unplaced;
    }

    private static void DrawHatching(SKCanvas canvas, SKRect frame)
    {
        for (float x = frame.Left - frame.Height; x < frame.Right; x += HatchSpacing)
            canvas.Line(new(x, frame.Bottom), new(x + frame.Height, frame.Top), PrintColours.Hairline, 0.25f);
    }

    private void DrawPictureAndBands(SKCanvas canvas, MapView view)
    {
        var backdrop = mapContext.Backdrop.Under(view);
        var bands = Layers.FindAll(layer => layer.IsBand);
        var picture = bands.Count > 0 || mapContext.Theme.IsGrey ? backdrop.Grey : backdrop.Image;
        if (picture is not null)
            canvas.DrawImage(picture, view.Frame, new SKSamplingOptions(SKFilterMode.Linear));

        // The bands lie on one another, so they are made translucent as one group.
        bool areTranslucent = picture is not null && bands.Count > 0;
        using var translucent = new SKPaint { Color = SKColors.Black.WithAlpha(BandAlpha) };
        int saved = areTranslucent ? canvas.SaveLayer(view.Frame, translucent) : canvas.Save();
        // The lowest band is white, which hides a picture and adds nothing to bare paper.
        foreach (var band in bands.Skip(areTranslucent || !IsHatched ? 1 : 0))
            LayerRenderer.Draw(canvas, view, band);
        canvas.RestoreToCount(saved);
    }

    private int DrawLabels(SKCanvas canvas, MapView view, LabelPlacer labels)
    {
        int unplaced = 0;
        foreach (var label in PointLabels.Where(label => view.Frame.Contains(view.ToPage(label.At))))
        {
            Cancellation.ThrowIfRequested();
            bool isDrawn = labels.Draw(canvas, label);
            if (!isDrawn && !label.IsOptional)
                unplaced++;
        }
        foreach (var label in LineLabels.Concat(mapContext.Streets.SelectMany(streets => streets.LineLabels)))
        {
            Cancellation.ThrowIfRequested();
            labels.Draw(canvas, label);
        }
        foreach (var label in mapContext.Streets.SelectMany(streets => streets.PointLabels))
        {
            Cancellation.ThrowIfRequested();
            labels.DrawName(canvas, label);
        }
        return unplaced;
    }
}
