using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Threading;

namespace NoiseVib.Spatial;

/// <summary>
/// Segments indexed in rows of square cells centred on the origin, for rays that run more along x than y.
/// The cells of a row are adjacent in memory, so a ray reads one range of segments in each row that it crosses.
/// </summary>
internal sealed class StripIndex
{
    /// <summary>
    /// A cell also lists the segments within this many metres of it, for <see cref="At"/> and for the rounding of
    /// 32-bit floats.
    /// </summary>
    private const double Padding = 0.1;

    /// <summary>The lanes of a 256-bit vector, in which rows are searched and their results listed.</summary>
    private const int Step = 8;

    private readonly Xy halfSize;
    private readonly double cellsPerMetre;
    private readonly int columnCount;
    private readonly int rowCount;

    /// <summary>Where each cell's segments start in <see cref="lanes"/>, and one more entry for the end.</summary>
    private readonly int[] cellStarts;

    private readonly SegmentLanes lanes;

    public StripIndex(Segment[] segments, Xy halfSize, double cellSize)
    {
        this.halfSize = halfSize;
        cellsPerMetre = 1 / cellSize;
        columnCount = (int)(2 * halfSize.X * cellsPerMetre) + 1;
        rowCount = (int)(2 * halfSize.Y * cellsPerMetre) + 1;

        // Two parallel lists, with an entry for each cell of each segment.
        var cells = new List<int>(2 * segments.Length);
        var ids = new List<int>(2 * segments.Length);
        var cancellation = Cancellation.Token;
        for (int id = 0; id < segments.Length; id++)
        {
            cancellation.ThrowIfCancellationRequested();
            AddCellsUnder(segments[id].A, segments[id].B, cellSize, cells);
            while (ids.Count < cells.Count)
                ids.Add(id);
        }

        // A counting sort of the entries by cell.
        cellStarts = new int[columnCount * rowCount + 1];
        foreach (int cell in cells)
            cellStarts[cell + 1]++;
        for (int i = 1; i < cellStarts.Length; i++)
            cellStarts[i] += cellStarts[i - 1];
        int[] nextFree = [.. cellStarts];
        int[] order = new int[ids.Count];
        for (int i = 0; i < order.Length; i++)
            order[nextFree[cells[i]]++] = ids[i];
        cancellation.ThrowIfCancellationRequested();
        lanes = new SegmentLanes(segments, order);
    }

    /// <summary>The segments of the cell that has a point in it.</summary>
    public ReadOnlySpan<int> At(Xy point)
    {
        int cell = Row(point.Y) * columnCount + Column(point.X);
        return lanes.Ids(cellStarts[cell], cellStarts[cell + 1] - cellStarts[cell]);
    }

    /// <summary>Lists the vectors of segments in the cells under a ray, eight rows at a time, and tests them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cross(Xy from, Xy to, float offset, Crossings into)
    {
        // These coordinates are in cells.
        double fromX = (from.X + halfSize.X) * cellsPerMetre;
        double fromY = (from.Y + halfSize.Y) * cellsPerMetre;
        double toX = (to.X + halfSize.X) * cellsPerMetre;
        double toY = (to.Y + halfSize.Y) * cellsPerMetre;
        int firstRow = ClampToIndex(double.MinNative(fromY, toY), rowCount);
        int lastRow = ClampToIndex(double.MaxNative(fromY, toY), rowCount);
        var west = Vector256.Create(ClampToColumns(double.MinNative(fromX, toX)));
        var east = Vector256.Create(ClampToColumns(double.MaxNative(fromX, toX)));
        double xPerRow = firstRow == lastRow ? columnCount : (toX - fromX) / (toY - fromY);
        double xAtRow = firstRow == lastRow ? 0 : fromX + (firstRow - fromY) * xPerRow;

        int count = 0;
        for (int row = firstRow; row <= lastRow; row += Step)
        {
            var xAtBottom = Vector256.Create((float)xAtRow) + Vector256<float>.Indices * (float)xPerRow;
            var xAtTop = Vector256.Create((float)(xAtRow + xPerRow)) + Vector256<float>.Indices * (float)xPerRow;
            var firstColumns = Vector256.ClampNative(Vector256.MinNative(xAtBottom, xAtTop), west, east);
            var lastColumns = Vector256.ClampNative(Vector256.MaxNative(xAtBottom, xAtTop), west, east);
            count = ListVectors(row, lastRow, firstColumns, lastColumns, SegmentLanes.WidthLog2, count, into);
            xAtRow += Step * xPerRow;
        }
        if (count > 0)
            lanes.Cross(from, to, offset, count, into);
    }

