using System.IO.Compression;

namespace NoiseVib.Gis.Text;

/// <summary>Zip files, KMZ and xlsx among them, within the limit on unzipped size.</summary>
internal static class Archive
{
    /// <summary>Opens an archive whose contents come to no more than a size. .NET reads no entry past the size that it declares.</summary>
    public static ZipArchive Open(string path, string name, long mostBytes)
    {
        ZipArchive? zip = null;
        try
        {
            zip = new ZipArchive(
                new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite),
                ZipArchiveMode.Read
            );
            if (
                zip.Entries.Count <= InputLimits.MaxZipEntries
                && zip.Entries.Sum(entry => (double)entry.Length) <= mostBytes
            )
                return zip;
        }
        catch (InvalidDataException)
        {
            zip?.Dispose();
            throw Damaged(name);
        }
        zip.Dispose();
        throw new InputException(
            $"{name}: unzipped, this is more than {mostBytes >> 20:N0} MB or {InputLimits.MaxZipEntries:N0} files. Take out only what the project needs, and name that as its \"file\"."
        );
    }

    /// <summary>Unzips into a folder, leaving out what macOS adds.</summary>
    public static void Extract(string path, string name, string folder)
    {
        using var zip = Open(path, name, InputLimits.MaxUnzippedBytes);
        foreach (var entry in zip.Entries)
        {
            string[] steps = entry.FullName.Split('/', '\\');
            if (steps.Any(step => step == ".." || step.AsSpan().ContainsAny(':', '\0')))
                throw new InputException(
                    $"{name}: its entry \"{entry.FullName}\" points outside the archive. Zip the files again."
                );
            if (steps[^1] is "" or ['.', ..] || steps.Contains("__MACOSX"))
                continue;
            Directory.CreateDirectory(Path.Join([folder, .. steps[..^1]]));
            try
            {
                using var file = File.Create(Path.Join([folder, .. steps]));
                using var content = entry.IsEncrypted ? throw Damaged(name) : entry.Open();
                content.CopyTo(file);
            }
            catch (InvalidDataException)
            {
                throw Damaged(name);
            }
        }
    }

    private static InputException Damaged(string name) =>
        new($"{name}: the file is damaged, cut short or locked with a password. Save or copy it again.");
}
