using System.Collections.Concurrent;
using NoiseVib.Workspaces;
using Spectre.Console;

namespace NoiseVib.Cli.Terminal;

/// <summary>A bar for each step, added as the step starts.</summary>
internal sealed class ProgressBars(ProgressContext context) : IProgress<StepProgress>
{
    private readonly ConcurrentDictionary<string, ProgressTask> bars = new();

    public void Report(StepProgress value)
    {
        var (step, done) = value;
        if (done == 0)
            bars[step] = context.AddTask(Markup.Escape(step), maxValue: 1);
        var bar = bars[step];
        bar.Value = done;
        if (done >= 1)
            bar.StopTask();
    }
}
