using NoiseVib.Assessment;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Units;

namespace NoiseVib.Projects.Sites;

/// <summary>
/// A building's height above the ground or the elevation of its top, and its storeys if they are known.
/// </summary>
internal readonly record struct BuildingHeight(Length Height, Length? Top, double? Storeys);

/// <summary>
/// The heights of one layer's buildings: from <c>top</c>, else <c>height</c>, else a solid's own, else
/// <c>levels</c>, else the default. Empty, zero and negative heights are missing ones.
/// It reports how many came from where.
/// </summary>
internal sealed class HeightReader
{
    /// <summary>More height than this for each storey, in metres, suggests that some are missing.</summary>
    private const double MaxStoreyHeight = 7;

    /// <summary>More than any building has. Such a number stands for "unknown".</summary>
    private const double MaxStoreys = 200;

    public static readonly Length Storey = Length.FromMetres(Floors.DefaultStoreyHeight);

    private static readonly Length FallbackHeight = Length.FromMetres(6);

    private readonly Layer layer;
    private readonly Tags tags;
    private readonly Solids solids;
    private readonly ReadContext context;
    private readonly AttributeReader? height;
    private readonly AttributeReader? levels;
    private readonly AttributeReader? top;
    private readonly Length storeyHeight;

    /// <summary>A column of storeys, whether or not the project uses it; -1 if there is none.</summary>
    private readonly int storeyColumn;

    /// <summary>Why the column's bare numbers are known to be metres; null if they are not.</summary>
    private readonly string? whyMetres;

    private readonly HeightUnitCheck unitCheck = new();
    private readonly List<string> unreadableValues = [];
    private readonly List<string> idsWithTooManyStoreys = [];
    private readonly List<string> idsWithTooFewStoreys = [];
    private int countFromSolids;
    private int countFromLevels;
    private int countFromDefault;

