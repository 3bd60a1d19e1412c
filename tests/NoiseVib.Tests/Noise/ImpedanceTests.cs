using NoiseVib.Tests.Validation;

namespace NoiseVib.Tests.Noise;

public class ImpedanceTests
{
    private const string Flat = "noise: {octaves: [100, 100, 100, 100, 100, 100, 100, 100]}";

    [Fact]
    public void Rigid_ground_doubles_the_pressure_of_a_long_wave() =>
        Assert.Equal(-6.02, new Explained(Project(Flat)).Loss("Agr")[0], 0.02);

    [Fact]
    public void The_directivity_factor_multiplies_the_energy() =>
        Assert.Equal(
            10 * Math.Log10(4),
            new Explained(Project($"{Flat}, directivity: 4")).Total - new Explained(Project(Flat)).Total,
            0.001
        );

    [Fact]
    public void Four_paths_cross_a_barrier_on_rigid_ground()
    {
        // Each leg runs 25 m to a top 4 m above the end, or 6 m above its image.
        double high = double.Hypot(25, 4),
            low = double.Hypot(25, 6);
        double expected = new[] { 2 * high, high + low, low + high, 2 * low }.Sum(length =>
            1 / (3 + 20 * 2 * (length - 50) / (343.0 / 500))
        );
        Assert.Equal(
            -10 * Math.Log10(expected),
            new Explained(Project(Flat, "barriers: [{wkt: 'LINESTRING (25 -9, 25 9)', height: 5}]")).Loss("Abar")[3],
            0.05
        );
    }

    [Fact]
    public void A_building_is_the_thin_barrier_where_the_tangents_meet() =>
        Assert.Equal(
            new Explained(Project(Flat, "barriers: [{wkt: 'LINESTRING (25 -9, 25 9)', height: 6}]")).Total,
            new Explained(
                Project(Flat, "buildings: [{wkt: 'POLYGON ((20 -9, 30 -9, 30 9, 20 9, 20 -9))', height: 5}]")
            ).Total,
            0.001
        );

    [Fact]
    public void A_source_with_no_spectrum_is_told_of()
    {
        using var box = new Sandbox(Project("noise: {power: 100 dBA}"));
        Assert.Contains("spectrum", box.Run("--only", "tables").Succeeded().Error, StringComparison.Ordinal);
    }

    private static string Project(string machine, string obstacle = "") =>
        $$$"""
            crs: local
            units: metric
            noise: {method: impedance, resistivity: 10000000000, porosity_rate: 0}
            {{{obstacle}}}
            receivers: [{wkt: "POINT (50 0)", height: 1}]
            phases: [{equipment: [{ {{{machine}}}, height: 1, location: {wkt: "POINT (0 0)"}}]}]
            """;
}
