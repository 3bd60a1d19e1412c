using NetTopologySuite.Geometries;
using NoiseVib.Units;

namespace NoiseVib.Scenes;

/// <summary>A building with a flat roof.</summary>
/// <param name="Id">What the building is called in lists and messages.</param>
/// <param name="Footprint">A valid polygon or multipolygon, in metres.</param>
/// <param name="Height">The roof's height above the mean ground along the footprint's outline.</param>
public sealed record Building(string Id, Geometry Footprint, Length Height)
{
    /// <summary>The roof's height above the mean ground along the footprint's outline.</summary>
    public Length Height
    {
        get;
        init => field = Require.NotNegative(value);
    } = Require.NotNegative(Height);

    /// <summary>The roof's elevation. When set, it takes the place of <see cref="Height"/>.</summary>
    public Length? Top
    {
        get;
        init => field = value is { } top ? Length.FromMetres(Require.Finite(top.Metres)) : null;
    }

    /// <summary>The share of sound that the walls absorb.</summary>
    public Absorption Absorption { get; init; } = Absorption.Wall;

    /// <summary>The postal address, or empty.</summary>
    public string Address { get; init; } = "";

    /// <summary>Who is in it and what limits hold there.</summary>
    internal Occupancy Occupancy { get; init; } = new();

    /// <summary>How many storeys it has, where that is known.</summary>
    internal double? Storeys { get; init; }

    /// <summary>From one floor to the next, where the project says.</summary>
    internal Length? StoreyHeight { get; init; }
}
