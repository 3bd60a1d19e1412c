using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NoiseVib.Spatial;

/// <summary>
/// Finds the segments that a ray crosses, eight at a time.
/// <list type="bullet">
/// <item>Segments are filed by cell twice, row by row and column by column, so a ray reads a few long runs of memory.</item>
/// <item>An end that lies on the ray counts as being to its right, so no ray slips between segments that share an end.</item>
/// <item>A segment at either end of the ray, or along it, is not crossed.</item>
/// </list>
/// </summary>
internal sealed class SegmentGrid
{
    private const float EndGap = 1e-4f;

    /// <summary>Segments are filed this far outside their cells, for <see cref="Near"/> and for the rounding of 32-bit floats.</summary>
    private const double Padding = 0.1;

    /// <summary>For each mask of eight lanes, the shuffle that moves its set lanes to the front.</summary>
    private static readonly Vector256<int>[] Packings = [.. Enumerable.Range(0, 256).Select(Packing)];

    private readonly Xy origin;
    private readonly Strips rows;
    private readonly Strips columns;

    public SegmentGrid(IReadOnlyList<Segment> segments)
    {
        Count = segments.Count;
        var (low, high) = Count == 0 ? default : (segments[0].A, segments[0].A);
        double length = 0;
        foreach (var (a, b, _, _) in segments)
        {
            low = new(Math.Min(low.X, Math.Min(a.X, b.X)), Math.Min(low.Y, Math.Min(a.Y, b.Y)));
            high = new(Math.Max(high.X, Math.Max(a.X, b.X)), Math.Max(high.Y, Math.Max(a.Y, b.Y)));
            length += (b - a).Length;
        }
        origin = low.Towards(high, 0.5);
        var half = high - origin + new Xy(1, 1);
        Reach = 2 * half.Length;
        // Cells about twice an average segment, but never many more cells than segments.
        double cell = Math.Max(2 * length / Math.Max(1, Count), Math.Sqrt(4 * half.X * half.Y / (16.0 * Count + 16)));
        rows = new Strips(segments, point => point - origin, half, cell);
        columns = new Strips(segments, point => Turn(point - origin), new Xy(half.Y, half.X), cell);
    }

    public int Count { get; }

    /// <summary>The diagonal of the area that holds the segments.</summary>
    public double Reach { get; }

    /// <summary>Appends the crossings between two points, at their distance from the first plus <paramref name="offset"/>.</summary>
    public void Cross(Xy from, Xy to, double offset, Crossings into)
    {
        if (Count == 0)
            return;
        var (a, b) = (from - origin, to - origin);
        if (Math.Abs(b.X - a.X) >= Math.Abs(b.Y - a.Y))
            rows.Cross(a, b, (float)offset, into);
        else
            columns.Cross(Turn(a), Turn(b), (float)offset, into);
    }

    /// <summary>The segments that may pass within a few centimetres of a point.</summary>
    public ReadOnlySpan<int> Near(Xy point) => rows.At(point - origin);

    /// <summary>A right-angle turn, which unlike a swap of axes keeps left and right.</summary>
    private static Xy Turn(Xy point) => new(point.Y, -point.X);

    private static Vector256<int> Packing(int mask)
    {
        Span<int> lanes = stackalloc int[8];
        for (int count = 0; mask != 0; mask &= mask - 1)
            lanes[count++] = BitOperations.TrailingZeroCount(mask);
        return Vector256.Create<int>(lanes);
    }

    /// <summary>The cells in rows, for rays that run more along x than y.</summary>
    private sealed class Strips
    {
        private readonly Xy half;
        private readonly double cell;
        private readonly double perCell;
        private readonly int width;
        private readonly int height;
        private readonly int[] starts;
        private readonly int[] ids;
        private readonly float[] ax, ay, bx, by, topA, topB;

        public Strips(IReadOnlyList<Segment> segments, Func<Xy, Xy> place, Xy half, double cell)
        {
            (this.half, this.cell, perCell) = (half, cell, 1 / cell);
            (width, height) = ((int)(2 * half.X * perCell) + 1, (int)(2 * half.Y * perCell) + 1);
            var filed = new List<(int Cell, int Id)>(2 * segments.Count);
            starts = new int[width * height + 1];
            for (int id = 0; id < segments.Count; id++)
                File(place(segments[id].A), place(segments[id].B), id, filed);
            for (int i = 1; i < starts.Length; i++)
                starts[i] += starts[i - 1];

            int size = filed.Count + 8;
            ids = new int[size];
            (ax, ay, bx, by, topA, topB) = (new float[size], new float[size], new float[size], new float[size], new float[size], new float[size]);
            int[] next = [.. starts];
            foreach (var (at, id) in filed)
            {
                int i = next[at]++;
                var segment = segments[id];
                var (a, b) = (place(segment.A), place(segment.B));
                (ids[i], ax[i], ay[i], bx[i], by[i]) = (id, (float)a.X, (float)a.Y, (float)b.X, (float)b.Y);
                (topA[i], topB[i]) = ((float)segment.TopA, (float)segment.TopB);
            }
        }

