using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Distance;

namespace NoiseVib.Spatial;

/// <summary>
/// Exact distances in plan from one geometry to many others: zero where they meet or one holds the other.
/// Its edges are kept in a tree of boxes, so the time does not grow with a route's length. Threads may share it.
/// </summary>
internal sealed class DistanceIndex
{
    private const int LeafSize = 4;

    private static readonly (double, int) None = (double.PositiveInfinity, -1);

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
        edges = [.. Paths(from).SelectMany(path => path.Zip(path.Skip(1)))];
        boxes = new Box[2 * edges.Length + 2];
        Build(1, 0, edges.Length);
        Geometry[] polygons = [.. Planar.Parts(from).Where(part => part is Polygon)];
        (areas, areaIndex) = (
            Array.ConvertAll(polygons, polygon => new IndexedPointInAreaLocator(polygon)),
            Planar.Index(polygons)
        );
        // A locator builds its index on first use.
        Array.ForEach(areas, area => area.Locate(new Coordinate()));
    }

    /// <summary>Zero if either is empty.</summary>
    public double DistanceTo(Geometry other) => Nearest(other).Distance;

    /// <summary>For a grid's many points.</summary>
    public double DistanceTo(Xy point) =>
        edges.Length == 0
        || (areas.Length > 0 && boxes[1].SquaredGap(new(point, point)) == 0 && Holds(point.ToCoordinate()))
            ? 0
            : Search(new Spot(point), 1, 0, edges.Length, None).Distance;

    /// <summary>The point of another geometry that is nearest to this one.</summary>
    public Coordinate NearestOf(Geometry other) =>
        DistanceOp.NearestPoints(
            other,
            Nearest(other) is (> 0, var edge) ? Planar.Factory.CreateLineString([edges[edge].A, edges[edge].B]) : from
        )[0];

    private static IEnumerable<Coordinate[]> Paths(Geometry geometry) =>
        Planar
            .Parts(geometry)
            .SelectMany(part =>
                part switch
                {
                    Polygon polygon => polygon
                        .Holes.Prepend(polygon.Shell)
                        .Where(ring => !ring.IsEmpty)
                        .Select(ring => ring.Coordinates),
                    Point =>
                    [
                        [part.Coordinate, part.Coordinate],
                    ],
                    _ => [part.Coordinates],
                }
            );

    private (double Distance, int Edge) Nearest(Geometry other)
    {
        var (paths, extent) = (Paths(other).ToArray(), other.EnvelopeInternal);
        return paths.Length == 0 || edges.Length == 0 || Array.Exists(paths, path => Holds(path[0]))
            ? (0, -1)
            : Search(
                new Shape(other, paths, new(new(extent.MinX, extent.MinY), new(extent.MaxX, extent.MaxY))),
                1,
                0,
                edges.Length,
                None
            );
    }

    private bool Holds(Coordinate point) =>
        areas is [var only]
            ? only.Locate(point) != Location.Exterior
            : areas.Length > 0
                && areaIndex.Query(new Envelope(point)).Any(i => areas[i].Locate(point) != Location.Exterior);

    private void Build(int node, int start, int end)
    {
        var box = new Box(
            new(double.PositiveInfinity, double.PositiveInfinity),
            new(double.NegativeInfinity, double.NegativeInfinity)
        );
        for (int i = start; i < end; i++)
            box = box.With(edges[i].A).With(edges[i].B);
        boxes[node] = box;
        if (end - start <= LeafSize)
            return;
        bool isWide = box.High.X - box.Low.X > box.High.Y - box.Low.Y;
        edges
            .AsSpan(start..end)
            .Sort(
                (p, q) => isWide ? (p.A.X + p.B.X).CompareTo(q.A.X + q.B.X) : (p.A.Y + p.B.Y).CompareTo(q.A.Y + q.B.Y)
            );
        Build(2 * node, start, (start + end) / 2);
        Build(2 * node + 1, (start + end) / 2, end);
    }

    private (double Distance, int Edge) Search<TTarget>(
        in TTarget target,
        int node,
        int start,
        int end,
        (double Distance, int Edge) least
    )
        where TTarget : struct, ITarget
    {
        if (boxes[node].SquaredGap(target.Box) >= least.Distance * least.Distance)
            return least;
        if (end - start <= LeafSize)
        {
            for (int i = start; i < end; i++)
                least =
                    target.Nearer(edges[i].A, edges[i].B, least.Distance) is var distance && distance < least.Distance
                        ? (distance, i)
                        : least;
            return least;
        }
        int middle = (start + end) / 2;
        return boxes[2 * node].SquaredGap(target.Box) <= boxes[2 * node + 1].SquaredGap(target.Box)
            ? Search(target, 2 * node + 1, middle, end, Search(target, 2 * node, start, middle, least))
            : Search(target, 2 * node, start, middle, Search(target, 2 * node + 1, middle, end, least));
    }

    private interface ITarget
    {
        Box Box { get; }

        /// <summary>The distance to an edge, if that is less than the least so far.</summary>
        double Nearer(Coordinate a, Coordinate b, double least);
    }

    private readonly record struct Spot(Xy At) : ITarget
    {
        public Box Box => new(At, At);

        public double Nearer(Coordinate a, Coordinate b, double least) =>
            Math.Min(least, (At.NearestOn(Xy.Of(a), Xy.Of(b)) - At).Length);
    }

    private readonly record struct Shape(Geometry Geometry, Coordinate[][] Paths, Box Box) : ITarget
    {
        public double Nearer(Coordinate a, Coordinate b, double least)
        {
            var own = Box.Of(a, b);
            double gap = own.SquaredGap(Box);
            if (gap >= least * least)
                return least;
            if (
                gap == 0
                && Geometry.Dimension == Dimension.Surface
                && SimplePointInAreaLocator.IsContained(a, Geometry)
            )
                return 0;
            foreach (var path in Paths)
            {
                for (int i = 1; i < path.Length; i++)
                {
                    if (own.SquaredGap(Box.Of(path[i - 1], path[i])) < least * least)
                        least = Math.Min(least, DistanceComputer.SegmentToSegment(a, b, path[i - 1], path[i]));
                }
            }
            return least;
        }
    }

    private readonly record struct Box(Xy Low, Xy High)
    {
        public static Box Of(Coordinate a, Coordinate b) => new Box(Xy.Of(a), Xy.Of(a)).With(b);

        public Box With(Coordinate point) =>
            new(
                new(Math.Min(Low.X, point.X), Math.Min(Low.Y, point.Y)),
                new(Math.Max(High.X, point.X), Math.Max(High.Y, point.Y))
            );

        public double SquaredGap(Box other) =>
            new Xy(
                Math.Max(0, Math.Max(Low.X - other.High.X, other.Low.X - High.X)),
                Math.Max(0, Math.Max(Low.Y - other.High.Y, other.Low.Y - High.Y))
            ).LengthSquared;
    }
}
