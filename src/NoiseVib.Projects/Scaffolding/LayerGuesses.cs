using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Sites;
using NoiseVib.Spatial;

namespace NoiseVib.Projects.Scaffolding;

/// <summary>What a layer's columns and coordinates suggest. Each guess ends up in the project file, where the user can see it.</summary>
internal static class LayerGuesses
{
    /// <summary>The contiguous states, Alaska and Hawaii, roughly.</summary>
    private static readonly Envelope[] UnitedStates =
    [
        new(-125, -67, 24.5, 49),
        new(-170, -141, 52, 72),
        new(-161, -154, 18, 23),
    ];

    public static string? HeightField(Layer? layer) =>
        layer?.Evident(HeightReader.HeightNames)
        ?? layer?.Fields.FirstOrDefault(field =>
            TextFormat.Bare(field) is var name
            && (
                name.Contains("height", StringComparison.Ordinal)
                || name.Contains("hgt", StringComparison.Ordinal)
                || name == "ht"
            )
            && !name.Contains("min", StringComparison.Ordinal)
            && Numbers(layer, field).Any(value => value > 0)
        );

    /// <summary>The unit of a column of heights, and the evidence for it.</summary>
    public static (string Unit, string Why) HeightUnit(Layer layer, string field)
    {
        double[] heights = Numbers(layer, field);
        double median = Median(heights),
            perStorey = layer.Evident(HeightReader.LevelNames) is { } levels
                ? Median(heights.Zip(Numbers(layer, levels), (height, storeys) => height / storeys))
                : 0;
        return Quantity.KnownLengthUnit(ColumnHeading.Of(field).Unit) is not null
                ? (ColumnHeading.Of(field).Unit.ToLowerInvariant(), "its name")
            : perStorey > 0 ? (perStorey > 6.5 ? "ft" : "m", $"heights of {perStorey:0.#} a storey")
            : layer.Fields.Any(name => name is "building" or "osm_id" || name.Contains(':', StringComparison.Ordinal))
                ? ("m", "its OpenStreetMap tags")
            : heights.Count(height => height is > 0 and < 7.5) > heights.Count(height => height > 0) / 50.0
                ? ("m", "heights too low to be feet")
            : layer.Crs is { IsProjected: true } crs && crs.Code != "EPSG:3857"
                ? (crs.MetresPerUnit == 1 ? "m" : "ft", "the unit of its CRS")
            : (median > 14 && IsInUnitedStates(layer) ? "ft" : "m", $"a median of {median:0.#}");
    }

    /// <summary>A column with a different value in every row.</summary>
    public static string? IdField(Layer layer) =>
        ((string[])["id", "buildingid", "bldgid", "bin", "osmid", "objectid", "fid"])
            .Select(name => layer.Evident(name))
            .OfType<string>()
            .FirstOrDefault(field =>
                layer.Find(field) is var column
                && layer.Features.DistinctBy(feature => feature.Values[column]).Count() == layer.Features.Count
            );

    /// <summary>The columns that make up an address.</summary>
    public static string[] AddressFields(Layer layer) =>
        layer.Evident("address", "addr", "fulladdress", "fulladdr", "siteaddr", "siteaddress", "addrfull", "adresse")
            is { } whole
            ? [whole]
        : (
            layer.Evident("addrhousenumber", "addrhouse", "housenumber", "housenum", "number"),
            layer.Evident("addrstreet", "addrstree", "street", "streetname")
        )
            is ({ } number, { } street)
            ? [number, street]
        : [];

    public static bool IsInUnitedStates(Layer layer) =>
        layer.Crs is { } crs
        && Middle(layer, crs, Crs.Wgs84) is var at
        && UnitedStates.Any(box => box.Contains(at.X, at.Y));

    /// <summary>A point near the middle of some buildings that is inside none, in their own CRS.</summary>
    public static Xy OpenSpot(Layer layer)
    {
        Geometry[] shapes =
        [
            .. layer.Features.Select(feature => feature.Geometry).OfType<Geometry>().Where(shape => !shape.IsEmpty),
        ];
        var (index, box) = (Planar.Index(shapes), Planar.Bounds(shapes));
        double step = Math.Max(
            Median(shapes.Select(shape => shape.EnvelopeInternal.Diameter)) / 5,
            box.Diameter / 10_000
        );
        return Enumerable
            .Range(0, 20_000)
            .Select(i => Xy.Of(box.Centre) + new Xy(Math.Cos(i), Math.Sin(i)) * (i * step / 3))
            .FirstOrDefault(at => index.Query(Planar.Grown(new Envelope(at.ToCoordinate()), step / 4)).Count == 0);
    }

    private static Xy Middle(Layer layer, Crs from, Crs to)
    {
        using var transformation = Transformation.Between(from, to);
        return
            Planar.Bounds(layer.Features.Select(feature => feature.Geometry).OfType<Geometry>())
                is { IsNull: false } box
            ? transformation.Apply([Xy.Of(box.Centre)])[0]
            : default;
    }

    private static double Median(IEnumerable<double> values) =>
        values.Where(value => value > 0 && double.IsFinite(value)).Order().ToList() is [_, ..] sorted
            ? sorted[sorted.Count / 2]
            : 0;

    private static double[] Numbers(Layer layer, string field)
    {
        int column = layer.Find(field);
        return
        [
            .. layer.Features.Select(feature =>
                double.TryParse(
                    feature.Values[column].Replace(',', '.'),
                    System.Globalization.CultureInfo.InvariantCulture,
                    out double value
                )
                    ? value
                    : 0
            ),
        ];
    }
}
