using NoiseVib.Gis.Layers;
using NoiseVib.Scenes;

namespace NoiseVib.Projects.Sites;

/// <summary>The use that a building's tags give it, in the words that the criteria know.</summary>
internal static class TaggedUses
{
    private const string Residential = "residential";

    private static readonly (string Use, string Values)[] Groups =
    [
        (Residential, "residential house detached semidetached_house semi terrace apartments bungalow cabin farm"),
        (Residential, "dormitory dwelling_house houseboat static_caravan stilt_house barracks"),
        ("hotel", "hotel hostel motel guest_house"),
        ("hospital", "hospital"),
        ("nursing-home", "nursing_home"),
        ("school", "school kindergarten college university education childcare"),
        ("church", "church chapel cathedral mosque synagogue temple religious place_of_worship"),
        ("library", "library"),
        ("institutional", "civic public government townhall courthouse museum clinic medical community_centre"),
        ("theatre", "theatre cinema"),
        ("restaurant", "restaurant cafe fast_food pub bar"),
        ("office", "office bank"),
        ("retail", "retail supermarket kiosk"),
        ("commercial", "commercial"),
        ("industrial", "industrial warehouse factory manufacture"),
        (Occupancy.Nobody, "garage garages carport shed roof canopy greenhouse silo storage_tank transformer_tower"),
    ];

    private static readonly Dictionary<string, string> Uses = Groups
        .SelectMany(group => group.Values.Split(' ').Select(value => (value, group.Use)))
        .ToDictionary();

    public static bool IsKnown(string buildingType) => Uses.ContainsKey(buildingType);

    /// <summary>Empty where the tags do not say.</summary>
    public static string Of(Feature feature, Tags tags)
    {
        string UseOf(string key) => Uses.GetValueOrDefault(tags.Word(feature, key), "");
        string IfTagged(string key, string use) => tags.Word(feature, key) is "" or "no" ? "" : use;

        if (UseOf("building:use") is { Length: > 0 } stated)
            return stated;
        // "building" tells what it was built as, and the other tags what is in it now. Flats over a shop stay homes.
        string builtAs = Uses.GetValueOrDefault(tags.BuildingType(feature), "");
        if (builtAs == Residential || TaggedForm.IsCanopy(feature, tags))
            return builtAs;
        string[] uses =
        [
            UseOf("amenity"),
            UseOf("tourism"),
            IfTagged("shop", "retail"),
            IfTagged("office", "office"),
            builtAs,
        ];
        return uses.FirstOrDefault(use => use.Length > 0, "");
    }

    public static bool IsHome(Feature feature, Tags tags) => Of(feature, tags) == Residential;
}
