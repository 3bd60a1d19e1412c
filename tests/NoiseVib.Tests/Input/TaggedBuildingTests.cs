using NoiseVib.Projects.Loading;
using static NoiseVib.Tests.Input.Lane;

namespace NoiseVib.Tests.Input;

public class TaggedBuildingTests
{
    private const string NoKeys = "buildings: b.geojson";

    [Theory]
    [InlineData("building=house|height=9|addr:housenumber=7|addr:street=Kiln Road")]
    [InlineData("building=house|building_levels=2|roof_levels=1|addr_housenumber=7|addr_street=Kiln Road")]
    [InlineData("building=house|building_l=3|addr_house=Fernlea|addr_hou_1=7|addr_stree=Kiln Road")]
    [InlineData("""building=house|other_tags="name"=>"\"Fern\"","height"=>"9 m","addr:full"=>"7 Kiln Road" """)]
    [InlineData("""tags={"building": "house", "height": 9, "addr:housenumber": "7", "addr:street": "Kiln Road"}""")]
    [InlineData("class=house|num_floors=3|has_parts=false|address=7 Kiln Road")]
    public void Tags_are_read_in_any_form_and_in_metres_whatever_the_units(string tags)
    {
        using var box = With(NoKeys, Block(tags));
        box.Write("project.yaml", File.ReadAllText(box.Project).Replace("metric", "us", StringComparison.Ordinal));
        var project = ProjectReader.Load(box.Project);

        var house = Assert.Single(project.Study.Scene.Buildings);
        Assert.Equal((9, "7 Kiln Road", "residential"), (house.Height.Metres, house.Address, house.Occupancy.Use));
        Assert.Empty(project.Notes.Warnings);
    }

    [Fact]
    public void What_the_project_says_comes_before_the_tags()
    {
        using var box = With(
            "buildings: {file: b.geojson, height: 4, use: school, address: 1 Own St, shields: yes}",
            Block("building=roof|height=9|addr:housenumber=7|addr:street=Kiln Road")
        );
        Assert.Equal(LevelBehind(Block("h=4")), box.Levels()[0]);
        Assert.Equal(["1 Own St school"], box.Csv("notification.csv").Select(row => $"{row["address"]} {row["use"]}"));
    }

    [Theory]
    [InlineData("building=roof|height=5", "", 0)]
    [InlineData("building=train_station|location=underground|height=8", "", 1)]
    [InlineData("building=train_station|tunnel=yes|osm_id=1", "", 1)]
    [InlineData("building=yes|level=-2;-1", "", 1)]
    [InlineData("building=apartments|min_height=6|height=15", "", 1)]
    [InlineData("height=8", ", shields: no", 1)]
    public void What_sound_passes_does_not_shield_but_is_surveyed(string tags, string keys, int notified)
    {
        using var box = With($"buildings: {{file: b.geojson{keys}}}", Block(tags));
        Assert.Equal(LevelBehind(), box.Levels()[0]);
        Assert.Single(box.Csv("survey.csv"));
        Assert.Equal(notified, box.Csv("notification.csv").Count);
    }

    [Theory]
    [InlineData("building=house|layer=-1|osm_id=1", "")]
    [InlineData("building=yes|building:levels=2|building:levels:underground=1|layer=-1", "")]
    [InlineData("building=roof", ", tags: no")]
    public void A_cellar_or_a_bridge_overhead_does_not_bury_a_house(string tags, string keys)
    {
        using var box = With($"buildings: {{file: b.geojson{keys}}}", Block(tags));
        Assert.Equal(LevelBehind(Block("h=6")), box.Levels()[0]);
    }

    [Fact]
    public void Flats_on_columns_have_a_level_at_their_walls()
    {
        using var box = With(NoKeys, Block("building=apartments|min_height=6|height=15"));
        box.Levels();
        Assert.NotEmpty(box.Csv("buildings.csv").Single()["leq_dba"]);
    }

    [Fact]
    public void Parts_shield_at_their_own_heights_and_share_one_row()
    {
        // The outline has the tower's height, as mappers give it. The tower is on the podium, to one side.
        using var box = With(
            NoKeys,
            Block("building:part=yes|height=4"),
            Block("building=yes|height=40|addr:housenumber=2|addr:street=Quay Street"),
            Block("building:part=yes|min_height=4|height=40", south: 15),
            Block("leisure=park", west: 10, east: 20)
        );
        Assert.Equal(LevelBehind(Block("h=4"), Block("h=40", south: 15)), box.Levels()[0]);
        Assert.Equal("2 Quay Street", box.Csv("notification.csv").Single()["address"]);
        Assert.Single(box.Csv("survey.csv"));
        Assert.Single(box.Csv("buildings.csv"));
    }

