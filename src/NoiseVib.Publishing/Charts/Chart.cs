using NoiseVib.Publishing.Drawing;
using ScottPlot;
using SkiaSharp;

namespace NoiseVib.Publishing.Charts;

/// <summary>Draws with ScottPlot in the fonts and greys of the figures.</summary>
internal static class Chart
{
    /// <summary>ScottPlot's gaps are in pixels, and suit paper when two of them make a point.</summary>
    public const float Zoom = 2;

    /// <summary>The margins round the plotted area, in points.</summary>
    public const float Left = 46;
    public const float Above = 6;
    public const float Below = 30;

    /// <summary>ScottPlot keeps its fonts in tables that threads must not share.</summary>
    private static readonly Lock Gate = new();

    public static Color ToPlotColour(SKColor colour) => new(colour.Red, colour.Green, colour.Blue, colour.Alpha);

    /// <summary>Draws a chart in a box of the page.</summary>
    public static void Draw(
        SKCanvas canvas,
        SKRect box,
        string xLabel,
        string yLabel,
        Action<Plot> fill,
        float roomOnRight = 14
    )
    {
        lock (Gate)
        {
            using var plot = new Plot();
            plot.FigureBackground.Color = Colors.Transparent;
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            plot.Grid.MajorLineColor = ToPlotColour(PrintColours.Tint);
            fill(plot);
            plot.XLabel(xLabel);
            plot.YLabel(yLabel);
            SetFonts(plot.Axes.Bottom);
            SetFonts(plot.Axes.Left);
            plot.Axes.Color(ToPlotColour(PrintColours.Grey));
            plot.Layout.Fixed(new PixelPadding(Left * Zoom, roomOnRight * Zoom, Below * Zoom, Above * Zoom));
            var size = new SKSize(box.Width * Zoom, box.Height * Zoom);

            // ScottPlot's first rendering draws everything twice, so that one is thrown away. Every rendering unwinds
            // all the states that its canvas has saved, so the second has a page of its own.
            using var nowhere = new SKNoDrawCanvas((int)size.Width, (int)size.Height);
            plot.Render(nowhere, (int)size.Width, (int)size.Height);
            var page = new Page("", size, inner => plot.Render(inner, (int)size.Width, (int)size.Height));
            new Block(box.Height, page.Draw).DrawAt(canvas, box.Left, box.Top, 1 / Zoom);
        }
    }

    public static void AddLine(
        this Plot plot,
        IEnumerable<(double X, double Y)> points,
        SKColor colour,
        float width,
        LinePattern? pattern = null
    )
    {
        var line = plot.Add.ScatterLine(ToCoordinates(points), ToPlotColour(colour));
        line.LineWidth = width * Zoom;
        line.LinePattern = pattern ?? LinePattern.Solid;
    }

    public static void AddArea(this Plot plot, IEnumerable<(double X, double Y)> corners, SKColor fill, SKColor line)
    {
        var area = plot.Add.Polygon(ToCoordinates(corners));
        area.FillColor = ToPlotColour(fill);
        area.LineColor = ToPlotColour(line);
        area.LineWidth = 0.4f * Zoom;
    }

    public static void AddText(this Plot plot, string words, double x, double y, Alignment alignment)
    {
        var text = plot.Add.Text(words, x, y);
        text.LabelFontName = Drawing.Fonts.Family;
        text.LabelFontSize = 7 * Zoom;
        text.LabelFontColor = ToPlotColour(PrintColours.Black);
        text.LabelAlignment = alignment;
        text.OffsetY = -2 * Zoom;
    }

    private static void SetFonts(IAxis axis)
    {
        axis.Label.FontName = Drawing.Fonts.Family;
        axis.Label.FontSize = 8 * Zoom;
        axis.Label.Bold = false;
        axis.TickLabelStyle.FontName = Drawing.Fonts.Family;
        axis.TickLabelStyle.FontSize = 7 * Zoom;
    }

    private static Coordinates[] ToCoordinates(IEnumerable<(double X, double Y)> points) =>
        [.. points.Select(point => new Coordinates(point.X, point.Y))];
}
