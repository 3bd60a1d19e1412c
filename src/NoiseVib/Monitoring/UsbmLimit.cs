using NoiseVib.Units;

namespace NoiseVib.Monitoring;

/// <summary>
/// The safe levels of USBM RI 8507 for houses. With rising frequency, the limit is a displacement, a plateau of PPV, a
/// smaller displacement, and then a higher PPV.
/// </summary>
/// <param name="Plateau">The PPV of the plateau, in in/s.</param>
internal sealed record UsbmLimit(double Plateau)
{
    private const double LowFrequencyInches = 0.030;
    private const double HighFrequencyInches = 0.008;
    private const double MaxInchesPerSecond = 2;

    public static UsbmLimit Plaster { get; } = new(0.5);

    public static UsbmLimit Drywall { get; } = new(0.75);

    /// <summary>The frequencies at which the line bends.</summary>
    public double[] Corners =>
        [
            Plateau / (Math.Tau * LowFrequencyInches),
            Plateau / (Math.Tau * HighFrequencyInches),
            MaxInchesPerSecond / (Math.Tau * HighFrequencyInches),
        ];

    public Velocity At(double hertz)
    {
        double lowFrequencyLimit = Math.Tau * hertz * LowFrequencyInches;
        double highFrequencyLimit = Math.Clamp(Math.Tau * hertz * HighFrequencyInches, Plateau, MaxInchesPerSecond);
        return Velocity.FromInchesPerSecond(Math.Min(lowFrequencyLimit, highFrequencyLimit));
    }

    public bool IsOver(Peak peak) => peak.Hertz is { } hertz && peak.Ppv.MetresPerSecond > At(hertz).MetresPerSecond;
}
