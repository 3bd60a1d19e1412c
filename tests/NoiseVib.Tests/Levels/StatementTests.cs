using NoiseVib.Tests.Assessment;
using NoiseVib.Tests.Figures;
using static NoiseVib.Tests.Levels.Yard;

namespace NoiseVib.Tests.Levels;

/// <summary>What the report, the figures and the summary say is true of the run.</summary>
public class StatementTests
{
    private static readonly string Near = Receivers("10 0") + Phase(Saw("POINT (0 0)"));

    [Fact]
    public void Limits_with_one_metric_and_period_have_a_row_each_and_the_chart_is_in_their_metric()
    {
        // csharpier-ignore
        using var box = new Sandbox(
            $$"""
            crs: local
            units: metric
            noise: {method: fta}
            criteria: [./city.yaml]
            receivers: {wkt: "POINT (10 0)", use: residential, ambient: 60 dBA}
            phases: [{name: work, start: 2027-03-01, end: 2027-03-19, hours: Mon-Fri 08:00-09:00, equipment: [{{Saw("POINT (0 0)")}}]}]
            """
        );
        box.Write(
            "city.yaml",
            "{edition: test, limits: [{metric: leq-8h, limit: 80 dBA}, {metric: leq-8h, limit: ambient + 10 dB}]}"
        );
        box.Run("--only", "tables,report").Succeeded();

        // One hour of 82 dBA is 73 over eight, so the chart's axis must end below 82.
        Assert.Equal(
            ["80 dBA|complies", "ambient + 10 dB|exceeds"],
            box.Csv("compliance.csv").Cells("variant", "status")
        );
        string text = Report(box);
        Assert.Contains("city, 8-hour Leq (80 dBA) 0 1 0", text);
        Assert.Contains("city, 8-hour Leq (ambient + 10 dB) 1 0 0", text);
        Assert.Matches("65 70 75 80 8-hour Leq \\(dBA\\)|8-hour Leq \\(dBA\\) 65 70 75 80 (?!85)", text);
        Assert.DoesNotContain("Loudest 1-hour", text);
    }

    [Theory]
    [InlineData("{c0: 2 dB}", "C0 = 2 dB", true)]
    [InlineData("{ground_method: alternative}", "alternative method", false)]
    [InlineData("{method: fta, g: 0.4}", "G is set to 0.4", false)]
    [InlineData("{method: impedance}", "porosity falls with depth at 100", false)]
    public void The_method_chapter_gives_the_settings_that_apply(string noise, string words, bool hasGroundFactor)
    {
        using var yard = new Yard($"noise: {noise}\ngrid: {{cell: 10, margin: 20}}\n{Near}", "report");
        string text = Report(yard.Box);
        Assert.Contains(words, text);
        Assert.Contains("are free-field", text);
        Assert.Equal(hasGroundFactor, text.Contains("ground factor of"));
    }

    [Fact]
    public void A_place_that_is_worse_off_is_told_what_rose()
    {
        const string Swap =
            "scenarios: [{name: s, equipment: [{machine: Saw, noise: {power: 113 dBA}, usage: 10%}]}]\n";
        using var yard = new Yard("grid: {cell: 10, margin: 20}\n" + Swap + Near, "tables,report");
        Assert.Equal(
            ["7.00|yes|Lmax +3.0 dB"],
            yard.Box.Csv("scenarios.csv").Cells("reduction_db", "worse_off", "what_rose")
        );
        Assert.Contains("Worse off: R1 (Lmax +3.0 dB)", yard.Outcome.Out);
        Assert.Contains("worse off: Lmax +3.0 dB", Report(yard.Box));
    }

    [Fact]
    public void Over_any_limit_outranks_not_assessed()
    {
        using var yard = new Yard(
            $$"""
            criteria: [ambient-plus-5, fta-annoyance, fta-damage]
            grid: {cell: 10, margin: 60}
            buildings: {id: shed, wkt: "{{External.Box(-9, -2, -4, 2)}}", height: 3, use: none, category: IV}
            receivers: {id: flat, wkt: "POINT (60 0)", use: residential}
            {{Phase(Saw("POINT (0 0)", "vibration: {ppv: 1, at: 60, exponent: 1.5, lv: 80}"))}}
            """,
            "tables,report,figures"
        );
        Printed.Figure(yard.Box, "work-exceedances").Says("flat: 80 VdB (limit 72)");
        Printed.Pages(yard.Box.PathOf("out/report.pdf"))[1].Says("For annoyance, furthest over is receiver flat");
        Assert.Contains("flat: 80 VdB against 72 VdB", yard.Outcome.Out);
        Assert.DoesNotContain("Not assessed", yard.Outcome.Out);
    }

    [Fact]
    public void A_tables_column_of_ambient_levels_is_read()
    {
        using var box = new Sandbox(
            $"crs: local\nunits: metric\nreceivers: homes.csv\ncriteria: [ambient-plus-5]\n{Phase(Saw("POINT (0 0)"))}"
        );
        box.Write("homes.csv", "id,x,y,use,ambient\nR,10,0,residential,55\n");
        box.Run("--only", "tables").Succeeded();
        Assert.Equal(["R|60.00"], box.Csv("exceedances.csv").Cells("receiver", "limit"));
    }

    private static string Report(Sandbox box) =>
        string.Join(' ', Printed.Pages(box.PathOf("out/report.pdf")).Select(page => page.Text));
}
