using NetTopologySuite.Geometries;
using NoiseVib.Units;

namespace NoiseVib.Scenes;

/// <summary>A building with a flat roof.</summary>
/// <param name="Id">What the building is called in lists and messages.</param>
/// <param name="Footprint">A valid polygon or multipolygon, in metres.</param>
/// <param name="Height">The roof's height above the mean ground along the footprint's outline.</param>
public sealed record Building(string Id, Geometry Footprint, Length Height)
{
    /// <summary>The roof's elevation. When set, it takes the place of <see cref="Height"/>.</summary>
    public Length? Top { get; init; }

    /// <summary>The share of sound that the walls absorb.</summary>
    public Absorption Absorption { get; init; } = Absorption.Wall;

    /// <summary>The postal address, or empty.</summary>
    public string Address { get; init; } = "";

    /// <summary>Who is in it and what limits hold there.</summary>
    internal Occupancy Occupancy { get; init; } = new();
}
