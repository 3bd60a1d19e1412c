using System.Numerics;
using NoiseVib.Noise.Impedance;

namespace NoiseVib.Estimates;

/// <summary>
/// Levels measured at the boundaries of sites, which for each kind of phase are normally distributed (Ren and
/// Attenborough, table 1).
/// </summary>
internal static class BoundaryLevelDistribution
{
    public static IReadOnlyList<string> Metrics { get; } = ["Leq", "L10", "L50", "L90"];

    /// <summary>The mean and standard deviation in dBA of each of <see cref="Metrics"/>.</summary>
    public static IReadOnlyList<(string Kind, (double Mean, double Deviation)[] Levels)> Phases { get; } =
    [
        ("pile driving", [(83.4, 6.0), (85.6, 5.9), (74.0, 9.9), (69.8, 9.2)]),
        ("earth moving", [(72.9, 8.0), (75.3, 3.5), (71.5, 3.8), (69.0, 4.3)]),
        ("structural framework", [(68.3, 3.4), (71.4, 4.6), (65.8, 4.0), (61.7, 4.0)]),
        ("installation and cladding", [(62.8, 3.0), (66.6, 2.0), (59.6, 2.0), (55.3, 2.0)]),
    ];

    /// <summary>The chance of a level over the one given: ½ erfc(z/√2), where erfc(x) = e^(−x²) W(ix).</summary>
    public static double Over(double level, (double Mean, double Deviation) levels)
    {
        double x = (level - levels.Mean) / levels.Deviation / Math.Sqrt(2);
        double tail = 0.5 * Math.Exp(-x * x) * Faddeeva.W(new Complex(0, Math.Abs(x))).Real;
        return x >= 0 ? tail : 1 - tail;
    }
}
