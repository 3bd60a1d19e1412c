using NoiseVib.Tests.Assessment;
using NoiseVib.Tests.Figures;
using static NoiseVib.Tests.Levels.Yard;

namespace NoiseVib.Tests.Levels;

public class LawRangeTests
{
    private const string Mark = "outside the law's range";

    [Fact]
    public void Vibration_from_under_3_m_is_marked_still_exceeds_and_is_not_felt_in_a_garage()
    {
        // csharpier-ignore
        using var yard = new Yard(
            Site()
                + $$"""
                criteria: [fta-damage]
                grid: {cell: 10, margin: 30}
                buildings:
                  - {id: garage, address: 1 Elm St, wkt: "{{External.Box(10, -6, 16, 0)}}", height: 3, use: none, category: III}
                  - {id: house, address: 2 Elm St, wkt: "{{External.Box(30, -13, 40, -3)}}", height: 6, use: residential, category: III}
                receivers: {id: fence, wkt: "POINT (50 -2.9)", category: III}
                phases: [{name: work, equipment: [{name: Roller, vibration: {ppv: 6, at: 3, exponent: 1} }]}]
                """,
            "tables,report,figures"
        );

        string[] Marked(string file, string id) =>
            [
                .. yard
                    .Box.Csv(file)
                    .Where(row => row["ppv_note"].StartsWith(Mark, StringComparison.Ordinal))
                    .Cells(id)
                    .Order(),
            ];
        Assert.Equal(
            ["garage|60|exceeds|", "house|6|exceeds|strongly perceptible"],
            yard.Box.Csv("buildings.csv").Cells("building", "ppv_mm_s", "status", "response")
        );
        Assert.Equal(["garage", "house"], yard.Box.Csv("survey.csv").Cells("building"));
        Assert.All((string[])["buildings.csv", "survey.csv", "monitors.csv"], file =>
            Assert.Equal(["garage"], Marked(file, "building"))
        );
        Assert.All((string[])["exceedances.csv", "compliance.csv"], file =>
            Assert.Equal(["fence", "garage"], Marked(file, "receiver"))
        );
        Assert.Equal(["fence"], Marked("receivers.csv", "receiver"));
        Assert.Contains($"60 mm/s ({Mark})", yard.Outcome.Out);

        var summary = Printed.Pages(yard.Box.PathOf("out/report.pdf"))[1];
        summary.Says($"60 mm/s ({Mark})", "Nobody is there.");
        Assert.DoesNotContain("severe", summary.Text);
        Printed.Figure(yard.Box, "work-vibration-ppv").Says($"fence: 6.2 mm/s ({Mark})");

        string garage = Sandbox.Command("lookup", yard.Box.Project, "1 Elm St").Out;
        Assert.Contains("Vibration: up to 60 mm/s. This close to a machine", garage);
        Assert.DoesNotContain("This close", Sandbox.Command("lookup", yard.Box.Project, "2 Elm St").Out);
        Assert.Contains(Mark, Sandbox.Command("explain", yard.Box.Project, "--receiver", "garage").Out);
    }

    [Theory]
    [InlineData("2 m", true)]
    [InlineData("3 m", false)]
    public void The_distance_command_marks_it_too(string distance, bool isMarked) =>
        Assert.Equal(isMarked, Sandbox.Command("distance", "hoe-ram", "--at", distance).Succeeded().Out.Contains(Mark));
}
