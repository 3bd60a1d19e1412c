using System.Globalization;
using NoiseVib.Tests.Input;

namespace NoiseVib.Tests.Schedules;

/// <summary>Each machine gives 60 dBA at the receiver while it works.</summary>
public class HoursPerDayTests
{
    private const string Rig = "noise: {level: 80, at: 10 m}";

    private static void Has(Dictionary<string, string> row, string column, double energyShare) =>
        Assert.Equal(60 + 10 * Math.Log10(energyShare), double.Parse(row[column], CultureInfo.InvariantCulture), 0.051);

    private static Dictionary<string, string> Levels(string machines)
    {
        using var box = PlantListTests.With($"[{machines}]");
        box.Levels();
        return box.Csv("receivers.csv")[0];
    }

    [Fact]
    public void They_count_only_in_longer_averages()
    {
        var row = Levels($"{{{Rig}, hours: daily 07:00-17:00, hours_per_day: 2}}");
        Has(row, "leq_dba", 1);
        Has(row, "leq1h_day_dba", 1);
        Has(row, "leq8h_day_dba", 2 / 8.0);
        Has(row, "leq24h_dba", 2 / 24.0);
        Has(row, "ldn30_dba", 2 / 24.0);
        Has(row, "leq_job_dba", 2 / 10.0);
    }

    [Fact]
    public void They_are_put_where_they_count_most()
    {
        var row = Levels($"{{{Rig}, hours: daily 05:00-23:00, hours_per_day: 90 min}}");
        Has(row, "leq8h_day_dba", 1.5 / 8);
        // The last hour of one day's shift, and an hour and a half of the next day's.
        Has(row, "leq8h_night_dba", 2.5 / 8);
        Has(row, "ldn30_dba", 10 * 1.5 / 24);
    }

    [Fact]
    public void The_time_that_a_machine_leaves_free_goes_to_the_next_loudest()
    {
        var row = Levels(
            $"{{{Rig}, count: 10, hours: daily 07:00-15:00, hours_per_day: 1}}, {{{Rig}, hours: daily 15:00-22:00}}"
        );
        Has(row, "leq8h_day_dba", (10 + 7) / 8.0);
    }

    [Fact]
    public void A_machine_has_them_once_whatever_starts_and_stops_beside_it()
    {
        var row = Levels($"{{{Rig}, hours: daily 07:00-17:00, hours_per_day: 2}}, {{{Rig}, hours: daily 10:00-13:00}}");
        Has(row, "leq8h_day_dba", (2 + 3) / 8.0);
    }

    [Fact]
    public void They_cannot_lengthen_the_day()
    {
        using var box = PlantListTests.Listed("Plant,LAeq at 10 m,Hrs/day\nRig,80,12");
        box.Levels();
        Has(box.Csv("receivers.csv")[0], "leq24h_dba", 10 / 24.0);
        Assert.Contains("only the 10 of its schedule count", PlantListTests.Said(box));
    }

    [Fact]
    public void A_monitors_prediction_allows_for_them()
    {
        const string Dates = "start: 2027-03-01, end: 2027-03-05";
        using var box = PlantListTests.With(
            $"[{{{Rig}, {Dates}, hours_per_day: 3}}, {{{Rig}, {Dates}}}]",
            "monitoring: {monitors: [{id: M, location: POINT (100 0), height: 2.5}]}"
        );
        string log = box.Write("log.csv", "time,leq\n2027-03-02 09:00,55\n2027-03-02 10:00,55\n2027-03-02 11:00,55\n");
        Sandbox.Command("monitor", box.Project, log, "--monitor", "M");

        // With no limit, the mean is over the day's 15 hours.
        Has(box.Csv("monitoring/noise.csv").First(row => row["period"] == "day"), "predicted_dba", (3 + 10) / 15.0);
    }
}
