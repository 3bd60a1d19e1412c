using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Contours;

/// <summary>
/// Makes valid polygons from the arcs of an area's outline, each of which has the area on its left.
/// <list type="bullet">
/// <item>Arcs meet only at their ends. Where several do, the outline takes the sharpest left turn.</item>
/// <item>An outline that comes back to a point is split there, into a shell and a hole or into two holes.</item>
/// </list>
/// </summary>
internal static class PolygonAssembler
{
    public static List<Polygon> Assemble(List<Coordinate[]> arcs)
    {
        // NetTopologySuite gives a clockwise ring a positive area. Here shells run anticlockwise.
        var rings = JoinIntoRings(arcs)
            .Select(points => (Ring: Planar.Factory.CreateLinearRing(points), Area: -Area.OfRingSigned(points)))
            .ToList();
        var largestFirst = rings.Where(each => each.Area > 0).OrderByDescending(each => each.Area);
        LinearRing[] shells = [.. largestFirst.Select(each => each.Ring)];
        var holes = GroupByShell(rings.Where(each => each.Area < 0).Select(each => each.Ring), shells);
        return [.. shells.Select((shell, i) => Planar.Factory.CreatePolygon(shell, [.. holes[i]]))];
    }

    /// <summary>Gives each hole to the smallest shell that contains it. The shells come largest first.</summary>
    private static ILookup<int, LinearRing> GroupByShell(IEnumerable<LinearRing> holes, LinearRing[] shells)
    {
        var index = Planar.Index(shells);
        var locators = new IndexedPointInAreaLocator?[shells.Length];

        bool Contains(int shell, Coordinate point)
        {
            var locator = locators[shell] ??= new(shells[shell]);
            return locator.Locate(point) == Location.Interior;
        }

        int FindShell(LinearRing hole)
        {
            Cancellation.ThrowIfRequested();
            // Rings may touch at a corner but never along a side, so the middle of a side is safe to test.
            var point = Xy.Of(hole.GetCoordinateN(0)).Towards(Xy.Of(hole.GetCoordinateN(1)), 0.5).ToCoordinate();
            int[] smallestFirst = index
                .Query(new Envelope(point))
                .Where(shell => shells[shell].EnvelopeInternal.Covers(hole.EnvelopeInternal))
                .OrderDescending()
                .ToArray();
            // Some shell contains the hole, so the last candidate needs no test.
            return smallestFirst.First(shell => shell == smallestFirst[^1] || Contains(shell, point));
        }

        return holes.ToLookup(FindShell);
    }

    private static IEnumerable<Coordinate[]> JoinIntoRings(List<Coordinate[]> arcs)
    {
        var graph = new ArcGraph(arcs);
        var isUsed = new bool[arcs.Count];
        var path = new List<Coordinate>();
        var positionInPath = new Dictionary<Xy, int>();
        for (int first = 0; first < arcs.Count; first++)
        {
            Cancellation.ThrowIfRequested();
            for (int arc = first; !isUsed[arc]; arc = graph.Next(arc))
            {
                var points = arcs[arc];
                isUsed[arc] = true;
                positionInPath.Add(Xy.Of(points[0]), path.Count);
                path.AddRange(points.AsSpan(..^1));
                if (!positionInPath.TryGetValue(Xy.Of(points[^1]), out int start))
                    continue;

                // The path has come back to one of its points. The loop is taken off as a ring.
                Coordinate[] ring = [.. path.Skip(start), points[^1]];
                path.RemoveRange(start, path.Count - start);
                foreach (var point in ring)
                    positionInPath.Remove(Xy.Of(point));
                yield return ring;
            }
            if (path.Count > 0)
                throw new InvalidOperationException("A band's outline does not close.");
        }
    }

    /// <summary>Finds the arc that follows another.</summary>
    private sealed class ArcGraph
    {
        private readonly List<Coordinate[]> arcs;

        // The arcs that start at one point form a linked list, from the last back to -1.
        private readonly Dictionary<Xy, int> lastStartingAt;
        private readonly int[] previousWithSameStart;

        public ArcGraph(List<Coordinate[]> arcs)
        {
            this.arcs = arcs;
            lastStartingAt = new Dictionary<Xy, int>(arcs.Count);
            previousWithSameStart = new int[arcs.Count];
            for (int arc = 0; arc < arcs.Count; arc++)
            {
                var start = Xy.Of(arcs[arc][0]);
                previousWithSameStart[arc] = lastStartingAt.GetValueOrDefault(start, -1);
                lastStartingAt[start] = arc;
            }
        }

        /// <summary>Of the arcs that start where one ends, the one that turns most sharply left.</summary>
        public int Next(int arc)
        {
            int best = lastStartingAt[Xy.Of(arcs[arc][^1])];
            for (int other = previousWithSameStart[best]; other >= 0; other = previousWithSameStart[other])
            {
                if (InteriorAngle(arcs[arc], arcs[other]) < InteriorAngle(arcs[arc], arcs[best]))
                    best = other;
            }
            return best;
        }

        private static double InteriorAngle(Coordinate[] incoming, Coordinate[] outgoing)
        {
            double backwards = AngleUtility.Angle(incoming[^1], incoming[^2]);
            double onwards = AngleUtility.Angle(incoming[^1], outgoing[1]);
            return AngleUtility.NormalizePositive(backwards - onwards);
        }
    }
}
