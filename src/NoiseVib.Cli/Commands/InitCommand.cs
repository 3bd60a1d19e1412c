using System.CommandLine;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Scaffolding;
using NoiseVib.Workspaces.Starting;

namespace NoiseVib.Cli.Commands;

/// <summary><c>noisevib init</c>.</summary>
internal sealed class InitCommand(Screen screen)
{
    private readonly Argument<string> folder = new("folder")
    {
        Description = "The folder; this one unless given",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> example = CommonOptions.Text(
        "--example",
        "NAME",
        $"Copy an example there instead: {string.Join(", ", Examples.Names)}"
    );

    public Command Create()
    {
        var command = new Command("init", "Write a project file for the GIS files in a folder") { folder, example };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult given)
    {
        string path = given.GetValue(folder) is { Length: > 0 } named ? named : ".";
        NewProject.CheckFree(path);
        if (given.GetValue(example) is { } name)
            Examples.Copy(CommonOptions.Choose(example.Name, name, Examples.Names), path);
        else
            WriteForFiles(path);

        string project = NewProject.PathIn(path);
        string typed = project.Contains(' ', StringComparison.Ordinal) ? $"\"{project}\"" : project;
        screen.Out.WriteLine($"Wrote {project}. Read it through, then: noisevib run {typed}");
        return ExitCode.Done;
    }

    private void WriteForFiles(string path)
    {
        var written = NewProject.Write(path);
        screen.Show(written.Notes);
        screen.Table(written.Files.Select(file => new[] { file.Name, file.Role }));
        string advice = $"{NewProject.PathIn(path)} was written, but will not run until that is mended.";
        if (written.Mistakes.Count > 0)
            throw new InputException([.. written.Mistakes, advice]);
    }
}
