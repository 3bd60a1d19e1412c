using System.Text.Json.Nodes;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Viewer;

/// <summary>
/// Geometry in the local frame as JSON: exact where the page measures from it, and short where it is only drawn.
/// </summary>
internal static class GeometryJson
{
    /// <summary>Rounds by less than the page's tolerance for being on a radius, a micrometre.</summary>
    private const int ExactDecimals = 7;

    private const int CentimetresPerMetre = 100;

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> toJson) => [.. items.Select(toJson)];

    public static JsonArray Numbers(IEnumerable<double> numbers) => List(numbers, number => number);

    public static JsonArray Box(Envelope box) => new(box.MinX, box.MinY, box.MaxX, box.MaxY);

    /// <summary>Each point as x and y, rounded to some decimals of a metre.</summary>
    public static JsonArray Points(IEnumerable<Coordinate> points, int decimals) =>
        List(points, point => new JsonArray(Math.Round(point.X, decimals), Math.Round(point.Y, decimals)));

    /// <summary>Each point, line and polygon, with its dimension and its paths in metres.</summary>
    public static JsonArray Exact(Geometry geometry) => List(Planar.Parts(geometry), ExactPart);

    /// <summary>The rings of all polygons, packed as by <see cref="PackedRings"/>.</summary>
    public static JsonArray Rings(Geometry geometry) =>
        PackedRings(Planar.Parts(geometry).OfType<Polygon>().SelectMany(OrientedRings));

    /// <summary>Closed paths, as steps east and north in whole centimetres.</summary>
    public static JsonArray PackedRings(IEnumerable<Coordinate[]> rings) => List(rings, PackRing);

    private static JsonObject ExactPart(Geometry part)
    {
        IEnumerable<Coordinate[]> paths = part is Point ? [part.Coordinates] : Planar.Lines(part);
        return new JsonObject
        {
            ["dimension"] = (int)part.Dimension,
            ["paths"] = List(paths, path => Points(path, ExactDecimals)),
        };
    }

    /// <summary>The shell anticlockwise and the holes clockwise, so that overlapping polygons still fill.</summary>
    private static IEnumerable<Coordinate[]> OrientedRings(Polygon polygon) =>
        Planar
            .Lines(polygon)
            .Select((ring, i) => Orientation.IsCCW(ring) == (i == 0) ? ring : [.. Enumerable.Reverse(ring)]);

    private static JsonArray PackRing(Coordinate[] ring)
    {
        Cancellation.ThrowIfRequested();
        var steps = new JsonArray();
        long lastEast = 0;
        long lastNorth = 0;
        foreach (var point in ring[..^1])
        {
            long east = (long)Math.Round(CentimetresPerMetre * point.X);
            long north = (long)Math.Round(CentimetresPerMetre * point.Y);
            steps.Add((JsonNode)(east - lastEast));
            steps.Add((JsonNode)(north - lastNorth));
            lastEast = east;
            lastNorth = north;
        }
        return steps;
    }
}
