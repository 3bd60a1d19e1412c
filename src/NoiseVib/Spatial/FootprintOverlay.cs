using System.Runtime.CompilerServices;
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
internal static class FootprintOverlay
{
    /// <summary>Things this close, in metres, touch: party walls in public data miss by millimetres to centimetres.</summary>
    public const double Tolerance = 0.05;

    /// <summary>An edge with the polygon of higher rank on its left. <paramref name="Right"/> is -1 where there is none.</summary>
    public readonly record struct Edge(Xy A, Xy B, int Left, int Right);

    /// <summary>An edge of one polygon's outline, with the inside on its left.</summary>
    public readonly record struct Step(Xy A, Xy B, int Owner);

    /// <summary>The edges, in groups that do not touch each other.</summary>
    public static List<List<Edge>> Build(IReadOnlyList<Geometry> polygons, IReadOnlyList<double> ranks)
    {
        var rings = polygons.Select(polygon => Planar.Parts(polygon).SelectMany(Outline.Oriented).ToList()).ToList();
        var outlines = new List<Step>[polygons.Count];
        for (int id = 0; id < outlines.Length; id++)
        {
            outlines[id] = [];
            foreach (var ring in rings[id])
                AddSteps(ring, id, outlines[id]);
        }

        var isRough = new bool[polygons.Count];
        bool Touch(int a, int b)
        {
            var contact = OutlineContacts.Between(outlines[a], outlines[b]);
            isRough[a] |= contact == OutlineContact.Rough;
            return contact != OutlineContact.None
                || OutlineContacts.Between(outlines[b], outlines[a]) != OutlineContact.None;
        }
        var groups = new List<List<Edge>>();
        foreach (var group in Planar.Groups(polygons, Tolerance, Touch, out var neighbours))
        {
            if (group.Exists(id => isRough[id]))
            {
                group.ForEach(id => outlines[id].Clear());
                foreach (
                    var step in Join(group.SelectMany(id => rings[id].Select(ring => new NodedSegmentString(ring, id))))
                )
                    outlines[step.Owner].Add(step);
            }
            groups.Add(Overlay(group, outlines, neighbours, ranks));
        }
        return groups;
    }

    /// <summary>Splits lines, whose data is their owner's number, where they meet or nearly meet.</summary>
    public static List<Step> Join(IEnumerable<ISegmentString> lines)
    {
        var (noder, steps) = (new SnappingNoder(Tolerance), new List<Step>());
        noder.ComputeNodes([.. lines]);
        foreach (var piece in noder.GetNodedSubstrings())
            AddSteps(piece.Coordinates, (int)piece.Context, steps);
        return steps;
    }

    private static void AddSteps(Coordinate[] line, int owner, List<Step> steps)
    {
        for (int i = 1; i < line.Length; i++)
        {
            if (!line[i - 1].Equals2D(line[i]))
                steps.Add(new Step(Xy.Of(line[i - 1]), Xy.Of(line[i]), owner));
        }
    }

    private static List<Edge> Overlay(
        List<int> group,
        List<Step>[] outlines,
        List<int>[] neighbours,
        IReadOnlyList<double> ranks
    )
    {
        if (group is [var only])
            return outlines[only].ConvertAll(step => new Edge(step.A, step.B, only, -1));
        double Rank(int id) => id < 0 ? double.NegativeInfinity : ranks[id];

        var edges = new List<Edge>();
        var done = new HashSet<Step>();
        var steps = new List<Step>();
        foreach (int id in group)
            steps.AddRange(outlines[id]);
        foreach (var (a, b, owner) in steps)
        {
            if (done.Contains(new Step(b, a, 0)) || !done.Add(new Step(a, b, 0)))
                continue;
            var (left, right) = (-1, -1);
            foreach (int other in neighbours[owner])
            {
                var (onLeft, onRight) = Sides(outlines[other], a, b);
                left = onLeft && Rank(other) > Rank(left) ? other : left;
                right = onRight && Rank(other) > Rank(right) ? other : right;
            }
            if (Rank(left) != Rank(right))
                edges.Add(Rank(left) > Rank(right) ? new Edge(a, b, left, right) : new Edge(b, a, right, left));
        }
        return edges;
    }

    /// <summary>Which sides of an edge a joined outline covers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (bool Left, bool Right) Sides(List<Step> outline, Xy a, Xy b)
    {
        var middle = a.Towards(b, 0.5);
        var (along, inside) = (0, false);
        foreach (var (p, q, _) in outline)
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
