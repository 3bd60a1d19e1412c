using System.Diagnostics;
using NoiseVib.Workspaces;

namespace NoiseVib.Benchmarks;

/// <summary>How soon a whole run stops, when it is cancelled at moments spread over its length.</summary>
internal static class CancellationDelay
{
    public static void Print(string project, int samples)
    {
        var folder = Directory.CreateTempSubdirectory("noisevib-");
        var options = new WriteOptions { Folder = folder.FullName, Fresh = true };

        // The first run compiles the code.
        Workspace.Open(project).Write(options);
        var clock = Stopwatch.StartNew();
        Workspace.Open(project).Write(options);
        var whole = clock.Elapsed;

        Console.WriteLine(
            "| Cancelled at | In the step | The call returns after | The work ends after |\n|--:|---|--:|--:|"
        );
        for (int i = 0; i < samples; i++)
            PrintOne(project, options, whole * ((i + 0.5) / samples));
        folder.Delete(recursive: true);
    }

    private static void PrintOne(string project, WriteOptions options, TimeSpan delay)
    {
        using var source = new CancellationTokenSource();
        var clock = new Stopwatch();
        var step = new LatestStep();
        var canceller = new Thread(() =>
        {
            Thread.Sleep(delay);
            clock.Start();
            source.Cancel();
        });
        Workspace? workspace = null;
        canceller.Start();
        try
        {
            workspace = Workspace.Open(project, null, step, source.Token);
            workspace.Write(options, step, source.Token);
        }
        catch (OperationCanceledException)
        {
            long returned = clock.ElapsedMilliseconds;

            // The next call has to wait for the cancelled one's work, and this one does none of its own.
            WaitForTurn(workspace);
            Console.WriteLine(
                $"| {delay.TotalSeconds:0.0} s | {step.Name} | {returned} ms | {clock.ElapsedMilliseconds} ms |"
            );
        }
        canceller.Join();
    }

    private static void WaitForTurn(Workspace? workspace)
    {
        try
        {
            workspace?.Grid("", GridMetric.Leq);
        }
        catch (WorkspaceException)
        {
            // No phase has that name.
        }
    }

    private sealed class LatestStep : IProgress<StepProgress>
    {
        public string Name { get; private set; } = "";

        public void Report(StepProgress value) => Name = value.Step;
    }
}
