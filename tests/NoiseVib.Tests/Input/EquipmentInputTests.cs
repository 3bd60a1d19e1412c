namespace NoiseVib.Tests.Input;

public class EquipmentInputTests
{
    private static Sandbox With(string machine, string more = "", string location = "POINT (0 0)") =>
        new(
            $$$"""
            crs: local
            units: us
            noise: {method: fta}
            receivers: {wkt: POINT (0 100), height: 5}
            {{{more}}}
            phases: [{equipment: [{ {{{machine}}}, height: 5, location: {wkt: "{{{location}}}"}}]}]
            """
        );

    // RCNM's measured levels at 50 ft and its usage factors.
    [Theory]
    [InlineData("backhoe", 78, 0.4)]
    [InlineData("hoe-ram", 90, 0.2)]
    [InlineData("jackhammer", 89, 0.2)]
    [InlineData("compressor", 78, 0.4)]
    [InlineData("Dump Truck", 76, 0.4)]
    [InlineData("impact-pile-driver", 101, 0.2)]
    [InlineData("crane", 81, 0.16)]
    [InlineData("generator", 81, 0.5)]
    [InlineData("excavator", 81, 0.4)]
    [InlineData("dozer", 82, 0.4)]
    [InlineData("rcnm-spec/impact-pile-driver", 95, 0.2)]
    [InlineData("rcnm-higher/backhoe", 80, 0.4)]
    public void A_type_brings_its_level_and_usage(string type, double level, double usage)
    {
        using var box = With($"type: {type}");
        Assert.Equal(level - 6.02 + 10 * Math.Log10(usage), box.Levels().Single(), 0.011);
        Assert.Equal(level - 6.02, double.Parse(box.Csv("receivers.csv")[0]["lmax_dba"]), 0.011);
    }

    [Theory]
    [InlineData("type: impact-pile-driver", "", 0.644 / 8)]
    [InlineData("type: fta/vibratory-roller", "", 0.21 / 8)]
    [InlineData("type: wsdot/impact-pile-driver", "", 0.2)]
    [InlineData("type: impact-pile-driver", "vibration: {catalogue: caltrans, soil: rock}", 0.65 / 4)]
    [InlineData("type: backhoe, vibration: wsdot/impact-pile-driver", "", 0.2)]
    public void A_type_brings_its_vibration(string machine, string settings, double ppv)
    {
        using var box = With(machine, settings);
        Assert.Equal(ppv, box.Levels("ppv_in_s").Single(), 0.00005);
    }

    [Fact]
    public void A_catalogue_of_ones_own_comes_first()
    {
        using var box = With("type: backhoe", "catalogues: [ours.csv]");
        box.Write(
            "ours.csv",
            "id,level,at,usage,ppv,ppv_at,exponent,source\nbackhoe,60 dBA,100 ft,10%,0.4 in/s,25 ft,1,Our meter\n"
        );

        Assert.Equal([50], box.Levels());
        Assert.Equal("0.1", box.Csv("receivers.csv")[0]["ppv_in_s"].TrimEnd('0'));
        Assert.Contains("Our meter", box.Csv("equipment.csv")[0]["noise_source"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{engine: 100 kW}", 73 + 40)]
    [InlineData("{truck: heavy, speed: 10 km/h}", 70 + 24)]
    [InlineData("{truck: medium, speed: 10 km/h}", 64 + 25)]
    [InlineData("{truck: light, speed: 10 km/h}", 60 + 24)]
    [InlineData("{power: 120 dBA}", 120)]
    public void Power_comes_from_an_engine_or_a_speed(string noise, double power)
    {
        using var box = With($"noise: {noise}");
        Assert.Equal(power - 8 - 20 * Math.Log10(30.48), box.Levels().Single(), 0.011);
    }

    [Fact]
    public void A_long_haul_route_follows_its_closed_form()
    {
        using var box = With(
            "noise: {power: 110}, vehicles_per_hour: 20, speed: 25 km/h",
            location: "LINESTRING (-20000 0, 20000 0)"
        );
        Assert.Equal(110 - 33 + 10 * Math.Log10(20 / 25.0) - 10 * Math.Log10(30.48), box.Levels().Single(), 0.1);
    }

    [Fact]
    public void The_equipment_command_shows_each_figure_with_its_source_and_status()
    {
        string[] lines = Sandbox.Command("equipment", "pile", "driver").Succeeded().Out.Split('\n');
        Assert.Contains(lines, line =>
            System.Text.RegularExpressions.Regex.IsMatch(
                line,
                @"^rcnm/impact-pile-driver .* 101 +95 +20% +confirmed +FHWA RCNM"
            )
        );
        Assert.Contains(lines, line =>
            line.StartsWith("fta/impact-pile-driver ", StringComparison.Ordinal)
            && line.Contains("0.644 in/s", StringComparison.Ordinal)
        );
        Assert.DoesNotContain(lines, line => line.Contains("backhoe", StringComparison.Ordinal));
    }
}
