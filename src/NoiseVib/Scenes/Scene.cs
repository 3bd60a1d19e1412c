using NetTopologySuite.Geometries;
using NoiseVib.Units;

namespace NoiseVib.Scenes;

/// <summary>All that lies between machines and receivers. Coordinates are metres on the ground.</summary>
public sealed record Scene
{
    /// <summary>The buildings. They may touch and overlap.</summary>
    public IReadOnlyList<Building> Buildings { get; init; } = [];

    /// <summary>The thin walls.</summary>
    public IReadOnlyList<Barrier> Barriers { get; init; } = [];

    /// <summary>The ground outside every zone: from 0 for hard to 1 for porous.</summary>
    public double GroundFactor
    {
        get;
        init => field = Require.Share(value);
    }

    /// <summary>Areas of other ground. Where they overlap, the later one counts.</summary>
    public IReadOnlyList<GroundZone> GroundZones { get; init; } = [];

    /// <summary>The ground's elevation.</summary>
    public Terrain Terrain { get; init; } = Terrain.Flat;

    /// <summary>The site, which tells the inner side of a barrier from the outer one.</summary>
    internal Geometry? Site { get; init; }

    internal double GroundOf(Building building) => Terrain.MeanAlong(building.StandsOn ?? building.Footprint);

    internal double RoofOf(Building building) => building.Top?.Metres ?? GroundOf(building) + building.Height.Metres;
}
