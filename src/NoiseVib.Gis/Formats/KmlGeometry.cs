using System.Text.RegularExpressions;
using System.Xml.Linq;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Formats;

/// <summary>The shape of a KML placemark, and what its altitudes mean.</summary>
internal static partial class KmlGeometry
{
    /// <summary>Null if it has no shape, as with a 3D model, or if any part cannot be read.</summary>
    public static Geometry? Read(XElement placemark, bool keepsClampedZ)
    {
        try
        {
            var parts = ShapesOf(placemark).Select(shape => ReadShape(shape, keepsClampedZ || !IsClamped(shape)));
            return Planar.Collect(parts.OfType<Geometry>()) is { IsEmpty: false } whole ? whole : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    public static bool IsAboveGround(XElement placemark) =>
        ShapesOf(placemark).Any(shape => ModeOf(shape).StartsWith("relative", StringComparison.Ordinal));

    /// <summary>Whether it has altitudes that KML says are to be ignored.</summary>
    public static bool HasClampedZ(XElement placemark) =>
        ShapesOf(placemark).Where(IsClamped).SelectMany(Tuples).Any(tuple => tuple is [_, _, > 0 or < 0, ..]);

    private static IEnumerable<XElement> ShapesOf(XElement parent) =>
        parent
            .Elements()
            .SelectMany(child =>
                child.Name.LocalName switch
                {
                    "Point" or "LineString" or "LinearRing" or "Polygon" or "Track" => [child],
                    // Only the first two are KML, but Google Earth takes them all.
                    "MultiGeometry" or "MultiTrack" or "MultiPolygon" or "MultiLineString" or "MultiPoint" => ShapesOf(
                        child
                    ),
                    _ => [],
                }
            );

    private static string ModeOf(XElement shape)
    {
        // A MultiTrack has one mode for all its tracks.
        var holders = shape.AncestorsAndSelf().TakeWhile(each => each.Name != "Placemark");
        var modes = holders.Elements("altitudeMode").Concat(shape.Descendants("altitudeMode"));
        return modes.FirstOrDefault()?.Value.Trim() ?? "";
    }

    private static bool IsClamped(XElement shape) =>
        ModeOf(shape) is not ("absolute" or "relativeToGround" or "relativeToSeaFloor");

    private static Geometry? ReadShape(XElement shape, bool keepsZ)
    {
        double offset = shape.Element("altitudeOffset") is { } given ? XmlFile.Number(given.Value) : 0;
        Coordinate ToPoint(double[] tuple)
        {
            if (tuple is not [var x, var y, ..] || double.IsNaN(x + y))
                throw new FormatException();
            return new CoordinateZ(x, y, keepsZ && tuple.Length > 2 ? tuple[2] + offset : double.NaN);
        }
        Coordinate[] Points(XElement holder) => [.. Tuples(holder).Select(ToPoint)];

        if (shape.Name == "Polygon")
        {
            var rings = shape.Elements("outerBoundaryIs").Concat(shape.Elements("innerBoundaryIs"));
            return Rings.ToPolygon(rings.Elements("LinearRing").Select(Points));
        }
        var points = Points(shape);
        return shape.Name == "Point" && points.Length > 0
            ? Planar.Factory.CreatePoint(points[0])
            : Rings.ToLine(points);
    }

    private static IEnumerable<double[]> Tuples(XElement shape)
    {
        var listed = shape
            .Descendants("coordinates")
            .SelectMany(list => Words(LooseComma().Replace(list.Value, ",")))
            .SelectMany(SplitTuples);
        var tracked = shape.Elements("coord").Select(point => Words(point.Value));
        return listed.Concat(tracked).Select(tuple => Array.ConvertAll(tuple, XmlFile.Number));
    }

    /// <summary>Some programs put a comma between points too, and then each has three numbers.</summary>
    private static IEnumerable<string[]> SplitTuples(string word)
    {
        string[] numbers = word.Split(',', StringSplitOptions.RemoveEmptyEntries);
        return numbers.Length <= 3 || numbers.Length % 3 == 0
            ? numbers.Chunk(3)
            :
            [
                [],
            ];
    }

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>KML allows no space beside a comma, but Google Earth does.</summary>
    [GeneratedRegex(@"\s*,\s*", RegexOptions.NonBacktracking)]
    private static partial Regex LooseComma();
}
