namespace NoiseVib.Gis.Text;

/// <summary>
/// Every file that was read, with its SHA-256 as it was first read. A file that is edited or deleted during a run
/// is thus recorded as the results saw it.
/// </summary>
internal sealed class InputFiles
{
    private readonly SortedDictionary<string, string> hashes = new(StringComparer.Ordinal);
    private readonly Lock gate = new();

    /// <summary>The full paths, in order, with their hashes.</summary>
    public IReadOnlyList<(string Path, string Hash)> All
    {
        get
        {
            lock (gate)
                return [.. hashes.Select(file => (file.Key, file.Value))];
        }
    }

    /// <summary>For a file whose bytes are at hand.</summary>
    public void Add(string path, ReadOnlySpan<byte> bytes)
    {
        lock (gate)
        {
            if (!hashes.ContainsKey(path))
                hashes[path] = FileHash.Compute(bytes);
        }
    }

    /// <summary>For a file that a library such as GDAL reads.</summary>
    public void Add(string path)
    {
        try
        {
            lock (gate)
            {
                if (!hashes.ContainsKey(path))
                    hashes[path] = FileHash.Compute(path);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{Path.GetFileName(path)}: the file cannot be read "
                    + $"({fault.Message.TrimEnd('.')}). Check its name and your rights to it."
            );
        }
    }

    public void AddRange(IEnumerable<string> paths)
    {
        foreach (string path in paths)
            Add(path);
    }
}
