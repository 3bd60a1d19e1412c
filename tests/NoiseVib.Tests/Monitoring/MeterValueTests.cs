using System.Globalization;

namespace NoiseVib.Tests.Monitoring;

/// <summary>Which column is judged, and what a meter's marks do to the verdict.</summary>
public class MeterValueTests
{
    private const string Limits = """
        version: 1
        name: Yard limits
        edition: invented
        limits: [{metric: leq-1h, limit: 75 dBA}, {metric: lv, limit: 72 VdB}]
        """;

    [Theory]
    [InlineData("LAeq,Overload", "60,No", "60,No", "complies")]
    [InlineData("LAeq,Overload", "60,", "60,*", "not assessed")]
    [InlineData("LAeq,OVL (%)", "60,0.0", "80,2.5", "exceeds")]
    [InlineData("LAeq,Markers", "60,Battery", "60,Battery; Overload", "not assessed")]
    [InlineData("LAeq,LAeq Overload", "60,No", "60,Yes", "not assessed")]
    [InlineData("LAeq,Overload Count", "60,0", "60,2", "not assessed")]
    [InlineData("LAeq,Pause (s)", "60,0", "82,5", "exceeds")]
    [InlineData("LAeq,Pause", "60,00:00:00", "60,00:05:00", "not assessed")]
    [InlineData("LAeq", "60", ">70", "not assessed")]
    [InlineData("LAeq", "60", ">120", "exceeds")]
    [InlineData("LAeq,Under", "60,----", "25,Under", "complies")]
    [InlineData("LAeq,Pause", "60,", "60,Pause", "not assessed")]
    [InlineData("LAeq,Status", "60,OK", "94,Calibration", "not assessed")]
    [InlineData("Leq,Frequency Weighting", "60,A", "60,C", "not assessed")]
    [InlineData("Leq", "60 dBA", "60 dBZ", "not assessed")]
    public void One_marked_hour_decides_the_day(string header, string usual, string marked, string verdict)
    {
        using var box = Yard();
        box.Monitor(Logs.Hourly(header, 24, hour => hour == 9 ? marked : usual)).Succeeded();
        Assert.Equal(verdict, Assert.Single(box.Csv("monitoring/noise.csv"))["verdict"]);
    }

    [Fact]
    public void A_steady_machine_that_is_switched_on_is_judged_with_a_warning()
    {
        using var box = Yard();
        var outcome = box.Monitor(Logs.Hourly("LAeq", 24, hour => $"{(hour < 9 ? 60 : 76)}.{hour % 2}")).Succeeded();
        Assert.Equal("exceeds", Assert.Single(box.Csv("monitoring/noise.csv"))["verdict"]);
        Assert.Contains("hardly ever falls", outcome.Error);
    }

    [Fact]
    public void A_louder_Leq_is_not_passed_over_without_a_warning()
    {
        using var box = Yard();
        var outcome = box.Monitor(Logs.Hourly("LAeq,LAeq 1h", 24, hour => hour == 9 ? "62,82" : "62,60")).Succeeded();
        Assert.Matches("warning: .*is taken as the leq", outcome.Error);
    }

    [Fact]
    public void An_overloaded_seismograph_does_not_comply()
    {
        using var box = Yard();
        box.Monitor(Logs.Hourly("PPV (in/s),Overload", 24, hour => hour == 9 ? "0.01,1" : "0.01,0")).Succeeded();
        Assert.Equal("not assessed", Assert.Single(box.Csv("monitoring/vibration_limits.csv"))["verdict"]);
        Assert.Equal("overloaded", Assert.Single(box.Csv("monitoring/vibration.csv"))["flag"]);
    }

