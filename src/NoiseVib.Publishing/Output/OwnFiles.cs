using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;

namespace NoiseVib.Publishing.Output;

/// <summary>
/// Tells the files in a results folder that may be replaced or removed from those that are the user's.
/// A file is ours if a record lists it with the hash that it still has, or if the new result is the same bytes.
/// A link, or a file that cannot be read, is the user's. A shapefile is ours only if all its parts are.
/// </summary>
internal sealed class OwnFiles
{
    private static readonly string[] ShapefileParts = [".shp", ".shx", ".dbf", ".prj", ".cpg"];

    private readonly ResultFolder folder;
    private readonly ILookup<string, FileRecord.Entry> recorded;
    private readonly Dictionary<string, bool> isUnchanged = [];

    public OwnFiles(ResultFolder folder)
    {
        this.folder = folder;
        // After a kill, the files that were already moved in are only in the record that was still to come.
        var paths = HiddenRecords
            .Append(RunRecord.Name)
            .SelectMany(name => new[] { folder.Existing(name), folder.Staged(name) });
        // On Windows and macOS, a phase that is renamed to another case keeps its folder.
        recorded = paths
            .SelectMany(path => FileRecord.Read(path)?.Files ?? [])
            .ToLookup(file => file.Key, file => file.Value, StringComparer.OrdinalIgnoreCase);
    }

    public static IReadOnlyList<string> HiddenRecords { get; } =
    [RunRecord.CopyName, .. SideJob.All.Select(job => job.RecordName)];

    /// <summary>The files in the folder that go with a name: all of a shapefile's parts, or else the one.</summary>
    public string[] PartsOf(string name)
    {
        string[] parts = ShapefileParts.Contains(Path.GetExtension(name))
            ? Array.ConvertAll(ShapefileParts, extension => Path.ChangeExtension(name, extension))
            : [name];
        return Array.FindAll(parts, folder.Holds);
    }

    /// <summary>Also true where there is no such file.</summary>
    public bool IsOurs(string name) => HiddenRecords.Contains(name) || PartsOf(name).All(IsUnchanged);

    private bool IsUnchanged(string name)
    {
        if (isUnchanged.TryGetValue(name, out bool known))
            return known;
        try
        {
            bool matches = folder.Existing(name) is { } path && Matches(name, path);
            isUnchanged[name] = matches;
            return matches;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private bool Matches(string name, string path)
    {
        string hash = FileHash.Compute(path);
        // run.json cannot list its own hash. Version 0.1.0 made no copy, so there any valid record is accepted.
        if (name == RunRecord.Name)
        {
            string? copy = folder.Existing(RunRecord.CopyName);
            return copy is null ? FileRecord.Read(path) is not null : FileHash.Compute(copy) == hash;
        }

        // Opening a GeoPackage changes its header, so its content is compared too.
        bool HasContentOf(FileRecord.Entry entry) =>
            entry.ContentHash.Length > 0
            && new FileInfo(path).Length > 0
            && GeoPackageHash.Compute(path) == entry.ContentHash;

        return recorded[name].Any(entry => entry.Hash == hash || HasContentOf(entry))
            || (folder.Staged(name) is { } staged && FileHash.Compute(staged) == hash);
    }
}
