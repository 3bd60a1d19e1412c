using NoiseVib.Assessment;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Units;

namespace NoiseVib.Projects.Sites;

/// <summary>
/// The heights of one layer's buildings: from <c>top</c>, else <c>height</c>, else <c>levels</c>, else the default.
/// Empty, zero and negative heights are missing ones. It says how many came from where.
/// </summary>
internal sealed class HeightReader
{
    /// <summary>Square metres. Footprints under this are mostly garages and sheds, which are about 3 m high anywhere.</summary>
    private const double ShedArea = 50;

    /// <summary>More height than this for each storey, in metres, suggests that some are missing.</summary>
    private const double HighestStorey = 7;

    public static readonly Length Storey = Length.FromMetres(Floors.UsualStoreyHeight);

    private static readonly Length Standard = Length.FromMetres(6);

    private readonly Layer layer;
    private readonly ReadContext context;
    private readonly AttributeReader? height,
        levels,
        top;
    private readonly Length storey;
    private readonly List<double> measured = [],
        perStorey = [],
        ofSheds = [];
    private readonly int storeyColumn;
    private readonly List<string> unreadable = [];
    private readonly List<string> crowded = [],
        lofty = [];
    private int fromLevels,
        fromDefault;

    public HeightReader(Layer layer, ReadContext context)
    {
        (this.layer, this.context) = (layer, context);
        var node = layer.Source.Node;
        bool isSilent = node["height"] is null && node["top"] is null && node["levels"] is null;
        height = isSilent || node["height"] is not null ? AttributeReader.Of(layer, "height", HeightNames) : null;
        levels = isSilent || node["levels"] is not null ? AttributeReader.Of(layer, "levels", LevelNames) : null;
        top = node["top"] is { } given && !IsZ(given) ? new AttributeReader(given, layer) : null;
        storeyColumn = layer.Evident(LevelNames) is { } name ? layer.Find(name) : -1;
        StoreyHeight = context.Length(node["storey_height"], 1, 20);
        storey = StoreyHeight ?? Storey;
    }

    /// <summary>From one floor to the next, where the project says.</summary>
    public Length? StoreyHeight { get; }

    /// <summary>The usual names of a column of heights.</summary>
    public static string[] HeightNames { get; } =
    [
        "height",
        "heightm",
        "heightft",
        "heightroof",
        "bldgheight",
        "bldgheigh",
        "bldghgt",
        "bldght",
        "buildingheight",
        "measuredheight",
        "hgt",
        "hauteur",
        "hoehe",
        "höhe",
        "hoogte",
        "altura",
    ];

    /// <summary>The usual names of a column of storeys, one of them as a shapefile cuts it.</summary>
    public static string[] LevelNames { get; } =
    ["buildinglevels", "buildingl", "levels", "storeys", "stories", "floors", "numfloors", "numstory", "numstories"];

    /// <summary>Whether <c>top</c> asks for the vertices' own Z.</summary>
    public static bool IsZ(Node? top) =>
        top?.Value is "z" or "Z" || top?["field"]?.Value is "z" or "Z" && top["default"] is null && top["map"] is null;

    /// <summary>The metres in one unit of a layer's Z.</summary>
    public static double UnitOfZ(Node top, ReadContext context) =>
        top["unit"]?.As(Quantity.LengthUnit) ?? context.Units.MetresPerUnit;

