namespace NoiseVib.Rasters;

/// <summary>Fills the cells of a raster that are NaN.</summary>
internal static class HoleFill
{
    /// <summary>From the nearest cell that has a value, in a raster that is kept row by row.</summary>
    public static void Nearest(float[] values, int columns, int rows) =>
        Nearest(values, [.. Enumerable.Repeat<(int, int)[]>([(0, columns)], rows)], (column, row) =>
            (uint)column < columns && (uint)row < rows ? row * columns + column : -1
        );

    /// <summary>
    /// Carries the slope on into the first ring of each hole, by at most <paramref name="mostStep"/>, and fills the rest
    /// from the nearest. A contour then runs straight up to a hole's edge.
    /// </summary>
    public static float[] Extrapolate(float[] values, Tiling tiling, float mostStep)
    {
        float[] filled = [.. values];
        float At(int column, int row) =>
            tiling.PositionOf(column, row) is >= 0 and var position ? values[position] : float.NaN;
        foreach (var (left, top, width, height) in tiling.Tiles)
        {
            for (int i = 0, start = tiling.PositionOf(left, top); i < width * height; i++)
            {
                if (!float.IsNaN(values[start + i]))
                    continue;
                var (column, row, sum, weights) = (left + i % width, top + i / width, 0f, 0f);
                for (int side = 0; side < 9; side++)
                {
                    var (dx, dy) = (side % 3 - 1, side / 3 - 1);
                    float near = At(column + dx, row + dy),
                        step = near - At(column + 2 * dx, row + 2 * dy),
                        weight = dx == 0 || dy == 0 ? 1 : 0.25f;
                    if (!float.IsNaN(near))
                        (sum, weights) = (
                            sum + weight * (near + (float.IsNaN(step) ? 0 : Math.Clamp(step, -mostStep, mostStep))),
                            weights + weight
                        );
                }
                filled[start + i] = sum / weights;
            }
        }
        Nearest(filled, tiling.Stretches(), tiling.PositionOf);
        return filled;
    }

    /// <summary>Danielsson's two sweeps, over the stretches of each row that are kept.</summary>
    private static void Nearest(
        float[] values,
        IReadOnlyList<(int Left, int Right)>[] rows,
        Func<int, int, int> positionOf
    )
    {
        if (!Array.Exists(values, float.IsNaN))
            return;
        var offsets = new (int X, int Y)[values.Length];
        void Pull(int column, int row, int dx, int dy)
        {
            int at = positionOf(column, row);
            if (
                (offsets[at] == default && !float.IsNaN(values[at]))
                || positionOf(column + dx, row + dy) is not (>= 0 and var from)
            )
                return;
            var ((x, y), (oldX, oldY)) = ((offsets[from].X + dx, offsets[from].Y + dy), offsets[at]);
            if (
                !float.IsNaN(values[from])
                && (float.IsNaN(values[at]) || (long)x * x + (long)y * y < (long)oldX * oldX + (long)oldY * oldY)
            )
                (values[at], offsets[at]) = (values[from], (x, y));
        }

        foreach (int back in (int[])[-1, 1])
        {
            for (int row = back < 0 ? 0 : rows.Length - 1; (uint)row < rows.Length; row -= back)
            {
                foreach (var (left, right) in rows[row])
                {
                    for (int column = left; column < right; column++)
                    {
                        Pull(column, row, 0, back);
                        Pull(column, row, -1, 0);
                    }
                }
                for (int i = rows[row].Count - 1; i >= 0; i--)
                {
                    for (int column = rows[row][i].Right - 1; column >= rows[row][i].Left; column--)
                        Pull(column, row, 1, 0);
                }
            }
        }
    }
}
