using System.CommandLine;
using NoiseVib.Cli.Terminal;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Loading;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;

namespace NoiseVib.Cli.Commands;

/// <summary>What several commands take.</summary>
internal static class CommonOptions
{
    public static Argument<string> ProjectArgument() =>
        new("project") { Description = "The project file, or a folder with a project.yaml" };

    /// <summary>Reads a project, and shows what was assumed.</summary>
    public static Project Load(string path, Screen screen)
    {
        var project = ProjectReader.Load(path);
        screen.Show(project.Notes);
        return project;
    }

    /// <summary>Opens the results folder, and shows any warning from finishing a killed run's moves.</summary>
    public static ResultFolder OpenResults(Project project, string? named, Screen screen)
    {
        var folder = ResultFolder.For(project, named);
        screen.Show(project.Notes);
        return folder;
    }

    /// <summary>The phases that are named, in the project's order; all of them if none is.</summary>
    public static IReadOnlyList<Phase> Phases(Study study, params string[] names)
    {
        string[] known = [.. study.Phases.Select(phase => phase.Name)];
        return names.FirstOrDefault(name => !known.Contains(name, StringComparer.OrdinalIgnoreCase)) is { } unknown
            ? throw new InputException(
                $"--phase: there is no phase \"{unknown}\". The project has: {TextFormat.List(known)}.{NameSuggester.Suggest(unknown, known)}"
            )
            :
            [
                .. study.Phases.Where(phase =>
                    names.Length == 0 || names.Contains(phase.Name, StringComparer.OrdinalIgnoreCase)
                ),
            ];
    }
}
