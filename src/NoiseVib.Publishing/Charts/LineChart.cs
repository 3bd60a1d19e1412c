using NoiseVib.Projects.Styles;
using NoiseVib.Publishing.Drawing;
using ScottPlot;
using SkiaSharp;

namespace NoiseVib.Publishing.Charts;

/// <summary>A named line, in pieces where it has gaps.</summary>
internal sealed record Series(string Name, IReadOnlyList<(double X, double Y)[]> Pieces);

/// <summary>An axis from one value to another, with its ticks.</summary>
internal sealed record Axis(string Name, double From, double To, IReadOnlyList<(double At, string Label)> Ticks);

/// <summary>A few lines against level limits, with a key below. Each line has its own dashes, to be told apart in grey.</summary>
internal static class LineChart
{
    public const int MostSeries = 5;

    private const float PlotHeight = 210,
        Indent = Chart.Left,
        Gutter = 104;

    private static readonly (string Colour, float[] Dash)[] Pens =
    [
        ("over", []),
        ("work", [5, 2]),
        ("barrier", [1.3f, 1.7f]),
        ("survey", [6, 1.5f, 1.3f, 1.5f]),
        ("contour", [3, 3]),
    ];

    public static Page Draw(
        float width,
        Theme theme,
        Axis across,
        Axis up,
        IReadOnlyList<Series> series,
        IReadOnlyList<(double Y, string Name)> limits
    )
    {
        var textStyle = new TextStyle(7.5f);
        float column = (width - Indent) / 2;
        Block Entry(int i) =>
            i >= series.Count
                ? Block.Gap(0)
                : new Block(textStyle.Leading + 1, canvas =>
                    canvas.Line(
                        new(0, 5),
                        new(22, 5),
                        theme.InkOf(Pens[i].Colour),
                        1.3f,
                        Pens[i].Dash is [] ? null : Pens[i].Dash
                    )
                ).Beside(27, textStyle.Set(series[i].Name, column - 33));
        var key = Block.Stack(
            Enumerable.Range(0, (series.Count + 1) / 2).Select(row => Entry(2 * row).Beside(column, Entry(2 * row + 1)))
        );
        return new Page(up.Name, new(width, PlotHeight + key.Height + 2), canvas =>
        {
            Chart.Draw(
                canvas,
                SKRect.Create(width, PlotHeight),
                across.Name,
                up.Name,
                plot =>
                {
                    foreach (var (i, line) in series.Index().Reverse())
                    {
                        foreach (var piece in line.Pieces)
                            plot.AddLine(
                                piece,
                                theme.InkOf(Pens[i].Colour),
                                1.3f,
                                Pens[i].Dash is []
                                    ? null
                                    : new LinePattern(
                                        Array.ConvertAll(Pens[i].Dash, dash => dash * Chart.Zoom),
                                        0,
                                        line.Name
                                    )
                            );
                    }
                    foreach (var (y, _) in limits)
                        plot.AddLine([(across.From, y), (across.To, y)], PrintColours.Black, 0.6f);
                    foreach (
                        var (axis, side) in new (Axis, IAxis)[] { (across, plot.Axes.Bottom), (up, plot.Axes.Left) }
                    )
                        side.SetTicks(
                            [.. axis.Ticks.Select(tick => tick.At)],
                            [.. axis.Ticks.Select(tick => tick.Label)]
                        );
                    plot.Axes.SetLimits(across.From, across.To, up.From, up.To);
                },
                limits.Count > 0 ? Gutter : 24
            );
            // The limits are named beside the plot, where no line can cross them, each below the last.
            float free = 0;
            foreach (var (y, name) in limits.OrderByDescending(limit => limit.Y))
            {
                var label = new TextStyle(7).Set(name, Gutter - 10);
                float at =
                        Chart.Above
                        + (float)((up.To - y) / (up.To - up.From)) * (PlotHeight - Chart.Above - Chart.Below),
                    top = Math.Max(free, at - 4.5f);
                canvas.Line(new(width - Gutter, at), new(width - Gutter + 8, top + 4.5f), PrintColours.Black, 0.4f);
                label.At(canvas, width - Gutter + 10, top);
                free = top + label.Height;
            }
            key.At(canvas, Indent, PlotHeight + 2);
        });
    }
}
