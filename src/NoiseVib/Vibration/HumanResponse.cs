using NoiseVib.Units;

namespace NoiseVib.Vibration;

/// <summary>How vibration is felt, by Caltrans (2004), as in Roberts's table 10.</summary>
internal static class HumanResponse
{
    /// <summary>Each response, from a PPV in mm/s.</summary>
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
    public static string Of(IReadOnlyList<(Velocity Ppv, bool IsTransient)> felt) =>
        felt.Count == 0
            ? ""
            : Steps
                .Last(step =>
                    felt.Any(one =>
                        one.Ppv.MillimetresPerSecond
                        >= (one.IsTransient ? step.Transient : step.Continuous) * (1 - 1e-9)
                    )
                )
                .Words;
}
