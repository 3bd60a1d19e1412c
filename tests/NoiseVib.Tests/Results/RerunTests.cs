using NoiseVib.Projects.Loading;

namespace NoiseVib.Tests.Results;

/// <summary>Kept grids, drafts and corridors: the ways in which a run does less than everything.</summary>
public class RerunTests
{
    private const string Project = """
        name: First
        crs: local
        units: metric
        buildings: {wkt: "POLYGON ((20 -10, 30 -10, 30 10, 20 10, 20 -10))", height: 9, absorption: 0.1}
        barriers: {wkt: "LINESTRING (-10 -20, -10 20)", height: 3}
        ground: {factor: 0.5}
        terrain: {wkt: "MULTIPOINT Z (-99 -99 0, 99 -99 0, 99 99 1, -99 99 0)"}
        noise: {temperature: 10 C}
        grid: {cell: 5, height: 1.5, extent: [-50, -50, 50, 50]}
        receivers: {wkt: "POINT (45 0)"}
        phases:
          - {name: a, equipment: [{name: One, noise: {power: 110}, usage: 50%, height: 2, location: {wkt: "POINT (0 0)"}}]}
          - {name: b, equipment: [{name: Two, noise: {power: 105}, location: {wkt: "LINESTRING (0 -20, 0 20)"}}]}
        """;

    [Theory]
    [InlineData("name: First", "name: Second", "a b")]
    [InlineData("name: One", "name: Uno", "a b")]
    [InlineData("power: 110", "power: 111", "b")]
    [InlineData("usage: 50%", "usage: 51%", "b")]
    [InlineData("height: 2,", "height: 3,", "b")]
    [InlineData("0 -20, 0 20)\"}}]", "0 -20, 1 20)\"}}]", "a")]
    [InlineData("height: 9", "height: 8", "")]
    [InlineData("absorption: 0.1", "absorption: 0.5", "")]
    [InlineData("height: 3}", "height: 4}", "")]
    [InlineData("factor: 0.5", "factor: 0.6", "")]
    [InlineData("99 99 1", "99 99 2", "")]
    [InlineData("10 C", "20 C", "")]
    [InlineData("height: 1.5", "height: 4", "")]
    [InlineData("-50, -50, 50, 50", "-45, -50, 55, 50", "")]
    public void A_second_run_computes_only_what_changed(string before, string after, string reused)
    {
        using var box = new Sandbox(Project);
        box.Run("--only", "grids").Succeeded();
        box.Write("project.yaml", Project.Replace(before, after, StringComparison.Ordinal));
        box.Run("--only", "grids").Succeeded();
        Assert.Equal(reused, Reused(box));
        var second = Rasters(box);

        box.Run("--only", "grids", "--fresh").Succeeded();
        Assert.Equal("", Reused(box));
        Assert.Equal(Rasters(box), second);
    }

    [Theory]
    [InlineData("name: First", "name: Second", false, false)]
    [InlineData("power: 110", "power: 120", false, false)]
    [InlineData("POINT (0 0)", "POINT (0 1)", true, false)]
    [InlineData("height: 2,", "height: 3,", true, false)]
    [InlineData("{power: 110}", "{octaves: [99, 99, 99, 99, 99, 99, 99, 99]}", true, false)]
    [InlineData("height: 3}", "height: 4}", true, true)]
    [InlineData("10 C", "30 C", true, true)]
    public void A_second_run_recomputes_at_the_facades_only_what_changed(
        string before,
        string after,
        bool tracesSome,
        bool tracesAll
    )
    {
        using var box = new Sandbox(Project);
        (long Pairs, string Table) Run(params string[] options)
        {
            box.Run(["--only", "tables", .. options]).Succeeded();
            return (
                (long)box.Json("run.json")["facade_paths_computed"],
                File.ReadAllText(box.PathOf("out/buildings.csv"))
            );
        }
        Run();
        box.Write("project.yaml", Project.Replace(before, after, StringComparison.Ordinal));
        var (second, fresh) = (Run(), Run("--fresh"));
        Assert.Equal((tracesSome, tracesAll), (second.Pairs > 0, second.Pairs == fresh.Pairs));
        Assert.Equal(fresh.Table, second.Table);
    }

