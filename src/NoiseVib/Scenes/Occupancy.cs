using NoiseVib.Units;

namespace NoiseVib.Scenes;

/// <summary>The noise that is there before the work, in dBA.</summary>
/// <param name="Any">One level, for whatever period has none of its own.</param>
internal sealed record Ambient(double? Any = null)
{
    public double? Day { get; init; }

    public double? Evening { get; init; }

    public double? Night { get; init; }

    public double? Ldn { get; init; }

    /// <summary>The level for a period by its name. The evening is part of the day, unless it has a level of its own.</summary>
    public double? In(string period) =>
        period switch
        {
            "day" => Day,
            "evening" => Evening ?? Day,
            "night" => Night,
            "ldn" => Ldn
                ?? (
                    Day is { } day && Night is { } night
                        ? Decibels.FromEnergy((15 * Decibels.ToEnergy(day) + 90 * Decibels.ToEnergy(night)) / 24)
                        : null
                ),
            _ => null,
        } ?? Any;
}

/// <summary>What decides the limits at a building or receiver. Text is empty where it is not known.</summary>
internal sealed record Occupancy
{
    /// <summary>The use of a building with nobody in it.</summary>
    public const string Nobody = "none";

    public string Use { get; init; } = "";

    /// <summary>How easily it is damaged: an FTA category, a Caltrans type, or both with a comma between.</summary>
    public string Category { get; init; } = "";

    public bool? IsHistoric { get; init; }

    /// <summary>Its zoning, where an ordinance goes by that and it differs from the use.</summary>
    public string District { get; init; } = "";

    public Ambient Ambient { get; init; } = new();

    public bool IsEmpty => Use == Nobody;

    /// <summary>A place such as a garden, with nothing there to damage.</summary>
    public bool IsNoStructure => Category.Equals(Nobody, StringComparison.OrdinalIgnoreCase);

    /// <summary>This, with what it lacks taken from another.</summary>
    public Occupancy Or(Occupancy other) =>
        new()
        {
            Use = Use.Length > 0 ? Use : other.Use,
            Category = Category.Length > 0 ? Category : other.Category,
            IsHistoric = IsHistoric ?? other.IsHistoric,
            District = District.Length > 0 ? District : other.District,
            Ambient = Ambient == new Ambient() ? other.Ambient : Ambient,
        };
}
