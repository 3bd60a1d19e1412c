using System.Runtime.CompilerServices;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Lateral;

/// <summary>
/// The plane of the lateral paths. It passes through source and receiver, and is level across the ray. Only what rises
/// above it is an obstacle.
/// </summary>
internal readonly struct TiltedPlane
{
    private readonly Xy origin;
    private readonly Xy heading;
    private readonly double originZ;
    private readonly double slope;

    public TiltedPlane(Xy source, double sourceZ, Xy receiver, double receiverZ)
    {
        double perLength = 1 / (receiver - source).Length;
        origin = source;
        originZ = sourceZ;
        heading = (receiver - source) * perLength;
        slope = (receiverZ - sourceZ) * perLength;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ElevationAt(Xy point) => originZ + Rise(point - origin);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Rise(Xy step) => slope * heading.Dot(step);

    /// <summary>Its greatest elevation within a disc.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double HighestIn(Xy centre, double radius) => ElevationAt(centre) + Math.Abs(slope) * radius;

    /// <summary>How far a point lies to the left of the ray.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OffsetToLeft(Xy point) => heading.Cross(point - origin);
}
