namespace NoiseVib.Grids;

/// <summary>Fills the cells of a raster that are NaN.</summary>
internal static class HoleFill
{
    /// <summary>From the nearest cell that has a value, by Danielsson's two sweeps.</summary>
    public static void Nearest(float[] values, int columns, int rows)
    {
        if (!Array.Exists(values, float.IsNaN))
            return;
        var offsets = new (int X, int Y)[values.Length];
        void Pull(int column, int row, int dx, int dy)
        {
            if ((uint)(column + dx) >= columns || (uint)(row + dy) >= rows)
                return;
            int at = row * columns + column, from = at + dy * columns + dx;
            var ((x, y), (oldX, oldY)) = ((offsets[from].X + dx, offsets[from].Y + dy), offsets[at]);
            if (!float.IsNaN(values[from]) && (float.IsNaN(values[at]) || (long)x * x + (long)y * y < (long)oldX * oldX + (long)oldY * oldY))
                (values[at], offsets[at]) = (values[from], (x, y));
        }

        foreach (int back in (int[])[-1, 1])
        {
            for (int row = back < 0 ? 0 : rows - 1; (uint)row < rows; row -= back)
            {
                for (int column = 0; column < columns; column++)
                {
                    if (offsets[row * columns + column] == default && !float.IsNaN(values[row * columns + column]))
                        continue;
                    Pull(column, row, 0, back);
                    Pull(column, row, -1, 0);
                }
                for (int column = columns - 1; column >= 0; column--)
                    Pull(column, row, 1, 0);
            }
        }
    }

    /// <summary>
    /// Carries the slope on into the first ring of each hole, by at most <paramref name="mostStep"/>, and fills the rest
    /// from the nearest. A contour then runs straight up to a hole's edge.
    /// </summary>
    public static float[] Extrapolate(float[] values, int columns, int rows, float mostStep)
    {
        float[] filled = [.. values];
        float At(int column, int row) => (uint)column < columns && (uint)row < rows ? values[row * columns + column] : float.NaN;
        for (int i = 0; i < values.Length; i++)
        {
            if (!float.IsNaN(values[i]))
                continue;
            var (column, row, sum, weights) = (i % columns, i / columns, 0f, 0f);
            for (int side = 0; side < 9; side++)
            {
                var (dx, dy) = (side % 3 - 1, side / 3 - 1);
                float near = At(column + dx, row + dy), step = near - At(column + 2 * dx, row + 2 * dy), weight = dx == 0 || dy == 0 ? 1 : 0.25f;
                if (!float.IsNaN(near))
                    (sum, weights) = (sum + weight * (near + (float.IsNaN(step) ? 0 : Math.Clamp(step, -mostStep, mostStep))), weights + weight);
            }
            filled[i] = sum / weights;
        }
        Nearest(filled, columns, rows);
        return filled;
    }
}
