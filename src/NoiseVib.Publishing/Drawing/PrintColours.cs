using NoiseVib.Gis.Export;
using NoiseVib.Projects.Styles;
using SkiaSharp;

namespace NoiseVib.Publishing.Drawing;

/// <summary>The colours of type and rules, and the plainest strokes.</summary>
internal static class PrintColours
{
    public static SKColor Black { get; } = new(0x1a, 0x1a, 0x1a);

    public static SKColor Grey { get; } = new(0x58, 0x58, 0x58);

    public static SKColor Hairline { get; } = new(0xb4, 0xb4, 0xb4);

    public static SKColor Tint { get; } = new(0xed, 0xed, 0xed);

    public static SKColor ToInk(this Colour colour) => new(colour.Red, colour.Green, colour.Blue);

    public static SKColor InkOf(this Theme theme, string name) => theme[name].ToInk();

    /// <summary>The colour thinned with white, which prints and copies better than a transparent one.</summary>
    public static SKColor TintOf(this Theme theme, string name, double strength) =>
        new Colour(255, 255, 255).Towards(theme[name], strength).ToInk();

    public static SKPaint Fill(SKColor colour) => new() { Color = colour, IsAntialias = true };

    public static SKPaint Pen(SKColor colour, float width, float[]? dash = null) =>
        new()
        {
            Color = colour,
            IsAntialias = true,
            IsStroke = true,
            StrokeWidth = width,
            StrokeJoin = SKStrokeJoin.Round,
            PathEffect = dash is null ? null : SKPathEffect.CreateDash(dash, 0),
        };

    public static void Line(
        this SKCanvas canvas,
        SKPoint from,
        SKPoint to,
        SKColor colour,
        float width,
        float[]? dash = null
    )
    {
        using var pen = Pen(colour, width, dash);
        canvas.DrawLine(from, to, pen);
    }

    public static void Box(
        this SKCanvas canvas,
        SKRect box,
        SKColor? fill,
        SKColor? line = null,
        float width = 0.5f,
        float[]? dash = null
    ) =>
        canvas.Polygon(
            [new(box.Left, box.Top), new(box.Right, box.Top), new(box.Right, box.Bottom), new(box.Left, box.Bottom)],
            fill,
            line,
            width,
            dash
        );

    public static void Polygon(
        this SKCanvas canvas,
        SKPoint[] corners,
        SKColor? fill,
        SKColor? line = null,
        float width = 0.5f,
        float[]? dash = null
    )
    {
        using var path = new SKPath();
        path.AddPoly(corners);
        canvas.Shape(path, fill, line, width, dash);
    }

    public static void Shape(
        this SKCanvas canvas,
        SKPath path,
        SKColor? fill,
        SKColor? line = null,
        float width = 0.5f,
        float[]? dash = null
    )
    {
        if (fill is { } inside)
        {
            using var paint = Fill(inside);
            canvas.DrawPath(path, paint);
        }
        if (line is { } edge)
        {
            using var pen = Pen(edge, width, dash);
            pen.StrokeJoin = SKStrokeJoin.Miter;
            canvas.DrawPath(path, pen);
        }
    }
}
