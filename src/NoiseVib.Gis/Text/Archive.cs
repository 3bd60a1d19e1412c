using System.IO.Compression;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Text;

/// <summary>Zip files, KMZ and xlsx among them, within the limit on unzipped size.</summary>
internal static class Archive
{
    /// <summary>
    /// Opens an archive, unless it is too large when unzipped. The sizes that its entries declare can be trusted,
    /// because .NET reads no entry past its declared size.
    /// </summary>
    public static ZipArchive Open(string path, string name, long maxBytes)
    {
        ZipArchive? zip = null;
        try
        {
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            zip = new ZipArchive(file, ZipArchiveMode.Read);
            if (IsWithinLimits(zip, maxBytes))
                return zip;
        }
        catch (InvalidDataException)
        {
            zip?.Dispose();
            throw Damaged(name);
        }
        zip.Dispose();
        throw new InputException(
            $"{name}: unzipped, this is more than {maxBytes >> 20:N0} MB or {InputLimits.MaxZipEntries:N0} files. "
                + "Take out only what the project needs, and name that as its \"file\"."
        );
    }

    /// <summary>Unzips into a folder, leaving out hidden files and the folder that macOS adds.</summary>
    public static void Extract(string path, string name, string folder, string? wantedName = null)
    {
        using var zip = Open(path, name, InputLimits.MaxUnzippedBytes);
        foreach (var (entry, entryName) in zip.Entries.Zip(ZipNames.Read(zip, path, wantedName)))
        {
            Cancellation.ThrowIfRequested();
            string[] segments = entryName.Split('/', '\\');
            if (segments.Any(segment => segment == ".." || segment.AsSpan().ContainsAny(':', '\0')))
                throw new InputException(
                    $"{name}: its entry \"{entryName}\" points outside the archive. Zip the files again."
                );
            bool isFolderOrHidden = segments[^1] is "" or ['.', ..];
            if (isFolderOrHidden || segments.Contains("__MACOSX"))
                continue;
            Directory.CreateDirectory(Path.Join([folder, .. segments[..^1]]));
            ExtractEntry(entry, Path.Join([folder, .. segments]), name);
        }
    }

    private static bool IsWithinLimits(ZipArchive zip, long maxBytes) =>
        zip.Entries.Count <= InputLimits.MaxZipEntries && zip.Entries.Sum(entry => (double)entry.Length) <= maxBytes;

    private static void ExtractEntry(ZipArchiveEntry entry, string target, string archiveName)
    {
        if (entry.IsEncrypted)
            throw Damaged(archiveName);
        try
        {
            using var file = File.Create(target);
            using var content = entry.Open();
            var buffer = new byte[1 << 17];
            for (int count = content.Read(buffer); count > 0; count = content.Read(buffer))
            {
                Cancellation.ThrowIfRequested();
                file.Write(buffer, 0, count);
            }
        }
        catch (InvalidDataException)
        {
            throw Damaged(archiveName);
        }
    }

    private static InputException Damaged(string name) =>
        new($"{name}: the file is damaged, cut short or locked with a password. Save or copy it again.");
}
