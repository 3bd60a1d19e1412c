using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>One end of a path: a point in plan, the ground's elevation there, and a height above it.</summary>
internal readonly record struct Endpoint(Xy At, double Ground, double Height)
{
    /// <summary>How far in front of its wall a façade receiver stands, in metres.</summary>
    public const double FacadeGap = 0.1;

    /// <summary>A façade receiver's own wall is any whose plane is this near, in metres.</summary>
    public const double OwnWallDistance = FacadeGap + 2 * FootprintOverlay.Tolerance;

    public double Z => Ground + Height;

    /// <summary>A receiver on a façade takes no reflection from its own wall.</summary>
    public bool OnFacade { get; init; }

    /// <summary>The FTA method's allowance for rows of buildings or trees before a receiver, in dB.</summary>
    public float Allowance { get; init; }

    /// <summary>The slant distance squared. Paths shorter than 1 m count as 1 m.</summary>
    public double RangeSquared(in Endpoint other) =>
        double.MaxNative(1, (At - other.At).LengthSquared + (Z - other.Z) * (Z - other.Z));
}
