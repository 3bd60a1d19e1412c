using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate;
using NetTopologySuite.Triangulate.QuadEdge;
using NoiseVib.Spatial;

namespace NoiseVib.Scenes;

/// <summary>
/// Delaunay triangles that keep to given lines. Only a segment that is not yet an edge is halved:
/// vertices added anywhere else would pull a slope towards the contour that got them.
/// </summary>
internal static class ConformingDelaunay
{
    /// <summary>Lines that cross can never both be edges, so the halving has to stop somewhere.</summary>
    private const int MostRounds = 10;

    /// <summary>No segment shorter than this is halved, in metres.</summary>
    private const double Shortest = 0.5;

    /// <summary>The triangles' corners, three at a time. The lines' vertices must be among the sites.</summary>
    public static (Xy At, double Z)[] Triangulate(Coordinate[] sites, IEnumerable<Coordinate[]> lines)
    {
        // Near the origin, the in-circle test keeps its precision.
        var origin = Xy.Of(sites[0]);
        Coordinate Near(Coordinate site) => new CoordinateZ(site.X - origin.X, site.Y - origin.Y, site.Z);
        var builder = new DelaunayTriangulationBuilder { Tolerance = 0.001 };
        builder.SetSites([.. sites.Select(Near)]);
        var mesh = builder.GetSubdivision();
        Conform(mesh, [.. lines.SelectMany(line => line.Zip(line.Skip(1), (a, b) => (Near(a), Near(b))))]);
        return
        [
            .. mesh.GetTriangleCoordinates(includeFrame: false)
                .SelectMany(ring => ring.Take(3).Select(corner => (Xy.Of(corner) + origin, corner.Z))),
        ];
    }

    private static void Conform(QuadEdgeSubdivision mesh, List<(Coordinate A, Coordinate B)> segments)
    {
        var triangulator = new IncrementalDelaunayTriangulator(mesh);
        for (int round = 0, count = 0; round < MostRounds && segments.Count > count; round++)
        {
            var edges = mesh.GetEdges()
                .Select(edge => (Xy.Of(edge.Orig.Coordinate), Xy.Of(edge.Dest.Coordinate)))
                .ToHashSet();
            count = segments.Count;
            for (int i = 0; i < count; i++)
            {
                var (a, b) = segments[i];
                if (
                    a.Distance(b) < Shortest
                    || edges.Contains((Xy.Of(a), Xy.Of(b)))
                    || edges.Contains((Xy.Of(b), Xy.Of(a)))
                )
                    continue;
                var middle = new CoordinateZ((a.X + b.X) / 2, (a.Y + b.Y) / 2, (a.Z + b.Z) / 2);
                triangulator.InsertSite(new Vertex(middle));
                segments[i] = (a, middle);
                segments.Add((middle, b));
            }
        }
    }
}
