using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>Finds the files that a project names. They must be on this machine.</summary>
internal sealed class LocalPaths(string folder)
{
    public string Folder => folder;

    /// <summary>The full path of a file or folder that exists. Backslashes and another case are accepted.</summary>
    public string Find(Node node)
    {
        string written = node.Text.Replace('\\', '/');
        if (IsRemote(written))
            throw node.Mistake(
                $"\"{node.Text}\" is not a local file, and a project may read no other. "
                    + "Copy it beside the project file and name the copy."
            );
        if (written.Length == 0 || written.Contains('\0', StringComparison.Ordinal))
            throw node.Mistake("this must be the path of a file.");

        string path = Path.GetFullPath(written, folder);
        if (FindInAnyCase(path) is not { } found)
        {
            string hint = HintForMissing(node.Text, path);
            throw node.Mistake($"there is no file \"{node.Text}\". Paths are relative to the project file.{hint}");
        }
        if (!HasContent(found))
            throw node.Mistake($"\"{node.Text}\" is empty, or is not an ordinary file. Export or copy it again.");
        return found;
    }

    /// <summary>A file of the same name with another extension, in any case; null if there is none.</summary>
    public static string? Sibling(string path, string extension) =>
        FindInAnyCase(Path.ChangeExtension(path, extension));

    /// <summary>A URL, one of GDAL's virtual file systems, or a network share.</summary>
    private static bool IsRemote(string path) =>
        path.Contains("://", StringComparison.Ordinal)
        || path.StartsWith("/vsi", StringComparison.OrdinalIgnoreCase)
        || path.StartsWith("//", StringComparison.Ordinal);

    /// <summary>A pipe or a device has no length, like an empty file, and reading one might never end.</summary>
    private static bool HasContent(string path)
    {
        var link = new FileInfo(path);
        var file = link.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? link;
        return Directory.Exists(path) || file is { Exists: true, Length: > 0 };
    }

    private static string HintForMissing(string written, string path)
    {
        if (written.Contains('(', StringComparison.Ordinal) && written.EndsWith(')'))
            return $" For typed geometry, write {{wkt: \"{written}\"}}.";
        if (written is [_, ':', '/' or '\\', ..])
            return " This one is a full path on a Windows drive.";
        string? parent = Path.GetDirectoryName(path);
        string[] neighbours = Directory.Exists(parent) ? Directory.GetFileSystemEntries(parent) : [];
        return NameSuggester.Suggest(Path.GetFileName(path), neighbours.Select(entry => Path.GetFileName(entry)));
    }

    /// <summary>Null if nothing matches, or if several names differ only in case.</summary>
    private static string? FindInAnyCase(string path)
    {
        if (Path.Exists(path))
            return path;
        string? parent = Path.GetDirectoryName(path) is { } written ? FindInAnyCase(written) : null;
        if (!Directory.Exists(parent))
            return null;
        string name = Path.GetFileName(path);
        bool Matches(string entry) => Path.GetFileName(entry).Equals(name, StringComparison.OrdinalIgnoreCase);
        return Array.FindAll(Directory.GetFileSystemEntries(parent), Matches) is [var only] ? only : null;
    }
}
