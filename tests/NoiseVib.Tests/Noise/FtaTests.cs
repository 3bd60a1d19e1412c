namespace NoiseVib.Tests.Noise;

public class FtaTests
{
    [Fact]
    public void A_pile_driver_falls_six_decibels_for_each_doubling()
    {
        using var box = new Sandbox(
            """
            crs: local
            units: us
            noise: {method: fta}
            receivers: [{wkt: "POINT (340 0)", height: 5}, {wkt: "POINT (0 560)", height: 5}]
            phases:
              - equipment: [{noise: {level: 101 dBA, at: 50 ft}, height: 5, location: {wkt: "POINT (0 0)"}}]
            """
        );
        Assert.Equal([84.35, 80.02], box.Levels());
    }
}
