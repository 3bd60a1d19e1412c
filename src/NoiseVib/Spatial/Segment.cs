namespace NoiseVib.Spatial;

/// <summary>
/// A straight edge in plan with an elevation at each end: the top of a wall, or an edge of the terrain.
/// </summary>
internal readonly record struct Segment(Xy A, Xy B, double TopA, double TopB)
{
    public double TopAt(Xy point) => double.Lerp(TopA, TopB, point.FractionAlong(A, B));
}
