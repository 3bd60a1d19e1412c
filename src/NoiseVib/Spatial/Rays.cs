namespace NoiseVib.Spatial;

/// <summary>
/// A ray in each lane, relative to the origin of a <see cref="SegmentGrid"/>. The nearer they lie to one another, the
/// less they cost to trace.
/// </summary>
internal sealed class Rays
{
    // Where each starts.
    public Floats X;
    public Floats Y;

    // The vector to where it ends, and that vector's length.
    public Floats Dx;
    public Floats Dy;
    public Floats Length;

    /// <summary>How far along its path it starts.</summary>
    public Floats Offset;

    /// <summary>The lanes in use; at least one.</summary>
    public uint Live;
}
