using NetTopologySuite.Geometries;
using NetTopologySuite.Noding;
using NetTopologySuite.Noding.Snap;

namespace NoiseVib.Spatial;

/// <summary>
/// Turns polygons that touch or overlap into the edges seen from above.
/// <list type="bullet">
/// <item>Where polygons overlap, the one of highest rank shows.</item>
/// <item>Outlines within <see cref="Tolerance"/> of each other are joined, so a joint has no gap.</item>
/// <item>An edge with the same rank on both sides is no edge.</item>
/// </list>
/// </summary>
internal static class Mosaic
{
    /// <summary>Things this close, in metres, touch: party walls in public data miss by millimetres to centimetres.</summary>
    public const double Tolerance = 0.05;

    /// <summary>An edge with the polygon of higher rank on its left. <paramref name="Right"/> is -1 where there is none.</summary>
    public readonly record struct Edge(Xy A, Xy B, int Left, int Right);

    /// <summary>The edges, in groups that cannot touch each other.</summary>
    public static List<List<Edge>> Build(IReadOnlyList<Geometry> polygons, IReadOnlyList<double> ranks)
    {
        var groups = new List<List<Edge>>();
        foreach (var group in Planar.Groups(polygons, Tolerance, out var neighbours))
        {
            var rings = group.SelectMany(id => Planar.Parts(polygons[id]).SelectMany(Outline.Oriented).Select(ring => (ring, id)));
            groups.Add(group.Count == 1
                ? [.. rings.SelectMany(Steps).Select(step => new Edge(step.A, step.B, group[0], -1))]
                : Overlay(Join(rings), neighbours, ranks));
        }
        return groups;
    }

    /// <summary>Splits lines where they meet or nearly meet, and gives the pieces, each with its line's tag.</summary>
    public static List<(Xy A, Xy B, T Tag)> Join<T>(IEnumerable<(Coordinate[] Line, T Tag)> lines)
    {
        var noder = new SnappingNoder(Tolerance);
        noder.ComputeNodes([.. lines.Select(line => new NodedSegmentString(line.Line, line.Tag))]);
        return [.. noder.GetNodedSubstrings().SelectMany(piece => Steps((piece.Coordinates, (T)piece.Context)))];
    }

    private static IEnumerable<(Xy A, Xy B, T Tag)> Steps<T>((Coordinate[] Points, T Tag) line)
    {
        for (int i = 1; i < line.Points.Length; i++)
        {
            if (!line.Points[i - 1].Equals2D(line.Points[i]))
                yield return (Xy.Of(line.Points[i - 1]), Xy.Of(line.Points[i]), line.Tag);
        }
    }

    private static List<Edge> Overlay(List<(Xy A, Xy B, int Owner)> steps, IList<int>[] neighbours, IReadOnlyList<double> ranks)
    {
        var outlines = new Dictionary<int, List<(Xy A, Xy B)>>();
        foreach (var (a, b, owner) in steps)
        {
            if (!outlines.TryGetValue(owner, out var outline))
                outlines[owner] = outline = [];
            outline.Add((a, b));
        }
        double Rank(int id) => id < 0 ? double.NegativeInfinity : ranks[id];

        var edges = new List<Edge>();
        var done = new HashSet<(Xy, Xy)>();
        foreach (var (a, b, owner) in steps)
        {
            if (done.Contains((b, a)) || !done.Add((a, b)))
                continue;
            var (left, right) = (-1, -1);
            foreach (int other in neighbours[owner])
            {
                var (onLeft, onRight) = outlines.TryGetValue(other, out var outline) ? Sides(outline, a, b) : default;
                left = onLeft && Rank(other) > Rank(left) ? other : left;
                right = onRight && Rank(other) > Rank(right) ? other : right;
            }
            if (Rank(left) != Rank(right))
                edges.Add(Rank(left) > Rank(right) ? new Edge(a, b, left, right) : new Edge(b, a, right, left));
        }
        return edges;
    }

    /// <summary>Which sides of an edge a joined outline covers.</summary>
    private static (bool Left, bool Right) Sides(List<(Xy A, Xy B)> outline, Xy a, Xy b)
    {
        var middle = a.Towards(b, 0.5);
        var (along, inside) = (0, false);
        foreach (var (p, q) in outline)
        {
            if (p == a && q == b)
                along++;
            else if (p == b && q == a)
                along--;
            else
                inside ^= Outline.PassesEastOf(middle, p, q);
        }
        return along == 0 ? (inside, inside) : (along > 0, along < 0);
    }
}
