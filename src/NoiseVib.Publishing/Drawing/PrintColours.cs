using NoiseVib.Gis.Export;
using NoiseVib.Projects.Styles;
using SkiaSharp;

namespace NoiseVib.Publishing.Drawing;

/// <summary>The colours of text and rules, the theme's colours for Skia, and paints in them.</summary>
internal static class PrintColours
{
    public static SKColor Black { get; } = new(0x1a, 0x1a, 0x1a);

    public static SKColor Grey { get; } = new(0x58, 0x58, 0x58);

    public static SKColor Hairline { get; } = new(0xb4, 0xb4, 0xb4);

    public static SKColor Tint { get; } = new(0xed, 0xed, 0xed);

    public static SKColor ToSkia(this Colour colour) => new(colour.Red, colour.Green, colour.Blue);

    public static SKColor ColourOf(this Theme theme, string name) => theme[name].ToSkia();

    /// <summary>The colour mixed with white, which prints and copies better than a transparent one.</summary>
    public static SKColor TintOf(this Theme theme, string name, double strength) =>
        new Colour(255, 255, 255).Towards(theme[name], strength).ToSkia();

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
}
