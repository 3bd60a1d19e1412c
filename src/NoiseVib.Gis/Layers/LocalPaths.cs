using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>Finds the files that a project names. They must be on this machine.</summary>
internal sealed class LocalPaths(string folder)
{
    public string Folder => folder;

    /// <summary>The full path of a file or folder that exists. Windows separators and another case are forgiven.</summary>
    public string Find(Node node)
    {
        string written = node.Text.Replace('\\', '/');
        if (
            written.Contains("://", StringComparison.Ordinal)
            || written.StartsWith("/vsi", StringComparison.OrdinalIgnoreCase)
            || written.StartsWith("//", StringComparison.Ordinal)
        )
            throw node.Mistake(
                $"\"{node.Text}\" is not a local file, and a project may read no other. Copy it beside the project file and name the copy."
            );
        if (written.Length == 0 || written.Contains('\0', StringComparison.Ordinal))
            throw node.Mistake("this must be the path of a file.");
        string path = Path.GetFullPath(written, folder);
        if (InAnyCase(path) is { } found)
        {
            // A pipe or a device has no length either, and reading one might never end.
            var file =
                new FileInfo(found).ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? new FileInfo(found);
            return Directory.Exists(found) || file is { Exists: true, Length: > 0 }
                ? found
                : throw node.Mistake($"\"{node.Text}\" is empty, or is not an ordinary file. Export or copy it again.");
        }

        string? parent = Path.GetDirectoryName(path);
        string hint =
            written.Contains('(', StringComparison.Ordinal) && written.EndsWith(')')
                ? $" For typed geometry, write {{wkt: \"{node.Text}\"}}."
            : written is [_, ':', '/', ..] ? " This one is a full path on a Windows drive."
            : NameSuggester.Suggest(
                Path.GetFileName(path),
                Directory.Exists(parent)
                    ? Directory.GetFileSystemEntries(parent).Select(entry => Path.GetFileName(entry))
                    : []
            );
        throw node.Mistake($"there is no file \"{node.Text}\". Paths are relative to the project file.{hint}");
    }

    /// <summary>A file of the same name with another extension, in any case; null if there is none.</summary>
    public static string? Sibling(string path, string extension) => InAnyCase(Path.ChangeExtension(path, extension));

    private static string? InAnyCase(string path)
    {
        if (Path.Exists(path))
            return path;
        if (
            Path.GetDirectoryName(path) is not { } above
            || InAnyCase(above) is not { } parent
            || !Directory.Exists(parent)
        )
            return null;
        return
            Directory
                .GetFileSystemEntries(parent)
                .Where(entry =>
                    Path.GetFileName(entry).Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase)
                )
                .ToArray()
                is [var only]
            ? only
            : null;
    }
}
