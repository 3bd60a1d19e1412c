using NoiseVib.Units;

namespace NoiseVib.Scenes;

/// <summary>The noise that is there before the work, in dBA.</summary>
/// <param name="Any">One level, for whatever period has none of its own.</param>
internal sealed record Ambient(double? Any = null)
{
    /// <summary>Ldn's day is from 07:00 to 22:00.</summary>
    private const double DayHours = 15;

    /// <summary>Ldn's night has nine hours, and its 10 dB penalty counts each ten times.</summary>
    private const double WeightedNightHours = 90;

    public double? Day { get; init; }

    public double? Evening { get; init; }

    public double? Night { get; init; }

    public double? Ldn { get; init; }

    /// <summary>The level for a period by its name. The evening is part of the day, unless it has its own.</summary>
    public double? In(string period) =>
        period switch
        {
            "day" => Day,
            "evening" => Evening ?? Day,
            "night" => Night,
            "ldn" => Ldn ?? LdnFromDayAndNight(),
            _ => null,
        } ?? Any;

    private double? LdnFromDayAndNight()
    {
        if (Day is not { } day || Night is not { } night)
            return null;
        double energyHours = DayHours * Decibels.ToEnergy(day) + WeightedNightHours * Decibels.ToEnergy(night);
        return Decibels.FromEnergy(energyHours / 24);
    }
}
