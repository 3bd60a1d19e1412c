using NoiseVib.Publishing.Drawing;
using ScottPlot;
using SkiaSharp;

namespace NoiseVib.Publishing.Charts;

/// <summary>ScottPlot in the type and greys of the figures.</summary>
internal static class Chart
{
    /// <summary>ScottPlot's gaps are in pixels, and suit paper when two of them make a point.</summary>
    public const float Zoom = 2;

    /// <summary>The room round the plotted area, in points.</summary>
    public const float Left = 46,
        Above = 6,
        Below = 30;

    /// <summary>ScottPlot keeps its fonts in tables that threads must not share.</summary>
    private static readonly Lock Gate = new();

    public static Color Of(SKColor colour) => new(colour.Red, colour.Green, colour.Blue, colour.Alpha);

    /// <summary>Draws a chart in a box of the page.</summary>
    public static void Draw(
        SKCanvas canvas,
        SKRect box,
        string across,
        string up,
        Action<Plot> fill,
        float roomOnRight = 14
    )
    {
        lock (Gate)
        {
            using var plot = new Plot();
            plot.FigureBackground.Color = Colors.Transparent;
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            plot.Grid.MajorLineColor = Of(PrintColours.Tint);
            fill(plot);
            plot.XLabel(across);
            plot.YLabel(up);
            foreach (var axis in (IAxis[])[plot.Axes.Bottom, plot.Axes.Left])
            {
                (axis.Label.FontName, axis.Label.FontSize, axis.Label.Bold) = (Drawing.Fonts.Family, 8 * Zoom, false);
                (axis.TickLabelStyle.FontName, axis.TickLabelStyle.FontSize) = (Drawing.Fonts.Family, 7 * Zoom);
            }
            plot.Axes.Color(Of(PrintColours.Grey));
            plot.Layout.Fixed(new PixelPadding(Left * Zoom, roomOnRight * Zoom, Below * Zoom, Above * Zoom));
            var size = new SKSize(box.Width * Zoom, box.Height * Zoom);
            // Its first rendering draws everything twice, and each unwinds all that the canvas has saved.
            using var nowhere = new SKNoDrawCanvas((int)size.Width, (int)size.Height);
            plot.Render(nowhere, (int)size.Width, (int)size.Height);
            var page = new Page("", size, inner => plot.Render(inner, (int)size.Width, (int)size.Height));
            new Block(box.Height, page.Draw).At(canvas, box.Left, box.Top, 1 / Zoom);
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
        var line = plot.Add.ScatterLine(
            points.Select(point => new Coordinates(point.X, point.Y)).ToArray(),
            Of(colour)
        );
        (line.LineWidth, line.LinePattern) = (width * Zoom, pattern ?? LinePattern.Solid);
    }

    public static void AddArea(this Plot plot, IEnumerable<(double X, double Y)> corners, SKColor fill, SKColor line)
    {
        var area = plot.Add.Polygon([.. corners.Select(corner => new Coordinates(corner.X, corner.Y))]);
        (area.FillColor, area.LineColor, area.LineWidth) = (Of(fill), Of(line), 0.4f * Zoom);
    }

    public static void AddWords(this Plot plot, string words, double x, double y, Alignment alignment)
    {
        var text = plot.Add.Text(words, x, y);
        (text.LabelFontName, text.LabelFontSize, text.LabelFontColor, text.LabelAlignment) = (
            Drawing.Fonts.Family,
            7 * Zoom,
            Of(PrintColours.Black),
            alignment
        );
        text.OffsetY = -2 * Zoom;
    }
}
