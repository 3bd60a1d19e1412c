using System.IO.Compression;
using System.Text;
using static NoiseVib.Tests.External;

namespace NoiseVib.Tests.Input;

/// <summary>One scene, saved in every format and in several CRSs, must give what it gives when it is typed.</summary>
public sealed class FormatTests : IDisposable
{
    private const double X = 7_650_000,
        Y = 690_000;

    private static readonly (string Address, double Height, string Wkt)[] Houses =
    [
        ("1 Ñandú Way", 12.5, Box(X + 60, Y - 40, X + 100, Y + 40)),
        ("2 Elm St", 30, Box(X - 30, Y + 70, X + 30, Y + 110)),
        ("3 Elm St", 20, Box(X - 540, Y - 20, X - 499, Y + 20)),
        ("4 Elm St", 20, Box(X - 20, Y - 540, X + 20, Y - 501)),
    ];

    private static readonly Lazy<double[]> Typed = new(() =>
    {
        using var box = new Sandbox(
            Project($"[{string.Join(", ", Houses.Select(house => $"{{wkt: '{house.Wkt}', height: {house.Height}}}"))}]")
        );
        return box.Levels();
    });

    private readonly Sandbox box = new();

    public FormatTests() =>
        box.Write(
            "source.csv",
            "addr,hgt,WKT\n"
                + string.Concat(Houses.Select(house => $"{house.Address},{house.Height},\"{house.Wkt}\"\n"))
        );

    [Theory]
    [InlineData("b.shp", "EPSG:2913")]
    [InlineData("b.shp", "EPSG:4326")]
    [InlineData("b.shp", "EPSG:3857")]
    [InlineData("b.shp", "EPSG:2286", "-dim", "XYZM")]
    [InlineData("b.gpkg", "EPSG:26710")]
    [InlineData("b.gpkg", "EPSG:2913+6360", "-dim", "XYZ")]
    [InlineData("b.gpkg", "EPSG:32610", "-nlt", "CURVEPOLYGON")]
    [InlineData("b.gpkg", "EPSG:4269", "-nlt", "GEOMETRYCOLLECTION")]
    [InlineData("b.geojson", "EPSG:2913")]
    [InlineData("b.geojson", "EPSG:4326")]
    [InlineData("b.geojsonl", "EPSG:4326")]
    [InlineData("b.fgb", "EPSG:32610")]
    [InlineData("b.gdb", "EPSG:2913", "-f", "OpenFileGDB", "-nlt", "MULTIPOLYGON")]
    [InlineData("b.kml", "EPSG:4326")]
    [InlineData("b.kmz", "EPSG:4326", "-f", "LIBKML")]
    [InlineData("b.csv", "EPSG:2913", "-lco", "GEOMETRY=AS_WKT", "-lco", "SEPARATOR=SEMICOLON")]
    public void Each_format_and_crs_gives_the_same(string file, string crs, params string[] options)
    {
        Save(file, crs, options);
        AssertSame(file);
    }

    [Theory]
    [InlineData("upper case")]
    [InlineData("no shx")]
    [InlineData("no cpg")]
    [InlineData("zipped")]
    public void An_odd_shapefile_gives_the_same_and_is_left_as_it_was(string oddity)
    {
        Directory.CreateDirectory(box.PathOf("gis/sub"));
        Save("gis/sub/b.shp", "EPSG:2913", "-lco", "ENCODING=UTF-8");
        foreach (string part in oddity == "upper case" ? Directory.GetFiles(box.PathOf("gis/sub")) : [])
            File.Move(part, Path.ChangeExtension(part, Path.GetExtension(part).ToUpperInvariant()));
        File.Delete(box.PathOf($"gis/sub/b.{oddity.Split(' ')[^1]}"));
        box.Write("gis/__MACOSX/sub/._b.shp", "not a shapefile");
        ZipFile.CreateFromDirectory(box.PathOf("gis"), box.PathOf("b.zip"));
        string[] before = Directory.GetFiles(box.PathOf("gis/sub"));

        AssertSame(oddity == "zipped" ? "b.zip" : @"gis\sub\b.shp");
        Assert.Equal(before, Directory.GetFiles(box.PathOf("gis/sub")));
    }

    [Theory]
    [InlineData(65001)]
    [InlineData(1200)]
    [InlineData(28591)]
    public void GeoJson_may_have_a_mark_or_another_encoding(int page)
    {
        Save("b.geojson", "EPSG:4326");
        File.WriteAllText(
            box.PathOf("b.geojson"),
            File.ReadAllText(box.PathOf("b.geojson")),
            Encoding.GetEncoding(page)
        );
        AssertSame("b.geojson");
    }

    [Theory]
    [InlineData(null, "")]
    [InlineData("ANSI 1252", "")]
    [InlineData("UTF-8", ", encoding: latin1")]
    public void A_shapefile_may_be_in_a_code_page(string? cpg, string keys)
    {
        Save("b.shp", "EPSG:2913", "-lco", "ENCODING=CP1252");
        File.Delete(box.PathOf("b.cpg"));
        if (cpg is not null)
            box.Write("b.CPG", cpg);
        AssertSame("b.shp" + keys);
    }

