using NoiseVib.Units;

namespace NoiseVib.Monitoring;

/// <summary>The safe levels of USBM RI 8507 for houses: 0.030 in of displacement, a plateau, 0.008 in, and then 2 in/s.</summary>
internal sealed record Usbm(double Plateau)
{
    private const double Slow = 0.030,
        Fast = 0.008,
        Ceiling = 2;

    public static Usbm Plaster { get; } = new(0.5);

    public static Usbm Drywall { get; } = new(0.75);

    /// <summary>The frequencies at which the line bends.</summary>
    public double[] Corners => [Plateau / (Math.Tau * Slow), Plateau / (Math.Tau * Fast), Ceiling / (Math.Tau * Fast)];

    public Velocity At(double hertz) =>
        Velocity.FromInchesPerSecond(
            Math.Min(Math.Tau * hertz * Slow, Math.Clamp(Math.Tau * hertz * Fast, Plateau, Ceiling))
        );

    public bool IsOver(Peak peak) => peak.Hertz is { } hertz && peak.Ppv.MetresPerSecond > At(hertz).MetresPerSecond;
}
