using NetTopologySuite.Geometries;

namespace NoiseVib.Spatial;

/// <summary>
/// Points, lines or polygons as an array of edges, for finding the nearest point millions of times without allocating.
/// </summary>
internal sealed class Outline
{
    private const int EdgesPerChunk = 16;

    /// <summary>A box round each chunk of consecutive edges, by which a search skips them.</summary>
    private readonly Box[] chunks;

    public Outline(Geometry geometry)
    {
        IsArea = geometry.Dimension == Dimension.Surface;
        Edges = EdgesOf(geometry);
        chunks = new Box[(Edges.Length + EdgesPerChunk - 1) / EdgesPerChunk];
        Array.Fill(chunks, Box.Empty);
        for (int i = 0; i < Edges.Length; i++)
        {
            ref var box = ref chunks[i / EdgesPerChunk];
            box = box.Including(Edges[i].A).Including(Edges[i].B);
        }
    }

    public bool IsArea { get; }

    /// <summary>An area lies to the left of its edges. A point is an edge of no length.</summary>
    public (Xy A, Xy B)[] Edges { get; }

    /// <summary>A line as it is, or a polygon's rings with the inside on their left.</summary>
    public static IEnumerable<Coordinate[]> Oriented(Geometry part)
    {
        if (part is not Polygon polygon)
            return [part.Coordinates];
        var holes = polygon.Holes.Select(hole => Orient(hole, anticlockwise: false));
        return [Orient(polygon.Shell, anticlockwise: true), .. holes];
    }

    /// <summary>The step of the even-odd test for a point in a polygon.</summary>
    public static bool PassesEastOf(Xy point, Xy a, Xy b) =>
        (a.Y > point.Y) != (b.Y > point.Y) && ((b - a).Cross(point - a) > 0) == (b.Y > a.Y);

    /// <summary>The nearest point, which inside an area is the point itself.</summary>
    public Xy Nearest(Xy point)
    {
        var nearest = point;
        double minSquared = double.PositiveInfinity;

        // A good first guess lets most chunks be skipped.
        for (int i = 0; chunks.Length > 1 && i < Edges.Length; i += EdgesPerChunk)
        {
            double squared = (Edges[i].A - point).LengthSquared;
            if (squared < minSquared)
            {
                nearest = Edges[i].A;
                minSquared = squared;
            }
        }

        bool isInside = false;
        for (int chunk = 0; chunk < chunks.Length; chunk++)
        {
            var (low, high) = chunks[chunk];
            double gapX = double.MaxNative(0, double.MaxNative(low.X - point.X, point.X - high.X));
            double gapY = double.MaxNative(0, double.MaxNative(low.Y - point.Y, point.Y - high.Y));
            // The even-odd test needs every edge that is level with the point, however far away.
            if (gapX * gapX + gapY * gapY >= minSquared && !(IsArea && gapY == 0))
                continue;
            int first = chunk * EdgesPerChunk;
            foreach (var (a, b) in Edges.AsSpan(first, Math.Min(EdgesPerChunk, Edges.Length - first)))
            {
                var candidate = point.NearestOn(a, b);
                double squared = (candidate - point).LengthSquared;
                if (squared < minSquared)
                {
                    nearest = candidate;
                    minSquared = squared;
                }
                isInside ^= PassesEastOf(point, a, b);
            }
        }
        return IsArea && isInside ? point : nearest;
    }

    private static (Xy A, Xy B)[] EdgesOf(Geometry geometry)
    {
        var edges = new List<(Xy, Xy)>();
        int step = geometry.Dimension == Dimension.Point ? 0 : 1;
        foreach (var line in Planar.Parts(geometry).SelectMany(Oriented))
        {
            for (int i = step; i < line.Length; i++)
                edges.Add((Xy.Of(line[i - step]), Xy.Of(line[i])));
        }
        return [.. edges];
    }

    private static Coordinate[] Orient(LinearRing ring, bool anticlockwise) =>
        ring.IsCCW == anticlockwise ? ring.Coordinates : [.. Enumerable.Reverse(ring.Coordinates)];
}
