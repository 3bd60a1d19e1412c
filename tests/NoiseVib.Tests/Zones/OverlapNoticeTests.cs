using NoiseVib.Tests.Assessment;

namespace NoiseVib.Tests.Zones;

public class OverlapNoticeTests
{
    private const string Pump = "{noise: {level: 74 dBA, at: 50 ft}, height: 1.5 m, location: {wkt: POINT (0 0)}}";

    /// <summary>Each pump gives 68 dBA at 100 ft, and the two give 71.</summary>
    [Theory]
    [InlineData("start: 2027-03-12", "1 Elm St|noise of 71")]
    [InlineData("start: 2027-03-15", "")]
    [InlineData("start: 2027-03-12, hours: Mon-Fri 17:00-21:00", "")]
    public void Those_exposed_to_two_phases_at_once_are_notified(string when, string listed)
    {
        using var box = new Sandbox(
            $$"""
            crs: local
            noise: {method: fta}
            notification: {radius: 50 ft, above: 70 dBA}
            addresses: [{address: 1 Elm St, wkt: POINT (100 0)}]
            phases:
              - {name: a, start: 2027-03-01, end: 2027-03-12, equipment: [{{Pump}}]}
              - {name: b, {{when}}, end: 2027-03-19, equipment: [{{Pump}}]}
            """
        );
        box.Run("--only", "tables").Succeeded();

        Assert.Equal(
            listed,
            string.Concat(box.Csv("notification.csv").Cells("address", "reason"))
                .Replace(" dBA", "", StringComparison.Ordinal)
                .Split('.')[0]
        );
    }
}
