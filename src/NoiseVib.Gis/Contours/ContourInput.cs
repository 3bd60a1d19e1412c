using NoiseVib.Grids;
using NoiseVib.Rasters;
using NoiseVib.Spatial;
using NoiseVib.Studies;

namespace NoiseVib.Gis.Contours;

/// <summary>
/// A raster made ready for tracing. Cells with no data are filled from round them, so that they bend no line.
/// The computed cells get a rim of their own edge values, and all beyond that is low, so that every line closes.
/// </summary>
internal sealed class ContourInput
{
    private static readonly (int X, int Y)[] Nearby =
    [
        (0, 0),
        (-1, 0),
        (1, 0),
        (0, -1),
        (0, 1),
        (-1, -1),
        (1, -1),
        (-1, 1),
        (1, 1),
    ];

    private readonly float[] values;
    private readonly float floor;

    public ContourInput(Raster raster, double[] levels)
    {
        // PPV falls as a power of the distance, so it is straight between cells only as a logarithm.
        bool isLogged = raster.Metric == Metric.Ppv;
        double Scale(double value) => isLogged ? 20 * Math.Log10(value) : value;
        (Grid, Levels) = (raster.Grid, Array.ConvertAll(levels, Scale));
        floor = (float)Levels[0] - 200;
        float ceiling = (float)Levels[^1] + 1000;
        values = HoleFill.Extrapolate(
            Array.ConvertAll(raster.Values, value => Math.Clamp((float)Scale(value), floor, ceiling)),
            Grid.Tiling,
            mostStep: 3
        );
        for (int i = 0; i < values.Length; i++)
            values[i] = float.IsNaN(values[i]) ? floor : Apart(values[i]);
    }

    public CellGrid Grid { get; }

    /// <summary>The levels, on the scale of the values.</summary>
    public double[] Levels { get; }

    /// <summary>The value at the centre of any cell, on the grid or off it.</summary>
    public float At(int column, int row)
    {
        foreach (var (x, y) in Nearby)
        {
            if (Grid.Tiling.PositionOf(column + x, row + y) is >= 0 and var position)
                return values[position];
        }
        return floor;
    }

    /// <summary>From columns and rows, which are whole at the cells' centres, to the result CRS.</summary>
    public Xy ToPlace(Xy cell) =>
        new(Grid.NorthWest.X + (cell.X + 0.5) * Grid.Cell, Grid.NorthWest.Y - (cell.Y + 0.5) * Grid.Cell);

    public Xy ToCell(Xy place) =>
        new((place.X - Grid.NorthWest.X) / Grid.Cell - 0.5, (Grid.NorthWest.Y - place.Y) / Grid.Cell - 0.5);

    /// <summary>A value on a level would put two lines through one point, so it is moved a hair's breadth off.</summary>
    private float Apart(float value)
    {
        const float Gap = 0.002f;
        foreach (double level in Levels)
        {
            if (Math.Abs(value - level) < Gap)
                return (float)(value >= (float)level ? level + Gap : level - Gap);
        }
        return value;
    }
}
