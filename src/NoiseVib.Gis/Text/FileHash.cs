using System.Security.Cryptography;

namespace NoiseVib.Gis.Text;

/// <summary>SHA-256 in lower-case hexadecimal, as <c>sha256sum</c> prints it.</summary>
internal static class FileHash
{
    public static string Compute(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>Works even if another program has the file open. A pipe or a device counts as empty.</summary>
    public static string Compute(string path)
    {
        // Opening a pipe would wait for a writer, and reading a device may never end.
        if (new FileInfo(path).Length == 0)
            return Compute([]);
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return file.CanSeek && file.Length > 0 ? Convert.ToHexStringLower(SHA256.HashData(file)) : Compute([]);
    }
}
