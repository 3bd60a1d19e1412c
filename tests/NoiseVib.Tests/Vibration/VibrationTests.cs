using NoiseVib.Tests.Validation;

namespace NoiseVib.Tests.Vibration;

public class VibrationTests
{
    [Theory]
    [InlineData("impact-pile-driver-upper", 1.518, 112)]
    [InlineData("impact-pile-driver", 0.644, 104)]
    [InlineData("sonic-pile-driver-upper", 0.734, 105)]
    [InlineData("sonic-pile-driver", 0.170, 93)]
    [InlineData("clam-shovel", 0.202, 94)]
    [InlineData("hydromill-soil", 0.008, 66)]
    [InlineData("hydromill-rock", 0.017, 75)]
    [InlineData("vibratory-roller", 0.210, 94)]
    [InlineData("hoe-ram", 0.089, 87)]
    [InlineData("large-bulldozer", 0.089, 87)]
    [InlineData("caisson-drilling", 0.089, 87)]
    [InlineData("loaded-truck", 0.076, 86)]
    [InlineData("jackhammer", 0.035, 79)]
    [InlineData("small-bulldozer", 0.003, 58)]
    public void An_FTA_machine_has_an_eighth_of_its_tabled_PPV_at_four_times_the_distance(
        string name,
        double ppv,
        double level
    )
    {
        var result = At100Feet($"fta/{name}");
        Assert.Equal(ppv / 8, result.Vibration("ppv_in_s"), 1e-7);
        Assert.Equal(level - 30 * Math.Log10(4), result.Vibration("lv_vdb"), 0.001);
    }

    [Theory]
    [InlineData("soft", 1.4)]
    [InlineData("competent", 1.3)]
    [InlineData("hard", 1.1)]
    [InlineData("rock", 1.0)]
    public void The_soil_sets_the_Caltrans_exponent(string soil, double n)
    {
        var result = At100Feet("caltrans/impact-pile-driver", $"soil: {soil}");
        Assert.Equal(0.65 * Math.Pow(0.25, n), result.Vibration("ppv_in_s"), 1e-7);
        Assert.Equal(20 * Math.Log10(0.65 * Math.Pow(0.25, n) / 4 / 1e-6), result.Vibration("lv_vdb"), 0.001);
    }

    [Fact]
    public void The_older_slope_of_the_level_is_offered() =>
        Assert.Equal(87 - 20 * Math.Log10(4), At100Feet("fta/hoe-ram", "lv_slope: 20").Vibration("lv_vdb"), 0.001);

    [Theory]
    [InlineData("{charge: 25 lb}", 242)]
    [InlineData("{charge: 25 lb, k: 24}", 24)]
    public void A_blast_follows_the_scaled_distance(string blast, double k) =>
        Assert.Equal(k * Math.Pow(100 / 5.0, -1.6), At100Feet(blast).Vibration("ppv_in_s"), 1e-6);

    [Theory]
    [InlineData("max", 1)]
    [InlineData("srss", 2)]
    [InlineData("sum", 4)]
    public void Four_machines_add_only_when_asked(string combine, double times) =>
        Assert.Equal(
            times * 0.089 / 8,
            At100Feet("fta/hoe-ram, count: 4", $"combine: {combine}").Vibration("ppv_in_s"),
            1e-7
        );

    [Theory]
    [InlineData("MULTIPOINT (0 0, 100 25, 300 0)", 25)]
    [InlineData("LINESTRING (0 50, 333 50)", 50)]
    [InlineData("POLYGON ((130 40, 200 40, 200 90, 130 90, 130 40))", 50)]
    [InlineData("POLYGON ((0 -50, 200 -50, 200 50, 0 50, 0 -50))", 0.3 / 0.3048)]
    public void A_machine_stands_at_its_nearest_place(string location, double feet) =>
        Assert.Equal(
            0.089 * Math.Pow(25 / feet, 1.5),
            At100Feet("fta/hoe-ram", location: location).Vibration("ppv_in_s"),
            1e-6
        );

    private static Explained At100Feet(
        string vibration,
        string settings = "catalogue: fta",
        string location = "POINT (0 0)"
    ) =>
        new(
            $$$"""
            crs: local
            units: us
            vibration: { {{{settings}}} }
            receivers: [{wkt: "POINT (100 0)", height: 30}]
            phases: [{equipment: [{vibration: {{{vibration}}}, location: {wkt: "{{{location}}}"}}]}]
            """
        );
}
