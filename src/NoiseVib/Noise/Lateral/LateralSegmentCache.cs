using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NoiseVib.Noise.Lateral;

/// <summary>
/// The paths to neighbouring receivers run between the same corners, so each segment's detour is found once and kept.
/// An entry is exactly what a new search would give, so it may outlast a tile. One instance for each thread.
/// </summary>
internal sealed class LateralSegmentCache
{
    /// <summary>With many more, they would not stay in the processor's cache.</summary>
    private const int MaxEntries = 1 << 14;

    private const int GrowthFactor = 8;

    private readonly List<VerticalEdge> edges = [];

    /// <summary>A hash table with linear probing, at most half full. An empty slot has the key 0.</summary>
    private Slot[] slots = new Slot[64];
    private int count;

    /// <summary>A segment's key, which is never 0. Two segments share one by a chance of 1 in 2⁶³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong KeyOf(in VerticalEdge from, in VerticalEdge to, bool left) =>
        Mix(Mix(IdOf(from) + (left ? 1UL << 32 : 1UL << 33)) + IdOf(to)) | 1;

    /// <summary>A null reference if the segment is not in the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly CachedSegment Find(ulong key)
    {
        ref var slot = ref SlotOf(key);
        return ref slot.Key == key ? ref slot.Segment : ref Unsafe.NullRef<CachedSegment>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<VerticalEdge> DetourOf(in CachedSegment segment) =>
        CollectionsMarshal.AsSpan(edges).Slice(segment.Start, segment.Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ulong key, in CachedSegment segment, ReadOnlySpan<VerticalEdge> detour)
    {
        if (2 * (count + 1) > slots.Length)
            ClearAndGrow();
        count++;
        SlotOf(key) = new Slot { Key = key, Segment = segment with { Start = edges.Count, Count = detour.Length } };
        foreach (var edge in detour)
            edges.Add(edge);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong IdOf(in VerticalEdge edge) =>
        edge.Corner >= 0
            ? (ulong)edge.Corner
            : Mix(Mix(BitConverter.DoubleToUInt64Bits(edge.At.X) + 1) + BitConverter.DoubleToUInt64Bits(edge.At.Y));

    /// <summary>The last step of SplitMix64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot SlotOf(ulong key)
    {
        var table = slots;
        int index = (int)(key >> 32) & (table.Length - 1);
        while (table[index].Key != key && table[index].Key != 0)
            index = (index + 1) & (table.Length - 1);
        return ref table[index];
    }

    private void ClearAndGrow()
    {
        if (slots.Length < 2 * MaxEntries)
            slots = new Slot[GrowthFactor * slots.Length];
        else
            Array.Clear(slots);
        edges.Clear();
        count = 0;
    }

    private struct Slot
    {
        public ulong Key;
        public CachedSegment Segment;
    }
}
