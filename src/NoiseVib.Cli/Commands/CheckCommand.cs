using System.CommandLine;
using NoiseVib.Cli.Summaries;
using NoiseVib.Cli.Terminal;

namespace NoiseVib.Cli.Commands;

/// <summary><c>noisevib check</c>.</summary>
internal sealed class CheckCommand(Screen screen)
{
    private readonly Argument<string> path = CommonOptions.Project();

    public Command Create()
    {
        var command = new Command("check", "Show what was read, what was assumed, and what a run will cost") { path };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult given)
    {
        var workspace = screen.Open(given.GetRequiredValue(path));
        var text = new CheckText(workspace.Project, screen);
        text.PrintInputs();
        text.PrintSummary(workspace.Estimate(screen.Interrupt));
        return ExitCode.Done;
    }
}
