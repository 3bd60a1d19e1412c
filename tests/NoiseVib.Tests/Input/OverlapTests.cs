namespace NoiseVib.Tests.Input;

public class OverlapTests
{
    [Theory]
    [InlineData("2027-03-10", true)]
    [InlineData("2027-03-11", false)]
    public void Phases_that_overlap_and_differ_in_demolition_are_doubted(string secondStart, bool isDoubted)
    {
        using var box = new Sandbox(
            $$"""
            crs: local
            units: metric
            buildings: {wkt: "POLYGON ((20 0, 30 0, 30 10, 20 10, 20 0))", height: 6}
            phases:
              - {name: a, start: 2027-03-01, end: 2027-03-10, equipment: &plant [{type: crane, location: {wkt: "POINT (0 0)"} }]}
              - {name: b, start: {{secondStart}}, end: 2027-03-20, demolished: {wkt: "POINT (25 5)"}, equipment: *plant}
            """
        );
        Assert.Equal(
            isDoubted,
            box.Run("--only", "zones")
                .Succeeded()
                .Error.Contains("differ in what is demolished", StringComparison.Ordinal)
        );
    }
}
