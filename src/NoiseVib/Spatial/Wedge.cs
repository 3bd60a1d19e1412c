using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NoiseVib.Spatial;

/// <summary>A box and two slanting lines that enclose a batch of rays, which run more along x than y.</summary>
internal readonly struct Wedge
{
    // The margin for the rounding of 32-bit floats: in metres, and for each metre from the origin.
    private const float FixedMargin = 0.005f;
    private const float RelativeMargin = 1e-6f;

    /// <summary>Keeps a ray of no length from dividing by zero.</summary>
    private const float MinRunSquared = 1e-6f;

    // A search divides by the slopes, so neither may be zero.
    private const float MinSlope = 1e-4f;
    private const float MaxSlope = 2;

    public readonly float West;
    public readonly float East;
    public readonly float South;
    public readonly float North;

    // Every ray has y ≤ Upper + UpperSlope·x, and y ≥ Lower + LowerSlope·x.
    public readonly float Upper;
    public readonly float UpperSlope;
    public readonly float Lower;
    public readonly float LowerSlope;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Wedge(Floats x, Floats y, Floats dx, Floats dy, uint lanes)
    {
        var live = Lanes.Mask(lanes);
        var endX = x + dx;
        var endY = y + dy;
        West = Lanes.Min(Vector512.MinNative(x, endX), live);
        East = Lanes.Max(Vector512.MaxNative(x, endX), live);
        South = Lanes.Min(Vector512.MinNative(y, endY), live);
        North = Lanes.Max(Vector512.MaxNative(y, endY), live);

        // Any slopes would do, as each line is then moved out to the furthest end. These are nearly the tightest.
        float run = dx[Lanes.First(lanes)];
        float perRun = run / (run * run + MinRunSquared);
        float slope = dy[Lanes.First(lanes)] * perRun;
        var startIntercepts = y - x * slope;
        var endIntercepts = endY - endX * slope;
        UpperSlope = ClampSlope(slope + (Lanes.Max(endIntercepts, live) - Lanes.Max(startIntercepts, live)) * perRun);
        LowerSlope = ClampSlope(slope + (Lanes.Min(endIntercepts, live) - Lanes.Min(startIntercepts, live)) * perRun);
        Upper = Lanes.Max(Vector512.MaxNative(y - x * UpperSlope, endY - endX * UpperSlope), live);
        Lower = Lanes.Min(Vector512.MinNative(y - x * LowerSlope, endY - endX * LowerSlope), live);

        float magnitude = Math.Abs(West) + Math.Abs(East) + Math.Abs(South) + Math.Abs(North);
        float margin = FixedMargin + RelativeMargin * magnitude;
        West -= margin;
        East += margin;
        Upper += margin;
        Lower -= margin;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float ClampSlope(float slope) =>
        float.CopySign(float.ClampNative(Math.Abs(slope), MinSlope, MaxSlope), slope);
}
