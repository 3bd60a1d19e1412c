namespace NoiseVib.Tests.Validation;

/// <summary>Levels by the FTA's formulas, from the inputs that each publication gives.</summary>
internal sealed class FtaFigures : CaseTable
{
    protected override IEnumerable<Case> Compute()
    {
        var wall = Example65(15);
        yield return new(
            "FTA example 6-5: path difference, ft",
            new Figure(0.965, wall.Measure("P_m") / 0.3048, 0.001, 3)
        );
        yield return new("FTA example 6-5: G without the wall", "0.634", wall.Measure("G"));
        yield return new("FTA example 6-5: G with the wall", "0.366", wall.Measure("G_barrier"));
        yield return new("FTA example 6-5: barrier attenuation, dB", "12.84", wall.Measure("A"));
        foreach (var (feet, loss) in new[] { (15, "11.42"), (18, "13.29"), (25, "12.63"), (36, "11.63") })
            yield return new(
                $"FTA example 6-5: insertion loss of a wall of {feet} ft, dB",
                loss,
                Example65(feet).Loss("IL")[3]
            );

        yield return new("SR 520: 101 dBA pile driver at 340 ft", "84.35", Leq("us", 340, "50 ft", (101, 1, 100)))
        {
            Printed = "86",
        };
        yield return new("SR 520: 101 dBA pile driver at 560 ft", "80.02", Leq("us", 560, "50 ft", (101, 1, 100)))
        {
            Printed = "83",
        };
        yield return new("SR 520: 90 dBA hoe ram at 340 ft", "73.3", Leq("us", 340, "50 ft", (90, 1, 100)))
        {
            Printed = "79",
        };
        yield return new("SR 520: 90 dBA hoe ram at 550 ft", "69.2", Leq("us", 550, "50 ft", (90, 1, 100)))
        {
            Printed = "78",
        };

        (int, int, int)[] earthworks = [(85, 1, 40), (80, 1, 40), (84, 1, 40), (87, 1, 40), (83, 1, 40)];
        yield return new("Roberts: five machines at 30 m", "81.36", Leq("metric", 30, "15 m", earthworks))
        {
            Printed = "89",
        };
        yield return new("Roberts: five machines at 15 m", "87.38", Leq("metric", 15, "15 m", earthworks));

        yield return Broadway("I", "88.48", "85", (90, 2, 20), (85, 1, 10), (85, 1, 20), (70, 2, 100), (85, 2, 30));
        yield return Broadway("III", "90.31", "89", (85, 1, 20), (90, 1, 10), (90, 1, 10), (70, 2, 100), (85, 5, 50));
        yield return Broadway(
            "IV",
            "85.57",
            "86",
            (80, 1, 20),
            (85, 1, 20),
            (90, 1, 10),
            (70, 2, 100),
            (91, 1, 10),
            (85, 1, 10)
        );
        yield return Broadway("V", "85.62", "86", (84, 1, 30), (89, 1, 10), (85, 2, 10), (70, 2, 100), (85, 2, 20));
    }

    private static Case Broadway(string phase, string expected, string printed, params (int, int, int)[] machines) =>
        new($"Broadway Plaza: phase {phase} at 50 ft", expected, Leq("us", 50, "50 ft", machines))
        {
            Printed = printed,
        };

    // csharpier-ignore
    private static double Leq(
        string units,
        double distance,
        string at,
        params (int Level, int Count, int Percent)[] machines
    ) =>
        new Explained(
            $$$"""
            crs: local
            units: {{{units}}}
            site: {wkt: "POINT (0 0)"}
            noise: {method: fta}
            receivers: [{wkt: "POINT ({{{distance}}} 0)", height: 5 ft}]
            phases:
              - equipment: [{{{string.Join(", ", machines.Select(machine => $"{{noise: {{level: {machine.Level} dBA, at: {at}}}, count: {machine.Count}, usage: {machine.Percent}%, height: 5 ft}}"
                )
            )}}}]
            """
        ).Total;

    private static Explained Example65(double feet) =>
        new(
            $$$"""
            crs: local
            units: us
            noise: {method: fta}
            ground: {factor: 1}
            barriers: [{wkt: "LINESTRING (40 -500, 40 500)", height: {{{feet}}} ft}]
            receivers: [{wkt: "POINT (170 0)", height: 5}]
            phases: [{equipment: [{noise: {level: 90 dBA, at: 50 ft}, height: 8, location: {wkt: "POINT (0 0)"}}]}]
            """
        );
}
