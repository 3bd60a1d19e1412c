using System.Runtime.InteropServices;
using System.Security.Cryptography;
using NoiseVib.Caching;
using NoiseVib.Gis.Text;

namespace NoiseVib.Publishing.Output;

/// <summary>
/// Results kept in a hidden folder among the results, a file each, with a checksum. Nothing depends on it:
/// an entry that is damaged is computed again, and one that cannot be written is done without.
/// </summary>
/// <param name="results">The results folder.</param>
/// <param name="isFresh">Whether to pass over what is there.</param>
/// <param name="notes">Where to tell of damage.</param>
internal sealed class DiskCache(ResultFolder results, bool isFresh, DiagnosticLog notes) : IResultCache
{
    /// <summary>Beyond this run's own entries, the newest are kept up to this size, for the planner who goes back to an earlier layout.</summary>
    private const long SpareBytes = 100 << 20;

    private readonly DirectoryInfo folder = new(results.Cache(".noisevib-cache"));
    private readonly HashSet<string> used = [];

    public float[]? Load(string key)
    {
        used.Add(key);
        var file = new FileInfo(Path.Join(folder.FullName, key));
        return isFresh || !file.Exists
            ? null
            : Guarded(() =>
            {
                byte[] bytes = File.ReadAllBytes(file.FullName);
                int length = bytes.Length - SHA256.HashSizeInBytes;
                if (
                    length >= 0
                    && SHA256.HashData(bytes.AsSpan(0, length)).AsSpan().SequenceEqual(bytes.AsSpan(length))
                )
                    return MemoryMarshal.Cast<byte, float>(bytes.AsSpan(0, length)).ToArray();
                notes.Notice("Some kept results were damaged, and were computed again.");
                return null;
            });
    }

    public void Save(string key, float[] values) =>
        Guarded(() =>
        {
            used.Add(key);
            folder.Create();
            string path = Path.Join(folder.FullName, key);
            File.Delete(path);
            using (var file = new FileStream(path, FileMode.CreateNew))
            {
                file.Write(MemoryMarshal.AsBytes(values.AsSpan()));
                file.Write(SHA256.HashData(MemoryMarshal.AsBytes(values.AsSpan())));
            }
            long spare = 0;
            foreach (
                var old in folder
                    .GetFiles()
                    .Where(old => old.Name.Length == key.Length && !used.Contains(old.Name))
                    .OrderByDescending(old => old.LastWriteTimeUtc)
            )
            {
                if ((spare += old.Length) > SpareBytes)
                    old.Delete();
            }
            return null;
        });

    private static float[]? Guarded(Func<float[]?> work)
    {
        try
        {
            return work();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
