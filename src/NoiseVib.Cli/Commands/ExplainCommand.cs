using System.CommandLine;
using NoiseVib.Cli.Explaining;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Cli.Commands;

/// <summary><c>noisevib explain</c>.</summary>
internal sealed class ExplainCommand(Screen screen)
{
    private readonly Argument<string> path = CommonOptions.Project();
    private readonly Option<string> receiver = new("--receiver")
    {
        Description = "The id of a receiver or a building",
        HelpName = "ID",
        Required = true,
    };
    private readonly Option<string> phase = CommonOptions.Text(
        "--phase",
        "NAME",
        "The phase; the loudest there unless given"
    );
    private readonly Option<bool> json = CommonOptions.Flag("--json", "Write JSON, with every path");
    private readonly Option<bool> all = CommonOptions.Flag(
        "--all",
        "Write the terms of every path, not only of each machine's loudest"
    );
    private readonly Option<string> figure = CommonOptions.Text(
        "--figure",
        "FILE",
        "Draw the paths in plan and in section, as a .png, .pdf or .svg"
    );

    public Command Create()
    {
        var command = new Command("explain", "Show every term behind the levels at one receiver")
        {
            path,
            receiver,
            phase,
            json,
            all,
            figure,
        };
        command.SetAction(Run);
        return command;
    }

    private static string CheckPictureFile(string file)
    {
        if (!Page.Extensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase))
            throw new FormatException($"\"{file}\" names no format. End it with .png, .pdf or .svg.");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(file))))
            throw new FormatException($"the folder of \"{file}\" does not exist. Create it, or name another.");
        return file;
    }

    private int Run(ParseResult given)
    {
        string? picture = given.Read<string?>(figure, CheckPictureFile, null);
        var workspace = screen.Open(given.GetRequiredValue(path));
        var explanation = workspace.Explain(
            given.GetRequiredValue(receiver),
            given.GetValue(phase),
            null,
            screen.Interrupt
        );
        if (picture is not null)
            workspace.DrawPaths(explanation, picture, screen.Interrupt);

        var phases = workspace.Study.Phases;
        if (given.GetValue(phase) is null && phases.Count > 1)
        {
            string names = TextFormat.List(phases.Select(each => each.Name));
            screen.Note($"This is phase {explanation.Phase}, the loudest there. Choose among {names} with --phase.");
        }
        if (explanation.Detail.IsOfBuilding)
        {
            screen.Note(
                "This is the building's loudest façade point by Leq, and the vibration at its nearest point. "
                    + "Its Lmax may be higher at another point."
            );
        }
        screen.ShowDiagnostics();
        if (given.GetValue(json))
            screen.Out.WriteLine(
                new ExplanationJson(workspace.Project).Of(explanation.Detail).ToJsonString(RunRecord.JsonOptions)
            );
        else
            new ExplanationText(workspace.Project, screen, given.GetValue(all)).Print(explanation.Detail);
        return ExitCode.Done;
    }
}
