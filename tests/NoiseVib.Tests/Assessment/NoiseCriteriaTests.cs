using static NoiseVib.Tests.Assessment.Street;

namespace NoiseVib.Tests.Assessment;

public class NoiseCriteriaTests
{
    private const string Home = "use: residential",
        Days = "hours: Mon-Fri 08:00-16:00",
        Nights = "hours: Mon 22:00-06:00",
        Month = "start: 2027-03-01, end: 2027-03-30",
        Impact = "impact: yes";

    /// <summary>Each is tried 0.1 dB under and 0.1 dB over the machine's level that just meets the limit.</summary>
    [Theory]
    [InlineData("fta-general", Home, Days, "usage: 10%", 90, 90)]
    [InlineData("fta-general", Home, Nights, "", 80, 80)]
    [InlineData("fta-general", "use: commercial", Nights, "", 100, 100)]
    [InlineData("fta-general", "use: industrial", Days, "count: 3", 97, 100)]
    [InlineData("fta-detailed", Home, Days, "", 80, 80)]
    [InlineData("fta-detailed", Home, Nights, "", 70, 70)]
    [InlineData("fta-detailed", "use: office", Nights, "", 85, 85)]
    [InlineData("fta-detailed", "use: industrial", Days, "usage: 50%", 93, 90)]
    [InlineData("fta-detailed", Home, Month + ", hours: daily 07:00-22:00", "", 77.04, 75)]
    [InlineData("fta-detailed", Home + ", ambient: {ldn: 67}", Month + ", hours: daily 07:00-22:00", "", 79.04, 77)]
    [InlineData("fta-detailed", Home + ", ambient: 64", Month + ", hours: daily 07:00-22:00", "", 77.04, 75)]
    [InlineData("fta-detailed", "use: commercial", Month + ", hours: 24/7", "", 80, 80)]
    [InlineData("fta-detailed", "use: industrial", Month + ", hours: 24/7", "", 85, 85)]
    [InlineData("seattle", Home, Days, "", 80, 80)]
    [InlineData("seattle", Home, Days, "kind: portable", 75, 75)]
    [InlineData("seattle", Home, Days, "type: chain-saw, usage: 1, height: 2.5 m", 75, 75)]
    [InlineData("seattle", Home, Days, "kind: maintenance", 70, 70)]
    [InlineData("seattle", Home + ", district: commercial", Days, "", 82, 82)]
    [InlineData("{name: seattle, source_district: industrial}", "use: commercial", Days, "", 90, 90)]
    [InlineData("seattle", Home, Nights, "", 45, 45)]
    [InlineData("seattle", Home, Days, Impact, 90, 90)]
    [InlineData("seattle", Home, Days, Impact + ", usage: 50%", 93, 90)]
    [InlineData("seattle", Home, "hours: Mon 09:00-09:15", Impact, 96, 90)]
    [InlineData("seattle", Home, Days, Impact + ", usage: 5%", 99, 99)]
    [InlineData("queensland", Home, "start: 2027-03-01, end: 2027-03-14, hours: Sun 08:00-16:00", "", 65, 65)]
    [InlineData("queensland", Home, "start: 2027-03-01, end: 2027-03-15, hours: Sun 08:00-16:00", "", 60, 60)]
    [InlineData("queensland", Home, "start: 2027-03-01, end: 2027-07-18, " + Days, "", 70, 70)]
    [InlineData("queensland", Home, "start: 2027-03-01, end: 2027-07-19, " + Days, "", 65, 65)]
    [InlineData("{name: queensland, duration: long}", Home, "hours: Mon 18:00-18:15", "", 50, 50)]
    [InlineData("{name: queensland, duration: short}", Home, Nights, "", 45, 45)]
    [InlineData("queensland", "use: industrial", Days, "type: excavator", 82.86, 83)]
    [InlineData("ambient-plus-5", "ambient: 60 dBA", Days, "", 65, 65)]
    [InlineData("ambient-plus-5", "ambient: {day: 60, night: 48}", Nights, "", 53, 53)]
    [InlineData("broadway-plaza", Home, "hours: Mon 10:00-14:00", "", 78, 75)]
    [InlineData("indoors", "use: theater", Days, "", 71, 36)]
    public void A_limit_is_met_just_under_and_exceeded_just_over(
        string criteria,
        string receiver,
        string when,
        string machine,
        double level,
        double limit
    )
    {
        using Street under = new(Phase(when, Machine(level - 0.1, machine)), criteria, receiver),
            over = new(Phase(when, Machine(level + 0.1, machine)), criteria, receiver);
        Assert.Empty(under.Exceedances);
        Assert.Contains("complies", under.Table("compliance").Cells("status"));
        var row = Assert.Single(over.Exceedances);
        Assert.Equal((0, 3, limit), (under.Outcome.Exit, over.Outcome.Exit, double.Parse(row["limit"])));
        Assert.InRange(double.Parse(row["margin"]), 0.06, 0.12);
    }

