using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using NetTopologySuite.Noding;
using NetTopologySuite.Noding.Snap;
using NoiseVib.Threading;

namespace NoiseVib.Spatial;

/// <summary>
/// Turns polygons that touch or overlap into the edges seen from above.
/// <list type="bullet">
/// <item>Where polygons overlap, the one of highest rank shows.</item>
/// <item>Outlines within <see cref="Tolerance"/> of each other are snapped together, so a joint has no gap.</item>
/// <item>An edge with the same rank on both sides is dropped.</item>
/// </list>
/// </summary>
internal static class FootprintOverlay
{
    /// <summary>
    /// Things this close, in metres, touch: party walls in public data miss by millimetres to centimetres.
    /// </summary>
    public const double Tolerance = 0.05;

    private const int NoPolygon = -1;

    /// <summary>The edges, in groups that do not touch each other.</summary>
    public static List<List<Edge>> Build(IReadOnlyList<Geometry> polygons, IReadOnlyList<double> ranks)
    {
        var rings = new List<Coordinate[]>[polygons.Count];
        var outlines = new List<OutlineEdge>[polygons.Count];
        for (int id = 0; id < polygons.Count; id++)
        {
            Cancellation.ThrowIfRequested();
            rings[id] = [.. Planar.Parts(polygons[id]).SelectMany(Outline.Oriented)];
            outlines[id] = [];
            foreach (var ring in rings[id])
                AddEdges(ring, id, outlines[id]);
        }

        var needsNoding = new bool[polygons.Count];
        bool Touch(int a, int b)
        {
            var contact = OutlineContacts.Between(outlines[a], outlines[b]);
            needsNoding[a] |= contact == OutlineContact.NeedsNoding;
            return contact != OutlineContact.None
                || OutlineContacts.Between(outlines[b], outlines[a]) != OutlineContact.None;
        }

        var groups = new List<List<Edge>>();
        foreach (var group in Planar.Groups(polygons, Tolerance, Touch, out var neighbours))
        {
            Cancellation.ThrowIfRequested();
            if (group.Exists(id => needsNoding[id]))
                NodeOutlines(group, rings, outlines);
            groups.Add(Overlay(group, outlines, neighbours, ranks));
        }
        return groups;
    }

    /// <summary>Splits lines where they meet or nearly meet. Each line's context is its owner's number.</summary>
    public static List<OutlineEdge> Node(IEnumerable<ISegmentString> lines)
    {
        var noder = new SnappingNoder(Tolerance);
        noder.ComputeNodes([.. lines]);
        Cancellation.ThrowIfRequested();
        var edges = new List<OutlineEdge>();
        foreach (var part in noder.GetNodedSubstrings())
            AddEdges(part.Coordinates, (int)part.Context, edges);
        return edges;
    }

    /// <summary>Replaces a group's outlines with ones that meet only at shared vertices.</summary>
    private static void NodeOutlines(List<int> group, List<Coordinate[]>[] rings, List<OutlineEdge>[] outlines)
    {
        foreach (int id in group)
            outlines[id].Clear();
        var lines = group.SelectMany(id => rings[id].Select(ring => new NodedSegmentString(ring, id)));
        foreach (var edge in Node(lines))
            outlines[edge.Owner].Add(edge);
    }

    private static void AddEdges(Coordinate[] line, int owner, List<OutlineEdge> into)
    {
        for (int i = 1; i < line.Length; i++)
        {
            if (!line[i - 1].Equals2D(line[i]))
                into.Add(new OutlineEdge(Xy.Of(line[i - 1]), Xy.Of(line[i]), owner));
        }
    }

    private static List<Edge> Overlay(
        List<int> group,
        List<OutlineEdge>[] outlines,
        List<int>[] neighbours,
        IReadOnlyList<double> ranks
    )
    {
        if (group is [var only])
            return outlines[only].ConvertAll(edge => new Edge(edge.A, edge.B, only, NoPolygon));

        double Rank(int id) => id == NoPolygon ? double.NegativeInfinity : ranks[id];

        var edges = new List<Edge>();
        // With no owner, so that an edge which two outlines share is taken once.
        var seen = new HashSet<OutlineEdge>();
        foreach (int owner in group)
        {
            Cancellation.ThrowIfRequested();
            foreach (var (a, b, _) in outlines[owner])
            {
                if (seen.Contains(new OutlineEdge(b, a, NoPolygon)) || !seen.Add(new OutlineEdge(a, b, NoPolygon)))
                    continue;
                int left = NoPolygon;
                int right = NoPolygon;
                foreach (int other in neighbours[owner])
                {
                    var covered = CoveredSides(outlines[other], a, b);
                    if (covered.Left && Rank(other) > Rank(left))
                        left = other;
                    if (covered.Right && Rank(other) > Rank(right))
                        right = other;
                }
                if (Rank(left) != Rank(right))
                    edges.Add(Rank(left) > Rank(right) ? new Edge(a, b, left, right) : new Edge(b, a, right, left));
            }
        }
        return edges;
    }

    /// <summary>Which sides of an edge a noded outline covers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (bool Left, bool Right) CoveredSides(List<OutlineEdge> outline, Xy a, Xy b)
    {
        var middle = a.Towards(b, 0.5);
        int forwardRuns = 0;
        bool isInside = false;
        foreach (var (start, end, _) in outline)
        {
            if (start == a && end == b)
                forwardRuns++;
            else if (start == b && end == a)
                forwardRuns--;
            else
                isInside ^= Outline.PassesEastOf(middle, start, end);
        }
        // An outline that runs along the edge covers the side on its own left.
        return forwardRuns == 0 ? (isInside, isInside) : (forwardRuns > 0, forwardRuns < 0);
    }

    /// <summary>
    /// An edge with the polygon of higher rank on its left. <paramref name="Right"/> is -1 where there is none.
    /// </summary>
    public readonly record struct Edge(Xy A, Xy B, int Left, int Right);
}
