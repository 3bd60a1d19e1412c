using SkiaSharp;

namespace NoiseVib.Publishing.Drawing;

/// <summary>Draws simple shapes. A null fill or line is not drawn, and a null dash is a solid line.</summary>
internal static class CanvasShapes
{
    public static void Line(
        this SKCanvas canvas,
        SKPoint from,
        SKPoint to,
        SKColor colour,
        float width,
        float[]? dash = null
    )
    {
        using var pen = PrintColours.Pen(colour, width, dash);
        canvas.DrawLine(from, to, pen);
    }

    public static void Box(
        this SKCanvas canvas,
        SKRect box,
        SKColor? fill,
        SKColor? line = null,
        float width = 0.5f,
        float[]? dash = null
    )
    {
        SKPoint[] corners =
        [
            new(box.Left, box.Top),
            new(box.Right, box.Top),
            new(box.Right, box.Bottom),
            new(box.Left, box.Bottom),
        ];
        canvas.Polygon(corners, fill, line, width, dash);
    }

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
            using var paint = PrintColours.Fill(inside);
            canvas.DrawPath(path, paint);
        }
        if (line is { } edge)
        {
            using var pen = PrintColours.Pen(edge, width, dash);
            pen.StrokeJoin = SKStrokeJoin.Miter;
            canvas.DrawPath(path, pen);
        }
    }
}
