using static NoiseVib.Tests.Levels.Yard;

namespace NoiseVib.Tests.Levels;

/// <summary>Barriers on sites that leave a machine, or a receiver, little room.</summary>
public class TightSiteTests
{
    [Theory]
    [InlineData("0 0, 100 0, 100 0.9, 0 0.9, 0 0", null, "50 -10")]
    [InlineData("0 0, 100 0, 100 15, 0 0", "LINESTRING (0 0, 100 0, 100 15, 0 0)", "-10 0")]
    public void A_machine_stays_inside_a_hoarding_however_narrow(string ring, string? path, string receiver)
    {
        string open = Site(ring) + Receivers(receiver) + Phase(Saw(path));
        Assert.All(NoiseOf(open).Zip(NoiseOf(open + Hoarding(ring))), pair =>
            Assert.InRange(pair.First - pair.Second, 4, 30)
        );
    }

    [Fact]
    public void An_arm_over_1_m_wide_is_kept_and_a_narrower_one_is_told_of()
    {
        static string Ring(double width) => $"0 0, 120 0, 120 {width}, 20 {width}, 20 20, 0 20, 0 0";
        string wide = Site(Ring(1.8)) + Receivers("100 -10") + Phase(Saw());
        Assert.Equal(
            NoiseOf(wide + Hoarding(Ring(1.8)))[2],
            NoiseOf(wide + Hoarding($"{Ring(1.8)}, 20 0, 20 1.8"))[2],
            0.5
        );
        using var narrow = new Yard(Site(Ring(0.45)) + Hoarding("-5 0, 125 0") + Receivers("100 10") + Phase(Saw()));
        Assert.Contains("A narrow part of the area of Saw", narrow.Outcome.Error);
    }

    [Fact]
    public void A_polygon_that_is_moved_keeps_its_share_of_the_time()
    {
        const string Parts =
            "MULTIPOLYGON (((0 30, 20 30, 20 50, 0 50, 0 30)), ((50 0, 150 0, 150 0.9, 50 0.9, 50 0)))";
        string open = $"noise: {{reflections: 0}}\nsite: {{wkt: \"{Parts}\"}}\n" + Receivers("100 20") + Phase(Saw());
        Assert.Equal(NoiseOf(open)[0], NoiseOf(open + Hoarding("45 0, 155 0"))[0], 0.5);
    }

    [Fact]
    public void A_path_along_a_winding_wall_keeps_to_one_side()
    {
        const string Line = "0 0, 100 0, 200 10, 300 10";
        using var yard = new Yard(
            $"site: {{wkt: \"LINESTRING ({Line})\"}}\n" + Hoarding(Line) + Receivers("150 20", "150 -10") + Phase(Saw())
        );
        Assert.InRange(yard.Column("lmax_dba")[0] - yard.Column("lmax_dba")[1], 15, 30);
        Assert.DoesNotContain("crosses", yard.Outcome.Error);
    }

    [Fact]
    public void A_receiver_on_a_neighbours_garden_wall_is_in_the_garden()
    {
        string scene = Site() + Hoarding("20 0, 40 0, 40 -20, 20 -20, 20 0") + Phase(Saw("POINT (30 10)"));
        AssertWithin(0.01, NoiseOf(scene + Receivers("30 -0.1")), NoiseOf(scene + Receivers("30 0")));
        Assert.InRange(NoiseOf(scene + Receivers("30 0"))[0], 55, 68);
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(0)]
    [InlineData(0.1)]
    public void A_wall_against_a_taller_house_leaves_its_upper_storey_and_a_receiver_there_takes_that(double offset)
    {
        string house = $"buildings: {{wkt: \"{External.Box(25, -8, 35, 0)}\", height: 6, use: residential}}\n";
        using var yard = new Yard(
            Site() + house + Hoarding($"-90 {offset}, 150 {offset}") + Receivers("30 0") + Phase(Saw())
        );
        Assert.Equal([4.5], yard.Column("height_m", "buildings.csv"));
        Assert.Equal(yard.Noise("buildings.csv"), yard.Noise());
        Assert.Contains("on a wall that a barrier stands against", yard.Outcome.Error);
    }

    [Fact]
    public void Mitigate_finds_a_wall_for_a_receiver_on_the_property_line()
    {
        using var yard = new Yard(Site() + Receivers("30 0") + Phase(Saw("POINT (30 8)")) + "criteria: [fta-detailed]");
        Assert.Contains(
            "Brought within these limits: R1",
            Sandbox.Command("mitigate", yard.Box.Project, "--only", "wall").Succeeded().Out
        );
    }
}
