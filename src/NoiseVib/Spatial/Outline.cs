using NetTopologySuite.Geometries;

namespace NoiseVib.Spatial;

/// <summary>Points, lines or polygons as flat edges, for finding the nearest place millions of times without allocating.</summary>
internal sealed class Outline
{
    private const int RunLength = 16;

    private readonly (Xy Low, Xy High)[] runs;

    public Outline(Geometry geometry)
    {
        IsArea = geometry.Dimension == Dimension.Surface;
        Edges = geometry.Dimension == Dimension.Point
            ? [.. geometry.Coordinates.Select(point => (Xy.Of(point), Xy.Of(point)))]
            : [.. Planar.Parts(geometry).SelectMany(Oriented).SelectMany(line => line.Zip(line.Skip(1), (a, b) => (Xy.Of(a), Xy.Of(b))))];
        runs = [.. Edges.Chunk(RunLength).Select(run => (
            new Xy(run.Min(e => Math.Min(e.A.X, e.B.X)), run.Min(e => Math.Min(e.A.Y, e.B.Y))),
            new Xy(run.Max(e => Math.Max(e.A.X, e.B.X)), run.Max(e => Math.Max(e.A.Y, e.B.Y)))))];
    }

    public bool IsArea { get; }

    /// <summary>An area lies to the left of its edges. A point is an edge of no length.</summary>
    public (Xy A, Xy B)[] Edges { get; }

    /// <summary>A line as it is, or a polygon's rings with the inside on their left.</summary>
    public static IEnumerable<Coordinate[]> Oriented(Geometry part) => part is Polygon polygon
        ? [Wound(polygon.Shell, anticlockwise: true), .. polygon.Holes.Select(hole => Wound(hole, anticlockwise: false))]
        : [part.Coordinates];

    /// <summary>The nearest place, which inside an area is the point itself.</summary>
    public Xy Nearest(Xy point)
    {
        var (nearest, least, inside) = (point, double.PositiveInfinity, false);
        for (int run = 0; run < runs.Length; run++)
        {
            var (low, high) = runs[run];
            var gap = new Xy(Math.Max(0, Math.Max(low.X - point.X, point.X - high.X)), Math.Max(0, Math.Max(low.Y - point.Y, point.Y - high.Y)));
            if (gap.LengthSquared >= least && !(IsArea && gap.Y == 0))
                continue;
            foreach (var (a, b) in Edges.AsSpan(run * RunLength, Math.Min(RunLength, Edges.Length - run * RunLength)))
            {
                var candidate = point.NearestOn(a, b);
                double squared = (candidate - point).LengthSquared;
                if (squared < least)
                    (nearest, least) = (candidate, squared);
                inside ^= PassesEastOf(point, a, b);
            }
        }
        return IsArea && inside ? point : nearest;
    }

    /// <summary>The step of the even-odd test for a point in a polygon.</summary>
    public static bool PassesEastOf(Xy point, Xy a, Xy b) =>
        a.Y > point.Y != b.Y > point.Y && (b - a).Cross(point - a) > 0 == b.Y > a.Y;

    private static Coordinate[] Wound(LinearRing ring, bool anticlockwise) =>
        ring.IsCCW == anticlockwise ? ring.Coordinates : [.. Enumerable.Reverse(ring.Coordinates)];
}
