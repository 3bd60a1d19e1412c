using System.Runtime.CompilerServices;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Lateral;

/// <summary>A point of a lateral band, and its number in the graph where it is a wall's corner; else -1.</summary>
internal struct VerticalEdge(Xy at, int corner)
{
    public readonly Xy At = at;
    public readonly int Corner = corner;

    /// <summary>Whether the leg that starts here is known to cross nothing.</summary>
    public bool LegIsClear;
}

/// <summary>The plane through source and receiver that tilts with the ray. Only what rises above it is solid.</summary>
internal readonly struct TiltedPlane
{
    public readonly Xy Origin,
        Heading;
    private readonly double originZ,
        slope;

    public TiltedPlane(Xy source, double sourceZ, Xy receiver, double receiverZ)
    {
        double perLength = 1 / (receiver - source).Length;
        (Origin, originZ, Heading, slope) = (
            source,
            sourceZ,
            (receiver - source) * perLength,
            (receiverZ - sourceZ) * perLength
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(Xy point) => originZ + Rise(point - Origin);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Rise(Xy step) => slope * Heading.Dot(step);

    /// <summary>Its greatest elevation within a disc.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double HighestIn(Xy centre, double radius) => At(centre) + Math.Abs(slope) * radius;

    /// <summary>How far a point lies to the left of the ray.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Aside(Xy point) => Heading.Cross(point - Origin);
}
