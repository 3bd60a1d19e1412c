using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Iso9613;

/// <summary>
/// Keeps the walls that last screened the reflection from each façade, for <see cref="CappedReflectionShortcut"/>.
/// It is for flat ground, where every edge is a wall. One instance for each thread.
/// </summary>
internal sealed class CappedReflectionCache(IndexedScene scene, PathBatch paths)
{
    private const int NoWall = -1;

    private readonly Dictionary<int, int> entryOfFacade = [];
    private readonly CrossingRows rows = new(scene.Grid);
    private Entry[] entries = new Entry[64];
    private int current;

    /// <summary>Call this for each tile, so that its results cannot depend on what its thread did before.</summary>
    public void Clear() => entryOfFacade.Clear();

    /// <summary>Selects a façade, and crosses the paths with the walls kept for it; null if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CrossingRows? CrossCachedWalls(int facade)
    {
        ref int entry = ref CollectionsMarshal.GetValueRefOrAddDefault(entryOfFacade, facade, out bool exists);
        if (!exists)
        {
            entry = entryOfFacade.Count - 1;
            current = entry;
            ResetCurrentEntry();
            return null;
        }
        current = entry;
        rows.Count = 0;
        paths.First.Live = paths.Live;
        paths.Second.Live = paths.Live;
        rows.Cross(paths.First, AsSpan(ref entries[current].FirstLegWalls));
        rows.Cross(paths.Second, AsSpan(ref entries[current].SecondLegWalls));
        return rows;
    }

    /// <summary>Keeps, for the selected façade, the outer edges of the lowest and the highest blocked lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddOuterEdges(TopDiffraction top)
    {
        if (top.Blocked == 0)
            return;
        int lowLane = Lanes.First(top.Blocked);
        int highLane = BitOperations.Log2(top.Blocked);
        Add(top.Rows, lowLane, top.FirstRow(lowLane));
        Add(top.Rows, lowLane, top.LastRow(lowLane));
        Add(top.Rows, highLane, top.FirstRow(highLane));
        Add(top.Rows, highLane, top.LastRow(highLane));
    }

    /// <summary>The walls up to the first <see cref="NoWall"/>, which its sign bit marks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<int> AsSpan(ref Vector128<int> walls)
    {
        int count = BitOperations.PopCount(~walls.ExtractMostSignificantBits() & 0b1111);
        return MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<Vector128<int>, int>(ref walls), count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(CrossingRows crossed, int lane, int row)
    {
        bool isOnFirstLeg = crossed.Along[row].Lane(lane) < paths.Second.Offset.Lane(lane);
        ref var walls = ref isOnFirstLeg ? ref entries[current].FirstLegWalls : ref entries[current].SecondLegWalls;
        int wall = crossed.Edge[row];
        if (!Vector128.EqualsAny(walls, Vector128.Create(wall)))
            walls = Vector128.Shuffle(walls, Vector128.Create(0, 0, 1, 2)).WithElement(0, wall);
    }

    private void ResetCurrentEntry()
    {
        if (current == entries.Length)
            Array.Resize(ref entries, 2 * current);
        entries[current].FirstLegWalls = Vector128.Create(NoWall);
        entries[current].SecondLegWalls = Vector128.Create(NoWall);
    }

    /// <summary>Up to four walls for each leg of a reflected path, newest first.</summary>
    private struct Entry
    {
        public Vector128<int> FirstLegWalls;
        public Vector128<int> SecondLegWalls;
    }
}
