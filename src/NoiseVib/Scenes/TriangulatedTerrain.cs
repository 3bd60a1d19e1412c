using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NoiseVib.Caching;
using NoiseVib.Spatial;
using Segment = NoiseVib.Spatial.Segment;

namespace NoiseVib.Scenes;

/// <summary>A surface of triangles through spot heights, which keep to the contour lines.</summary>
internal sealed class TriangulatedTerrain : Terrain
{
    private readonly (Xy At, double Z)[] corners;
    private readonly SegmentGrid edges;
    private readonly Segment[] rim;
    private readonly Envelope bounds;
    private readonly DistanceIndex coverage;
    private readonly double cell;
    private readonly int columns;
    private readonly List<int>?[] trianglesByCell;

    public TriangulatedTerrain(IReadOnlyList<Geometry> geometries)
    {
        Coordinate[] sites = [.. geometries.SelectMany(geometry => geometry.Coordinates).DistinctBy(Xy.Of)];
        if (sites.Length == 0 || sites.Any(site => !double.IsFinite(site.Z)))
            throw new ArgumentException("Terrain needs at least one vertex, and a Z at each.", nameof(geometries));

        // Without Z, which the overlay cannot mix with plain coordinates.
        var hull = new ConvexHull(
            Array.ConvertAll(sites, site => Xy.Of(site).ToCoordinate()),
            Planar.Factory
        ).GetConvexHull();
        coverage = new DistanceIndex(hull);
        corners = hull is Polygon ? ConformingDelaunay.Triangulate(sites, geometries.SelectMany(Planar.Lines)) : [];
        var uses = new Dictionary<Segment, int>();
        for (int i = 0; i < corners.Length; i++)
        {
            var (a, b) = (corners[i], corners[i % 3 == 2 ? i - 2 : i + 1]);
            var edge =
                (a.At.X, a.At.Y).CompareTo((b.At.X, b.At.Y)) < 0
                    ? new Segment(a.At, b.At, a.Z, b.Z)
                    : new Segment(b.At, a.At, b.Z, a.Z);
            uses[edge] = uses.GetValueOrDefault(edge) + 1;
        }
        edges = new SegmentGrid([.. uses.Keys]);
        rim = corners.Length > 0 ? [.. uses.Where(use => use.Value == 1).Select(use => use.Key)] : InLine(sites);

        bounds = hull.EnvelopeInternal;
        cell = Math.Max(1, Math.Sqrt(bounds.Area / sites.Length));
        columns = (int)(bounds.Width / cell) + 1;
        trianglesByCell = new List<int>[columns * ((int)(bounds.Height / cell) + 1)];
        for (int i = 0; i < corners.Length; i += 3)
            File(i);
    }

    internal override bool Covers(Xy point) => coverage.DistanceTo(point) < 0.01;

    internal override double At(Xy point)
    {
        if (
            bounds.Contains(point.X, point.Y)
            && trianglesByCell[Row(point.Y) * columns + Column(point.X)] is { } triangles
        )
        {
            foreach (int i in triangles)
            {
                var (a, b, c) = (corners[i], corners[i + 1], corners[i + 2]);
                double area = (b.At - a.At).Cross(c.At - a.At);
                double towardsB = (point - a.At).Cross(c.At - a.At) / area,
                    towardsC = (b.At - a.At).Cross(point - a.At) / area;
                if (towardsB >= -1e-9 && towardsC >= -1e-9 && towardsB + towardsC <= 1 + 1e-9)
                    return a.Z + towardsB * (b.Z - a.Z) + towardsC * (c.Z - a.Z);
            }
        }
        var (elevation, least) = (0.0, double.PositiveInfinity);
        foreach (var edge in rim)
        {
            double squared = (point.NearestOn(edge.A, edge.B) - point).LengthSquared;
            if (squared < least)
                (elevation, least) = (edge.TopAt(point), squared);
        }
        return elevation;
    }

    internal override void AddTo(Fingerprint print) => print.AddAll<(Xy, double)>(corners).AddAll<Segment>(rim);

    internal override void Cross(Xy from, Xy to, double offset, Crossings into) => edges.Cross(from, to, offset, into);

    /// <summary>Sites on one straight line make a profile along it, and no triangle.</summary>
    private static Segment[] InLine(Coordinate[] sites)
    {
        Coordinate[] line = [.. sites.OrderBy(site => site.X).ThenBy(site => site.Y)];
        return [.. line.Zip(line.Skip(1).Append(line[^1]), (a, b) => new Segment(Xy.Of(a), Xy.Of(b), a.Z, b.Z))];
    }

    private int Column(double x) => Math.Clamp((int)((x - bounds.MinX) / cell), 0, columns - 1);

    private int Row(double y) => Math.Clamp((int)((y - bounds.MinY) / cell), 0, trianglesByCell.Length / columns - 1);

    private void File(int first)
    {
        var (a, b, c) = (corners[first].At, corners[first + 1].At, corners[first + 2].At);
        for (int row = Row(Math.Min(a.Y, Math.Min(b.Y, c.Y))); row <= Row(Math.Max(a.Y, Math.Max(b.Y, c.Y))); row++)
        {
            for (
                int column = Column(Math.Min(a.X, Math.Min(b.X, c.X)));
                column <= Column(Math.Max(a.X, Math.Max(b.X, c.X)));
                column++
            )
                (trianglesByCell[row * columns + column] ??= []).Add(first);
        }
    }
}
