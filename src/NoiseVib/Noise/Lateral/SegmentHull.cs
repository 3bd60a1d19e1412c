using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Lateral;

/// <summary>
/// Finds the detour of one segment of a lateral path: the convex hull of the outer corners of what it crosses.
/// One instance for each thread.
/// </summary>
internal sealed class SegmentHull(IndexedScene scene, double grazingDistance)
{
    private readonly OuterCorners corners = new(scene, grazingDistance);
    private readonly LateralSegmentCache cache = new();
    private readonly Crossings segmentCrossings = new();
    private readonly List<VerticalEdge> hull = [];
    private Crossings directCrossings = new();
    private TiltedPlane plane;
    private double maxOffset;

    /// <summary>1 for the left, and −1 for the right.</summary>
    private double side;

    /// <summary>Whether any obstacle so far has wrapped behind the end of a segment.</summary>
    public bool PathWinds { get; private set; }

    /// <summary>Starts a path, as the direct ray with the given crossings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StartPath(in TiltedPlane pathPlane, bool left, double maxOffsetFromRay, Crossings crossings)
    {
        plane = pathPlane;
        side = left ? 1 : -1;
        maxOffset = maxOffsetFromRay;
        directCrossings = crossings;
        PathWinds = false;
    }

    /// <summary>Gives the new edges in order, none if the segment is clear. False where there can be no path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFindDetour(ReadOnlySpan<VerticalEdge> path, int segment, out ReadOnlySpan<VerticalEdge> detour)
    {
        ulong key = 0;
        if (path.Length > 2)
        {
            key = LateralSegmentCache.KeyOf(path[segment], path[segment + 1], left: side > 0);
            ref readonly var cached = ref cache.Find(key);
            if (!Unsafe.IsNullRef(in cached) && IsValid(cached))
            {
                PathWinds |= cached.Wraps;
                detour = cache.DetourOf(cached);
                return true;
            }
        }
        bool hasPath = TrySearch(path, segment, key);
        detour = CollectionsMarshal.AsSpan(hull);
        return hasPath;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsValid(in CachedSegment cached) =>
        (cached.IsValidWhenWinding || !PathWinds) && cached.LowestTop > plane.HighestIn(cached.Centre, cached.Radius);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySearch(ReadOnlySpan<VerticalEdge> path, int segment, ulong key)
    {
        ref readonly var from = ref path[segment];
        ref readonly var to = ref path[segment + 1];
        var start = from.At;
        var end = to.At;
        bool isDirect = path.Length == 2;
        var outward = (end - start).Left * (side / (end - start).Length);
        if (!isDirect)
        {
            segmentCrossings.Count = 0;
            scene.Grid.Cross(start + outward * grazingDistance, end + outward * grazingDistance, 0, segmentCrossings);
        }
        corners.Start(plane, from, to, outward, isDirect ? directCrossings : segmentCrossings);

        bool isValidWhenWinding =
            !isDirect && !corners.HasPendingCorners && !corners.HasOutwardWall(from) && !corners.HasOutwardWall(to);
        bool canCache = !isDirect && corners.AreAllAbovePlane && (isValidWhenWinding || !PathWinds);
        if (PathWinds && !isValidWhenWinding)
            corners.AddWallsAtEnds(path, segment, directCrossings);
        // A cached detour must hold for any limit on the offset.
        double searchLimit = canCache ? double.PositiveInfinity : maxOffset;
        if (corners.HasPendingCorners && !corners.TryFollowPending(searchLimit, isDirect))
            return false;

        bool wraps = BuildHull(start, end, outward, corners.Found);
        PathWinds |= wraps;
        if (canCache)
            cache.Add(key, corners.ToCacheEntry(wraps, isValidWhenWinding), CollectionsMarshal.AsSpan(hull));
        return true;
    }

    /// <summary>
    /// Fills <see cref="hull"/>. True if an obstacle wraps behind an end of the segment: it must then be passed one
    /// corner at a time, so only the outermost is taken.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool BuildHull(Xy start, Xy end, Xy outward, Span<VerticalEdge> candidates)
    {
        hull.Clear();
        int outermostIndex = -1;
        double maxOutside = grazingDistance;
        double minOutside = 0;
        for (int i = 0; i < candidates.Length; i++)
        {
            double outside = outward.Dot(candidates[i].At - start);
            minOutside = double.MinNative(minOutside, outside);
            if (outside > maxOutside)
            {
                outermostIndex = i;
                maxOutside = outside;
            }
        }
        if (outermostIndex < 0)
            return false;
        var outermost = candidates[outermostIndex];
        bool wraps = minOutside < -grazingDistance;
        if (!wraps)
            AppendQuickhull(start, outermost.At, candidates);
        hull.Add(outermost);
        if (!wraps)
            AppendQuickhull(outermost.At, end, candidates);
        return wraps;
    }

    /// <summary>Appends the hull of the candidates outside a chord, and moves those to the front of the span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AppendQuickhull(Xy start, Xy end, Span<VerticalEdge> candidates)
    {
        // Distances from the chord are scaled by its length.
        var outward = (end - start).Left * side;
        double threshold = grazingDistance * (end - start).Length;
        int outsideCount = 0;
        double maxOutside = threshold;
        VerticalEdge outermost = default;
        for (int i = 0; i < candidates.Length; i++)
        {
            var corner = candidates[i];
            double outside = outward.Dot(corner.At - start);
            if (outside <= threshold)
                continue;
            candidates[i] = candidates[outsideCount];
            candidates[outsideCount] = corner;
            outsideCount++;
            if (outside > maxOutside)
            {
                maxOutside = outside;
                outermost = corner;
            }
        }
        if (outsideCount > 1)
            AppendQuickhull(start, outermost.At, candidates[..outsideCount]);
        if (outsideCount > 0)
            hull.Add(outermost);
        if (outsideCount > 1)
            AppendQuickhull(outermost.At, end, candidates[..outsideCount]);
    }
}
