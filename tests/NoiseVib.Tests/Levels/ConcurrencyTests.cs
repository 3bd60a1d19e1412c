using NoiseVib.Tests.Assessment;
using NoiseVib.Tests.Figures;
using static NoiseVib.Tests.Levels.Yard;

namespace NoiseVib.Tests.Levels;

/// <summary>By the FTA's formula over hard ground, each machine here gives 82 dBA and 4 mm/s at 10 m.</summary>
public class ConcurrencyTests
{
    private const string Head = """
        noise: {method: fta, lmax: together}
        vibration: {combine: sum}
        grid: {cell: 2, extent: [-41, -21, 41, 21]}
        receivers: [{id: near, wkt: "POINT (0 10)"}]

        """;

    private const string First = "start: 2027-03-01, end: 2027-03-05",
        Second = "start: 2027-03-08, end: 2027-03-12";

    [Theory]
    [InlineData(First, Second, 1)]
    [InlineData(First, "start: 2027-03-05, end: 2027-03-12", 2)]
    [InlineData("hours: Mon-Fri 08:00-12:00", "hours: Mon-Fri 12:00-17:00", 1)]
    [InlineData("hours: Mon 22:00-02:00", "hours: Tue 01:00-05:00", 2)]
    [InlineData("hours: Mon-Wed 08:00-12:00", "hours: Thu-Fri 08:00-12:00", 1)]
    [InlineData(First, "start: 2027-03-03, end: 2027-03-09, hours: [Wed 18:00-19:00, Mon 08:00-09:00]", 1)]
    public void Machines_add_only_where_dates_and_hours_let_them(string one, string other, int atOnce)
    {
        using var yard = new Yard(Head + Phase(Machine(one), Machine(other)));
        double gain = 10 * Math.Log10(atOnce);
        AssertWithin(0.006, [82 + gain, 82 + gain, 82 + gain], yard.Noise());
        Assert.Equal([4.0 * atOnce], yard.Column("ppv_mm_s"));
        Assert.Equal(102 - 20 * Math.Log10(15.24) + gain, yard.Column("leq_50ft_dba", "phases.csv")[0], 0.006);
    }

    [Fact]
    public void A_holiday_can_part_two_machines()
    {
        string phase = Phase(Machine(First), Machine("start: 2027-03-05, end: 2027-03-12"));
        Assert.Equal(82, NoiseOf(Head + "holidays: [2027-03-05]\n" + phase)[0]);
    }

    [Fact]
    public void Each_cell_takes_its_own_loudest_set_and_the_figure_says_so()
    {
        string phase = Phase(Machine(First, -20), Machine(Second, 20), Machine(Second, 20));
        using var yard = new Yard(Head + phase, "grids,figures");
        double At(string metric, int x) =>
            double.Parse(
                yard.Box.Exec("gdallocationinfo", "-valonly", "-geoloc", $"out/work/{metric}.tif", $"{x}", "10")
            );
        foreach (string metric in (string[])["leq", "leq-worst", "lmax"])
            AssertWithin(0.01, [82, 85.01], [At(metric, -20), At(metric, 20)]);
        AssertWithin(0.001, [4, 8], [At("ppv", -20), At("ppv", 20)]);
        Printed.Figure(yard.Box, "work-noise-leq").Says("loudest set that works at once");
        Printed.Figure(yard.Box, "work-vibration-ppv").Says("strongest set that works at once");

        // Only the dates differ, and the kept grid must not serve.
        yard.Box.Write("project.yaml", File.ReadAllText(yard.Box.Project).Replace(Second, First));
        yard.Box.Run("--only", "grids,figures").Succeeded();
        Assert.Equal(82 + 10 * Math.Log10(1 + 2 * 100.0 / 1700), At("leq", -20), 0.01);
        Assert.DoesNotContain("works at once", Printed.Figure(yard.Box, "work-noise-leq").Text);
    }

    [Fact]
    public void The_boundary_the_survey_the_lookup_and_the_explanation_agree()
    {
        string house =
            $"buildings: {{id: B, address: 1 Elm St, wkt: \"{External.Box(-5, -20, 5, -10)}\", height: 3, "
            + "use: residential}\n";
        string scene = Head + house + Site("-5 -5, 5 -5, 5 5, -5 5, -5 -5") + "survey: {ppv: 5}\n";
        using Yard apart = new(scene + Phase(Machine(First), Machine(Second))),
            alone = new(scene + Phase(Machine(First)));
        Assert.Equal(alone.Noise("boundary.csv"), apart.Noise("boundary.csv"));
        Assert.Equal(alone.Noise("buildings.csv"), apart.Noise("buildings.csv"));
        Assert.Empty(apart.Box.Csv("survey.csv"));
        Assert.Contains("(up to 4 mm/s)", Sandbox.Command("lookup", apart.Box.Project, "1 Elm St").Out);
        Assert.Matches(
            @"loudest set at once +82.0 dBA",
            Sandbox.Command("distance", apart.Box.Project, "--at", "10 m").Out
        );
        var account = Sandbox.Command("explain", apart.Box.Project, "--receiver", "near", "--json").Json;
        Assert.Equal(
            (82, 1, 1),
            (
                (double)account["total_dba"],
                account["machines"].AsArray().Count,
                account["other_machines"].AsArray().Count
            )
        );
    }

    [Fact]
    public void A_scenario_that_only_staggers_the_hours_changes_the_map()
    {
        const string Stagger = "scenarios: [{name: s, equipment: [{machine: B, hours: Mon-Fri 18:00-20:00}]}]\n";
        using var yard = new Yard(Head + Stagger + Phase(Machine("name: A"), Machine("name: B")), "tables,grids");
        Assert.Equal(["3.01"], yard.Box.Csv("scenarios.csv").Cells("reduction_db"));
        Assert.Equal(
            -3.01,
            double.Parse(
                yard.Box.Exec("gdallocationinfo", "-valonly", "out/scenarios/s/work/leq.difference.tif", "3", "3")
            ),
            0.01
        );
    }

    private static string Machine(string when, int x = 0) =>
        Saw($"POINT ({x} 0)", $"vibration: {{ppv: 4, at: 10, exponent: 1}}, {when}");
}
