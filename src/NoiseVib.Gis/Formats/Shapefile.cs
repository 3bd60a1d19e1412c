using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Formats;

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
    private const int MaxPrjBytes = 1 << 20;

    private static readonly string[] OldPrjStarts = ["PROJCS[", "GEOGCS[", "COMPD_CS[", "LOCAL_CS[", "Projection"];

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
        string? noFields = dbf is null
            ? $"{source.Name} has no .dbf file, so it has no fields. "
                + $"Copy {Path.GetFileNameWithoutExtension(path)}.dbf too."
            : null;
        if (noFields is not null)
            notes.Warn(source.Where is null ? noFields : throw source.Where.Mistake(noFields));
        var encoding = dbf is null ? null : FindEncoding(dbf, source, notes);

        // GDAL needs the parts' names to agree in case, and writes a rebuilt index beside them.
        bool casesAgree = Parts(path).All(part => part == Path.ChangeExtension(path, LowerCaseExtension(part)));
        string? prj = LocalPaths.Sibling(path, ".prj");
        bool gdalReadsPrj = prj is null || IsOldWkt(prj);
        if (!hasIndex || !casesAgree || !gdalReadsPrj)
            path = CopyParts(path, scratch.NewFolder());
        if (!gdalReadsPrj)
            File.Delete(Path.ChangeExtension(path, ".prj"));
        var layer = VectorReader.ReadShapefile(path, source, notes, encoding, rebuildsIndex: !hasIndex);
        if (dbf is not null)
            CheckCounts(Path.ChangeExtension(path, ".shx"), dbf, layer, notes);
        if (layer.Crs is null && prj is not null && source.Node["crs"] is null)
            layer = layer with { Crs = ReadPrj(prj, source, notes) };
        return layer with { WhyNoFields = noFields };
    }

    /// <summary>Whether a .prj file is in WKT 1 or in ArcInfo's form, which are all that GDAL reads there.</summary>
    private static bool IsOldWkt(string prj)
    {
        string head = Encoding.UTF8.GetString(TextFile.ReadHead(prj, MaxCpgBytes));
        return OldPrjStarts.Any(start => head.StartsWith(start, StringComparison.OrdinalIgnoreCase));
    }

    private static Crs? ReadPrj(string prj, LayerSource source, DiagnosticLog notes)
    {
        string name = Path.GetFileName(prj);
        string text = new FileInfo(prj).Length == 0 ? "" : TextFile.Read(prj, name, MaxPrjBytes, new DiagnosticLog());
        var crs = Crs.Parse(text);
        // A local grid is sound, but is not on the Earth.
        bool isLocal =
            text.Contains("LOCAL_CS", StringComparison.Ordinal) || text.Contains("ENGCRS", StringComparison.Ordinal);
        if (crs is null && !isLocal && text.Trim().Length > 0)
            notes.Warn($"{name} holds no CRS that is known, so {source.Name} has none.");
        return crs;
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

    /// <summary>The encoding of the fields; null to go by the code page in the .dbf header.</summary>
    private static Encoding? FindEncoding(string dbf, LayerSource source, DiagnosticLog notes)
    {
        byte[] bytes = TextFile.ReadHead(dbf, InputLimits.MaxTableBytes);
        if (IsDbfCutShort(dbf, bytes))
            throw source.Node.Mistake(
                $"the .dbf file of {source.Name} is damaged or cut short. Export or copy it again."
            );
        if (source.Encoding is { } given)
            return given;
        var rows = bytes.AsSpan(DbfHeaderLength(bytes));
        bool isAscii = Ascii.IsValid(rows);
        string cpg = ReadCpg(dbf);
        var named = CodePages.Find(cpg);
        // Accented letters in a code page of single bytes are hardly ever valid UTF-8 by chance.
        if (named is { IsSingleByte: true } && !isAscii && Utf8.IsValid(rows))
        {
            notes.Notice($"{source.Name} is read as UTF-8, which its text is, though its .cpg file says \"{cpg}\".");
            return Encoding.UTF8;
        }
        if (named is not null)
            return named;
        if (cpg.Length > 0 && !isAscii)
            notes.Notice($"{source.Name}: its .cpg file is not used, since \"{cpg}\" is not a known encoding.");
        if (bytes[LanguageDriverOffset] is not (NoLanguageDriver or AnsiLanguageDriver))
            return null;
        if (IsMostlyUtf8(rows))
            return Encoding.UTF8;
        notes.Warn(VectorReader.GuessedEncodingWarning(source));
        return TextFile.Windows1252;
    }

    private static string ReadCpg(string dbf) =>
        LocalPaths.Sibling(dbf, ".cpg") is { } cpg
            ? TextFile.Tidy(Encoding.UTF8.GetString(TextFile.ReadHead(cpg, MaxCpgBytes)))
            : "";

    /// <summary>A field's width may cut a letter in two, so a few broken letters prove nothing.</summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        string text = Encoding.UTF8.GetString(bytes);
        int broken = text.Count('\uFFFD');
        int whole = text.Count(letter => !char.IsAscii(letter)) - broken;
        return broken <= whole;
    }
}
