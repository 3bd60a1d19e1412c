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
        var edges = new List<(Xy, Xy)>();
        int step = geometry.Dimension == Dimension.Point ? 0 : 1;
        foreach (var line in Planar.Parts(geometry).SelectMany(Oriented))
        {
            for (int i = step; i < line.Length; i++)
                edges.Add((Xy.Of(line[i - step]), Xy.Of(line[i])));
        }
        Edges = edges.ToArray();
        runs = new (Xy, Xy)[(Edges.Length + RunLength - 1) / RunLength];
        for (int i = 0; i < Edges.Length; i++)
        {
            var ((a, b), (low, high)) = (Edges[i], i % RunLength == 0 ? (Edges[i].A, Edges[i].A) : runs[i / RunLength]);
            runs[i / RunLength] = (
                new(Math.Min(low.X, Math.Min(a.X, b.X)), Math.Min(low.Y, Math.Min(a.Y, b.Y))),
                new(Math.Max(high.X, Math.Max(a.X, b.X)), Math.Max(high.Y, Math.Max(a.Y, b.Y)))
            );
        }
    }

    public bool IsArea { get; }

    /// <summary>An area lies to the left of its edges. A point is an edge of no length.</summary>
    public (Xy A, Xy B)[] Edges { get; }

    /// <summary>A line as it is, or a polygon's rings with the inside on their left.</summary>
    public static IEnumerable<Coordinate[]> Oriented(Geometry part) =>
        part is Polygon polygon
            ?
            [
                Wound(polygon.Shell, anticlockwise: true),
                .. polygon.Holes.Select(hole => Wound(hole, anticlockwise: false)),
            ]
            : [part.Coordinates];

    /// <summary>The nearest place, which inside an area is the point itself.</summary>
    public Xy Nearest(Xy point)
    {
        // A start that is nearly right spares most runs.
        var (nearest, least, inside) = (point, double.PositiveInfinity, false);
        for (int i = 0; runs.Length > 1 && i < Edges.Length; i += RunLength)
        {
            if ((Edges[i].A - point).LengthSquared is var squared && squared < least)
                (nearest, least) = (Edges[i].A, squared);
        }
        for (int run = 0; run < runs.Length; run++)
        {
            var (low, high) = runs[run];
            var gap = new Xy(
                double.MaxNative(0, double.MaxNative(low.X - point.X, point.X - high.X)),
                double.MaxNative(0, double.MaxNative(low.Y - point.Y, point.Y - high.Y))
            );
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
