using System.Collections.Concurrent;
using System.Diagnostics;

namespace NoiseVib.Threading;

/// <summary>Runs the named steps of a calculation on its threads, reports their progress and times them.</summary>
internal sealed class StepRunner(Workers workers)
{
    private readonly ConcurrentDictionary<string, double> seconds = new();

    /// <summary>
    /// Told a step's name and the share of it that is done: 0 once as it starts, and 1 once as it ends.
    /// </summary>
    public Action<string, double>? Progress { get; set; }

    public Workers Workers => workers;

    /// <summary>The time that each step took.</summary>
    public IReadOnlyDictionary<string, double> Seconds => seconds;

    /// <summary>What its steps' names begin with in reports of progress.</summary>
    private string Prefix { get; init; } = "";

    private StepRunner? Root { get; init; }

    /// <summary>A runner for one part of the work, such as a scenario, whose times count towards these.</summary>
    public StepRunner Within(string name) => new(workers) { Prefix = $"{Prefix}{name}: ", Root = Root ?? this };

    public T Run<T>(string name, Func<Workers, T> work)
    {
        Cancellation.ThrowIfRequested();
        var root = Root ?? this;
        var report = root.Progress;
        string label = Prefix + name;
        void ReportPart(double done)
        {
            if (done is > 0 and < 1)
                report?.Invoke(label, done);
        }

        var clock = Stopwatch.StartNew();
        report?.Invoke(label, 0);
        var result = work(workers with { Progress = ReportPart });
        report?.Invoke(label, 1);
        double elapsed = clock.Elapsed.TotalSeconds;
        root.seconds.AddOrUpdate(name, elapsed, (_, earlier) => earlier + elapsed);
        return result;
    }
}
