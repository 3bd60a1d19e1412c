using NoiseVib.Grids;
using NoiseVib.Rasters;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Contours;

/// <summary>
/// A raster made ready for tracing. Cells with no data are filled from their neighbours, so that they bend no line.
/// The computed cells get a rim of their own edge values, and all beyond that is low, so that every line closes.
/// </summary>
internal sealed class ContourInput
{
    // Values are clamped to so many decibels beyond the levels, which keeps them finite.
    private const float MaxBelowLevels = 200;
    private const float MaxAboveLevels = 1000;

    /// <summary>The most, in decibels, that an extrapolated value changes from one cell to the next.</summary>
    private const float MaxExtrapolatedStep = 3;

    /// <summary>No value is left nearer to a level than this many decibels.</summary>
    private const float MinGapToLevel = 0.002f;

    /// <summary>A cell itself, and then its neighbours, nearest first.</summary>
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
        // PPV falls as a power of the distance, so it is interpolated in decibels, like the other metrics.
        bool isLinear = raster.Metric == Metric.Ppv;
        double ToDecibels(double value) => isLinear ? 20 * Math.Log10(value) : value;
        Grid = raster.Grid;
        Levels = Array.ConvertAll(levels, ToDecibels);
        floor = (float)Levels[0] - MaxBelowLevels;
        float ceiling = (float)Levels[^1] + MaxAboveLevels;
        float[] clamped = Array.ConvertAll(raster.Values, value =>
            Math.Clamp((float)ToDecibels(value), floor, ceiling)
        );
        values = HoleFill.Extrapolate(clamped, Grid.Tiling, MaxExtrapolatedStep);
        for (int i = 0; i < values.Length; i++)
        {
            if (i % 65_536 == 0)
                Cancellation.ThrowIfRequested();
            values[i] = float.IsNaN(values[i]) ? floor : MoveOffLevels(values[i]);
        }
    }

    public CellGrid Grid { get; }

    /// <summary>The levels, in decibels like the values.</summary>
    public double[] Levels { get; }

    /// <summary>The value at the centre of any cell, on the grid or off it.</summary>
    public float At(int column, int row)
    {
        foreach (var (x, y) in Nearby)
        {
            int position = Grid.Tiling.PositionOf(column + x, row + y);
            if (position >= 0)
                return values[position];
        }
        return floor;
    }

    /// <summary>From columns and rows, which are whole at the cells' centres, to the result CRS.</summary>
    public Xy ToMap(Xy cell) =>
        new(Grid.NorthWest.X + (cell.X + 0.5) * Grid.Cell, Grid.NorthWest.Y - (cell.Y + 0.5) * Grid.Cell);

    public Xy ToCell(Xy point) =>
        new((point.X - Grid.NorthWest.X) / Grid.Cell - 0.5, (Grid.NorthWest.Y - point.Y) / Grid.Cell - 0.5);

    /// <summary>A value exactly on a level would put two lines through one point.</summary>
    private float MoveOffLevels(float value)
    {
        foreach (double level in Levels)
        {
            if (Math.Abs(value - level) < MinGapToLevel)
                return (float)(value >= (float)level ? level + MinGapToLevel : level - MinGapToLevel);
        }
        return value;
    }
}
