using NoiseVib.Assessment;
using NoiseVib.Projects.Loading;
using NoiseVib.Threading;

namespace NoiseVib.Tests.Assessment;

public class BuildingTests
{
    private const string Head = """
        crs: local
        units: metric
        site: {wkt: "POLYGON ((-10 -10, 10 -10, 10 10, -10 10, -10 -10))"}

        """;

    private const string Hammer =
        "{noise: {power: 120 dBA}, height: 1.5, vibration: {ppv: 10, at: 10, exponent: 1}, "
        + "location: {wkt: \"POINT (0 0)\"}}";

    [Fact]
    public void A_building_has_the_noise_of_its_loudest_point_and_the_vibration_of_its_nearest()
    {
        using var box = Project($"noise: {{method: fta}}\nbuildings: [{Box("B", 40, -13, 20, 30, 9)}]");
        // 120 − 8 − 20 lg 39.9, a hand's breadth before the wall.
        Assert.Equal(
            ["B|79.98|2.5|39.90|0.00|1.50|30.00"],
            box.Csv("buildings.csv").Cells("building", "leq_dba", "ppv_mm_s", "x", "y", "height_m", "distance_m")
        );
        Assert.Equal(
            79.98,
            (double)Sandbox.Command("explain", box.Project, "--receiver", "B", "--json").Json["total_dba"],
            0.01
        );
        // The nearest point of the perimeter is 10.1 m away.
        Assert.Equal(91.91, box.Csv("boundary.csv").Max(row => double.Parse(row["leq_dba"])));
    }

    [Fact]
    public void An_upper_storey_sees_over_a_wall()
    {
        using var box = Project(
            "noise: {method: fta}\nbarriers: [{wkt: \"LINESTRING (10 -500, 10 500)\", height: 4.2}]\n"
                + $"buildings: [{Box("B", 40, -13, 20, 30, 45)}]"
        );
        // The sight line meets the façade at 12.3 m.
        Assert.Equal(["13.50|79.60"], box.Csv("buildings.csv").Cells("height_m", "leq_dba"));
    }

    [Fact]
    public void A_facade_takes_no_reflection_from_its_own_wall()
    {
        using Sandbox built = Project($"buildings: [{Box("B", 40, -13, 20, 30, 3)}]"),
            open = Project("receivers: [{wkt: \"POINT (39.9 0)\"}]");
        Assert.Equal(open.Csv("receivers.csv").Cells("leq_dba"), built.Csv("buildings.csv").Cells("leq_dba"));
    }

