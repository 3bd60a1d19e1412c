using System.CommandLine;
using NoiseVib.Cli.Summaries;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Text;
using NoiseVib.Workspaces;
using NoiseVib.Workspaces.Running;

namespace NoiseVib.Cli.Commands;

/// <summary><c>noisevib run</c>.</summary>
internal sealed class RunCommand(Screen screen)
{
    private readonly Argument<string> path = CommonOptions.Project();
    private readonly Option<string> output = CommonOptions.Out();
    private readonly Option<string[]> phase = CommonOptions.Many("--phase", "NAME", "Only this phase; may be repeated");
    private readonly Option<string[]> only = CommonOptions.Many(
        "--only",
        "PARTS",
        $"Only these parts: {string.Join(',', RunPipeline.AllParts)}"
    );
    private readonly Option<string> threads = CommonOptions.Threads();
    private readonly Option<bool> online = CommonOptions.Flag(
        "--online",
        "Let the basemap's tiles be fetched from their server"
    );
    private readonly Option<bool> fail = CommonOptions.Flag(
        "--fail-on-exceedance",
        "Exit with 3 if any limit of the project's criteria is exceeded"
    );
    private readonly Option<bool> draft = CommonOptions.Flag("--draft", "A quick, coarse preview, marked as a draft");
    private readonly Option<bool> fresh = CommonOptions.Flag(
        "--fresh",
        "Compute everything again, even where its inputs are unchanged"
    );

    public Command Create()
    {
        var command = new Command("run", "Compute a project and write its results")
        {
            path,
            output,
            phase,
            only,
            threads,
            online,
            fail,
            draft,
            fresh,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult given)
    {
        var parts = given
            .ReadChoices(only, RunPipeline.AllParts)
            .Select(name => Enum.Parse<ResultPart>(name, ignoreCase: true));
        var writing = new WriteOptions
        {
            Folder = given.GetValue(output),
            Parts = [.. parts],
            Phases = given.Texts(phase),
            Online = given.GetValue(online),
            Fresh = given.GetValue(fresh),
            IsVerdictWanted = given.GetValue(fail),
        };
        if (given.GetValue(draft) && writing.IsVerdictWanted)
            throw new InputException("--fail-on-exceedance cannot be judged from a draft. Leave out --draft.");
        var options = new WorkspaceOptions { Threads = given.ReadThreads(threads), Draft = given.GetValue(draft) };

        var workspace = screen.Open(given.GetRequiredValue(path), options);
        var written = screen.WithProgress(progress => workspace.Write(writing, progress, screen.Interrupt));
        screen.ShowDiagnostics();
        RunSummary.Print(written.Run, written.Parts, screen, writing.IsVerdictWanted);
        return writing.IsVerdictWanted && written.Run.Calculation.Exceedances.Count > 0
            ? ExitCode.Exceeded
            : ExitCode.Done;
    }
}
