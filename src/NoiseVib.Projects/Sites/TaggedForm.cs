using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Units;

namespace NoiseVib.Projects.Sites;

/// <summary>What a structure is like, as far as sound goes.</summary>
internal enum Form
{
    Walled,

    /// <summary>A roof with no walls.</summary>
    Canopy,

    Underground,

    /// <summary>It has walls to be heard at, but the project says that it does not shield.</summary>
    Porous,
}

/// <summary>What a feature's tags say of its form.</summary>
internal static class TaggedForm
{
    /// <summary>No height in metres, and no count of storeys, is as large as this.</summary>
    private const double MaxValue = 900;

    public static Form Of(Feature feature, Tags tags) =>
        IsUnderground(feature, tags) ? Form.Underground
        : IsCanopy(feature, tags) ? Form.Canopy
        : Form.Walled;

    public static bool IsCanopy(Feature feature, Tags tags) =>
        tags.BuildingType(feature) is "roof" or "carport" or "canopy"
        || (tags.BuildingType(feature) is "" && tags.Word(feature, "building:part") is "roof" or "canopy");

    /// <summary>Whether it is a park, a road or the like, as an export of everything in a district holds.</summary>
    public static bool IsSomethingElse(Feature feature, Tags tags)
    {
        if (tags.IsPart(feature))
            return false;
        if (tags.BuildingType(feature) is { Length: > 0 } type)
            return type is "no" or "demolished" or "razed" or "proposed";
        bool IsTagged(string key) => tags.Text(feature, key).Length > 0;
        bool isFromTheMap = IsTagged("osm_id") || IsTagged("osm_way_id");
        if (!tags.Has("building") || (HasHeight(feature, tags) && !IsTagged("barrier")))
            return false;
        return isFromTheMap || Tags.OtherThings.Any(IsTagged);
    }

    /// <summary>The height at which it starts; zero if it stands on the ground.</summary>
    public static Length Underside(Feature feature, Tags tags, Length storey)
    {
        double? floors = Number(feature, tags, "building:min_level") ?? Number(feature, tags, "min_floor");
        double metres = Metres(feature, tags, "min_height") ?? floors * storey.Metres ?? 0;
        return Length.FromMetres(Math.Max(0, metres));
    }

    public static double? Metres(Feature feature, Tags tags, string key) =>
        TryParse(tags.Text(feature, key), text => Quantity.Length(text, 1).Metres);

    public static double? Number(Feature feature, Tags tags, string key) =>
        TryParse(tags.Text(feature, key), text => Quantity.Number(text));

    private static double? TryParse(string text, Func<string, double> parse)
    {
        try
        {
            return text.Length > 0 && parse(text) is < MaxValue and var value ? value : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private static bool HasHeight(Feature feature, Tags tags) =>
        Metres(feature, tags, "height") > 0 || Number(feature, tags, "building:levels") > 0;

    private static bool IsUnderground(Feature feature, Tags tags)
    {
        if (tags.Word(feature, "location") == "underground")
            return true;
        if (tags.Word(feature, "is_underground") is "true" or "1" or "t" or "yes")
            return true;

        // The other signs are also found on houses that have a cellar, or that stand under a bridge.
        if (HasHeight(feature, tags) || TaggedUses.IsHome(feature, tags))
            return false;
        bool hasOnlyCellars =
            Number(feature, tags, "building:levels") == 0 && Number(feature, tags, "building:levels:underground") > 0;
        return hasOnlyCellars
            || tags.Word(feature, "tunnel") == "yes"
            || tags.Word(feature, "parking") == "underground"
            || Number(feature, tags, "layer") < 0
            || tags.Text(feature, "level").Split(';').All(level => TryParse(level, text => Quantity.Number(text)) < 0);
    }
}
