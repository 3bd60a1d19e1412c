using System.Diagnostics;
using System.Text.Json.Nodes;

namespace NoiseVib.Benchmarks;

/// <summary>Times the real command, from its start to its exit.</summary>
internal static class WholeProcess
{
    /// <summary>The checkout's own command, run once beforehand so that no build is timed.</summary>
    private static readonly Lazy<string> Launcher = new(() =>
    {
        string path = Path.GetFullPath("../../../../noisevib", AppContext.BaseDirectory);
        using var first = Process.Start(new ProcessStartInfo(path, "--version") { RedirectStandardOutput = true });
        first.WaitForExit();
        return path;
    });

    public static void Print(string project, string? only, int repeats)
    {
        Console.WriteLine(
            $"{"threads", -9}{"wall s", 8}{"CPU s", 8}{"peak MB", 9}{"grid s", 8}{"speed-up of the grid", 22}"
        );
        double? alone = null;
        foreach (int threads in (int[])[1, 2])
        {
            var (wall, cpu, bytes, grid) = Enumerable
                .Range(0, repeats)
                .Select(_ => Run(project, only, threads))
                .Order()
                .ElementAt(repeats / 2);
            alone ??= grid;
            Console.WriteLine(
                $"{threads, -9}{wall, 8:0.00}{cpu, 8:0.00}{bytes / 1e6, 9:0}{grid, 8:0.00}{alone / grid, 22:0.00}"
            );
        }
    }

    /// <summary>Each made project beside one with ten times as much of one thing.</summary>
    public static void PrintScaling(int seed, string? only)
    {
        Console.WriteLine($"{"ten times the", -15}{"wall s", 16}{"ratio", 7}{"grid s", 16}{"ratio", 7}{"peak MB", 14}");
        foreach (
            var (what, small, large) in new[]
            {
                ("cells", MadeProjects.City(seed), MadeProjects.City(seed, cell: 0.79)),
                ("buildings", MadeProjects.City(seed), MadeProjects.City(seed, blocks: 19)),
                ("path", MadeProjects.Corridor(seed, 1000), MadeProjects.Corridor(seed)),
            }
        )
        {
            var (a, b) = (Run(small, only, Environment.ProcessorCount), Run(large, only, Environment.ProcessorCount));
            Console.WriteLine(
                $"{what, -15}{a.Wall, 8:0.0}{b.Wall, 8:0.0}{b.Wall / a.Wall, 7:0.0}{a.Grid, 8:0.0}{b.Grid, 8:0.0}"
                    + $"{b.Grid / a.Grid, 7:0.0}{a.Bytes / 1e6, 7:0}{b.Bytes / 1e6, 7:0}"
            );
        }
    }

    private static (double Wall, double Cpu, long Bytes, double Grid) Run(string project, string? only, int threads)
    {
        var (launcher, folder) = (Launcher.Value, Path.Join(MadeProjects.Folder, "out"));
        string[] arguments = ["run", project, "--out", folder, "--threads", $"{threads}", "--fresh"];
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(launcher, only is null ? arguments : [.. arguments, "--only", only])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var (cpu, bytes) = (0.0, 0L);
        // A process's counters go with it, so they are read as it runs, and may miss its last 20 ms.
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                (cpu, bytes) = (process.TotalProcessorTime.TotalSeconds, Math.Max(bytes, process.PeakWorkingSet64));
            }
            catch (Exception failure)
                when (failure is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                break;
            }
        }
        process.WaitForExit();
        double wall = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? (
                wall,
                cpu,
                bytes,
                (double?)JsonNode.Parse(File.ReadAllText(Path.Join(folder, "run.json")))?["timings_s"]?["noise_grid"]
                    ?? 0
            )
            : throw new InvalidOperationException($"The command failed: {output.Result}{error.Result}");
    }
}
