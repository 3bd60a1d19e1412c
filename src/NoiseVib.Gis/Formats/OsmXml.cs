using System.Globalization;
using System.Xml.Linq;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Polygonize;
using NoiseVib.Gis.Layers;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Formats;

/// <summary>
/// Reads an .osm file. GDAL needs nodes to come first and in order, which they do not from Overpass or JOSM, and it
/// leaves out a missing node without a word, which changes a building's shape.
/// </summary>
internal sealed class OsmXml
{
    private readonly Dictionary<long, Xy> nodes = [];

    /// <summary>Each way's node ids. Overpass may give the points with the way, and no ids.</summary>
    private readonly Dictionary<long, (long Id, Xy? At)[]> ways = [];

    /// <summary>Overpass may list an element twice, once without its tags.</summary>
    private readonly OrderedDictionary<(string Type, long Id), OsmElement> tagged = [];

    public static IEnumerable<OsmElement> Read(string path, LayerSource source)
    {
        var file = new OsmXml();
        foreach (var element in XmlFile.Elements(path, source, name => name is "node" or "way" or "relation"))
        {
            // JOSM keeps what was deleted until it is uploaded.
            if (element.Attr("action") != "delete" && element.Attr("visible") != "false")
                file.Add(element);
        }
        return file.tagged.Values;
    }

    private static long IdIn(XElement element, string attribute) =>
        long.TryParse(element.Attr(attribute), CultureInfo.InvariantCulture, out long id) ? id : 0;

    private static Xy? PositionOf(XElement element)
    {
        var at = new Xy(XmlFile.Number(element.Attr("lon")), XmlFile.Number(element.Attr("lat")));
        return double.IsNaN(at.X + at.Y) ? null : at;
    }

    private static (long Id, Xy? At)[] NodesOf(XElement way) =>
        [.. way.Elements("nd").Select(node => (IdIn(node, "ref"), PositionOf(node)))];

    private void Add(XElement element)
    {
        string type = element.Name.LocalName;
        long id = IdIn(element, "id");
        var tags = new Dictionary<string, string>();
        foreach (var tag in element.Elements("tag"))
            tags[tag.Attr("k")] = tag.Attr("v");

        if (type == "node" && PositionOf(element) is { } at)
            nodes[id] = at;
        if (type == "way" && NodesOf(element) is [_, ..] points)
            ways[id] = points;
        if (tags.Count == 0)
            return;
        tagged[(type, id)] = type switch
        {
            "node" => new(type, id, tags, () => nodes.TryGetValue(id, out var xy) ? Planar.Point(xy.X, xy.Y) : null),
            "way" => Way(id, tags),
            _ => new(type, id, tags, () => Multipolygon(element))
            {
                IsArea = tags.GetValueOrDefault("type") == "multipolygon",
            },
        };
    }

    private OsmElement Way(long id, Dictionary<string, string> tags)
    {
        var members = ways.GetValueOrDefault(id, []);
        bool isClosed = members is [var first, _, .., var last] && first == last;
        string? area = tags.GetValueOrDefault("area");
        bool isArea = isClosed && area != "no" && (area == "yes" || OsmFile.AreaTags.Any(tags.ContainsKey));
        Geometry? Build()
        {
            if (Locate(members) is not { } points)
                return null;
            return isArea ? Rings.ToPolygon([points]) : Rings.ToLine(points);
        }
        return new OsmElement("way", id, tags, Build) { IsArea = isArea };
    }

    /// <summary>Null if any node is missing.</summary>
    private Coordinate[]? Locate((long Id, Xy? At)[] members)
    {
        Coordinate[] points =
        [
            .. members
                .Where(node => node.At is not null || nodes.ContainsKey(node.Id))
                .Select(node => (node.At ?? nodes[node.Id]).ToCoordinate()),
        ];
        return points.Length == members.Length ? points : null;
    }

    /// <summary>A ring may be made of several ways, in any order and direction.</summary>
    private Geometry? Multipolygon(XElement relation)
    {
        var outer = new List<Geometry>();
        var inner = new List<Geometry>();
        foreach (var member in relation.Elements("member").Where(member => member.Attr("type") == "way"))
        {
            var members = NodesOf(member) is [_, ..] own ? own : ways.GetValueOrDefault(IdIn(member, "ref"), []);
            if (Locate(members) is not { } points || Rings.ToLine(points) is not { } line)
                return null;
            (member.Attr("role") == "inner" ? inner : outer).Add(line);
        }
        // Largest first, so that an island in a courtyard is put back after the courtyard is cut.
        var rings = Areas(outer)
            .Select(area => (Area: area, IsHole: false))
            .Concat(Areas(inner).Select(area => (Area: area, IsHole: true)))
            .OrderByDescending(ring => ring.Area.Area);
        Geometry whole = Planar.Factory.CreatePolygon();
        foreach (var (area, isHole) in rings)
            whole = isHole ? Planar.Difference(whole, area) : Planar.Union([whole, area]);
        return whole.IsEmpty ? null : whole;
    }

    private static IEnumerable<Geometry> Areas(List<Geometry> lines)
    {
        var polygonizer = new Polygonizer();
        polygonizer.Add(Planar.Union(lines));
        return polygonizer.GetPolygons().OfType<Polygon>().Select(each => Planar.Factory.CreatePolygon(each.Shell));
    }
}
