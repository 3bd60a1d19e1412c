using NoiseVib.Units;

namespace NoiseVib.Studies;

/// <summary>How vibration monitors are proposed.</summary>
internal sealed record MonitorSettings
{
    /// <summary>The most that are proposed.</summary>
    public int Count { get; init; } = 4;

    /// <summary>The least distance between two.</summary>
    public Length Spacing { get; init; } = Length.FromFeet(100);

    /// <summary>The alert level as a share of the stop level, where the criteria set none.</summary>
    public double Alert { get; init; } = 0.8;
}
