namespace NoiseVib.Spatial;

/// <summary>A ray in each lane, about the origin of a <see cref="SegmentGrid"/>. The nearer they lie to one another, the less they cost.</summary>
internal sealed class Rays
{
    /// <summary>Where each starts.</summary>
    public Floats X,
        Y;

    /// <summary>The step to where it ends, and that step's length.</summary>
    public Floats Dx,
        Dy,
        Length;

    /// <summary>How far along its path it starts.</summary>
    public Floats Offset;

    /// <summary>The lanes in use; at least one.</summary>
    public uint Live;
}
