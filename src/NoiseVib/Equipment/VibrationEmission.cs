using NoiseVib.Units;

namespace NoiseVib.Equipment;

/// <summary>The ground vibration of one machine: PPV = PPVref (Dref/D)^n.</summary>
/// <param name="Ppv">The peak particle velocity at the reference distance.</param>
/// <param name="At">The reference distance.</param>
/// <param name="Exponent">n, how fast it falls with distance.</param>
public sealed record VibrationEmission(Velocity Ppv, Length At, double Exponent)
{
    /// <summary>A shorter distance counts as this one, in metres, so that the PPV stays finite.</summary>
    internal const double MinDistance = 0.3;

    /// <summary>PPV over RMS velocity, as the FTA manual assumes.</summary>
    private const double CrestFactor = 4;

    /// <summary>0 VdB.</summary>
    private const double ReferenceInchesPerSecond = 1e-6;

    /// <summary>The peak particle velocity at the reference distance.</summary>
    public Velocity Ppv
    {
        get;
        init => field = Checked(value);
    } = Checked(Ppv);

    /// <summary>The reference distance.</summary>
    public Length At
    {
        get;
        init => field = Require.Positive(value);
    } = Require.Positive(At);

    /// <summary>n, how fast it falls with distance.</summary>
    public double Exponent
    {
        get;
        init => field = Require.NotNegative(value);
    } = Require.NotNegative(Exponent);

    /// <summary>
    /// The level in VdB re 1 µin/s at the reference distance, where a table gives one. If not, it comes from the PPV
    /// with a crest factor of 4.
    /// </summary>
    public double? Level
    {
        get;
        init => field = value is { } level ? Require.Finite(level) : null;
    }

    /// <summary>The decibels that the level falls for ten times the distance, where that is not 20 n.</summary>
    public double? LevelSlope
    {
        get;
        init => field = value is { } slope ? Require.NotNegative(slope) : null;
    }

    /// <summary>
    /// Whether it comes as single events, such as a blast, and not as a train of blows or a steady shaking.
    /// </summary>
    public bool IsTransient { get; init; }

    /// <summary>The energy of its hammer in joules, where that is known.</summary>
    internal double? Energy { get; init; }

    /// <summary>The key of the law that gave it; null for a catalogue's figure or a caller's.</summary>
    internal string? Law { get; init; }

    /// <summary>The peak particle velocity at a distance in plan.</summary>
    public Velocity PpvAt(Length distance) =>
        Velocity.FromMetresPerSecond(Ppv.MetresPerSecond * Math.Pow(DistanceRatio(distance), Exponent));

    /// <summary>The level in VdB re 1 µin/s at a distance in plan.</summary>
    public double LevelAt(Length distance)
    {
        double atReference = Level ?? 20 * Math.Log10(Ppv.InchesPerSecond / CrestFactor / ReferenceInchesPerSecond);
        double slope = LevelSlope ?? 20 * Exponent;
        return atReference + slope * Math.Log10(DistanceRatio(distance));
    }

    /// <summary>How far off the peak particle velocity has fallen to a limit.</summary>
    public Length DistanceTo(Velocity limit) =>
        Length.FromMetres(At.Metres * Math.Pow(Ppv.MetresPerSecond / limit.MetresPerSecond, 1 / Exponent));

    /// <summary>The same machine with a hammer of <paramref name="ratio"/> times the energy.</summary>
    internal VibrationEmission WithEnergy(double ratio) =>
        this with
        {
            Ppv = Velocity.FromMetresPerSecond(Ppv.MetresPerSecond * Math.Sqrt(ratio)),
            Level = Level + 10 * Math.Log10(ratio),
        };

    private static Velocity Checked(Velocity ppv) =>
        Velocity.FromMetresPerSecond(Require.NotNegative(ppv.MetresPerSecond, nameof(Ppv)));

    /// <summary>Dref/D.</summary>
    private double DistanceRatio(Length distance) => At.Metres / Math.Max(MinDistance, distance.Metres);
}
