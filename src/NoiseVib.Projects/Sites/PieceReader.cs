using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Projects.Sites;

/// <summary>Reads one layer of buildings and their parts. What the project says comes before any tag.</summary>
internal sealed class PieceReader
{
    private const int MaxListed = 5;

    private readonly ReadContext context;
    private readonly Layer layer;
    private readonly Tags tags;
    private readonly Solids solids;
    private readonly HeightReader? heights;
    private readonly AttributeReader? id;
    private readonly AddressReader? addresses;
    private readonly AttributeReader? absorption;
    private readonly AttributeReader? shields;
    private readonly OccupancyReader occupancy;

    public PieceReader(Layer asRead, ReadContext context)
    {
        this.context = context;
        var unpacked = PackedTags.Unpack(asRead, Tags.Known, context.Notes);
        tags = new Tags(unpacked);
        solids = new Solids(OnlyBuildings(unpacked));
        var layer = this.layer = solids.Layer;
        var mistakes = context.Mistakes;
        heights = mistakes.Try(() => new HeightReader(layer, tags, solids, context), null);
        id = mistakes.Try(() => AttributeReader.Find(layer, "id", "id"), null);
        addresses = mistakes.Try(() => new AddressReader(layer, tags, context.Notes), null);
        absorption = mistakes.Try(() => AttributeReader.Find(layer, "absorption"), null);
        shields = mistakes.Try(() => AttributeReader.Find(layer, "shields"), null);
        occupancy = new OccupancyReader(layer, context);
    }

    private string Name => layer.Source.File is null ? layer.Source.Node.Location : layer.Source.Name;

    public List<Piece> Read(Identifiers ids)
    {
        var features = context.PlaceFeatures(layer, GeometryKind.Areas);
        if (tags.IsPublished && id is { IsColumn: true } && layer.Source.Node["top"] is null)
            features = JoinCuts(features, id);
        var written = addresses?.Read(features) ?? new ReadAddress[features.Count];
        List<Piece> pieces = [];
        foreach (var (placed, address) in features.Zip(written))
        {
            Cancellation.ThrowIfRequested();
            pieces.Add(ReadPiece(placed, address, ids));
        }
        Report(pieces);
        return pieces;
    }

    private Layer OnlyBuildings(Layer all)
    {
        if (!tags.AreUsed)
            return all;
        var buildings = all.Features.Where(feature => !TaggedForm.IsSomethingElse(feature, tags)).ToList();
        int others = all.Features.Count - buildings.Count;
        // A filter that picks only such features has picked them on purpose.
        if (others == 0 || (buildings.Count == 0 && all.Source.Where is not null))
            return all;
        const string Fix = "To take every feature for a building, add \"tags: no\".";
        if (buildings.Count == 0)
            throw all.Source.Node.Mistake($"nothing in {all.Source.Name} is tagged as a building. {Fix}");
        string featuresAre = TextFormat.Count(others, "feature is", "features are");
        context.Notes.Notice($"{all.Source.Name}: {featuresAre} not tagged as a building, and so left out. {Fix}");
        return all with { Features = buildings };
    }

    /// <summary>Map tiles cut a building into pieces that touch, and that have one id and one height.</summary>
    private List<PlacedFeature> JoinCuts(List<PlacedFeature> features, AttributeReader ids)
    {
        string? KeyOf(Feature feature) =>
            ids.Text(feature) is { Length: > 0 } given && !tags.IsPart(feature)
                ? $"{given}\n{tags.Text(feature, "height")}\n{tags.Text(feature, "building:levels")}"
                : null;
        string?[] keys = [.. features.Select(placed => KeyOf(placed.Feature))];
        if (keys.OfType<string>().CountBy(key => key).All(count => count.Value == 1))
            return features;

        const double Gap = FootprintOverlay.Tolerance;
        Geometry[] shapes = [.. features.Select(placed => placed.Geometry)];
        bool AreOne(int a, int b) =>
            keys[a] is not null && keys[a] == keys[b] && shapes[a].IsWithinDistance(shapes[b], Gap);
        PlacedFeature Joined(List<int> group) =>
            group is [var only]
                ? features[only]
                : features[group[0]] with
                {
                    Geometry = Planar.Union(group.Select(i => shapes[i])),
                };

        var groups = Planar.Groups(shapes, Gap, AreOne, out _);
        if (groups.Count(group => group.Count > 1) is > 0 and var cut)
        {
            string buildingsAre = TextFormat.Count(cut, "building is", "buildings are");
            context.Notes.Notice($"{Name}: {buildingsAre} joined from pieces that touch and have the same id.");
        }
        return groups.ConvertAll(Joined);
    }

