using NoiseVib.Workspaces;

namespace NoiseVib.Cli.Terminal;

/// <summary>A line as each step starts, for a log.</summary>
internal sealed class ProgressLines(TextWriter writer) : IProgress<StepProgress>
{
    public void Report(StepProgress value)
    {
        if (value.Done == 0)
            writer.WriteLine($"working: {value.Step}");
    }
}
