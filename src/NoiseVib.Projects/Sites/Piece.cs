using NetTopologySuite.Geometries;
using NoiseVib.Scenes;
using NoiseVib.Units;

namespace NoiseVib.Projects.Sites;

/// <summary>One feature of a layer of buildings: a whole building, or a part of one.</summary>
/// <param name="Building">All that was read. Its height is zero if it has none of its own.</param>
/// <param name="Heights">Its layer's heights, which give the default.</param>
internal sealed record Piece(Building Building, HeightReader? Heights)
{
    public bool HasHeight { get; init; }

    /// <summary>Whether it is a building's outline. An outline may be one of its own parts too.</summary>
    public bool IsOutline { get; init; } = true;

    public bool IsPart { get; init; }

    /// <summary>Its id as its layer has it, or for a part that of its building; empty if there is none.</summary>
    public string Family { get; init; } = "";

    public Form Form { get; init; }

    /// <summary>The height at which it starts.</summary>
    public Length Underside { get; init; }

    public Geometry Footprint => Building.Footprint;

    /// <summary>Its roof's height or elevation, in metres, to compare with those of the same building.</summary>
    public double Roof => (Building.Top ?? Building.Height).Metres;

    /// <summary>This with another's roof and storeys.</summary>
    public Piece AsHighAs(Piece other) =>
        this with
        {
            Building = Building with
            {
                Height = other.Building.Height,
                Top = other.Building.Top,
                Storeys = other.Building.Storeys,
            },
            HasHeight = other.HasHeight,
        };

    /// <summary>This, with its layer's default height if it has none.</summary>
    public Piece OrDefaultHeight()
    {
        if (HasHeight || Heights is null)
            return this;
        var (height, _, storeys) = Heights.TakeDefault();
        return this with { Building = Building with { Height = height, Storeys = storeys }, HasHeight = true };
    }
}
