using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Projects.Sites;

/// <summary>Where machines work, with what lies inside standing buildings taken out.</summary>
internal sealed class LocationReader(Node? siteNode, Geometry? site, Scene scene, ReadContext context)
{
    /// <summary>A share of a location smaller than this is rounding in the overlay.</summary>
    private const double NegligibleShare = 1e-6;

    /// <summary>If less than this share of a location is outside buildings, the notice becomes a warning.</summary>
    private const double MinOpenShare = 0.75;

    private const string InsideBuildingFix = "Move it, or list the building under \"demolished\".";

    private readonly Footprints footprints = Footprints.OfSolids(scene.Buildings);
    private readonly Dictionary<Geometry, Geometry> openParts = [];

    /// <summary>The site's boundary. A closed line is the area inside it.</summary>
    public static Geometry? ReadSite(Node? node, ReadContext context) =>
        node is null ? null : ReadGeometry(node, context, FillIfRing);

    /// <summary>The area inside a closed line. Any other geometry is returned as it is.</summary>
    public static Geometry FillIfRing(Geometry part) =>
        part is LineString { IsClosed: true, NumPoints: >= 4 } ring
            ? Planar.Factory.CreatePolygon(ring.Coordinates).Buffer(0)
            : part;

    /// <summary>A machine's location, which is the site unless it has its own.</summary>
    public Geometry Read(Node item, string name)
    {
        var node = item["location"] is { Value: not "site" } own ? own : null;
        var whole = node is null ? RequireSite(item, name) : ReadGeometry(node, context, part => part);
        if (!openParts.TryGetValue(whole, out var open))
        {
            open = OpenPart(whole, node ?? item, node is null ? "the site" : $"the location of {name}", name);
            openParts[whole] = open;
        }
        return open;
    }

    private static Geometry ReadGeometry(Node node, ReadContext context, Func<Geometry, Geometry> convert)
    {
        var parts = context.ReadGeometries(node, GeometryKind.Work).SelectMany(Planar.Parts).Select(convert).ToList();
        if (parts.Count == 0)
            throw node.Mistake("the list is empty. Name a file, or give \"wkt\".");
        if (parts.Find(part => part.Dimension != parts[0].Dimension) is { } other)
            throw node.Mistake(
                $"this mixes a {parts[0].GeometryType} with a {other.GeometryType}. "
                    + "It must be all points, all lines or all polygons: pick some with \"where\"."
            );
        if (parts[0] is Point && parts.Count > InputLimits.MaxSourcePoints)
            throw node.Mistake(
                $"there are {parts.Count:N0} points, and a location may have {InputLimits.MaxSourcePoints:N0}. "
                    + "Draw a line or an area through them."
            );
        // Time is spread over an area once, however its polygons overlap.
        return parts is [Polygon, _, ..] ? Planar.Union(parts) : Planar.Collect(parts);
    }

    private static string Describe(Building building) =>
        building.Address.Length > 0 ? $"building {building.Id} ({building.Address})" : $"building {building.Id}";

    private Geometry RequireSite(Node item, string name)
    {
        if (site is not null)
            return site;
        if (siteNode is not null)
            throw ReadContext.AlreadyReported;
        throw item.Mistake($"{name} has no \"location\", and the project has no \"site\" to stand for it. Add either.");
    }

    private Geometry OpenPart(Geometry whole, Node node, string what, string name)
    {
        if (whole.Dimension == Dimension.Point)
        {
            RefusePointsInsideBuildings(whole, node, name);
            return whole;
        }

        var open = footprints.Outside(whole);
        double openShare = whole.Dimension == Dimension.Surface ? open.Area / whole.Area : open.Length / whole.Length;
        if (openShare > 1 - NegligibleShare)
            return whole;
        var overlapped = footprints
            .Near(whole.EnvelopeInternal)
            .Where(building => building.Footprint.Intersects(whole))
            .ToList();
        if (openShare < NegligibleShare)
            throw node.Mistake($"all of {what} is inside {Describe(overlapped[0])}. {InsideBuildingFix}");
        string ids = TextFormat.List(overlapped.Select(building => building.Id).Distinct(), 5);
        string text =
            $"{node.Location}: {100 * (1 - openShare):0.##}% of {what} lies inside standing buildings ({ids}), "
            + "and machines are kept out of that part.";
        if (openShare < MinOpenShare)
            context.Notes.Warn(text + " If they are to come down, list them under \"demolished\".");
        else
            context.Notes.Notice(text);
        return open;
    }

    private void RefusePointsInsideBuildings(Geometry points, Node node, string name)
    {
        foreach (var (i, point) in points.Coordinates.Index())
        {
            if (footprints.Containing(point).FirstOrDefault() is not { } building)
                continue;
            string subject = points.NumPoints > 1 ? $"point {i + 1} of {name}" : name;
            throw node.Mistake($"{subject} is inside {Describe(building)}. {InsideBuildingFix}");
        }
    }
}
