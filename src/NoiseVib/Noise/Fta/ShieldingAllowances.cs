using NoiseVib.Units;

namespace NoiseVib.Noise.Fta;

/// <summary>FTA (2006), table 6-10: shielding in dB by what lies before a receiver, for when no footprints are at hand.</summary>
internal static class ShieldingAllowances
{
    /// <summary>The larger of the two allowances; <paramref name="gaps"/> is the share of the first row's length that is open.</summary>
    public static double Of(int rows, double gaps, Length trees) =>
        Math.Max(
            rows < 1 || gaps > 0.65 ? 0 : Math.Min(10, 1.5 * (rows - 1) + (gaps < 0.35 ? 5 : 3)),
            trees.Feet < 100 - 1e-9 ? 0 : Math.Min(10, trees.Feet / 20)
        );
}
