using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Input;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Layers;

/// <summary>Opens a layer of any format, once however many machines name it.</summary>
internal sealed class LayerFiles(LocalPaths paths, Notes notes)
{
    private static readonly string[] ShapefileParts = [".shx", ".dbf", ".prj", ".cpg"];

    private readonly Dictionary<string, Layer> opened = [];

    /// <summary>What tells one entry's features from another's.</summary>
    public static string IdentityOf(LayerSource source) =>
        string.Join('\n', LayerSource.Keys.Select(key => (key == "file" ? source.File : source.Node[key])?.Text));

    public static Geometry ParseWkt(string text)
    {
        try
        {
            // Collections nest by recursion, so enough of them would overflow the stack.
            if (text.ToUpperInvariant().AsSpan().Count("COLLECTION") < 100)
                return new WKTReader(Planar.Services) { IsStrict = false, FixStructure = true }.Read(text);
        }
        catch (Exception fault) when (fault is ParseException or ArgumentException or FormatException or InvalidOperationException)
        {
            // The reader's own words name tokens, which help nobody.
        }
        throw new FormatException($"\"{(text.Length > 60 ? text[..60] + "..." : text)}\" is not valid WKT. Write x then y, with commas between points and all in quotes: \"LINESTRING (0 0, 50 20)\".");
    }

    public static Crs ParseCrs(Node node) => Crs.Parse(node.Text)
        ?? throw node.Mistake($"\"{node.Text}\" is not a known CRS. Write an EPSG code, such as EPSG:2263 or EPSG:4326; the layer's properties in a GIS show it.");

    public Layer Open(LayerSource source)
    {
        string identity = IdentityOf(source);
        if (!opened.TryGetValue(identity, out var layer))
        {
            layer = source.File is { } file ? Read(paths.Find(file), source)
                : new Layer(source, null, [], [new Feature("1", source.Wkt?.As(ParseWkt), [])]) { IsTyped = true };
            if (source.Node["crs"] is { } crs)
                layer = layer with { Crs = crs.Text == Georeference.LocalName ? null : ParseCrs(crs) };
            opened[identity] = layer;
        }
        return layer with { Source = source };
    }

    private Layer Read(string path, LayerSource source)
    {
        if (Directory.Exists(path))
            notes.Files.UnionWith(Directory.GetFiles(path));
        else
            notes.Files.UnionWith([path, .. path.EndsWith(".shp", StringComparison.OrdinalIgnoreCase) ? ShapefileParts.Select(part => LocalPaths.Sibling(path, part)).OfType<string>() : []]);
        return VectorReader.Read(path, source, notes);
    }
}
