using static NoiseVib.Tests.External;

namespace NoiseVib.Tests.Zones;

public class ZoneListTests
{
    private const string Rig =
        "{name: Rig, vibration: {ppv: 0.2 in/s, at: 100 ft, exponent: 1.1}, location: {wkt: POINT (0 0)}}";

    private static string House(string id, double west, string more = "") =>
        $"{{id: {id}, wkt: \"{Box(west, -10, west + 20, 10)}\", height: 20{more}}}";

    [Fact]
    public void The_survey_reaches_the_distance_at_which_the_limit_is_met()
    {
        // 100 ft x (0.2 / 0.12)^(1 / 1.1) = 159.1 ft
        using var box = new Sandbox(
            $"crs: local\nbuildings: [{House("in", 159)}, {House("out", -179.2)}]\n"
                + $"phases: [{{name: piling, equipment: [{Rig}]}}]"
        );
        box.Run("--only", "tables,zones").Succeeded();

        var row = Assert.Single(box.Csv("survey.csv"));
        Assert.Equal(("in", "159.00", "0.1201"), (row["building"], row["distance_ft"], row["ppv_in_s"]));
        Assert.All(["Rig", "piling", "0.12 in/s"], word =>
            Assert.Contains(word, row["reason"], StringComparison.Ordinal)
        );
        Assert.All(box.Features("out/zones/survey.geojson").Single().Shape.Coordinates, point =>
            Assert.Equal(159.1, double.Hypot(point.X, point.Y), 0.1)
        );
    }

    [Fact]
    public void The_survey_distance_adds_buildings_round_the_site()
    {
        using var box = new Sandbox(
            $$"""
            crs: local
            site: {wkt: "{{Box(-50, -50, 400, 50)}}"}
            survey: {distance: 100 ft}
            buildings: [{{House("in", 499.9)}}, {{House("out", 500.1)}}]
            phases: [{equipment: [{{Rig}}]}]
            """
        );
        box.Run("--only", "tables,zones").Succeeded();

        Assert.Equal("in", Assert.Single(box.Csv("survey.csv"))["building"]);
        var zone = box.Features("out/zones/survey.geojson").Single().Shape.EnvelopeInternal;
        Assert.Equal(-159.1, zone.MinX, 0.1);
        Assert.Equal(500, zone.MaxX, 0.1);
    }

    [Fact]
    public void With_no_site_notification_is_from_every_location_and_passes_over_empty_buildings()
    {
        // csharpier-ignore
        using var box = new Sandbox(
            $$$"""
            crs: local
            buildings: [{{{House("on", 500)}}}, {{{House("between", 900)}}}, {{{House("far", 1600)}}}, {{{House("garage", 100, ", use: none")}}}, {{{House("store", 200, ", use: none, address: 2 Elm")}}}]
            phases:
              - {name: a, equipment: [{{{Rig}}}]}
              - {name: b, equipment: [{type: crane, location: {wkt: POINT (2000 0)}}]}
            """
        );
        box.Run("--only", "tables", "--phase", "a").Succeeded();

        Assert.Equal(["store", "far", "on"], box.Csv("notification.csv").Select(row => row["id"]));
        Assert.Equal("garage", Assert.Single(box.Csv("survey.csv"))["building"]);
    }
}
