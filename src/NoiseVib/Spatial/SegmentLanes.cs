using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NoiseVib.Spatial;

/// <summary>
/// Segments as columns of floats, and the test of a ray against them: sixteen at a time with AVX-512, else eight.
/// A vector may run past the segments that were asked for; what follows is other real segments, then zeros.
/// </summary>
internal sealed class SegmentLanes
{
    /// <summary>A segment this near an end of a ray, in metres, is not crossed.</summary>
    public const float EndGap = 1e-4f;

    /// <summary>For each mask of eight lanes, the shuffle that moves its set lanes to the front.</summary>
    private readonly int[] compressShuffles = Avx512F.IsSupported ? [] : BuildCompressShuffles();

    // An array for each field of FlatSegment.
    private readonly float[] axs;
    private readonly float[] ays;
    private readonly float[] bxs;
    private readonly float[] bys;
    private readonly float[] tops;
    private readonly float[] rises;

    private readonly int[] ids;

    public SegmentLanes(Segment[] segments, int[] order)
    {
        ids = [.. order, .. new int[Lanes.Count]];
        axs = new float[ids.Length];
        ays = new float[ids.Length];
        bxs = new float[ids.Length];
        bys = new float[ids.Length];
        tops = new float[ids.Length];
        rises = new float[ids.Length];
        for (int i = 0; i < order.Length; i++)
        {
            var (a, b, topA, topB) = segments[order[i]];
            axs[i] = (float)a.X;
            ays[i] = (float)a.Y;
            bxs[i] = (float)b.X;
            bys[i] = (float)b.Y;
            tops[i] = (float)topA;
            rises[i] = (float)(topB - topA);
        }
    }

    public static int WidthLog2 => Avx512F.IsSupported ? 4 : 3;

    private static int Width => 1 << WidthLog2;

    public ReadOnlySpan<int> Ids(int start, int count) => ids.AsSpan(start, count);

    /// <summary>
    /// Appends a ray's crossings of the first <paramref name="count"/> vectors in <see cref="Crossings.VectorStarts"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cross(Xy from, Xy to, float offset, int count, Crossings into)
    {
        double length = (to - from).Length;
        if (length <= 2 * EndGap)
            return;
        var heading = (to - from) * (1 / length);
        into.Reserve(count * Width);
        float x = (float)from.X;
        float y = (float)from.Y;
        float maxAlong = (float)length - EndGap;
        if (Avx512F.IsSupported)
            Cross512(x, y, (float)heading.X, (float)heading.Y, maxAlong, offset, count, into);
        else
            Cross256(x, y, (float)heading.X, (float)heading.Y, maxAlong, offset, count, into);
    }

