using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>
/// Pulls a rubber band round one side of the obstacles on a blocked path (ISO/TR 17534-3).
/// <list type="bullet">
/// <item>It lies in the plane through source and receiver that tilts with the ray; only what rises above that plane is solid.</item>
/// <item>A leg that crosses an obstacle is bent round all of it that lies on the outer side, found by following its walls.
/// So touching obstacles are one, and the band may wind behind the source or the receiver.</item>
/// <item>There is no path out of a closed yard, none that strays too far, and none that would have to bend both ways.</item>
/// </list>
/// One thread reuses one band.
/// </summary>
internal sealed class LateralBand(IndexedScene scene)
{
    /// <summary>A band that has not settled after this many bends is winding round and round.</summary>
    private const int MostBends = 200;

    /// <summary>Legs are tested this far outside themselves, in metres, so that they may graze the corners that hold them.</summary>
    private readonly double graze = 1.5 * scene.Grid.Blur;

    private readonly WallGraph graph = scene.Graph;
    private readonly Crossings crossings = new();
    private readonly List<Post> posts = [];
    private readonly List<Post> found = [];
    private readonly List<int> pending = [];
    private readonly long[] wallStamps = new long[scene.Walls.Length];
    private readonly long[] cornerStamps = new long[scene.Graph.Corners.Length];
    private readonly long[] clusterStamps = new long[scene.Graph.Clusters.Length];
    private long stamp;
    private bool winds;
    private Xy origin, heading, gradient;
    private double originZ, side, steepness, mostStray;

    /// <summary>The path on one side, or one with no edges where there is none.</summary>
    /// <param name="section">The cut along the blocked path.</param>
    /// <param name="left">The side, as seen from the source.</param>
    /// <param name="limit">How far from the direct line the band may stray.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Detour Pull(Section section, bool left, double limit)
    {
        (origin, originZ, side, mostStray) = (section.Source.At, section.Source.Z, left ? 1 : -1, limit);
        heading = (section.Receiver.At - origin) * (1 / section.PlanLength);
        gradient = heading * ((section.Receiver.Z - originZ) / section.PlanLength);
        steepness = gradient.Length;
        posts.Clear();
        posts.Add(new Post(origin, -1));
        posts.Add(new Post(section.Receiver.At, -1));
        winds = false;
        for (int leg = 0, bends = 0; leg < posts.Count - 1; leg++)
        {
            ref var post = ref CollectionsMarshal.AsSpan(posts)[leg];
            if (post.LegIsClear)
                continue;
            post.LegIsClear = true;
            var (a, b) = (post.At, posts[leg + 1].At);
            var outward = (b - a).Left * (side * graze / (b - a).Length);
            crossings.Count = 0;
            scene.Grid.Cross(a + outward, b + outward, 0, crossings);
            if (crossings.Count == 0 && !winds)
                continue;
            if (!Gather(leg, section) || ++bends > MostBends)
                return default;
            if (Bend(leg) is var changed and >= 0)
                leg = changed - 1;
        }
        return posts.Count > 2 ? Measure(section.Length) : Grazed(section);
    }

    /// <summary>Where nothing bends the band, the ray was blocked by the very corner of a wall, round which there is no detour.</summary>
    private Detour Grazed(Section section)
    {
        var line = scene.Walls[section.Crossings.Edge[section.Band[0]]].Line;
        double outside = Math.Max(side * heading.Cross(line.A - origin), side * heading.Cross(line.B - origin));
        return outside < 2 * graze ? new Detour(1, section.Length / 2, 0, section.Length / 2, 0) : default;
    }

