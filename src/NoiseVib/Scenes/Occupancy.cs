namespace NoiseVib.Scenes;

/// <summary>What a building or receiver is used for.</summary>
internal sealed record Occupancy
{
    /// <summary>The use of a building with nobody in it.</summary>
    public const string Nobody = "none";

    /// <summary>Empty where it is not known.</summary>
    public string Use { get; init; } = "";

    public bool IsEmpty => Use == Nobody;
}
