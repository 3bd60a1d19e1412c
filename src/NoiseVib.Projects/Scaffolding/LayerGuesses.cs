using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Sites;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Scaffolding;

/// <summary>
/// What a layer's columns and coordinates suggest. Each guess ends up in the project file, where the user can see it.
/// </summary>
internal static class LayerGuesses
{
    /// <summary>A storey is about 3 m or 10 ft high. This lies midway between the two numbers.</summary>
    private const double MaxStoreyInMetres = 6.5;

    /// <summary>Hardly any building is lower than this many feet.</summary>
    private const double MinHeightInFeet = 7.5;

    /// <summary>A median height over this is likelier to be in feet than in metres.</summary>
    private const double MaxMedianInMetres = 14;

    private const int MaxOpenSpotTries = 20_000;

    private static readonly string[] IdNames = ["id", "buildingid", "bldgid", "bin", "osmid", "objectid", "fid"];

    /// <summary>Words in the name of a height that is not the building's own.</summary>
    private static readonly string[] OtherHeights = ["min", "ground", "base", "floor", "storey", "elev", "abs", "sea"];

    /// <summary>The contiguous states, Alaska and Hawaii, roughly.</summary>
    private static readonly Envelope[] UnitedStates =
    [
        new(-125, -67, 24.5, 49),
        new(-170, -141, 52, 72),
        new(-161, -154, 18, 23),
    ];

    public static string? HeightField(Layer? layer) => layer is null ? null : HeightFields(layer).FirstOrDefault();

    /// <summary>The columns that may hold heights, likeliest first.</summary>
    public static List<string> HeightFields(Layer layer)
    {
        var byPartOfName = layer.Fields.Where(field =>
            IsNamedLikeHeight(field) && Numbers(layer, field).Any(value => value > 0)
        );
        return [.. HeightReader.Candidates(layer, HeightReader.HeightNames).Union(byPartOfName)];
    }

    /// <summary>
    /// The unit of a column of heights, and the evidence for it. The strongest evidence is tried first.
    /// </summary>
    public static (string Unit, string Why) HeightUnit(Layer layer, string field)
    {
        string unitInName = ColumnHeading.Parse(field).Unit;
        if (Quantity.KnownLengthUnit(unitInName) is not null)
            return (unitInName.ToLowerInvariant(), "its name");

        if (HeightReader.WhyMetres(layer, new Tags(layer), field) is { } publishers)
            return ("m", $"{publishers} custom");

        double[] heights = Numbers(layer, field);
        if (layer.FindUsualField(HeightReader.LevelNames) is { } levels)
        {
            double perStorey = Median(heights.Zip(Numbers(layer, levels), (height, storeys) => height / storeys));
            if (perStorey > 0)
                return (perStorey > MaxStoreyInMetres ? "ft" : "m", $"heights of {perStorey:0.#} a storey");
        }
        if (layer.Fields.Any(name => name is "building" or "osm_id" || name.Contains(':', StringComparison.Ordinal)))
            return ("m", "its OpenStreetMap tags");
        if (heights.Count(height => height is > 0 and < MinHeightInFeet) > heights.Count(height => height > 0) / 50.0)
            return ("m", "heights too low to be feet");
        if (IsSurveyGrid(layer.Crs))
            return (layer.Crs.MetresPerUnit == 1 ? "m" : "ft", "the unit of its CRS");
        double median = Median(heights);
        return (median > MaxMedianInMetres && IsInUnitedStates(layer) ? "ft" : "m", $"a median of {median:0.#}");
    }

    /// <summary>Whether a CRS is projected and not Web Mercator, so that its unit is the local custom.</summary>
    public static bool IsSurveyGrid([NotNullWhen(true)] Crs? crs) =>
        crs is { IsProjected: true, Code: not "EPSG:3857" };

    /// <summary>A column that is named like an id and has a different value in every row.</summary>
    public static string? IdField(Layer layer) =>
        IdNames
            .Select(name => layer.FindUsualField(name))
            .OfType<string>()
            .FirstOrDefault(field => IsUnique(layer, field));

    public static bool IsInUnitedStates(Layer layer)
    {
        if (layer.Crs is not { } crs)
            return false;
        using var toLonLat = Transformation.Between(crs, Crs.Wgs84);
        var box = Planar.Bounds(layer.Features.Select(feature => feature.Geometry).OfType<Geometry>());
        if (box.IsNull)
            return false;
        var centre = toLonLat.Apply([Xy.Of(box.Centre)])[0];
        return UnitedStates.Any(region => region.Contains(centre.X, centre.Y));
    }

    /// <summary>A point near the middle of some buildings that is inside none, in their own CRS.</summary>
    public static Xy OpenSpot(Layer layer)
    {
        Geometry[] shapes =
        [
            .. layer.Features.Select(feature => feature.Geometry).OfType<Geometry>().Where(shape => !shape.IsEmpty),
        ];
        var index = Planar.Index(shapes);
        var box = Planar.Bounds(shapes);
        double typicalSize = Median(shapes.Select(shape => shape.EnvelopeInternal.Diameter));
        double step = Math.Max(typicalSize / 5, box.Diameter / 10_000);
        // The search spirals out from the centre, a radian at a time.
        for (int i = 0; i < MaxOpenSpotTries; i++)
        {
            Cancellation.ThrowIfRequested();
            var spot = Xy.Of(box.Centre) + new Xy(Math.Cos(i), Math.Sin(i)) * (i * step / 3);
            if (index.Query(Planar.Grown(new Envelope(spot.ToCoordinate()), step / 4)).Count == 0)
                return spot;
        }
        return default;
    }

    private static bool IsNamedLikeHeight(string field)
    {
        string name = TextFormat.NormaliseName(field);
        bool Has(string part) => name.Contains(part, StringComparison.Ordinal);
        return (Has("height") || Has("hgt") || name == "ht") && !OtherHeights.Any(Has) && field != "roof:height";
    }

    private static bool IsUnique(Layer layer, string field)
    {
        int column = layer.Find(field);
        return layer.Features.DistinctBy(feature => feature.Values[column]).Count() == layer.Features.Count;
    }

    /// <summary>Of the positive values; zero if there are none.</summary>
    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Where(value => value > 0 && double.IsFinite(value)).Order().ToList();
        return sorted.Count > 0 ? sorted[sorted.Count / 2] : 0;
    }

    private static double[] Numbers(Layer layer, string field)
    {
        int column = layer.Find(field);
        return [.. layer.Features.Select(feature => NumberOrZero(feature.Values[column]))];
    }

    private static double NumberOrZero(string text) =>
        double.TryParse(text.Replace(',', '.'), CultureInfo.InvariantCulture, out double value) ? value : 0;
}
