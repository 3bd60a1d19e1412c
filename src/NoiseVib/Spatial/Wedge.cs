using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NoiseVib.Spatial;

/// <summary>A box and two slanting lines that between them hold a bundle of rays, which run more along x than y.</summary>
internal readonly struct Wedge
{
    public readonly float West,
        East,
        South,
        North;

    /// <summary>Every ray has y ≤ Upper + UpperSlope·x, and y ≥ Lower + LowerSlope·x. No slope is zero.</summary>
    public readonly float Upper,
        UpperSlope,
        Lower,
        LowerSlope;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Wedge(Floats x, Floats y, Floats dx, Floats dy, uint lanes)
    {
        Floats live = Lanes.Mask(lanes),
            endX = x + dx,
            endY = y + dy;
        (West, East) = (
            Lanes.Least(Vector512.MinNative(x, endX), live),
            Lanes.Most(Vector512.MaxNative(x, endX), live)
        );
        (South, North) = (
            Lanes.Least(Vector512.MinNative(y, endY), live),
            Lanes.Most(Vector512.MaxNative(y, endY), live)
        );

        // Any slopes would be right, as each line is then moved out to the furthest end; these are nearly the tightest.
        float run = dx[Lanes.First(lanes)],
            perRun = run / (run * run + 1e-6f),
            slope = dy[Lanes.First(lanes)] * perRun;
        Floats atStart = y - x * slope,
            atEnd = endY - endX * slope;
        UpperSlope = Usable(slope + (Lanes.Most(atEnd, live) - Lanes.Most(atStart, live)) * perRun);
        LowerSlope = Usable(slope + (Lanes.Least(atEnd, live) - Lanes.Least(atStart, live)) * perRun);
        Upper = Lanes.Most(Vector512.MaxNative(y - x * UpperSlope, endY - endX * UpperSlope), live);
        Lower = Lanes.Least(Vector512.MinNative(y - x * LowerSlope, endY - endX * LowerSlope), live);

        float rounding = 0.005f + 1e-6f * (Math.Abs(West) + Math.Abs(East) + Math.Abs(South) + Math.Abs(North));
        (West, East, Upper, Lower) = (West - rounding, East + rounding, Upper + rounding, Lower - rounding);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Usable(float slope) => float.CopySign(float.ClampNative(Math.Abs(slope), 1e-4f, 2), slope);
}