    public HeightReader(Layer layer, Tags tags, Solids solids, ReadContext context)
    {
        this.layer = layer;
        this.tags = tags;
        this.solids = solids;
        this.context = context;
        var node = layer.Source.Node;
        bool guessesColumns = node["height"] is null && node["top"] is null && node["levels"] is null;
        height = guessesColumns || node["height"] is not null ? FindColumn("height", HeightNames) : null;
        // A default, or one height for all, is the project's own answer to a missing height.
        bool takesTaggedLevels = tags.IsPublished && height is { IsColumn: true, Default: null };
        levels =
            guessesColumns || takesTaggedLevels || node["levels"] is not null ? FindColumn("levels", LevelNames) : null;
        whyMetres =
            height is not null && height.Node["unit"] is null
                ? WhyMetres(layer, tags, height.Node["field"]?.Text ?? "")
                : null;
        top = node["top"] is { } given && !IsZ(given) ? new AttributeReader(given, layer) : null;
        storeyColumn = layer.FindUsualField(LevelNames) is { } name ? layer.Find(name) : -1;
        StoreyHeight = context.Length(node["storey_height"], minMetres: 1, maxMetres: 20);
        storeyHeight = StoreyHeight ?? Storey;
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

    /// <summary>The usual names of a column of storeys. A shapefile cuts "building:levels" to "building_l".</summary>
    public static string[] LevelNames { get; } =
    ["buildinglevels", "buildingl", "levels", "storeys", "stories", "floors", "numfloors", "numstory", "numstories"];

    /// <summary>Whether <c>top</c> asks for the vertices' own Z.</summary>
    public static bool IsZ(Node? top) =>
        top?.Value is "z" or "Z"
        || (top?["field"]?.Value is "z" or "Z" && top["default"] is null && top["map"] is null);

    /// <summary>The metres in one unit of a layer's Z.</summary>
    public static double UnitOfZ(Node top, Layer layer, ReadContext context) =>
        top["unit"]?.As(Quantity.LengthUnit)
        ?? ZUnit.Choose(layer, context.Units, context.Notes, "top: {field: z, unit: ft}");

    /// <summary>The publisher's rule by which a field's bare numbers are metres; null if there is none.</summary>
    public static string? WhyMetres(Layer layer, Tags tags, string field) =>
        TextFormat.NormaliseName(field) switch
        {
            "height" or "buildingheight" when tags.IsPublished && !StoreysInFeet.AreShownBy(layer, field) =>
                "OpenStreetMap's and Overture's",
            "height" when layer.Fields is ["height", "confidence"] => "Microsoft's",
            _ when layer.FieldUnits?.GetValueOrDefault(field) == 1 => "this format's",
            _ => null,
        };

    /// <summary>The columns with one of some usual names, likeliest first. An empty one comes last.</summary>
    public static List<string> Candidates(Layer layer, string[] usualNames)
    {
        bool IsEmpty(string field)
        {
            int column = layer.Find(field);
            return layer.Features.All(feature =>
                feature.Values[column] is "0" || Keywords.IsMissing(feature.Values[column])
            );
        }

        return [.. usualNames.Select(name => layer.FindUsualField(name)).OfType<string>().Distinct().OrderBy(IsEmpty)];
    }

    /// <summary>Null if the feature has no height of its own.</summary>
    public BuildingHeight? Read(PlacedFeature placed, string id)
    {
        var feature = placed.Feature;
        double? storeys = ReadPositive(levels, feature, value =>
            value.As(text => Quantity.Number(levels?.WithDecimalPoint(text) ?? text, double.MinValue, MaxStoreys))
        );
        // OpenStreetMap counts the storeys in the roof apart.
        if (
            layer.Source.Node["levels"] is null
            && TaggedForm.Number(feature, tags, "roof:levels") is > 0 and var attics
        )
            storeys += attics;
        if (ReadTop(placed) is { } elevation)
        {
            bool isHeight = feature.IsZAboveGround && top is null;
            return isHeight ? new(elevation, null, storeys) : new(default, elevation, storeys);
        }
        if (height is not null && ReadPositive(height, feature, value => ToMetres(height, value)) is { } metres)
        {
            // Storeys that the project does not use can still show a wrong unit.
            unitCheck.Add(metres, storeys ?? StoreysInColumn(feature), placed.Geometry.Area);
            // Beside a height that the project names, storeys that it does not name only stand in for a missing one.
            bool usesStoreys = layer.Source.Node["height"] is null || layer.Source.Node["levels"] is not null;
            return new(Length.FromMetres(metres), null, usesStoreys ? PlausibleStoreys(storeys, metres, id) : null);
        }
        if (layer.Source.Node["height"] is null && OtherHeight(feature) is { } other)
            return new BuildingHeight(Length.FromMetres(other), null, PlausibleStoreys(storeys, other, id));
        return storeys is { } count ? FromStoreys(count) : null;
    }

    /// <summary>The height of a building that has none of its own. Each call is counted for the report.</summary>
    public BuildingHeight TakeDefault()
    {
        if (levels?.Default?.As(text => Quantity.Number(text, 0.5, MaxStoreys)) is { } count)
            return FromStoreys(count);
        countFromDefault++;
        return new BuildingHeight(DefaultHeight, null, null);
    }

    public void Report()
    {
        string name = layer.Source.File is null ? layer.Source.Node.Location : layer.Source.Name;
        if (height is { IsColumn: true } && unitCheck.Count > 0)
            ReportUnit(name, height);
        if (unreadableValues.Count > 0)
        {
            string values = TextFormat.Count(
                unreadableValues.Count,
                "height or storey count",
                "heights or storey counts"
            );
            string examples = TextFormat.List(unreadableValues.Distinct(), 5);
            context.Notes.Warn($"{name}: {values} could not be read, and counted as missing: {examples}.");
        }
        if (countFromSolids > 0)
            context.Notes.Notice(
                $"{name}: {BuildingsHave(countFromSolids)} the height of the solid, from bottom to top. "
                    + "If Z is an elevation that fits the terrain, write top: z."
            );
        ReportImplausibleStoreys(name);
        ReportFallbacks(name);
    }

    private Length DefaultHeight =>
        height?.Default is { } given
            ? Length.FromMetres(CheckRange(given, height.Length(given, context.Units).Metres))
            : FallbackHeight;

    private bool MayBeFeet => context.Units.MetresPerUnit != 1 && !unitCheck.IsTooLowForFeet;

    private static double CheckRange(Node value, double metres) =>
        value.As(text => Quantity.CheckRange(text, metres, 0.01, 1000, " m"));

    private static string BuildingsHave(int count) => TextFormat.Count(count, "building has", "buildings have");

    /// <summary>The attribute as the project gives it, or else the likeliest column, which is then said.</summary>
    private AttributeReader? FindColumn(string key, string[] usualNames)
    {
        if (layer.Source.Node[key] is not null || Candidates(layer, usualNames) is not [var field, .. var others])
            return AttributeReader.Find(layer, key);
        if (others is [var next, ..])
            context.Notes.Notice(
                $"{layer.Source.Name}: \"{key}\" is taken from \"{field}\", and not from \"{next}\". "
                    + $"To use that, write {key}: {{field: \"{next}\"}}."
            );
        return AttributeReader.Find(layer, key, TextFormat.NormaliseName(field));
    }

    private BuildingHeight FromStoreys(double count)
    {
        countFromLevels++;
        return new BuildingHeight(Length.FromMetres(count * storeyHeight.Metres), null, count);
    }

    /// <summary>In metres: a solid's own height, or that in one of OpenStreetMap's rarer tags.</summary>
    private double? OtherHeight(Feature feature)
    {
        if (layer.Source.Node["levels"] is null && solids.DepthOf(feature) is { } depth)
        {
            countFromSolids++;
            return depth * ZUnit.Choose(layer, context.Units, context.Notes, "top: {field: z, unit: ft}");
        }
        if (layer.Source.Node["levels"] is null && feature.HeightAboveGround is { } extruded)
        {
            context.Notes.Notice($"{layer.Source.Name}: altitudes above the ground are taken as heights.");
            return extruded;
        }
        double? tagged = TaggedForm.Metres(feature, tags, "building:height")
            ?? TaggedForm.Metres(feature, tags, "est_height");
        return tags.IsPublished && tagged > 0 ? tagged : null;
    }

    private Length? ReadTop(PlacedFeature placed)
    {
        if (layer.Source.Node["top"] is { } z && IsZ(z))
        {
            var elevations = placed.Geometry.Coordinates.Select(point => point.Z).Where(double.IsFinite);
            double highest = elevations.DefaultIfEmpty(double.NaN).Max();
            if (double.IsFinite(highest))
                return Length.FromMetres(highest * UnitOfZ(z, layer, context));
            if (height is null && levels is null)
                throw z.Mistake(
                    $"feature {placed.Feature.Number} of {layer.Source.Name} has no Z. "
                        + "Give a \"height\" as well, or in its place."
                );
        }
        var elevation = top?.Get<Length?>(placed.Feature, value => top.Length(value, context.Units), null);
        return elevation?.Metres > TerrainReader.MinElevation ? elevation : null;
    }

    private int StoreysInColumn(Feature feature) =>
        storeyColumn >= 0 && int.TryParse(feature.Values[storeyColumn], out int storeys) ? storeys : 0;

    /// <summary>A number of storeys, unless it cannot fit in the building's height.</summary>
    private double? PlausibleStoreys(double? storeys, double metres, string id)
    {
        if (storeys > 1 && metres / storeys < Math.Min(Floors.MinStoreyHeight, storeyHeight.Metres))
        {
            idsWithTooManyStoreys.Add(id);
            return null;
        }
        if (metres / storeys > Math.Max(MaxStoreyHeight, storeyHeight.Metres))
            idsWithTooFewStoreys.Add(id);
        return storeys;
    }

    private double ToMetres(AttributeReader attribute, Node value)
    {
        double metres = attribute.Length(value, whyMetres is null ? context.Units : UnitSystem.Metric).Metres;
        return attribute.IsColumn ? metres : CheckRange(value, metres);
    }

    /// <summary>
    /// Null unless the feature has a positive value. One odd value in a city's file must not stop the run, so it is
    /// only kept for the report.
    /// </summary>
    private double? ReadPositive(AttributeReader? attribute, Feature feature, Func<Node, double> parse)
    {
        if (attribute?.OwnValue(feature) is not { } own)
            return null;
        // A wrong unit is the project's mistake, so it is raised here, outside the try.
        attribute.Node["unit"]?.As(Quantity.LengthUnit);
        try
        {
            double value = parse(own);
            return value > 0 ? value : null;
        }
        catch (InputException) when (attribute.IsColumn && own.IsText)
        {
            if (!Keywords.IsMissing(own.Text))
                unreadableValues.Add($"\"{own.Text}\"");
            return null;
        }
    }

    private void ReportUnit(string name, AttributeReader column)
    {
        string field = column.Node["field"]?.Text ?? "height";
        string unit = column.Node["unit"]?.Text ?? ImpliedUnit(column);
        if (whyMetres is not null && tags is { IsPublished: true, IsSurelyPublished: false } && MayBeFeet)
        {
            context.Notes.Warn(
                $"{name}: heights are from \"{field}\", in metres, since building=yes suggests OpenStreetMap. "
                    + $"To be sure, write height: {{field: {field}, unit: m}} or unit: ft."
            );
        }
        else if (whyMetres is not null)
        {
            context.Notes.Notice($"{name}: heights are from \"{field}\", in metres, as {whyMetres} are.");
        }
        else if (layer.FieldUnits?.ContainsKey(field) == true && column.Node["unit"] is null)
        {
            context.Notes.Notice($"{name}: heights are from \"{field}\", in {unit}, as its format has them.");
        }
        else if (layer.Source.Node["height"] is null)
        {
            string buildings = TextFormat.Count(unitCheck.Count, "building");
            context.Notes.Warn(
                $"{name}: no height is given, so {buildings} took theirs from the field \"{field}\", "
                    + $"in {unit} where it names no unit. "
                    + $"To be sure, write height: {{field: {field}, unit: m}} or unit: ft."
            );
        }
        else if (column.Node["unit"] is null)
        {
            context.Notes.Notice($"{name}: bare numbers in \"{field}\" are taken to be in {unit}.");
        }
        bool isReadAsMetres = whyMetres is not null || (column.Unit ?? context.Units.MetresPerUnit) == 1;
        if (unitCheck.FindProblem(isReadAsMetres, context.Units) is { } problem)
            context.Notes.Warn($"{name}: the heights in \"{field}\" {problem}");
    }

    private string ImpliedUnit(AttributeReader column) =>
        column.Unit switch
        {
            null => context.Units.LengthUnit,
            1 => "m",
            _ => "ft",
        };

    private void ReportImplausibleStoreys(string name)
    {
        if (idsWithTooManyStoreys is [_, ..] tooMany)
            context.Notes.Warn(
                $"{name}: {BuildingsHave(tooMany.Count)} more storeys than fit in the height "
                    + $"({TextFormat.List(tooMany, 5)}), so floors are taken to be {context.Units.Show(storeyHeight)} "
                    + "apart. Check \"levels\" and \"height\"."
            );
        if (idsWithTooFewStoreys is [_, ..] tooFew)
        {
            string limit = context.Units.Show(Length.FromMetres(MaxStoreyHeight));
            context.Notes.Warn(
                $"{name}: {BuildingsHave(tooFew.Count)} over {limit} of height for each storey "
                    + $"({TextFormat.List(tooFew, 5)}). "
                    + "Noise is assessed only on the storeys that are given, so correct \"levels\" if there are more."
            );
        }
    }

    private void ReportFallbacks(string name)
    {
        if (countFromLevels > 0)
        {
            string buildings = TextFormat.Count(countFromLevels, "building");
            string inField = levels?.Node["field"] is { } field ? $" in \"{field.Text}\"" : "";
            string each = context.Units.Show(storeyHeight);
            context.Notes.Notice($"{name}: {buildings} took a height from the storeys{inField}, at {each} each.");
        }
        if (countFromDefault > 0)
        {
            string used = context.Units.Show(DefaultHeight);
            context.Notes.Warn(
                $"{name}: {BuildingsHave(countFromDefault)} no height, "
                    + $"so the default of {used} is used.{MissingHeightHint()}"
            );
        }
    }

    private string MissingHeightHint()
    {
        if (levels is null && layer.FindUsualField(LevelNames) is { } field)
            return $" To use their storeys, add levels: {{field: \"{field}\"}}.";
        if (height is not null || layer.Source.File is null || layer.Fields.Length == 0)
            return "";
        string fields = TextFormat.List(layer.Fields, 15);
        return $" If a field has heights, name it, as in height: {{field: NAME, unit: m}}. The fields are: {fields}.";
    }
}
