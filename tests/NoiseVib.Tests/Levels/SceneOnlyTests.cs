using NoiseVib.Tests.Assessment;
using static NoiseVib.Tests.Levels.Yard;

namespace NoiseVib.Tests.Levels;

/// <summary>A level depends on the scene, and on nothing that only says what to map or write.</summary>
public class SceneOnlyTests
{
    private static readonly string Rig = Phase(Saw("POINT (0 0)"));

    [Theory]
    [InlineData("{file: dem.asc, unit: m}")]
    [InlineData("{file: spots.csv, unit: m, elevation: {field: z}}")]
    public void No_setting_of_the_grid_radius_figures_or_parts_changes_a_level(string terrain)
    {
        // Ridges run north and south, near the work and beyond the terrain's full detail.
        static double Ground(int x, int y) => 12 * Math.Pow(Math.Sin(x / 260.0), 2) + y / 100.0;
        int[] steps = [.. Enumerable.Range(-30, 61).Select(i => 100 * i)];
        using var box = new Sandbox();
        box.Write(
            "dem.asc",
            "ncols 61\nnrows 61\nxllcenter -3000\nyllcenter -3000\ncellsize 100\n"
                + string.Join(
                    '\n',
                    Enumerable.Reverse(steps).Select(y => string.Join(' ', steps.Select(x => Ground(x, y))))
                )
        );
        box.Write(
            "spots.csv",
            "x,y,z\n"
                + string.Join(
                    '\n',
                    steps.SelectMany(x => steps[25..36].Select(y => $"{x + y % 7},{y + x % 11},{Ground(x, y)}"))
                )
        );
        box.Write("limit.yaml", "{edition: test, limits: [{metric: leq, limit: 10 dBA}]}");
        string houses = string.Join(
            ", ",
            ((int[])[80, 800, 2400]).Select(x =>
                $"{{wkt: \"{External.Box(x, -5, x + 10, 5)}\", height: 6, use: residential}}"
            )
        );
        string[] Levels(string settings, string parts = "tables")
        {
            box.Write(
                "project.yaml",
                $"crs: local\nunits: metric\nterrain: {terrain}\nbuildings: [{houses}]\n"
                    + $"criteria: [./limit.yaml]\n{Receivers("40 30")}{Rig}{settings}"
            );
            box.Run("--only", parts, "--fresh").Succeeded();
            return box.Csv("buildings.csv")
                .Concat(box.Csv("receivers.csv"))
                .Cells("leq_dba", "leq_worst_dba", "lmax_dba", "status");
        }

        string[] usual = Levels("");
        Assert.Equal(4, usual.Length);

        // With no ridge in the way, the furthest house would have 110 - 11 - 20 lg 2400 - 4.6 for the air + 6 for the
        // ground = 33 dBA.
        Assert.InRange(double.Parse(usual[2].Split('|')[0]), 10, 29);
        Assert.All(
            (string[])
                [
                    "grid: {cell: 20, margin: 20}",
                    "grid: {cell: 200, margin: 2800}",
                    "grid: {cell: 10, height: 9, extent: [-900, -50, -800, 50]}",
                    "notification: {radius: 20}",
                    "notification: {radius: 3000}\ngrid: {cell: 100}",
                    "contours: [5]\ngrid: {cell: 200}",
                ],
            settings => Assert.Equal(usual, Levels(settings))
        );
        Assert.Equal(
            usual,
            Levels(
                "grid: {cell: 50, margin: 100}\nfigures: {margin: 2000, page: A3}",
                "grids,contours,zones,tables,viewer"
            )
        );
    }

    [Theory]
    [InlineData("29.9 0")]
    [InlineData("30 0")]
    public void A_receiver_at_a_wall_has_the_buildings_level(string point)
    {
        using var yard = new Yard(House("height: 3") + Receivers(point, "29 0") + Rig);
        double building = yard.Column("leq_dba", "buildings.csv")[0];
        Assert.Equal(building, yard.Column("leq_dba")[0], 0.04);

        // A metre out, the wall's reflection counts.
        Assert.InRange(yard.Column("leq_dba")[1] - building, 2.5, 3.2);
    }

    /// <summary>Behind a high wall the top floor is the loudest, so its height shows.</summary>
    [Theory]
    [InlineData("height: 7.7", 7.5)]
    [InlineData("height: 7.7, levels: 2", 5.35)]
    [InlineData("height: 7.7, levels: 2, storey_height: 2.8", 4.3)]
    [InlineData("height: 11, storey_height: 4", 9.5)]
    [InlineData("levels: 3, storey_height: 3.5", 8.5)]
    [InlineData("top: 12, levels: 3", 9.5)]
    [InlineData("height: 7.7, levels: 20", 7.5)]
    public void Floors_follow_the_storeys(string attributes, double topFloor)
    {
        using var yard = new Yard(
            "noise: {lateral: false}\n" + House(attributes) + Hoarding("15 -200, 15 200", 7) + Rig
        );
        Assert.Equal([topFloor], yard.Column("height_m", "buildings.csv"));
        Assert.Equal(attributes.Contains("20"), yard.Outcome.Error.Contains("more storeys than fit"));
    }

    private static string House(string attributes) =>
        $"buildings: {{wkt: \"{External.Box(30, -10, 40, 10)}\", {attributes}, use: residential}}\n";
}
