using NetTopologySuite.Geometries;
using NoiseVib.Scenes;
using NoiseVib.Units;

namespace NoiseVib.Noise;

/// <summary>A place where levels are wanted.</summary>
/// <param name="Id">What it is called in tables.</param>
/// <param name="Place">Where it is, in metres.</param>
public sealed record Receiver(string Id, Point Place)
{
    /// <summary>Its height above the ground.</summary>
    public Length Height
    {
        get;
        init => field = Require.NotNegative(value);
    } = Length.FromMetres(1.5);

    /// <summary>The FTA method's allowance for rows of buildings or trees before it, in dB.</summary>
    internal double Allowance { get; init; }

    internal Occupancy Occupancy { get; init; } = new();
}
