using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NoiseVib.Calculations;
using NoiseVib.Equipment;
using NoiseVib.Rasters;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Viewer;

/// <summary>Reads levels off the noise grids, for places at which none was computed.</summary>
internal sealed class NoiseMap
{
    /// <summary>The most cells that the page holds, over all its grids. Larger grids are thinned.</summary>
    private const double MaxCells = 1_000_000;

    private readonly CellGrid grid;
    private readonly Dictionary<(string Phase, Metric Metric), float[]> rasters;

    /// <summary>The first cell, in the local frame.</summary>
    private readonly Xy origin;
    private readonly Xy columnStep;
    private readonly Xy rowStep;

    /// <summary>The page is given one row and one column in this many.</summary>
    private readonly int stride;

    /// <summary>The cells that the page is given, which leave out what was not computed.</summary>
    private readonly List<CellRun> runs = [];

    public NoiseMap(Calculation calculation)
    {
        grid = calculation.Grid;
        rasters = calculation
            .Rasters.Where(raster => raster.Metric == Metric.Leq || raster.Metric == Metric.Lmax)
            .ToDictionary(raster => (raster.Phase, raster.Metric), raster => raster.Values);

        // A grid is very nearly straight in the frame. With one row or column, the place of the next is still known.
        int lastColumn = Math.Max(1, grid.Columns - 1);
        int lastRow = Math.Max(1, grid.Rows - 1);
        origin = grid.CentreInFrame(0, 0);
        columnStep = (grid.CentreInFrame(lastColumn, 0) - origin) * (1.0 / lastColumn);
        rowStep = (grid.CentreInFrame(0, lastRow) - origin) * (1.0 / lastRow);

        stride = Math.Max(1, (int)Math.Ceiling(Math.Sqrt((double)rasters.Count * grid.CellCount / MaxCells)));
        int InStrides(int cells) => (cells + stride - 1) / stride;
        foreach (var (row, spans) in grid.Tiling.Stretches().Where((_, row) => row % stride == 0).Index())
        {
            foreach (var span in spans)
                runs.Add(new CellRun(row, InStrides(span.Left), InStrides(span.Right) - InStrides(span.Left)));
        }
    }

    public JsonObject Layout =>
        new()
        {
            ["runs"] = GeometryJson.List(runs, run => new JsonArray(run.Row, run.FirstColumn, run.Count)),
            ["origin"] = new JsonArray(origin.X, origin.Y),
            ["across"] = new JsonArray(stride * columnStep.X, stride * columnStep.Y),
            ["down"] = new JsonArray(stride * rowStep.X, stride * rowStep.Y),
        };

    /// <summary>A byte a cell, in base 64: one more than the whole decibels, and zero for no data.</summary>
    public string? Pack(Phase phase, Metric metric)
    {
        if (!rasters.TryGetValue((phase.Name, metric), out var values))
            return null;
        var bytes = new List<byte>();
        foreach (var run in runs)
        {
            Cancellation.ThrowIfRequested();
            for (int column = run.FirstColumn; column < run.FirstColumn + run.Count; column++)
            {
                float level = values[grid.Tiling.PositionOf(column * stride, run.Row * stride)];
                bytes.Add((byte)(float.IsNaN(level) ? 0 : Math.Min(byte.MaxValue, 1 + Phrases.WholeDecibels(level))));
            }
        }
        return Convert.ToBase64String([.. bytes]);
    }

    /// <summary>The four cells round a point, or those round a footprint's walls.</summary>
    public int[] CellsAt(Geometry place)
    {
        var points =
            place is Point
                ? place.Coordinates
                : Planar.Lines(place).SelectMany(line => Planar.Densify(line, columnStep.Length));
        double cellArea = columnStep.Cross(rowStep);
        var cells = new HashSet<int>();
        foreach (var point in points)
        {
            var offset = Xy.Of(point) - origin;
            double left = Math.Floor(offset.Cross(rowStep) / cellArea);
            double top = Math.Floor(columnStep.Cross(offset) / cellArea);
            for (int corner = 0; corner < 4; corner++)
            {
                double column = left + corner % 2;
                double row = top + corner / 2;
                bool isInGrid = column >= 0 && row >= 0 && column < grid.Columns && row < grid.Rows;
                int cell = isInGrid ? grid.Tiling.PositionOf((int)column, (int)row) : -1;
                if (cell >= 0)
                    cells.Add(cell);
            }
        }
        return [.. cells];
    }

    /// <summary>The highest level among some cells; null where they hold none.</summary>
    public double? Loudest(Phase phase, Metric metric, int[] cells) =>
        rasters.TryGetValue((phase.Name, metric), out var values)
            ? cells.Where(cell => float.IsFinite(values[cell])).Max(cell => (double?)values[cell])
            : null;

    /// <summary>Cells side by side in a row of the thinned grid.</summary>
    private readonly record struct CellRun(int Row, int FirstColumn, int Count);
}
