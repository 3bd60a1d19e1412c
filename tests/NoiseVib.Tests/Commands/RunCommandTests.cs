namespace NoiseVib.Tests.Commands;

public class RunCommandTests
{
    private const string Project = """
        crs: local
        units: us
        noise: {method: fta}
        grid: {cell: 20, margin: 200}
        buildings: {id: Home, wkt: "POLYGON ((0 50, 30 50, 30 80, 0 80, 0 50))", height: 20}
        receivers: [{id: Near, wkt: POINT (100 0), height: 5}, {id: Far, wkt: POINT (400 0)}]
        phases:
          - {name: piling, equipment: [{type: impact-pile-driver, height: 5, location: {wkt: POINT (0 0)}}]}
          - {name: pumping, equipment: [{noise: {power: 100}, location: {wkt: "LINESTRING (0 0, 40 0)"}}]}
        """;

    [Fact]
    public void Only_tables_computes_no_grid_and_ends_with_a_plain_summary()
    {
        using var box = new Sandbox(Project);
        var outcome = box.Run("--only", "tables").Succeeded();

        Assert.Empty(Directory.GetFiles(box.PathOf("out"), "*.tif", SearchOption.AllDirectories));
        Assert.Null(box.Json("run.json")["timings_s"]["noise_grid"]);
        Assert.Matches(@"Near: Leq 88\.0 dBA, Lmax 95\.0 dBA", outcome.Out);
        Assert.Matches(@"To survey +1 building", outcome.Out);
        Assert.Matches(@"To notify +1 ", outcome.Out);
        Assert.Contains(box.PathOf("out"), outcome.Out, StringComparison.Ordinal);
        Assert.DoesNotContain('\e', outcome.Out + outcome.Error);
    }

    [Fact]
    public void One_phase_goes_to_the_folder_that_is_named_and_a_still_one_has_no_vibration()
    {
        using var box = new Sandbox(Project);
        box.Run("--only", "grids", "--phase", "pumping", "--out", box.PathOf("elsewhere")).Succeeded();

        Assert.False(Directory.Exists(box.PathOf("out")) || Directory.Exists(box.PathOf("elsewhere/piling")));
        Assert.Equal(
            ["leq-worst.bands.tif", "leq-worst.tif", "leq.bands.tif", "leq.tif", "lmax.bands.tif", "lmax.tif"],
            Directory
                .GetFiles(box.PathOf("elsewhere/pumping"), "*.tif")
                .Select(Path.GetFileName)
                .Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void Explain_adds_up_to_the_level_in_the_table()
    {
        using var box = new Sandbox(Project.Replace("method: fta", "method: iso9613", StringComparison.Ordinal));
        var account = Sandbox
            .Command("explain", box.Project, "--receiver", "Near", "--phase", "pumping", "--json")
            .Json;
        double level = box.Levels()[2];

        Assert.Equal(level, (double)account["total_dba"], 0.011);
        Assert.Equal(8, account["bands_dba"].AsArray().Count);
        Assert.Equal(
            level,
            10
                * Math.Log10(
                    account["machines"][0]["paths"].AsArray().Sum(path => Math.Pow(10, (double)path["total_dba"] / 10))
                ),
            0.011
        );
        Sandbox.Command("explain", box.Project, "--receiver", "Naer").Refused("\"Naer\"", "Did you mean \"Near\"");
    }

    [Theory]
    [InlineData("--only", "tabels", "Did you mean \"tables\"")]
    [InlineData("--phase", "pilling", "Did you mean \"piling\"")]
    [InlineData("--threads", "0", "out of range")]
    [InlineData("--onyl", "tables", "Did you mean \"--only\"")]
    public void A_wrong_option_is_refused(string option, string value, string says)
    {
        using var box = new Sandbox(Project);
        box.Run(option, value).Refused(says);
        Assert.False(Directory.Exists(box.PathOf("out")));
    }

    [Theory]
    [InlineData("grid:", "gird:", "project.yaml:4", "Did you mean \"grid\"")]
    [InlineData("impact-pile-driver", "impact-pile-drivr", "project.yaml:8", "Did you mean \"impact-pile-driver\"")]
    [InlineData("height: 5, location", "usage: 140%, location", "project.yaml:8", "\"140%\" is out of range")]
    [InlineData("crs: local", "crs: EPSG:999999", "project.yaml:1", "\"EPSG:999999\" is not a known CRS")]
    [InlineData("crs: local", "version: 2", "project.yaml:1", "newer")]
    [InlineData("POINT (400 0)", "POINT (400)", "project.yaml:6", "\"POINT (400)\" is not valid WKT")]
    [InlineData("cell: 20", "cell: 0.01", "project.yaml:4", "Raise grid.cell")]
    [InlineData("cell: 20", "cell: 20 furlongs", "project.yaml:4", "\"20 furlongs\" is not a length")]
    [InlineData("{method: fta}", "{method: fta", "project.yaml:", "not valid YAML")]
    [InlineData("  - {name: pumping", "\t- {name: pumping", "project.yaml:9", "not tabs")]
    [InlineData("units: us", "site: nowhere.shp", "project.yaml:2", "no file \"nowhere.shp\"")]
    [InlineData("name: pumping", "name: Piling", "project.yaml:9", "two phases")]
    public void A_mistake_names_its_line_and_cause(string right, string wrong, string place, string says)
    {
        using var box = new Sandbox(Project.Replace(right, wrong, StringComparison.Ordinal));
        var outcome = box.Run().Refused(place, says);
        Assert.Equal("", outcome.Out);
        Assert.DoesNotContain("   at ", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void All_mistakes_are_reported_at_once()
    {
        using var box = new Sandbox(
            Project
                .Replace("fta", "fat", StringComparison.Ordinal)
                .Replace("margin", "margni", StringComparison.Ordinal)
                .Replace("power: 100", "power: loud", StringComparison.Ordinal)
        );
        box.Run().Refused("\"fat\"", "\"margni\"", "\"loud\"");
    }
}
