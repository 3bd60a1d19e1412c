using System.Diagnostics;
using NoiseVib.Gis.Projects;
using NoiseVib.Grids;
using NoiseVib.Spatial;

namespace NoiseVib.Cli;

/// <summary>What a whole run will roughly take. The noise grid is timed on a few of its own tiles; the rest is by rule of thumb.</summary>
internal sealed record Cost(double Seconds, double Bytes)
{
    private const double SamplingSeconds = 2, StartSeconds = 2, SecondsAFigure = 1, SecondsARasterCell = 2e-6, DrawingBytes = 250e6, WorkingBytesACell = 30;
    private const int MostSamples = 40;

    public static Cost Of(Project project)
    {
        var (study, cores) = (project.Study, Environment.ProcessorCount);
        double cells = (double)project.Grid.Columns * project.Grid.Rows, rasters = study.Phases.Sum(phase => (phase.HasNoise ? 3 : 0) + (phase.HasVibration ? 2 : 0));
        double figures = 3 + (study.Phases.Count + 1) * project.Figures.Metrics.Count;
        double work = cells * (SecondsACell(project) + rasters * SecondsARasterCell) + figures * SecondsAFigure;
        return new Cost(StartSeconds + work / cores, Environment.WorkingSet + DrawingBytes + cells * (sizeof(float) * rasters + WorkingBytesACell * Math.Min(cores, rasters)));
    }

    private static double SecondsACell(Project project)
    {
        var (study, grid, place) = (project.Study, project.Grid, project.Place);
        var calculation = new Calculation(study, grid, study.Phases, new Workers(1));
        var (columns, rows) = (Math.Min(grid.Columns, CellGrid.TileSide), Math.Min(grid.Rows, CellGrid.TileSide));
        var (times, total) = (new List<double>(), Stopwatch.StartNew());
        for (int i = 1; i <= MostSamples && (i <= 2 || total.Elapsed.TotalSeconds < SamplingSeconds); i++)
        {
            // These two steps spread any number of tiles evenly over the grid.
            var corner = grid.NorthWest + new Xy(i * 0.7548777 % 1 * (grid.Columns - columns), -(i * 0.5698403 % 1) * (grid.Rows - rows)) * grid.Cell;
            var tile = new CellGrid(corner, grid.Cell, columns, rows, points => place.ToFrame(points, place.Result));
            var clock = Stopwatch.StartNew();
            foreach (var alike in study.Phases.Where(phase => phase.HasNoise).GroupBy(phase => phase.Scene))
                NoiseGrid.Compute(calculation.NoiseOf(alike.First()), [.. alike], tile, study.Grid.Height.Metres, new Workers(1));
            times.Add(clock.Elapsed.TotalSeconds);
        }
        // The first tiles pay for indexing the scene and compiling the code.
        return times.Skip(times.Count / 2).Average() / (columns * rows);
    }
}
