using NoiseVib.Publishing.Charts;
using NoiseVib.Publishing.Drawing;
using ScottPlot;
using SkiaSharp;

namespace NoiseVib.Publishing.Monitoring;

/// <summary>How a series is shown in a chart's key.</summary>
internal enum KeySymbol
{
    Line,
    Dashes,
    Square,
}

/// <summary>A chart with its key in one row above it. Sizes are in points.</summary>
internal sealed class KeyedChart(SKSize size, string xLabel, string yLabel)
{
    private const float KeyHeight = 8;

    /// <summary>Where the key starts, clear of the vertical axis.</summary>
    private const float KeyLeft = 42;

    private readonly List<(string Name, SKColor Colour, KeySymbol Symbol)> key = [];

    public void AddKey(string name, SKColor colour, KeySymbol symbol = KeySymbol.Line) =>
        key.Add((name, colour, symbol));

    public Page ToPage(Action<Plot> fill)
    {
        void Draw(SKCanvas canvas)
        {
            DrawKey(canvas);
            Chart.Draw(canvas, new SKRect(0, KeyHeight, size.Width, size.Height), xLabel, yLabel, fill);
        }
        return new Page(yLabel, size, Draw);
    }

    private void DrawKey(SKCanvas canvas)
    {
        const float Middle = 5;
        var textStyle = new TextStyle(6.5f);
        float x = KeyLeft;
        foreach (var (name, colour, symbol) in key)
        {
            float[]? dashes = symbol == KeySymbol.Dashes ? [2.5f, 1.5f] : null;
            if (symbol == KeySymbol.Square)
                canvas.Box(SKRect.Create(x + 4, Middle - 3, 6, 6), colour);
            else
                canvas.Line(new(x, Middle), new(x + 10, Middle), colour, 1, dashes);
            textStyle.Draw(canvas, name, x + 13, Middle + textStyle.BaselineOffset);
            x += 21 + textStyle.Width(name);
        }
    }
}