    public (Length Height, Length? Top, double? Storeys) Of(PlacedFeature placed, string id)
    {
        var (feature, units) = (placed.Feature, context.Units);
        double? storeys = Lenient(levels, feature, value =>
            value.As(text => Quantity.Number(levels?.Plain(text) ?? text))
        );
        if (layer.Source.Node["top"] is { } z && IsZ(z))
        {
            double highest = placed
                .Geometry.Coordinates.Select(point => point.Z)
                .Where(double.IsFinite)
                .DefaultIfEmpty(double.NaN)
                .Max();
            if (double.IsFinite(highest))
                return (default, Length.FromMetres(highest * UnitOfZ(z, context)), storeys);
            if (height is null && levels is null)
                throw z.Mistake(
                    $"feature {feature.Number} of {layer.Source.Name} has no Z. Give a \"height\" as well, or in its place."
                );
        }
        if (top?.Get<Length?>(feature, value => top.Length(value, units), null) is { Metres: > -500 } elevation)
            return (default, elevation, storeys);
        if (height is not null && Lenient(height, feature, value => Metres(height, value)) is { } metres)
        {
            measured.Add(metres);
            // Storeys that the project does not use can still show a wrong unit.
            if (
                (
                    storeys
                    ?? (storeyColumn >= 0 && int.TryParse(feature.Values[storeyColumn], out int stated) ? stated : 0)
                )
                is > 0
                    and var floors
            )
                perStorey.Add(metres / floors);
            if (placed.Geometry.Area < ShedArea)
                ofSheds.Add(metres);
            return (Length.FromMetres(metres), null, Believed(storeys, metres, id));
        }
        if ((storeys ?? levels?.Default?.As(text => Quantity.Number(text, 0.5, 200))) is { } count)
        {
            fromLevels++;
            return (Length.FromMetres(count * storey.Metres), null, count);
        }
        fromDefault++;
        return (DefaultHeight, null, null);
    }

