using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate;
using NetTopologySuite.Triangulate.QuadEdge;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Scenes;

/// <summary>
/// Delaunay triangles that keep to given lines. Only a segment that is not yet an edge is halved:
/// vertices added anywhere else would pull a slope towards the contour that got them.
/// </summary>
internal static class ConformingDelaunay
{
    /// <summary>Lines that cross can never both be edges, so the halving has to stop somewhere.</summary>
    private const int MaxRounds = 10;

    /// <summary>No segment shorter than this is halved, in metres.</summary>
    private const double MinSegmentLength = 0.5;

    /// <summary>Sites closer than this, in metres, are one.</summary>
    private const double SnapTolerance = 0.001;

    /// <summary>The triangles' corners, three at a time. The lines' vertices must be among the sites.</summary>
    public static (Xy At, double Z)[] Triangulate(Coordinate[] sites, IEnumerable<Coordinate[]> lines)
    {
        // Near the origin, the in-circle test keeps its precision.
        var origin = Xy.Of(sites[0]);
        Coordinate ToLocal(Coordinate site) => new CoordinateZ(site.X - origin.X, site.Y - origin.Y, site.Z);

        var mesh = InsertSites([.. sites.Select(ToLocal)]);
        var segments = lines.SelectMany(line => line.Zip(line.Skip(1), (a, b) => (ToLocal(a), ToLocal(b))));
        Conform(mesh, [.. segments]);

        Cancellation.ThrowIfRequested();
        var rings = mesh.GetTriangleCoordinates(includeFrame: false);
        return [.. rings.SelectMany(ring => ring.Take(3)).Select(corner => (Xy.Of(corner) + origin, corner.Z))];
    }

    /// <summary>What <see cref="DelaunayTriangulationBuilder"/> does, in a loop that can be cancelled.</summary>
    private static QuadEdgeSubdivision InsertSites(Coordinate[] sites)
    {
        var sorted = DelaunayTriangulationBuilder.Unique(sites);
        var mesh = new QuadEdgeSubdivision(DelaunayTriangulationBuilder.Envelope(sorted), SnapTolerance);
        var triangulator = new IncrementalDelaunayTriangulator(mesh);
        foreach (var site in sorted)
        {
            Cancellation.ThrowIfRequested();
            triangulator.InsertSite(new Vertex(site));
        }
        return mesh;
    }

    private static void Conform(QuadEdgeSubdivision mesh, List<(Coordinate A, Coordinate B)> segments)
    {
        var triangulator = new IncrementalDelaunayTriangulator(mesh);
        int checkedCount = 0;
        for (int round = 0; round < MaxRounds && segments.Count > checkedCount; round++)
        {
            var edges = EdgesOf(mesh);
            checkedCount = segments.Count;
            for (int i = 0; i < checkedCount; i++)
            {
                Cancellation.ThrowIfRequested();
                var (a, b) = segments[i];
                bool isEdge = edges.Contains((Xy.Of(a), Xy.Of(b))) || edges.Contains((Xy.Of(b), Xy.Of(a)));
                if (isEdge || a.Distance(b) < MinSegmentLength)
                    continue;
                var middle = new CoordinateZ((a.X + b.X) / 2, (a.Y + b.Y) / 2, (a.Z + b.Z) / 2);
                triangulator.InsertSite(new Vertex(middle));
                segments[i] = (a, middle);
                segments.Add((middle, b));
            }
        }
    }

    private static HashSet<(Xy From, Xy To)> EdgesOf(QuadEdgeSubdivision mesh)
    {
        var edges = new HashSet<(Xy, Xy)>();
        foreach (var edge in mesh.GetEdges())
        {
            Cancellation.ThrowIfRequested();
            edges.Add((Xy.Of(edge.Orig.Coordinate), Xy.Of(edge.Dest.Coordinate)));
        }
        return edges;
    }
}
