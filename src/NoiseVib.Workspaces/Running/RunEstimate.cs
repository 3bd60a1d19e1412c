using System.Diagnostics;
using NoiseVib.Calculations;
using NoiseVib.Grids;
using NoiseVib.Projects.Loading;
using NoiseVib.Rasters;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Workspaces.Running;

/// <summary>What a whole run will roughly take. The noise grid and the façades are timed on a few of their own tiles and buildings; the rest is by rule of thumb.</summary>
internal sealed record RunEstimate(double Seconds, double Bytes)
{
    private const double SamplingSeconds = 1,
        StartSeconds = 2,
        SecondsAFigure = 0.5,
        SecondsARasterCell = 2e-6,
        DrawingBytes = 250e6,
        WorkingBytesACell = 30;
    private const int MostSamples = 40;

    public static RunEstimate Measure(Project project)
    {
        var (study, cores) = (project.Study, Environment.ProcessorCount);
        var calculation = new Calculation(study, project.Grid, study.Phases, new Workers(1));
        double cells = project.Grid.Tiling.CellCount,
            rasters = study.Phases.Sum(phase => (phase.HasNoise ? 3 : 0) + (phase.HasVibration ? 2 : 0));
        double figures = 3 + (study.Phases.Count + 1) * project.Figures.Metrics.Count;
        double work =
            GridSeconds(project, calculation)
            + FacadeSeconds(calculation)
            + cells * rasters * SecondsARasterCell
            + figures * SecondsAFigure;
        return new RunEstimate(
            StartSeconds + work / cores,
            Environment.WorkingSet
                + DrawingBytes
                + cells * (sizeof(float) * rasters + WorkingBytesACell * Math.Min(cores, rasters))
        );
    }

    private static double GridSeconds(Project project, Calculation calculation) =>
        Timed(project.Grid.Tiling.TileCount, number =>
        {
            var (study, grid, georeference) = (project.Study, project.Grid, project.Georeference);
            var (left, top, width, height) = grid.Tiling.Tile(number);
            var tile = new CellGrid(grid.NorthWest + new Xy(left, -top) * grid.Cell, grid.Cell, width, height, points =>
                georeference.ToFrame(points, georeference.Result)
            );
            foreach (var alike in study.Phases.Where(phase => phase.HasNoise).GroupBy(phase => phase.Scene))
                NoiseGrid.Compute(
                    calculation.NoiseOf(alike.First()),
                    [.. alike],
                    tile,
                    study.Grid.Height.Metres,
                    new Workers(1)
                );
        });

    private static double FacadeSeconds(Calculation calculation)
    {
        var neighbours = BuildingSelection.Select(
            calculation.Study,
            calculation.Assessor,
            calculation.Survey,
            Workers.All
        );
        return Timed(neighbours.Count, number => calculation.Assessor.Assess([neighbours[number]], new Workers(1)));
    }

    /// <summary>The time of some numbered jobs, from a few of them.</summary>
    private static double Timed(int jobs, Action<int> job)
    {
        var times = new List<double>();
        for (int i = 1; i <= Math.Min(jobs, MostSamples) && times.Skip(2).Sum() < SamplingSeconds; i++)
        {
            long start = Stopwatch.GetTimestamp();
            // Steps of the golden ratio spread any number of samples evenly.
            job((int)(i * 0.6180340 % 1 * jobs));
            times.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
        // The first ones pay for indexing the scene and compiling the code.
        return jobs * times.Skip(times.Count / 3).DefaultIfEmpty().Average();
    }
}
