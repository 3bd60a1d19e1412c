using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Iso9613;

/// <summary>
/// In a city most echoes pass over a tall building, and lose the 25 dB at which screening is capped. This remembers,
/// for each façade, the walls that last screened its echo, and proves from one of them alone that the cap is reached,
/// so the path need not be cut. The result is the same; nothing is dropped.
/// <para>
/// The proof, on flat ground: a roof above both ends gives the band two edges, if no barrier is higher; the band's z is at least that over the one wall;
/// C3 is at least 1; and z·Kmet grows with z.
/// </para>
/// </summary>
internal sealed class DeepShadows(IndexedScene scene, Courses courses)
{
    private readonly Dictionary<int, int> places = [];
    private readonly float highestBarrier = (float)scene.HighestBarrier;

    // For each façade met so far, the walls counted from 1, newest first; negative for the second leg.
    private Vector256<int>[] screens = new Vector256<int>[64];
    private int place;

    /// <summary>Starts afresh, so that a tile's results cannot depend on what its thread did before.</summary>
    public void Forget() => places.Clear();

    /// <summary>The lanes in which the bracket of Dz is sure to pass <paramref name="cap"/> for waves up to <paramref name="wavelength"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Reached(int facade, Floats wavelength, float cap)
    {
        ref int known = ref CollectionsMarshal.GetValueRefOrAddDefault(places, facade, out bool exists);
        place = exists ? known : known = Open(places.Count - 1);
        Floats d = courses.Length, needed = wavelength * ((cap - 3) / 20), gap = Lanes.Of(Section.SameEdge);
        uint rest = courses.Live;
        foreach (int screen in MemoryMarshal.Cast<Vector256<int>, int>(screens.AsSpan(place, 1)))
        {
            if (screen == 0 || rest == 0)
                break;
            ref readonly var wall = ref scene.Grid.Flat[Math.Abs(screen) - 1];
            var leg = screen > 0 ? courses.First : courses.Second;
            Floats ax = Lanes.Of(wall.Ax) - leg.X, ay = Lanes.Of(wall.Ay) - leg.Y, bx = Lanes.Of(wall.Bx) - leg.X, by = Lanes.Of(wall.By) - leg.Y;
            Floats sideA = leg.Dx * ay - leg.Dy * ax, sideB = leg.Dx * by - leg.Dy * bx;
            uint crosses = rest & Vector512.LessThan(sideA * sideB, Floats.Zero).Bits();
            if (crosses == 0)
                continue;
            Floats within = (ax * (by - ay) - ay * (bx - ax)) / (sideB - sideA) * leg.Length, along = leg.Offset + within;
            Floats up = Lanes.Of(wall.Top) - courses.SourceZ, down = Lanes.Of(wall.Top) - courses.ReceiverZ;
            var z = Lanes.Hypot(along, up) + Lanes.Hypot(courses.PlanLength - along, down) - d * 1.000001f;
            // z·Kmet is at least z − (d + z)·√(z·d/8)/2000; here it is squared.
            Floats spare = z - needed, loss = (d + z) * (1f / 2000);
            rest &= ~(crosses & (Vector512.GreaterThan(Vector512.MinNative(within, leg.Length - within), gap) & Vector512.GreaterThan(Vector512.MinNative(Vector512.MinNative(up, down), spare), Floats.Zero)
                & Vector512.GreaterThan(spare * spare * 8, loss * loss * z * d)).Bits());
        }
        return courses.Live & ~rest;
    }

    /// <summary>Keeps, for the façade last asked about, the walls that screen the outer lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remember(TopBands bands)
    {
        if (bands.Blocked == 0)
            return;
        Remember(bands, Lanes.First(bands.Blocked));
        Remember(bands, BitOperations.Log2(bands.Blocked));
    }

    /// <summary>Of the first and the last edge of a band, keeps the wall that makes the wider detour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Remember(TopBands bands, int lane)
    {
        var (screen, most) = (0, 0f);
        for (int end = 0; end < 2; end++)
        {
            int row = end == 0 ? bands.FirstRow(lane) : bands.LastRow(lane);
            float along = bands.Rows.Along[row].Lane(lane), top = bands.Rows.Top[row].Lane(lane), rise = top - courses.SourceZ.Lane(lane);
            float detour = rise * rise / (along * (courses.PlanLength.Lane(lane) - along));
            if (top > highestBarrier && detour > most)
                (screen, most) = ((bands.Rows.Edge[row] + 1) * (along < courses.Second.Offset.Lane(lane) ? 1 : -1), detour);
        }
        if (screen != 0 && !Vector256.EqualsAny(screens[place], Vector256.Create(screen)))
            screens[place] = Vector256.Shuffle(screens[place], Vector256.Create(0, 0, 1, 2, 3, 4, 5, 6)).WithElement(0, screen);
    }

    private int Open(int next)
    {
        if (next == screens.Length)
            Array.Resize(ref screens, 2 * next);
        screens[next] = Vector256<int>.Zero;
        return next;
    }
}
