namespace NoiseVib.Spatial;

/// <summary>A <see cref="Segment"/> in 32-bit floats.</summary>
internal readonly struct FlatSegment(Segment segment)
{
    public readonly float Ax = (float)segment.A.X,
        Ay = (float)segment.A.Y,
        Bx = (float)segment.B.X,
        By = (float)segment.B.Y;
    public readonly float Top = (float)segment.TopA,
        Rise = (float)(segment.TopB - segment.TopA);
}
