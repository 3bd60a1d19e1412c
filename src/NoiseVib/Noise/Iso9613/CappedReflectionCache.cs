using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Iso9613;

/// <summary>
/// In a city most echoes lose the 25 dB at which screening is capped. This remembers the walls that last screened each façade's echo, and where
/// they alone prove that the cap is reached, the path need not be cut. The result is the same; nothing is dropped. It is for flat ground.
/// </summary>
internal sealed class CappedReflectionCache(IndexedScene scene, PathBatch paths)
{
    private readonly Dictionary<int, int> places = [];
    private readonly CrossingRows rows = new(scene.Grid);

    // For each façade met so far, the walls that last screened each leg of its echo, newest first; -1 for none.
    private (Vector128<int> First, Vector128<int> Second)[] screens = new (Vector128<int>, Vector128<int>)[64];
    private int place;

    /// <summary>Starts afresh, so that a tile's results cannot depend on what its thread did before.</summary>
    public void Forget() => places.Clear();

    /// <summary>The lanes in which the bracket of Dz is sure to pass <paramref name="cap"/> for waves up to <paramref name="wavelength"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Reached(int facade, Floats wavelength, float cap)
    {
        ref int known = ref CollectionsMarshal.GetValueRefOrAddDefault(places, facade, out bool exists);
        if (!exists)
        {
            place = known = Open(places.Count - 1);
            return 0;
        }
        place = known;
        (rows.Count, paths.First.Live, paths.Second.Live) = (0, paths.Live, paths.Live);
        rows.Cross(paths.First, Walls(ref screens[place].First));
        rows.Cross(paths.Second, Walls(ref screens[place].Second));
        return DzLowerBound.LanesOverCap(paths, rows, (float)scene.HighestBarrier, wavelength, cap);
    }

    /// <summary>Keeps, for the façade last asked about, the first and last edges of the outer lanes' bands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remember(TopDiffraction bands)
    {
        if (bands.Blocked == 0)
            return;
        var (low, high) = (Lanes.First(bands.Blocked), BitOperations.Log2(bands.Blocked));
        Remember(bands, low, bands.FirstRow(low));
        Remember(bands, low, bands.LastRow(low));
        Remember(bands, high, bands.FirstRow(high));
        Remember(bands, high, bands.LastRow(high));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<int> Walls(ref Vector128<int> walls) =>
        MemoryMarshal.CreateReadOnlySpan(
            ref Unsafe.As<Vector128<int>, int>(ref walls),
            BitOperations.PopCount(~walls.ExtractMostSignificantBits() & 15)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Remember(TopDiffraction bands, int lane, int row)
    {
        ref var walls = ref bands.Rows.Along[row].Lane(lane) < paths.Second.Offset.Lane(lane)
            ? ref screens[place].First
            : ref screens[place].Second;
        if (!Vector128.EqualsAny(walls, Vector128.Create(bands.Rows.Edge[row])))
            walls = Vector128.Shuffle(walls, Vector128.Create(0, 0, 1, 2)).WithElement(0, bands.Rows.Edge[row]);
    }

    private int Open(int next)
    {
        if (next == screens.Length)
            Array.Resize(ref screens, 2 * next);
        screens[next] = (Vector128.Create(-1), Vector128.Create(-1));
        return next;
    }
}
