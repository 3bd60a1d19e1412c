using CsCheck;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Buffer;
using NoiseVib.Spatial;
using NoiseVib.Tests.Assessment;
using NoiseVib.Tests.Noise;
using static NoiseVib.Tests.Levels.Yard;

namespace NoiseVib.Tests.Levels;

public class HoardingTests
{
    private static readonly string South = Receivers("30 -15");

    /// <summary>Star-shaped sites, from slim triangles to ones with bays.</summary>
    private static readonly Gen<Polygon> Sites = Gen.Select(
        Gen.Select(Seeded.Between(12, 50), Seeded.Between(-0.2, 0.2)).Array[3, 9],
        Seeded.Between(0, 2),
        (corners, turn) =>
        {
            var ring = corners
                .Select((corner, i) => (Radius: corner.Item1, Angle: turn + 2 * (i + corner.Item2) / corners.Length))
                .Select(corner => new Coordinate(
                    corner.Radius * double.CosPi(corner.Angle),
                    corner.Radius * double.SinPi(corner.Angle)
                ))
                .ToList();
            return Planar.Factory.CreatePolygon([.. ring, ring[0]]);
        }
    );

    [Fact]
    public void A_closed_hoarding_lowers_every_metric_and_gives_the_same_10_cm_to_either_side()
    {
        var gaps = new List<double>();
        Sites.ForAll(8, site => Compare(site, gaps));

        // A reflection counts in full or not at all, so moving a wall may gain or lose one: at most 3 dB.
        Assert.InRange(gaps.Max(), 0, 3);
        Assert.InRange(gaps.Count(gap => gap > 1), 0, gaps.Count / 100);
    }

    private static void Compare(Polygon site, List<double> gaps)
    {
        const string NoReflections = "noise: {reflections: 0}\n";
        var places = Offset(site, 6).Coordinates.Skip(1).Concat(Offset(site, 25).Coordinates.Skip(1)).Select(Text);
        string[] machines = [Saw(), Saw($"LINESTRING ({Ring(site)})"), Saw($"MULTIPOINT ({Ring(site)})")];
        string phases = string.Join(
            ", ",
            machines.Select(machine => $"{{hours: Mon 08:00-17:00, equipment: [{machine}]}}")
        );
        string project = Site(Ring(site)) + Receivers(places) + $"phases: [{phases}]\n";

        double[] open = NoiseOf(project),
            walled = NoiseOf(project + Hoarding(Ring(site)));
        double[] screened = NoiseOf(NoReflections + project + Hoarding(Ring(site)));
        Assert.All(open.Zip(walled), pair => Assert.True(pair.Second < pair.First, $"{pair}"));
        Assert.All(open.Concat(walled).Chunk(3), levels => Assert.True(levels[0] <= levels[1]));
        foreach (double shift in (double[])[-0.1, 0.1])
        {
            string shifted = project + Hoarding(Ring(Offset(site, shift)));
            AssertWithin(1, screened, NoiseOf(NoReflections + shifted));
            gaps.AddRange(walled.Zip(NoiseOf(shifted), (a, b) => Math.Abs(a - b)));
        }
    }

    [Theory]
    [InlineData("POINT (30 0)", "POINT (30 0.5)")]
    [InlineData("POINT (30 -1e-9)", "POINT (30 0.5)")]
    [InlineData("POINT (30 -0.1)", "POINT (30 0.5)")]
    [InlineData("POINT (30 0.3)", "POINT (30 0.5)")]
    [InlineData("POINT (0 0)", "POINT (0.5 0.5)")]
    [InlineData("LINESTRING (10 0, 50 0)", "LINESTRING (10 0.5, 50 0.5)")]
    [InlineData("LINESTRING (30 -0.1, 30 0.1)", "POINT (30 0.5)")]
    [InlineData(
        "POLYGON ((10 -0.1, 50 -0.1, 50 0.1, 10 0.1, 10 -0.1))",
        "POLYGON ((10 0.5, 50 0.5, 50 0.7, 10 0.7, 10 0.5))"
    )]
    public void A_machine_on_the_line_is_moved_to_the_sites_side(string drawn, string meant)
    {
        foreach (string site in (string[])[Site(), ""])
        {
            using Yard on = new(site + Hoarding() + South + Phase(Saw(drawn))),
                off = new(site + Hoarding() + South + Phase(Saw(meant)));
            AssertWithin(0.15, off.Noise(), on.Noise());
            Assert.Matches("warning: .* Saw .* moved to the site's side", on.Outcome.Error);
            Assert.DoesNotContain("barrier", off.Outcome.Error);
        }
    }

