using System.Text.RegularExpressions;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Formats;

/// <summary>Gives a file that holds its own geometry to the reader of its format, which its contents decide.</summary>
internal static partial class GisFile
{
    /// <summary>Byte 18 of a SQLite file is 2 if it has a write-ahead log.</summary>
    private const int JournalModeOffset = 18;

    private const int WriteAheadMode = 2;

    /// <summary>A PBF file names its first block within this many bytes.</summary>
    private const int SignatureBytes = 32;

    /// <summary>Whether an .xml file holds features, and not metadata or a style.</summary>
    public static bool IsXmlLayer(string path) =>
        File.Exists(path) && XmlFile.RootName(path) is "CityModel" or "FeatureCollection" or "osm" or "kml";

    public static Layer Read(string path, LayerSource source, TemporaryFolder scratch, DiagnosticLog notes)
    {
        if (UnreadFormats.Describe(path) is { } unread)
            throw source.Node.Mistake($"{source.Name} is {unread}");
        if (File.Exists(path) && ReadText(path, source, scratch, notes) is { } layer)
            return Completeness.Check(path, layer, notes);
        RefuseEncoding(source);
        byte[] head = File.Exists(path) ? TextFile.ReadHead(path, SignatureBytes) : [];
        if (head.AsSpan().IndexOf("OSMHeader"u8) >= 0)
            return OsmFile.Read(OsmPbf.Read(path, source, scratch), source, notes);
        // SQLite would write its log and its lock beside the user's file.
        if (head.AsSpan().StartsWith("SQLite"u8) && head.ElementAtOrDefault(JournalModeOffset) == WriteAheadMode)
            path = CopyWithLog(path, scratch.NewFolder());
        return VectorReader.Read(path, source, notes);
    }

    /// <summary>Null if the file is neither JSON nor XML.</summary>
    private static Layer? ReadText(string path, LayerSource source, TemporaryFolder scratch, DiagnosticLog notes)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        string? root = XmlFile.RootName(path);
        if (JsonFile.IsJson(path) || (extension.Contains("json", StringComparison.Ordinal) && !IsXmlLayer(path)))
            return JsonFile.Read(path, source, scratch, notes);
        if (root is "kml" || extension == ".kml")
            return KmlFile.Read(path, source, notes);
        if (root is "osm" || (root is null && extension == ".osm"))
            return OsmFile.Read(OsmXml.Read(path, source), source, notes);
        if (root is "CityModel")
            return CityGml.Read(path, source, notes);
        return root is null ? null : ReadGml(path, source, scratch, notes);
    }

    /// <summary>GDAL reads a lone copy, so it neither writes a .gfs file beside the user's nor obeys one.</summary>
    private static Layer ReadGml(string path, LayerSource source, TemporaryFolder scratch, DiagnosticLog notes)
    {
        RefuseEncoding(source);
        string ends = Completeness.ReadEnds(path);
        if (!ends.Contains("opengis.net/gml", StringComparison.Ordinal))
            throw source.Node.Mistake(
                $"{source.Name} is XML, but not GML, KML or OpenStreetMap. Export its features as a GeoPackage."
            );
        if (ends.Contains("<!ENTITY", StringComparison.Ordinal))
            throw source.Node.Mistake(
                $"{source.Name} defines XML entities, which are not read. Export it as a GeoPackage."
            );
        string copy = Path.Join(scratch.NewFolder(), "layer.gml");
        File.Copy(path, copy);
        var layer = VectorReader.ReadGml(copy, source, notes, isIn3D: HasOnlyEnvelopeIn3D(ends));
        return layer with { FieldUnits = StatedUnits(layer) };
    }

    /// <summary>GDAL would then read the points' three numbers in pairs.</summary>
    private static bool HasOnlyEnvelopeIn3D(string text) =>
        Dimension().Matches(text) is [_, ..] stated
        && stated.All(each => each.Groups["element"].Value == "Envelope" && each.Groups["count"].Value == "3");

    /// <summary>GDAL gives the unit of height, from its uom attribute, as the field height_uom.</summary>
    private static Dictionary<string, double> StatedUnits(Layer layer)
    {
        var units = new Dictionary<string, double>();
        foreach (string field in layer.Fields)
        {
            int column = Array.IndexOf(layer.Fields, field + "_uom");
            if (column < 0)
                continue;
            string[] stated = [.. layer.Features.Select(each => each.Values[column]).Except([""])];
            if (stated is [var only] && XmlFile.MetresIn(only) is { } metres)
                units[field] = metres;
        }
        return units;
    }

    private static void RefuseEncoding(LayerSource source)
    {
        if (source.Node["encoding"] is { } encoding)
            throw encoding.Mistake($"{source.Name} names its own encoding. Remove this key.");
    }

    /// <summary>The log holds the edits that a GIS has saved but not yet merged.</summary>
    private static string CopyWithLog(string path, string folder)
    {
        string copy = Path.Join(folder, Path.GetFileName(path));
        File.Copy(path, copy);
        if (File.Exists(path + "-wal"))
            File.Copy(path + "-wal", copy + "-wal");
        return copy;
    }

    [GeneratedRegex("""<(?:\w+:)?(?<element>\w+)\s[^<>]*srsDimension\s*=\s*["'](?<count>[0-9])""")]
    private static partial Regex Dimension();
}
