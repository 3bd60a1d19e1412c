using NoiseVib.Gis.Export;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Rasters;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;

namespace NoiseVib.Projects.Basemaps;

/// <summary>Reads <c>basemap</c>: pictures, vector layers and tile addresses, from the bottom up.</summary>
internal static class BasemapReader
{
    private static readonly string[] Pictures = [".tif", ".tiff", ".mbtiles", ".png", ".jpg", ".jpeg"],
        AddressKeys = ["tiles", "url", "xyz"];

    public static IReadOnlyList<string> TileKeys { get; } = [.. AddressKeys, "attribution", "opacity", "max_zoom"];

    public static IReadOnlyList<string> RasterKeys { get; } = ["file", "crs", "attribution", "opacity"];

    /// <summary>What a vector layer may have besides a layer's own keys.</summary>
    public static IReadOnlyList<string> VectorKeys { get; } =
    ["label", "name", "colour", "color", "width", "attribution"];

    public static List<Basemap> Read(Node? node, ReadContext context) =>
        [
            .. (node?.Items ?? [])
                .Select(item => context.Mistakes.Try<Basemap?>(() => One(item, context), null))
                .OfType<Basemap>(),
        ];

    private static Basemap One(Node item, ReadContext context)
    {
        var address =
            item.IsText && item.Text.Contains("://", StringComparison.Ordinal) ? item
            : item.OneOf(AddressKeys) is { } key ? item[key]
            : null;
        Basemap basemap =
            address is not null ? Tiles(item, address, context)
            : new LayerSource(item).File is { } file
            && Pictures.Contains(Path.GetExtension(file.Text), StringComparer.OrdinalIgnoreCase)
                ? Raster(new LayerSource(item), file, context)
            : Vector(item, context);
        return basemap with
        {
            Attribution = item["attribution"]?.Text ?? basemap.Attribution,
            Opacity = item["opacity"]?.As(Quantity.Share) ?? basemap.Opacity,
        };
    }

    private static TileBasemap Tiles(Node item, Node address, ReadContext context)
    {
        if (item.IsMapping)
            item.Allow(TileKeys);
        var tiles = new TileBasemap(
            address.Text.Trim(),
            item["max_zoom"]?.As(text => Quantity.Whole(text, 0, 24)) ?? 19
        );
        string[] tried =
        [
            tiles.AddressOf(2, 0, 0),
            tiles.AddressOf(2, 1, 0),
            tiles.AddressOf(2, 0, 1),
            tiles.AddressOf(3, 0, 0),
        ];
        if (
            tried.Distinct().Count() < tried.Length
            || tried[0].Contains('{', StringComparison.Ordinal)
            || !Uri.TryCreate(tried[0], UriKind.Absolute, out var uri)
            || uri.Scheme is not ("http" or "https")
        )
            throw address.Mistake(
                $"\"{address.Text}\" is not an address of tiles. Write it in quotes, as in \"https://tiles.example.org/{{z}}/{{x}}/{{y}}.png\". Any other basemap must be a local file."
            );
        if ((context.Georeference ?? throw ReadContext.AlreadyReported).Result is null)
            throw address.Mistake(
                "the project's CRS is local, so there is no telling which tiles lie under it. Give the project a real CRS, or remove this basemap."
            );
        if (item["attribution"] is null)
            context.Notes.Notice(
                item.Describe(
                    $"the tiles are credited to {uri.Host}. Most servers ask for their own wording: give it as {{tiles: ..., attribution: ...}}."
                )
            );
        return tiles with { Attribution = uri.Host };
    }

    private static RasterBasemap Raster(LayerSource source, Node file, ReadContext context)
    {
        if (source.Node.IsMapping)
            source.Node.Allow(RasterKeys);
        string path = context.Paths.Find(file);
        using var raster = new RasterReader(path, source);
        var crs =
            (context.Georeference ?? throw ReadContext.AlreadyReported).Typed is null ? null
            : source.Node["crs"] is { } given ? LayerFiles.ParseCrs(given)
            : raster.Crs ?? throw LayerPlacer.NoCrs(source);
        context.Notes.Files.Add(path);
        return new RasterBasemap(path, source, crs) { Attribution = Path.GetFileName(path) };
    }

    private static VectorBasemap Vector(Node item, ReadContext context) =>
        new([
            .. LayerSource
                .Of(item, VectorKeys)
                .Select(context.Files.Open)
                .SelectMany(layer =>
                {
                    var label = AttributeReader.Of(
                        layer,
                        item.OneOf("label", "name") ?? "label",
                        "name",
                        "fullname",
                        "streetname",
                        "street",
                        "label"
                    );
                    return context
                        .Placed(layer, GeometryKind.Any)
                        .Select(placed =>
                            (
                                placed.Geometry,
                                label?.Text(placed.Feature) is { } text && !Keywords.IsNone(text) ? text.Trim() : ""
                            )
                        );
                }),
        ])
        {
            Colour = item.OneOf("colour", "color") is { } key ? item[key]?.As(Colour.Parse) : null,
            Width = context.Length(item["width"], 0, 200),
        };
}