    /// <summary>
    /// Lists the segments that are not wholly to one side of a wedge, among the first <paramref name="count"/> vectors
    /// of sixteen in <see cref="Crossings.VectorStarts"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Near(in Wedge wedge, int count, Crossings into)
    {
        into.Reserve(count * Lanes.Count);
        var upper = Vector512.Create(wedge.Upper);
        var upperSlope = Vector512.Create(wedge.UpperSlope);
        var lower = Vector512.Create(wedge.Lower);
        var lowerSlope = Vector512.Create(wedge.LowerSlope);
        var west = Vector512.Create(wedge.West);
        var east = Vector512.Create(wedge.East);
        ref float axIn = ref First(axs);
        ref float ayIn = ref First(ays);
        ref float bxIn = ref First(bxs);
        ref float byIn = ref First(bys);
        ref int edgeIn = ref First(ids);
        ref int edgeOut = ref First(into.Edge);
        var starts = into.VectorStarts.AsSpan(0, count);
        var masks = into.VectorMasks.AsSpan(0, count);
        for (int vector = 0; vector < starts.Length; vector++)
        {
            nuint i = (uint)starts[vector];
            var ax = Vector512.LoadUnsafe(ref axIn, i);
            var ay = Vector512.LoadUnsafe(ref ayIn, i);
            var bx = Vector512.LoadUnsafe(ref bxIn, i);
            var by = Vector512.LoadUnsafe(ref byIn, i);
            var reachesWedge =
                Vector512.LessThan(Vector512.MinNative(ay - upperSlope * ax, by - upperSlope * bx), upper)
                & Vector512.GreaterThan(Vector512.MaxNative(ay - lowerSlope * ax, by - lowerSlope * bx), lower)
                & Vector512.LessThan(Vector512.MinNative(ax, bx), east)
                & Vector512.GreaterThan(Vector512.MaxNative(ax, bx), west);
            masks[vector] = (int)reachesWedge.Bits();
        }

        // A separate pass: on many virtual machines a load waits until the address of every earlier store is known.
        nuint found = 0;
        for (int vector = 0; vector < starts.Length; vector++)
        {
            uint wanted = (uint)masks[vector];
            if (Avx512F.IsSupported)
            {
                var mask = Lanes.Mask(wanted).AsInt32();
                var edges = Vector512.LoadUnsafe(ref edgeIn, (uint)starts[vector]);
                Avx512F.Compress(Vector512<int>.Zero, mask, edges).StoreUnsafe(ref edgeOut, found);
                found += (nuint)BitOperations.PopCount(wanted);
            }
            else
            {
                for (; wanted != 0; wanted &= wanted - 1)
                    Unsafe.Add(ref edgeOut, found++) = Unsafe.Add(ref edgeIn, starts[vector] + Lanes.First(wanted));
            }
        }
        into.Count = (int)found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T First<T>(T[] array) => ref MemoryMarshal.GetArrayDataReference(array);

    private static int[] BuildCompressShuffles()
    {
        var table = new int[256 * 8];
        for (int mask = 0; mask < 256; mask++)
        {
            int next = 8 * mask;
            for (int rest = mask; rest != 0; rest &= rest - 1)
                table[next++] = BitOperations.TrailingZeroCount(rest);
        }
        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cross512(float x, float y, float dx, float dy, float length, float offset, int vectors, Crossings into)
    {
        var fromX = Vector512.Create(x);
        var fromY = Vector512.Create(y);
        var headingX = Vector512.Create(dx);
        var headingY = Vector512.Create(dy);
        var minAlong = Vector512.Create(EndGap);
        var maxAlong = Vector512.Create(length);
        var offsets = Vector512.Create(offset);
        var zero = Vector512<float>.Zero;
        ref float axIn = ref First(axs);
        ref float ayIn = ref First(ays);
        ref float bxIn = ref First(bxs);
        ref float byIn = ref First(bys);
        ref float topIn = ref First(tops);
        ref float riseIn = ref First(rises);
        ref float alongOut = ref First(into.Along);
        ref float topOut = ref First(into.Top);
        ref int edgeIn = ref First(ids);
        ref int edgeOut = ref First(into.Edge);
        nuint count = (nuint)into.Count;
        foreach (int start in into.VectorStarts.AsSpan(0, vectors))
        {
            nuint i = (uint)start;
            var ax = Vector512.LoadUnsafe(ref axIn, i) - fromX;
            var ay = Vector512.LoadUnsafe(ref ayIn, i) - fromY;
            var bx = Vector512.LoadUnsafe(ref bxIn, i) - fromX;
            var by = Vector512.LoadUnsafe(ref byIn, i) - fromY;
            var sideA = headingX * ay - headingY * ax;
            var sideB = headingX * by - headingY * bx;
            var fraction = sideA / (sideA - sideB);
            var alongA = headingX * ax + headingY * ay;
            var along = alongA + fraction * (headingX * bx + headingY * by - alongA);
            var hits =
                (Vector512.GreaterThan(sideA, zero) ^ Vector512.GreaterThan(sideB, zero))
                & Vector512.GreaterThan(along, minAlong)
                & Vector512.LessThan(along, maxAlong);
            Avx512F.Compress(zero, hits, along + offsets).StoreUnsafe(ref alongOut, count);
            var top = Vector512.LoadUnsafe(ref topIn, i) + fraction * Vector512.LoadUnsafe(ref riseIn, i);
            Avx512F.Compress(zero, hits, top).StoreUnsafe(ref topOut, count);
            var edges = Vector512.LoadUnsafe(ref edgeIn, i);
            Avx512F.Compress(Vector512<int>.Zero, hits.AsInt32(), edges).StoreUnsafe(ref edgeOut, count);
            count += (nuint)BitOperations.PopCount(hits.ExtractMostSignificantBits());
        }
        into.Count = (int)count;
    }

    /// <summary>The same as <see cref="Cross512"/>, with a table in place of the compress instruction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cross256(float x, float y, float dx, float dy, float length, float offset, int vectors, Crossings into)
    {
        var fromX = Vector256.Create(x);
        var fromY = Vector256.Create(y);
        var headingX = Vector256.Create(dx);
        var headingY = Vector256.Create(dy);
        var minAlong = Vector256.Create(EndGap);
        var maxAlong = Vector256.Create(length);
        var offsets = Vector256.Create(offset);
        var zero = Vector256<float>.Zero;
        ref float axIn = ref First(axs);
        ref float ayIn = ref First(ays);
        ref float bxIn = ref First(bxs);
        ref float byIn = ref First(bys);
        ref float topIn = ref First(tops);
        ref float riseIn = ref First(rises);
        ref float alongOut = ref First(into.Along);
        ref float topOut = ref First(into.Top);
        ref int edgeIn = ref First(ids);
        ref int edgeOut = ref First(into.Edge);
        ref int shuffles = ref First(compressShuffles);
        nuint count = (nuint)into.Count;
        foreach (int start in into.VectorStarts.AsSpan(0, vectors))
        {
            nuint i = (uint)start;
            var ax = Vector256.LoadUnsafe(ref axIn, i) - fromX;
            var ay = Vector256.LoadUnsafe(ref ayIn, i) - fromY;
            var bx = Vector256.LoadUnsafe(ref bxIn, i) - fromX;
            var by = Vector256.LoadUnsafe(ref byIn, i) - fromY;
            var sideA = headingX * ay - headingY * ax;
            var sideB = headingX * by - headingY * bx;
            var fraction = sideA / (sideA - sideB);
            var alongA = headingX * ax + headingY * ay;
            var along = alongA + fraction * (headingX * bx + headingY * by - alongA);
            var hits =
                (Vector256.GreaterThan(sideA, zero) ^ Vector256.GreaterThan(sideB, zero))
                & Vector256.GreaterThan(along, minAlong)
                & Vector256.LessThan(along, maxAlong);
            uint hitLanes = hits.ExtractMostSignificantBits();
            var compress = Vector256.LoadUnsafe(ref shuffles, 8 * hitLanes);
            Vector256.ShuffleNative(along + offsets, compress).StoreUnsafe(ref alongOut, count);
            var top = Vector256.LoadUnsafe(ref topIn, i) + fraction * Vector256.LoadUnsafe(ref riseIn, i);
            Vector256.ShuffleNative(top, compress).StoreUnsafe(ref topOut, count);
            Vector256.ShuffleNative(Vector256.LoadUnsafe(ref edgeIn, i), compress).StoreUnsafe(ref edgeOut, count);
            count += (nuint)BitOperations.PopCount(hitLanes);
        }
        into.Count = (int)count;
    }
}
