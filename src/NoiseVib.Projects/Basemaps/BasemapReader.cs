using NetTopologySuite.Geometries;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Rasters;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Basemaps;

/// <summary>Reads <c>basemap</c>: pictures, vector layers and tile addresses, from the bottom up.</summary>
internal static class BasemapReader
{
    /// <summary>The deepest level of OpenStreetMap's own tiles.</summary>
    private const int DefaultMaxZoom = 19;

    private static readonly string[] RasterExtensions = [".tif", ".tiff", ".mbtiles", ".png", ".jpg", ".jpeg"];
    private static readonly string[] AddressKeys = ["tiles", "url", "xyz"];
    private static readonly string[] LabelFieldNames = ["name", "fullname", "streetname", "street", "label"];

    public static IReadOnlyList<string> TileKeys { get; } = [.. AddressKeys, "attribution", "opacity", "max_zoom"];

    public static IReadOnlyList<string> RasterKeys { get; } = ["file", "crs", "attribution", "opacity"];

    /// <summary>What a vector layer may have besides a layer's own keys.</summary>
    public static IReadOnlyList<string> VectorKeys { get; } =
    ["label", "name", "colour", "color", "width", "attribution"];

    public static List<Basemap> Read(Node? node, ReadContext context) =>
        context.ReadItems(node, item => ReadItem(item, context));

    private static Basemap ReadItem(Node item, ReadContext context)
    {
        Basemap basemap;
        if (TileAddressOf(item) is { } address)
            basemap = ReadTiles(item, address, context);
        else if (new LayerSource(item).File is { } file && IsRaster(file))
            basemap = ReadRaster(new LayerSource(item), file, context);
        else
            basemap = ReadVector(item, context);
        return basemap with
        {
            Attribution = item["attribution"]?.Text ?? basemap.Attribution,
            Opacity = item["opacity"]?.As(Quantity.Fraction) ?? basemap.Opacity,
        };
    }

    private static Node? TileAddressOf(Node item)
    {
        if (item.IsText && item.Text.Contains("://", StringComparison.Ordinal))
            return item;
        return item.OneOf(AddressKeys) is { } key ? item[key] : null;
    }

    private static bool IsRaster(Node file) =>
        RasterExtensions.Contains(Path.GetExtension(file.Text), StringComparer.OrdinalIgnoreCase);

    private static TileBasemap ReadTiles(Node item, Node address, ReadContext context)
    {
        if (item.IsMapping)
            item.Allow(TileKeys);
        var tiles = new TileBasemap(
            address.Text.Trim(),
            item["max_zoom"]?.As(text => Quantity.Integer(text, 0, 24)) ?? DefaultMaxZoom
        );
        var uri = SampleAddress(tiles)
            ?? throw address.Mistake(
                $"\"{address.Text}\" is not an address of tiles. "
                    + "Write it in quotes, as in \"https://tiles.example.org/{z}/{x}/{y}.png\". "
                    + "Any other basemap must be a local file."
            );
        if (context.RequireGeoreference().ResultCrs is null)
            throw address.Mistake(
                "the project's CRS is local, so there is no telling which tiles lie under it. "
                    + "Give the project a real CRS, or remove this basemap."
            );
        if (item["attribution"] is null)
            context.Notes.Notice(
                item.Describe(
                    $"the tiles are credited to {uri.Host}. "
                        + "Most servers ask for their own wording: give it as {tiles: ..., attribution: ...}."
                )
            );
        return tiles with { Attribution = uri.Host };
    }

    /// <summary>One tile's web address; null unless the template varies with x, y and zoom, and nothing else.</summary>
    private static Uri? SampleAddress(TileBasemap tiles)
    {
        string sample = tiles.AddressOf(2, 0, 0);
        string[] samples = [sample, tiles.AddressOf(2, 1, 0), tiles.AddressOf(2, 0, 1), tiles.AddressOf(3, 0, 0)];
        if (samples.Distinct().Count() < samples.Length || sample.Contains('{', StringComparison.Ordinal))
            return null;
        return Uri.TryCreate(sample, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https" ? uri : null;
    }

    private static RasterBasemap ReadRaster(LayerSource source, Node file, ReadContext context)
    {
        if (source.Node.IsMapping)
            source.Node.Allow(RasterKeys);
        string path = context.Paths.Find(file);
        using var raster = new RasterReader(path, source);
        var crs =
            context.RequireGeoreference().ProjectCrs is null ? null
            : source.Node["crs"] is { } given ? CoordinateText.ParseCrs(given)
            : raster.Crs ?? throw LayerPlacer.NoCrsMistake(source);
        context.Notes.Files.Add(path);
        return new RasterBasemap(path, source, crs) { Attribution = Path.GetFileName(path) };
    }

    private static VectorBasemap ReadVector(Node item, ReadContext context)
    {
        List<(Geometry Shape, string Label)> features = [];
        foreach (var layer in LayerSource.ReadAll(item, VectorKeys).Select(context.Files.Open))
        {
            var label = AttributeReader.Find(layer, item.OneOf("label", "name") ?? "label", LabelFieldNames);
            foreach (var (feature, geometry) in context.PlaceFeatures(layer, GeometryKind.Any))
            {
                Cancellation.ThrowIfRequested();
                string text = label?.Text(feature) ?? "";
                features.Add((geometry, Keywords.IsNone(text) ? "" : text.Trim()));
            }
        }
        return new VectorBasemap(features)
        {
            Colour = item.OneOf("colour", "color") is { } key ? item[key]?.As(Colour.Parse) : null,
            Width = context.Length(item["width"], minMetres: 0, maxMetres: 200),
        };
    }
}
