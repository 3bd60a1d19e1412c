using System.IO.Compression;
using System.Text;
using NoiseVib.Spatial;
using static NoiseVib.Tests.Vectors.Lane;

namespace NoiseVib.Tests.Vectors;

public sealed class PublishedFormatTests : IDisposable
{
    private readonly Sandbox box = new();

    [Fact]
    public void OpenStreetMap_is_read_in_any_order_as_Overpass_and_JOSM_write_it()
    {
        const string Tags = "<tag k='building' v='yes'/><tag k='height' v='9'/>";
        static string Way(int id, string tags, params int[] nodes) =>
            $"<way id='{id}'>{string.Concat(nodes.Select(node => $"<nd ref='{-node}'/>"))}{tags}</way>";
        var corners = InDegrees([.. Near[..4], .. Far[..4]]);
        string body =
            "<relation id='1'><member type='way' ref='2' role='outer'/><member type='way' ref='1' role='outer'/>"
            + $"<tag k='type' v='multipolygon'/>{Tags}</relation>"
            + Way(1, "", 1, 2, 3)
            + Way(2, "", 1, 4, 3)
            + Way(3, Tags, 5, 6, 7, 8, 5)
            + Way(4, "<tag k='landuse' v='grass'/>", 1, 2, 7, 8, 1)
            + Way(5, Tags, 1, 2, 7, 8, 1).Replace("<way", "<way action='delete'", StringComparison.Ordinal)
            + string.Concat(corners.Select((at, i) => $"<node id='{-1 - i}' lon='{at.X}' lat='{at.Y}'/>"));
        box.Write("a.osm", $"<osm version='0.6'>{body}</osm>");
        box.ReadsBothHouses("a.osm").HasNoWarning();
        Assert.Equal(["relation/1", "way/3"], box.Notified("id"));

        box.Write("a.osm", $"<osm>{body}{Way(6, Tags, 1, 2, 99, 1)}<remark> runtime error: timed out</remark></osm>");
        box.ReadsBothHouses("a.osm").Says("lacks nodes or ways of 1 feature (way/6)", "cut it short");
    }

    [Fact]
    public void A_pbf_file_gives_its_buildings_with_their_tags()
    {
        byte[] whole = Pbf.OfBuildings([InDegrees(Near), InDegrees(Far)], height: "9");
        File.WriteAllBytes(box.PathOf("a.osm.pbf"), whole);
        box.ReadsBothHouses("{file: a.osm.pbf, where: height > 5}").HasNoWarning();
        File.WriteAllBytes(box.PathOf("a.osm.pbf"), whole[..^9]);
        box.Check("buildings: a.osm.pbf").Refused("cut short");
    }