    [Fact]
    public void Sound_passes_under_a_bridge_whose_parts_are_in_a_file_of_their_own()
    {
        using var box = With("buildings: [b.geojson, parts.geojson]", Block("id=g|has_parts=true|height=20"));
        const string Part = "building_id=g|is_underground=false|height=20";
        box.Write(
            "parts.geojson",
            Collection(
                Block(Part, south: 10),
                Block(Part, north: -10),
                Block(Part + "|min_height=12", south: -10, north: 10)
            )
        );
        Assert.Equal(LevelBehind(Block("h=20", south: 10), Block("h=20", north: -10)), box.Levels()[0]);
        Assert.Equal("g", box.Csv("notification.csv").Single()["id"]);
    }

    [Theory]
    [InlineData("building:part=yes|height=7")]
    [InlineData("id=5|building=yes|height=7")]
    public void Parts_with_no_outline_and_pieces_with_one_id_are_one_building(string tags)
    {
        using var box = With(NoKeys, Block(tags, south: 3), Block(tags, north: 3));
        Assert.Equal(LevelBehind(Block("h=7")), box.Levels()[0]);
        Assert.Single(box.Csv("notification.csv"));
    }

    [Fact]
    public void The_parts_of_a_building_in_a_city_model_share_its_row()
    {
        static string Part(int roofCorner) =>
            $$"""
                {"type": "BuildingPart", "parents": ["mill"], "geometry": [{"type": "MultiSurface", "lod": "1",
                 "boundaries": [[[{{string.Join(',', Enumerable.Range(roofCorner, 4))}}]]]}]}
                """;
        using var box = With("buildings: {file: b.city.json, top: z}");
        box.Write(
            "b.city.json",
            $$"""
            {"type": "CityJSON", "version": "1.1", "transform": {"scale": [1, 1, 1], "translate": [0, 0, 0]},
             "CityObjects": {"mill": {"type": "Building", "children": ["a", "b"]}, "a": {{Part(0)}}, "b": {{Part(4)}} },
             "vertices": [[30,-25,4],[42,-25,4],[42,9,4],[30,9,4], [30,9,20],[42,9,20],[42,25,20],[30,25,20]]}
            """
        );
        Assert.Equal(LevelBehind(Block("h=4", north: 9), Block("h=20", south: 9)), box.Levels()[0]);
        Assert.Equal("mill", box.Csv("notification.csv").Single()["id"]);
    }

    [Theory]
    [InlineData(0, ", top: z")]
    [InlineData(120, "")]
    public void A_solid_is_its_footprint_under_its_highest_point(int floor, string keys)
    {
        // A floor, one wall, and a roof that slopes up to 8 m.
        string Face(params (int X, int Y, int Z)[] corners) =>
            $"(({string.Join(',', corners.Append(corners[0]).Select(at => $"{at.X} {at.Y} {floor + at.Z}"))}))";
        string[] faces =
        [
            Face((30, -25, 0), (42, -25, 0), (42, 25, 0), (30, 25, 0)),
            Face((30, -25, 0), (30, 25, 0), (30, 25, 5), (30, -25, 5)),
            Face((30, -25, 5), (42, -25, 8), (42, 25, 8), (30, 25, 5)),
        ];
        using var box = With($"buildings: {{file: b.csv{keys}}}");
        box.Write("b.csv", $"id,wkt\na,\"MULTIPOLYGON Z ({string.Join(',', faces)})\"\n");

        Assert.Equal(LevelBehind(Block("h=8")), box.Levels()[0]);
        Assert.Empty(ProjectReader.Load(box.Project).Notes.Warnings);
    }

    [Theory]
    [InlineData("buildings: {file: b.geojson, levels: {field: n, unit: ft}}", "\"unit\" is not used")]
    [InlineData(
        "buildings: {file: b.geojson, height: 5, use: {field: n, map: {shed: none}}}",
        "none of these is a value"
    )]
    [InlineData("buildings: {file: b.csv, height: 5}", "Did you mean \"category\"")]
    [InlineData("buildings: b.csv", "\"height\" is taken from \"bldg_height\", and not from \"height\"")]
    public void What_has_no_effect_is_reported(string entry, string says)
    {
        using var box = With(entry, Block("n=2"));
        box.Write("b.csv", "height,bldg_height,catgory,wkt\n,5,II,\"POLYGON ((9 0, 19 0, 19 9, 9 0))\"\n");
        var outcome = Sandbox.Command("check", box.Project);
        Assert.Contains(says, outcome.Error + outcome.Out, StringComparison.Ordinal);
    }
}
