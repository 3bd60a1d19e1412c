using System.Runtime.CompilerServices;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Lateral;

/// <summary>
/// Collects the corners on the outer side of a leg of all that it crosses, by following walls, so touching obstacles are one.
/// One thread reuses one of these.
/// </summary>
internal sealed class OuterCorners(IndexedScene scene, double graze)
{
    private readonly WallGraph graph = scene.Graph;
    private readonly Stack<int> pending = [];
    private readonly int[] wallStamps = new int[scene.Walls.Length];
    private readonly int[] cornerStamps = new int[scene.Graph.Corners.Length];
    private readonly int[] clusterStamps = new int[scene.Graph.Clusters.Length];
    private VerticalEdge[] found = new VerticalEdge[64];
    private int count,
        stamp;
    private TiltedPlane plane;
    private Xy outward,
        middle;
    private double reach,
        lowestTop;

    public Span<VerticalEdge> Found => found.AsSpan(0, count);

    /// <summary>Whether all that the leg crosses is solid all over, so that a plane a little higher or lower would find the same.</summary>
    public bool IsSolid { get; private set; }

    /// <summary>Whether any wall is yet to be followed from a corner.</summary>
    public bool HasLeads => pending.Count > 0;

    /// <summary>What was met, to be kept with the leg's bend.</summary>
    public CachedSegment Met(bool wraps, bool holdsWinding) =>
        new(0, 0, wraps, holdsWinding, middle, (float)(reach * 1.001), (float)lowestTop - 0.01f);

