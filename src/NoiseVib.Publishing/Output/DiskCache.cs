using System.Runtime.InteropServices;
using System.Security.Cryptography;
using NoiseVib.Caching;
using NoiseVib.Gis.Text;

namespace NoiseVib.Publishing.Output;

/// <summary>
/// Computed results, kept in a hidden folder among the result files. Each entry is a file of floats followed by their
/// SHA-256. No run depends on it: a damaged entry is computed again, and a failure to write one is ignored.
/// </summary>
/// <param name="results">The results folder.</param>
/// <param name="isFresh">Whether to ignore the entries that are there.</param>
/// <param name="notes">Where to report damage.</param>
internal sealed class DiskCache(ResultFolder results, bool isFresh, DiagnosticLog notes) : IResultCache
{
    /// <summary>
    /// Of the entries that this run does not use, the newest are kept up to this size, in case the planner goes back
    /// to an earlier layout.
    /// </summary>
    private const long MaxUnusedBytes = 100 << 20;

    private readonly DirectoryInfo folder = new(results.Cache(".noisevib-cache"));
    private readonly HashSet<string> usedKeys = [];

    public float[]? Load(string key)
    {
        usedKeys.Add(key);
        string path = Path.Join(folder.FullName, key);
        if (isFresh || !File.Exists(path))
            return null;
        try
        {
            var values = Decode(File.ReadAllBytes(path));
            if (values is null)
                notes.Notice("Some kept results were damaged, and were computed again.");
            return values;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Save(string key, float[] values)
    {
        usedKeys.Add(key);
        try
        {
            folder.Create();
            WriteEntry(Path.Join(folder.FullName, key), MemoryMarshal.AsBytes(values.AsSpan()));
            EvictOldEntries(key.Length);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The next run computes these values again.
        }
    }

    /// <summary>Null if the checksum is wrong.</summary>
    private static float[]? Decode(ReadOnlySpan<byte> entry)
    {
        if (entry.Length < SHA256.HashSizeInBytes)
            return null;
        var content = entry[..^SHA256.HashSizeInBytes];
        var checksum = entry[^SHA256.HashSizeInBytes..];
        return checksum.SequenceEqual(SHA256.HashData(content))
            ? MemoryMarshal.Cast<byte, float>(content).ToArray()
            : null;
    }

    private static void WriteEntry(string path, ReadOnlySpan<byte> content)
    {
        File.Delete(path);
        using var file = new FileStream(path, FileMode.CreateNew);
        file.Write(content);
        file.Write(SHA256.HashData(content));
    }

    /// <summary>Only a file whose name is as long as a key is taken for an entry.</summary>
    private void EvictOldEntries(int keyLength)
    {
        var newestFirst = folder
            .GetFiles()
            .Where(file => file.Name.Length == keyLength && !usedKeys.Contains(file.Name))
            .OrderByDescending(file => file.LastWriteTimeUtc);
        long totalBytes = 0;
        foreach (var file in newestFirst)
        {
            totalBytes += file.Length;
            if (totalBytes > MaxUnusedBytes)
                file.Delete();
        }
    }
}
