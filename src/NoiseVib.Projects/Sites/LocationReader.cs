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
    private readonly Footprints footprints = new(scene.Buildings);
    private readonly Dictionary<Geometry, Geometry> open = [];

    /// <summary>The site's boundary. A closed line is the area inside it.</summary>
    public static Geometry? Site(Node? node, ReadContext context) =>
        node is null
            ? null
            : Read(node, context, part =>
                part is LineString { IsClosed: true, NumPoints: >= 4 } ring
                    ? Planar.Factory.CreatePolygon(ring.Coordinates).Buffer(0)
                    : part
            );

    /// <summary>A machine's location, which is the site unless it has its own.</summary>
    public Geometry Of(Node item, string name)
    {
        var node = item["location"] is { Value: not "site" } own ? own : null;
        var whole = node is not null
            ? Read(node, context, part => part)
            : site
                ?? throw (
                    siteNode is not null
                        ? ReadContext.AlreadyReported
                        : item.Mistake(
                            $"{name} has no \"location\", and the project has no \"site\" to stand for it. Add either."
                        )
                );
        if (!open.TryGetValue(whole, out var part))
            open[whole] = part = OpenPart(
                whole,
                node ?? item,
                node is null ? "the site" : $"the location of {name}",
                name
            );
        return part;
    }

    private static Geometry Read(Node node, ReadContext context, Func<Geometry, Geometry> convert)
    {
        var parts = LayerSource
            .Of(node)
            .SelectMany(source => context.Placed(context.Files.Open(source), GeometryKind.Any))
            .SelectMany(placed => Planar.Parts(placed.Geometry))
            .Select(convert)
            .ToList();
        if (parts.Count == 0)
            throw node.Mistake("the list is empty. Name a file, or give \"wkt\".");
        if (parts.Find(part => part.Dimension != parts[0].Dimension) is { } other)
            throw node.Mistake(
                $"this mixes a {parts[0].GeometryType} with a {other.GeometryType}. It must be all points, all lines or all polygons: pick some with \"where\"."
            );
        if (parts[0] is Point && parts.Count > InputLimits.MaxSourcePoints)
            throw node.Mistake(
                $"there are {parts.Count:N0} points, and a location may have {InputLimits.MaxSourcePoints:N0}. Draw a line or an area through them."
            );
        // Time is spread over an area once, however its polygons overlap.
        return parts is [Polygon, _, ..] ? Planar.Union(parts) : Planar.Collect(parts);
    }

    private Geometry OpenPart(Geometry whole, Node node, string what, string name)
    {
        const string Fix = "Move it, or list the building under \"demolished\".";
        static string Call(Building building) =>
            building.Address.Length > 0 ? $"building {building.Id} ({building.Address})" : $"building {building.Id}";
        if (whole.Dimension == Dimension.Point)
        {
            foreach (var (i, point) in whole.Coordinates.Index())
            {
                if (footprints.Around(point).FirstOrDefault() is { } building)
                    throw node.Mistake(
                        $"{(whole.NumPoints > 1 ? $"point {i + 1} of " : "")}{name} is inside {Call(building)}. {Fix}"
                    );
            }
            return whole;
        }

        var rest = footprints.Outside(whole);
        double kept = whole.Dimension == Dimension.Surface ? rest.Area / whole.Area : rest.Length / whole.Length;
        if (kept > 1 - 1e-6)
            return whole;
        var inside = footprints
            .Near(whole.EnvelopeInternal)
            .Where(building => building.Footprint.Intersects(whole))
            .ToList();
        if (kept < 1e-6)
            throw node.Mistake($"all of {what} is inside {Call(inside[0])}. {Fix}");
        string text =
            $"{node.Location}: {100 * (1 - kept):0.##}% of {what} lies inside standing buildings ({TextFormat.List(inside.Select(building => building.Id), 5)}), and machines are kept out of that part.";
        if (kept < 0.75)
            context.Notes.Warn(text + " If they are to come down, list them under \"demolished\".");
        else
            context.Notes.Notice(text);
        return rest;
    }
}
