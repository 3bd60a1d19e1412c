using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Formats;

/// <summary>A building of a city model, or a part of one, with its faces at each level of detail.</summary>
internal sealed record CityBuilding(
    string Id,
    List<KeyValuePair<string, string>> Fields,
    ILookup<double, Polygon> Faces,
    List<CityBuilding> Parts
);

/// <summary>What CityGML and CityJSON share: a feature for each building or part, at one level of detail.</summary>
internal sealed partial class CityModel(LayerSource source, DiagnosticLog notes)
{
    /// <summary>From this level of detail on, a model adds windows and rooms, which change no outline.</summary>
    private const double FirstNeedlessLevel = 3;

    /// <summary>Parts may have parts. A file could make them a ring.</summary>
    public const int MaxPartDepth = 8;

    private const int MaxListed = 5;

    /// <summary>The names that Germany's surveys use in place of EPSG codes.</summary>
    private static readonly (string Name, int Code)[] GermanNames =
    [
        ("ETRS89_UTM32", 25832),
        ("ETRS89_UTM33", 25833),
        ("DE_DHDN_3GK2", 31466),
        ("DE_DHDN_3GK3", 31467),
        ("DE_DHDN_3GK4", 31468),
        ("DE_DHDN_3GK5", 31469),
    ];

    private readonly FeatureList list = new(source);
    private readonly List<string> otherKinds = [];

    /// <summary>A number and a street, from the parts of an address in xAL, which both formats use.</summary>
    public static string Address(Func<string, string> part)
    {
        string First(params string[] names) => names.Select(part).FirstOrDefault(text => text.Length > 0, "");
        return $"{First("ThoroughfareNumber", "BuildingNumber", "PremiseNumber")} {First("ThoroughfareName")}".Trim();
    }

    public void Add(CityBuilding building) => Add(building, []);

    /// <summary>Counts an object that is no building, such as a bridge or a tree.</summary>
    public void Skip(string kind) => otherKinds.Add(kind);

    /// <summary><paramref name="inMetres"/> are the fields that say so, whatever the unit of the CRS.</summary>
    public Layer ToLayer(string crsName, params IEnumerable<string> inMetres)
    {
        if (source.LayerOrSheet is not null)
            _ = source.ChooseLayer(["Building"]);
        string others = TextFormat.List(
            otherKinds.CountBy(kind => kind).Select(kind => $"{kind.Value:N0} {kind.Key}"),
            MaxListed
        );
        if (list.Count == 0)
            throw source.Node.Mistake(
                $"{source.Name} is a city model with no buildings (its other objects: {others}). "
                    + "Only buildings are read, so convert what you need to a GeoPackage."
            );
        if (otherKinds.Count > 0)
            notes.Notice($"{source.Name}: only its buildings are read, and not its other objects: {others}.");
        var crs = source.Node["crs"] is { Text: not Georeference.LocalName } given
            ? CoordinateText.ParseCrs(given)
            : ParseCrs(crsName);
        var layer = list.ToLayer(crs, notes);
        double metresPerZ = crs?.MetresPerZ ?? (crs is { IsProjected: true } ? crs.MetresPerUnit : 1);
        var fieldUnits = inMetres.ToDictionary(field => field, _ => 1.0);
        fieldUnits.TryAdd("measuredHeight", metresPerZ);
        return AxisOrder.Settle(layer, notes) with
        {
            StatedZUnit = new ZUnit(metresPerZ, "as is usual in a city model"),
            FieldUnits = fieldUnits,
        };
    }

    /// <summary>A code, a URN or a URL, with one EPSG code or two; null for any other name.</summary>
    private static Crs? ParseCrs(string name)
    {
        string[] codes = [.. EpsgCode().Matches(name).Select(code => code.Groups[1].Value)];
        if (codes.Length > 0)
            return Crs.Parse($"EPSG:{string.Join('+', codes)}") ?? Crs.Parse(codes[0]);
        var german = Array.Find(GermanNames, each => name.Contains(each.Name, StringComparison.Ordinal));
        return german.Code > 0 ? Crs.Parse($"{german.Code}") : null;
    }

    private static bool IsOfHeight(string field) =>
        field.Contains("height", StringComparison.OrdinalIgnoreCase)
        || field.StartsWith("storey", StringComparison.OrdinalIgnoreCase);

    private static bool HasFaces(CityBuilding building) => building.Faces.Count > 0 || building.Parts.Exists(HasFaces);

    /// <summary>Parts are features of their own, so that a low wing does not take the height of a tower.</summary>
    private void Add(CityBuilding building, List<KeyValuePair<string, string>> inherited)
    {
        var parts = building.Parts.FindAll(HasFaces);
        List<KeyValuePair<string, string>> fields = [.. building.Fields, .. inherited];
        // At level 0 a building has only the footprint of all its parts.
        double[] levels =
        [
            .. building.Faces.Select(faces => faces.Key).Where(level => level >= 1 || parts.Count == 0).Order(),
        ];
        if (levels.Length > 0 || parts.Count == 0)
        {
            double level = levels.LastOrDefault(each => each is >= 1 and < FirstNeedlessLevel, levels.LastOrDefault());
            var feature = new Feature(building.Id, Planar.Collect(building.Faces[level]), []);
            list.Add(feature, [new("id", building.Id), .. fields]);
        }
        // A part's own solid says how high it is. OpenStreetMap's tag has it joined to the other parts.
        var shared = fields.Where(field => !IsOfHeight(field.Key));
        foreach (var part in parts)
            Add(part, [new("parent", building.Id), new("building:part", "yes"), .. shared]);
    }

    [GeneratedRegex(@"EPSG(?:/[^/]*/|:[0-9.]*:|:|\.xml#)([0-9]+)", RegexOptions.IgnoreCase)]
    private static partial Regex EpsgCode();
}