    public void Report()
    {
        var (notes, units, node) = (context.Notes, context.Units, layer.Source.Node);
        string name = layer.Source.File is null ? node.Location : layer.Source.Name;
        if (height is { IsColumn: true } && measured.Count > 0)
        {
            string field = height.Node["field"]?.Text ?? "height",
                unit =
                    height.Node["unit"]?.Text
                    ?? (
                        height.Unit is { } implied
                            ? implied == 1
                                ? "m"
                                : "ft"
                            : units.LengthUnit
                    );
            if (node["height"] is null)
                notes.Warn(
                    $"{name}: no height is given, so {TextFormat.Count(measured.Count, "building")} took theirs from the field \"{field}\", in {unit} where it names no unit. To be sure, write height: {{field: {field}, unit: m}} or unit: ft."
                );
            else if (height.Node["unit"] is null)
                notes.Notice($"{name}: bare numbers in \"{field}\" are taken to be in {unit}.");
            if (Doubt() is { } doubt)
                notes.Warn($"{name}: the heights in \"{field}\" {doubt}");
        }
        if (unreadable.Count > 0)
            notes.Warn(
                $"{name}: {TextFormat.Count(unreadable.Count, "height or storey count", "heights or storey counts")} could not be read, and counted as missing: {TextFormat.List(unreadable.Distinct(), 5)}."
            );
        if (crowded.Count > 0)
        {
            notes.Warn(
                $"{name}: {TextFormat.Count(crowded.Count, "building has", "buildings have")} more storeys than fit in the height ({TextFormat.List(crowded, 5)}), "
                    + $"so floors are taken to be {units.Show(storey)} apart. Check \"levels\" and \"height\"."
            );
        }

        if (lofty.Count > 0)
        {
            notes.Warn(
                $"{name}: {TextFormat.Count(lofty.Count, "building has", "buildings have")} over {units.Show(Length.FromMetres(HighestStorey))} of height for each storey ({TextFormat.List(lofty, 5)}). "
                    + "Noise is assessed only on the storeys that are given, so correct \"levels\" if there are more."
            );
        }

        if (fromLevels > 0)
            notes.Notice(
                $"{name}: {TextFormat.Count(fromLevels, "building")} took a height from the storeys{(levels?.Node["field"] is { } column ? $" in \"{column.Text}\"" : "")}, at {units.Show(storey)} each."
            );
        if (fromDefault > 0)
            notes.Warn(
                $"{name}: {TextFormat.Count(fromDefault, "building has", "buildings have")} no height, so the default of {units.Show(DefaultHeight)} is used."
                    + Hint()
            );
    }

    /// <summary>A number of storeys, unless it cannot fit in the building's height.</summary>
    private double? Believed(double? storeys, double metres, string id)
    {
        if (storeys > 1 && metres / storeys < Math.Min(Floors.LowestStorey, storey.Metres))
        {
            crowded.Add(id);
            return null;
        }

        if (metres / storeys > Math.Max(HighestStorey, storey.Metres))
            lofty.Add(id);
        return storeys;
    }

    private string Hint() =>
        levels is null && layer.Evident(LevelNames) is { } field
            ? $" To use their storeys, add levels: {{field: \"{field}\"}}."
        : height is null && layer.Source.File is not null && layer.Fields.Length > 0
            ? $" If a field has heights, name it, as in height: {{field: NAME, unit: m}}. The fields are: {TextFormat.List(layer.Fields, 15)}."
        : "";

    private Length DefaultHeight =>
        height?.Default is { } given
            ? Length.FromMetres(Checked(given, height.Length(given, context.Units).Metres))
            : Standard;

    private static double Checked(Node value, double metres) =>
        value.As(text => Quantity.Within(text, metres, 0.01, 1000, " m"));

    private double Metres(AttributeReader attribute, Node value) =>
        attribute.IsColumn
            ? attribute.Length(value, context.Units).Metres
            : Checked(value, attribute.Length(value, context.Units).Metres);

    /// <summary>One odd value in a city's file must not stop the run, but it is counted and quoted.</summary>
    private double? Lenient(AttributeReader? attribute, Feature feature, Func<Node, double> parse)
    {
        if (attribute?.Own(feature) is not { } own)
            return null;
        attribute.Node["unit"]?.As(Quantity.LengthUnit);
        try
        {
            return parse(own) is var value and > 0 ? value : null;
        }
        catch (InputException) when (attribute.IsColumn && own.IsText)
        {
            if (!Keywords.IsMissing(own.Text))
                unreadable.Add($"\"{own.Text}\"");
            return null;
        }
    }

    private string? Doubt()
    {
        double[] sorted = [.. measured.Order()];
        double median = sorted[sorted.Length / 2],
            low = sorted[sorted.Length / 20];
        bool isMetres = (height?.Unit ?? context.Units.MetresPerUnit) == 1;
        string Show(double metres) => context.Units.Show(Length.FromMetres(metres));
        if (perStorey.Count >= 5 && perStorey.Order().ElementAt(perStorey.Count / 2) is var typical and (< 2 or > 7))
            return $"come to {Show(typical)} a storey, so their unit looks wrong. Check \"unit\".";
        if (sorted[^1] > 850)
            return $"reach {Show(sorted[^1])}, more than any building, so they look like elevations or the wrong unit. Check \"unit\", or use \"top\".";
        if (sorted.Length < 5)
            return null;
        return median < 2.5
                ? $"have a median of only {Show(median)}, so their unit looks wrong: metres read as feet, or storeys. Check \"unit\"."
            : low > 25
                ? $"are nearly all over {Show(low)}, so they look like elevations, or feet read as metres. Use \"top\" for elevations, or check \"unit\"."
            : median > 45
                ? $"have a median of {Show(median)}, so their unit looks wrong: feet read as metres. Check \"unit\"."
            : isMetres
            && ofSheds.Count >= Math.Max(10, sorted.Length / 10)
            && ofSheds.Order().ToList() is var sheds
            && sheds[sheds.Count / 20] > 7
            && sheds[sheds.Count / 2] < 16
                ? $"make even sheds and garages {Show(sheds[sheds.Count / 2])} high, so their unit looks wrong: feet read as metres. Check \"unit\"."
            : !isMetres && sorted.Length >= 50 && sorted[sorted.Length / 50] < 2
                ? $"are often under {Show(2)}, so their unit may be wrong: metres read as feet. Check \"unit\"."
            : null;
    }
}
