using NoiseVib.Units;

namespace NoiseVib.Vibration;

/// <summary>How vibration is felt, by Caltrans (2004), as in Roberts's table 10.</summary>
internal static class HumanResponse
{
    /// <summary>A PPV within this share of a threshold reaches it, however its units were rounded.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>Each response, and the PPV in mm/s at which it begins.</summary>
    public static IReadOnlyList<(string Words, double Transient, double Continuous)> Steps { get; } =
    [
        ("not perceptible", 0, 0),
        ("barely perceptible", 1, 0.25),
        ("distinctly perceptible", 6.3, 1),
        ("strongly perceptible", 22.9, 2.5),
        ("severe", 50.8, 10.2),
    ];

    public static string Of(Velocity ppv, bool isTransient) => Of([(ppv, isTransient)]);

    /// <summary>The strongest response to any of several vibrations.</summary>
    public static string Of(IReadOnlyList<(Velocity Ppv, bool IsTransient)> felt)
    {
        bool IsReached(double transient, double continuous) =>
            felt.Any(one =>
                one.Ppv.MillimetresPerSecond >= (one.IsTransient ? transient : continuous) * (1 - Tolerance)
            );

        return felt.Count == 0 ? "" : Steps.Last(step => IsReached(step.Transient, step.Continuous)).Words;
    }
}
