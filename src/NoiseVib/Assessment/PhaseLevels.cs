using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Vibration;

namespace NoiseVib.Assessment;

/// <summary>
/// The loudest averages of a phase in dBA, with the phases that overlap it. Day is 07:00 to 22:00. Null where nothing
/// works then.
/// </summary>
internal sealed record PeriodLevels(
    double? Day1h,
    double? Night1h,
    double? Day8h,
    double? Night8h,
    double? Leq24h,
    double? Ldn30
);

/// <summary>
/// What one phase's own machines give at one target. At a building, each noise metric is that of its own loudest point.
/// </summary>
internal sealed record PhaseLevels(Phase Phase, NoiseLevels? Noise, VibrationLevels? Vibration)
{
    /// <summary>Where the Leq is highest.</summary>
    public Endpoint? At { get; init; }

    /// <summary>The machine that gives most of that Leq.</summary>
    public Machine? Loudest { get; init; }

    public PeriodLevels? Periods { get; init; }

    /// <summary>How the vibration is felt, in words.</summary>
    public string Response { get; init; } = "";

    /// <summary>
    /// Whether these are a building's levels, as they are for a receiver inside one that still stands.
    /// </summary>
    public bool IsOfBuilding { get; init; }
}
