using System.Runtime.CompilerServices;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Lateral;

/// <summary>
/// Pulls a rubber band round one side of the obstacles on a blocked path (ISO/TR 17534-3).
/// <list type="bullet">
/// <item>It lies in the plane through source and receiver that tilts with the ray.</item>
/// <item>A leg that crosses an obstacle is bent round all of it that lies on the outer side, so the band may wind behind the source or the receiver.</item>
/// <item>There is no path out of a closed yard, none that strays too far, and none that would have to bend both ways.</item>
/// </list>
/// One thread reuses one band.
/// </summary>
internal sealed class LateralPathFinder(IndexedScene scene)
{
    /// <summary>A band that has not settled after this many bends is winding round and round.</summary>
    private const int MostBends = 200;

    private readonly SegmentHull bends = new(scene, GrazeIn(scene));
    private VerticalEdge[] posts = new VerticalEdge[32];
    private int count;
    private TiltedPlane plane;
    private double side;

    /// <summary>Legs are tested this far outside themselves, in metres, so that they may graze the corners that hold them.</summary>
    public static double GrazeIn(IndexedScene scene) => 1.5 * scene.Grid.Blur;

    /// <summary>The path on one side, or one with no edges where there is none.</summary>
    /// <param name="source">Its start.</param>
    /// <param name="receiver">Its end.</param>
    /// <param name="left">The side, as seen from the source.</param>
    /// <param name="walls">What the direct ray crosses when it is moved a graze to that side.</param>
    /// <param name="blocker">A wall that blocks the ray itself.</param>
    /// <param name="limit">How far from the ray the band may stray.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DiffractionGeometry Pull(
        in Endpoint source,
        in Endpoint receiver,
        bool left,
        Crossings walls,
        int blocker,
        double limit
    )
    {
        (plane, side) = (new TiltedPlane(source.At, source.Z, receiver.At, receiver.Z), left ? 1 : -1);
        bends.Start(plane, left, limit, walls);
        (posts[0], posts[1], count) = (new VerticalEdge(source.At, -1), new VerticalEdge(receiver.At, -1), 2);
        for (int leg = 0, bent = 0; leg < count - 1; leg++)
        {
            if (posts[leg].LegIsClear)
                continue;
            if (!bends.Find(posts.AsSpan(0, count), leg, out var bend))
                return default;
            posts[leg].LegIsClear = bend.IsEmpty;
            if (bend.IsEmpty)
                continue;
            if (++bent > MostBends || !Insert(leg + 1, bend, limit))
                return default;
            leg = Tighten(leg, leg + bend.Length + 1) - 1;
        }
        return count > 2 ? Measure() : Grazed(blocker);
    }

    /// <summary>The band last pulled.</summary>
    public TracedPath.Route ToRoute() =>
        new(
            side > 0 ? "left" : "right",
            [.. posts.Take(count).Select(verticalEdge => (verticalEdge.At, plane.At(verticalEdge.At)))]
        );

    /// <summary>False where a post strays too far, or where the band comes round to one that it has already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Insert(int at, ReadOnlySpan<VerticalEdge> bend, double limit)
    {
        foreach (ref readonly var verticalEdge in bend)
        {
            if (Math.Abs(plane.Aside(verticalEdge.At)) > limit || (bends.Winds && Holds(verticalEdge)))
                return false;
        }
        if (count + bend.Length > posts.Length)
            Array.Resize(ref posts, 2 * (count + bend.Length));
        var all = posts;
        for (int i = count - 1; i >= at; i--)
            all[i + bend.Length] = all[i];
        for (int i = 0; i < bend.Length; i++)
            all[at + i] = bend[i];
        count += bend.Length;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Holds(in VerticalEdge verticalEdge)
    {
        foreach (ref readonly var other in posts.AsSpan(0, count))
        {
            if (other.At.Equals(verticalEdge.At))
                return true;
        }
        return false;
    }

    /// <summary>Lets go of the corners that no longer hold the band after a bend between two posts, and gives the first leg that changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Tighten(int first, int last)
    {
        var all = posts;
        for (int i = Math.Max(1, first); i <= last && i < count - 1 && count > 3; i++)
        {
            if (!IsSlack(all[i - 1].At, all[i].At, all[i + 1].At))
                continue;
            count--;
            for (int j = i; j < count; j++)
                all[j] = all[j + 1];
            all[i - 1].LegIsClear = false;
            (first, last) = (Math.Min(first, i - 1), Math.Max(last - 1, i));
            i = Math.Max(0, i - 2);
        }
        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSlack(Xy before, Xy at, Xy after)
    {
        double outside = side * (after - before).Cross(at - before);
        // A hairpin round the end of a thin wall is taut, though it encloses nothing.
        return outside < 1e-6 && (outside < -1e-6 || (at - before).Dot(after - at) >= 0);
    }

    /// <summary>Where nothing bends the band, the ray was blocked by the very corner of a wall, round which there is no detour.</summary>
    private DiffractionGeometry Grazed(int blocker)
    {
        var line = scene.Walls[blocker].Line;
        double outside = Math.Max(side * plane.Aside(line.A), side * plane.Aside(line.B)),
            half = LengthOf(posts[1].At - posts[0].At) / 2;
        return outside < 2 * GrazeIn(scene) ? new DiffractionGeometry(1, half, 0, half, 0) : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LengthOf(Xy step) => Math.Sqrt(step.LengthSquared + plane.Rise(step) * plane.Rise(step));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private DiffractionGeometry Measure()
    {
        double dss = LengthOf(posts[1].At - posts[0].At),
            e = 0,
            dsr = LengthOf(posts[count - 1].At - posts[count - 2].At);
        for (int leg = 1; leg < count - 2; leg++)
            e += LengthOf(posts[leg + 1].At - posts[leg].At);
        return new DiffractionGeometry(
            count - 2,
            dss,
            e,
            dsr,
            Math.Max(0, dss + e + dsr - LengthOf(posts[count - 1].At - posts[0].At))
        );
    }
}