    /// <summary>The machine is so loud that one minute of it exceeds whichever limit then holds.</summary>
    [Theory]
    [InlineData("fta-general", "", "Mon 06:59-07:00=80, Mon 07:00-07:01=90, Mon 21:59-22:00=90, Mon 22:00-22:01=80")]
    [InlineData("fta-detailed", "", "Mon 06:59-07:00=70, Mon 07:00-07:01=80, Mon 21:59-22:00=80, Mon 22:00-22:01=70")]
    [InlineData(
        "seattle",
        "",
        "Mon 06:59-07:00=45, Mon 07:00-07:01=80, Fri 21:59-22:00=80, Fri 22:00-22:01=45, Sat 08:59-09:00=45, "
            + "Sat 09:00-09:01=80, Sun 21:59-22:00=80"
    )]
    [InlineData(
        "seattle",
        Impact + ", usage: 100%",
        "Mon 07:59-08:00=80, Mon 08:00-08:01=99, Mon 16:59-17:00=99, Mon 17:00-17:01=80, Sun 08:59-09:00=45, "
            + "Sun 09:00-09:01=99, Sat 17:00-17:01=80"
    )]
    [InlineData(
        "queensland",
        "",
        "Mon 06:59-07:00=45, Mon 07:00-07:01=65, Mon 17:59-18:00=65, Mon 18:00-18:01=50, Mon 22:00-22:01=45, "
            + "Sat 12:59-13:00=65, Sat 13:00-13:01=55, Sun 07:00-07:01=55"
    )]
    [InlineData(
        "ambient-plus-5",
        "",
        "Mon 06:59-07:00=45, Mon 07:00-07:01=65, Mon 17:59-18:00=65, Mon 18:00-18:01=55, Mon 21:59-22:00=55, "
            + "Mon 22:00-22:01=45"
    )]
    public void The_limit_changes_at_the_edge_of_its_hours(string criteria, string machine, string edges)
    {
        var cases = edges.Split(", ").Select(edge => edge.Split('=')).ToList();
        using var street = new Street(
            string.Join(", ", cases.Select((edge, i) => Phase($"name: p{i}, hours: {edge[0]}", Machine(107, machine)))),
            criteria,
            Home + ", ambient: {day: 60, evening: 50, night: 40}"
        );
        Assert.Equal(
            cases.Select((edge, i) => $"p{i}|{edge[1]}.00"),
            street.Exceedances.Where(row => row["metric"] != "30-day Ldn").Cells("phase", "limit").Order()
        );
    }

    [Fact]
    public void A_holiday_morning_in_Seattle_needs_a_variance()
    {
        using var street = new Street(
            Phase("start: 2027-07-05, end: 2027-07-06, hours: daily 07:00-12:00", Machine(60)),
            "seattle",
            more: "holidays: [2027-07-05]"
        );
        Assert.Equal(
            ["night|2027-07-05|1|a variance is needed"],
            street.Exceedances.Cells("period", "first", "days", "action")
        );
    }

    [Fact]
    public void Seattle_measures_no_nearer_than_50_ft()
    {
        using var street = new Street(Phase(Days, Machine(79, "location: {wkt: \"POINT (40 0)\"}")), "seattle");
        Assert.Equal(["79.00|complies"], street.Table("compliance").Cells("level", "status"));
    }

    [Fact]
    public void The_general_assessment_takes_the_two_loudest_at_the_centre_with_nothing_in_the_way()
    {
        using var street = new Street(
            Phase(
                Days,
                Machine(88),
                Machine(90, "name: far, usage: 5%, location: {wkt: \"POINT (-900 0)\"}"),
                Machine(87, "count: 9")
            ),
            "fta-general",
            more: "barriers: [{wkt: \"LINESTRING (25 -900, 25 900)\", height: 30}]"
        );
        Assert.Equal(["92.12|far"], street.Exceedances.Cells("level", "machine"));
    }

    [Theory]
    [InlineData("fta-detailed", "category: I", "no use")]
    [InlineData("fta-detailed", "use: stadium", "\"stadium\"")]
    [InlineData("ambient-plus-5", Home, "no ambient")]
    [InlineData("ambient-plus-5", "ambient: {night: 40}", "no ambient")]
    public void What_lacks_an_attribute_is_not_assessed(string criteria, string receiver, string why)
    {
        using var street = new Street(Phase(Days, Machine(30)), criteria, receiver);
        Assert.Equal(["not assessed|"], street.Receivers.Cells("status", "days_over"));
        Assert.All([street.Receivers[0]["note"], street.Outcome.Error], text =>
            Assert.Contains(why, text, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_manuals_own_ordinance_works_as_it_says()
    {
        string ordinance = File.ReadAllText(Path.Join(Sandbox.Repository, "docs", "criteria.md"))
            .Split("```yaml\n")
            .Single(block => block.StartsWith("version: 1", StringComparison.Ordinal))
            .Split("```")[0];
        using var street = new Street(
            Phase($"{Week}, hours: Mon-Sat 07:00-20:00", Machine(74)),
            "[./ours.yaml]",
            "use: clinic, ambient: 55",
            own: ordinance
        );
        Assert.Equal(
            ["ours|other times|60.00|14.00|6|a permit is needed"],
            street.Exceedances.Cells("criterion", "period", "limit", "margin", "days", "action")
        );
    }

    [Theory]
    [InlineData("fta-detaled", "", "Did you mean \"fta-detailed\"")]
    [InlineData("{name: seattle, source_district: rural}", "", "\"rural\" is not one of")]
    [InlineData("{name: seattle, district: rural}", "", "unknown key \"district\"")]
    [InlineData("ours.yaml", "{version: 2, limits: []}", "version 2")]
    [InlineData("ours.yaml", "limits: [{metric: leq-1h, period: nihgt, limit: 50}]", "Did you mean \"night\"")]
    [InlineData("ours.yaml", "limits: [{metric: ppv, limit: 0.2}]", "with its unit")]
    [InlineData("ours.yaml", "limits: [{metric: lmax, over: 1 h, limit: 90}]", "no meaning with the metric lmax")]
    public void A_mistake_in_criteria_is_refused(string criteria, string own, string cause)
    {
        using var street = new Street(Phase(Days, Machine(80)), criteria, own: own);
        street.Outcome.Refused(cause);
    }
}
