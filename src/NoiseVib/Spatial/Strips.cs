using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NoiseVib.Spatial;

/// <summary>Segments filed in rows of square cells about the origin, for rays that run more along x than y.</summary>
internal sealed class Strips
{
    /// <summary>Segments are filed this far outside their cells, for <see cref="At"/> and for the rounding of 32-bit floats.</summary>
    private const double Padding = 0.1;

    private readonly Xy half;
    private readonly double perCell;
    private readonly int width;
    private readonly int height;
    private readonly int[] starts;
    private readonly SegmentLanes lanes;

    public Strips(Segment[] segments, Xy half, double cell)
    {
        (this.half, perCell) = (half, 1 / cell);
        (width, height) = ((int)(2 * half.X * perCell) + 1, (int)(2 * half.Y * perCell) + 1);
        List<int> cells = new(2 * segments.Length),
            ids = new(2 * segments.Length);
        for (int id = 0; id < segments.Length; id++)
        {
            File(segments[id].A, segments[id].B, cell, cells);
            while (ids.Count < cells.Count)
                ids.Add(id);
        }
        starts = new int[width * height + 1];
        foreach (int at in cells)
            starts[at + 1]++;
        for (int i = 1; i < starts.Length; i++)
            starts[i] += starts[i - 1];
        int[] next = [.. starts],
            order = new int[ids.Count];
        for (int i = 0; i < order.Length; i++)
            order[next[cells[i]]++] = ids[i];
        lanes = new SegmentLanes(segments, order);
    }

    public ReadOnlySpan<int> At(Xy point)
    {
        int at = Row(point.Y) * width + Column(point.X);
        return lanes.Ids(starts[at], starts[at + 1] - starts[at]);
    }

    /// <summary>Lists the vectors of segments in the cells under a ray, eight rows at a time, and tests them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cross(Xy from, Xy to, float offset, Crossings into)
    {
        // From here on, in cells.
        double ax = (from.X + half.X) * perCell,
            ay = (from.Y + half.Y) * perCell,
            bx = (to.X + half.X) * perCell,
            by = (to.Y + half.Y) * perCell;
        int firstRow = Cell(double.MinNative(ay, by), height),
            lastRow = Cell(double.MaxNative(ay, by), height);
        var left = Vector256.Create(
            (float)double.MinNative(double.MaxNative(double.MinNative(ax, bx), 0), width - 0.5)
        );
        var right = Vector256.Create(
            (float)double.MinNative(double.MaxNative(double.MaxNative(ax, bx), 0), width - 0.5)
        );
        double run = firstRow == lastRow ? width : (bx - ax) / (by - ay);
        double bottom = firstRow == lastRow ? 0 : ax + (firstRow - ay) * run;

        int count = 0;
        for (int row = firstRow; row <= lastRow; row += 8, bottom += 8 * run)
        {
            var below = Vector256.Create((float)bottom) + Vector256<float>.Indices * (float)run;
            var above = Vector256.Create((float)(bottom + run)) + Vector256<float>.Indices * (float)run;
            count = List(
                row,
                lastRow,
                Vector256.ClampNative(Vector256.MinNative(below, above), left, right),
                Vector256.ClampNative(Vector256.MaxNative(below, above), left, right),
                SegmentLanes.WidthLog2,
                count,
                into
            );
        }
        if (count > 0)
            lanes.Cross(from, to, offset, count, into);
    }

