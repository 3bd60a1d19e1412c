using NoiseVib.Spatial;

namespace NoiseVib.Noise.Lateral;

/// <summary>A vertex of a lateral path: a diffracting edge, or one of the path's two ends.</summary>
internal struct VerticalEdge(Xy at, int corner)
{
    public const int NoCorner = -1;

    public readonly Xy At = at;

    /// <summary>Its number in the wall graph if it is a wall's corner; else <see cref="NoCorner"/>.</summary>
    public readonly int Corner = corner;

    /// <summary>Whether the segment that starts here is known to cross nothing.</summary>
    public bool StartsClearSegment;
}