    /// <summary>The band last pulled.</summary>
    public TracedPath.Route ToRoute() => new(side > 0 ? "left" : "right", [.. posts.Select(post => (post.At, PlaneAt(post.At)))]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PlaneAt(Xy point) => originZ + gradient.Dot(point - origin);

    /// <summary>Collects the corners outside a leg of all that it crosses. False where they rule out a path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Gather(int leg, Section section)
    {
        bool direct = posts.Count == 2;
        var (a, b) = (posts[leg].At, posts[leg + 1].At);
        double length = (b - a).Length, startZ = PlaneAt(a), rise = (PlaneAt(b) - startZ) / length;
        var outward = (b - a).Left * (side / length);
        found.Clear();
        pending.Clear();
        stamp++;
        // The search stays on the leg's outer side: it passes neither the leg's ends nor the walls that it crosses.
        foreach (int end in (ReadOnlySpan<int>)[posts[leg].Corner, posts[leg + 1].Corner])
        {
            if (end >= 0)
                cornerStamps[end] = stamp;
        }
        for (int i = 0; i < crossings.Count; i++)
        {
            int wall = crossings.Edge[i];
            int number = graph.ClusterOf[wall];
            if (wallStamps[wall] == stamp || clusterStamps[number] == stamp)
                continue;
            wallStamps[wall] = stamp;
            double above = crossings.Top[i] - (startZ + rise * crossings.Along[i]);
            if (above <= 0)
                continue;
            ref readonly var cluster = ref graph.Clusters[number];
            // A cluster that is solid all over and clear of the leg's ends can neither wrap nor enclose them, so its hull will do.
            if (cluster.LowestTop > PlaneAt(cluster.Centre) + steepness * cluster.Radius && IsClear(cluster, a) && IsClear(cluster, b))
            {
                clusterStamps[number] = stamp;
                if (!TakeHull(cluster, a, outward))
                    return false;
                continue;
            }
            var line = scene.Walls[wall].Line;
            var (corner, top) = outward.Dot(line.B - line.A) > 0 ? (graph.Ends[wall].B, line.TopB) : (graph.Ends[wall].A, line.TopA);
            Follow(a.Towards(b, crossings.Along[i] / length), above, corner, top);
        }
        if (winds)
            GatherAtEnds(leg, outward, section);

        while (pending.Count > 0)
        {
            int corner = pending[^1];
            pending.RemoveAt(pending.Count - 1);
            var at = graph.Corners[corner];
            if (Math.Abs(heading.Cross(at - origin)) > mostStray)
                return false;
            double plane = PlaneAt(at);
            foreach (var link in graph.From(corner))
            {
                if (link.TopHere <= plane)
                    continue;
                if (wallStamps[link.Wall] != stamp)
                    Follow(at, link.TopHere - plane, link.To, link.TopThere);
                else if (direct && outward.Dot(graph.Corners[link.To] - at) > 0)
                    return false; // Come round to a crossed wall from its other side: the source or receiver is shut in.
            }
        }
        return true;
    }

    /// <summary>
    /// A corner taken alone may have a wall that leads on outside the band without crossing it, as in a U-shaped hoarding.
    /// That is followed too, but not past any post or across the direct ray.
    /// </summary>
    private void GatherAtEnds(int leg, Xy outward, Section section)
    {
        foreach (var post in posts)
        {
            if (post.Corner >= 0)
                cornerStamps[post.Corner] = stamp;
        }
        foreach (var (at, corner) in CollectionsMarshal.AsSpan(posts).Slice(leg, 2))
        {
            foreach (var link in corner < 0 ? [] : graph.From(corner))
            {
                if (link.TopHere > PlaneAt(at) && outward.Dot(graph.Corners[link.To] - at) > graze)
                    Follow(at, link.TopHere - PlaneAt(at), link.To, link.TopThere);
            }
        }
        foreach (int wall in section.Crossings.Edge.AsSpan(0, section.WallCount))
            wallStamps[wall] = stamp;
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
    private bool TakeHull(in WallGraph.Cluster cluster, Xy onLeg, Xy outward)
    {
        foreach (int corner in cluster.Hull)
        {
            var at = graph.Corners[corner];
            if (outward.Dot(at - onLeg) < -graze)
                continue;
            if (Math.Abs(heading.Cross(at - origin)) > mostStray)
                return false;
            found.Add(new Post(at, corner));
        }
        return true;
    }

    /// <summary>Goes along a wall from a solid point, as far as its corner or to where its top sinks under the plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(Xy from, double aboveHere, int corner, double topThere)
    {
        var to = graph.Corners[corner];
        double aboveThere = topThere - PlaneAt(to);
        if (aboveThere <= 0)
        {
            found.Add(new Post(from.Towards(to, aboveHere / (aboveHere - aboveThere)), -1));
        }
        else if (cornerStamps[corner] != stamp)
        {
            cornerStamps[corner] = stamp;
            pending.Add(corner);
            found.Add(new Post(to, corner));
        }
    }

    /// <summary>Bends a leg round what was gathered, and gives the first leg that changed; -1 if none did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Bend(int leg)
    {
        var corners = CollectionsMarshal.AsSpan(found);
        var (a, b) = (posts[leg].At, posts[leg + 1].At);
        var outward = (b - a).Left * (side / (b - a).Length);
        var (widest, most, least) = (-1, graze, 0.0);
        for (int i = 0; i < corners.Length; i++)
        {
            double outside = outward.Dot(corners[i].At - a);
            least = double.MinNative(least, outside);
            if (outside > most)
                (widest, most) = (i, outside);
        }
        if (widest < 0)
            return -1;

        var post = corners[widest];
        posts[leg] = posts[leg] with { LegIsClear = false };
        // An obstacle that wraps behind an end must be taken a corner at a time; any other is wrapped by its hull at once.
        bool wraps = least < -graze;
        winds |= wraps;
        int at = wraps ? leg + 1 : Wrap(a, post.At, corners, leg + 1);
        posts.Insert(at, post);
        if (!wraps)
            Wrap(post.At, b, corners, at + 1);
        return Tighten(leg);
    }

    /// <summary>Lets go of the corners that no longer hold the band, and gives the first leg that changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Tighten(int first)
    {
        for (int i = Math.Max(1, first); i < posts.Count - 1 && posts.Count > 3; i++)
        {
            if (!IsSlack(i))
                continue;
            posts.RemoveAt(i);
            posts[i - 1] = posts[i - 1] with { LegIsClear = false };
            first = Math.Min(first, i - 1);
            i = Math.Max(0, i - 2);
        }
        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSlack(int post)
    {
        var (before, at, after) = (posts[post - 1].At, posts[post].At, posts[post + 1].At);
        double outside = side * (after - before).Cross(at - before);
        // A hairpin round the end of a thin wall is taut, though it encloses nothing.
        return outside < -1e-6 || (outside < 1e-6 && (at - before).Dot(after - at) >= 0);
    }

    /// <summary>Inserts the hull of the corners outside a chord (quickhull), and gives the position after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Wrap(Xy a, Xy b, Span<Post> corners, int at)
    {
        var outward = (b - a).Left * side;
        double least = graze * (b - a).Length;
        var (kept, most, widest) = (0, least, default(Post));
        for (int i = 0; i < corners.Length; i++)
        {
            var corner = corners[i];
            double outside = outward.Dot(corner.At - a);
            if (outside <= least)
                continue;
            (corners[i], corners[kept]) = (corners[kept], corner);
            kept++;
            if (outside > most)
                (most, widest) = (outside, corner);
        }
        if (kept == 0)
            return at;
        at = Wrap(a, widest.At, corners[..kept], at);
        posts.Insert(at, widest);
        return Wrap(widest.At, b, corners[..kept], at + 1);
    }

    private Detour Measure(double direct)
    {
        double dss = 0, e = 0, dsr = 0;
        for (int leg = 0; leg < posts.Count - 1; leg++)
        {
            if (Math.Abs(heading.Cross(posts[leg].At - origin)) > mostStray)
                return default;
            var step = posts[leg + 1].At - posts[leg].At;
            double rise = gradient.Dot(step), length = Math.Sqrt(step.LengthSquared + rise * rise);
            if (leg == 0)
                dss = length;
            else
                (e, dsr) = (e + dsr, length);
        }
        return new Detour(posts.Count - 2, dss, e, dsr, Math.Max(0, dss + e + dsr - direct));
    }

    /// <summary>A point of the band, and its number in the graph where it is a wall's corner.</summary>
    private record struct Post(Xy At, int Corner)
    {
        /// <summary>Whether the leg that starts here is known to cross nothing.</summary>
        public bool LegIsClear { get; set; }
    }
}
