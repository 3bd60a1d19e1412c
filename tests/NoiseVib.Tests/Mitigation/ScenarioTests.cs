using System.Globalization;

namespace NoiseVib.Tests.Mitigation;

public class ScenarioTests
{
    private const string Street = """
        crs: local
        units: us
        site: {wkt: "POLYGON ((-30 -30, 30 -30, 30 30, -30 30, -30 -30))"}
        buildings: [{id: House, wkt: "POLYGON ((70 -20, 100 -20, 100 20, 70 20, 70 -20))", height: 20, use: residential}]
        receivers: [{id: East, wkt: "POINT (60 40)", use: residential}, {id: West, wkt: "POINT (-90 0)", use: residential}]
        criteria: [fta-detailed]
        grid: {cell: 20, extent: [-120, -120, 120, 120]}

        """;

    private const string Driver =
        """{type: impact-pile-driver, vibration: fta/impact-pile-driver-upper, location: {wkt: "POINT (0 0)"}}""";
    private const string Saw =
        """{name: Saw, count: 2, reduction: 2 dB, noise: {octaves: [100, 102, 104, 106, 108, 106, 104, 100]}, location: {wkt: "POINT (9 9)"}}""";
    private const string Wall = """{wkt: "LINESTRING (30 -60, 30 60)", height: 30 ft}""";

    [Fact]
    public void FTAs_example_6_5_gives_its_insertion_loss()
    {
        using var box = new Sandbox(
            """
            crs: local
            units: us
            noise: {method: fta}
            ground: {factor: 1}
            receivers: [{id: R, wkt: "POINT (170 0)", height: 5}]
            phases: [{name: work, equipment: [{noise: {level: 90 dBA, at: 50 ft}, height: 8, location: {wkt: "POINT (0 0)"}}]}]
            prices: {wall: $20 per ft2}
            scenarios: [{name: wall, barriers: [{wkt: "LINESTRING (40 -500, 40 500)", height: 15 ft}]}]
            """
        );
        box.Run("--only", "tables").Succeeded();
        var row = Assert.Single(box.Csv("scenarios.csv"));
        Assert.Equal(
            ("wall", "work", "R", "11.42"),
            (row["scenario"], row["phase"], row["receiver"], row["reduction_db"])
        );
        Assert.Equal("300000", box.Csv("scenario_summary.csv")[1]["cost"]);
        Assert.Equal(0, (int)box.Json("run.json")["paths_computed"]);
    }

    [Theory]
    [InlineData("barriers: [" + Wall + "]", "phases:", "barriers: [" + Wall + "]\nphases:")]
    [InlineData(
        "equipment: [{machine: impact-pile-driver, replace: auger-drill-rig}]",
        "type: impact-pile-driver, vibration: fta/impact-pile-driver-upper",
        "type: auger-drill-rig"
    )]
    [InlineData("equipment: [{machine: Saw, reduction: 8 dB}]", "reduction: 2 dB", "reduction: 10 dB")]
    [InlineData(
        "equipment: [{name: saw, reduction: [0, 1, 2, 3, 4, 5, 6, 7]}]",
        "reduction: 2 dB, noise: {octaves: [100, 102, 104, 106, 108, 106, 104, 100]}",
        "noise: {octaves: [98, 99, 100, 101, 102, 99, 96, 91]}"
    )]
    [InlineData("equipment: [{machine: Saw, phase: piling, remove: true}]", ", " + Saw, "")]
    [InlineData(
        "equipment: [{machine: dump-truck, location: {wkt: \"LINESTRING (0 0, -200 50)\"}}]",
        "LINESTRING (0 0, 50 200)",
        "LINESTRING (0 0, -200 50)"
    )]
    [InlineData("phases: [{name: hauling, hours: Mon-Fri 22:00-04:00}]", "Mon-Fri 09:00-15:00", "Mon-Fri 22:00-04:00")]
    [InlineData(
        "equipment: [{phase: hauling, add: {type: dozer}}]",
        "{type: dump-truck",
        "{type: dozer}, {type: dump-truck"
    )]
    public void A_scenario_gives_what_the_same_edit_by_hand_gives(string change, string from, string to)
    {
        using Sandbox scenario = new(Project($"scenarios: [{{name: s, {change}}}]")),
            byHand = new(Project().Replace(from, to));
        scenario.Run("--only", "tables").Succeeded();
        byHand.Run("--only", "tables").Succeeded();
        foreach (
            var (changes, plain) in new[]
            {
                ("scenarios.csv", "receivers.csv"),
                ("scenario_buildings.csv", "buildings.csv"),
            }
        )
        {
            Assert.Equal(
                byHand
                    .Csv(plain)
                    .Select(row => (row["leq_dba"], row["lmax_dba"], row["ppv_in_s"], row["status"], row["days_over"])),
                scenario
                    .Csv(changes)
                    .Select(row =>
                        (
                            row["leq_after_dba"],
                            row["lmax_after_dba"],
                            row["ppv_after_in_s"],
                            row["status_after"],
                            row["days_over_after"]
                        )
                    )
            );
        }
        Assert.NotEqual(
            File.ReadAllText(byHand.PathOf("out/receivers.csv")),
            File.ReadAllText(scenario.PathOf("out/receivers.csv"))
        );
    }

