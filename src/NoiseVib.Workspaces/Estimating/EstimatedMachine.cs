using NoiseVib.Equipment;

namespace NoiseVib.Workspaces.Estimating;

/// <summary>A machine to estimate for. It may have several vibrations, by catalogue or by soil.</summary>
/// <param name="Name">What it is called.</param>
/// <param name="Noise">Its sound, and where that figure is from.</param>
/// <param name="Vibrations">Its vibrations, and where each is from.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Usage">Its usage factor.</param>
internal sealed record EstimatedMachine(
    string Name,
    (NoiseEmission? Emission, string Source) Noise,
    IReadOnlyList<(VibrationEmission Emission, string Source)> Vibrations,
    double Count,
    double Usage
)
{
    /// <summary>Machines of one group work together; null for one in a list to choose from.</summary>
    public string? Group { get; init; } = "";

    /// <summary>The numbers of the sets of its group that work at once, and that it is in.</summary>
    public IReadOnlyList<int> Sets { get; init; } = [0];
}
