using NoiseVib.Noise.Impedance;

namespace NoiseVib.Tests.Validation;

/// <summary>
/// Pure tones over the free field, in dB, computed apart from this code by the Weyl-van der Pol formula.
/// </summary>
internal sealed class ImpedanceTones : CaseTable
{
    public static double[] Hertz { get; } = [63, 125, 250, 500, 1000, 2000, 4000];

    public static IReadOnlyList<(
        double Sigma,
        double AlphaE,
        double Hs,
        double Hr,
        double Range,
        double[] Levels
    )> Grounds { get; } =
    [
        (100_000, 50, 1.5, 1.5, 50, [5.975, 5.034, 1.32, -10.32, -1.419, 4.592, -12.979]),
        (100_000, 50, 1, 4, 200, [6.045, 4.011, -4.741, -14.957, -6.836, 1.005, 5.446]),
        (30_000, 0, 1.5, 1.5, 50, [4.129, 0.44, -9.544, -7.319, 1.014, 5.204, -13.936]),
        (30_000, 0, 1, 4, 200, [1.623, -7.302, -16.716, -12.923, -4.734, 1.758, 5.686]),
        (1_000_000, 0, 1.5, 1.5, 50, [5.76, 5.325, 4.123, 0.786, -6.531, 2.086, -3.795]),
        (1_000_000, 0, 1, 4, 200, [5.585, 4.821, 2.722, -2.412, -8.462, -1.718, 4.377]),
    ];

    protected override string[] Columns => ["63", "125", "250", "500", "1k", "2k", "4k"];

    protected override IEnumerable<Case> Compute() =>
        Grounds.Select(row => new Case(
            $"σ {row.Sigma:N0}, αe {row.AlphaE}; heights {row.Hs} and {row.Hr} m, {row.Range} m apart",
            [
                .. Hertz.Zip(row.Levels, (f, level) =>
                    new Figure(
                        level,
                        10
                            * Math.Log10(
                                new ImpedanceGround(row.Sigma, row.AlphaE).Mean(f, f, row.Hs, row.Hr, row.Range)
                            ),
                        0.05
                    )
                ),
            ]
        ));
}
