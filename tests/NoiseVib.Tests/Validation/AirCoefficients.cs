namespace NoiseVib.Tests.Validation;

/// <summary>ISO 9613-2, table 2, in dB/km.</summary>
internal sealed class AirCoefficients : CaseTable
{
    protected override string[] Columns => ["63", "125", "250", "500", "1k", "2k", "4k", "8k"];

    protected override IEnumerable<Case> Compute() =>
        [Air(10, "0.1 0.4 1.0 1.9 3.7 9.7 32.8 117"), Air(20, "0.1 0.3 1.1 2.8 5.0 9.0 22.9 76.6")];

    private static Case Air(int celsius, string expected) =>
        new(
            $"{celsius} °C, 70%",
            [
                .. expected
                    .Split(' ')
                    .Zip(
                        new Explained(
                            $$$"""
                            crs: local
                            units: metric
                            noise: {temperature: {{{celsius}}} C, humidity: 70%}
                            receivers: [{wkt: "POINT (1000 0)", height: 2}]
                            phases: [{equipment: [{noise: {power: 120 dBA}, height: 2, location: {wkt: "POINT (0 0)"}}]}]
                            """
                        ).Loss("Aatm"),
                        Figure.ToDigits
                    ),
            ]
        );
}
