using NoiseVib.Equipment;
using NoiseVib.Gis.Projects;
using NoiseVib.Grids;
using NoiseVib.Noise;
using NoiseVib.Reference;

namespace NoiseVib.Benchmarks;

/// <summary>
/// The process's CPU for each source-receiver pair of a project's first noisy phase. The tuned figure has the building of
/// its indexes in it, and not the reading of files. The reference runs on a sample of the same cells, with its set-up left out.
/// </summary>
internal sealed class PairCost(Project project, int sampleSize, int seed)
{
    private readonly Phase phase = project.Study.Phases.First(phase => phase.HasNoise);
    private readonly CellGrid grid = project.Grid;
    private readonly double height = project.Study.Grid.Height.Metres;

    /// <summary>With no threads there is no grid, and the tuned engine runs on the sample too.</summary>
    public void Print(IEnumerable<string> modes, int? threads)
    {
        Console.WriteLine($"{project.Study.Name}, phase {phase.Name}: {phase.Scene.Buildings.Count:N0} buildings, {grid.Columns} x {grid.Rows} cells");
        Console.WriteLine($"{"mode",-11}{"pairs",13}{"CPU s",8}{"tuned µs",10}{"plain µs",10}{"ratio",8}{"cells",7}{"0.05 dB",9}{"0.1 dB",9}{"0.5 dB",9}  worst");
        foreach (string mode in modes)
            Print(mode, threads, Settings(project.Study.Noise, mode));
    }

    public static NoiseSettings Settings(NoiseSettings others, string mode) => mode switch
    {
        "top" => others with { Lateral = false, Reflections = 0 },
        "lateral" => others with { Lateral = true, Reflections = 0 },
        "reflection" => others with { Lateral = true, Reflections = 1 },
        _ => throw new ArgumentException($"There is no mode \"{mode}\". Use top, lateral or reflection.", nameof(mode)),
    };

    private static double Cpu() => Environment.CpuUsage.TotalTime.TotalSeconds;

    private void Print(string mode, int? threads, NoiseSettings settings)
    {
        double start = Cpu();
        var model = new NoiseModel(phase.Scene, settings);
        var whole = threads is { } count ? NoiseGrid.Compute(model, [phase], grid, height, new Workers(count)) : default;
        double seconds = Cpu() - start;
        int[] cells = Sample(model);
        var tuned = threads is null ? Hear(model, cells) : ([.. cells.Select(cell => (double)whole.Rasters[0].Values[grid.Tiling.PositionOf(cell % grid.Columns, cell / grid.Columns)])], whole.Pairs, seconds);
        double each = 1e6 * tuned.Seconds / tuned.Pairs;
        Console.Write($"{mode,-11}{tuned.Pairs,13:N0}{tuned.Seconds,8:0.00}{each,10:0.000}");
        if (cells.Length > 0)
        {
            var plain = Hear(PlainPropagation.Model(phase.Scene, settings), cells);
            double plainEach = 1e6 * plain.Seconds / plain.Pairs;
            double[] errors = [.. tuned.Levels.Zip(plain.Levels, (a, b) => a - b)];
            string Within(double limit) => $"{100.0 * errors.Count(error => Math.Abs(error) <= limit) / errors.Length,8:0.00}%";
            var (worst, at) = errors.Zip(cells).MaxBy(pair => Math.Abs(pair.First));
            var centre = grid.CentreOf(at % grid.Columns, at / grid.Columns);
            Console.Write($"{plainEach,10:0.0}{plainEach / each,8:0.0}{cells.Length,7}{Within(0.05)}{Within(0.1)}{Within(0.5)}  {Math.Round(worst, 3) + 0:+0.000;-0.000} dB at {centre.X:0.##} {centre.Y:0.##}");
        }
        Console.WriteLine();
    }

    /// <summary>Outdoor cells, drawn evenly and without repeats.</summary>
    private int[] Sample(NoiseModel model)
    {
        int[] cells = [.. Enumerable.Range(0, grid.Columns * grid.Rows).Where(cell => grid.Covers(cell % grid.Columns, cell / grid.Columns))];
        new Random(seed).Shuffle(cells);
        return [.. cells.Where(cell => grid.PlaceOf(cell % grid.Columns, cell / grid.Columns) is var place
            && model.Enclosing(place.ToCoordinate(), model.Scene.Terrain.At(place) + height) is null).Take(sampleSize)];
    }

    private (double[] Levels, long Pairs, double Seconds) Hear(NoiseModel model, int[] cells)
    {
        var (roster, listener) = (new Roster(model, phase.Machines), model.NewListener());
        double start = Cpu();
        double[] levels = [.. cells.Select(cell => model.Place(grid.PlaceOf(cell % grid.Columns, cell / grid.Columns), height))
            .Select(at => roster.Levels(roster.Hear(listener, at), roster.Voices).Leq)];
        return (levels, listener.Pairs, Cpu() - start);
    }
}
