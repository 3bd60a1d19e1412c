using NetTopologySuite.Geometries;
using NoiseVib.Noise.Paths;
using NoiseVib.Projects.Loading;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using ScottPlot;
using SkiaSharp;

namespace NoiseVib.Publishing.Charts;

/// <summary>A route from the side, with the ground, buildings and barriers under it.</summary>
internal static class SectionChart
{
    public static void Draw(SKCanvas canvas, SKRect box, Project project, Scene scene, TracedPath.Route route)
    {
        var (theme, units) = (project.Theme, project.Study.Units);
        List<(double Along, double Z)> path = [(0, route.Points[0].Z)],
            ground = [(0, scene.Terrain.At(route.Points[0].At))],
            tops = [];
        List<(double From, double To, double Roof)> buildings = [];
        var footprints = new Footprints(scene.Buildings);
        foreach (var (from, to) in route.Points.Zip(route.Points.Skip(1)))
        {
            double start = path[^1].Along,
                length = (to.At - from.At).Length;
            path.Add((start + length, to.Z));
            if (length < 1e-6)
                continue;
            var leg = Planar.Factory.CreateLineString([from.At.ToCoordinate(), to.At.ToCoordinate()]);
            double Along(Coordinate point) => start + (Xy.Of(point) - from.At).Length;
            int steps = Math.Clamp((int)length, 1, 300);
            ground.AddRange(
                Enumerable
                    .Range(1, steps)
                    .Select(i =>
                        (start + length * i / steps, scene.Terrain.At(from.At.Towards(to.At, (double)i / steps)))
                    )
            );
            foreach (var building in footprints.Near(leg.EnvelopeInternal))
            {
                buildings.AddRange(
                    Planar
                        .Parts(Planar.Intersection(leg, building.Footprint))
                        .Where(part => part.Length > 0.01)
                        .Select(part =>
                            (part.Coordinates.Min(Along), part.Coordinates.Max(Along), scene.RoofOf(building))
                        )
                );
            }
            foreach (var barrier in scene.Barriers)
            {
                foreach (var (a, b) in barrier.Line.Coordinates.Zip(barrier.Line.Coordinates.Skip(1)))
                {
                    // A route bends on the very top of a barrier, so rounding can leave a leg just short of it.
                    if (
                        new LineSegment(a, b).ClosestPoints(new LineSegment(leg[0], leg[1])) is [var at, var other]
                        && at.Distance(other) < 0.01
                    )
                        tops.Add(
                            (
                                Along(other),
                                barrier.Height is { } height
                                    ? scene.Terrain.At(Xy.Of(at)) + height.Metres
                                    : double.Lerp(a.Z, b.Z, Xy.Of(at).FractionAlong(Xy.Of(a), Xy.Of(b)))
                            )
                        );
                }
            }
        }

        double end = Math.Max(1, path[^1].Along),
            low = ground.Min(point => point.Z),
            high = path.Concat(tops)
                .Concat(ground)
                .Select(point => point.Z)
                .Concat(buildings.Select(building => building.Roof))
                .Max();
        double span = Math.Max(4, high - low),
            floor = low - 0.12 * span,
            unit = units.MetresPerUnit;
        IEnumerable<(double, double)> Shown(params IEnumerable<(double Along, double Z)> points) =>
            points.Select(point => (point.Along / unit, point.Z / unit));
        Chart.Draw(
            canvas,
            box,
            $"Section: distance along the path ({units.LengthUnit})",
            $"Elevation ({units.LengthUnit})",
            plot =>
            {
                foreach (var (from, to, roof) in buildings.OrderByDescending(building => building.Roof))
                    plot.AddArea(
                        Shown((from, floor), (from, roof), (to, roof), (to, floor)),
                        theme.InkOf("building"),
                        theme.InkOf("building_outline")
                    );
                foreach (var top in tops)
                    plot.AddLine(Shown((top.Along, floor), top), theme.InkOf("barrier"), 2);
                plot.AddArea(
                    Shown([(-end, floor), (-end, ground[0].Z), .. ground, (2 * end, ground[^1].Z), (2 * end, floor)]),
                    theme.InkOf("ground"),
                    PrintColours.Grey
                );
                plot.AddLine(Shown(path[0], path[^1]), PrintColours.Grey, 0.5f, LinePattern.Dashed);
                plot.AddLine(Shown(path), theme.InkOf("over"), 1.5f);
                foreach (
                    var (name, (along, z), shape, colour, side) in new[]
                    {
                        ("Source ", path[0], MarkerShape.FilledSquare, "over", Alignment.LowerRight),
                        (" Receiver", path[^1], MarkerShape.FilledCircle, "receiver", Alignment.LowerLeft),
                    }
                )
                {
                    plot.Add.Marker(along / unit, z / unit, shape, 5 * Chart.Zoom, Chart.Of(theme.InkOf(colour)));
                    plot.AddWords(name, along / unit, z / unit, side);
                }
                plot.Axes.SetLimits(-0.09 * end / unit, 1.1 * end / unit, floor / unit, (low + 1.25 * span) / unit);
            }
        );
    }
}
