using NoiseVib.Projects.Loading;
using NoiseVib.Studies;
using NoiseVib.Tests.Assessment;
using static NoiseVib.Tests.Assessment.Street;

namespace NoiseVib.Tests.Schedules;

public class ScheduleTests
{
    [Fact]
    public void With_no_schedule_weekdays_are_assumed_and_that_is_said()
    {
        using var street = new Street(Phase("name: a", Machine(80)));
        Assert.Contains("weekdays 07:00-17:00", street.Outcome.Error, StringComparison.Ordinal);
        // The worst 30 days hold 22 weekdays: 80 + 10 lg(220/720).
        Assert.Equal(
            ["80.00||80.00|76.20|74.85|83.00|80.00"],
            street.Receivers.Cells(
                "leq1h_day_dba",
                "leq1h_night_dba",
                "leq8h_day_dba",
                "leq24h_dba",
                "ldn30_dba",
                "l10_dba",
                "leq_job_dba"
            )
        );
    }

    [Fact]
    public void A_shift_across_midnight_is_one_night_and_belongs_to_the_day_it_starts()
    {
        using var street = new Street(Phase($"{Week}, hours: Mon-Fri 19:00-01:00", Machine(80)), "fta-detailed");
        // Three hours of eight on each side of 22:00.
        Assert.Equal(["75.74|75.74|73.98"], street.Receivers.Cells("leq8h_day_dba", "leq8h_night_dba", "leq24h_dba"));
        Assert.Equal(["night|5|2027-03-01|2027-03-05"], street.Exceedances.Cells("period", "days", "first", "last"));
    }

    [Theory]
    [InlineData("Mon-Fri 07:00-17:00", "4")]
    [InlineData("Mon-Sun 07:00-17:00", "7")]
    [InlineData("Mon-Sun 07:00-17:00 except holidays", "6")]
    public void A_holiday_counts_as_a_Sunday(string hours, string days)
    {
        using var street = new Street(
            Phase($"{Week}, hours: {hours}", Machine(81)),
            "fta-detailed",
            more: "holidays: [3 March 2027]"
        );
        Assert.Equal([days], street.Exceedances.Cells("days"));
    }

    [Fact]
    public void Phases_add_up_on_the_days_that_they_overlap()
    {
        using var street = new Street(
            $"{Phase("name: a, start: 2027-03-01, end: 2027-03-03", Machine(78, "name: small"))}, "
                + $"{Phase("name: b, start: 2027-03-02, end: 2027-03-05", Machine(79, "name: big"))}",
            "fta-detailed"
        );
        Assert.Equal(
            ["a|81.54|2|big|b", "b|81.54|2|big|a"],
            street.Exceedances.Cells("phase", "level", "days", "machine", "with")
        );
        // Three days of one and four of the other, in five.
        Assert.Equal(["78.00|80.06", "79.00|80.06"], street.Receivers.Cells("leq_dba", "leq_job_dba"));
    }

    [Fact]
    public void Work_in_turn_shares_the_eight_hours_but_not_the_loudest_hour()
    {
        using var street = new Street(
            $"{Phase($"name: a, {Week}, hours: Mon 08:00-12:00", Machine(70))}, "
                + $"{Phase($"name: b, {Week}, hours: Mon 12:00-16:00", Machine(80))}"
        );
        Assert.Equal(["70.00|77.40", "80.00|77.40"], street.Receivers.Cells("leq1h_day_dba", "leq8h_day_dba"));
    }

    [Fact]
    public void Short_phases_in_a_row_fail_together_and_a_quiet_one_after_them_does_not()
    {
        static string Daily(string name, string start, string end, double level) =>
            Phase($"name: {name}, start: 2027-{start}, end: 2027-{end}, hours: daily 07:00-17:00", Machine(level));
        using var street = new Street(
            $"{Daily("a", "03-01", "03-15", 80)}, {Daily("b", "03-16", "03-30", 80)}, "
                + $"{Daily("c", "03-31", "04-14", 60)}",
            "fta-detailed"
        );
        Assert.Equal(["76.20", "76.20", "53.19"], street.Receivers.Cells("ldn30_dba"));
        Assert.Equal(["a|15", "b|15"], street.Exceedances.Cells("phase", "days"));
    }

    [Fact]
    public void An_item_keeps_its_own_dates_and_hours()
    {
        using var street = new Street(
            Phase(
                "schedule: [{start: 2027-03-01, end: 2027-03-02}, {start: 2027-03-08, end: 2027-03-12}], "
                    + "hours: [Mon-Fri 7am-3pm]",
                Machine(81),
                Machine(71, "name: pump, start: 2027-03-10, hours: daily 22:00-06:00")
            ),
            "fta-detailed"
        );
        Assert.Equal(["day|7|Machine", "night|3|pump"], street.Exceedances.Cells("period", "days", "machine").Order());

        var study = ProjectReader.Load(street.Box.Project).Study;
        var night = NightWork.Find(study, study.Phases[0]);
        Assert.Equal(
            ("pump", new DateOnly(2027, 3, 10), 3),
            (night.Machines.Single().Name, night.First.Value, night.Nights.Count)
        );
    }

    [Fact]
    public void One_phase_alone_has_the_levels_that_it_has_in_a_whole_run()
    {
        using var street = new Street(
            $"{Phase($"name: a, {Week}", Machine(78))}, {Phase($"name: b, {Week}", Machine(79))}",
            "fta-detailed"
        );
        street.Box.Run("--only", "tables", "--phase", "a", "--out", street.Box.PathOf("out/alone")).Succeeded();
        Assert.Equal(street.Receivers.Take(1), street.Box.Csv("alone/receivers.csv"));
    }

    [Theory]
    [InlineData("start: 03/04/2027, end: 2027-05-01", "ambiguous")]
    [InlineData("start: 2027-05-02, end: 2027-05-01", "before the start")]
    [InlineData("start: 2027-05-02", "no end")]
    [InlineData("start: 2027-03-06, end: 2027-03-07", "never takes place")]
    [InlineData("hours: Mon-Fri 7-5", "ambiguous")]
    public void A_schedule_that_cannot_be_right_is_refused(string when, string cause)
    {
        using var street = new Street(Phase(when, Machine(80)));
        street.Outcome.Refused("project.yaml:7", cause);
    }
}
