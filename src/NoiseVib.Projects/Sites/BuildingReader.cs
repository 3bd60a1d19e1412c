using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Sites;

/// <summary>Reads <c>buildings</c>, and takes down those that are demolished.</summary>
internal sealed class BuildingReader
{
    /// <summary>A building is demolished if more than this share of its footprint is covered.</summary>
    private const double DemolishedShare = 0.5;

    /// <summary>A building that is left standing gets a warning if more than this share is covered.</summary>
    private const double WarningShare = 0.1;

    public BuildingReader(Node? node, ReadContext context)
    {
        var ids = new Identifiers();
        var pieces = context.ReadLayers(node, Keys, layer => new PieceReader(layer, context).Read(ids));
        Standing = context.Mistakes.Try(() => PartJoiner.Join(pieces, ids, context.Notes), []);
        // Only now is it known which buildings need the default height.
        foreach (var heights in pieces.Select(piece => piece.Heights).OfType<HeightReader>().Distinct())
            context.Mistakes.Try(heights.Report);
        ids.Report("building", context.Notes);
        foreach (var demolished in (node?.Items ?? []).Select(item => item["demolished"]).OfType<Node>())
            Standing = context.Mistakes.Try(() => Demolish(Standing, demolished, context), Standing);
    }

    public static IReadOnlyList<string> Keys { get; } =
    [
        "height",
        "top",
        "levels",
        "storey_height",
        "id",
        "address",
        "absorption",
        "demolished",
        "shields",
        "tags",
        .. OccupancyReader.Keys,
    ];

    public IReadOnlyList<Building> Standing { get; }

    /// <summary>
    /// The buildings left when those go that a layer's polygons cover by more than half, or that hold one of its
    /// points.
    /// </summary>
    public static IReadOnlyList<Building> Demolish(
        IReadOnlyList<Building> buildings,
        Node layer,
        ReadContext context,
        string noticeSuffix = ""
    )
    {
        var parts = context.ReadGeometries(layer, GeometryKind.Any).SelectMany(Planar.Parts).ToList();
        var areas = Planar.Union(parts.Where(part => part is not Point).Select(part => AsArea(part, layer)));
        var points = Planar.Collect(parts.OfType<Point>());
        List<Building> removed = [];
        List<Building> partlyCovered = [];
        foreach (var building in new Footprints(buildings).Near(Planar.Bounds(parts)))
        {
            Cancellation.ThrowIfRequested();
            double share = CoveredShare(building.Footprint, areas, points);
            if (share > DemolishedShare)
                removed.Add(building);
            else if (share > WarningShare)
                partlyCovered.Add(building);
        }

        if (removed.Count == 0)
        {
            context.Notes.Warn(layer.Describe("this covers no building by more than half, so none is removed."));
        }
        else
        {
            string count = TextFormat.Count(removed.Count, "building");
            context.Notes.Notice(layer.Describe($"removed {count} ({ListIds(removed)}).{noticeSuffix}"));
        }
        if (partlyCovered.Count > 0)
        {
            string buildingsAre = TextFormat.Count(partlyCovered.Count, "building is", "buildings are");
            context.Notes.Warn(
                layer.Describe($"{buildingsAre} covered by half or less, and left standing ({ListIds(partlyCovered)}).")
            );
        }
        return removed.Count == 0
            ? buildings
            : [.. buildings.Except<Building>(removed, ReferenceEqualityComparer.Instance)];
    }

    private static string ListIds(List<Building> buildings) =>
        TextFormat.List(buildings.Select(building => building.Id), 8);

    private static Geometry AsArea(Geometry part, Node layer) =>
        part switch
        {
            LineString { IsClosed: true, NumPoints: >= 4 } => LocationReader.FillIfRing(part),
            Polygon => part,
            _ => throw layer.Mistake(
                "this has an open line, which covers nothing. Give polygons over the buildings, or a point inside each."
            ),
        };

    private static double CoveredShare(Geometry footprint, Geometry areas, Geometry points)
    {
        if (footprint.Intersects(points))
            return 1;
        return areas.IsEmpty ? 0 : Planar.Intersection(footprint, areas).Area / footprint.Area;
    }
}
