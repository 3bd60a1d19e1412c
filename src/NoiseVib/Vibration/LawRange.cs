using NoiseVib.Units;

namespace NoiseVib.Vibration;

/// <summary>
/// Where the distance law holds. Close to a machine its PPV grows without limit, unlike that of real ground.
/// A PPV from there is still given, and still exceeds its limit, but is marked wherever it is shown.
/// </summary>
internal static class LawRange
{
    /// <summary>The least distance at which the law is trusted, in metres.</summary>
    public const double MinDistance = 3;

    /// <summary>The short form of the warning, which follows a value.</summary>
    public const string Mark = "outside the law's range";

    private const double RoundingTolerance = 1e-9;

    public static bool IsTooNear(double metres) => metres < MinDistance - RoundingTolerance;

    /// <summary>The mark with its reason.</summary>
    public static string Note(UnitSystem units) =>
        $"{Mark}: under {units.Show(Length.FromMetres(MinDistance))} from a machine";

    /// <summary>A value, followed by the mark if it needs one.</summary>
    public static string Marked(string value, bool isOutOfRange) => isOutOfRange ? $"{value} ({Mark})" : value;

    /// <summary>What the mark means, for a reader.</summary>
    public static string Explanation(UnitSystem units) =>
        $"Vibration under {units.Show(Length.FromMetres(MinDistance))} from a machine is {Mark}. "
        + "The figure shows that the limits are at risk, and is no prediction of the level.";
}
