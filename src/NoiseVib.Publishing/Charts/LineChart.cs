using NoiseVib.Projects.Styles;
using NoiseVib.Publishing.Drawing;
using ScottPlot;
using SkiaSharp;

namespace NoiseVib.Publishing.Charts;

/// <summary>A named line, in several segments if it has gaps.</summary>
internal sealed record Series(string Name, IReadOnlyList<(double X, double Y)[]> Segments)
{
    public IEnumerable<(double X, double Y)> Points => Segments.SelectMany(segment => segment);
}

/// <summary>An axis from one value to another, with its ticks.</summary>
internal sealed record Axis(string Name, double From, double To, IReadOnlyList<(double At, string Label)> Ticks);

/// <summary>A few lines against horizontal limits, with a key below. Sizes are points.</summary>
internal sealed class LineChart(
    Theme theme,
    Axis xAxis,
    Axis yAxis,
    IReadOnlyList<Series> series,
    IReadOnlyList<(double Y, string Name)> limits
)
{
    public const int MaxSeries = 5;

    private const float PlotHeight = 210;
    private const float LineWidth = 1.3f;

    /// <summary>The room for the limits' names, on the right.</summary>
    private const float Gutter = 104;

    /// <summary>Each series has its own dashes, so that they can be told apart in grey.</summary>
    private static readonly (string Colour, float[]? Dash)[] Pens =
    [
        ("over", null),
        ("work", [5, 2]),
        ("barrier", [1.3f, 1.7f]),
        ("survey", [6, 1.5f, 1.3f, 1.5f]),
        ("contour", [3, 3]),
    ];

    public Page Draw(float width)
    {
        var key = Key(columnWidth: (width - Chart.Left) / 2);
        void DrawAll(SKCanvas canvas)
        {
            float roomOnRight = limits.Count > 0 ? Gutter : 24;
            Chart.Draw(canvas, SKRect.Create(width, PlotHeight), xAxis.Name, yAxis.Name, Fill, roomOnRight);
            NameLimits(canvas, width - Gutter);
            key.DrawAt(canvas, Chart.Left, PlotHeight + 2);
        }
        return new Page(yAxis.Name, new(width, PlotHeight + key.Height + 2), DrawAll);
    }

    private static void SetTicks(IAxis side, Axis axis) =>
        side.SetTicks([.. axis.Ticks.Select(tick => tick.At)], [.. axis.Ticks.Select(tick => tick.Label)]);

    private void Fill(Plot plot)
    {
        // The first series is drawn last, on top.
        foreach (var (i, line) in series.Index().Reverse())
        {
            var (colour, dash) = Pens[i];
            LinePattern? pattern = dash is null
                ? null
                : new LinePattern(Array.ConvertAll(dash, length => length * Chart.Zoom), 0, line.Name);
            foreach (var segment in line.Segments)
                plot.AddLine(segment, theme.ColourOf(colour), LineWidth, pattern);
        }
        foreach (var (y, _) in limits)
            plot.AddLine([(xAxis.From, y), (xAxis.To, y)], PrintColours.Black, 0.6f);
        SetTicks(plot.Axes.Bottom, xAxis);
        SetTicks(plot.Axes.Left, yAxis);
        plot.Axes.SetLimits(xAxis.From, xAxis.To, yAxis.From, yAxis.To);
    }

    /// <summary>The names stand beside the plot, where no line can cross them, each below the last.</summary>
    private void NameLimits(SKCanvas canvas, float plotRight)
    {
        const float HalfLine = 4.5f;
        float lastBottom = 0;
        foreach (var (y, name) in limits.OrderByDescending(limit => limit.Y))
        {
            var label = new TextStyle(7).Set(name, Gutter - 10);
            float fractionDown = (float)((yAxis.To - y) / (yAxis.To - yAxis.From));
            float lineY = Chart.Above + fractionDown * (PlotHeight - Chart.Above - Chart.Below);
            float top = Math.Max(lastBottom, lineY - HalfLine);
            canvas.Line(new(plotRight, lineY), new(plotRight + 8, top + HalfLine), PrintColours.Black, 0.4f);
            label.DrawAt(canvas, plotRight + 10, top);
            lastBottom = top + label.Height;
        }
    }

    /// <summary>The series' names, in two columns.</summary>
    private Block Key(float columnWidth)
    {
        Block Entry(int i) => i < series.Count ? KeyEntry(i, columnWidth) : Block.Gap(0);
        var rows = Enumerable.Range(0, (series.Count + 1) / 2);
        return Block.Stack(rows.Select(row => Entry(2 * row).Beside(columnWidth, Entry(2 * row + 1))));
    }

    private Block KeyEntry(int i, float width)
    {
        var style = new TextStyle(7.5f);
        var (colour, dash) = Pens[i];
        void DrawSample(SKCanvas canvas) => canvas.Line(new(0, 5), new(22, 5), theme.ColourOf(colour), LineWidth, dash);
        return new Block(style.Leading + 1, DrawSample).Beside(27, style.Set(series[i].Name, width - 33));
    }
}