    [Fact]
    public void A_machine_that_is_clearly_outside_stays_there()
    {
        using var yard = new Yard(Site() + Hoarding() + South + Phase(Saw("POINT (30 -0.3)")));
        AssertWithin(0.01, NoiseOf(Site() + Hoarding() + South + Phase(Saw("POINT (30 -0.5)"))), yard.Noise());
        Assert.Contains("moved to the south", yard.Outcome.Error);
    }

    [Theory]
    [InlineData("-5 0.9, 65 0.9")]
    [InlineData("0.9 0.9, 59.1 0.9, 59.1 59.1, 0.9 59.1, 0.9 0.9")]
    public void A_sliver_that_the_barrier_cuts_off_is_lost(string line)
    {
        string scene = Site() + Hoarding(line) + South;
        double lmax = NoiseOf(scene + Phase(Saw()))[2];
        Assert.Equal(
            NoiseOf(scene + Phase(Saw("POLYGON ((0.5 1.4, 59.5 1.4, 59.5 59, 0.5 59, 0.5 1.4))")))[2],
            lmax,
            0.5
        );
    }

    [Fact]
    public void A_sliver_is_lost_though_it_hangs_on_round_the_barriers_end()
    {
        string scene = Site() + Hoarding("2 0.8, 58 0.8") + Receivers("30 -3");

        // The nearest open place is 28 m off at the barrier's end, and the sliver would be 3 m off: 102 - 20 lg 3 = 92.
        Assert.InRange(NoiseOf(scene + Phase(Saw()))[2], 70, 78);
    }

    [Theory]
    [InlineData("LINESTRING (30 30, 30 -5)", "path", 82)]
    [InlineData("POLYGON ((20 -5, 40 -5, 40 30, 20 30, 20 -5))", "area", 82)]
    public void Work_across_a_barrier_stays_on_both_sides_with_a_warning(string wkt, string what, double lmax)
    {
        using var yard = new Yard("noise: {reflections: 0}\n" + Site() + Hoarding() + South + Phase(Saw(wkt)));
        Assert.Equal(lmax, yard.Noise()[2], 0.1);
        Assert.Contains($"The {what} of Saw crosses a barrier", yard.Outcome.Error);
    }

    [Fact]
    public void A_path_that_only_pokes_through_loses_its_end()
    {
        using var yard = new Yard(Site() + Hoarding() + South + Phase(Saw("LINESTRING (30 30, 30 -0.8)")));
        AssertWithin(
            0.05,
            NoiseOf(Site() + Hoarding() + South + Phase(Saw("LINESTRING (30 30, 30 0.5)"))),
            yard.Noise()
        );
        Assert.Contains("that end is left out", yard.Outcome.Error);
    }

    [Fact]
    public void A_taller_machine_and_all_vibration_stay_where_they_are()
    {
        const string Rig = "{name: Rig, noise: {power: 110 dBA}, height: 5, location: {wkt: \"POINT (30 0)\"}}";
        string roller = Saw("POINT (30 0)", "name: Roller, vibration: {ppv: 10, at: 15, exponent: 1}")
            .Replace("110", "10");
        using var yard = new Yard("noise: {method: fta}\n" + Site() + Hoarding() + South + Phase(Rig, roller));

        // 110 - 8 - 20 lg √(15² + 3.5²).
        Assert.Equal(["78.25|10"], yard.Box.Csv("receivers.csv").Cells("lmax_dba", "ppv_mm_s"));
        Assert.DoesNotContain("Rig", yard.Outcome.Error);
    }

