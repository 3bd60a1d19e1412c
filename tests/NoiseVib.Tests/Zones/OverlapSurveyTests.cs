using NoiseVib.Tests.Assessment;
using static NoiseVib.Tests.External;

namespace NoiseVib.Tests.Zones;

public class OverlapSurveyTests
{
    private const string Rig =
        "{name: Rig, vibration: {ppv: 0.08 in/s, at: 100 ft, exponent: 1.1}, location: {wkt: POINT (0 0)}}";

    /// <summary>Two of 0.08 in/s sum to 0.16, and to 0.113 by their squares; the limit is 0.12.</summary>
    [Theory]
    [InlineData("sum", "2027-03-12", "house|0.16")]
    [InlineData("sum", "2027-03-15", "")]
    [InlineData("srss", "2027-03-12", "")]
    [InlineData("max", "2027-03-12", "")]
    public void Phases_that_overlap_add_up_to_the_survey_limit(string combine, string start, string listed)
    {
        using var box = new Sandbox(
            $$"""
            crs: local
            vibration: {combine: {{combine}}}
            buildings: [{id: house, wkt: "{{Box(100, -10, 120, 10)}}", height: 20}]
            phases:
              - {name: a, start: 2027-03-01, end: 2027-03-12, equipment: [{{Rig}}]}
              - {name: b, start: {{start}}, end: 2027-03-19, equipment: [{{Rig}}]}
            """
        );
        box.Run("--only", "tables,zones").Succeeded();

        Assert.Equal(listed, string.Concat(box.Csv("survey.csv").Cells("building", "ppv_in_s")).TrimEnd('0'));
    }
}