    [Fact]
    public void Microsofts_lines_are_read_under_any_name_and_in_metres()
    {
        string note = $"\"note\": \"{new string('x', 20_000)}\"";
        string lines = $"{GeoJson(Far, $"\"height\": 9, {note}")}\n{GeoJson(Near, "\"height\": 9")}\n";
        byte[] whole = Gzip("a.csv.gz", lines);
        box.ReadsBothHouses("{file: a.csv.gz, height: {field: height}}").HasNoWarning();
        File.WriteAllBytes(box.PathOf("a.csv.gz"), whole[..^20]);
        box.Check("buildings: a.csv.gz").Refused("cut short");
    }

    [Fact]
    public void A_table_may_be_in_gzip()
    {
        Gzip("a.csv.gz", $"height_m,wkt\n9,\"{Wkt(Near)}\"\n9,\"{Wkt(Far)}\"\n");
        box.ReadsBothHouses("a.csv.gz");
    }

    [Theory]
    [InlineData("GML2")]
    [InlineData("GML3.2")]
    public void Gml_is_read_with_nothing_written_beside_it(string version)
    {
        box.SaveHouses("gis.gml", "-dsco", $"FORMAT={version}");
        File.Delete(box.PathOf("gis.xsd"));
        box.ReadsBothHouses("{file: gis.gml, height: {field: hgt, unit: m}}").HasNoWarning();
        Assert.Single(Directory.GetFiles(box.Folder, "gis.*"));
    }

    [Theory]
    [InlineData("urn:adv:crs:ETRS89_UTM32*DE_DHHN2016_NH")]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/4937")]
    public void CityGml_gives_each_building_with_all_its_parts(string crs)
    {
        bool isLatitudeFirst = crs.EndsWith("4937", StringComparison.Ordinal);
        string Face(Xy[] ring, double z, string id = "")
        {
            string points = isLatitudeFirst
                ? InDegrees(ring).Join(" ", at => $"{at.Y} {at.X} {z}")
                : ring.Join(" ", at => $"{at.X} {at.Y} {z}");
            return $"<g:Polygon g:id='{id}'><g:exterior><g:LinearRing>"
                + $"<g:posList>{points}</g:posList></g:LinearRing></g:exterior></g:Polygon>";
        }
        string Part(Xy[] ring) =>
            $"<b:consistsOfBuildingPart><b:BuildingPart>"
            + $"<b:lod1Solid>{Face(ring, 70)}{Face(ring, 79)}</b:lod1Solid>"
            + "</b:BuildingPart></b:consistsOfBuildingPart>";
        const string Address =
            "<b:address><Address><a:ThoroughfareNumber>3</a:ThoroughfareNumber>"
            + "<a:ThoroughfareName>Elm St</a:ThoroughfareName></Address></b:address>";
        box.Write(
            "a.xml",
            $"""
            <CityModel><g:boundedBy><g:Envelope srsName="{crs}"/></g:boundedBy>
            <cityObjectMember><b:Building g:id="near">
              {Part(Ring(20, -25, 32, 10))}{Part(Ring(20, 10, 32, 25))}{Address}
            </b:Building></cityObjectMember>
            <cityObjectMember><b:Building g:id="far">
              <b:measuredHeight uom="urn:adv:uom:m">9</b:measuredHeight>
              <b:lod2Solid><g:surfaceMember x:href="#roof"/></b:lod2Solid>
              <b:boundedBy><b:lod2MultiSurface>{Face(Far, 79, "roof")}{Face(Far, 70)}</b:lod2MultiSurface></b:boundedBy>
            </b:Building></cityObjectMember>
            <cityObjectMember><v:PlantCover/></cityObjectMember></CityModel>
            """
        );
        box.ReadsBothHouses("a.xml").HasNoWarning();
        Assert.Contains("3 Elm St", box.Notified("address"));
        box.Check("buildings: a.xml").Says("1 PlantCover");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void CityJson_is_read_whole_or_by_lines(bool byLines)
    {
        static string Vertices(Xy[] ring) =>
            string.Join(
                ", ",
                new[] { 0, 900 }.Select(z =>
                    ring[..4].Join(", ", at => $"[{(at.X - X) * 100}, {(at.Y - Y) * 100}, {z}]")
                )
            );
        static string House(string id, int first)
        {
            string Face(int start) => $"[[{string.Join(", ", Enumerable.Range(start, 4))}]]";
            string floor = Face(first);
            string roof = Face(first + 4);
            return $$"""
                "{{id}}": {"type": "Building", "children": ["{{id}}-0"],
                  "geometry": [{"type": "MultiSurface", "lod": "0", "boundaries": [{{floor}}]}]},
                "{{id}}-0": {"type": "BuildingPart",
                  "geometry": [{"type": "Solid", "lod": "1.2", "boundaries": [[{{floor}}, {{roof}}]]}]}
                """.ReplaceLineEndings(" ");
        }
        static string Body(string objects, string vertices) =>
            $$""" "CityObjects": { {{objects}} }, "vertices": [{{vertices}}]}""";
        string head =
            $$"""{"type": "CityJSON", "transform": {"scale": [0.01, 0.01, 0.01], "translate": [{{X}}, {{Y}}, 40]}, """
            + """ "metadata": {"referenceSystem": "https://www.opengis.net/def/crs/EPSG/0/25832"}, """;
        const string Line = "\n{\"type\": \"CityJSONFeature\", ";
        string text = byLines
            ? head
                + Body("", "")
                + Line
                + Body(House("a", 0), Vertices(Near))
                + Line
                + Body(House("b", 0), Vertices(Far))
            : head + Body($"{House("a", 0)}, {House("b", 8)}", $"{Vertices(Near)}, {Vertices(Far)}");
        Gzip("a.city.json.gz", text);
        box.ReadsBothHouses("a.city.json.gz").HasNoWarning();
    }

    [Theory]
    [InlineData("a.shp", "-lco", "SHPT=MULTIPATCH")]
    [InlineData("a.gpkg")]
    public void A_tin_comes_through_as_its_faces(string file, params string[] options)
    {
        static string Roof(Xy[] ring) =>
            $"TIN Z ((({new[] { ring[0], ring[1], ring[2], ring[0] }.Join(", ", at => $"{at.X} {at.Y} 9")})), "
            + $"(({new[] { ring[0], ring[2], ring[3], ring[0] }.Join(", ", at => $"{at.X} {at.Y} 9")})))";
        box.Write("roofs.csv", $"n,WKT\n1,\"{Roof(Near)}\"\n2,\"{Roof(Far)}\"\n");
        box.Start("ogr2ogr", [file, "roofs.csv", "-a_srs", Crs, .. options]).Finish().Succeeded();
        box.ReadsBothHouses($"{{file: {file}, top: {{field: z, unit: m}}}}");
    }

    [Theory]
    [InlineData("a.tab", "!table", "MapInfo")]
    [InlineData("a.parquet", "PAR1", "Parquet")]
    [InlineData("a.7z", "7z", "Unpack it")]
    [InlineData("a.json", """{"type": "Topology", "arcs": []}""", "TopoJSON")]
    [InlineData("a.json", """{"version": 0.6, "elements": []}""", "Overpass")]
    [InlineData("a.geojson", """{"error": {"code": 400}}""", "server's error")]
    [InlineData("a.geojson", "<!DOCTYPE html><html></html>", "web page")]
    public void A_format_that_is_not_read_is_named(string file, string text, string name)
    {
        box.Write(file, text);
        Assert.DoesNotContain("damaged", box.Check($"buildings: {file}").Refused(name).Error, StringComparison.Ordinal);
    }

    public void Dispose() => box.Dispose();

    private byte[] Gzip(string name, string text)
    {
        using (var packed = new GZipStream(File.Create(box.PathOf(name)), CompressionLevel.Fastest))
            packed.Write(Encoding.UTF8.GetBytes(text));
        return File.ReadAllBytes(box.PathOf(name));
    }
}
