using System.Diagnostics;

namespace NoiseVib.Benchmarks;

/// <summary>Times the real command, from its start to its exit.</summary>
internal static class WholeProcess
{
    public static void Print(string project, string? only, int repeats)
    {
        Console.WriteLine($"{"threads",-9}{"wall s",8}{"CPU s",8}{"peak MB",9}{"speed-up",10}");
        double? alone = null;
        foreach (int threads in (int[])[1, 2])
        {
            var (wall, cpu, bytes) = Enumerable.Range(0, repeats).Select(_ => Run(project, only, threads)).Order().ElementAt(repeats / 2);
            alone ??= wall;
            Console.WriteLine($"{threads,-9}{wall,8:0.00}{cpu,8:0.00}{bytes / 1e6,9:0}{alone / wall,10:0.00}");
        }
    }

    private static (double Wall, double Cpu, long Bytes) Run(string project, string? only, int threads)
    {
        string[] arguments = [Path.Join(AppContext.BaseDirectory, "NoiseVib.Cli.dll"), "run", project, "--out", Path.Join(MadeProjects.Folder, "out"), "--threads", $"{threads}", "--fresh"];
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo("dotnet", only is null ? arguments : [.. arguments, "--only", only]) { RedirectStandardOutput = true, RedirectStandardError = true });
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
            catch (Exception failure) when (failure is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                break;
            }
        }
        process.WaitForExit();
        return process.ExitCode == 0 ? (clock.Elapsed.TotalSeconds, cpu, bytes) : throw new InvalidOperationException($"The command failed: {output.Result}{error.Result}");
    }
}
