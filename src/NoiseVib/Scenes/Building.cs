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

    /// <summary>What the data gives for an address, where no letter would arrive by that. Else empty.</summary>
    internal string UnusableAddress { get; init; } = "";

    /// <summary>
    /// The blocks that it is made of, each with its own footprint and roof; null where it is one block itself.
    /// A canopy or an underground structure has none.
    /// </summary>
    internal IReadOnlyList<Building>? Blocks { get; init; }

    /// <summary>For a block, its building's footprint, so that all its heights start from the same ground.</summary>
    internal Geometry? StandsOn { get; init; }

    /// <summary>For a block that is open beneath, the height of the gap. It has façades, but shields nothing.</summary>
    internal Length? Underside { get; init; }

    /// <summary>The blocks that stand on the ground, and so stop sound and keep machines out.</summary>
    internal IEnumerable<Building> Solids => Blocks?.Where(block => block.Underside is null) ?? [this];
}