    [Fact]
    public void A_receiver_inside_cannot_be_damaged_once_its_building_is_gone()
    {
        using var box = Project(
            """
            criteria: fta-damage
            buildings: {id: B, wkt: "POLYGON ((5 -5, 15 -5, 15 5, 5 5, 5 -5))", height: 9, category: IV}
            receivers: [{id: in, wkt: "POINT (10 0)"}, {id: own, wkt: "POINT (10 1)", category: IV}]
            """,
            $"{{name: a, equipment: [{Hammer}]}}, {{name: b, demolished: {{wkt: \"POINT (10 0)\"}}, "
                + $"equipment: [{Hammer}]}}"
        );
        Assert.Equal(
            ["B|a", "in|a", "own|a", "own|b"],
            box.Csv("exceedances.csv").Cells("receiver", "phase").Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void A_receiver_inside_takes_the_buildings_values_until_it_is_demolished()
    {
        using var box = Project(
            $$"""
            noise: {method: fta}
            criteria: fta-detailed
            buildings: [{{Box("B", 40, -13, 20, 30, 9)}}]
            receivers: [{id: in, wkt: "POINT (50 0)"}, {id: roof, wkt: "POINT (41 0)", height: 30}, {id: wall, wkt: "POINT (40 0)"}]
            """,
            $"{{name: a, equipment: [{Hammer}]}}, {{name: b, demolished: {{wkt: \"POINT (50 0)\"}}, "
                + $"equipment: [{Hammer}]}}"
        );
        var rows = box.Csv("receivers.csv");
        Assert.Equal(
            ["a|B|79.98|2.5|residential", "b||78.02|2|residential"],
            rows.Where(row => row["receiver"] == "in").Cells("phase", "inside_building", "leq_dba", "ppv_mm_s", "use")
        );
        Assert.All(rows.Where(row => row["receiver"] != "in"), row => Assert.Empty(row["inside_building"]));
        Assert.Equal(["a"], box.Csv("buildings.csv").Cells("phase"));
        Sandbox.Command("explain", box.Project, "--receiver", "B", "--phase", "b").Refused("demolished");
    }

    [Fact]
    public void Beyond_the_radius_only_those_that_could_exceed_are_assessed()
    {
        using var box = Project(
            "noise: {method: fta}\ncriteria: fta-detailed\n"
                + $"buildings: [{Box("over", 0, 400, 9, 9, 3)}, {Box("under", 0, -2000, 9, 9, 3)}]",
            $"{{hours: Mon 22:00-06:00, equipment: [{Hammer.Replace("120", "131", StringComparison.Ordinal)}]}}"
        );
        Assert.Equal(["over|70.96|exceeds"], box.Csv("buildings.csv").Cells("building", "leq_dba", "status"));
    }

    [Theory]
    [InlineData("fta-detailed")]
    [InlineData("broadway-plaza")]
    public void A_building_with_no_use_or_no_open_wall_never_passes(string criteria)
    {
        using var box = Project(
            $"criteria: {criteria}\n"
                + $"buildings: [{Box("unknown", 140, 0, 9, 9, 3, "historic: no")}, "
                + $"{Box("shed", -140, 0, 9, 9, 3, "use: none")}, {Box("big", 0, 130, 30, 30, 9)}, "
                + $"{Box("within", 10, 140, 9, 9, 3)}]"
        );
        Assert.Equal(
            ["big|complies", "shed|not assessed", "unknown|not assessed", "within|not assessed"],
            box.Csv("buildings.csv").Cells("building", "status").Order()
        );
    }

    [Theory]
    [InlineData("rows: 1, gaps: 20%", 5)]
    [InlineData("rows: 3, gaps: 50%", 6)]
    [InlineData("rows: 9", 10)]
    [InlineData("rows: 3, gaps: 70%", 0)]
    [InlineData("trees: 99 ft", 0)]
    [InlineData("trees: 160 ft, rows: 2", 8)]
    public void Rows_and_trees_give_the_FTAs_allowance(string before, double allowance)
    {
        using var street = new Street(Street.Phase("name: a", Street.Machine(80)), receiver: before);
        Assert.Equal([$"{80 - allowance:0.00}"], street.Receivers.Cells("leq_dba"));
    }

    [Fact]
    public void The_search_comes_within_half_a_decibel_of_every_point_for_less_work_on_any_threads()
    {
        var random = new Random(4);
        var blocks =
            from x in Enumerable.Range(-2, 4)
            from y in Enumerable.Range(-2, 4)
            select Box(
                $"{x}/{y}",
                60 * x + 15,
                60 * y + 15,
                random.Next(15, 35),
                random.Next(15, 35),
                random.Next(8, 90)
            );
        using var box = new Sandbox(
            $"{Head}buildings: [{string.Join(", ", blocks)}]\n"
                + $"phases: [{{equipment: [{Hammer}, {{type: crane, location: {{wkt: \"POINT (-8 50)\"}}}}]}}]"
        );
        var study = ProjectReader.Load(box.Project).Study;
        List<AssessmentTarget> all = [.. study.Scene.Buildings.Select(AssessmentTarget.Of)];
        Assessor search = new(study),
            every = new(study) { IsExhaustive = true };
        double[] Levels(Assessor assessor, int threads) =>
            [
                .. assessor
                    .Assess(all, new Workers(threads))
                    .Select(each => each.Phases[0].Noise.Value)
                    .SelectMany(noise => new[] { noise.Leq, noise.Lmax }),
            ];

        double[] found = Levels(search, 1);
        Assert.All(Levels(every, 2).Zip(found), pair => Assert.InRange(pair.First - pair.Second, -0.001, 0.5));
        Assert.True(search.Pairs < 0.6 * every.Pairs, $"{search.Pairs} of {every.Pairs}");
        Assert.Equal(found, Levels(new(study), 3));
    }

    private static string Box(
        string id,
        int x,
        int y,
        int width,
        int depth,
        int height,
        string use = "use: residential"
    ) =>
        $"{{id: {id}, wkt: \"POLYGON (({x} {y}, {x + width} {y}, {x + width} {y + depth}, {x} {y + depth}, "
        + $"{x} {y}))\", height: {height}, {use}}}";

    private static Sandbox Project(string scene, string phases = $"{{equipment: [{Hammer}]}}")
    {
        var box = new Sandbox($"{Head}{scene}\nphases: [{phases}]");
        box.Run("--only", "tables").Succeeded();
        return box;
    }
}
