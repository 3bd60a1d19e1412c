namespace NoiseVib.Units;

/// <summary>A distance or a height.</summary>
public readonly record struct Length
{
    internal const double MetresPerFoot = 0.3048;

    private Length(double metres) => Metres = metres;

    /// <summary>The length in metres.</summary>
    public double Metres { get; }

    /// <summary>The length in international feet.</summary>
    public double Feet => Metres / MetresPerFoot;

    /// <summary>A length given in metres.</summary>
    public static Length FromMetres(double metres) => new(metres);

    /// <summary>A length given in international feet.</summary>
    public static Length FromFeet(double feet) => new(feet * MetresPerFoot);
}
