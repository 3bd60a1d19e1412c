namespace NoiseVib.Spatial;

/// <summary>A <see cref="Segment"/> in 32-bit floats.</summary>
internal readonly struct FloatSegment(Segment segment)
{
    public readonly float Ax = (float)segment.A.X;
    public readonly float Ay = (float)segment.A.Y;
    public readonly float Bx = (float)segment.B.X;
    public readonly float By = (float)segment.B.Y;

    /// <summary>The elevation at A.</summary>
    public readonly float Top = (float)segment.TopA;

    /// <summary>How much higher B is than A.</summary>
    public readonly float Rise = (float)(segment.TopB - segment.TopA);
}
