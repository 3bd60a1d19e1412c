using static NoiseVib.Tests.Vectors.Lane;

namespace NoiseVib.Tests.Vectors;

/// <summary>Three features, which GDAL has written in each format with that format's own types.</summary>
public sealed class WhereTests(WhereTests.Files files) : IClassFixture<WhereTests.Files>
{
    private static readonly string[] Formats = ["geojson", "gpkg", "shp", "kml", "gml", "csv"];

    [Theory]
    [InlineData("kind = 'CAFÉ'", "a")]
    [InlineData("lower(KIND) LIKE 'sh%'", "b")]
    [InlineData("kind = \"Shop\"", "b")]
    [InlineData("kind <> 'shop' OR kind IS NULL", "a c")]
    [InlineData("floors > 9", "b c")]
    [InlineData("floors BETWEEN '9' AND '20'", "a b")]
    [InlineData("code IN ('07', 'x')", "a")]
    [InlineData("listed = true AND listed = 'yes' AND listed = 1", "a c")]
    [InlineData("NOT listed", "b")]
    [InlineData("built >= '1990-06-01'", "b c")]
    [InlineData("\"roof:shape\" = 'flat'", "c")]
    public void A_filter_picks_the_same_in_every_format(string where, string ids)
    {
        foreach (string format in Formats)
        {
            files.Box.Tables(Entry(format, where)).Succeeded();
            Assert.Equal($"{format}: {ids}", $"{format}: {string.Join(' ', files.Box.Notified("id").Order())}");
        }
    }

    [Theory]
    [InlineData("gpkg", "code <> 7", "c")]
    [InlineData("gpkg", "ward NOT IN ('7')", "b c")]
    [InlineData("gpkg", "zone = 0", "b")]
    [InlineData("gpkg", "plot = '1.10'", "b")]
    [InlineData("gpkg", "serial IN (5, 9007199254740993)", "a c")]
    [InlineData("gpkg", "share > '9'", "b")]
    [InlineData("gpkg", "kind GLOB 'sh*' AND ST_MinX(geom) > 0", "b")]
    [InlineData("gpkg", "seen = '2020-03-04T10:00:00Z'", "c")]
    [InlineData("csv", "FID < 2", "a b")]
    [InlineData("csv", "10 BETWEEN share AND floors", "c")]
    public void Codes_and_ids_are_told_apart(string format, string where, string ids)
    {
        files.Box.Tables(Entry(format, where)).Succeeded();
        Assert.Equal(ids, string.Join(' ', files.Box.Notified("id").Order()));
    }

    [Theory]
    [InlineData("\"knid\" <> 'shop'")]
    [InlineData("knid <> 'shop'")]
    public void A_misspelt_field_is_refused_in_every_format(string where) =>
        Assert.All(Formats, format =>
            files.Box.Check(Entry(format, where)).Refused("no field \"knid\"", "Did you mean \"kind\"")
        );

    [Fact]
    public void What_a_filter_cannot_compare_is_counted()
    {
        files.Box.Check(Entry("gpkg", "code > 5")).Says("1 feature whose \"code\" is not a number: 7b");
        files.Box.Check(Entry("gpkg", "kind <> 'shop'")).Says("also leaves out 1 feature with no \"kind\"");
    }

    [Fact]
    public void Dividing_whole_numbers_is_explained() =>
        files.Box.Check(Entry("gpkg", "floors / 2 = 4.5")).Says("keeps the fraction");

    [Fact]
    public void A_GeoPackage_keeps_its_own_functions() =>
        files.Box.Check(Entry("gpkg", "length(code) = 1")).Says("its format's own SQL");

    [Fact]
    public void Lists_and_booleans_read_the_same_in_every_format()
    {
        foreach (string format in Formats.Except(["gml", "kml"]))
        {
            string keys = "address: {field: street}, id: {field: listed, map: {true: old, false: new}}";
            files
                .Box.Tables($"buildings: {{file: a.{format}, crs: EPSG:4326, height: 9 m, {keys}, where: floors < 50}}")
                .Succeeded();
            Assert.Equal(["1 Elm St", "2 Elm St; 4 Elm St"], files.Box.Notified("address").Order());
            Assert.Equal(["new", "old"], files.Box.Notified("id").Order());
        }
    }

    private static string Entry(string format, string where) =>
        $"buildings:\n  file: a.{format}\n  crs: EPSG:4326\n  height: 9 m\n"
        + $"  id: {{field: key}}\n  where: >-\n    {where}";

    public sealed class Files : IDisposable
    {
        public Files()
        {
            string[] fields =
            [
                """
                    "key": "a", "kind": "Café", "floors": "9", "code": "07", "listed": true,
                    "built": "1990-05-31", "street": "1 Elm St",
                    "ward": "7", "zone": "N", "plot": "1.1", "serial": 9007199254740993, "share": 0.333333333333333
                    """,
                """
                    "key": "b", "kind": "shop", "floors": "12", "code": "7", "listed": false,
                    "built": "1990-06-01", "street": ["2 Elm St", "4 Elm St"],
                    "ward": "NA", "zone": "0", "plot": "1.10", "serial": 9007199254740992, "share": 12.5
                    """,
                """
                    "key": "c", "kind": "", "floors": "100", "code": "7b", "listed": true,
                    "built": "2001-01-01", "other_tags": "\"roof:shape\"=>\"flat\"",
                    "ward": "8", "zone": "B2", "plot": "2", "serial": 5, "share": 3, "seen": "2020-03-04T10:00:00Z"
                    """,
            ];
            Box.Write(
                "a.geojson",
                Collection([.. fields.Select((each, i) => GeoJson(Ring(20, 20 * i, 30, 20 * i + 10), each))])
            );
            Save("a.gpkg");
            Save("a.gml");
            Save("a.kml");
            Save("a.shp", "-lco", "ENCODING=UTF-8", "-fieldTypeToString", "StringList");
            Save("a.csv", "-lco", "GEOMETRY=AS_WKT");
        }

        internal Sandbox Box { get; } = new();

        public void Dispose() => Box.Dispose();

        private void Save(string file, params string[] options) =>
            Box.Start("ogr2ogr", [file, "a.geojson", .. options]).Finish().Succeeded();
    }
}