    /// <summary>Lists the segments in the cells under a wedge, and keeps those that reach into it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Near(in Wedge wedge, Crossings into)
    {
        float scale = (float)cellsPerMetre;
        float halfX = (float)halfSize.X;
        float halfY = (float)halfSize.Y;
        float cellSize = (float)(1 / cellsPerMetre);
        int lastRow = Row(wedge.North);
        int count = 0;
        var west = Vector256.Create(wedge.West);
        var east = Vector256.Create(wedge.East);
        var maxColumn = Vector256.Create(columnCount - 0.5f);
        for (int row = Row(wedge.South); row <= lastRow; row += Step)
        {
            var bottom = (Vector256.Create((float)row) + Vector256<float>.Indices) * cellSize - Vector256.Create(halfY);
            // The wedge enters or leaves a row where the upper line passes its bottom, and the lower line its top.
            var upperX = (bottom - Vector256.Create(wedge.Upper)) / wedge.UpperSlope;
            var lowerX = (bottom + Vector256.Create(cellSize - wedge.Lower)) / wedge.LowerSlope;
            var enters = Vector256.MaxNative(
                wedge.UpperSlope > 0 ? upperX : west,
                wedge.LowerSlope < 0 ? lowerX : west
            );
            var leaves = Vector256.MinNative(
                wedge.UpperSlope < 0 ? upperX : east,
                wedge.LowerSlope > 0 ? lowerX : east
            );
            var fromX = Vector256.MinNative(Vector256.MaxNative(west, enters), east) + Vector256.Create(halfX);
            var toX = Vector256.MinNative(east, leaves) + Vector256.Create(halfX);
            var firstColumns = Vector256.ClampNative(fromX * scale, Vector256<float>.Zero, maxColumn);
            var lastColumns = Vector256.ClampNative(toX * scale, firstColumns, maxColumn);
            count = ListVectors(row, lastRow, firstColumns, lastColumns, Lanes.CountLog2, count, into);
        }
        lanes.Near(wedge, count, into);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ClampToIndex(double position, int count) =>
        double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative(position, 0), count - 1));

    /// <summary>
    /// Adds to <see cref="Crossings.VectorStarts"/> the vectors of segments between two columns of each of up to eight
    /// rows, and returns their new count.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListVectors(
        int row,
        int lastRow,
        Vector256<float> firstColumns,
        Vector256<float> lastColumns,
        int widthLog2,
        int count,
        Crossings into
    )
    {
        var rowStarts = (Vector256.Create(row) + Vector256<int>.Indices) * columnCount;
        var firstCells = rowStarts + Vector256.ConvertToInt32Native(firstColumns);
        var lastCells = rowStarts + Vector256.ConvertToInt32Native(lastColumns);
        ref int starts = ref MemoryMarshal.GetArrayDataReference(cellStarts);
        ref int firstCell = ref Unsafe.As<Vector256<int>, int>(ref firstCells);
        ref int lastCell = ref Unsafe.As<Vector256<int>, int>(ref lastCells);
        int rows = Math.Min(Step, lastRow - row + 1);
        for (int i = 0; i < rows; i++)
        {
            int start = Unsafe.Add(ref starts, Unsafe.Add(ref firstCell, i));
            int end = Unsafe.Add(ref starts, Unsafe.Add(ref lastCell, i) + 1);
            int vectors = (end - start + (1 << widthLog2) - 1) >> widthLog2;
            if (count + vectors + Step > into.VectorStarts.Length)
                into.GrowVectors(count + vectors + Step);

            // Eight are always written and only those needed kept, which avoids an unpredictable branch.
            ref int output = ref MemoryMarshal.GetArrayDataReference(into.VectorStarts);
            int written = 0;
            do
            {
                var next = Vector256.Create(start + (written << widthLog2)) + (Vector256<int>.Indices << widthLog2);
                next.StoreUnsafe(ref output, (nuint)(count + written));
                written += Step;
            } while (written < vectors);
            count += vectors;
        }
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float ClampToColumns(double x) => (float)double.MinNative(double.MaxNative(x, 0), columnCount - 0.5);

    private int Row(double y) => ClampToIndex((y + halfSize.Y) * cellsPerMetre, rowCount);

    private int Column(double x) => ClampToIndex((x + halfSize.X) * cellsPerMetre, columnCount);

    private void AddCellsUnder(Xy a, Xy b, double cellSize, List<int> cells)
    {
        var (low, high) = a.Y <= b.Y ? (a, b) : (b, a);
        double run = high.X - low.X;
        double rise = high.Y - low.Y;
        int lastRow = Row(high.Y + Padding);
        for (int row = Row(low.Y - Padding); row <= lastRow; row++)
        {
            double bottom = row * cellSize - halfSize.Y;
            double enterFraction = rise > 0 ? Math.Clamp((bottom - Padding - low.Y) / rise, 0, 1) : 0;
            double leaveFraction = rise > 0 ? Math.Clamp((bottom + cellSize + Padding - low.Y) / rise, 0, 1) : 1;
            double enterX = low.X + run * enterFraction;
            double leaveX = low.X + run * leaveFraction;
            int lastColumn = Column(Math.Max(enterX, leaveX) + Padding);
            for (int column = Column(Math.Min(enterX, leaveX) - Padding); column <= lastColumn; column++)
                cells.Add(row * columnCount + column);
        }
    }
}
