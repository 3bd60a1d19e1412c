using NetTopologySuite.Geometries;
using NoiseVib.Spatial;
using NoiseVib.Units;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Projects.Sites;

/// <summary>
/// A wall whose Z is its height above the ground. A barrier has one height, so a slope becomes steps.
/// </summary>
internal static class SteppedWall
{
    /// <summary>In metres. A step this small moves a level by about 0.1 dB.</summary>
    private const double MaxStep = 0.1;

    /// <summary>Bounds the work for an absurd height.</summary>
    private const int MaxStepsPerEdge = 100;

    public static IEnumerable<Barrier> From(LineString line)
    {
        var points = line.Coordinates;
        if (points.All(point => point.Z == points[0].Z))
            return [Level(points, points[0].Z)];
        return points.Zip(points.Skip(1)).Where(edge => !edge.First.Equals2D(edge.Second)).SelectMany(Steps);
    }

    private static IEnumerable<Barrier> Steps((Coordinate From, Coordinate To) edge)
    {
        double count = Math.Clamp(Math.Ceiling(Math.Abs(edge.To.Z - edge.From.Z) / MaxStep), 1, MaxStepsPerEdge);
        var points = Planar.Densify([edge.From, edge.To], edge.From.Distance(edge.To) / count);
        return points.Zip(points.Skip(1), (start, end) => Level([start, end], (start.Z + end.Z) / 2));
    }

    private static Barrier Level(Coordinate[] points, double height) =>
        new(Planar.Factory.CreateLineString(points), Length.FromMetres(Math.Max(0, height)));
}
