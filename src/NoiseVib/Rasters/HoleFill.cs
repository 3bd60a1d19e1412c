using NoiseVib.Threading;

namespace NoiseVib.Rasters;

/// <summary>Fills the cells of a raster that are NaN.</summary>
internal static class HoleFill
{
    /// <summary>The weight of a neighbour across a corner, where one across a side has 1.</summary>
    private const float DiagonalWeight = 0.25f;

    /// <summary>From the nearest cell that has a value, in a raster that is kept row by row.</summary>
    public static void Nearest(float[] values, int columns, int rows)
    {
        int PositionOf(int column, int row) => (uint)column < columns && (uint)row < rows ? row * columns + column : -1;

        (int Left, int Right)[] wholeRow = [(0, columns)];
        Nearest(values, [.. Enumerable.Repeat(wholeRow, rows)], PositionOf);
    }

    /// <summary>
    /// Carries the slope on into the first ring of each hole, by at most <paramref name="maxStep"/>, and fills the
    /// rest from the nearest. A contour then runs straight up to a hole's edge.
    /// </summary>
    public static float[] Extrapolate(float[] values, Tiling tiling, float maxStep)
    {
        float[] filled = [.. values];
        foreach (var (left, top, width, height) in tiling.Tiles)
        {
            Cancellation.ThrowIfRequested();
            int start = tiling.PositionOf(left, top);
            for (int i = 0; i < width * height; i++)
            {
                if (float.IsNaN(values[start + i]))
                    filled[start + i] = FromNeighbours(values, tiling, left + i % width, top + i / width, maxStep);
            }
        }
        Nearest(filled, tiling.Stretches(), tiling.PositionOf);
        return filled;
    }

    /// <summary>The weighted mean of the slopes carried on from each side; NaN if no neighbour has a value.</summary>
    private static float FromNeighbours(float[] values, Tiling tiling, int column, int row, float maxStep)
    {
        float ValueAt(int dx, int dy)
        {
            int position = tiling.PositionOf(column + dx, row + dy);
            return position >= 0 ? values[position] : float.NaN;
        }

        float sum = 0;
        float totalWeight = 0;
        for (int dy = -1; dy <= 1; dy++)
        {
            for (int dx = -1; dx <= 1; dx++)
            {
                float neighbour = ValueAt(dx, dy);
                if (float.IsNaN(neighbour))
                    continue;
                float slope = neighbour - ValueAt(2 * dx, 2 * dy);
                float step = float.IsNaN(slope) ? 0 : Math.Clamp(slope, -maxStep, maxStep);
                float weight = dx == 0 || dy == 0 ? 1 : DiagonalWeight;
                sum += weight * (neighbour + step);
                totalWeight += weight;
            }
        }
        return sum / totalWeight;
    }

    /// <summary>Danielsson's distance transform: two sweeps over the stretches of each row that are kept.</summary>
    private static void Nearest(
        float[] values,
        IReadOnlyList<(int Left, int Right)>[] rows,
        Func<int, int, int> positionOf
    )
    {
        if (!Array.Exists(values, float.IsNaN))
            return;

        // From each filled cell to the one that its value came from.
        var offsets = new (int X, int Y)[values.Length];

        void TakeIfNearer(int column, int row, int dx, int dy)
        {
            int cell = positionOf(column, row);
            bool hasOwnValue = offsets[cell] == default && !float.IsNaN(values[cell]);
            if (hasOwnValue)
                return;
            int neighbour = positionOf(column + dx, row + dy);
            if (neighbour < 0 || float.IsNaN(values[neighbour]))
                return;
            var offset = (offsets[neighbour].X + dx, offsets[neighbour].Y + dy);
            if (float.IsNaN(values[cell]) || LengthSquared(offset) < LengthSquared(offsets[cell]))
            {
                values[cell] = values[neighbour];
                offsets[cell] = offset;
            }
        }

        void SweepRow(int row, int towardsPreviousRow)
        {
            Cancellation.ThrowIfRequested();
            var stretches = rows[row];
            foreach (var (left, right) in stretches)
            {
                for (int column = left; column < right; column++)
                {
                    TakeIfNearer(column, row, 0, towardsPreviousRow);
                    TakeIfNearer(column, row, -1, 0);
                }
            }
            for (int i = stretches.Count - 1; i >= 0; i--)
            {
                var (left, right) = stretches[i];
                for (int column = right - 1; column >= left; column--)
                    TakeIfNearer(column, row, 1, 0);
            }
        }

        for (int row = 0; row < rows.Length; row++)
            SweepRow(row, towardsPreviousRow: -1);
        for (int row = rows.Length - 1; row >= 0; row--)
            SweepRow(row, towardsPreviousRow: 1);
    }

    private static long LengthSquared((int X, int Y) offset) => (long)offset.X * offset.X + (long)offset.Y * offset.Y;
}
