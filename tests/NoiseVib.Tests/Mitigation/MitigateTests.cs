using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseVib.Tests.Mitigation;

public class MitigateTests
{
    private const string Head = """
        crs: local
        units: us
        criteria: [fta-detailed]
        site: {wkt: "POLYGON ((-30 -30, 30 -30, 30 30, -30 30, -30 -30))"}

        """;

    private const string Street =
        Head
        + """
            buildings:
              - {id: House, wkt: "POLYGON ((70 -20, 100 -20, 100 20, 70 20, 70 -20))", height: 12, use: residential}
              - {id: Tower, wkt: "POLYGON ((-70 -15, -45 -15, -45 15, -70 15, -70 -15))", height: 120, use: residential}
            receivers: [{id: Garden, wkt: "POINT (20 -60)", use: residential}]
            phases: [{name: work, equipment: [{name: Saw, noise: {level: 88 dBA, at: 50 ft}, height: 5, location: {wkt: "LINESTRING (0 -10, 0 40)"}}]}]

            """;

    /// <summary>
    /// A shop has a limit of 85 dBA over 8 hours. Six days of work keep its 30-day level well under its own limit.
    /// </summary>
    private const string Shop =
        Head
        + """
            noise: {method: fta}
            receivers: [{id: Shop, wkt: "POINT (50 0)", height: 5, use: commercial}]
            phases:
              - name: work
                start: 2027-03-01
                end: 2027-03-08
                equipment:

            """;

    [Fact]
    public void The_wall_protects_those_it_claims_and_no_section_can_be_a_step_lower()
    {
        using var box = new Sandbox(Street);
        string answer = Mitigate(box, "--only", "wall");
        Assert.Matches(@"Brought within these limits: (House, Garden|Garden, House)\.", answer);
        Assert.Matches(@"Still over a limit:\s+#\s+Tower: .* ft up", answer);
        Assert.True(File.Exists(box.PathOf("out/mitigation/wall-height.png")));

        string[] sections = [.. answer.Split('\n').Where(line => line.Contains("LINESTRING"))];
        string Lowered(string line) =>
            Regex.Replace(line, @"height: (\d+)", match =>
                $"height: {int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) - 1}"
            )
                is var lower
            && lower.Contains("height: 0 ")
                ? ""
                : lower;
        box.Write(
            "project.yaml",
            Street
                + answer
                + string.Concat(
                    sections.Select(
                        (section, i) =>
                            $"  - name: lower {i}\n    barriers:\n{string.Join('\n', sections.Select(other => other == section ? Lowered(other) : other))}\n"
                    )
                )
        );
        box.Run("--only", "tables").Succeeded();
        var rows = box.Csv("scenarios.csv")
            .Concat(box.Csv("scenario_buildings.csv").Where(row => row["building"] == "House"))
            .ToLookup(row => row["scenario"], row => row["status_after"]);
        Assert.Equal(["complies", "complies"], rows["wall"]);
        Assert.InRange(sections.Length, 2, 12);
        Assert.All(Enumerable.Range(0, sections.Length), i => Assert.Contains("exceeds", rows[$"lower {i}"]));
    }

    [Fact]
    public void A_wall_follows_a_given_line_and_says_what_it_crosses()
    {
        using var box = new Sandbox(Street);
        string answer = Mitigate(
            box,
            "--only",
            "wall",
            "--receiver",
            "House",
            "--line",
            "LINESTRING (-10 38, 40 38, 40 -100)",
            "--section",
            "200 ft",
            "--step",
            "2 ft"
        );
        Assert.Matches(@"LINESTRING \(40 38, 40 -100\)"", height: \d*[02468] ft", answer);
        Assert.DoesNotContain("crosses", answer);
        answer = Mitigate(
            box,
            "--only",
            "wall",
            "--receiver",
            "House",
            "--line",
            "LINESTRING (-2 45, 50 -100)",
            "--section",
            "200 ft"
        );
        Assert.Contains("The path of Saw crosses a barrier", answer);
    }