    [Fact]
    public void A_GeoJson_features_own_number_is_its_id()
    {
        box.Write(
            "b.geojson",
            $$$"""
            {"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "EPSG:2913"}}, "features": [{"type": "Feature", "id": 42, "properties": {},
            "geometry": {"type": "Polygon", "coordinates": [[[{{{X + 9}}}, {{{Y}}}], [{{{X + 30}}}, {{{Y}}}], [{{{X
                + 30}}}, {{{Y + 9}}}], [{{{X + 9}}}, {{{Y}}}]]]}}]}
            """
        );
        box.Write("project.yaml", Project("b.geojson"));
        box.Levels();
        Assert.Equal("42", box.Csv("notification.csv").Single()["id"]);
    }

    [Fact]
    public void A_drawings_closed_polylines_are_footprints()
    {
        box.Exec(
            "ogr2ogr",
            "b.dxf",
            "source.csv",
            "-dialect",
            "sqlite",
            "-sql",
            "SELECT addr AS Layer, geometry FROM (SELECT replace(hgt, '.', '_') AS addr, "
                + "ST_ExteriorRing(GeomFromText(WKT)) AS geometry FROM source)"
        );
        box.Write("project.yaml", Project("{file: b.dxf, height: {field: Layer, map: {12_5: 12.5}}}"));
        Assert.Equal(Typed.Value, box.Levels());
    }

    [Theory]
    [InlineData("b.shp", "b.shp")]
    [InlineData("b.shp", "b.dbf")]
    [InlineData("b.shp", "b.shx")]
    [InlineData("b.geojson", "b.geojson")]
    [InlineData("b.geojsonl", "b.geojsonl")]
    [InlineData("b.gpkg", "b.gpkg")]
    [InlineData("b.fgb", "b.fgb")]
    [InlineData("b.kml", "b.kml")]
    [InlineData("b.shp.zip", "b.shp.zip")]
    public void A_file_that_is_cut_short_is_refused(string file, string part)
    {
        Save(file, "EPSG:4326");
        byte[] bytes = File.ReadAllBytes(box.PathOf(part));
        File.WriteAllBytes(box.PathOf(part), bytes[..(bytes.Length * 9 / 10)]);
        With(file).Run().Refused(file, "damaged");
    }

    [Fact]
    public void A_missing_or_wrong_crs_is_refused_for_its_cause()
    {
        Save("b.shp", "EPSG:4326");
        File.Delete(box.PathOf("b.prj"));
        With("b.shp").Run().Refused("b.shp has no CRS");
        With("b.shp, crs: EPSG:2913").Run().Refused("look like degrees");
        Save("feet.shp", "EPSG:2913");
        With("feet.shp, crs: EPSG:4326").Run().Refused("taken to be in degrees");
        With("feet.shp, crs: EPSG:2263").Run().Refused("km from the work");
        With("feet.shp, where: \"addr = 'nobody'\"").Run().Refused("\"addr = 'nobody'\" matches nothing");
        box.Write("project.yaml", Project("{file: feet.shp, height: {field: hgth}}"));
        box.Run().Refused("no field \"hgth\"", "Did you mean \"hgt\"");
        box.Write("project.yaml", "crs: EPSG:2913\nphases: [{equipment: [{type: crane, file: feet.shp}]}]");
        box.Run().Refused("location: feet.shp");
    }

    [Theory]
    [InlineData("EPSG:2263", "POINT (40.75 -73.98)", "swapped")]
    [InlineData("EPSG:2913", "POINT (45.5 -122.6)", "swapped")]
    [InlineData("EPSG:2154", "POINT (-73.98 40.75)", "far from the area")]
    public void Work_outside_the_area_of_its_crs_is_refused(string crs, string point, string cause)
    {
        box.Write(
            "project.yaml",
            $"crs: {crs}\nphases: [{{equipment: [{{type: crane, location: {{wkt: {point}, crs: EPSG:4326}}}}]}}]"
        );
        box.Run().Refused(cause);
    }

    [Fact]
    public void A_zip_of_several_layers_needs_one_named()
    {
        Directory.CreateDirectory(box.PathOf("gis"));
        Save("gis/houses.shp", "EPSG:2913");
        Save("gis/some.shp", "EPSG:2913", "-limit", "1");
        ZipFile.CreateFromDirectory(box.PathOf("gis"), box.PathOf("b.zip"));
        With("b.zip").Run().Refused("several layers: houses, some");
        AssertSame("b.zip, layer: houses");
    }

    public void Dispose() => box.Dispose();

    private static string Project(string buildings) =>
        $$$"""
            crs: EPSG:2913
            units: us
            buildings: {{{buildings}}}
            receivers: {wkt: "MULTIPOINT ({{{X + 150}}} {{{Y}}}, {{{X}}} {{{Y + 160}}}, {{{X}}} {{{Y - 90}}})"}
            phases: [{equipment: [{type: hoe-ram, location: {wkt: POINT ({{{X}}} {{{Y}}})}}]}]
            """;

    private Sandbox With(string file)
    {
        box.Write(
            "project.yaml",
            Project($"{{file: {file}, height: {{field: HGT, unit: ft}}, address: {{field: addr}}}}")
        );
        return box;
    }

    private void Save(string file, string crs, params string[] options) =>
        box.Start(
                "ogr2ogr",
                [file, "source.csv", "-oo", "KEEP_GEOM_COLUMNS=NO", "-s_srs", "EPSG:2913", "-t_srs", crs, .. options]
            )
            .Finish()
            .Succeeded();

    private void AssertSame(string file)
    {
        Assert.Equal(Typed.Value, With(file).Levels(), (a, b) => Math.Abs(a - b) <= 0.1);
        Assert.Equal(
            ["1 Ñandú Way", "2 Elm St", "3 Elm St"],
            box.Csv("notification.csv").Select(row => row["address"])
        );
    }
}
