using System.Globalization;
using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NoiseVib.Projects.Loading;

namespace NoiseVib.Tests.Results;

/// <summary>A roller on a slanting, bent route, whose grid follows it.</summary>
public sealed class CorridorTests
{
    private static readonly LineString Route = new([new(0, 0), new(3000, 3000), new(6000, 500)]);

    [Fact]
    public void Rasters_and_contours_hold_the_levels_along_the_route()
    {
        using var box = new Sandbox(Project("{cell: 5, margin: 60}", Route.AsText()));
        box.Run("--only", "grids,contours").Succeeded();
        string[] Probe(double x, double y, params string[] options) =>
            ["-valonly", "-geoloc", .. options, "out/road/ppv.tif", $"{x}", $"{y}"];
        double Read(string[] probe) => double.Parse(box.Exec("gdallocationinfo", probe), CultureInfo.InvariantCulture);

        foreach (var (x, y) in new[] { (52.5, 2.5), (1222.5, 1272.5), (3002.5, 2952.5), (5497.5, 872.5) })
            Assert.Equal(10 * 10 / Route.Distance(new Point(x, y)), Read(Probe(x, y)), 1e-4);
        Assert.All([Probe(3000, 500), Probe(3000, 500, "-overview", "2"), Probe(1000, 1500)], probe =>
            Assert.Equal(-9999, Read(probe))
        );
        // A cell of the second overview is 20 m wide, and holds one of its own cells' values.
        Assert.InRange(100 / Read(Probe(1222.5, 1272.5, "-overview", "2")), 35.4 - 25, 35.4 + 25);
        Assert.Equal(
            "COG",
            (string)
                JsonNode.Parse(box.Exec("gdalinfo", "-json", "out/road/ppv.tif"))["metadata"]["IMAGE_STRUCTURE"][
                    "LAYOUT"
                ]
        );
        Assert.Empty(Directory.GetFiles(box.PathOf("out/road"), "*.blocks*"));

        var line = Assert.Single(
            ((MultiLineString)Assert.Single(box.Features("out/results.gpkg", "road_ppv_contours")).Shape).Geometries
        );
        Assert.True(((LineString)line).IsClosed);
        Assert.All(line.Coordinates, point => Assert.Equal(40, Route.Distance(new Point(point)), 1.5));
        Assert.Equal(
            1,
            Assert.Single(box.Features("out/results.gpkg", "road_ppv_bands")).Shape.Area / Route.Buffer(40).Area,
            0.005
        );
    }

    [Fact]
    public void Only_the_cells_along_the_route_take_memory_and_count_towards_the_limit()
    {
        using var box = new Sandbox(Project("{cell: 1, margin: 20}", "LINESTRING (0 0, 10000 10000)"));
        var grid = ProjectReader.Load(box.Project).Grid;

        Assert.True((long)grid.Columns * grid.Rows > 100_000_000);
        // The strip is 40 m wide, and whole tiles add at most their diagonal on each side.
        Assert.InRange(grid.NewRaster().Length, 14_142 * 40, 14_200 * (40 + 2 * 23));
        Assert.Contains(
            $"the {grid.NewRaster().Length:N0} along the work are computed",
            Sandbox.Command("check", box.Project).Succeeded().Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Too_many_cells_along_the_route_are_refused()
    {
        using var box = new Sandbox(Project("{cell: 1, margin: 1500}", "LINESTRING (0 0, 12000 12000)"));
        box.Run().Refused("grid.cell", "the limit is 50,000,000 cells", "lie along the work");
    }

    [Fact]
    public void Files_that_are_written_side_by_side_are_the_same_on_any_number_of_threads()
    {
        using var box = new Sandbox(Project("{cell: 10, margin: 60}", "LINESTRING (0 0, 300 300)"));
        Dictionary<string, string> Hashes(string threads)
        {
            box.Run("--threads", threads, "--out", box.PathOf(threads)).Succeeded();
            string[] unrepeatable =
            [
                "report.pdf",
                "report.docx",
                "tables.xlsx",
                "notices/mail-merge.xlsx",
                "results.gpkg",
            ];

            // Those hold the time of writing, or random names.
            return JsonNode
                .Parse(File.ReadAllText(box.PathOf($"{threads}/run.json")))["made_from"]
                .AsObject()
                .Where(file => !unrepeatable.Contains(file.Key))
                .ToDictionary(file => file.Key, file => (string)file.Value["sha256"]);
        }
        Assert.Equal(Hashes("1"), Hashes("4"));
    }

    private static string Project(string grid, string route) =>
        $$$"""
            crs: local
            units: metric
            grid: {{{grid}}}
            contours: {ppv: [2.5]}
            phases: [{name: road, equipment: [{vibration: {ppv: 10, at: 10, exponent: 1}, location: {wkt: "{{{route}}}"}}]}]
            """;
}
