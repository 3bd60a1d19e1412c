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
    private readonly int[] packings = Avx512F.IsSupported ? [] : Packings();

    private readonly float[] ax,
        ay,
        bx,
        by,
        top,
        rise;
    private readonly int[] ids;

    public SegmentLanes(Segment[] segments, int[] order)
    {
        ids = [.. order, .. new int[Lanes.Count]];
        (ax, ay, bx, by, top, rise) = (
            new float[ids.Length],
            new float[ids.Length],
            new float[ids.Length],
            new float[ids.Length],
            new float[ids.Length],
            new float[ids.Length]
        );
        for (int i = 0; i < order.Length; i++)
        {
            var (a, b, topA, topB) = segments[order[i]];
            (ax[i], ay[i], bx[i], by[i], top[i], rise[i]) = (
                (float)a.X,
                (float)a.Y,
                (float)b.X,
                (float)b.Y,
                (float)topA,
                (float)(topB - topA)
            );
        }
    }

    public static int WidthLog2 => Avx512F.IsSupported ? 4 : 3;

    private static int Width => 1 << WidthLog2;

    public ReadOnlySpan<int> Ids(int start, int count) => ids.AsSpan(start, count);

    /// <summary>Tests the vectors that start at the first <paramref name="count"/> of <see cref="Crossings.Runs"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cross(Xy from, Xy to, float offset, int count, Crossings into)
    {
        double length = (to - from).Length;
        if (length <= 2 * EndGap)
            return;
        var heading = (to - from) * (1 / length);
        into.Reserve(count * Width);
        if (Avx512F.IsSupported)
            CrossSixteens(
                (float)from.X,
                (float)from.Y,
                (float)heading.X,
                (float)heading.Y,
                (float)length - EndGap,
                offset,
                count,
                into
            );
        else
            CrossEights(
                (float)from.X,
                (float)from.Y,
                (float)heading.X,
                (float)heading.Y,
                (float)length - EndGap,
                offset,
                count,
                into
            );
    }

    /// <summary>Of the sixteens that start at the first <paramref name="count"/> of <see cref="Crossings.Runs"/>, lists the segments that are not wholly to one side of a wedge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Near(in Wedge wedge, int count, Crossings into)
    {
        into.Reserve(count * Lanes.Count);
        Floats upper = Vector512.Create(wedge.Upper),
            upperSlope = Vector512.Create(wedge.UpperSlope),
            lower = Vector512.Create(wedge.Lower),
            lowerSlope = Vector512.Create(wedge.LowerSlope);
        Floats west = Vector512.Create(wedge.West),
            east = Vector512.Create(wedge.East);
        ref float axs = ref First(ax),
            ays = ref First(ay),
            bxs = ref First(bx),
            bys = ref First(by);
        ref int edges = ref First(ids),
            kept = ref First(into.Edge);
        Span<int> runs = into.Runs.AsSpan(0, count),
            masks = into.Masks.AsSpan(0, count);
        for (int run = 0; run < runs.Length; run++)
        {
            nuint i = (uint)runs[run];
            Floats x1 = Vector512.LoadUnsafe(ref axs, i),
                y1 = Vector512.LoadUnsafe(ref ays, i),
                x2 = Vector512.LoadUnsafe(ref bxs, i),
                y2 = Vector512.LoadUnsafe(ref bys, i);
            masks[run] = (int)
                (
                    Vector512.LessThan(Vector512.MinNative(y1 - upperSlope * x1, y2 - upperSlope * x2), upper)
                    & Vector512.GreaterThan(Vector512.MaxNative(y1 - lowerSlope * x1, y2 - lowerSlope * x2), lower)
                    & Vector512.LessThan(Vector512.MinNative(x1, x2), east)
                    & Vector512.GreaterThan(Vector512.MaxNative(x1, x2), west)
                ).Bits();
        }
        // A pass of its own: on many virtual machines a load waits until the place of every earlier store is known.
        nuint found = 0;
        for (int run = 0; run < runs.Length; run++)
        {
            uint meets = (uint)masks[run];
            if (Avx512F.IsSupported)
            {
                Avx512F
                    .Compress(
                        Vector512<int>.Zero,
                        Lanes.Mask(meets).AsInt32(),
                        Vector512.LoadUnsafe(ref edges, (uint)runs[run])
                    )
                    .StoreUnsafe(ref kept, found);
                found += (nuint)BitOperations.PopCount(meets);
                continue;
            }
            for (; meets != 0; meets &= meets - 1)
                Unsafe.Add(ref kept, found++) = Unsafe.Add(ref edges, runs[run] + Lanes.First(meets));
        }
        into.Count = (int)found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T First<T>(T[] array) => ref MemoryMarshal.GetArrayDataReference(array);

    private static int[] Packings()
    {
        var table = new int[256 * 8];
        for (int mask = 0; mask < 256; mask++)
        {
            for (int rest = mask, at = 8 * mask; rest != 0; rest &= rest - 1)
                table[at++] = BitOperations.TrailingZeroCount(rest);
        }
        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CrossSixteens(
        float x,
        float y,
        float dx,
        float dy,
        float length,
        float offset,
        int vectors,
        Crossings into
    )
    {
        var (x0, y0, ux, uy) = (Vector512.Create(x), Vector512.Create(y), Vector512.Create(dx), Vector512.Create(dy));
        var (start, end, shift, zero) = (
            Vector512.Create(EndGap),
            Vector512.Create(length),
            Vector512.Create(offset),
            Vector512<float>.Zero
        );
        ref float axs = ref First(ax),
            ays = ref First(ay),
            bxs = ref First(bx),
            bys = ref First(by),
            tops = ref First(top),
            rises = ref First(rise);
        ref float alongsOut = ref First(into.Along),
            topsOut = ref First(into.Top);
        ref int edges = ref First(ids),
            edgesOut = ref First(into.Edge);
        nuint count = (nuint)into.Count;
        foreach (int run in into.Runs.AsSpan(0, vectors))
        {
            nuint i = (uint)run;
            Vector512<float> pax = Vector512.LoadUnsafe(ref axs, i) - x0,
                pay = Vector512.LoadUnsafe(ref ays, i) - y0;
            Vector512<float> pbx = Vector512.LoadUnsafe(ref bxs, i) - x0,
                pby = Vector512.LoadUnsafe(ref bys, i) - y0;
            Vector512<float> sideA = ux * pay - uy * pax,
                sideB = ux * pby - uy * pbx,
                fraction = sideA / (sideA - sideB),
                alongA = ux * pax + uy * pay;
            var along = alongA + fraction * (ux * pbx + uy * pby - alongA);
            var hits =
                (Vector512.GreaterThan(sideA, zero) ^ Vector512.GreaterThan(sideB, zero))
                & Vector512.GreaterThan(along, start)
                & Vector512.LessThan(along, end);
            Avx512F.Compress(zero, hits, along + shift).StoreUnsafe(ref alongsOut, count);
            Avx512F
                .Compress(zero, hits, Vector512.LoadUnsafe(ref tops, i) + fraction * Vector512.LoadUnsafe(ref rises, i))
                .StoreUnsafe(ref topsOut, count);
            Avx512F
                .Compress(Vector512<int>.Zero, hits.AsInt32(), Vector512.LoadUnsafe(ref edges, i))
                .StoreUnsafe(ref edgesOut, count);
            count += (nuint)BitOperations.PopCount(hits.ExtractMostSignificantBits());
        }
        into.Count = (int)count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CrossEights(
        float x,
        float y,
        float dx,
        float dy,
        float length,
        float offset,
        int vectors,
        Crossings into
    )
    {
        var (x0, y0, ux, uy) = (Vector256.Create(x), Vector256.Create(y), Vector256.Create(dx), Vector256.Create(dy));
        var (start, end, shift, zero) = (
            Vector256.Create(EndGap),
            Vector256.Create(length),
            Vector256.Create(offset),
            Vector256<float>.Zero
        );
        ref float axs = ref First(ax),
            ays = ref First(ay),
            bxs = ref First(bx),
            bys = ref First(by),
            tops = ref First(top),
            rises = ref First(rise);
        ref float alongsOut = ref First(into.Along),
            topsOut = ref First(into.Top);
        ref int edges = ref First(ids),
            edgesOut = ref First(into.Edge),
            shuffles = ref First(packings);
        nuint count = (nuint)into.Count;
        foreach (int run in into.Runs.AsSpan(0, vectors))
        {
            nuint i = (uint)run;
            Vector256<float> pax = Vector256.LoadUnsafe(ref axs, i) - x0,
                pay = Vector256.LoadUnsafe(ref ays, i) - y0;
            Vector256<float> pbx = Vector256.LoadUnsafe(ref bxs, i) - x0,
                pby = Vector256.LoadUnsafe(ref bys, i) - y0;
            Vector256<float> sideA = ux * pay - uy * pax,
                sideB = ux * pby - uy * pbx,
                fraction = sideA / (sideA - sideB),
                alongA = ux * pax + uy * pay;
            var along = alongA + fraction * (ux * pbx + uy * pby - alongA);
            uint hits = (
                (Vector256.GreaterThan(sideA, zero) ^ Vector256.GreaterThan(sideB, zero))
                & Vector256.GreaterThan(along, start)
                & Vector256.LessThan(along, end)
            ).ExtractMostSignificantBits();
            var packing = Vector256.LoadUnsafe(ref shuffles, 8 * hits);
            Vector256.ShuffleNative(along + shift, packing).StoreUnsafe(ref alongsOut, count);
            Vector256
                .ShuffleNative(
                    Vector256.LoadUnsafe(ref tops, i) + fraction * Vector256.LoadUnsafe(ref rises, i),
                    packing
                )
                .StoreUnsafe(ref topsOut, count);
            Vector256.ShuffleNative(Vector256.LoadUnsafe(ref edges, i), packing).StoreUnsafe(ref edgesOut, count);
            count += (nuint)BitOperations.PopCount(hits);
        }
        into.Count = (int)count;
    }
}