    private Piece ReadPiece(PlacedFeature placed, ReadAddress address, Identifiers ids)
    {
        var feature = placed.Feature;
        bool isPart = tags.IsPart(feature);
        bool isOutline = !isPart || tags.Word(feature, "building") is not ("" or "no");
        string givenId = id?.Text(feature) ?? "";
        // A part has no row, so it takes no number, and its id may be repeated.
        string uniqueId = isOutline ? ids.Next(givenId) : givenId;
        var own = heights?.Read(placed, uniqueId.Length > 0 ? uniqueId : $"feature {feature.Number}");
        var (height, top, storeys) = own ?? default;
        bool? isShield = shields?.Get<bool?>(feature, value => value.As(Keywords.YesOrNo), null);
        // Beside heights in feet, "min_height" is no tag, but the eaves or a laser scan's lowest return.
        bool hasMetricTags = tags.IsPublished || (tags.AreUsed && context.Units.MetresPerUnit == 1);
        var underside =
            hasMetricTags && isShield != true
                ? TaggedForm.Underside(feature, tags, heights?.StoreyHeight ?? HeightReader.Storey)
                : default;
        // Some mappers give a raised part's own depth for its height.
        if (own is { Top: null } && underside.Metres > height.Metres)
            height = Length.FromMetres(underside.Metres + height.Metres);

        var building = new Building(uniqueId, placed.Geometry, height)
        {
            Top = top,
            Storeys = storeys,
            StoreyHeight = heights?.StoreyHeight,
            Address = address.Usable ?? "",
            UnusableAddress = address.Unusable ?? "",
            Absorption = SceneReader.ReadAbsorption(absorption, feature),
            Occupancy = ReadOccupancy(feature),
        };
        return new Piece(building, heights)
        {
            HasHeight = own is not null,
            IsOutline = isOutline,
            IsPart = isPart,
            Family = isOutline ? givenId : tags.ParentId(feature),
            Form = FormOf(feature, isShield),
            Underside = underside,
        };
    }

    private Form FormOf(Feature feature, bool? isShield) =>
        (isShield, tags.AreUsed ? TaggedForm.Of(feature, tags) : Form.Walled) switch
        {
            (true, _) => Form.Walled,
            (false, Form.Walled) => Form.Porous,
            var (_, tagged) => tagged,
        };

    private Occupancy ReadOccupancy(Feature feature)
    {
        var given = occupancy.Read(feature);
        return tags.AreUsed && !occupancy.HasUses ? given with { Use = TaggedUses.Of(feature, tags) } : given;
    }

    private void Report(List<Piece> pieces)
    {
        var notes = context.Notes;
        var outlines = pieces.FindAll(piece => piece.IsOutline);
        void ReportOpen(Predicate<Piece> test, string one, string many)
        {
            if (outlines.FindAll(test) is not [_, ..] found)
                return;
            string listed = TextFormat.List(found.Select(piece => piece.Building.Id), MaxListed);
            notes.Notice(
                $"{Name}: by the tags, {TextFormat.Count(found.Count, one, many)} ({listed}). "
                    + "Such a structure does not shield and has no noise level, but can be surveyed. "
                    + "To overrule the tags, give \"shields\"."
            );
        }

        ReportOpen(piece => piece.Form == Form.Canopy, "building is an open roof", "buildings are open roofs");
        ReportOpen(piece => piece.Form == Form.Underground, "building is underground", "buildings are underground");
        if (solids.Count > 0)
        {
            string solidsAre = TextFormat.Count(solids.Count, "solid is", "solids are");
            notes.Notice($"{Name}: {solidsAre} taken as a footprint with a flat roof at the highest point.");
        }
        int withUse = outlines.Count(piece => piece.Building.Occupancy.Use.Length > 0);
        if (!occupancy.HasUses && withUse > 0)
        {
            int empty = outlines.Count(piece => piece.Building.Occupancy.IsEmpty);
            string all = TextFormat.Count(outlines.Count, "building");
            string nobody = empty > 0 ? $", {empty:N0} of them with nobody in it, such as a garage" : "";
            notes.Notice(
                $"{Name}: the tags give the use of {withUse:N0} of {all}{nobody}. "
                    + "To set uses yourself, give \"use\"."
            );
        }
    }
}
