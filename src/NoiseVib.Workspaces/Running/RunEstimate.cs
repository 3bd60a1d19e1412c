using System.Diagnostics;
using NoiseVib.Calculations;
using NoiseVib.Grids;
using NoiseVib.Projects.Loading;
using NoiseVib.Rasters;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Workspaces.Running;

/// <summary>
/// What a whole run will roughly take. The noise grid and the façades are timed on a few of their own tiles and
/// buildings; the rest is by rule of thumb.
/// </summary>
internal sealed record RunEstimate(double Seconds, double Bytes)
{
    private const double SamplingSeconds = 1;
    private const int MaxSamples = 40;
    private const double StartSeconds = 2;
    private const double SecondsPerFigure = 0.5;
    private const double SecondsPerRasterCell = 2e-6;
    private const double DrawingBytes = 250e6;
    private const double WorkingBytesPerCell = 30;

    /// <summary>The site plan and the two zones.</summary>
    private const int FixedFigures = 3;

    /// <summary>Steps of this share of a range spread any number of samples evenly over it.</summary>
    private const double GoldenRatio = 0.6180340;

    public static RunEstimate Measure(Project project)
    {
        var study = project.Study;
        int cores = Environment.ProcessorCount;
        var calculation = new Calculation(study, project.Grid, study.Phases, new Workers(1));
        double cells = project.Grid.Tiling.CellCount;
        double rasters = study.Phases.Sum(phase => (phase.HasNoise ? 3 : 0) + (phase.HasVibration ? 2 : 0));
        double figures = FixedFigures + (study.Phases.Count + 1) * project.Figures.Metrics.Count;

        double tracing = GridSeconds(project, calculation) + FacadeSeconds(calculation);
        double writing = cells * rasters * SecondsPerRasterCell + figures * SecondsPerFigure;
        double bytesPerCell = sizeof(float) * rasters + WorkingBytesPerCell * Math.Min(cores, rasters);
        return new RunEstimate(
            StartSeconds + (tracing + writing) / cores,
            Environment.WorkingSet + DrawingBytes + cells * bytesPerCell
        );
    }

    private static double GridSeconds(Project project, Calculation calculation) =>
        TimeBySampling(project.Grid.Tiling.TileCount, number => ComputeTile(project, calculation, number));

    private static void ComputeTile(Project project, Calculation calculation, int number)
    {
        var study = project.Study;
        var grid = project.Grid;
        var (left, top, width, height) = grid.Tiling.Tile(number);
        Xy[] ToFrame(Xy[] points) => project.Georeference.ToFrame(points, project.Georeference.ResultCrs);
        var tile = new CellGrid(grid.NorthWest + new Xy(left, -top) * grid.Cell, grid.Cell, width, height, ToFrame);
        foreach (var inOneScene in study.Phases.Where(phase => phase.HasNoise).GroupBy(phase => phase.Scene))
        {
            var model = calculation.NoiseOf(inOneScene.First());
            NoiseGrid.Compute(model, [.. inOneScene], tile, study.Grid.Height.Metres, new Workers(1));
        }
    }

    private static double FacadeSeconds(Calculation calculation)
    {
        var assessor = calculation.Assessor;
        var buildings = BuildingSelection.Select(calculation.Study, assessor, calculation.Survey, Workers.All);
        return TimeBySampling(buildings.Count, number => assessor.Assess([buildings[number]], new Workers(1)));
    }

    /// <summary>The time of some numbered jobs, from a few of them.</summary>
    private static double TimeBySampling(int jobs, Action<int> job)
    {
        // The first samples pay for indexing the scene and compiling the code, so they count for nothing.
        var times = new List<double>();
        for (int i = 1; i <= Math.Min(jobs, MaxSamples) && times.Skip(2).Sum() < SamplingSeconds; i++)
        {
            long start = Stopwatch.GetTimestamp();
            job((int)(i * GoldenRatio % 1 * jobs));
            times.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
        return jobs * times.Skip(times.Count / 3).DefaultIfEmpty().Average();
    }
}
