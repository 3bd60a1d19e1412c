using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Projects.Sites;

/// <summary>Reads <c>buildings</c>, and takes down those that are demolished.</summary>
internal sealed class BuildingReader
{
    private readonly ReadContext context;
    private readonly Identifiers ids = new();

    public BuildingReader(Node? node, ReadContext context)
    {
        this.context = context;
        Standing = context.Each(node, Keys, Read);
        ids.Report("building", context.Notes);
        foreach (var demolished in (node?.Items ?? []).Select(item => item["demolished"]).OfType<Node>())
            Standing = context.Mistakes.Try(() => Demolish(Standing, demolished, context), Standing);
    }

    public static IReadOnlyList<string> Keys { get; } =
    ["height", "top", "levels", "storey_height", "id", "address", "absorption", "demolished", .. OccupancyReader.Keys];

    public IReadOnlyList<Building> Standing { get; }

    /// <summary>The buildings left when those go that a layer's polygons cover by more than half, or that hold one of its points.</summary>
    public static IReadOnlyList<Building> Demolish(
        IReadOnlyList<Building> buildings,
        Node layer,
        ReadContext context,
        string more = ""
    )
    {
        var parts = LayerSource
            .Of(layer)
            .SelectMany(source => context.Placed(context.Files.Open(source), GeometryKind.Any))
            .SelectMany(placed => Planar.Parts(placed.Geometry))
            .ToList();
        var areas = Planar.Union(
            parts
                .Where(part => part is not Point)
                .Select(part =>
                    part switch
                    {
                        LineString { IsClosed: true, NumPoints: >= 4 } ring => Planar
                            .Factory.CreatePolygon(ring.Coordinates)
                            .Buffer(0),
                        Polygon => part,
                        _ => throw layer.Mistake(
                            "this has an open line, which covers nothing. Give polygons over the buildings, or a point inside each."
                        ),
                    }
                )
        );
        var points = Planar.Collect(parts.OfType<Point>());
        var covers = new Footprints(buildings)
            .Near(Planar.Bounds(parts))
            .Select(building =>
                (
                    building,
                    Share: building.Footprint.Intersects(points) ? 1
                    : areas.IsEmpty ? 0
                    : Planar.Intersection(building.Footprint, areas).Area / building.Footprint.Area
                )
            )
            .ToList();
        var gone = covers.Where(cover => cover.Share > 0.5).Select(cover => cover.building).ToList();
        if (gone.Count == 0)
            context.Notes.Warn(layer.Describe("this covers no building by more than half, so none is removed."));
        else
            context.Notes.Notice(
                layer.Describe(
                    $"removed {TextFormat.Count(gone.Count, "building")} ({TextFormat.List(gone.Select(building => building.Id), 8)}).{more}"
                )
            );
        if (
            covers.Where(cover => cover.Share is > 0.1 and <= 0.5).Select(cover => cover.building.Id).ToList()
            is [_, ..] partly
        )
            context.Notes.Warn(
                layer.Describe(
                    $"{TextFormat.Count(partly.Count, "building is", "buildings are")} covered by half or less, and left standing ({TextFormat.List(partly, 8)})."
                )
            );
        return gone.Count == 0
            ? buildings
            : [.. buildings.Except(gone, ReferenceEqualityComparer.Instance).Cast<Building>()];
    }

    private List<Building> Read(Layer layer)
    {
        var mistakes = context.Mistakes;
        var heights = mistakes.Try(() => new HeightReader(layer, context), null);
        var id = mistakes.Try(() => AttributeReader.Of(layer, "id", "id"), null);
        var address = mistakes.Try(() => AttributeReader.Of(layer, "address", "address"), null);
        var absorption = mistakes.Try(() => AttributeReader.Of(layer, "absorption"), null);
        var occupancy = new OccupancyReader(layer, context);
        List<Building> buildings =
        [
            .. context
                .Placed(layer, GeometryKind.Areas)
                .Select(placed =>
                {
                    string name = ids.Next(id?.Text(placed.Feature));
                    var (height, top, storeys) = heights?.Of(placed, name) ?? default;
                    return new Building(name, placed.Geometry, height)
                    {
                        Top = top,
                        Storeys = storeys,
                        StoreyHeight = heights?.StoreyHeight,
                        Address = address?.Text(placed.Feature) ?? "",
                        Absorption = SceneReader.AbsorptionOf(absorption, placed.Feature),
                        Occupancy = occupancy.Of(placed.Feature),
                    };
                }),
        ];
        heights?.Report();
        // A city's own "use" or "category" may mean something else, so it is not taken unasked.
        if (
            !layer.IsTable
            && OccupancyReader.Keys.Where(key => layer.Source.Node[key] is null && layer.Find(key) >= 0).ToList()
                is [var first, ..] unread
        )
            context.Notes.Notice(
                $"{layer.Source.Name} has fields that are not read unless the project names them: {TextFormat.List(unread)}. To use one, write {first}: {{field: {first}}}."
            );
        return buildings;
    }
}
