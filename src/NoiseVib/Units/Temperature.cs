namespace NoiseVib.Units;

/// <summary>A temperature of the air.</summary>
public readonly record struct Temperature
{
    private Temperature(double celsius) => Celsius = celsius;

    /// <summary>The temperature in °C.</summary>
    public double Celsius { get; }

    /// <summary>The temperature in K.</summary>
    public double Kelvin => Celsius + 273.15;

    /// <summary>A temperature given in °C.</summary>
    public static Temperature FromCelsius(double degrees) => new(degrees);

    /// <summary>A temperature given in °F.</summary>
    public static Temperature FromFahrenheit(double degrees) => new((degrees - 32) / 1.8);
}