    [Theory]
    [InlineData("POINT (30 0.3)")]
    [InlineData("LINESTRING (10 0.3, 50 0.3)")]
    [InlineData("POLYGON ((10 0.1, 50 0.1, 50 0.5, 10 0.5, 10 0.1))")]
    public void A_machine_in_a_slot_between_barriers_is_kept_in_it(string wkt)
    {
        double[] slotted = NoiseOf(Hoarding("0 0, 60 0, 60 0.6, 0 0.6, 0 0") + South + Phase(Saw(wkt)));
        Assert.All(NoiseOf(South + Phase(Saw(wkt))).Zip(slotted), pair =>
            Assert.InRange(pair.First - pair.Second, 10, 26)
        );
    }

    [Fact]
    public void A_scenarios_wall_gives_what_the_projects_does_and_mitigate_finds_one()
    {
        string project =
            Site()
            + South
            + Phase(Saw(), Saw("POINT (20 0)", "name: Pump"))
            + "criteria: [{name: fta-detailed, position: worst}]\n";
        project = project.Replace("110 dBA", "112 dBA");
        using var yard = new Yard(project + $"scenarios: [{{name: wall, {Hoarding().Trim()}}}]");
        Assert.Equal(NoiseOf(project + Hoarding())[2], yard.Column("lmax_after_dba", "scenarios.csv")[0]);
        Assert.Contains("In scenario wall: The position of Pump", yard.Outcome.Error);
        Assert.Contains(
            "Brought within these limits: R1",
            Sandbox.Command("mitigate", yard.Box.Project, "--only", "wall").Succeeded().Out
        );
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(0)]
    [InlineData(0.1)]
    public void The_property_line_is_behind_a_wall_on_it(double offset)
    {
        string work = Site() + Phase(Saw("POINT (30 20)"));
        using var yard = new Yard(work + Hoarding($"-90 {offset}, 150 {offset}") + Receivers("30 0"));
        double behind = NoiseOf(
            work + Hoarding($"-90 {offset}, 150 {offset}") + Receivers($"30 {Math.Min(0, offset - 0.1)}")
        )[0];
        Assert.Equal(behind, yard.Noise()[0], 0.1);
        Assert.Equal(
            behind,
            double.Parse(
                yard.Box.Csv("boundary.csv").Single(row => row["x"] == "30.00" && row["y"].StartsWith('-'))["leq_dba"]
            ),
            0.5
        );
        Assert.InRange(behind, 50, NoiseOf(work + Receivers("30 0"))[0] - 15);
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(0)]
    [InlineData(0.1)]
    public void A_wall_against_a_house_on_the_lot_line_shields_it(double offset)
    {
        string work =
            Site()
            + Phase(Saw("POINT (30 20)"))
            + $"buildings: {{wkt: \"{External.Box(25, -8, 35, 0)}\", height: 3, use: residential}}\n";
        using Yard open = new(work),
            walled = new(work + Hoarding($"-90 {offset}, 150 {offset}"));
        Assert.InRange(
            open.Column("leq_dba", "buildings.csv")[0] - walled.Column("leq_dba", "buildings.csv")[0],
            10,
            26
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    public void No_reflection_leaks_through_a_corner(int lean)
    {
        // From (10, 10), a ray that strikes the south wall at its corner with the west one goes on towards (-10, 10).
        var places = Enumerable.Range(-8, 17).Select(i => $"{-10 + i * 0.001} 10");
        double[] levels = NoiseOf(
            Hoarding($"0 0, 60 0, 60 60, {lean} 60, 0 0", 6) + Receivers(places) + Phase(Saw("POINT (10 10)"))
        );

        // Unscreened, that reflection would be 102 - 20 lg 28 = 73 dBA.
        Assert.InRange(levels.Max(), 50, 65);
    }

    private static string Text(Coordinate point) => $"{point.X:R} {point.Y:R}";

    private static string Ring(Geometry polygon) => string.Join(", ", polygon.Coordinates.Select(Text));

    private static Geometry Offset(Polygon site, double metres) =>
        site.Buffer(metres, new BufferParameters { JoinStyle = JoinStyle.Mitre, MitreLimit = metres < 1 ? 100 : 1.5 });
}
