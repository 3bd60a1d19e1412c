using System.Runtime.CompilerServices;

namespace NoiseVib.Spatial;

/// <summary>A straight edge in plan with an elevation at each end: the top of a wall, or an edge of the terrain.</summary>
internal readonly record struct Segment(Xy A, Xy B, double TopA, double TopB)
{
    public double TopAt(Xy point) => double.Lerp(TopA, TopB, point.FractionAlong(A, B));

    /// <summary>Whether a sight line passes under it, by a margin that no rounding can upset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOver(Xy from, double fromZ, Xy to, double toZ)
    {
        var ray = to - from;
        double sideA = ray.Cross(A - from), sideB = ray.Cross(B - from), fraction = (A - from).Cross(B - A) / (sideB - sideA);
        return sideA * sideB < 0 && fraction is > 0.0001 and < 0.9999 && double.MinNative(TopA, TopB) > fromZ + (toZ - fromZ) * fraction + 0.01;
    }
}
