namespace NoiseVib.Tests.Monitoring;

public class NoiseReadingTests
{
    private const string Detailed = Logs.Project + "criteria: [fta-detailed]\n";

    [Fact]
    public void Readings_combine_by_energy_weighted_by_duration()
    {
        using var box = new Sandbox(Logs.Project);
        box.Monitor("Date,Time,Duration (min),LAeq\n2027-03-01,09:00,15,80\n2027-03-01,09:15,45,70\n").Succeeded();
        var day = box.Period("2027-03-01", "day");
        Assert.Equal(10 * Math.Log10(0.25e8 + 0.75e7), day.Number("leq_dba"), 0.006);
        Assert.Equal(6.6, day.Number("measured_percent"));
    }

    [Fact]
    public void The_loudest_eight_hours_are_held_to_the_limit_beside_the_prediction()
    {
        using var box = new Sandbox(Detailed);
        Assert.Equal(
            3,
            box.Monitor(
                Logs.Hourly("Leq", 48, hour => hour is >= 8 and < 12 ? "84" : "50"),
                "--fail-on-exceedance"
            ).Exit
        );
        var day = box.Period("2027-03-01", "day");
        Assert.Equal(10 * Math.Log10((Math.Pow(10, 8.4) + 1e5) / 2), day.Number("level_dba"), 0.006);
        Assert.Equal(76.99, day.Number("predicted_dba"), 0.02);
        Assert.Equal(
            ["exceeds", "complies", "complies"],
            [day["verdict"], box.Period("2027-03-01", "night")["verdict"], box.Period("2027-03-02", "day")["verdict"]]
        );
    }

    [Theory]
    [InlineData("no rows")]
    [InlineData("fault")]
    [InlineData("-99")]
    public void A_gap_is_never_compliance(string lost)
    {
        using var box = new Sandbox(Detailed);
        var outcome = box.Monitor(Logs.Hourly("Leq", 24, hour => hour is < 9 or >= 12 ? "50"
                    : lost == "no rows" ? null
                    : lost), "--fail-on-exceedance")
            .Succeeded();
        var day = box.Period("2027-03-01", "day");
        Assert.Equal(("not assessed", 80), (day["verdict"], day.Number("measured_percent")));
        var gap = Assert.Single(box.Csv("monitoring/gaps.csv"));
        Assert.Equal(("2027-03-01 09:00", "3", "yes"), (gap["from"], gap["hours"], gap["work_scheduled"]));
        Assert.Equal(
            lost != "no rows",
            outcome.Error.Contains("3 of 24 rows", StringComparison.Ordinal)
                && outcome.Error.Contains("log.csv:11", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(90, "exceeds")]
    [InlineData(88, "not assessed")]
    public void One_hour_can_prove_eight_to_be_over(int level, string verdict)
    {
        using var box = new Sandbox(Detailed);
        box.Monitor($"time,duration,Leq\n2027-03-01 09:00,01:00:00,{level}\n").Succeeded();
        Assert.Equal(verdict, box.Period("2027-03-01", "day")["verdict"]);
    }

    [Fact]
    public void Thirty_days_give_their_Ldn()
    {
        using var box = new Sandbox(Detailed);
        box.Monitor(Logs.Hourly("Leq", 720, _ => "60")).Succeeded();
        var month = box.Period("2027-03-30", "30 days");
        Assert.Equal(
            ("66.41", "complies", "not assessed"),
            (month["level_dba"], month["verdict"], box.Period("2027-03-28", "30 days")["verdict"])
        );
    }

    [Fact]
    public void A_baseline_can_be_pasted_as_ambient()
    {
        using var box = new Sandbox(Logs.Project);
        string line = box.Monitor(Logs.Hourly("Leq", 24, hour => hour is >= 7 and < 22 ? "60" : "50"), "--baseline")
            .Succeeded()
            .Out.Split('\n')
            .Single(text => text.StartsWith("ambient:", StringComparison.Ordinal))
            .Trim();
        Assert.Equal("ambient: {day: 60.0 dBA, night: 50.0 dBA, ldn: 60.0 dBA}", line);
        box.Write(
            "project.yaml",
            Logs.Project.Replace("historic: yes", line, StringComparison.Ordinal) + "criteria: [ambient-plus-5]\n"
        );
        box.Monitor("time,duration,Leq\n2027-03-01 09:00,15 min,66\n").Succeeded();
        Assert.Equal(
            ("65.00", "exceeds"),
            (box.Period("2027-03-01", "day")["limit_dba"], box.Period("2027-03-01", "day")["verdict"])
        );
    }

    [Theory]
    [InlineData("Date;Time;Leq dB(A)\n01.03.2027;09:00;70,0\n01.03.2027;10:00;70,0", "--dates", "dmy")]
    [InlineData("Timestamp,LAeq\n3/1/27 9:00 AM,70\n3/1/27 10:00 AM,70", "--dates", "mdy")]
    [InlineData("End time,Leq\n2027-03-01 10:00,70\n2027-03-01 11:00,70")]
    [InlineData("Date,Start,End,Leq\n1 March 2027,09:00,11:00,70")]
    [InlineData("time,Leq\n2027-03-01T14:00:00Z,70\n2027-03-01T15:00:00Z,70", "--utc-offset=-05:00")]
    [InlineData(
        "When,Ch1\n2027-03-01 11:00,70",
        "--column",
        "time=When",
        "--column",
        "leq=Ch1",
        "--interval",
        "2 h",
        "--stamp",
        "end"
    )]
    public void Exports_of_many_forms_give_the_same_two_hours(string readings, params string[] options)
    {
        using var box = new Sandbox(Logs.Project);
        box.Monitor(readings, options).Succeeded();
        Assert.Equal("70.00", box.Period("2027-03-01", "day")["leq_dba"]);
        Assert.Equal(
            ["2027-03-01 00:00", "2027-03-01 09:00", "2027-03-01 11:00", "2027-03-02 00:00"],
            box.Csv("monitoring/gaps.csv").SelectMany(gap => new[] { gap["from"], gap["to"] })
        );
    }

    [Theory]
    [InlineData("time,Leq\n01/03/2027 09:00,70\n01/03/2027 10:00,70", "ambiguous", "--dates")]
    [InlineData("time,PPV\n2027-03-01 09:00,0.1", "no unit", "--ppv-unit")]
    [InlineData("time,duration,Leq\n2027-03-01 09:00,15,70", "no unit")]
    [InlineData("time,Leq\n2027-03-01 09:00,70\n2027-03-02 09:00,70", "--interval")]
    [InlineData("time,Leq\n2027-03-01T09:00Z,70", "UTC")]
    [InlineData("time,Leq (dBC)\n2027-03-01 09:00,70", "not in dBA")]
    [InlineData("time,monitor,PPV (in/s)\n2027-03-01 09:00,Hose,0.1", "log.csv:2", "Did you mean \"House\"")]
    public void What_is_in_doubt_is_refused(string readings, params string[] words)
    {
        using var box = new Sandbox(Logs.Project);
        box.Monitor(readings).Refused(words);
    }
}
