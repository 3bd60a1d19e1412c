using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Formats;

/// <summary>A tagged node, way or relation. Its geometry is null if the file lacks some of its parts.</summary>
internal sealed record OsmElement(string Type, long Id, Dictionary<string, string> Tags, Func<Geometry?> ReadGeometry)
{
    /// <summary>Whether its geometry is a polygon.</summary>
    public bool IsArea { get; init; }
}

/// <summary>An OpenStreetMap file's buildings, or another of its layers, with the tags as fields.</summary>
internal static class OsmFile
{
    private static readonly (string Name, Func<OsmElement, bool> Holds)[] Layers =
    [
        ("buildings", IsBuilding),
        ("addresses", element => element.Type == "node" && element.Tags.ContainsKey("addr:housenumber")),
        ("points", element => element.Type == "node"),
        ("lines", element => element is { Type: "way", IsArea: false }),
        ("multipolygons", element => element.IsArea),
    ];

    /// <summary>A closed way with one of these keys is an area.</summary>
    public static IReadOnlyList<string> AreaTags { get; } =
    [
        "building",
        "building:part",
        "aeroway",
        "amenity",
        "craft",
        "historic",
        "landuse",
        "leisure",
        "military",
        "natural",
        "office",
        "place",
        "shop",
        "sport",
        "tourism",
    ];

    public static Layer Read(IEnumerable<OsmElement> elements, LayerSource source, DiagnosticLog notes)
    {
        int chosen = source.LayerOrSheet is null ? 0 : source.ChooseLayer([.. Layers.Select(each => each.Name)]);
        var list = new FeatureList(source);
        list.Declare("id", "osm_id");
        var incomplete = new List<string>();
        int addresses = 0;
        foreach (var element in elements)
        {
            if (Layers[1].Holds(element))
                addresses++;
            if (!Layers[chosen].Holds(element))
                continue;
            string id = $"{element.Type}/{element.Id}";
            var geometry = element.ReadGeometry();
            if (geometry is null)
                incomplete.Add(id);
            list.Add(new Feature(id, geometry, []), [new("id", id), new("osm_id", $"{element.Id}"), .. element.Tags]);
        }

        string otherLayers = TextFormat.List(Layers.Where((_, i) => i != chosen).Select(each => each.Name));
        if (list.Count == 0)
            throw source.Node.Mistake(
                $"{source.Name} has no {Layers[chosen].Name}. Export it again, or choose a \"layer\": {otherLayers}."
            );
        ReportIncomplete(incomplete, list.Count, source, notes);
        if (source.LayerOrSheet is null)
            notes.Notice($"{source.Name}: its buildings are read. Its other layers are: {otherLayers}.");
        if (source.LayerOrSheet is null && addresses > 0)
            notes.Notice(
                $"{source.Name} also has {TextFormat.Count(addresses, "address point")}. "
                    + $"To use those, write addresses: {{file: {source.Name}, layer: addresses, "
                    + "address: {template: \"{addr:housenumber} {addr:street}\"}}."
            );
        return list.ToLayer(Crs.Wgs84, notes) with
        {
            FieldUnits = new Dictionary<string, double>
            {
                ["height"] = 1,
                ["min_height"] = 1,
                ["ele"] = 1,
            },
        };
    }

    private static bool IsBuilding(OsmElement element) =>
        (element.IsArea || element.Type != "relation")
        && (
            element.Tags.GetValueOrDefault("building", "no") != "no"
            || element.Tags.GetValueOrDefault("building:part", "no") != "no"
        );

    private static void ReportIncomplete(List<string> ids, int total, LayerSource source, DiagnosticLog notes)
    {
        const int MaxListed = 5;
        if (ids.Count == 0)
            return;
        string text =
            $"{source.Name} lacks nodes or ways of {TextFormat.Count(ids.Count, "feature")} "
            + $"({TextFormat.List(ids, MaxListed)}). Export it with complete ways, or with \"out geom\" in Overpass.";
        if (ids.Count == total)
            throw source.Node.Mistake(text);
        notes.Warn(text);
    }
}
