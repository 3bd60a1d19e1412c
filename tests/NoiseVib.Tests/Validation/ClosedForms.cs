namespace NoiseVib.Tests.Validation;

/// <summary>
/// Paths, areas and haul routes of 110 dBA over hard ground by <c>fta</c>, where the mean of 1/r² has a closed form.
/// </summary>
internal sealed class ClosedForms : CaseTable
{
    /// <summary>From a straight path that runs from x1 to x2 past a receiver d away.</summary>
    public static double Path(double x1, double x2, double d) =>
        110 - 8 + 10 * Math.Log10((Math.Atan(x2 / d) - Math.Atan(x1 / d)) / (d * (x2 - x1)));

    protected override IEnumerable<Case> Compute()
    {
        foreach (var (x, d) in new[] { (0, 1), (13, 3), (13, 20), (99, 5), (130, 2), (40, 150), (0, 2000) })
            yield return Row(
                $"200 m path; receiver {x} m along from its middle, {d} m off",
                Path(-100 - x, 100 - x, d),
                Leq("LINESTRING (-100 0, 100 0)", x, d)
            );

        string disc =
            $"POLYGON (({string.Join(", ", Enumerable.Range(0, 361).Select(i => double.SinCosPi(i % 360 / 180.0)).Select(p => $"{40 * p.CosPi:F4} {40 * p.SinPi:F4}"))}))";
        foreach (var (x, h) in new[] { (0, 1), (25, 1), (0, 20), (40, 1), (43, 1), (70, 1), (1000, 1) })
            yield return Row(
                $"Disc of radius 40 m; receiver {x} m from its centre, {h} m above",
                Disc(40, x, h),
                Leq(disc, x, 0, rise: h)
            );

        foreach (int d in (int[])[5, 15, 50])
        {
            yield return Row(
                $"10 km haul route, 20 vehicles an hour at 25 km/h; {d} m off",
                110 - 33 + 10 * Math.Log10(20.0 / 25) - 10 * Math.Log10(d),
                Leq("LINESTRING (-5000 0, 5000 0)", 7, d, more: "vehicles_per_hour: 20, speed: 25 km/h")
            );
        }
    }

    private static double Disc(double radius, double offset, double h)
    {
        double b = radius * radius - offset * offset + h * h;
        return 110
            - 8
            + 10 * Math.Log10(Math.Log((b + double.Hypot(b, 2 * h * offset)) / (2 * h * h)) / (radius * radius));
    }

    private static Case Row(string name, double expected, double computed) =>
        new(name, new Figure(expected, computed, 0.1));

    private static double Leq(string wkt, double x, double y, double rise = 0, string more = "count: 1") =>
        new Explained(
            $$$"""
            crs: local
            units: metric
            noise: {method: fta}
            receivers: [{wkt: "POINT ({{{x}}} {{{y}}})", height: {{{2 + rise}}}}]
            phases: [{equipment: [{noise: {power: 110 dBA}, height: 2, {{{more}}}, location: {wkt: "{{{wkt}}}"}}]}]
            """
        ).Total;
}
