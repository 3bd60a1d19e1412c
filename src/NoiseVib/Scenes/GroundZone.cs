using NetTopologySuite.Geometries;
using NoiseVib.Units;

namespace NoiseVib.Scenes;

/// <summary>An area whose ground differs from the rest.</summary>
/// <param name="Area">A valid polygon or multipolygon, in metres.</param>
/// <param name="Factor">From 0 for hard ground to 1 for porous.</param>
public sealed record GroundZone(Geometry Area, double Factor)
{
    /// <summary>From 0 for hard ground to 1 for porous.</summary>
    public double Factor
    {
        get;
        init => field = Require.Share(value);
    } = Require.Share(Factor);
}
