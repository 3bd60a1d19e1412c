using System.Runtime.CompilerServices;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Lateral;

/// <summary>
/// Collects the corners, on the outer side of a segment, of the obstacles that it crosses. It follows walls from corner
/// to corner, so touching obstacles count as one. One instance for each thread.
/// </summary>
internal sealed class OuterCorners(IndexedScene scene, double grazingDistance)
{
    /// <summary>Enlarges a cached disc, so that rounding to a float cannot shrink it.</summary>
    private const double RadiusMargin = 1.001;

    /// <summary>Lowers a cached top, in metres, for the same reason.</summary>
    private const float TopMargin = 0.01f;

    /// <summary>A point is outside a hull's side if their cross product passes this, in m².</summary>
    private const double HullTolerance = 1e-3;

    private readonly WallGraph graph = scene.Graph;
    private readonly Stack<int> pendingCorners = [];

    // An item has been visited in this search if it bears the current stamp, so nothing is cleared between searches.
    private readonly int[] wallStamps = new int[scene.Walls.Length];
    private readonly int[] cornerStamps = new int[scene.Graph.Corners.Length];
    private readonly int[] clusterStamps = new int[scene.Graph.Clusters.Length];
    private int stamp;

    private VerticalEdge[] found = new VerticalEdge[64];
    private int count;
    private TiltedPlane plane;
    private Xy outward;

    // The bounds of the clusters that the segment crosses.
    private Xy boundsCentre;
    private double boundsRadius;
    private double lowestTop;

    public Span<VerticalEdge> Found => found.AsSpan(0, count);

    /// <summary>
    /// Whether all that the segment crosses is wholly above the plane, so that a slightly different plane would find
    /// the same corners.
    /// </summary>
    public bool AreAllAbovePlane { get; private set; }

    /// <summary>Whether any corner has walls yet to be followed.</summary>
    public bool HasPendingCorners => pendingCorners.Count > 0;

    /// <summary>The bounds of what was crossed, to be cached with the segment's detour.</summary>
    public CachedSegment ToCacheEntry(bool wraps, bool isValidWhenWinding)
    {
        float radius = (float)(boundsRadius * RadiusMargin);
        return new(Start: 0, Count: 0, wraps, isValidWhenWinding, boundsCentre, radius, (float)lowestTop - TopMargin);
    }

