using NoiseVib.Gis.Text;
using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Scaffolding;
using NoiseVib.Projects.Values;

namespace NoiseVib.Workspaces.Starting;

/// <summary>A project file that was written for the GIS files in a folder.</summary>
/// <param name="Files">Each file or layer that was found, and what it was taken for.</param>
/// <param name="Notes">The guesses to check.</param>
/// <param name="Mistakes">What must be mended before it runs; usually nothing.</param>
internal sealed record NewProject(
    IReadOnlyList<(string Name, string Role)> Files,
    DiagnosticLog Notes,
    IReadOnlyList<string> Mistakes
)
{
    public static string PathIn(string folder) => Path.Join(folder, "project.yaml");

    /// <summary>Refuses a folder in which a new project would replace something.</summary>
    public static void CheckFree(string folder)
    {
        if (File.Exists(folder))
            throw new InputException($"{folder} is a file. Name the folder that holds it.");
        if (new FileInfo(PathIn(folder)) is { Exists: true } or { LinkTarget: not null })
            throw new InputException($"{PathIn(folder)} exists already. Move it away, or name another folder.");
    }

    public static NewProject Write(string path)
    {
        string folder = Path.TrimEndingDirectorySeparator(Directory.CreateDirectory(path).FullName);
        string project = PathIn(path);
        var notes = new DiagnosticLog();
        var found = FolderScanner.Scan(folder, notes);
        if (found.Count == 0)
        {
            notes.Warn(
                "No GIS file was found here, so the project has one machine and plain x/y coordinates. "
                    + "\"--example\" gives a whole one."
            );
        }

        var scaffold = new ProjectScaffold(Path.GetFileName(folder), found, clearsSite: false);
        var mistakes = WriteAndRead(scaffold, project);
        if (mistakes.Count > 0)
        {
            // A site that is still built over has no room for machines until those buildings are demolished.
            var cleared = new ProjectScaffold(Path.GetFileName(folder), found, clearsSite: true);
            if (WriteAndRead(cleared, project).Count == 0)
            {
                scaffold = cleared;
                mistakes = [];
            }
            File.WriteAllText(project, scaffold.Text);
        }

        WriteSchema(folder);
        foreach (
            string line in scaffold.Text.Split('\n').Where(line => line.Contains("# CHECK: ", StringComparison.Ordinal))
        )
            notes.Notice(line.Trim());
        string RoleOf(DetectedLayer layer) =>
            scaffold.Used.Contains(layer) ? layer.Role.ToString().ToLowerInvariant() : "not used";
        return new NewProject([.. found.Select(layer => (layer.Name, RoleOf(layer)))], notes, mistakes);
    }

    private static void WriteSchema(string folder)
    {
        var schema = new FileInfo(Path.Join(folder, ProjectScaffold.SchemaName));
        if (schema is { Exists: false, LinkTarget: null })
            File.WriteAllText(schema.FullName, BuiltIn.Text(ProjectScaffold.SchemaName));
    }

    /// <summary>Gives the mistakes that reading it finds.</summary>
    private static IReadOnlyList<string> WriteAndRead(ProjectScaffold scaffold, string project)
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