    [Fact]
    public void Where_no_wall_will_do_it_says_so_and_names_the_place()
    {
        using var box = new Sandbox(Street);
        string answer = Mitigate(box, "--only", "wall", "--receiver", "Tower");
        Assert.Contains("No wall of up to 24 ft", answer);
        Assert.Contains("Tower:", answer);
        Assert.DoesNotContain("scenarios:", answer);
    }

    [Fact]
    public void The_fewest_machines_are_quieted_and_the_minutes_are_the_most_that_comply()
    {
        using var box = new Sandbox(Shop + Machine("Saw", 92) + Machine("Pump", 80) + Machine("Fan", 70));
        string answer = Mitigate(box, "--only", "quiet,minutes");
        // What the others leave of 85 dBA is 83.14 dBA: 8.86 dB under the saw's level, or 7.8 minutes of its hour.
        Assert.Equal(
            ["Saw 8.9"],
            Regex
                .Matches(answer, @"machine: ""(\w+)"".*reduction: ([\d.]+)")
                .Select(match => $"{match.Groups[1]} {match.Groups[2]}")
        );
        box.Write("project.yaml", File.ReadAllText(box.Project) + answer);
        box.Run("--only", "tables").Succeeded();
        Assert.Equal(["complies", "complies"], box.Csv("scenarios.csv").Select(row => row["status_after"]));
        Assert.Contains("each hour: Saw 7 (now 60).", answer);
    }

    [Fact]
    public void The_setback_and_the_hammers_energy_follow_the_closed_form()
    {
        const string Project = """
            crs: local
            units: us
            criteria: [fta-damage]
            buildings: [{id: Church, wkt: "POLYGON ((40 -20, 80 -20, 80 20, 40 20, 40 -20))", height: 20, historic: yes}]
            phases: [{name: piling, equipment: [{name: Hammer, vibration: caltrans/impact-pile-driver, location: {wkt: "LINESTRING (0 0, -200 0)"}}]}]

            """;
        using var box = new Sandbox(Project);
        string answer = Mitigate(box);
        // 25 (0.65 / 0.12)^(1 / 1.1) = 116.1 ft, and 36,000 (0.12 / (0.65 (25 / 40)^1.1))^2 = 3,451 ft-lb.
        Assert.Matches(@"keep 116\.[12] ft from Church", answer);
        Assert.Contains("energy: 3450 ft-lb", answer);
        box.Write("project.yaml", Project + answer);
        box.Run("--only", "tables").Succeeded();
        Assert.Equal(["complies", "complies"], box.Csv("scenario_buildings.csv").Select(row => row["status_after"]));
    }

    [Fact]
    public void A_fixed_machine_may_stand_beyond_the_distance_at_which_it_meets_the_limit()
    {
        using var box = new Sandbox(Shop + Machine("Pump", 86));
        Assert.Contains("name: moved", Mitigate(box, "--only", "siting"));
        var area = Assert.Single(box.Features(box.PathOf("out/mitigation/siting.geojson"))).Shape;
        double reach = 50 * Math.Pow(10, 1 / 20.0),
            cell = 60 / Math.Sqrt(300);
        Assert.InRange(area.Distance(new NetTopologySuite.Geometries.Point(50, 0)), reach - 0.1, reach + cell);
        Assert.True(area.Covers(new NetTopologySuite.Geometries.Point(-25, 25)));
    }

    [Theory]
    [InlineData("--only", "moat")]
    [InlineData("--receiver", "Nobody")]
    [InlineData("--machine", "Crane")]
    [InlineData("--max-height", "0.5 ft")]
    [InlineData("--line", "missing.shp")]
    [InlineData("--line", "POINT (0 0)")]
    public void A_wrong_option_is_refused(string option, string value)
    {
        using var box = new Sandbox(Street);
        Sandbox.Command("mitigate", box.Project, option, value).Refused(option);
    }

    private static string Machine(string name, int level) =>
        $"      - {{name: {name}, noise: {{level: {level} dBA, at: 50 ft}}, height: 5, "
        + "location: {wkt: \"POINT (0 0)\"}}\n";

    private static string Mitigate(Sandbox box, params string[] options) =>
        Sandbox.Command(["mitigate", box.Project, .. options]).Succeeded().Out;
}
