using NoiseVib.Publishing.Drawing;
using NoiseVib.Units;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>Draws the scale bar and the north arrow. Each returns the box that it covers. Sizes are points.</summary>
internal static class MapDecorations
{
    private const float Inset = 7;
    private const float Padding = 8;
    private const float MaxBarWidth = 150;
    private const float PanelHeight = 31;

    private static readonly TextStyle Small = new(6.5f);

    public static SKRect ScaleBar(SKCanvas canvas, MapView view, UnitSystem units)
    {
        float pointsPerUnit = view.Points(units.MetresPerUnit);
        double length = Scales.RoundDown(Math.Min(MaxBarWidth, view.Frame.Width / 3) / pointsPerUnit);
        float width = (float)length * pointsPerUnit;
        string endLabel = $"{length:#,0.#}";
        string unitLabel = " " + units.LengthUnit;
        string scaleName = Scales.Name(view.Scale, units);

        float overhang = Small.Width(endLabel) / 2 + Small.Width(unitLabel);
        float panelWidth = Math.Max(width + overhang, Small.Width(scaleName)) + 2 * Padding - 2;
        float panelTop = view.Frame.Bottom - Inset - PanelHeight;
        var panel = SKRect.Create(view.Frame.Left + Inset, panelTop, panelWidth, PanelHeight);
        canvas.Box(panel, SKColors.White, PrintColours.Hairline, 0.4f);

        var bar = SKRect.Create(panel.Left + Padding, panel.Top + 13, width, 3.5f);
        int divisions = endLabel[0] == '5' ? 5 : 4;
        float TickX(int tick) => bar.Left + tick * width / divisions;
        for (int i = 0; i < divisions; i += 2)
            canvas.Box(SKRect.Create(TickX(i), bar.Top, width / divisions, bar.Height), PrintColours.Black);
        canvas.Box(bar, null, PrintColours.Black);

        foreach (int tick in LabelledTicks(width, divisions))
            Small.Draw(canvas, $"{length * tick / divisions:#,0.#}", TickX(tick), bar.Top - 3, SKTextAlign.Center);
        Small.Draw(canvas, unitLabel, bar.Right + Small.Width(endLabel) / 2, bar.Top - 3);
        Small.InGrey.Draw(canvas, scaleName, bar.Left, bar.Bottom + 9.5f);
        return panel;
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

    /// <summary>A short bar has room for fewer numbers.</summary>
    private static int[] LabelledTicks(float width, int divisions) =>
        width < 60 ? [0, divisions]
        : divisions == 4 ? [0, 2, 4]
        : width < 100 ? [0, 1, 5]
        : [0, 1, 2, 3, 4, 5];
}
