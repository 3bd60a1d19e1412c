namespace NoiseVib.Scenes;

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