    [Theory]
    [InlineData("Time,LCeq")]
    [InlineData("Time,Leq Z")]
    [InlineData("Time,LEQ dB -C")]
    [InlineData("Time,Leq\n,dB(C)")]
    [InlineData("RMS Weight,Z Weighting\nTime,Leq")]
    [InlineData("Frequency Weighting,C\nTime,Leq")]
    [InlineData(",\"P1 (Z, Fast)\"\nTime,Leq")]
    [InlineData("Time,LCeq", "--column", "leq=LCeq")]
    public void Another_weighting_is_never_taken_as_A(string header, params string[] options)
    {
        using var box = Yard();
        box.Monitor($"{header}\n2027-03-01 09:00,60\n2027-03-01 10:00,60", options).Refused("not in dBA");
    }

    [Fact]
    public void A_band_is_not_taken_for_the_whole()
    {
        using var box = Yard();
        box.Monitor("Time,Leq,Leq\n,63 Hz,125 Hz\n2027-03-01 09:00,60,61\n2027-03-01 10:00,60,61").Refused("spectrum");
    }

    [Fact]
    public void A_header_with_no_rows_is_named_as_the_cause()
    {
        using var box = Yard();
        box.Monitor("Time,LAeq\n").Refused("no readings under");
    }

    [Fact]
    public void A_running_mean_is_known_by_its_values()
    {
        static double Level(int hour) => hour == 9 ? 82 : 55;
        static string Running(int hour)
        {
            double mean = Enumerable.Range(0, hour + 1).Average(each => Math.Pow(10, Level(each) / 10));
            return (10 * Math.Log10(mean)).ToString("0.0", CultureInfo.InvariantCulture);
        }
        using var box = Yard();
        var outcome = box.Monitor(Logs.Hourly("LAeq,LAeq 1h", 24, hour => $"{Running(hour)},{Level(hour)}"));
        Assert.Contains("\"LAeq 1h\" is taken as the leq", outcome.Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal("82.00", Assert.Single(box.Csv("monitoring/noise.csv"))["level_dba"]);
        box.Monitor(Logs.Hourly("LAeq", 24, Running)).Refused("running");
    }

    [Fact]
    public void Every_column_is_used_or_named()
    {
        using var box = Yard();
        string said = box.Monitor(Logs.Hourly("LAeq,LAeq,LCpeak,Wind,", 24, _ => "60,61,99,3,7")).Succeeded().Error;
        Assert.All(["\"LAeq (column 2)\" is taken", "LAeq (column 3)", "LCpeak", "Wind, column 6"], words =>
            Assert.Contains(words, said, StringComparison.Ordinal)
        );
    }

    /// <summary>1 µin/s is 25.4 nm/s, which is 28.1 dB over 1 nm/s.</summary>
    [Theory]
    [InlineData("Lv (VdB)", "60", "71", 71, "complies")]
    [InlineData("Lv (dB re 1e-9 m/s)", "90", "108.1", 80, "exceeds")]
    [InlineData("RMS (in/s)", "0.001", "0.01", 80, "exceeds")]
    public void Lv_is_judged_beside_its_prediction(string header, string usual, string top, double lv, string verdict)
    {
        using var box = Yard();
        box.Monitor(Logs.Hourly(header, 24, hour => hour == 9 ? top : usual)).Succeeded();
        var row = Assert.Single(box.Csv("monitoring/vibration_limits.csv"));
        Assert.Equal((verdict, "72.00", ""), (row["verdict"], row["limit_vdb"], row["ppv_in_s"]));
        Assert.Equal(lv, row.Number("lv_vdb"), 0.01);
        Assert.Equal(20 * Math.Log10(0.125 / 4 / 1e-6), row.Number("predicted_vdb"), 0.01);
    }

    [Fact]
    public void A_level_of_acceleration_is_not_Lv()
    {
        using var box = Yard();
        box.Monitor(Logs.Hourly("Lv (dB re 1e-5 m/s2)", 2, _ => "60")).Refused("acceleration");
    }

    private static Sandbox Yard()
    {
        var box = new Sandbox(Logs.Project + "criteria: [./limits.yaml]\n");
        box.Write("limits.yaml", Limits);
        return box;
    }
}