        public ReadOnlySpan<int> At(Xy point)
        {
            int at = Row(point.Y) * width + Column(point.X);
            return ids.AsSpan(starts[at], starts[at + 1] - starts[at]);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Cross(Xy from, Xy to, float offset, Crossings into)
        {
            double length = (to - from).Length;
            if (length <= 2 * EndGap)
                return;
            var (low, high) = from.Y <= to.Y ? (from, to) : (to, from);
            double left = double.MinNative(low.X, high.X), right = double.MaxNative(low.X, high.X);
            int firstRow = Row(low.Y), lastRow = Row(high.Y);
            double run = firstRow == lastRow ? 0 : (high.X - low.X) / (high.Y - low.Y);

            var x0 = Vector256.Create((float)from.X);
            var y0 = Vector256.Create((float)from.Y);
            var ux = Vector256.Create((float)((to.X - from.X) / length));
            var uy = Vector256.Create((float)((to.Y - from.Y) / length));
            var end = Vector256.Create((float)length - EndGap);
            ref var packings = ref MemoryMarshal.GetArrayDataReference(Packings);
            double enter = low.X;
            for (int row = firstRow; row <= lastRow; row++)
            {
                double leave = row == lastRow ? high.X : low.X + ((row + 1) * cell - half.Y - low.Y) * run;
                int first = starts[row * width + Column(double.MaxNative(left, double.MinNative(enter, leave)))];
                int last = starts[row * width + Column(double.MinNative(right, double.MaxNative(enter, leave))) + 1];
                enter = leave;
                into.Reserve(last - first);
                int count = into.Count;
                // Reading past the run's end is harmless: what follows is other real segments, then zeros.
                for (int i = first; i < last; i += 8)
                {
                    var (pax, pay, pbx, pby) = (Load(ax, i) - x0, Load(ay, i) - y0, Load(bx, i) - x0, Load(by, i) - y0);
                    var (sideA, sideB) = (ux * pay - uy * pax, ux * pby - uy * pbx);
                    var fraction = sideA / (sideA - sideB);
                    var alongA = ux * pax + uy * pay;
                    var along = alongA + fraction * (ux * pbx + uy * pby - alongA);
                    uint hits = ((Vector256.GreaterThan(sideA, Vector256<float>.Zero) ^ Vector256.GreaterThan(sideB, Vector256<float>.Zero))
                        & Vector256.GreaterThan(along, Vector256.Create(EndGap)) & Vector256.LessThan(along, end)).ExtractMostSignificantBits();
                    var packing = Unsafe.Add(ref packings, hits);
                    var top = Load(topA, i) + fraction * (Load(topB, i) - Load(topA, i));
                    Store(Vector256.ShuffleNative(along + Vector256.Create(offset), packing), into.Along, count);
                    Store(Vector256.ShuffleNative(top, packing), into.Top, count);
                    Store(Vector256.ShuffleNative(Load(ids, i), packing), into.Edge, count);
                    count += BitOperations.PopCount(hits);
                }
                into.Count = count;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector256<T> Load<T>(T[] array, int at) => Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(array), (nuint)at);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Store<T>(Vector256<T> vector, T[] array, int at) => vector.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(array), (nuint)at);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static int Cell(double position, int count) =>
            double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative(position, 0), count - 1));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int Row(double y) => Cell((y + half.Y) * perCell, height);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int Column(double x) => Cell((x + half.X) * perCell, width);

        private void File(Xy a, Xy b, int id, List<(int, int)> filed)
        {
            var (low, high) = a.Y <= b.Y ? (a, b) : (b, a);
            double rise = high.Y - low.Y;
            for (int row = Row(low.Y - Padding); row <= Row(high.Y + Padding); row++)
            {
                double bottom = row * cell - half.Y;
                double enter = double.Lerp(low.X, high.X, rise > 0 ? Math.Clamp((bottom - Padding - low.Y) / rise, 0, 1) : 0);
                double leave = double.Lerp(low.X, high.X, rise > 0 ? Math.Clamp((bottom + cell + Padding - low.Y) / rise, 0, 1) : 1);
                for (int column = Column(Math.Min(enter, leave) - Padding); column <= Column(Math.Max(enter, leave) + Padding); column++)
                {
                    filed.Add((row * width + column, id));
                    starts[row * width + column + 1]++;
                }
            }
        }
    }
}
