using System.Runtime.CompilerServices;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Obstacles;

/// <summary>Which walls meet at which corners, for following an obstacle round.</summary>
internal sealed class WallGraph
{
    /// <summary>Where each corner's links start in <see cref="links"/>, and one more entry for the end.</summary>
    private readonly int[] linkStarts;

    private readonly Link[] links;

    public WallGraph(Wall[] walls)
    {
        (Corners, Ends) = NumberCorners(walls);

        // A counting sort of the links by corner.
        linkStarts = new int[Corners.Length + 1];
        foreach (var (a, b) in Ends)
        {
            linkStarts[a + 1]++;
            linkStarts[b + 1]++;
        }
        for (int i = 1; i < linkStarts.Length; i++)
            linkStarts[i] += linkStarts[i - 1];
        links = new Link[2 * walls.Length];
        int[] nextFree = [.. linkStarts];
        for (int wall = 0; wall < walls.Length; wall++)
        {
            var (a, b) = Ends[wall];
            var line = walls[wall].Line;
            links[nextFree[a]++] = new Link(wall, b, (float)line.TopA, (float)line.TopB);
            links[nextFree[b]++] = new Link(wall, a, (float)line.TopB, (float)line.TopA);
        }

        ClusterOf = new int[walls.Length];
        var clusters = new List<Cluster>();
        var seen = new bool[Corners.Length];
        for (int corner = 0; corner < Corners.Length; corner++)
        {
            if (seen[corner])
                continue;
            Cancellation.ThrowIfRequested();
            clusters.Add(CollectCluster(corner, clusters.Count, seen));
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
    public ReadOnlySpan<Link> From(int corner) =>
        links.AsSpan(linkStarts[corner], linkStarts[corner + 1] - linkStarts[corner]);

    private static (Xy[] Corners, (int A, int B)[] Ends) NumberCorners(Wall[] walls)
    {
        var numbers = new Dictionary<Xy, int>(walls.Length);
        int NumberOf(Xy corner) => numbers.TryAdd(corner, numbers.Count) ? numbers.Count - 1 : numbers[corner];

        var ends = new (int A, int B)[walls.Length];
        var cancellation = Cancellation.Token;
        for (int wall = 0; wall < walls.Length; wall++)
        {
            cancellation.ThrowIfCancellationRequested();
            ends[wall] = (NumberOf(walls[wall].Line.A), NumberOf(walls[wall].Line.B));
        }
        var corners = new Xy[numbers.Count];
        foreach (var (corner, number) in numbers)
            corners[number] = corner;
        return (corners, ends);
    }

    /// <summary>Follows the walls from one corner, and marks each as part of the cluster.</summary>
    private Cluster CollectCluster(int firstCorner, int cluster, bool[] seen)
    {
        List<int> corners = [firstCorner];
        seen[firstCorner] = true;
        double lowestTop = double.PositiveInfinity;
        var bounds = Box.Empty;
        for (int i = 0; i < corners.Count; i++)
        {
            bounds = bounds.Including(Corners[corners[i]]);
            foreach (var link in From(corners[i]))
            {
                ClusterOf[link.Wall] = cluster;
                lowestTop = Math.Min(lowestTop, link.TopHere);
                if (!seen[link.To])
                    corners.Add(link.To);
                seen[link.To] = true;
            }
        }
        var centre = bounds.Centre;
        int[] hull = ConvexHull(corners);
        double radius = hull.Max(corner => (Corners[corner] - centre).Length);
        return new Cluster(centre, radius, lowestTop, hull);
    }

    /// <summary>Andrew's monotone chain.</summary>
    private int[] ConvexHull(List<int> corners)
    {
        corners.Sort(CompareByXThenY);
        var hull = new List<int>();
        AddHalfHull(corners, hull);
        corners.Reverse();
        AddHalfHull(corners, hull);
        return [.. hull];
    }

    private void AddHalfHull(List<int> sortedCorners, List<int> hull)
    {
        int start = hull.Count;
        foreach (int corner in sortedCorners)
        {
            while (hull.Count > start + 1 && LeftTurn(hull[^2], hull[^1], corner) <= 0)
                hull.RemoveAt(hull.Count - 1);
            hull.Add(corner);
        }
        // The other half starts with this corner.
        hull.RemoveAt(hull.Count - 1);
    }

    private double LeftTurn(int from, int via, int to) =>
        (Corners[via] - Corners[from]).Cross(Corners[to] - Corners[via]);

    private int CompareByXThenY(int a, int b) =>
        Corners[a].X != Corners[b].X ? Corners[a].X.CompareTo(Corners[b].X) : Corners[a].Y.CompareTo(Corners[b].Y);

    /// <summary>Connected walls: a disc round them, their lowest top, and the corners of their convex hull.</summary>
    public readonly record struct Cluster(Xy Centre, double Radius, double LowestTop, int[] Hull);

    /// <summary>A wall as seen from one of its corners.</summary>
    public readonly record struct Link(int Wall, int To, float TopHere, float TopThere);
}