    /// <summary>Takes the first corner of each crossed wall, or the hull of its whole cluster.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(
        in TiltedPlane solidAbove,
        in VerticalEdge from,
        in VerticalEdge to,
        Xy outwards,
        Crossings crossed
    )
    {
        var (a, b) = (from.At, to.At);
        (plane, outward, middle, reach, lowestTop, IsSolid) = (
            solidAbove,
            outwards,
            a.Towards(b, 0.5),
            0,
            double.PositiveInfinity,
            true
        );
        count = 0;
        pending.Clear();
        NextStamp();
        // The search stays on the leg's outer side: it passes neither the leg's ends nor the walls that it crosses.
        Bar(from);
        Bar(to);
        for (int i = 0; i < crossed.Count; i++)
        {
            int wall = crossed.Edge[i],
                number = graph.ClusterOf[wall];
            if (clusterStamps[number] == stamp || wallStamps[wall] == stamp)
                continue;
            wallStamps[wall] = stamp;
            ref readonly var cluster = ref graph.Clusters[number];
            bool isSolid = cluster.LowestTop > plane.HighestIn(cluster.Centre, cluster.Radius);
            (reach, lowestTop, IsSolid) = (
                double.MaxNative(reach, (cluster.Centre - middle).Length + cluster.Radius),
                double.MinNative(lowestTop, cluster.LowestTop),
                IsSolid & isSolid
            );
            // A cluster that is solid all over and clear of the leg's ends can neither wrap nor enclose them, so its hull will do.
            if (isSolid && IsClear(cluster, a) && IsClear(cluster, b))
            {
                clusterStamps[number] = stamp;
                TakeHull(cluster, a);
                continue;
            }
            var at = a + outward.Left * (outward.Left.Dot(b - a) > 0 ? crossed.Along[i] : -crossed.Along[i]);
            if (crossed.Top[i] - plane.At(at) is not (var above and > 0))
                continue;
            ref readonly var line = ref scene.Grid.Flat[wall];
            bool isForward = outward.Dot(graph.Corners[graph.Ends[wall].B] - graph.Corners[graph.Ends[wall].A]) > 0;
            Follow(
                at,
                above,
                isForward ? graph.Ends[wall].B : graph.Ends[wall].A,
                isForward ? line.Top + line.Rise : line.Top
            );
        }
    }

    /// <summary>Whether a wall leads outward from a post.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool LeadsOut(in VerticalEdge verticalEdge)
    {
        foreach (var link in verticalEdge.Corner < 0 ? [] : graph.From(verticalEdge.Corner))
        {
            if (outward.Dot(graph.Corners[link.To] - verticalEdge.At) > graze)
                return true;
        }
        return false;
    }

    /// <summary>
    /// A corner taken alone may have a wall that leads on outside the band without crossing it, as in a U-shaped hoarding.
    /// That is followed too, but not past any post or across the direct ray.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartAtEnds(ReadOnlySpan<VerticalEdge> band, int leg, Crossings direct)
    {
        foreach (ref readonly var verticalEdge in band)
            Bar(verticalEdge);
        foreach (ref readonly var verticalEdge in band.Slice(leg, 2))
        {
            foreach (var link in verticalEdge.Corner < 0 ? [] : graph.From(verticalEdge.Corner))
            {
                if (
                    link.TopHere > plane.At(verticalEdge.At)
                    && outward.Dot(graph.Corners[link.To] - verticalEdge.At) > graze
                )
                    Follow(verticalEdge.At, link.TopHere - plane.At(verticalEdge.At), link.To, link.TopThere);
            }
        }
        foreach (int wall in direct.Edge.AsSpan(0, direct.Count))
            wallStamps[wall] = stamp;
    }

    /// <summary>Follows the walls to their ends. False where one strays past the limit, or shuts in an end of the direct ray.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Spread(double limit, bool isDirect)
    {
        while (pending.TryPop(out int corner))
        {
            var at = graph.Corners[corner];
            if (Math.Abs(plane.Aside(at)) > limit)
                return false;
            double z = plane.At(at);
            foreach (var link in graph.From(corner))
            {
                if (link.TopHere <= z)
                    continue;
                if (wallStamps[link.Wall] != stamp)
                    Follow(at, link.TopHere - z, link.To, link.TopThere);
                else if (isDirect && outward.Dot(graph.Corners[link.To] - at) > 0)
                    return false; // Come round to a crossed wall from its other side.
            }
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NextStamp()
    {
        if (++stamp < int.MaxValue)
            return;
        Array.Clear(wallStamps);
        Array.Clear(cornerStamps);
        Array.Clear(clusterStamps);
        stamp = 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Bar(in VerticalEdge verticalEdge)
    {
        if (verticalEdge.Corner >= 0)
            cornerStamps[verticalEdge.Corner] = stamp;
    }

    /// <summary>Whether a point lies outside a cluster's hull.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsClear(in WallGraph.Cluster cluster, Xy point)
    {
        if ((point - cluster.Centre).LengthSquared > cluster.Radius * cluster.Radius + 1)
            return true;
        var last = graph.Corners[cluster.Hull[^1]];
        foreach (int corner in cluster.Hull)
        {
            if ((graph.Corners[corner] - last).Cross(point - last) < -1e-3)
                return true;
            last = graph.Corners[corner];
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeHull(in WallGraph.Cluster cluster, Xy onLeg)
    {
        Reserve(cluster.Hull.Length);
        var (into, corners, next, side) = (found, graph.Corners, count, outward);
        double least = side.Dot(onLeg) + graze;
        foreach (int corner in cluster.Hull)
        {
            into[next] = new VerticalEdge(corners[corner], corner);
            next += side.Dot(corners[corner]) > least ? 1 : 0;
        }
        count = next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int more)
    {
        if (count + more > found.Length)
            Array.Resize(ref found, 2 * (count + more));
    }

    /// <summary>Goes along a wall from a solid point, as far as its corner or to where its top sinks under the plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(Xy from, double aboveHere, int corner, double topThere)
    {
        var to = graph.Corners[corner];
        double aboveThere = topThere - plane.At(to);
        Reserve(1);
        if (aboveThere <= 0)
        {
            found[count++] = new VerticalEdge(from.Towards(to, aboveHere / (aboveHere - aboveThere)), -1);
        }
        else if (cornerStamps[corner] != stamp)
        {
            cornerStamps[corner] = stamp;
            pending.Push(corner);
            found[count++] = new VerticalEdge(to, corner);
        }
    }
}
