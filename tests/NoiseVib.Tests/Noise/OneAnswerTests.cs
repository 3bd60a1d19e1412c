namespace NoiseVib.Tests.Noise;

/// <summary>However a level is asked for, it is the same.</summary>
public class OneAnswerTests
{
    private static readonly string[] CellCentres = ["33 45", "-41 3", "9 -37", "57 -9", "1 1"];

    [Theory]
    [InlineData("iso9613")]
    [InlineData("impedance")]
    public void The_rasters_are_the_same_for_any_number_of_threads(string method)
    {
        using var box = new Sandbox(Project(method));
        foreach (string threads in (string[])["1", "5"])
            box.Run("--only", "grids", "--threads", threads, "--out", box.PathOf(threads)).Succeeded();
        foreach (string metric in (string[])["leq", "leq-worst", "lmax", "ppv", "lv"])
            Assert.Equal(
                File.ReadAllBytes(box.PathOf($"1/dig/{metric}.tif")),
                File.ReadAllBytes(box.PathOf($"5/dig/{metric}.tif"))
            );
    }

    [Theory]
    [InlineData("iso9613")]
    [InlineData("fta")]
    [InlineData("impedance")]
    public void Explain_the_grid_and_the_table_agree(string method)
    {
        using var box = new Sandbox(Project(method));
        box.Run("--only", "grids,tables").Succeeded();
        var rows = box.Csv("receivers.csv");
        var accounts = rows.ConvertAll(row =>
            Sandbox.Command("explain", box.Project, "--receiver", row["receiver"], "--json").Json
        );
        foreach (
            var (metric, column, key) in new[]
            {
                ("leq", "leq_dba", "total_dba"),
                ("leq-worst", "leq_worst_dba", "leq_worst_dba"),
                ("lmax", "lmax_dba", "lmax_dba"),
            }
        )
        {
            string[] cells = GdalTool
                .Run(
                    "gdallocationinfo",
                    ["-valonly", "-geoloc", box.PathOf($"out/dig/{metric}.tif")],
                    string.Join('\n', CellCentres)
                )
                .Split('\n');
            for (int i = 0; i < CellCentres.Length; i++)
            {
                Assert.Equal((double)accounts[i][key], double.Parse(cells[i]), 0.001);
                Assert.Equal((double)accounts[i][key], double.Parse(rows[i][column]), 0.0051);
            }
        }

        Assert.All(accounts, account =>
        {
            double paths = account["machines"]
                .AsArray()
                .SelectMany(machine => machine["paths"].AsArray())
                .Sum(path => Math.Pow(10, (double)path["total_dba"] / 10));
            Assert.Equal((double)account["total_dba"], 10 * Math.Log10(paths), 0.001);
        });
    }

    private static string Project(string method) =>
        $$$"""
            crs: local
            units: metric
            noise: {method: {{{method}}}}
            grid: {cell: 2, extent: [-48, -40, 60, 48]}
            buildings:
              - {wkt: "POLYGON ((15 10, 40 14, 38 30, 13 26, 15 10))", height: 9}
              - {wkt: "POLYGON ((-30 -20, -20 -20, -20 25, -30 25, -30 -20))", height: 14}
            barriers: [{wkt: "LINESTRING (-10 -22, 25 -25, 44 -5)", height: 3.5}]
            receivers: {wkt: "MULTIPOINT ({{{string.Join(", ", CellCentres)}}})"}
            phases:
              - name: dig
                equipment:
                  - {type: hoe-ram, location: {wkt: "POINT (3.3 -6.1)"}}
                  - {type: dump-truck, count: 2, location: {wkt: "LINESTRING (-12 40, -9 -4, 30 -2)"}}
                  - {noise: {octaves: [110, 108, 105, 103, 102, 100, 95, 90]}, location: {wkt: "POLYGON ((-8 -15, 14 -15, 14 4, -8 4, -8 -15))"}}
            """;
}
