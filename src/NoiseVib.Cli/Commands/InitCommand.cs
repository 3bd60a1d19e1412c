using System.CommandLine;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Scaffolding;
using NoiseVib.Projects.Values;

namespace NoiseVib.Cli.Commands;

internal static class InitCommand
{
    public static Command Create(Screen screen)
    {
        var folder = new Argument<string>("folder")
        {
            Description = "The folder; this one unless given",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var example = new Option<string>("--example")
        {
            Description = $"Copy an example there instead: {string.Join(", ", Examples.Names)}",
            HelpName = "NAME",
        };
        var command = new Command("init", "Write a project file for the GIS files in a folder") { folder, example };
        command.SetAction(given =>
        {
            string path = given.GetValue(folder) is { Length: > 0 } named ? named : ".",
                project = Path.Join(path, "project.yaml");
            if (File.Exists(path))
                throw new InputException($"{path} is a file. Name the folder that holds it.");
            if (new FileInfo(project) is { Exists: true } or { LinkTarget: not null })
                throw new InputException($"{project} exists already. Move it away, or name another folder.");
            if (given.GetValue(example) is { } name)
                Examples.Copy(
                    OptionValue.Parse("--example", name, text =>
                        Keywords.Choice(text, [.. Examples.Names.Select(known => (known, known))])
                    ),
                    path
                );
            else
                Start(Path.TrimEndingDirectorySeparator(Directory.CreateDirectory(path).FullName), project, screen);
            screen.Out.WriteLine(
                $"Wrote {project}. Read it through, then: noisevib run {(project.Contains(' ', StringComparison.Ordinal) ? $"\"{project}\"" : project)}"
            );
            return ExitCode.Done;
        });
        return command;
    }

    private static void Start(string folder, string project, Screen screen)
    {
        var notes = new DiagnosticLog();
        var found = FolderScanner.Scan(folder, notes);
        if (found.Count == 0)
            notes.Warn(
                "No GIS file was found here, so the project has one machine and plain x/y coordinates. \"--example\" gives a whole one."
            );
        var scaffold = new ProjectScaffold(Path.GetFileName(folder), found, clearsSite: false);
        var mistakes = Try(scaffold, project);
        if (mistakes.Count > 0 && new ProjectScaffold(Path.GetFileName(folder), found, clearsSite: true) is var cleared)
        {
            if (Try(cleared, project).Count == 0)
                (scaffold, mistakes) = (cleared, []);
            else
                File.WriteAllText(project, scaffold.Text);
        }
        if (new FileInfo(Path.Join(folder, ProjectScaffold.SchemaName)) is { Exists: false, LinkTarget: null } schema)
            File.WriteAllText(schema.FullName, BuiltIn.Text(ProjectScaffold.SchemaName));

        foreach (
            string line in scaffold.Text.Split('\n').Where(line => line.Contains("# CHECK: ", StringComparison.Ordinal))
        )
            notes.Notice(line.Trim());
        screen.Show(notes);
        screen.Table(
            found.Select(finding =>
                new[]
                {
                    finding.Name,
                    scaffold.Used.Contains(finding) ? finding.Role.ToString().ToLowerInvariant() : "not used",
                }
            )
        );
        if (mistakes.Count > 0)
            throw new InputException([.. mistakes, $"{project} was written, but will not run until that is mended."]);
    }

    private static IReadOnlyList<string> Try(ProjectScaffold scaffold, string project)
    {
        File.WriteAllText(project, scaffold.Text);
        try
        {
            ProjectReader.Load(project);
            return [];
        }
        catch (InputException fault)
        {
            return fault.Mistakes;
        }
    }
}
