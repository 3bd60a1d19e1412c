using System.Xml.Linq;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Formats;

/// <summary>
/// Reads the buildings of CityGML 1, 2 and 3. GDAL's GML driver gives a feature one geometry, so it loses a building's
/// other parts, and a solid whose faces are links.
/// </summary>
internal static class CityGml
{
    private static readonly string[] PartHolders = ["consistsOfBuildingPart", "buildingPart"];

    /// <summary>What is inside a building or fixed to it, such as an aerial, and so not its body.</summary>
    private static readonly string[] Fittings =
    [
        "Room",
        "BuildingRoom",
        "BuildingInstallation",
        "IntBuildingInstallation",
        "BuildingFurniture",
        "BuildingUnit",
        "Storey",
        "ImplicitGeometry",
    ];

    public static Layer Read(string path, LayerSource source, DiagnosticLog notes)
    {
        var model = new CityModel(source, notes);
        string? crs = null;
        var inMetres = new HashSet<string>();
        var members = XmlFile.Elements(path, source, name =>
            name is "cityObjectMember" or "featureMember" or "Envelope"
        );
        foreach (var (i, member) in members.Index())
        {
            crs ??= member.DescendantsAndSelf().Attributes("srsName").FirstOrDefault()?.Value;
            if (member.Name == "Envelope")
                continue;
            // A group may hold its buildings.
            var buildings = member.Descendants("Building").ToList();
            if (buildings.Count == 0)
                model.Skip(member.Elements().FirstOrDefault()?.Name.LocalName ?? "link");
            foreach (var building in buildings)
                model.Add(ReadBuilding(building, $"{i}", IndexById(building)));
            var values = buildings.SelectMany(WithParts).SelectMany(Attributes);
            inMetres.UnionWith(
                values.Where(each => XmlFile.MetresIn(each.Value.Attr("uom")) == 1).Select(each => each.Name)
            );
        }
        return model.ToLayer(crs ?? "", inMetres);
    }

    private static ILookup<string, XElement> IndexById(XElement building) =>
        building.Descendants().Where(each => each.Attribute("id") is not null).ToLookup(each => "#" + each.Attr("id"));

    private static CityBuilding ReadBuilding(XElement building, string fallbackId, ILookup<string, XElement> byId)
    {
        string id = building.Attribute("id")?.Value ?? fallbackId;
        var own = OwnElements(building).ToList();
        var faces = own.Where(holder => LevelOf(holder) is not null)
            .SelectMany(holder => FacesIn(holder, byId, []).Select(face => (Level: LevelOf(holder) ?? 0, Face: face)))
            .Distinct()
            .Select(each => (each.Level, Polygon: ReadPolygon(each.Face)))
            .Where(each => each.Polygon is not null)
            .ToLookup(each => each.Level, each => each.Polygon!);
        return new CityBuilding(
            id,
            [.. ReadFields(building, own)],
            faces,
            [.. PartsOf(building).Select((part, i) => ReadBuilding(part, $"{id}-{i + 1}", byId))]
        );
    }

    private static IEnumerable<XElement> PartsOf(XElement building) =>
        building.Elements().Where(child => PartHolders.Contains(child.Name.LocalName)).Elements();

    private static IEnumerable<XElement> WithParts(XElement building) =>
        PartsOf(building).SelectMany(WithParts).Prepend(building);

    private static IEnumerable<XElement> OwnElements(XElement parent) =>
        parent
            .Elements()
            .Where(child => !PartHolders.Contains(child.Name.LocalName) && !Fittings.Contains(child.Name.LocalName))
            .SelectMany(child => LevelOf(child) is null ? OwnElements(child).Prepend(child) : [child]);

    /// <summary>2 for lod2Solid or lod2MultiSurface.</summary>
    private static double? LevelOf(XElement element) =>
        element.Name.LocalName is ['l', 'o', 'd', >= '0' and <= '4' and var digit, ..] ? digit - '0' : null;

    /// <summary>Links are followed only within the building, and each only once.</summary>
    private static List<XElement> FacesIn(XElement holder, ILookup<string, XElement> byId, HashSet<string> followed)
    {
        var faces = new List<XElement>();
        var waiting = new Queue<XElement>(holder.Elements("ImplicitGeometry").Any() ? [] : [holder]);
        while (waiting.TryDequeue(out var next))
        {
            foreach (var element in next.DescendantsAndSelf())
            {
                if (element.Name.LocalName is "Polygon" or "PolygonPatch" or "Triangle" or "Rectangle")
                    faces.Add(element);
                else if (
                    followed.Add(element.Attr("href")) && byId[element.Attr("href")].FirstOrDefault() is { } target
                )
                    waiting.Enqueue(target);
            }
        }
        return faces;
    }

    private static Polygon? ReadPolygon(XElement face)
    {
        Coordinate[][] rings = [.. face.Elements().Where(IsBoundary).Select(ReadRing)];
        return rings.All(ring => ring.All(point => point.IsValid)) ? Rings.ToPolygon(rings) : null;
    }

    private static bool IsBoundary(XElement element) =>
        element.Name.LocalName is "exterior" or "interior" or "outerBoundaryIs" or "innerBoundaryIs";

    private static Coordinate[] ReadRing(XElement ring) =>
        [
            .. ring.Descendants()
                .Where(list => list.Name.LocalName is "posList" or "pos" or "coordinates")
                .SelectMany(Points),
        ];

    private static IEnumerable<Coordinate> Points(XElement list)
    {
        bool isFlat = list.AncestorsAndSelf().Attributes("srsDimension").FirstOrDefault()?.Value == "2";
        return list
            .Value.Split([' ', ',', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(XmlFile.Number)
            .Chunk(isFlat ? 2 : 3)
            .Select(xyz => new CoordinateZ(
                xyz[0],
                xyz.Length > 1 ? xyz[1] : double.NaN,
                xyz.Length > 2 ? xyz[2] : double.NaN
            ));
    }

    private static IEnumerable<(string Name, XElement Value)> Attributes(XElement building)
    {
        foreach (var child in building.Elements())
        {
            var generic = child.Name == "genericAttribute" ? child.Elements().FirstOrDefault() ?? child : child;
            string name = generic.Attribute("name")?.Value ?? generic.Child("name");
            if (name.Length > 0 && generic.Element("value") is { } value)
                yield return (name, value);
            else if (child.Name == "height" && child.Descendants("value").FirstOrDefault() is { } height)
                yield return ("measuredHeight", height);
            else if (!child.HasElements && child.Value.Length > 0)
                yield return (child.Name.LocalName, child);
        }
    }

    private static IEnumerable<KeyValuePair<string, string>> ReadFields(XElement building, List<XElement> own)
    {
        foreach (var (name, value) in Attributes(building))
            yield return new(name, WithUnit(value));
        var addresses = own.Where(element => element.Name == "Address")
            .Select(address =>
                CityModel.Address(part => address.Descendants(part).FirstOrDefault()?.Value.Trim() ?? "")
            );
        if (FieldValue.Join(addresses) is { Length: > 0 } text)
            yield return new("address", text);
    }

    /// <summary>A unit is a symbol or a URN. Metres are left bare, so that a filter sees a number.</summary>
    private static string WithUnit(XElement value) =>
        value.Attr("uom").Split(':', '#', '/')[^1] is "ft" or "foot" or "feet" or "9002" or "9003"
            ? $"{value.Value.Trim()} ft"
            : value.Value;
}
