using System.Text.Json.Nodes;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NoiseVib.Spatial;

namespace NoiseVib.Publishing.Viewer;

/// <summary>Geometry of the frame as JSON: exact where distances are taken from it, and short where it is only drawn.</summary>
internal static class GeometryJson
{
    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> pack) => [.. items.Select(pack)];

    public static JsonArray Numbers(IEnumerable<double> numbers) => List(numbers, number => number);

    public static JsonArray Box(Envelope box) => new(box.MinX, box.MinY, box.MaxX, box.MaxY);

    /// <summary>Each point, line and polygon, with its dimension and its paths in metres.</summary>
    public static JsonArray Exact(Geometry geometry) =>
        List(Planar.Parts(geometry), part => new JsonObject
        {
            ["dimension"] = (int)part.Dimension,
            ["paths"] = List(part is Point ? [part.Coordinates] : Planar.Lines(part), path =>
                List(path, point => new JsonArray(Math.Round(point.X, 7), Math.Round(point.Y, 7)))
            ),
        });

    /// <summary>The rings of polygons, with shells and holes wound opposite ways so that overlapping ones still fill.</summary>
    public static JsonArray Rings(Geometry geometry) =>
        Paths(
            Planar
                .Parts(geometry)
                .OfType<Polygon>()
                .SelectMany(polygon =>
                    Planar
                        .Lines(polygon)
                        .Select((ring, i) => Orientation.IsCCW(ring) == (i == 0) ? ring : [.. Enumerable.Reverse(ring)])
                )
        );

    /// <summary>Closed paths, as steps of whole centimetres.</summary>
    public static JsonArray Paths(IEnumerable<Coordinate[]> rings) => List(rings, ring =>
        {
            var (steps, x, y) = (new JsonArray(), 0L, 0L);
            foreach (var point in ring[..^1])
            {
                var (east, north) = ((long)Math.Round(100 * point.X), (long)Math.Round(100 * point.Y));
                steps.Add((JsonNode)(east - x));
                steps.Add((JsonNode)(north - y));
                (x, y) = (east, north);
            }
            return steps;
        });
}
