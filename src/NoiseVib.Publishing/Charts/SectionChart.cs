using NoiseVib.Noise.Paths;
using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Styles;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Scenes;
using ScottPlot;
using SkiaSharp;

namespace NoiseVib.Publishing.Charts;

/// <summary>A route from the side, with the ground, buildings and barriers under it.</summary>
internal sealed class SectionChart(RouteSection section, Theme theme, double metresPerUnit)
{
    private const double MinLengthMetres = 1;
    private const double MinHeightMetres = 4;

    public static void Draw(SKCanvas canvas, SKRect box, Project project, Scene scene, TracedPath.Route route)
    {
        var units = project.Study.Units;
        var chart = new SectionChart(new RouteSection(scene, route), project.Theme, units.MetresPerUnit);
        string xLabel = $"Section: distance along the path ({units.LengthUnit})";
        Chart.Draw(canvas, box, xLabel, $"Elevation ({units.LengthUnit})", chart.Fill);
    }

    private void Fill(Plot plot)
    {
        var path = section.Path;
        var ground = section.Ground;
        double length = Math.Max(MinLengthMetres, path[^1].Along);
        double lowest = ground.Min(point => point.Z);
        double height = Math.Max(MinHeightMetres, Highest() - lowest);
        double floor = lowest - 0.12 * height;

        foreach (var (from, to, roof) in section.Buildings.OrderByDescending(building => building.Roof))
        {
            var outline = InUnits((from, floor), (from, roof), (to, roof), (to, floor));
            plot.AddArea(outline, theme.ColourOf("building"), theme.ColourOf("building_outline"));
        }
        foreach (var top in section.BarrierTops)
            plot.AddLine(InUnits((top.Along, floor), top), theme.ColourOf("barrier"), 2);

        // The ground runs on level past both sides of the plot.
        double left = -length;
        double right = 2 * length;
        var earth = InUnits([(left, floor), (left, ground[0].Z), .. ground, (right, ground[^1].Z), (right, floor)]);
        plot.AddArea(earth, theme.ColourOf("ground"), PrintColours.Grey);

        var sightLine = InUnits(path[0], path[^1]);
        plot.AddLine(sightLine, PrintColours.Grey, 0.5f, LinePattern.Dashed);
        plot.AddLine(InUnits(path), theme.ColourOf("over"), 1.5f);
        MarkEnd(plot, "Source ", path[0], MarkerShape.FilledSquare, "over", Alignment.LowerRight);
        MarkEnd(plot, " Receiver", path[^1], MarkerShape.FilledCircle, "receiver", Alignment.LowerLeft);
        plot.Axes.SetLimits(
            left: -0.09 * length / metresPerUnit,
            right: 1.1 * length / metresPerUnit,
            bottom: floor / metresPerUnit,
            top: (lowest + 1.25 * height) / metresPerUnit
        );
    }

    private double Highest()
    {
        var points = section.Path.Concat(section.BarrierTops).Concat(section.Ground);
        return points.Select(point => point.Z).Concat(section.Buildings.Select(building => building.Roof)).Max();
    }

    private void MarkEnd(
        Plot plot,
        string name,
        (double Along, double Z) end,
        MarkerShape shape,
        string colour,
        Alignment side
    )
    {
        double x = end.Along / metresPerUnit;
        double y = end.Z / metresPerUnit;
        plot.Add.Marker(x, y, shape, 5 * Chart.Zoom, Chart.ToPlotColour(theme.ColourOf(colour)));
        plot.AddText(name, x, y, side);
    }

    private IEnumerable<(double, double)> InUnits(params IEnumerable<(double Along, double Z)> points) =>
        points.Select(point => (point.Along / metresPerUnit, point.Z / metresPerUnit));
}
