using NoiseVib.Units;

namespace NoiseVib.Noise.Fta;

/// <summary>FTA (2006), table 6-10: shielding in dB by buildings and trees, for when there are no footprints.</summary>
internal static class ShieldingAllowances
{
    private const double MaxAllowance = 10;
    private const double PerFurtherRow = 1.5;
    private const double TreeFeetPerDecibel = 20;

    /// <summary>100 ft, less the rounding of a conversion from metres.</summary>
    private const double MinTreeFeet = 100 - 1e-9;

    /// <summary>The larger of the allowances for buildings and for trees.</summary>
    /// <param name="rows">The rows of buildings before the receiver.</param>
    /// <param name="gaps">The share of the first row's length that is open.</param>
    /// <param name="trees">The depth of dense trees before the receiver.</param>
    public static double Compute(int rows, double gaps, Length trees) =>
        Math.Max(ForBuildings(rows, gaps), ForTrees(trees));

    private static double ForBuildings(int rows, double gaps)
    {
        if (rows < 1 || gaps > 0.65)
            return 0;
        double firstRow = gaps < 0.35 ? 5 : 3;
        return Math.Min(MaxAllowance, PerFurtherRow * (rows - 1) + firstRow);
    }

    private static double ForTrees(Length depth) =>
        depth.Feet < MinTreeFeet ? 0 : Math.Min(MaxAllowance, depth.Feet / TreeFeetPerDecibel);
}