    /// <summary>Lists the segments in the cells under a wedge, and keeps those that reach into it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Near(in Wedge wedge, Crossings into)
    {
        var (scale, halfX, halfY, side) = ((float)perCell, (float)half.X, (float)half.Y, (float)(1 / perCell));
        int lastRow = Row(wedge.North),
            count = 0;
        var (west, east, edge) = (
            Vector256.Create(wedge.West),
            Vector256.Create(wedge.East),
            Vector256.Create(width - 0.5f)
        );
        for (int row = Row(wedge.South); row <= lastRow; row += 8)
        {
            var bottom = (Vector256.Create((float)row) + Vector256<float>.Indices) * side - Vector256.Create(halfY);
            // Where the upper line passes a row's bottom, and the lower line its top, the wedge enters or leaves the row.
            var upper = (bottom - Vector256.Create(wedge.Upper)) / wedge.UpperSlope;
            var lower = (bottom + Vector256.Create(side - wedge.Lower)) / wedge.LowerSlope;
            var from = Vector256.MaxNative(
                west,
                Vector256.MaxNative(wedge.UpperSlope > 0 ? upper : west, wedge.LowerSlope < 0 ? lower : west)
            );
            var to = Vector256.MinNative(
                east,
                Vector256.MinNative(wedge.UpperSlope < 0 ? upper : east, wedge.LowerSlope > 0 ? lower : east)
            );
            from = Vector256.ClampNative(
                (Vector256.MinNative(from, east) + Vector256.Create(halfX)) * scale,
                Vector256<float>.Zero,
                edge
            );
            count = List(
                row,
                lastRow,
                from,
                Vector256.ClampNative((to + Vector256.Create(halfX)) * scale, from, edge),
                Lanes.CountLog2,
                count,
                into
            );
        }
        lanes.Near(wedge, count, into);
    }

    /// <summary>Adds to <see cref="Crossings.Runs"/> the vectors of segments between two columns of each of up to eight rows, and gives their new count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int List(
        int row,
        int lastRow,
        Vector256<float> from,
        Vector256<float> to,
        int widthLog2,
        int count,
        Crossings into
    )
    {
        var bases = (Vector256.Create(row) + Vector256<int>.Indices) * width;
        var (firsts, lasts) = (
            bases + Vector256.ConvertToInt32Native(from),
            bases + Vector256.ConvertToInt32Native(to)
        );
        ref int cells = ref MemoryMarshal.GetArrayDataReference(starts);
        ref int firstCells = ref Unsafe.As<Vector256<int>, int>(ref firsts),
            lastCells = ref Unsafe.As<Vector256<int>, int>(ref lasts);
        for (int i = 0, rows = Math.Min(8, lastRow - row + 1); i < rows; i++)
        {
            int first = Unsafe.Add(ref cells, Unsafe.Add(ref firstCells, i));
            int vectors =
                (Unsafe.Add(ref cells, Unsafe.Add(ref lastCells, i) + 1) - first + (1 << widthLog2) - 1) >> widthLog2;
            if (count + vectors + 8 > into.Runs.Length)
                into.GrowRuns(count + vectors + 8);
            // Eight are always written and only those needed kept, which spares a branch that no processor could predict.
            ref int runs = ref MemoryMarshal.GetArrayDataReference(into.Runs);
            int written = 0;
            do
            {
                (Vector256.Create(first + (written << widthLog2)) + (Vector256<int>.Indices << widthLog2)).StoreUnsafe(
                    ref runs,
                    (nuint)(count + written)
                );
                written += 8;
            } while (written < vectors);
            count += vectors;
        }
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Cell(double position, int count) =>
        double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative(position, 0), count - 1));

    private int Row(double y) => Cell((y + half.Y) * perCell, height);

    private int Column(double x) => Cell((x + half.X) * perCell, width);

    private void File(Xy a, Xy b, double cell, List<int> cells)
    {
        var (low, high) = a.Y <= b.Y ? (a, b) : (b, a);
        double rise = high.Y - low.Y;
        for (int row = Row(low.Y - Padding); row <= Row(high.Y + Padding); row++)
        {
            double bottom = row * cell - half.Y;
            double enter =
                low.X + (high.X - low.X) * (rise > 0 ? Math.Clamp((bottom - Padding - low.Y) / rise, 0, 1) : 0);
            double leave =
                low.X + (high.X - low.X) * (rise > 0 ? Math.Clamp((bottom + cell + Padding - low.Y) / rise, 0, 1) : 1);
            for (
                int column = Column(Math.Min(enter, leave) - Padding);
                column <= Column(Math.Max(enter, leave) + Padding);
                column++
            )
                cells.Add(row * width + column);
        }
    }
}
