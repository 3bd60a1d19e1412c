namespace NoiseVib.Scenes;

/// <summary>All that lies between machines and receivers. Coordinates are metres on the ground.</summary>
public sealed record Scene
{
    /// <summary>The buildings. They may touch and overlap.</summary>
    public IReadOnlyList<Building> Buildings { get; init; } = [];

    /// <summary>The thin walls.</summary>
    public IReadOnlyList<Barrier> Barriers { get; init; } = [];

    /// <summary>The ground outside every zone: from 0 for hard to 1 for porous.</summary>
    public double GroundFactor { get; init; }

    /// <summary>Areas of other ground. Where they overlap, the later one counts.</summary>
    public IReadOnlyList<GroundZone> GroundZones { get; init; } = [];

    /// <summary>The ground's elevation.</summary>
    public Terrain Terrain { get; init; } = Terrain.Flat;

    internal double RoofOf(Building building) =>
        building.Top?.Metres ?? Terrain.MeanAlong(building.Footprint) + building.Height.Metres;
}
