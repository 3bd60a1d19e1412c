using System.Text.Json.Nodes;

namespace NoiseVib.Tests.Input;

/// <summary>A machine at the origin, a receiver 70 m east of it, and some features between them.</summary>
internal static class Lane
{
    public static Sandbox With(string entries, params string[] features)
    {
        var box = new Sandbox(
            $$"""
            crs: local
            units: metric
            receivers: {wkt: POINT (70 0)}
            survey: {distance: 100 m}
            {{entries}}
            phases: [{hours: Mon-Fri 08:00-17:00, equipment: [{type: excavator, location: {wkt: POINT (0 0)} }]}]
            """
        );
        box.Write("b.geojson", Collection(features));
        return box;
    }

    public static string Collection(params string[] features) =>
        $$"""{"type": "FeatureCollection", "features": [{{string.Join(',', features)}}]}""";

    /// <summary>A rectangle with tags such as <c>building=yes|height=9</c>.</summary>
    public static string Block(string tags, int west = 30, int east = 42, int south = -25, int north = 25)
    {
        var properties = new JsonObject();
        foreach (
            string[] tag in tags.Split('|', StringSplitOptions.RemoveEmptyEntries).Select(tag => tag.Split('=', 2))
        )
            properties[tag[0]] = tag[1].StartsWith('{') ? JsonNode.Parse(tag[1]) : tag[1];
        string ring = $"[[{west},{south}],[{east},{south}],[{east},{north}],[{west},{north}],[{west},{south}]]";
        string geometry = $$"""{"type": "Polygon", "coordinates": [{{ring}}]}""";
        return $$"""{"type": "Feature", "properties": {{properties}}, "geometry": {{geometry}} }""";
    }

    /// <summary>The receiver's level behind plain blocks, each with its height in the field "h".</summary>
    public static double LevelBehind(params string[] blocks)
    {
        using var box = With(
            blocks.Length == 0 ? "" : "buildings: {file: b.geojson, height: {field: h, unit: m}}",
            blocks
        );
        return box.Levels()[0];
    }
}
