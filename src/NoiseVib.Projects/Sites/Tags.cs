using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Sites;

/// <summary>
/// OpenStreetMap's tags among a layer's fields, and the fields that Overture, Geofabrik and Tilezen make of them.
/// A name may have ":" or "_", and may be cut to a shapefile's ten letters.
/// </summary>
internal sealed class Tags
{
    private const int ShapefileNameLength = 10;

    /// <summary>Fields that only such data has.</summary>
    private static readonly string[] Hallmarks =
    [
        "osm_id",
        "osm_way_id",
        "other_tags",
        "building:part",
        "addr:housenumber",
        "is_underground",
        "has_parts",
        "root_id",
    ];

    private readonly Dictionary<string, int> columns = [];

    /// <summary>In CityGML and CityJSON, a part has its building's id in "parent".</summary>
    private readonly bool isCityModel;

    public Tags(Layer layer)
    {
        if (layer.Source.Node["tags"]?.As(Keywords.YesOrNo) == false)
            return;
        foreach (string key in Known)
        {
            if (FindColumn(layer, key) is >= 0 and var column)
                columns[key] = column;
        }
        bool Any(Func<Feature, bool> test) => layer.Features.Any(test);

        isCityModel = layer.FieldUnits?.ContainsKey("measuredHeight") == true;
        IsOverture = Has("is_underground") || Has("has_parts") || (Has("sources") && Has("version"));
        IsSurelyPublished =
            IsOverture
            || Hallmarks.Any(Has)
            || layer.Fields.Any(IsNamespaced)
            || (Has("building") && layer.Fields.Contains("@id"))
            || Any(feature => Word(feature, "kind") == "building_part");
        // Tags are in lower case, so "Yes" is an answer in somebody's own table.
        IsPublished = IsSurelyPublished || Any(feature => Text(feature, "building") == "yes");
        // A column named "building" may as well hold names or numbers.
        AreUsed =
            IsPublished
            || Any(feature => TaggedUses.IsKnown(Word(feature, "building")))
            || Any(feature => Word(feature, "location") == "underground");
    }

    /// <summary>The tags that show a feature to be something else, if it is not tagged as a building too.</summary>
    public static IReadOnlyList<string> OtherThings { get; } =
    ["landuse", "natural", "leisure", "amenity", "highway", "railway", "waterway", "boundary", "place", "barrier"];

    /// <summary>Every tag that has a meaning here.</summary>
    public static IReadOnlyList<string> Known { get; } =
    [
        .. Hallmarks,
        .. OtherThings,
        .. Split("building building:use shop office tourism building_id"),
        .. Split("height building:height est_height min_height min_floor building:min_level"),
        .. Split("building:levels building:levels:underground roof:levels location layer level tunnel parking"),
        .. Split("addr:full addr:street addr:place addr:housename addr:unit"),
        .. Split("kind kind_detail class subtype sources version fclass type parent"),
    ];

    /// <summary>Whether the layer is known to come from one of those publishers, whose heights are metres.</summary>
    public bool IsPublished { get; }

    /// <summary>Whether more shows that than a "yes" in a column named "building".</summary>
    public bool IsSurelyPublished { get; }

    /// <summary>Whether the layer's fields are read as tags.</summary>
    public bool AreUsed { get; }

    private bool IsOverture { get; }

    public bool Has(string key) => columns.ContainsKey(key);

    /// <summary>A tag's value; empty if the feature has none.</summary>
    public string Text(Feature feature, string key) =>
        columns.TryGetValue(key, out int column) && !Keywords.IsMissing(feature.Values[column])
            ? feature.Values[column].Trim()
            : "";

    public string Word(Feature feature, string key) => Text(feature, key).ToLowerInvariant();

    /// <summary>The value of <c>building</c>, or of what stands for it; empty if there is none.</summary>
    public string BuildingType(Feature feature)
    {
        if (Word(feature, "building") is { Length: > 0 } type)
            return type;
        if (IsOverture)
            return Word(feature, "class") is { Length: > 0 } detail ? detail : Word(feature, "subtype");
        if (Word(feature, "fclass") == "building")
            return Word(feature, "type");
        return Word(feature, "kind") == "building" ? Word(feature, "kind_detail") : "";
    }

    public bool IsPart(Feature feature) =>
        Word(feature, "building:part") is not ("" or "no")
        || Word(feature, "kind") == "building_part"
        || ParentId(feature).Length > 0;

    /// <summary>The id of the building that a part names as its own; empty if it names none.</summary>
    public string ParentId(Feature feature) =>
        isCityModel ? Text(feature, "parent")
        : IsOverture ? Text(feature, "building_id")
        : Word(feature, "kind") == "building_part" ? Text(feature, "root_id")
        : "";

    private static string[] Split(string keys) => keys.Split(' ');

    private static bool IsNamespaced(string field) => field.Split(':') is ["building" or "addr" or "roof", _, ..];

    private static int FindColumn(Layer layer, string key)
    {
        string whole = TextFormat.NormaliseName(key);
        int found = Array.FindIndex(layer.Fields, field => TextFormat.NormaliseName(field) == whole);
        // Cut short, the underground storeys could not be told from those above.
        if (found >= 0 || key.Length <= ShapefileNameLength || key == "building:levels:underground")
            return found;
        string cut = TextFormat.NormaliseName(key[..ShapefileNameLength]);
        return Array.FindIndex(layer.Fields, field =>
            field.Length == ShapefileNameLength && TextFormat.NormaliseName(field) == cut
        );
    }
}
