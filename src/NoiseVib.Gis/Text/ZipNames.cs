using System.IO.Compression;
using System.Text;

namespace NoiseVib.Gis.Text;

/// <summary>Windows writes a zip's names in the DOS code page of its language, and does not say which.</summary>
internal static class ZipNames
{
    /// <summary>In the order they are tried: Europe and the US, the Middle East, then Asia.</summary>
    private static readonly int[] CodePages =
    [
        850,
        437,
        852,
        866,
        857,
        737,
        775,
        862,
        720,
        874,
        932,
        936,
        949,
        950,
        1252,
    ];

    /// <summary>The entries' names, in the first code page that gives the wanted name, if one is wanted.</summary>
    public static string[] Read(ZipArchive zip, string path, string? wanted)
    {
        string[] names = [.. zip.Entries.Select(entry => entry.FullName)];
        if (!names.Any(IsNotUtf8))
            return names;
        // Latin-1 gives each byte back as it was.
        using var raw = ZipFile.Open(path, ZipArchiveMode.Read, Encoding.Latin1);
        string[] Decode(Encoding encoding) =>
            [
                .. names.Select(
                    (name, i) =>
                        IsNotUtf8(name) ? encoding.GetString(Encoding.Latin1.GetBytes(raw.Entries[i].FullName)) : name
                ),
            ];
        bool HasWanted(string[] reading) =>
            reading.Any(name => name.Contains(wanted ?? "", StringComparison.OrdinalIgnoreCase));

        var readings = CodePages
            .Select(CodePagesEncodingProvider.Instance.GetEncoding)
            .OfType<Encoding>()
            .Select(Decode);
        return readings.FirstOrDefault(HasWanted) ?? readings.First();
    }

    private static bool IsNotUtf8(string name) => name.Contains('\uFFFD', StringComparison.Ordinal);
}
