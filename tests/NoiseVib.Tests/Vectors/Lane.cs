using System.Globalization;
using NoiseVib.Gis.Gdal;
using NoiseVib.Spatial;

namespace NoiseVib.Tests.Vectors;

/// <summary>
/// A machine, a house that hides a receiver from it, and a house on the other side. Each test writes the houses in
/// some format, and must get what it gets when they are typed.
/// </summary>
internal static class Lane
{
    public const string Crs = "EPSG:25832";
    public const double X = 500_000;
    public const double Y = 5_700_000;

    public static readonly Xy[] Near = Ring(20, -25, 32, 25);
    public static readonly Xy[] Far = Ring(-60, -5, -50, 5);

    private static readonly Lazy<double> Typed = new(() =>
    {
        using var box = new Sandbox(
            Project($"buildings: [{{wkt: '{Wkt(Near)}', height: 9 m}}, {{wkt: '{Wkt(Far)}', height: 9 m}}]")
        );
        return box.Levels()[0];
    });

    /// <summary>A closed, anticlockwise rectangle, in metres from the machine.</summary>
    public static Xy[] Ring(double west, double south, double east, double north) =>
        [
            .. new[] { (west, south), (east, south), (east, north), (west, north), (west, south) }.Select(at => new Xy(
                X + at.Item1,
                Y + at.Item2
            )),
        ];

    public static Xy[] InDegrees(Xy[] ring)
    {
        using var toLonLat = Transformation.Between(Gis.Gdal.Crs.Parse(Crs), Gis.Gdal.Crs.Wgs84);
        return toLonLat.Apply(ring);
    }

    public static string Join(this IEnumerable<Xy> ring, string separator, Func<Xy, string> point) =>
        string.Join(separator, ring.Select(point));

    public static string Wkt(Xy[] ring) => $"POLYGON (({ring.Join(", ", at => $"{at.X} {at.Y}")}))";

    public static string GeoJson(Xy[] ring, string properties)
    {
        string points = InDegrees(ring).Join(", ", at => $"[{at.X}, {at.Y}]");
        string geometry = $$"""{"type": "Polygon", "coordinates": [[{{points}}]]}""";
        return $$"""{"type": "Feature", "properties": { {{properties}} }, "geometry": {{geometry}} }""";
    }

    public static string Collection(params string[] features) =>
        $$"""{"type": "FeatureCollection", "features": [{{string.Join(",\n", features)}}]}""";

    /// <summary>It is in feet, so that a height in metres which is taken for feet shows.</summary>
    public static string Project(string scene) =>
        $$$"""
            crs: {{{Crs}}}
            units: us
            {{{scene}}}
            receivers: {wkt: POINT ({{{X + 45}}} {{{Y}}})}
            phases: [{equipment: [{type: excavator, location: {wkt: POINT ({{{X}}} {{{Y}}})}}]}]
            """;

    public static Outcome Tables(this Sandbox box, string scene)
    {
        box.Write("project.yaml", Project(scene));
        return box.Run("--only", "tables");
    }

    public static Outcome Check(this Sandbox box, string scene) =>
        Sandbox.Command("check", box.Write("project.yaml", Project(scene)));

    public static double Level(this Sandbox box) =>
        double.Parse(box.Csv("receivers.csv")[0]["leq_dba"], CultureInfo.InvariantCulture);

    public static string[] Notified(this Sandbox box, string column) =>
        [.. box.Csv("notification.csv").Select(row => row[column])];

    /// <summary>Asserts the level and the two rows of the typed houses.</summary>
    public static Outcome ReadsBothHouses(this Sandbox box, string entry)
    {
        var outcome = box.Tables($"buildings: {entry}").Succeeded();
        Assert.Equal(Typed.Value, box.Level(), 0.05);
        Assert.Equal(2, box.Notified("id").Length);
        return outcome;
    }

    public static Outcome Says(this Outcome outcome, params string[] words)
    {
        Assert.All(words, word =>
            Assert.Contains(word, outcome.Succeeded().Error + outcome.Out, StringComparison.Ordinal)
        );
        return outcome;
    }

    public static void Lacks(this Outcome outcome, string word) =>
        Assert.False(outcome.Succeeded().Error.Contains(word, StringComparison.Ordinal), outcome.Error);

    public static void HasNoWarning(this Outcome outcome) => outcome.Lacks("warning");

    /// <summary>Has GDAL write the two houses, 9 m high.</summary>
    public static void SaveHouses(this Sandbox box, string file, params string[] options)
    {
        box.Write("source.csv", $"hgt,WKT\n9,\"{Wkt(Near)}\"\n9,\"{Wkt(Far)}\"\n");
        box.Start("ogr2ogr", [file, "source.csv", "-oo", "KEEP_GEOM_COLUMNS=NO", "-a_srs", Crs, .. options])
            .Finish()
            .Succeeded();
    }
}
