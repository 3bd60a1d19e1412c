using System.Runtime.CompilerServices;
using NoiseVib.Spatial;

namespace NoiseVib.Obstacles;

/// <summary>Which walls meet at which corners, for following an obstacle round.</summary>
internal sealed class WallGraph
{
    private readonly int[] starts;
    private readonly Link[] links;

    public WallGraph(Wall[] walls)
    {
        var numbers = new Dictionary<Xy, int>(walls.Length);
        int Number(Xy corner) => numbers.TryAdd(corner, numbers.Count) ? numbers.Count - 1 : numbers[corner];
        Ends = [.. walls.Select(wall => (Number(wall.Line.A), Number(wall.Line.B)))];
        Corners = new Xy[numbers.Count];
        foreach (var (corner, number) in numbers)
            Corners[number] = corner;

        starts = new int[Corners.Length + 1];
        foreach (var (a, b) in Ends)
        {
            starts[a + 1]++;
            starts[b + 1]++;
        }
        for (int i = 1; i < starts.Length; i++)
            starts[i] += starts[i - 1];
        links = new Link[2 * walls.Length];
        int[] next = [.. starts];
        for (int wall = 0; wall < walls.Length; wall++)
        {
            var ((a, b), line) = (Ends[wall], walls[wall].Line);
            links[next[a]++] = new Link(wall, b, (float)line.TopA, (float)line.TopB);
            links[next[b]++] = new Link(wall, a, (float)line.TopB, (float)line.TopA);
        }

        ClusterOf = new int[walls.Length];
        var (clusters, seen) = (new List<Cluster>(), new bool[Corners.Length]);
        for (int first = 0; first < Corners.Length; first++)
        {
            if (!seen[first])
                clusters.Add(Collect(first, clusters.Count, seen));
        }
        Clusters = [.. clusters];
    }

    public Xy[] Corners { get; }

    /// <summary>The corners of each wall.</summary>
    public (int A, int B)[] Ends { get; }

    /// <summary>The cluster that each wall is in.</summary>
    public int[] ClusterOf { get; }

    public Cluster[] Clusters { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Link> From(int corner) => links.AsSpan(starts[corner], starts[corner + 1] - starts[corner]);

    private Cluster Collect(int first, int number, bool[] seen)
    {
        List<int> members = [first];
        var (lowest, low, high) = (double.PositiveInfinity, Corners[first], Corners[first]);
        seen[first] = true;
        for (int i = 0; i < members.Count; i++)
        {
            var at = Corners[members[i]];
            (low, high) = (
                new(Math.Min(low.X, at.X), Math.Min(low.Y, at.Y)),
                new(Math.Max(high.X, at.X), Math.Max(high.Y, at.Y))
            );
            foreach (var link in From(members[i]))
            {
                (ClusterOf[link.Wall], lowest) = (number, Math.Min(lowest, link.TopHere));
                if (!seen[link.To])
                    members.Add(link.To);
                seen[link.To] = true;
            }
        }
        var centre = low.Towards(high, 0.5);
        int[] hull = Hull(members);
        return new Cluster(centre, hull.Max(corner => (Corners[corner] - centre).Length), lowest, hull);
    }

    /// <summary>Andrew's monotone chain.</summary>
    private int[] Hull(List<int> corners)
    {
        corners.Sort(
            (a, b) =>
                Corners[a].X != Corners[b].X
                    ? Corners[a].X.CompareTo(Corners[b].X)
                    : Corners[a].Y.CompareTo(Corners[b].Y)
        );
        var hull = new List<int>();
        for (int half = 0; half < 2; half++, corners.Reverse())
        {
            int start = hull.Count;
            foreach (int corner in corners)
            {
                while (
                    hull.Count > start + 1
                    && (Corners[hull[^1]] - Corners[hull[^2]]).Cross(Corners[corner] - Corners[hull[^1]]) <= 0
                )
                    hull.RemoveAt(hull.Count - 1);
                hull.Add(corner);
            }
            hull.RemoveAt(hull.Count - 1);
        }
        return [.. hull];
    }

    /// <summary>Walls that hang together: a disc that holds them, their lowest top, and the corners of their convex hull.</summary>
    public readonly record struct Cluster(Xy Centre, double Radius, double LowestTop, int[] Hull);

    /// <summary>A wall as seen from one of its corners.</summary>
    public readonly record struct Link(int Wall, int To, float TopHere, float TopThere);
}
