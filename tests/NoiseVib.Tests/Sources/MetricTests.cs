using NoiseVib.Tests.Validation;

namespace NoiseVib.Tests.Sources;

/// <summary>By <c>fta</c> over hard ground, where L = Lw − 20 lg r − 8.</summary>
public class MetricTests
{
    private const string Path = "location: {wkt: 'LINESTRING (-100 0, 100 0)'}";

    [Theory]
    [InlineData(1.5)]
    [InlineData(6)]
    [InlineData(25)]
    public void Levels_beside_a_path_have_no_beads(double offset)
    {
        double[] along = [.. Enumerable.Range(0, 300).Select(i => -110 + 0.731 * i)];
        using var box = Box(
            $"MULTIPOINT ({string.Join(", ", along.Select(x => $"{x} {offset}"))})",
            $"noise: {{power: 110 dBA}}, {Path}"
        );
        Assert.Equal(along.Select(x => ClosedForms.Path(-100 - x, 100 - x, offset)), box.Levels(), (a, b) =>
            Math.Abs(a - b) < 0.02
        );
        Assert.Equal(
            along.Select(x => At(110, double.Hypot(offset, Math.Max(0, Math.Abs(x) - 100)))),
            box.Levels("lmax_dba"),
            (a, b) => Math.Abs(a - b) < 0.01
        );
    }

    [Fact]
    public void Count_and_usage_enter_the_averages_and_not_the_maximum()
    {
        using var box = Box(
            "POINT (0 10)",
            "noise: {power: 110 dBA}, count: 3, usage: 20%, location: {wkt: 'MULTIPOINT (0 0, 0 30)'}"
        );
        double leq = 110 - 8 + 10 * Math.Log10(0.6 * (1 / 100.0 + 1 / 400.0) / 2);
        Assert.Equal(leq, box.Levels()[0], 0.01);
        Assert.Equal(leq + 3, box.Levels("l10_dba")[0], 0.01);
        Assert.Equal(At(110, 10) + 10 * Math.Log10(0.6), box.Levels("leq_worst_dba")[0], 0.01);
        Assert.Equal(At(110, 10), box.Levels("lmax_dba")[0], 0.01);
    }

    [Fact]
    public void The_maximum_may_have_all_machines_together()
    {
        using var box = Box(
            "POINT (0 10)",
            $"noise: {{power: 110 dBA}}, count: 3, usage: 20%, {Path}",
            ", lmax: together"
        );
        Assert.Equal(At(110, 10) + 10 * Math.Log10(3), box.Levels("lmax_dba")[0], 0.01);
    }

    [Fact]
    public void An_area_is_loudest_at_its_nearest_point_and_never_nearer_than_a_metre()
    {
        using var box = Box(
            "MULTIPOINT (53 44, 17 47, 20 20)",
            "noise: {power: 110 dBA}, location: {wkt: 'POLYGON ((0 0, 50 0, 50 40, 0 40, 0 0))'}"
        );
        Assert.Equal([At(110, 5), At(110, 7), At(110, 1)], box.Levels("lmax_dba"), (a, b) => Math.Abs(a - b) < 0.01);
    }

    [Theory]
    [InlineData("{engine: 100 kW}", 113)]
    [InlineData("{truck: heavy, speed: 10 km/h}", 94)]
    [InlineData("{truck: medium, speed: 100 km/h}", 114)]
    [InlineData("{truck: light, speed: 100 km/h}", 108)]
    public void Power_follows_from_an_engine_or_a_speed(string noise, double power)
    {
        using var box = Box("POINT (0 10)", $"noise: {noise}, {Path}");
        Assert.Equal(At(power, 10), box.Levels("lmax_dba")[0], 0.01);
    }

    private static double At(double power, double metres) => power - 20 * Math.Log10(metres) - 8;

    private static Sandbox Box(string receivers, string machine, string settings = "") =>
        new(
            $$$"""
            crs: local
            units: metric
            noise: {method: fta{{{settings}}}}
            receivers: {wkt: "{{{receivers}}}", height: 2}
            phases: [{equipment: [{height: 2, {{{machine}}}}]}]
            """
        );
}
