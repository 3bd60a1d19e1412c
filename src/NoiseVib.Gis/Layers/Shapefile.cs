using System.Buffers.Binary;
using System.Text;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>Reads a shapefile, and looks for what GDAL passes over: missing or mismatched parts, and text in an unnamed encoding.</summary>
internal static class Shapefile
{
    private const int HeaderBytes = 100;

    private static readonly string[] Extensions = [".shp", ".shx", ".dbf", ".prj", ".cpg"];

    /// <summary>The parts that exist, the .shp first.</summary>
    public static IEnumerable<string> Parts(string path) =>
        Extensions.Skip(1).Select(extension => LocalPaths.Sibling(path, extension)).OfType<string>().Prepend(path);

    public static Layer Read(string path, LayerSource source, TemporaryFolder scratch, DiagnosticLog notes)
    {
        byte[] header = TextFile.Head(path, HeaderBytes);
        if (
            header.Length < HeaderBytes
            || 2L * BinaryPrimitives.ReadUInt32BigEndian(header.AsSpan(24)) > new FileInfo(path).Length
        )
            throw source.Node.Mistake($"{source.Name} is damaged or cut short. Export or copy it again.");
        var (index, table) = (LocalPaths.Sibling(path, ".shx"), LocalPaths.Sibling(path, ".dbf"));
        if (index is null)
            notes.Notice($"{source.Name} has no .shx file, so its index was rebuilt.");
        if (table is null)
            notes.Warn($"{source.Name} has no .dbf file, so it has no fields. Copy that file too.");
        string? encoding = table is null ? null : EncodingOf(table, source, notes);

        // GDAL wants the parts' names to agree in case, and writes a rebuilt index beside them.
        if (
            index is null
            || Parts(path).Any(part => part != Path.ChangeExtension(path, Path.GetExtension(part).ToLowerInvariant()))
        )
        {
            string copy = Path.Join(scratch.NewFolder(), Path.GetFileNameWithoutExtension(path));
            foreach (string part in Parts(path))
                File.Copy(part, copy + Path.GetExtension(part).ToLowerInvariant());
            path = copy + ".shp";
        }
        var layer = VectorReader.Read(path, source, notes, encoding, rebuildsIndex: index is null);
        if (table is not null)
            CheckCounts(
                table,
                (new FileInfo(Path.ChangeExtension(path, ".shx")).Length - HeaderBytes) / 8,
                layer,
                notes
            );
        return layer;
    }

    private static void CheckCounts(string table, long shapes, Layer layer, DiagnosticLog notes)
    {
        var source = layer.Source;
        long rows = BinaryPrimitives.ReadUInt32LittleEndian(TextFile.Head(table, 8).AsSpan(4));
        if (rows != shapes)
            throw source.Node.Mistake(
                $"{source.Name} has {TextFormat.Count(shapes, "shape")}, but its .dbf file has {TextFormat.Count(rows, "row")}, so its parts are damaged or do not belong together. Export it again."
            );
        if (source.Where is null && layer.Features.Count < rows)
            notes.Notice(
                $"{source.Name}: left out {TextFormat.Count(rows - layer.Features.Count, "record")} that it marks as deleted."
            );
    }

    /// <summary>GDAL's name for the encoding of the fields; null to go by the code page in the table's header.</summary>
    private static string? EncodingOf(string table, LayerSource source, DiagnosticLog notes)
    {
        byte[] bytes = TextFile.Head(table, InputLimits.MaxTableBytes);
        int start = bytes.Length < 32 ? int.MaxValue : BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(8));
        if (
            start > bytes.Length
            || start
                + (long)BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(4))
                    * BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(10))
                > new FileInfo(table).Length
        )
            throw source.Node.Mistake(
                $"the .dbf file of {source.Name} is damaged or cut short. Export or copy it again."
            );
        if (
            (
                source.Encoding
                ?? (
                    LocalPaths.Sibling(table, ".cpg") is { } page
                        ? TextFile.Named(Encoding.UTF8.GetString(TextFile.Head(page, 100)))
                        : null
                )
            ) is
            { } named
        )
            return named.CodePage == Encoding.UTF8.CodePage
                ? "UTF-8"
                : named.WebName.Replace("windows-", "CP", StringComparison.Ordinal);

        // Many programs write "ANSI", 87, whatever the text is. A field's width may cut a letter in two, so a few broken ones prove nothing.
        const int Unnamed = 0,
            Ansi = 87;
        if (bytes[29] is not (Unnamed or Ansi))
            return null;
        string text = Encoding.UTF8.GetString(bytes.AsSpan(start));
        int broken = text.Count('\uFFFD');
        if (broken <= text.Count(letter => letter > 127) - broken)
            return "UTF-8";
        notes.Warn(
            $"{source.Name} does not say how its text is encoded, and it is not UTF-8, so it was read as Windows-1252. If names look wrong, give its \"encoding\"."
        );
        return "CP1252";
    }
}
