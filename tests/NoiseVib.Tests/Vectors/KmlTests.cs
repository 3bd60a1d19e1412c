using NoiseVib.Spatial;
using static NoiseVib.Tests.Vectors.Lane;

namespace NoiseVib.Tests.Vectors;

public sealed class KmlTests : IDisposable
{
    private const string Relative = "<altitudeMode>relativeToGround</altitudeMode>";
    private const string Link = "<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>";

    private readonly Sandbox box = new();

    [Fact]
    public void A_folder_takes_in_its_subfolders_and_its_twins()
    {
        Save(Folder("Homes", House(Far), Folder("New", House(Near))), Folder("Plant", House(Ring(0, 50, 5, 55))));
        box.ReadsBothHouses("{file: a.kml, layer: homes, height: 9 m}").HasNoWarning();

        Save(Folder("East", Folder("Homes", House(Near))), Folder("West", Folder("Homes", House(Far))));
        box.ReadsBothHouses("{file: a.kml, layer: Homes, height: 9 m}");
        box.Tables("buildings: {file: a.kml, layer: West/Homes, height: 9 m}").Succeeded();
        Assert.Single(box.Notified("id"));
    }

    [Fact]
    public void The_documents_name_gives_only_its_loose_placemarks()
    {
        Save(House(Near), House(Far), Folder("Plant", House(Ring(0, 50, 5, 55))));
        box.ReadsBothHouses("{file: a.kml, layer: Job, height: 9 m}");
        box.Check("buildings: a.kml").Refused("several layers: Job, Plant");
    }

    [Fact]
    public void Altitudes_are_metres_and_may_be_heights_above_the_ground()
    {
        const string Plateau =
            "terrain: {wkt: 'MULTIPOINT Z (499000 5699000 300, 501000 5699000 300, 500000 5702000 300)'}";
        Save(House(Near, mode: Relative, z: 9), House(Far, mode: Relative, z: 9));
        box.ReadsBothHouses($"{{file: a.kml, top: z}}\n{Plateau}");
        box.ReadsBothHouses($"a.kml\n{Plateau}").HasNoWarning();

        box.Tables($"barriers: {{file: a.kml, height: 9 m}}\n{Plateau}").Succeeded();
        double behindWalls = box.Level();
        box.Tables($"barriers: {{file: a.kml, top: z}}\n{Plateau}").Succeeded();
        Assert.Equal(behindWalls, box.Level());
        box.Check("terrain: a.kml").Refused("heights above the ground");
    }

    [Fact]
    public void A_pin_above_the_ground_is_a_receiver_at_that_height()
    {
        var at = InDegrees(Near)[0];
        Save($"<Placemark><Point>{Relative}<coordinates>{at.X},{at.Y},30.48</coordinates></Point></Placemark>");
        box.Write(
            "project.yaml",
            Project("").Replace($"{{wkt: POINT ({X + 45} {Y})}}", "a.kml", StringComparison.Ordinal)
        );
        double raised = box.Levels()[0];
        box.Write(
            "project.yaml",
            Project("").Replace($"({X + 45} {Y})", $"({Near[0].X} {Near[0].Y}), height: 100", StringComparison.Ordinal)
        );
        Assert.Equal(box.Levels()[0], raised);
    }

    [Fact]
    public void A_shape_that_lies_on_the_ground_has_no_top()
    {
        Save(House(Near));
        box.Check("buildings: {file: a.kml, top: z}").Refused("has no Z");
        Save(House(Near, z: 9), House(Far, z: 9));
        box.ReadsBothHouses("{file: a.kml, top: z}").Says("no altitudeMode");
    }

    [Fact]
    public void Fields_come_from_any_schema_or_from_the_table_that_ArcGIS_writes()
    {
        const string Data =
            "<ExtendedData><SchemaData schemaUrl='#other'>"
            + "<SimpleData name='h'>9</SimpleData></SchemaData></ExtendedData>";
        const string Table =
            "<description><![CDATA[<table><tr bgcolor='red'>\n<td>h</td>\n<td>9</td></tr></table>]]></description>";
        Save(House(Far, Data), House(Near, Table));
        box.ReadsBothHouses("{file: a.kml, height: {field: h, unit: m}}").HasNoWarning();
    }

    [Fact]
    public void What_Google_Earth_forgives_is_read()
    {
        string loose = House(Near).Replace(",", " , ", StringComparison.Ordinal);
        string misnamed = House(Far).Replace("MultiGeometry", "MultiPolygon", StringComparison.Ordinal);
        box.Write(
            "a.kml",
            $"\n<?xml version='1.0'?><kml><Document xsi:schemaLocation='a b'>{loose}{misnamed}</Document></kml></kml>"
        );
        box.ReadsBothHouses("{file: a.kml, height: 9 m}").Says("goes on after the end");
    }

    [Fact]
    public void A_network_link_is_named_and_not_followed()
    {
        Save(House(Near), Link);
        box.Check("buildings: {file: a.kml, height: 9 m}").Says("1 network link (more.kml)");
        Save(Link);
        box.Check("buildings: a.kml").Refused("only a network link to more.kml");
    }

    public void Dispose() => box.Dispose();

    private static string Folder(string name, params string[] items) =>
        $"<Folder><name>{name}</name>{string.Concat(items)}</Folder>";

    private static string House(Xy[] ring, string fields = "", string mode = "", double z = 0) =>
        $"<Placemark>{fields}<MultiGeometry><Polygon>{mode}<outerBoundaryIs><LinearRing><coordinates>"
        + InDegrees(ring).Join(" ", at => $"{at.X},{at.Y},{z}")
        + "</coordinates></LinearRing></outerBoundaryIs></Polygon></MultiGeometry></Placemark>";

    private void Save(params string[] items) =>
        box.Write(
            "a.kml",
            $"<kml xmlns='http://www.opengis.net/kml/2.2'>"
                + $"<Document><name>Job</name>{string.Concat(items)}</Document></kml>"
        );
}
