using System.Buffers.Binary;
using System.Text;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>
/// Reads a shapefile, and checks what GDAL does not: missing or mismatched parts, and text in an unnamed encoding.
/// </summary>
internal static class Shapefile
{
    // The header of a .shp or .shx file gives the file's length in 16-bit words.
    private const int HeaderBytes = 100;
    private const int FileLengthOffset = 24;
    private const int IndexBytesPerShape = 8;

    // The header of a .dbf file
    private const int MinDbfHeaderBytes = 32;
    private const int RowCountOffset = 4;
    private const int HeaderLengthOffset = 8;
    private const int RowLengthOffset = 10;
    private const int LanguageDriverOffset = 29;

    // Language drivers that say nothing of the encoding. Many programs write "ANSI" whatever the text is.
    private const int NoLanguageDriver = 0;
    private const int AnsiLanguageDriver = 87;

    private const int MaxCpgBytes = 100;

    private static readonly string[] SidecarExtensions = [".shx", ".dbf", ".prj", ".cpg"];

    /// <summary>The parts that exist, the .shp first.</summary>
    public static IEnumerable<string> Parts(string path) =>
        SidecarExtensions.Select(extension => LocalPaths.Sibling(path, extension)).OfType<string>().Prepend(path);

    public static Layer Read(string path, LayerSource source, TemporaryFolder scratch, DiagnosticLog notes)
    {
        if (IsShpCutShort(path))
            throw source.Node.Mistake($"{source.Name} is damaged or cut short. Export or copy it again.");
        bool hasIndex = LocalPaths.Sibling(path, ".shx") is not null;
        string? dbf = LocalPaths.Sibling(path, ".dbf");
        if (!hasIndex)
            notes.Notice($"{source.Name} has no .shx file, so its index was rebuilt.");
        if (dbf is null)
            notes.Warn($"{source.Name} has no .dbf file, so it has no fields. Copy that file too.");
        string? encoding = dbf is null ? null : FindEncoding(dbf, source, notes);

        // GDAL needs the parts' names to agree in case, and writes a rebuilt index beside them.
        bool casesAgree = Parts(path).All(part => part == Path.ChangeExtension(path, LowerCaseExtension(part)));
        if (!hasIndex || !casesAgree)
            path = CopyParts(path, scratch.NewFolder());
        var layer = VectorReader.Read(path, source, notes, encoding, rebuildsIndex: !hasIndex);
        if (dbf is not null)
            CheckCounts(Path.ChangeExtension(path, ".shx"), dbf, layer, notes);
        return layer;
    }

    private static string LowerCaseExtension(string path) => Path.GetExtension(path).ToLowerInvariant();

    /// <summary>Gives the path of the copy's .shp file.</summary>
    private static string CopyParts(string path, string folder)
    {
        string stem = Path.Join(folder, Path.GetFileNameWithoutExtension(path));
        foreach (string part in Parts(path))
            File.Copy(part, stem + LowerCaseExtension(part));
        return stem + ".shp";
    }

    private static bool IsShpCutShort(string path)
    {
        byte[] header = TextFile.ReadHead(path, HeaderBytes);
        if (header.Length < HeaderBytes)
            return true;
        return 2L * BinaryPrimitives.ReadUInt32BigEndian(header.AsSpan(FileLengthOffset)) > new FileInfo(path).Length;
    }

    private static bool IsDbfCutShort(string path, byte[] bytes)
    {
        if (bytes.Length < MinDbfHeaderBytes || DbfHeaderLength(bytes) > bytes.Length)
            return true;
        int rowLength = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(RowLengthOffset));
        return DbfHeaderLength(bytes) + DbfRowCount(bytes) * rowLength > new FileInfo(path).Length;
    }

    private static int DbfHeaderLength(byte[] dbf) =>
        BinaryPrimitives.ReadUInt16LittleEndian(dbf.AsSpan(HeaderLengthOffset));

    private static long DbfRowCount(byte[] dbf) => BinaryPrimitives.ReadUInt32LittleEndian(dbf.AsSpan(RowCountOffset));

    private static void CheckCounts(string shx, string dbf, Layer layer, DiagnosticLog notes)
    {
        var source = layer.Source;
        long shapes = (new FileInfo(shx).Length - HeaderBytes) / IndexBytesPerShape;
        long rows = DbfRowCount(TextFile.ReadHead(dbf, MinDbfHeaderBytes));
        if (rows != shapes)
            throw source.Node.Mistake(
                $"{source.Name} has {TextFormat.Count(shapes, "shape")}, "
                    + $"but its .dbf file has {TextFormat.Count(rows, "row")}, "
                    + "so its parts are damaged or do not belong together. Export it again."
            );
        long deleted = rows - layer.Features.Count;
        if (source.Where is null && deleted > 0)
            notes.Notice($"{source.Name}: left out {TextFormat.Count(deleted, "record")} that it marks as deleted.");
    }

    /// <summary>GDAL's name for the encoding of the fields; null to go by the code page in the .dbf header.</summary>
    private static string? FindEncoding(string dbf, LayerSource source, DiagnosticLog notes)
    {
        byte[] bytes = TextFile.ReadHead(dbf, InputLimits.MaxTableBytes);
        if (IsDbfCutShort(dbf, bytes))
            throw source.Node.Mistake(
                $"the .dbf file of {source.Name} is damaged or cut short. Export or copy it again."
            );
        if ((source.Encoding ?? ReadCpg(dbf)) is { } named)
            return GdalName(named);
        if (bytes[LanguageDriverOffset] is not (NoLanguageDriver or AnsiLanguageDriver))
            return null;
        if (IsMostlyUtf8(bytes.AsSpan(DbfHeaderLength(bytes))))
            return "UTF-8";
        notes.Warn(VectorReader.GuessedEncodingWarning(source));
        return "CP1252";
    }

    private static Encoding? ReadCpg(string dbf) =>
        LocalPaths.Sibling(dbf, ".cpg") is { } cpg
            ? TextFile.FindEncoding(Encoding.UTF8.GetString(TextFile.ReadHead(cpg, MaxCpgBytes)))
            : null;

    private static string GdalName(Encoding encoding) =>
        encoding.CodePage == Encoding.UTF8.CodePage
            ? "UTF-8"
            : encoding.WebName.Replace("windows-", "CP", StringComparison.Ordinal);

    /// <summary>A field's width may cut a letter in two, so a few broken letters prove nothing.</summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        string text = Encoding.UTF8.GetString(bytes);
        int broken = text.Count('\uFFFD');
        int whole = text.Count(letter => !char.IsAscii(letter)) - broken;
        return broken <= whole;
    }
}
