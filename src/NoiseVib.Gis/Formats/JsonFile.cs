using System.Text;
using System.Text.Json;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Formats;

/// <summary>Tells the kinds of JSON apart, whatever the file is called, and reads each.</summary>
internal static class JsonFile
{
    private const int HeadBytes = 1 << 12;

    /// <summary>The longest first line that is taken for one feature of many.</summary>
    private const int MaxLineBytes = 16 << 20;

    /// <summary>RFC 8142 puts this before each feature.</summary>
    private const char RecordSeparator = '\u001E';

    /// <summary>Microsoft names its files of GeoJSON lines .csv.</summary>
    public static bool IsJson(string path)
    {
        string head = File.Exists(path) ? Head(path).TrimStart(RecordSeparator) : "";
        return head.StartsWith('{')
            && head[1..].TrimStart().StartsWith('"')
            && head.Contains("\":", StringComparison.Ordinal);
    }

    public static Layer Read(string path, LayerSource source, TemporaryFolder scratch, DiagnosticLog notes)
    {
        if (NeedsRecoding(path, source))
            path = CopyAsUtf8(path, source, scratch);
        if (IsCityJson(path))
            return new CityJson(source, notes).Read(path);

        // GDAL knows a file of lines only if its first feature is short. Otherwise it may read just that one.
        bool hasLines = HasFeatureOnEachLine(path);
        var layer = VectorReader.Read(hasLines ? $"GeoJSONSeq:{path}" : path, source, notes, file: path);
        if (hasLines && source.Where is null)
            CheckLineCount(path, layer, notes);
        if (layer.Crs is { IsGeographic: true })
            layer = layer with { StatedZUnit = new ZUnit(1, "as GeoJSON prescribes", IsCertain: false) };
        bool isMicrosofts = Table.IsTable(path) || layer.Fields.Order().SequenceEqual(["confidence", "height"]);
        return isMicrosofts ? layer with { FieldUnits = new Dictionary<string, double> { ["height"] = 1 } } : layer;
    }

    private static string Head(string path)
    {
        using var text = new StreamReader(new MemoryStream(TextFile.ReadHead(path, HeadBytes)));
        return text.ReadToEnd().TrimStart();
    }

    /// <summary>Its members may come in any order, but nearly always one of these is near the start.</summary>
    private static bool IsCityJson(string path)
    {
        string[] signs = ["\"CityJSON\"", "\"CityJSONFeature\"", "\"CityObjects\""];
        string ends = Completeness.ReadEnds(path);
        return !Head(path).Contains("\"FeatureCollection\"", StringComparison.Ordinal)
            && signs.Any(sign => ends.Contains(sign, StringComparison.Ordinal));
    }

    /// <summary>GDAL reads JSON only as UTF-8.</summary>
    private static bool NeedsRecoding(string path, LayerSource source) =>
        source.Encoding is not null
        || TextFile.DetectUnicode(TextFile.ReadHead(path, 4)) is UnicodeEncoding or UTF32Encoding;

    private static string CopyAsUtf8(string path, LayerSource source, TemporaryFolder scratch)
    {
        string copy = Path.Join(scratch.NewFolder(), Path.GetFileName(path));
        string text = TextFile.Read(path, source.Name, InputLimits.MaxTableBytes, new DiagnosticLog(), source.Encoding);
        File.WriteAllText(copy, text);
        return copy;
    }

    private static bool HasFeatureOnEachLine(string path)
    {
        ReadOnlySpan<byte> head = TextFile.ReadHead(path, MaxLineBytes);
        head = head[Math.Max(0, head.IndexOf((byte)'{'))..];
        int end = head.IndexOf((byte)'\n');
        if (end < 0 || !head[end..].TrimStart(" \t\r\n"u8).StartsWith("{"u8))
            return false;
        try
        {
            var reader = new Utf8JsonReader(head[..end]);
            return reader.Read() && reader.TrySkip();
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>GDAL passes over a line that is not one feature.</summary>
    private static void CheckLineCount(string path, Layer layer, DiagnosticLog notes)
    {
        int lines = 0;
        foreach (string line in File.ReadLines(path))
        {
            Cancellation.ThrowIfRequested();
            lines += string.IsNullOrWhiteSpace(line) ? 0 : 1;
        }
        if (lines > layer.Features.Count)
            notes.Warn(
                $"{layer.Source.Name}: left out {TextFormat.Count(lines - layer.Features.Count, "line")}. "
                    + "Each line must be one GeoJSON feature, and not a collection."
            );
    }
}
