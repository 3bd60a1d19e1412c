using NoiseVib.Tests.Assessment;
using NoiseVib.Tests.Figures;
using NoiseVib.Tests.Levels;
using static NoiseVib.Tests.ReadBack.Shown;

namespace NoiseVib.Tests.ReadBack;

/// <summary>Statements that hold only with a qualifier have it, and only then.</summary>
[Collection(nameof(Jobs))]
public class WordingTests(Jobs jobs)
{
    private const string Alone = "These levels are of one phase alone";

    [Theory]
    [InlineData(1, true)]
    [InlineData(3, false)]
    public void The_highest_levels_say_that_an_overlap_can_pass_them(int seed, bool doesVibrationAdd)
    {
        string summary = jobs[seed].Word.Text.Split("The highest noise level")[1];
        string[] parts = summary.Split("The strongest vibration");
        Assert.Contains(Alone, parts[0]);
        Assert.Equal(doesVibrationAdd, parts[1].Contains(Alone));
    }

    [Fact]
    public void A_building_at_risk_with_no_monitor_is_named()
    {
        var job = jobs[2];
        var atRisk = job.Findings.Over().Where(Rows.IsDamage).Places("building");
        Assert.Equal(["B5"], atRisk.Except(job.Box.Csv("monitors.csv").Cells("building")));
        Says(job.Pdf, "Over a limit for damage, but with no monitor: building B5.");
        Assert.DoesNotContain("with no monitor", jobs[3].Pdf);
    }

    [Fact]
    public void Keys_and_captions_say_what_is_drawn()
    {
        var job = jobs[2];
        // The shed is grey, and is held to a limit for damage.
        Assert.NotEmpty(job.Findings.With("receiver", "shed"));
        Printed.Figure(job.Box, "clearing-exceedances").Says("too far off, or no noise limit applies");
        Printed.Figure(job.Box, "piling-noise-leq").Says("one in a building has that building's highest");
        Printed.Figure(job.Box, "piling-vibration-ppv").Says("Receiver, with the level there; one in a building");
        Says(job.Pdf, "Noise against date at the loudest buildings");
    }

    [Fact]
    public void A_scenario_does_not_pass_a_place_that_is_not_fully_assessed()
    {
        var job = jobs[2];
        var clinic = job.Word.Table("Treatment of each place").First(line => line["Place"] == "clinic");
        Assert.Equal("no longer over, but not assessed against every limit", clinic["Outcome"]);
        Says(job.Pdf, "Levels are of each phase alone, and outcomes count any phase that overlaps it.");
        Says(job.Pdf, "It changes no machine in phase pouring");
    }

    [Fact]
    public void A_limit_in_a_label_is_not_rounded_past_the_level_that_is_over_it()
    {
        using var box = new Sandbox(
            """
            crs: local
            units: us
            criteria: [./city.yaml]
            grid: {cell: 30, margin: 90}
            receivers: {id: vault, wkt: "POINT (25 0)"}
            phases:
              - name: work
                equipment: [{name: Rig, vibration: {ppv: 0.119, at: 25}, location: {wkt: "POINT (0 0)"}}]
            """
        );
        box.Write("city.yaml", "{edition: test, limits: [{metric: ppv, limit: 3 mm/s}]}");
        box.Run("--only", "figures").Succeeded();
        Printed.Figure(box, "work-exceedances").Says("vault: 0.119 in/s (limit 0.118)");
        Assert.DoesNotContain("in a building", Printed.Figure(box, "work-vibration-ppv").Text);
    }

    [Fact]
    public void A_weak_machine_is_marked_in_the_survey_the_distances_and_the_specification()
    {
        // The plate falls to the survey limit of 3.048 mm/s at 0.98 m, and the far rig at 9.8 m.
        using var yard = new Yard(
            Yard.Site()
                + $$"""
                survey: {distance: 10}
                grid: {cell: 10, margin: 20}
                buildings: {id: house, wkt: "{{External.Box(10, -10, 20, -2)}}", height: 6}
                phases:
                  - name: work
                    equipment:
                      - {name: Plate, vibration: {ppv: 1, at: 3, exponent: 1} }
                      - {name: Rig, vibration: {ppv: 10, at: 3, exponent: 1}, location: {wkt: "POINT (50 50)"} }
                """,
            "tables,report"
        );
        foreach (string file in (string[])["distances.csv", "specification.csv"])
            Assert.Equal(["Plate"], yard.Box.Csv(file).Where(Rows.IsTooNear).Cells("machine"));

        var report = new WordReport(yard.Box.PathOf("out/report.docx"));
        var house = Assert.Single(report.Table("Buildings to survey"));
        Assert.Equal(("1.5", true), (house["PPV"], house.IsMarked));
        Assert.Equal([true, false], report.Table(". Specification").Select(line => line.IsMarked));
        Assert.DoesNotContain(Alone, report.Text);
    }
}
