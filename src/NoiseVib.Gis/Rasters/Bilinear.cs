using NoiseVib.Spatial;

namespace NoiseVib.Gis.Rasters;

/// <summary>Interpolation between the centres of cells, level beyond the outermost.</summary>
internal static class Bilinear
{
    public static float At(float[] values, int columns, int rows, Xy at)
    {
        double x = Math.Clamp(at.X - 0.5, 0, columns - 1);
        double y = Math.Clamp(at.Y - 0.5, 0, rows - 1);
        int column = (int)x;
        int row = (int)y;
        int nextColumn = Math.Min(columns - 1, column + 1);
        int nextRow = Math.Min(rows - 1, row + 1);
        double AlongRow(int line) =>
            double.Lerp(values[line * columns + column], values[line * columns + nextColumn], x - column);
        return (float)double.Lerp(AlongRow(row), AlongRow(nextRow), y - row);
    }
}
