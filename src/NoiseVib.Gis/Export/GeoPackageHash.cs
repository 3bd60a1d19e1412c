using System.Security.Cryptography;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Export;

/// <summary>
/// A SHA-256 of a GeoPackage that does not change when it is only viewed. QGIS may switch SQLite's journal mode to
/// open one, which rewrites a few bytes of the header and nothing else.
/// </summary>
internal static class GeoPackageHash
{
    private const int HeaderBytes = 100;

    // The fields of SQLite's header that change
    private static readonly Range JournalMode = 18..20;
    private static readonly Range ChangeCounter = 24..28;
    private static readonly Range LastWriter = 92..100;

    public static string Compute(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        int count = file.ReadAtLeast(buffer, HeaderBytes, throwOnEndOfStream: false);
        foreach (var field in (Range[])[JournalMode, ChangeCounter, LastWriter])
            buffer.AsSpan(field).Clear();
        while (count > 0)
        {
            Cancellation.ThrowIfRequested();
            hash.AppendData(buffer, 0, count);
            count = file.Read(buffer);
        }
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }
}