    [Fact]
    public void Only_changed_phases_get_rasters_and_they_go_with_their_scenario()
    {
        using var box = new Sandbox(
            Project("scenarios: [{name: quiet, equipment: [{machine: dump-truck, reduction: 8 dB}]}]")
        );
        box.Run("--only", "grids").Succeeded();
        Assert.Equal(
            [box.PathOf("out/scenarios/quiet/hauling")],
            Directory.GetDirectories(box.PathOf("out/scenarios/quiet"))
        );
        Assert.Equal(
            -8,
            Number(
                box.Exec(
                    "gdallocationinfo",
                    "-valonly",
                    box.PathOf("out/scenarios/quiet/hauling/leq.difference.tif"),
                    "1",
                    "1"
                )
            ),
            0.001
        );
        box.Write("project.yaml", Project());
        box.Run("--only", "grids").Succeeded();
        Assert.False(File.Exists(box.PathOf("out/scenarios/quiet/hauling/leq.tif")));
    }

    [Fact]
    public void A_walls_reflection_makes_the_far_side_worse_off()
    {
        using var box = new Sandbox(Project($"scenarios: [{{name: wall, barriers: [{Wall}]}}]"));
        Assert.Contains("Worse off: West", box.Run("--only", "tables", "--phase", "piling").Succeeded().Out);
        Assert.Equal(["no", "yes"], box.Csv("scenarios.csv").Select(row => row["worse_off"]));
    }

    [Fact]
    public void The_report_gives_each_places_treatment_and_the_map_of_change_shows_the_largest_fall()
    {
        using var box = new Sandbox(Project("scenarios: [{name: quiet, reduction: 20 dB, cost: $5000}]"));
        box.Run("--only", "figures,report", "--phase", "piling").Succeeded();
        Assert.Matches(
            @"(?s)quiet .*\$5,000.*Treatment of each place.*House .*quieted",
            box.Exec("pdftotext", "-layout", box.PathOf("out/report.pdf"), "-")
        );
        using var map = SkiaSharp.SKBitmap.Decode(box.PathOf("out/figures/piling-scenario-quiet-leq-difference.png"));
        Assert.True(
            map.Pixels.Count(pixel => pixel == new SkiaSharp.SKColor(0xff4a8fc4)) > map.Width * map.Height / 10
        );
    }

    [Theory]
    [InlineData("3", "30000")]
    [InlineData("8", "102375")]
    [InlineData("10", "150750")]
    [InlineData("10.5", "")]
    public void The_illustrated_cost_follows_Broadway_Plaza_up_to_10_dB(string decibels, string cost)
    {
        using var box = new Sandbox(
            Project(
                "budget: $7.5 million\nprices: {muffler: $400}\n"
                    + $"scenarios: [{{reduction: {decibels} dB}}, "
                    + "{equipment: [{machine: Saw, reduction: 1, cost: muffler}], cost: 50}]"
            )
        );
        Assert.Contains("1982", box.Run("--only", "tables").Succeeded().Out);
        Assert.Equal(
            (cost, "850"),
            (box.Csv("scenario_summary.csv")[1]["illustrative_cost"], box.Csv("scenario_summary.csv")[2]["cost"])
        );
        Assert.Equal(["30000", "54000", "150750", "150000", "300000"], box.Csv("costs.csv").Select(row => row["cost"]));
    }

    [Fact]
    public void The_specification_has_each_machines_emission_setback_and_hours()
    {
        using var box = new Sandbox(
            Project("scenarios: [{name: s, equipment: [{type: impact-pile-driver, reduction: 8 dB}]}]")
        );
        box.Run("--only", "tables").Succeeded();
        var rows = box.Csv("specification.csv")
            .FindAll(row => row["machine"].Contains("pile", StringComparison.OrdinalIgnoreCase));
        Assert.Equal(8, Number(rows[0]["emission_limit_50ft_dba"]) - Number(rows[1]["emission_limit_50ft_dba"]), 0.001);
        Assert.Equal(25 * Math.Pow(1.518 / 0.12, 1 / 1.5), Number(rows[0]["setback_ft"]), 0.01);
        Assert.Equal("Mon-Fri 08:00-17:00", rows[0]["hours"]);
    }

    [Fact]
    public void Mistakes_are_reported_with_the_projects_own()
    {
        using var box = new Sandbox(
            Project(
                """
                survey: {ppv: loud}
                budget: plenty
                scenarios:
                  - {name: a, equipment: [{machine: Sow, remove: true}, {machine: Saw}, {machine: Saw, phase: pilling, usage: 5%}], barrier: []}
                  - {name: A, equipment: [{machine: Saw, reduction: -3 dB}, {machine: Saw, location: {wkt: "POINT (80 0)"}}]}
                """
            )
        );
        box.Run()
            .Refused(
                "survey.ppv",
                "not an amount",
                "\"Sow\"",
                "changes nothing",
                "no phase \"pilling\"",
                "unknown key \"barrier\"",
                "two scenarios",
                "-3 dB",
                "inside building House"
            );
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string Project(string more = "") =>
        Street
        + $$$"""
            phases:
              - {name: piling, start: 2027-03-01, end: 2027-03-19, hours: Mon-Fri 08:00-17:00, equipment: [{{{Driver}}}, {{{Saw}}}]}
              - name: hauling
                start: 2027-03-15
                end: 2027-04-30
                hours: Mon-Fri 09:00-15:00
                equipment: [{type: dump-truck, vehicles_per_hour: 60, speed: 10 mph, location: {wkt: "LINESTRING (0 0, 50 200)"}}]

            """
        + more;
}
