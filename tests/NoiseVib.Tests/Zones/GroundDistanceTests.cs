using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using static NoiseVib.Tests.External;

namespace NoiseVib.Tests.Zones;

/// <summary>A scene is drawn in true feet round a point in Portland, then saved in each CRS by ogr2ogr.</summary>
public class GroundDistanceTests
{
    private const string TrueFeet = "+proj=aeqd +lat_0=45.55 +lon_0=-122.65 +datum=WGS84 +units=ft";

    [Theory]
    [InlineData("EPSG:4326", "EPSG:32610")]
    [InlineData("EPSG:3857", "EPSG:32610")]
    [InlineData("EPSG:2286", "EPSG:2286")]
    [InlineData("EPSG:2913", "EPSG:2913")]
    [InlineData("EPSG:32610", "EPSG:32610")]
    public void Lists_rings_and_levels_are_true_on_the_ground(string crs, string resultCrs)
    {
        using var box = new Sandbox(
            """
            units: us
            site: {file: scene.gpkg, where: "id = 'site'"}
            buildings: {file: scene.gpkg, where: "id LIKE '%.%'", height: 20 ft}
            receivers: {file: scene.gpkg, where: "id = 'R'"}
            noise: {method: fta}
            phases:
              - equipment:
                  - {noise: {level: 101 dBA, at: 50 ft}, height: 1.5 m, location: {file: scene.gpkg, where: "id = 'rig'"}}
            """
        );
        // The corner's building is 3-4-5 from the site's own corner.
        box.Write(
            "scene.csv",
            $"""
            id,WKT
            site,"{Box(-100, -50, 100, 50)}"
            east 499.9,"{Box(599.9, 0, 640, 30)}"
            west 500.1,"{Box(-640, 0, -600.1, 30)}"
            north 499.9,"{Box(0, 549.9, 30, 580)}"
            south 500.1,"{Box(0, -580, 30, -550.1)}"
            corner 499.9,"{Box(100 + 0.6 * 499.9, 50 + 0.8 * 499.9, 430, 480)}"
            corner 500.1,"{Box(-430, -480, -100 - 0.6 * 500.1, -50 - 0.8 * 500.1)}"
            rig,POINT (0 0)
            R,POINT (-204 272)
            """
        );
        box.Exec("ogr2ogr", "-s_srs", TrueFeet, "-t_srs", crs, "scene.gpkg", "scene.csv");

        box.Run("--only", "zones,tables").Succeeded();

        Assert.Contains(resultCrs, (string)box.Json("run.json")["settings"]["crs"], StringComparison.Ordinal);
        Assert.Equal(
            ["corner 499.9", "east 499.9", "north 499.9"],
            box.Csv("notification.csv").Select(row => row["id"]).Order()
        );
        Assert.All(box.Csv("notification.csv"), row => Assert.Equal("499.90", row["distance_ft"]));
        Assert.Equal(101 - 20 * Math.Log10(340 / 50.0), double.Parse(box.Csv("receivers.csv")[0]["leq_dba"]), 0.01);
        var site = new WKTReader().Read(Box(-100, -50, 100, 50));
        foreach (
            string[] file in (string[][])
                [
                    ["out/zones/notification.geojson"],
                    ["out/results.gpkg", "notification_zone"],
                ]
        )
        {
            var ring = box.Features(["-t_srs", TrueFeet, .. file]).Single().Shape.Coordinates;
            var middles = ring.Zip(ring.Skip(1), (a, b) => new Coordinate((a.X + b.X) / 2, (a.Y + b.Y) / 2));
            Assert.All(ring.Concat(middles), point => Assert.Equal(500, site.Distance(new Point(point)), 0.1));
        }
    }
}
