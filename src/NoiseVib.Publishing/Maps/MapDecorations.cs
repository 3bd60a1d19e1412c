using NoiseVib.Publishing.Drawing;
using NoiseVib.Units;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>The scale bar and the north arrow. Each gives the box that it covers.</summary>
internal static class MapDecorations
{
    private const float Inset = 7,
        Padding = 8;

    private static readonly TextStyle Small = new(6.5f);

    public static SKRect ScaleBar(SKCanvas canvas, MapView view, UnitSystem units)
    {
        float unit = view.Points(units.MetresPerUnit);
        double length = Scales.RoundDown(Math.Min(150, view.Frame.Width / 3) / unit);
        string end = $"{length:#,0.#}",
            ratio = Scales.Name(view.Scale, units);
        float width = (float)length * unit,
            after = Small.Width(end) / 2 + Small.Width(" " + units.LengthUnit);
        var plate = SKRect.Create(
            view.Frame.Left + Inset,
            view.Frame.Bottom - Inset - 31,
            Math.Max(width + after, Small.Width(ratio)) + 2 * Padding - 2,
            31
        );
        canvas.Box(plate, SKColors.White, PrintColours.Hairline, 0.4f);
        var bar = SKRect.Create(plate.Left + Padding, plate.Top + 13, width, 3.5f);
        int pieces = end[0] == '5' ? 5 : 4;
        for (int i = 0; i < pieces; i += 2)
            canvas.Box(
                SKRect.Create(bar.Left + i * width / pieces, bar.Top, width / pieces, bar.Height),
                PrintColours.Black
            );
        canvas.Box(bar, null, PrintColours.Black);
        foreach (
            int i in (int[])(
                width < 60 ? [0, pieces]
                : pieces == 4 ? [0, 2, 4]
                : width < 100 ? [0, 1, 5]
                : [0, 1, 2, 3, 4, 5]
            )
        )
            Small.Draw(
                canvas,
                $"{length * i / pieces:#,0.#}",
                bar.Left + i * width / pieces,
                bar.Top - 3,
                SKTextAlign.Center
            );
        Small.Draw(canvas, " " + units.LengthUnit, bar.Right + Small.Width(end) / 2, bar.Top - 3);
        Small.Quiet.Draw(canvas, ratio, bar.Left, bar.Bottom + 9.5f);
        return plate;
    }

    public static SKRect NorthArrow(SKCanvas canvas, MapView view, float degrees)
    {
        const float Radius = 15;
        var middle = new SKPoint(view.Frame.Right - Inset - Radius, view.Frame.Top + Inset + Radius);
        using var disc = new SKPath();
        disc.AddCircle(middle.X, middle.Y, Radius);
        canvas.Shape(disc, SKColors.White, PrintColours.Hairline, 0.4f);
        canvas.Save();
        canvas.Translate(middle);
        canvas.RotateDegrees(degrees);
        canvas.Polygon([new(0, -3.5f), new(4.5f, 11), new(0, 7.5f)], SKColors.White, PrintColours.Black, 0.4f);
        canvas.Polygon([new(0, -3.5f), new(-4.5f, 11), new(0, 7.5f)], PrintColours.Black, PrintColours.Black, 0.4f);
        new TextStyle(8, IsBold: true).Draw(canvas, "N", 0, -5.8f, SKTextAlign.Center);
        canvas.Restore();
        return disc.Bounds;
    }
}
