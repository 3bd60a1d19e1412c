using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Distance;
using NoiseVib.Threading;

namespace NoiseVib.Spatial;

/// <summary>
/// Exact distances in plan from one geometry to many others: zero where they meet or one contains the other.
/// Its edges are kept in a tree of boxes, so the time does not grow with a route's length. Threads may share it.
/// </summary>
internal sealed class DistanceIndex
{
    private const int LeafSize = 4;
    private const int RootNode = 1;

    private static readonly NearestEdge NoneYet = new(double.PositiveInfinity, -1);

    private readonly Geometry from;

    /// <summary>A point is an edge of no length.</summary>
    private readonly (Coordinate A, Coordinate B)[] edges;

    /// <summary>Node n has the children 2n and 2n + 1, which each take half of its edges.</summary>
    private readonly Box[] boxes;

    private readonly IndexedPointInAreaLocator[] areas;
    private readonly STRtree<int> areaIndex;

    public DistanceIndex(Geometry from)
    {
        this.from = from;
        edges = [.. LinesOf(from).SelectMany(line => line.Zip(line.Skip(1)))];
        boxes = new Box[2 * edges.Length + 2];
        Build(RootNode, 0, edges.Length);

        Geometry[] polygons = [.. Planar.Parts(from).Where(part => part is Polygon)];
        areas = Array.ConvertAll(polygons, polygon => new IndexedPointInAreaLocator(polygon));
        areaIndex = Planar.Index(polygons);
        // A locator builds its index on first use, which must happen before threads share it.
        foreach (var area in areas)
            area.Locate(new Coordinate());
    }

    private interface ITarget
    {
        Box Box { get; }

        /// <summary>The distance to an edge, or <paramref name="limit"/> if that is less.</summary>
        double DistanceTo(Coordinate a, Coordinate b, double limit);
    }

    /// <summary>Zero if either is empty.</summary>
    public double DistanceTo(Geometry other) => FindNearestEdge(other).Distance;

    /// <summary>A faster overload for a grid's many points.</summary>
    public double DistanceTo(Xy point)
    {
        if (edges.Length == 0)
            return 0;
        if (areas.Length > 0 && boxes[RootNode].Covers(point) && IsInArea(point.ToCoordinate()))
            return 0;
        return Search(new PointTarget(point), RootNode, 0, edges.Length, NoneYet).Distance;
    }

    /// <summary>The point of another geometry that is nearest to this one.</summary>
    public Coordinate NearestOf(Geometry other)
    {
        var (distance, edge) = FindNearestEdge(other);
        var nearestPart = distance > 0 ? Planar.Factory.CreateLineString([edges[edge].A, edges[edge].B]) : from;
        return DistanceOp.NearestPoints(other, nearestPart)[0];
    }

    private static IEnumerable<Coordinate[]> LinesOf(Geometry geometry) =>
        Planar.Parts(geometry).SelectMany(LinesOfPart);

    private static IEnumerable<Coordinate[]> LinesOfPart(Geometry part)
    {
        if (part is Polygon polygon)
            return polygon.Holes.Prepend(polygon.Shell).Where(ring => !ring.IsEmpty).Select(ring => ring.Coordinates);
        Coordinate[] line = part is Point ? [part.Coordinate, part.Coordinate] : part.Coordinates;
        return [line];
    }

    private NearestEdge FindNearestEdge(Geometry other)
    {
        var lines = LinesOf(other).ToArray();
        if (lines.Length == 0 || edges.Length == 0 || Array.Exists(lines, line => IsInArea(line[0])))
            return new NearestEdge(0, -1);
        var target = new GeometryTarget(other, lines, Box.Of(other.EnvelopeInternal));
        return Search(target, RootNode, 0, edges.Length, NoneYet);
    }

    private bool IsInArea(Coordinate point) =>
        areas.Length switch
        {
            0 => false,
            1 => areas[0].Locate(point) != Location.Exterior,
            _ => areaIndex.Query(new Envelope(point)).Any(i => areas[i].Locate(point) != Location.Exterior),
        };

    private void Build(int node, int start, int end)
    {
        var box = Box.Empty;
        for (int i = start; i < end; i++)
            box = box.Including(Xy.Of(edges[i].A)).Including(Xy.Of(edges[i].B));
        boxes[node] = box;
        if (end - start <= LeafSize)
            return;

        Cancellation.ThrowIfRequested();
        var nodeEdges = edges.AsSpan(start..end);
        if (box.Width > box.Height)
            nodeEdges.Sort((first, second) => (first.A.X + first.B.X).CompareTo(second.A.X + second.B.X));
        else
            nodeEdges.Sort((first, second) => (first.A.Y + first.B.Y).CompareTo(second.A.Y + second.B.Y));
        int middle = (start + end) / 2;
        Build(2 * node, start, middle);
        Build(2 * node + 1, middle, end);
    }

    private NearestEdge Search<TTarget>(in TTarget target, int node, int start, int end, NearestEdge nearest)
        where TTarget : struct, ITarget
    {
        if (boxes[node].DistanceSquaredTo(target.Box) >= nearest.Distance * nearest.Distance)
            return nearest;
        if (end - start <= LeafSize)
        {
            for (int i = start; i < end; i++)
            {
                double distance = target.DistanceTo(edges[i].A, edges[i].B, nearest.Distance);
                if (distance < nearest.Distance)
                    nearest = new NearestEdge(distance, i);
            }
            return nearest;
        }

        // The nearer child goes first, as what it finds usually rules out the other.
        int middle = (start + end) / 2;
        int left = 2 * node;
        int right = left + 1;
        if (boxes[left].DistanceSquaredTo(target.Box) <= boxes[right].DistanceSquaredTo(target.Box))
        {
            nearest = Search(target, left, start, middle, nearest);
            return Search(target, right, middle, end, nearest);
        }
        nearest = Search(target, right, middle, end, nearest);
        return Search(target, left, start, middle, nearest);
    }

    private readonly record struct NearestEdge(double Distance, int Edge);

    private readonly record struct PointTarget(Xy At) : ITarget
    {
        public Box Box => Box.Of(At);

        public double DistanceTo(Coordinate a, Coordinate b, double limit) =>
            Math.Min(limit, (At.NearestOn(Xy.Of(a), Xy.Of(b)) - At).Length);
    }

    private readonly record struct GeometryTarget(Geometry Geometry, Coordinate[][] Lines, Box Box) : ITarget
    {
        public double DistanceTo(Coordinate a, Coordinate b, double limit)
        {
            var edgeBox = Box.Of(a, b);
            double gapSquared = edgeBox.DistanceSquaredTo(Box);
            if (gapSquared >= limit * limit)
                return limit;
            bool mayBeInside = gapSquared == 0 && Geometry.Dimension == Dimension.Surface;
            if (mayBeInside && SimplePointInAreaLocator.IsContained(a, Geometry))
                return 0;

            double distance = limit;
            foreach (var line in Lines)
            {
                for (int i = 1; i < line.Length; i++)
                {
                    if (edgeBox.DistanceSquaredTo(Box.Of(line[i - 1], line[i])) < distance * distance)
                        distance = Math.Min(distance, DistanceComputer.SegmentToSegment(a, b, line[i - 1], line[i]));
                }
            }
            return distance;
        }
    }
}
