using NoiseVib.Publishing.Drawing;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

internal enum Mark
{
    Disc,
    Diamond,
    Triangle,
    Square,
}

/// <summary>How areas, lines and points are drawn. Sizes are points of paper.</summary>
internal sealed record Symbol
{
    public SKColor? Fill { get; init; }

    public SKColor? Line { get; init; }

    public float Width { get; init; } = 0.5f;

    public float[]? Dash { get; init; }

    /// <summary>Whether its line has a white edge, to be seen on any colour.</summary>
    public bool IsCased { get; init; }

    public Mark Mark { get; init; }

    public float Radius { get; init; } = 2.6f;

    /// <summary>What is drawn under a cased line.</summary>
    public Symbol Casing => new() { Line = SKColors.White, Width = Width + 1.1f };

    public static Symbol CasedLine(SKColor colour, float width, float[]? dash = null) =>
        new()
        {
            Line = colour,
            Width = width,
            Dash = dash,
            IsCased = true,
        };

    /// <summary>A filled mark with a white edge.</summary>
    public static Symbol Marker(Mark mark, SKColor fill, float radius) =>
        new()
        {
            Mark = mark,
            Fill = fill,
            Line = SKColors.White,
            Radius = radius,
        };

    public void DrawMark(SKCanvas canvas, SKPoint at)
    {
        using var path = new SKPath();
        if (Mark == Mark.Disc)
            path.AddCircle(0, 0, Radius);
        else
            path.AddPoly(Corners(Mark, Radius));
        path.Offset(at);
        canvas.Shape(path, Fill, Line, Width);
    }

    private static SKPoint[] Corners(Mark mark, float r)
    {
        float half = 0.8f * r;
        return mark switch
        {
            Mark.Diamond => [new(0, -r), new(r, 0), new(0, r), new(-r, 0)],
            Mark.Triangle => [new(0, -r), new(0.95f * r, 0.65f * r), new(-0.95f * r, 0.65f * r)],
            _ => [new(-half, -half), new(half, -half), new(half, half), new(-half, half)],
        };
    }
}
