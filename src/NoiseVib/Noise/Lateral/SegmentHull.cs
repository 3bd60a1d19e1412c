using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Lateral;

/// <summary>Finds the posts round which one leg of a band must bend. One thread reuses one of these.</summary>
internal sealed class SegmentHull(IndexedScene scene, double graze)
{
    private readonly OuterCorners corners = new(scene, graze);
    private readonly LateralSegmentCache known = new();
    private readonly Crossings crossed = new();
    private readonly List<VerticalEdge> hull = [];
    private Crossings direct = new();
    private TiltedPlane plane;
    private double side,
        limit;

    /// <summary>Whether any obstacle so far has wrapped behind the end of a leg.</summary>
    public bool Winds { get; private set; }

    /// <summary>Starts a band, whose first leg crosses <paramref name="walls"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(in TiltedPlane solidAbove, bool left, double mostStray, Crossings walls) =>
        (plane, side, limit, direct, Winds) = (solidAbove, left ? 1 : -1, mostStray, walls, false);

    /// <summary>Gives the new posts in order, none if the leg is clear. False where there can be no path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Find(ReadOnlySpan<VerticalEdge> band, int leg, out ReadOnlySpan<VerticalEdge> bend)
    {
        ulong key = 0;
        if (band.Length > 2)
        {
            ref readonly var before = ref known.Find(
                key = LateralSegmentCache.KeyOf(band[leg], band[leg + 1], side > 0)
            );
            if (
                !Unsafe.IsNullRef(in before)
                && (before.HoldsWinding || !Winds)
                && before.LowestTop > plane.HighestIn(before.Centre, before.Radius)
            )
            {
                Winds |= before.Wraps;
                bend = known.PostsOf(before);
                return true;
            }
        }
        bool isOpen = Search(band, leg, key);
        bend = CollectionsMarshal.AsSpan(hull);
        return isOpen;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Search(ReadOnlySpan<VerticalEdge> band, int leg, ulong key)
    {
        var (a, b, isDirect) = (band[leg].At, band[leg + 1].At, band.Length == 2);
        var outward = (b - a).Left * (side / (b - a).Length);
        if (!isDirect)
        {
            crossed.Count = 0;
            scene.Grid.Cross(a + outward * graze, b + outward * graze, 0, crossed);
        }
        corners.Start(plane, band[leg], band[leg + 1], outward, isDirect ? direct : crossed);
        bool holdsWinding =
            !isDirect && !corners.HasLeads && !corners.LeadsOut(band[leg]) && !corners.LeadsOut(band[leg + 1]);
        bool keeps = !isDirect && corners.IsSolid && (holdsWinding || !Winds);
        if (Winds && !holdsWinding)
            corners.StartAtEnds(band, leg, direct);
        // What is kept must hold for any limit.
        if (corners.HasLeads && !corners.Spread(keeps ? double.PositiveInfinity : limit, isDirect))
            return false;
        bool wraps = Round(a, b, outward, corners.Found);
        Winds |= wraps;
        if (keeps)
            known.Keep(key, corners.Met(wraps, holdsWinding), CollectionsMarshal.AsSpan(hull));
        return true;
    }

    /// <summary>An obstacle that wraps behind an end must be taken a corner at a time, and gives true; any other is wrapped by its hull at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Round(Xy a, Xy b, Xy outward, Span<VerticalEdge> found)
    {
        hull.Clear();
        var (widest, most, least) = (-1, graze, 0.0);
        for (int i = 0; i < found.Length; i++)
        {
            double outside = outward.Dot(found[i].At - a);
            least = double.MinNative(least, outside);
            if (outside > most)
                (widest, most) = (i, outside);
        }
        if (widest < 0)
            return false;
        var verticalEdge = found[widest];
        bool wraps = least < -graze;
        if (!wraps)
            Wrap(a, verticalEdge.At, found);
        hull.Add(verticalEdge);
        if (!wraps)
            Wrap(verticalEdge.At, b, found);
        return wraps;
    }

    /// <summary>Appends the hull of the corners outside a chord (quickhull).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Wrap(Xy a, Xy b, Span<VerticalEdge> found)
    {
        var outward = (b - a).Left * side;
        double least = graze * (b - a).Length;
        var (kept, most, widest) = (0, least, default(VerticalEdge));
        for (int i = 0; i < found.Length; i++)
        {
            var corner = found[i];
            double outside = outward.Dot(corner.At - a);
            if (outside <= least)
                continue;
            (found[i], found[kept]) = (found[kept], corner);
            kept++;
            if (outside > most)
                (most, widest) = (outside, corner);
        }
        if (kept > 1)
            Wrap(a, widest.At, found[..kept]);
        if (kept > 0)
            hull.Add(widest);
        if (kept > 1)
            Wrap(widest.At, b, found[..kept]);
    }
}
