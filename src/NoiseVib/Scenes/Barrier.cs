using NetTopologySuite.Geometries;
using NoiseVib.Units;

namespace NoiseVib.Scenes;

/// <summary>A thin wall that reaches down to the ground and reflects on both sides.</summary>
/// <param name="Line">Its line in plan, in metres.</param>
/// <param name="Height">Its height above the ground, or null to take the top's elevation from each vertex's Z.</param>
public sealed record Barrier(LineString Line, Length? Height)
{
    /// <summary>Its height above the ground, or null to take the top's elevation from each vertex's Z.</summary>
    public Length? Height
    {
        get;
        init => field = Checked(value);
    } = Checked(Height);

    /// <summary>The share of sound that its faces absorb.</summary>
    public Absorption Absorption { get; init; } = Absorption.Wall;

    private static Length? Checked(Length? height) =>
        height is { } given ? Require.NotNegative(given, nameof(Height)) : null;
}
