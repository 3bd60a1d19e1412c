using NoiseVib.Equipment;
using NoiseVib.Grids;
using NoiseVib.Noise;
using NoiseVib.Projects.Loading;
using NoiseVib.Rasters;
using NoiseVib.Reference;
using NoiseVib.Threading;

namespace NoiseVib.Benchmarks;

/// <summary>
/// The process's CPU for each source-receiver pair of a project's noisy phases, in the first one's scene. The tuned
/// figure has the building of its indexes in it, and not the reading of files. The reference runs on a sample of the
/// same cells, with its set-up left out. A cell's error is the largest of all its phases and metrics.
/// </summary>
internal sealed class PairCost(Project project, int sampleSize, int seed)
{
    private readonly Phase[] phases =
    [
        .. project.Study.Phases.Where(phase => phase.HasNoise).GroupBy(phase => phase.Scene).First(),
    ];
    private readonly CellGrid grid = project.Grid;

    public static NoiseSettings Settings(NoiseSettings others, string mode) =>
        mode switch
        {
            "top" => others with { Lateral = false, Reflections = 0 },
            "lateral" => others with { Lateral = true, Reflections = 0 },
            "reflection" => others with { Lateral = true, Reflections = 1 },
            _ => throw new ArgumentException(
                $"There is no mode \"{mode}\". Use top, lateral or reflection.",
                nameof(mode)
            ),
        };

    public void Print(IEnumerable<string> modes, int threads)
    {
        Console.WriteLine(
            $"{project.Study.Name}, "
                + $"{string.Join(" and ", phases.Select(phase => phase.Name))}: {phases[0].Scene.Buildings.Count:N0} "
                + $"buildings, {grid.Columns} x {grid.Rows} cells"
        );
        Console.WriteLine(
            $"{"mode", -11}{"pairs", 13}{"CPU s", 8}{"tuned µs", 10}{"plain µs", 10}{"ratio", 8}{"cells", 7}"
                + $"{"0.05 dB", 9}{"0.1 dB", 9}{"0.5 dB", 9}  worst"
        );
        foreach (string mode in modes)
            Print(mode, threads, Settings(project.Study.Noise, mode));
    }

    private static double Cpu() => Environment.CpuUsage.TotalTime.TotalSeconds;

    private void Print(string mode, int threads, NoiseSettings settings)
    {
        double start = Cpu();
        var model = new NoiseModel(phases[0].Scene, settings);
        var (rasters, pairs) = NoiseGrid.Compute(
            model,
            phases,
            grid,
            project.Study.Grid.Height.Metres,
            new Workers(threads)
        );
        double seconds = Cpu() - start,
            each = 1e6 * seconds / pairs;
        Console.Write($"{mode, -11}{pairs, 13:N0}{seconds, 8:0.00}{each, 10:0.000}");
        var sample = new CellSample(project, model, sampleSize, seed);
        if (sample.Cells.Length > 0)
        {
            var (plain, plainEach) = Reference(settings, sample, threads);
            double[] errors =
            [
                .. sample.Cells.Zip(plain, (cell, levels) =>
                    rasters
                        .Zip(levels, (raster, level) =>
                            raster.Values[grid.Tiling.PositionOf(cell.Column, cell.Row)] - level
                        )
                        .MaxBy(error => double.IsNaN(error) ? double.MaxValue : Math.Abs(error))
                ),
            ];
            string Within(double limit) =>
                $"{100.0 * errors.Count(error => Math.Abs(error) <= limit) / errors.Length, 8:0.00}%";
            var (worst, at) = errors.Zip(sample.Cells).MaxBy(pair => Math.Abs(pair.First));
            var centre = grid.CentreInCrs(at.Column, at.Row);
            Console.Write(
                $"{plainEach, 10:0.0}{plainEach / each, 8:0}{errors.Length, 7}{Within(0.05)}{Within(0.1)}"
                    + $"{Within(0.5)}  {Math.Round(worst, 3) + 0:+0.000;-0.000} dB at {centre.X:0.##} {centre.Y:0.##}"
            );
        }
        Console.WriteLine();
    }

    /// <summary>Each cell's levels, in the order of the rasters, and the microseconds that a pair took.</summary>
    private (double[][] Levels, double Each) Reference(NoiseSettings settings, CellSample sample, int threads)
    {
        var model = PlainPropagation.Model(phases[0].Scene, settings);
        var sourceSet = new SourceSet(model, phases.SelectMany(phase => phase.Machines));
        var (levels, start) = (new double[sample.Cells.Length][], Cpu());
        long pairs = new Workers(threads)
            .Run(levels.Length, model.CreateEvaluator, (evaluator, i) =>
            {
                var transfers = sourceSet.Evaluate(evaluator, sample.Places[i]);
                levels[i] =
                [
                    .. phases
                        .Select(phase => sourceSet.Levels(transfers, sourceSet.SetsOf(phase)))
                        .SelectMany(each => new[] { each.Leq, each.LeqWorst, each.Lmax }),
                ];
            })
            .Sum(evaluator => evaluator.Pairs);
        return (levels, 1e6 * (Cpu() - start) / pairs);
    }
}
