using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Lateral;

/// <summary>How one leg was bent, where all that it met was solid.</summary>
/// <param name="Start">Where its posts start among those kept.</param>
/// <param name="Count">How many there are; none for a clear leg.</param>
/// <param name="Wraps">Whether what it met wraps behind one of its ends.</param>
/// <param name="HoldsWinding">Whether it is also right for a band that winds, which follows walls in its own way.</param>
/// <param name="Centre">The middle of a disc that holds all that it met.</param>
/// <param name="Radius">That disc's radius.</param>
/// <param name="LowestTop">The lowest top of all that it met.</param>
internal readonly record struct CachedSegment(
    int Start,
    int Count,
    bool Wraps,
    bool HoldsWinding,
    Xy Centre,
    float Radius,
    float LowestTop
);

/// <summary>
/// The paths to neighbouring receivers run between the same corners, so each leg is bent once and kept.
/// What is kept is just what bending it again would give, so it may outlast a tile. One thread reuses one of these.
/// </summary>
internal sealed class LateralSegmentCache
{
    /// <summary>With many more, they would not stay in the processor's cache.</summary>
    private const int Most = 1 << 14;

    private readonly List<VerticalEdge> posts = [];
    private Slot[] slots = new Slot[64];
    private int count;

    /// <summary>A leg's name. Two legs share one by a chance of 1 in 2⁶³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong KeyOf(in VerticalEdge from, in VerticalEdge to, bool left) =>
        Mix(Mix(IdOf(from) + (left ? 1UL << 32 : 1UL << 33)) + IdOf(to)) | 1;

    /// <summary>A null reference if the leg is not kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly CachedSegment Find(ulong key)
    {
        ref var slot = ref SlotOf(key);
        return ref slot.Key == key ? ref slot.Leg : ref Unsafe.NullRef<CachedSegment>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<VerticalEdge> PostsOf(in CachedSegment leg) =>
        CollectionsMarshal.AsSpan(posts).Slice(leg.Start, leg.Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep(ulong key, in CachedSegment leg, ReadOnlySpan<VerticalEdge> bend)
    {
        if (2 * ++count > slots.Length)
            StartAfresh();
        SlotOf(key) = new Slot { Key = key, Leg = leg with { Start = posts.Count, Count = bend.Length } };
        foreach (var verticalEdge in bend)
            posts.Add(verticalEdge);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong IdOf(in VerticalEdge verticalEdge) =>
        verticalEdge.Corner >= 0
            ? (ulong)verticalEdge.Corner
            : Mix(
                Mix(BitConverter.DoubleToUInt64Bits(verticalEdge.At.X) + 1)
                    + BitConverter.DoubleToUInt64Bits(verticalEdge.At.Y)
            );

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
        var all = slots;
        int at = (int)(key >> 32) & (all.Length - 1);
        while (all[at].Key != key && all[at].Key != 0)
            at = (at + 1) & (all.Length - 1);
        return ref all[at];
    }

    private void StartAfresh()
    {
        if (slots.Length < 2 * Most)
            slots = new Slot[8 * slots.Length];
        else
            Array.Clear(slots);
        posts.Clear();
        count = 1;
    }

    private struct Slot
    {
        public ulong Key;
        public CachedSegment Leg;
    }
}
