namespace NoiseVib.Units;

/// <summary>A particle velocity of the ground.</summary>
public readonly record struct Velocity
{
    private const double MetresPerInch = 0.0254;

    private Velocity(double metresPerSecond) => MetresPerSecond = metresPerSecond;

    /// <summary>The velocity in m/s.</summary>
    public double MetresPerSecond { get; }

    /// <summary>The velocity in mm/s.</summary>
    public double MillimetresPerSecond => MetresPerSecond * 1000;

    /// <summary>The velocity in in/s.</summary>
    public double InchesPerSecond => MetresPerSecond / MetresPerInch;

    /// <summary>A velocity given in m/s.</summary>
    public static Velocity FromMetresPerSecond(double value) => new(value);

    /// <summary>A velocity given in mm/s.</summary>
    public static Velocity FromMillimetresPerSecond(double value) => new(value / 1000);

    /// <summary>A velocity given in in/s.</summary>
    public static Velocity FromInchesPerSecond(double value) => new(value * MetresPerInch);
}
