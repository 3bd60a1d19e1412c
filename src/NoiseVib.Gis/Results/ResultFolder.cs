using NoiseVib.Gis.Input;

namespace NoiseVib.Gis.Results;

/// <summary>
/// The results folder. Files are built aside and moved into place only when all are whole,
/// and a lock keeps a second run out meanwhile.
/// </summary>
internal sealed class ResultFolder : IDisposable
{
    private const string StagingName = ".noisevib-staging", LockName = ".noisevib-lock";

    private readonly FileStream guard;
    private readonly string staging;

    public ResultFolder(string path)
    {
        Path = System.IO.Path.GetFullPath(path);
        if (File.Exists(Path))
            throw new InputException($"--out: \"{path}\" is a file. Name a folder.");
        Directory.CreateDirectory(Path);
        string lockPath = System.IO.Path.Join(Path, LockName);
        try
        {
            guard = new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(lockPath))
        {
            throw new IOException($"Another run is writing to {Path}. Wait for it, or choose another folder with --out.");
        }
        staging = System.IO.Path.Join(Path, StagingName);
        Clear();
        Directory.CreateDirectory(staging);
    }

    public string Path { get; }

    /// <summary>What this run has written, relative to the folder, with forward slashes.</summary>
    public IEnumerable<string> Written => Directory.GetFiles(staging, "*", SearchOption.AllDirectories)
        .Select(file => System.IO.Path.GetRelativePath(staging, file).Replace('\\', '/')).Order(StringComparer.Ordinal);

    /// <summary>Where to write a result, given its path within the folder.</summary>
    public string Stage(string name)
    {
        string path = System.IO.Path.Join(staging, name);
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path) ?? staging);
        return path;
    }

    /// <summary>Moves everything into place, the record of the run last.</summary>
    public void Commit()
    {
        foreach (string name in Written.OrderBy(name => name == RunRecord.Name).ToList())
        {
            string target = System.IO.Path.Join(Path, name);
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(target) ?? Path);
            File.Move(System.IO.Path.Join(staging, name), target, overwrite: true);
        }
    }

    public void Dispose()
    {
        Clear();
        guard.Dispose();
    }

    private void Clear()
    {
        if (Directory.Exists(staging))
            Directory.Delete(staging, recursive: true);
    }
}
