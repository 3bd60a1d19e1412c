using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NoiseVib.Caching;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using Segment = NoiseVib.Spatial.Segment;

namespace NoiseVib.Scenes;

/// <summary>A surface of triangles through spot heights, which keep to the contour lines.</summary>
internal sealed class TriangulatedTerrain : Terrain
{
    /// <summary>A point this near the convex hull of the data, in metres, is covered.</summary>
    private const double CoverageTolerance = 0.01;

    /// <summary>In barycentric coordinates, so that rounding leaves no gap between triangles.</summary>
    private const double EdgeTolerance = 1e-9;

    /// <summary>The triangles' corners, three at a time.</summary>
    private readonly (Xy At, double Z)[] corners;

    private readonly SegmentGrid edges;

    /// <summary>The outer edges, which give the elevation beyond the triangles.</summary>
    private readonly Segment[] boundary;

    private readonly Envelope bounds;
    private readonly DistanceIndex coverage;
    private readonly double cellSize;
    private readonly int columns;
    private readonly int rows;

    /// <summary>For each cell of a grid over the bounds, the first corner of each triangle that may reach it.</summary>
    private readonly List<int>?[] trianglesByCell;

    public TriangulatedTerrain(IReadOnlyList<Geometry> geometries)
    {
        Coordinate[] sites = [.. geometries.SelectMany(geometry => geometry.Coordinates).DistinctBy(Xy.Of)];
        if (sites.Length == 0 || sites.Any(site => !double.IsFinite(site.Z)))
            throw new ArgumentException("Terrain needs at least one vertex, and a Z at each.", nameof(geometries));

        // Without Z, which the overlay cannot mix with plain coordinates.
        var sitesInPlan = Array.ConvertAll(sites, site => Xy.Of(site).ToCoordinate());
        var hull = new ConvexHull(sitesInPlan, Planar.Factory).GetConvexHull();
        coverage = new DistanceIndex(hull);
        corners = hull is Polygon ? ConformingDelaunay.Triangulate(sites, geometries.SelectMany(Planar.Lines)) : [];

        var triangleCounts = CountTrianglesByEdge(corners);
        edges = new SegmentGrid([.. triangleCounts.Keys]);
        var outerEdges = triangleCounts.Where(entry => entry.Value == 1).Select(entry => entry.Key);
        boundary = corners.Length > 0 ? [.. outerEdges] : ProfileThrough(sites);

        bounds = hull.EnvelopeInternal;
        cellSize = Math.Max(1, Math.Sqrt(bounds.Area / sites.Length));
        columns = (int)(bounds.Width / cellSize) + 1;
        rows = (int)(bounds.Height / cellSize) + 1;
        trianglesByCell = new List<int>[columns * rows];
        for (int firstCorner = 0; firstCorner < corners.Length; firstCorner += 3)
        {
            Cancellation.ThrowIfRequested();
            AddToCells(firstCorner);
        }
    }

    internal override bool Covers(Xy point) => coverage.DistanceTo(point) < CoverageTolerance;

    internal override double At(Xy point)
    {
        if (!bounds.Contains(point.X, point.Y))
            return NearestBoundaryElevation(point);
        if (trianglesByCell[Row(point.Y) * columns + Column(point.X)] is { } triangles)
        {
            foreach (int firstCorner in triangles)
            {
                var a = corners[firstCorner];
                var b = corners[firstCorner + 1];
                var c = corners[firstCorner + 2];
                double twiceArea = (b.At - a.At).Cross(c.At - a.At);
                double weightB = (point - a.At).Cross(c.At - a.At) / twiceArea;
                double weightC = (b.At - a.At).Cross(point - a.At) / twiceArea;
                if (weightB >= -EdgeTolerance && weightC >= -EdgeTolerance && weightB + weightC <= 1 + EdgeTolerance)
                    return a.Z + weightB * (b.Z - a.Z) + weightC * (c.Z - a.Z);
            }
        }
        return NearestBoundaryElevation(point);
    }

    internal override void AddTo(Fingerprint print) => print.AddAll<(Xy, double)>(corners).AddAll<Segment>(boundary);

    internal override void Cross(Xy from, Xy to, double offset, Crossings into) => edges.Cross(from, to, offset, into);

    private static Dictionary<Segment, int> CountTrianglesByEdge((Xy At, double Z)[] corners)
    {
        var counts = new Dictionary<Segment, int>();
        var cancellation = Cancellation.Token;
        for (int i = 0; i < corners.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var a = corners[i];
            var b = corners[i % 3 == 2 ? i - 2 : i + 1];
            var edge = a.At.IsBefore(b.At) ? new Segment(a.At, b.At, a.Z, b.Z) : new Segment(b.At, a.At, b.Z, a.Z);
            counts[edge] = counts.GetValueOrDefault(edge) + 1;
        }
        return counts;
    }

    /// <summary>Sites on one straight line make a profile along it, and no triangle.</summary>
    private static Segment[] ProfileThrough(Coordinate[] sites)
    {
        Coordinate[] line = [.. sites.OrderBy(site => site.X).ThenBy(site => site.Y)];
        return [.. line.Zip(line.Skip(1).Append(line[^1]), (a, b) => new Segment(Xy.Of(a), Xy.Of(b), a.Z, b.Z))];
    }

    private double NearestBoundaryElevation(Xy point)
    {
        double elevation = 0;
        double minSquared = double.PositiveInfinity;
        foreach (var edge in boundary)
        {
            double squared = (point.NearestOn(edge.A, edge.B) - point).LengthSquared;
            if (squared < minSquared)
            {
                elevation = edge.TopAt(point);
                minSquared = squared;
            }
        }
        return elevation;
    }

    private int Column(double x) => Math.Clamp((int)((x - bounds.MinX) / cellSize), 0, columns - 1);

    private int Row(double y) => Math.Clamp((int)((y - bounds.MinY) / cellSize), 0, rows - 1);

    private void AddToCells(int firstCorner)
    {
        var box = Box.Empty;
        foreach (var corner in corners.AsSpan(firstCorner, 3))
            box = box.Including(corner.At);
        for (int row = Row(box.Low.Y); row <= Row(box.High.Y); row++)
        {
            for (int column = Column(box.Low.X); column <= Column(box.High.X); column++)
            {
                ref var triangles = ref trianglesByCell[row * columns + column];
                triangles ??= [];
                triangles.Add(firstCorner);
            }
        }
    }
}