    [Fact]
    public void A_damaged_cache_is_rebuilt()
    {
        using var box = new Sandbox(Project);
        box.Run("--only", "grids").Succeeded();
        var first = Rasters(box);
        string[] kept = Directory.GetFiles(box.PathOf("out/.noisevib-cache"));
        byte[] bytes = File.ReadAllBytes(kept[0]);
        bytes[100] ^= 1;
        File.WriteAllBytes(kept[0], bytes);
        File.WriteAllText(kept[1], "cut");

        Assert.Contains("damaged", box.Run("--only", "grids").Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(first, Rasters(box));
        box.Run("--only", "grids").Succeeded();
        Assert.Equal("a b", Reused(box));
    }

    [Fact]
    public void A_draft_says_so_on_every_output()
    {
        using var box = new Sandbox(Project.Replace("cell: 5", "cell: 0.25", StringComparison.Ordinal));
        Assert.Contains(
            "DRAFT",
            box.Run("--draft", "--only", "grids,contours,zones,tables").Succeeded().Out,
            StringComparison.Ordinal
        );
        var record = box.Json("run.json");
        Assert.True((bool)record["draft"]);
        Assert.Equal(100, (int)record["settings"]["grid"]["columns"]);
        string[] files =
        [
            .. record["files"]
                .AsArray()
                .Select(file => (string)file)
                .Where(file => Path.GetExtension(file) is ".tif" or ".csv" or ".geojson" or ".gpkg"),
        ];
        Assert.Contains("receivers.csv", files);
        Assert.All(files, file =>
            Assert.Contains("draft", File.ReadAllText(box.PathOf($"out/{file}")), StringComparison.OrdinalIgnoreCase)
        );
    }

    [Fact]
    public void The_grid_follows_a_slanting_corridor()
    {
        using var box = new Sandbox(
            """
            crs: local
            units: metric
            noise: {method: fta}
            grid: {cell: 10, margin: 100}
            phases: [{name: road, equipment: [{noise: {power: 130}, location: {wkt: "LINESTRING (0 0, 3000 3000)"}}]}]
            """
        );
        var grid = ProjectReader.Load(box.Project).Grid;
        var cells = Enumerable
            .Range(0, grid.Columns * grid.Rows)
            .Select(i => (Column: i % grid.Columns, Row: i / grid.Columns))
            .Select(cell =>
                (IsComputed: grid.Covers(cell.Column, cell.Row), At: grid.CentreInCrs(cell.Column, cell.Row))
            )
            .Select(cell => (cell.IsComputed, Distance: (cell.At.NearestOn(default, new(3000, 3000)) - cell.At).Length))
            .ToList();
        Assert.All(cells.Where(cell => cell.Distance <= 100), cell => Assert.True(cell.IsComputed));
        Assert.All(cells.Where(cell => cell.Distance > 350), cell => Assert.False(cell.IsComputed));

        // Every cell is over the lowest level, so the bands fill just what was computed.
        box.Run("--only", "contours").Succeeded();
        double area = box.Json("road/lmax.bands.geojson")["features"]
            .AsArray()
            .SelectMany(band => band["geometry"]["coordinates"].AsArray())
            .SelectMany(polygon => polygon.AsArray())
            .Sum(ring =>
                ring.AsArray()
                    .Zip(ring.AsArray().Skip(1), (a, b) => (double)a[0] * (double)b[1] - (double)a[1] * (double)b[0])
                    .Sum() / 2
            );
        Assert.Equal(100.0 * cells.Count(cell => cell.IsComputed), area, 1.0);
    }

    private static string Reused(Sandbox box) => string.Join(' ', box.Json("run.json")["phases_reused"].AsArray());

    private static List<byte[]> Rasters(Sandbox box) =>
        [
            .. Directory
                .GetFiles(box.PathOf("out"), "*.tif", SearchOption.AllDirectories)
                .Order()
                .Select(File.ReadAllBytes),
        ];
}
