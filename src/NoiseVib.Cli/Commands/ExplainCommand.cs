using System.CommandLine;
using NoiseVib.Calculations;
using NoiseVib.Cli.Explaining;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Values;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Threading;
using NoiseVib.Workspaces.Explaining;

namespace NoiseVib.Cli.Commands;

internal static class ExplainCommand
{
    public static Command Create(Screen screen)
    {
        var path = CommonOptions.ProjectArgument();
        var receiver = new Option<string>("--receiver")
        {
            Description = "The id of a receiver or a building",
            HelpName = "ID",
            Required = true,
        };
        var phase = new Option<string>("--phase")
        {
            Description = "The phase; the loudest there unless given",
            HelpName = "NAME",
        };
        var json = new Option<bool>("--json") { Description = "Write JSON, with every path" };
        var all = new Option<bool>("--all")
        {
            Description = "Write the terms of every path, not only of each machine's loudest",
        };
        var figure = new Option<string>("--figure")
        {
            Description = "Draw the paths in plan and in section, as a .png, .pdf or .svg",
            HelpName = "FILE",
        };
        var command = new Command("explain", "Show every term behind the levels at one receiver")
        {
            path,
            receiver,
            phase,
            json,
            all,
            figure,
        };
        command.SetAction(given =>
        {
            string? picture = given.GetValue(figure) is { } file
                ? OptionValue.Parse("--figure", file, PictureFile)
                : null;
            var project = CommonOptions.Load(given.GetRequiredValue(path), screen);
            var phases = CommonOptions.Phases(project.Study, given.GetValue(phase) is { } name ? [name] : []);
            var calculation = new Calculation(project.Study, project.Grid, phases, Workers.All);
            var explanation = ReceiverExplanation
                .Compute(calculation, phases, given.GetRequiredValue(receiver))
                .OrderByDescending(each => each.Noise.Levels.Leq)
                .First();
            if (phases.Count > 1)
                project.Notes.Notice(
                    $"This is phase {explanation.Phase.Name}, the loudest there. Choose among {TextFormat.List(phases.Select(each => each.Name))} with --phase."
                );
            if (picture is not null)
                PathFigure.Draw(project, explanation.Id, explanation.Phase, explanation.Noise).Save(picture);
            if (explanation.IsOfBuilding)
                project.Notes.Notice(
                    "This is the building's loudest façade point by Leq, and the vibration at its nearest point. Its Lmax may be higher at another point."
                );
            screen.Show(project.Notes);
            if (given.GetValue(json))
                screen.Out.WriteLine(new ExplanationJson(project).Of(explanation).ToJsonString(RunRecord.Style));
            else
                new ExplanationText(project, screen, given.GetValue(all)).Print(explanation);
            return ExitCode.Done;
        });
        return command;
    }

    private static string PictureFile(string path) =>
        !Page.Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
            ? throw new FormatException($"\"{path}\" names no format. End it with .png, .pdf or .svg.")
        : Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? path
        : throw new FormatException($"the folder of \"{path}\" does not exist. Create it, or name another.");
}
