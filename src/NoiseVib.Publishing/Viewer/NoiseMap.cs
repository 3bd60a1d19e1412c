using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NoiseVib.Calculations;
using NoiseVib.Equipment;
using NoiseVib.Rasters;
using NoiseVib.Spatial;
using NoiseVib.Studies;

namespace NoiseVib.Publishing.Viewer;

/// <summary>Reads levels off the noise grids, for places at which none was computed.</summary>
internal sealed class NoiseMap
{
    /// <summary>The most cells that the page holds, over all its grids. Beyond that, only every second or third is kept.</summary>
    private const double MostCells = 1_000_000;

    private readonly CellGrid grid;
    private readonly Dictionary<(string Phase, Metric Metric), float[]> rasters;
    private readonly Xy origin,
        across,
        down;
    private readonly int stride;

    /// <summary>The cells that the page is given, counted in strides: runs along the rows, which leave out what was not computed.</summary>
    private readonly (int Row, int Left, int Count)[] runs;

    public NoiseMap(Calculation calculation)
    {
        grid = calculation.Grid;
        rasters = calculation
            .Rasters.Where(raster => raster.Metric == Metric.Leq || raster.Metric == Metric.Lmax)
            .ToDictionary(raster => (raster.Phase, raster.Metric), raster => raster.Values);
        // A grid is all but straight in the frame. One with a single row or column still has its neighbour's place.
        var (right, bottom) = (Math.Max(1, grid.Columns - 1), Math.Max(1, grid.Rows - 1));
        origin = grid.PlaceOf(0, 0);
        (across, down) = (
            (grid.PlaceOf(right, 0) - origin) * (1.0 / right),
            (grid.PlaceOf(0, bottom) - origin) * (1.0 / bottom)
        );
        stride = Math.Max(1, (int)Math.Ceiling(Math.Sqrt((double)rasters.Count * grid.CellCount / MostCells)));
        int Strides(int cells) => (cells + stride - 1) / stride;
        runs =
        [
            .. grid
                .Tiling.Stretches()
                .Where((_, row) => row % stride == 0)
                .SelectMany(
                    (stretches, row) =>
                        stretches.Select(stretch =>
                            (row, Strides(stretch.Left), Strides(stretch.Right) - Strides(stretch.Left))
                        )
                ),
        ];
    }

    public JsonObject Layout =>
        new()
        {
            ["runs"] = GeometryJson.List(runs, run => new JsonArray(run.Row, run.Left, run.Count)),
            ["origin"] = new JsonArray(origin.X, origin.Y),
            ["across"] = new JsonArray(stride * across.X, stride * across.Y),
            ["down"] = new JsonArray(stride * down.X, stride * down.Y),
        };

    /// <summary>A byte a cell, in base 64: one more than the whole decibels, and zero for no data.</summary>
    public string? Pack(Phase phase, Metric metric) =>
        !rasters.TryGetValue((phase.Name, metric), out var values)
            ? null
            : Convert.ToBase64String([
                .. runs.SelectMany(run =>
                        Enumerable
                            .Range(run.Left, run.Count)
                            .Select(column => values[grid.Tiling.PositionOf(column * stride, run.Row * stride)])
                    )
                    .Select(value => (byte)(float.IsNaN(value) ? 0 : Math.Min(255, 1 + Phrases.Whole(value)))),
            ]);

    /// <summary>The cells at a point, or round a footprint's walls.</summary>
    public int[] CellsAt(Geometry place)
    {
        var cells = new HashSet<int>();
        foreach (
            var point in place is Point
                ? place.Coordinates
                : Planar.Lines(place).SelectMany(line => Planar.Densify(line, across.Length))
        )
        {
            var offset = Xy.Of(point) - origin;
            var (column, row) = (offset.Cross(down) / across.Cross(down), across.Cross(offset) / across.Cross(down));
            for (int corner = 0; corner < 4; corner++)
            {
                var (x, y) = (Math.Floor(column) + corner % 2, Math.Floor(row) + corner / 2);
                if (
                    x >= 0
                    && y >= 0
                    && x < grid.Columns
                    && y < grid.Rows
                    && grid.Tiling.PositionOf((int)x, (int)y) is >= 0 and var position
                )
                    cells.Add(position);
            }
        }
        return [.. cells];
    }

    /// <summary>The highest level among some cells; null where they hold none.</summary>
    public double? Loudest(Phase phase, Metric metric, int[] cells) =>
        rasters.TryGetValue((phase.Name, metric), out var values)
            ? cells.Where(cell => float.IsFinite(values[cell])).Max(cell => (double?)values[cell])
            : null;
}
