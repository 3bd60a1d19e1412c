using NoiseVib.Units;

namespace NoiseVib.Studies;

/// <summary>Which buildings are surveyed before work starts.</summary>
internal sealed record SurveySettings
{
    public Velocity Ppv { get; init; } = Velocity.FromInchesPerSecond(0.12);

    /// <summary>Buildings this near the site are surveyed whatever their vibration.</summary>
    public Length? Distance { get; init; }
}