    /// <summary>Takes the outer corner of each crossed wall, or the convex hull of its whole cluster.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(
        in TiltedPlane pathPlane,
        in VerticalEdge from,
        in VerticalEdge to,
        Xy outwardNormal,
        Crossings crossed
    )
    {
        var start = from.At;
        var end = to.At;
        plane = pathPlane;
        outward = outwardNormal;
        Reset(start.Towards(end, 0.5));
        // The search stays on the outer side: it passes neither the segment's ends nor the walls that it crosses.
        MarkVisited(from);
        MarkVisited(to);
        for (int i = 0; i < crossed.Count; i++)
        {
            int wall = crossed.Edge[i];
            int clusterNumber = graph.ClusterOf[wall];
            if (clusterStamps[clusterNumber] == stamp || wallStamps[wall] == stamp)
                continue;
            wallStamps[wall] = stamp;
            ref readonly var cluster = ref graph.Clusters[clusterNumber];
            bool isAbovePlane = cluster.LowestTop > plane.HighestIn(cluster.Centre, cluster.Radius);
            boundsRadius = double.MaxNative(boundsRadius, (cluster.Centre - boundsCentre).Length + cluster.Radius);
            lowestTop = double.MinNative(lowestTop, cluster.LowestTop);
            AreAllAbovePlane &= isAbovePlane;
            // Such a cluster can neither wrap behind nor enclose an end, so its hull is enough.
            if (isAbovePlane && IsOutsideHull(cluster, start) && IsOutsideHull(cluster, end))
            {
                clusterStamps[clusterNumber] = stamp;
                AddOuterHull(cluster, start);
                continue;
            }
            double along = outward.Left.Dot(end - start) > 0 ? crossed.Along[i] : -crossed.Along[i];
            var crossing = start + outward.Left * along;
            double heightAbovePlane = crossed.Top[i] - plane.ElevationAt(crossing);
            if (heightAbovePlane > 0)
                FollowOutward(wall, crossing, heightAbovePlane);
        }
    }

    /// <summary>Whether a wall leads outward from a vertex of the path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasOutwardWall(in VerticalEdge vertex)
    {
        foreach (var link in vertex.Corner < 0 ? [] : graph.From(vertex.Corner))
        {
            if (outward.Dot(graph.Corners[link.To] - vertex.At) > grazingDistance)
                return true;
        }
        return false;
    }

    /// <summary>
    /// On a winding path, a wall may lead outward from a segment's end without crossing it, as in a U-shaped hoarding.
    /// That wall is followed too, but not past any vertex of the path, nor across the direct ray.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddWallsAtEnds(ReadOnlySpan<VerticalEdge> path, int segment, Crossings directCrossings)
    {
        foreach (ref readonly var vertex in path)
            MarkVisited(vertex);
        foreach (ref readonly var end in path.Slice(segment, 2))
        {
            if (end.Corner < 0)
                continue;
            double planeZ = plane.ElevationAt(end.At);
            foreach (var link in graph.From(end.Corner))
            {
                if (link.TopHere > planeZ && outward.Dot(graph.Corners[link.To] - end.At) > grazingDistance)
                    FollowWall(end.At, link.TopHere - planeZ, link.To, link.TopThere);
            }
        }
        foreach (int wall in directCrossings.Edge.AsSpan(0, directCrossings.Count))
            wallStamps[wall] = stamp;
    }

    /// <summary>
    /// Follows the walls to their ends. False where one goes too far from the direct ray, or encloses an end of it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFollowPending(double maxOffset, bool isDirect)
    {
        while (pendingCorners.TryPop(out int corner))
        {
            var at = graph.Corners[corner];
            if (Math.Abs(plane.OffsetToLeft(at)) > maxOffset)
                return false;
            double planeZ = plane.ElevationAt(at);
            foreach (var link in graph.From(corner))
            {
                if (link.TopHere <= planeZ)
                    continue;
                if (wallStamps[link.Wall] != stamp)
                    FollowWall(at, link.TopHere - planeZ, link.To, link.TopThere);
                else if (isDirect && outward.Dot(graph.Corners[link.To] - at) > 0)
                    return false; // The search has reached a crossed wall from its inner side.
            }
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reset(Xy segmentMiddle)
    {
        boundsCentre = segmentMiddle;
        boundsRadius = 0;
        lowestTop = double.PositiveInfinity;
        AreAllAbovePlane = true;
        count = 0;
        pendingCorners.Clear();
        stamp++;
        if (stamp < int.MaxValue)
            return;
        Array.Clear(wallStamps);
        Array.Clear(cornerStamps);
        Array.Clear(clusterStamps);
        stamp = 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkVisited(in VerticalEdge vertex)
    {
        if (vertex.Corner >= 0)
            cornerStamps[vertex.Corner] = stamp;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOutsideHull(in WallGraph.Cluster cluster, Xy point)
    {
        if ((point - cluster.Centre).LengthSquared > cluster.Radius * cluster.Radius + 1)
            return true;
        var previous = graph.Corners[cluster.Hull[^1]];
        foreach (int corner in cluster.Hull)
        {
            if ((graph.Corners[corner] - previous).Cross(point - previous) < -HullTolerance)
                return true;
            previous = graph.Corners[corner];
        }
        return false;
    }

    /// <summary>Adds the corners of a cluster's hull that are on the outer side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddOuterHull(in WallGraph.Cluster cluster, Xy onSegment)
    {
        Reserve(cluster.Hull.Length);
        // Fields are read once, and every corner is written but only the outer ones counted, so the loop has no branch.
        var edges = found;
        var corners = graph.Corners;
        var normal = outward;
        int next = count;
        double threshold = normal.Dot(onSegment) + grazingDistance;
        foreach (int corner in cluster.Hull)
        {
            edges[next] = new VerticalEdge(corners[corner], corner);
            next += normal.Dot(corners[corner]) > threshold ? 1 : 0;
        }
        count = next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int more)
    {
        if (count + more > found.Length)
            Array.Resize(ref found, 2 * (count + more));
    }

    /// <summary>Follows a crossed wall towards its outer end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FollowOutward(int wall, Xy crossing, double heightAbovePlane)
    {
        ref readonly var line = ref scene.Grid.FloatSegments[wall];
        var (cornerA, cornerB) = graph.Ends[wall];
        bool isBOuter = outward.Dot(graph.Corners[cornerB] - graph.Corners[cornerA]) > 0;
        FollowWall(
            crossing,
            heightAbovePlane,
            isBOuter ? cornerB : cornerA,
            isBOuter ? line.Top + line.Rise : line.Top
        );
    }

    /// <summary>Goes along a wall from a point above the plane, to its corner or to where it meets the plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FollowWall(Xy from, double heightHere, int corner, double topThere)
    {
        var to = graph.Corners[corner];
        double heightThere = topThere - plane.ElevationAt(to);
        Reserve(1);
        if (heightThere <= 0)
        {
            var atPlane = from.Towards(to, heightHere / (heightHere - heightThere));
            found[count++] = new VerticalEdge(atPlane, VerticalEdge.NoCorner);
        }
        else if (cornerStamps[corner] != stamp)
        {
            cornerStamps[corner] = stamp;
            pendingCorners.Push(corner);
            found[count++] = new VerticalEdge(to, corner);
        }
    }
}
