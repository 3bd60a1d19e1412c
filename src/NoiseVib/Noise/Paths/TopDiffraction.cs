using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>
/// Finds the shortest path over the obstacles, for sixteen rays at once, as <see cref="CutProfile"/> does for one.
/// The lengths are those of <see cref="DiffractionGeometry"/>. One instance for each thread.
/// </summary>
/// <remarks>
/// The path is the upper convex hull of the profile, built inwards from both ends. "Near" is the source's side and
/// "far" the receiver's. The excess of a segment is its length less its run in plan. z is summed from excesses, since
/// the difference of two long paths would be mostly rounding.
/// </remarks>
internal sealed class TopDiffraction(IndexedScene scene, PathBatch paths)
{
    /// <summary>A path difference beyond any that matters, in metres.</summary>
    public const float NoPathDifference = 1e6f;

    public Floats Dss;
    public Floats E;
    public Floats Dsr;

    /// <summary>ISO 9613-2, equations 16 and 17; minus <see cref="NoPathDifference"/> with no wall.</summary>
    public Floats Z;

    /// <summary>The path's greatest distance from the sight line, square to it.</summary>
    public Floats HeightAboveSightLine;

    /// <summary>Keeps the excess of a segment of no length finite, in metres.</summary>
    private const float Tiny = 1e-9f;

    private readonly CutProfile? terrainProfile = scene.Terrain == Terrain.Flat ? null : new(scene);
    private int wallRowCount;

    // The rows of the outer edges, as the bits of integers.
    private Floats firstRows;
    private Floats lastRows;

    // The chord, which joins the innermost edges found so far.
    private Floats nearAlong;
    private Floats nearZ;
    private Floats farAlong;
    private Floats farZ;

    /// <summary>The length of the path between the outer edges, less the chord.</summary>
    private Floats innerLength;

    /// <summary>The excess of all the segments but the chord.</summary>
    private Floats excess;

    /// <summary>A bit for each row that may be above the chord in any lane.</summary>
    private ulong[] rowsAbove = new ulong[4];

    /// <summary>The walls under the paths, and after them the terrain.</summary>
    public CrossingRows Rows { get; } = new(scene.Grid);

    /// <summary>The lanes whose sight line is blocked.</summary>
    public uint Blocked { get; private set; }

    /// <summary>The lanes whose path has more than one edge.</summary>
    public uint WithSeveralEdges { get; private set; }

    /// <summary>The lanes in which any edge is terrain.</summary>
    public uint OnTerrain { get; private set; }

    /// <summary>The row of a blocked lane's first edge.</summary>
    public int FirstRow(int lane) => BitConverter.SingleToInt32Bits(firstRows.Lane(lane));

    /// <summary>The row of a blocked lane's last edge.</summary>
    public int LastRow(int lane) => BitConverter.SingleToInt32Bits(lastRows.Lane(lane));

    /// <summary>
    /// Finds the first and the last edge in some lanes. <see cref="E"/> and <see cref="Z"/> are then those over these
    /// two alone, and so lower bounds until <see cref="FindInnerEdges"/> is called.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindOuterEdges(uint lanes)
    {
        CutProfiles(lanes);
        nearAlong = Floats.Zero;
        nearZ = paths.SourceZ;
        farAlong = paths.PlanLength;
        farZ = paths.ReceiverZ;
        innerLength = Floats.Zero;
        excess = Floats.Zero;
        Blocked = 0;
        WithSeveralEdges = 0;
        OnTerrain = 0;
        AddHullEdges();
        SetEAndZ();
        if (Blocked != lanes)
        {
            var clearZ = Vector512.MinNative(Floats.Zero, SightLineExcess() - MinExcessOverOneWall());
            Z = Vector512.ConditionalSelect(Lanes.Mask(Blocked), Z, clearZ);
        }
    }

    /// <summary>Completes the paths. False if they have no edges between the first and the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool FindInnerEdges()
    {
        if (WithSeveralEdges == 0 || !AddHullEdges())
            return false;
        while (AddHullEdges()) { }
        SetEAndZ();
        return true;
    }

    /// <summary>Where the sight line is clear, sets dss and dsr over the wall that comes nearest to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MeasureLegsOfClearLanes()
    {
        var isClear = Lanes.Mask(paths.Live & ~Blocked);
        var minExcess = Lanes.Of(NoPathDifference);
        for (int row = 0; row < wallRowCount && isClear.Bits() != 0; row++)
        {
            var along = Rows.Along[row];
            var overWall = Floats.Zero;
            var toWall = MeasureSegment(along, Rows.Top[row] - paths.SourceZ, ref overWall);
            var fromWall = MeasureSegment(paths.PlanLength - along, Rows.Top[row] - paths.ReceiverZ, ref overWall);
            var isNearest =
                isClear & Vector512.GreaterThan(along, Floats.Zero) & Vector512.LessThan(overWall, minExcess);
            minExcess = Vector512.ConditionalSelect(isNearest, overWall, minExcess);
            Dss = Vector512.ConditionalSelect(isNearest, toWall, Dss);
            Dsr = Vector512.ConditionalSelect(isNearest, fromWall, Dsr);
        }
    }

    /// <summary>Gives a segment's length, and adds its excess to a sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats MeasureSegment(Floats run, Floats rise, ref Floats excessSum)
    {
        var length = Lanes.Hypot(run, rise);
        excessSum += rise * rise / (length + run + Lanes.Of(Tiny));
        return length;
    }

    /// <summary>
    /// One step of gift wrapping: adds the edge that is steepest from each end of the chord. False if nothing is above
    /// the chord. This is the innermost loop of a map; it is one method so that its vectors stay in registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AddHullEdges()
    {
        var chordStart = nearAlong;
        var chordStartZ = nearZ;
        var chordEnd = farAlong;
        var run = chordEnd - chordStart;
        var rise = farZ - chordStartZ;
        var sameEdge = Lanes.Of(CutProfile.SameEdge);

        // Heights above the chord are scaled by its run, which saves a division.
        var minHeight = run * CutProfile.Grazing;
        var maxHeight = Floats.Zero;

        var maxNearSlope = Floats.Zero;
        var firstAlong = chordStart;
        var firstZ = chordStartZ;
        var firstRow = Floats.Zero;

        var maxFarSlope = Floats.Zero;
        var lastAlong = chordEnd;
        var lastZ = farZ;
        var lastRow = Floats.Zero;

        ref var alongs = ref MemoryMarshal.GetArrayDataReference(Rows.Along);
        ref var tops = ref MemoryMarshal.GetArrayDataReference(Rows.Top);
        var words = rowsAbove.AsSpan(0, (Rows.Count + 63) / 64);
        for (int word = 0; word < words.Length; word++)
        {
            ulong stillAbove = 0;
            for (ulong remaining = words[word]; remaining != 0; remaining &= remaining - 1)
            {
                int row = 64 * word + BitOperations.TrailingZeroCount(remaining);
                var along = Unsafe.Add(ref alongs, row);
                var top = Unsafe.Add(ref tops, row);
                var rowBits = Vector512.Create(row).AsSingle();
                var fromNear = along - chordStart;
                var fromFar = chordEnd - along;
                var height = (top - chordStartZ) * run - fromNear * rise;
                var isAbove =
                    Vector512.GreaterThan(Vector512.MinNative(fromNear, fromFar), sameEdge)
                    & Vector512.GreaterThan(height, minHeight);
                // Only what is above this chord can be above the next.
                stillAbove |= (isAbove.Bits() != 0 ? 1UL : 0) << row;
                height &= isAbove;
                maxHeight = Vector512.MaxNative(maxHeight, height);

                // Of edges on one line, as along a level roof, only the furthest bends the path. Lowering all a little
                // makes it the steepest, where rounding and the order of the rows would choose.
                var lowered = (height - minHeight) & isAbove;
                var nearSlope = lowered / fromNear;
                var farSlope = lowered / fromFar;
                var isFirst = Vector512.GreaterThan(nearSlope, maxNearSlope);
                var isLast = Vector512.GreaterThan(farSlope, maxFarSlope);
                maxNearSlope = Vector512.ConditionalSelect(isFirst, nearSlope, maxNearSlope);
                firstAlong = Vector512.ConditionalSelect(isFirst, along, firstAlong);
                firstZ = Vector512.ConditionalSelect(isFirst, top, firstZ);
                firstRow = Vector512.ConditionalSelect(isFirst, rowBits, firstRow);
                maxFarSlope = Vector512.ConditionalSelect(isLast, farSlope, maxFarSlope);
                lastAlong = Vector512.ConditionalSelect(isLast, along, lastAlong);
                lastZ = Vector512.ConditionalSelect(isLast, top, lastZ);
                lastRow = Vector512.ConditionalSelect(isLast, rowBits, lastRow);
            }
            words[word] = stillAbove;
        }
        if (maxHeight == Floats.Zero)
            return false;

        var hasEdge = Vector512.GreaterThan(maxHeight, Floats.Zero);
        var isOneEdge = hasEdge & Vector512.LessThanOrEqual(lastAlong - firstAlong, sameEdge);
        lastAlong = Vector512.ConditionalSelect(isOneEdge, firstAlong, lastAlong);
        lastZ = Vector512.ConditionalSelect(isOneEdge, firstZ, lastZ);
        var nearStep = MeasureSegment(firstAlong - chordStart, firstZ - chordStartZ, ref excess);
        var farStep = MeasureSegment(chordEnd - lastAlong, farZ - lastZ, ref excess);
        if (terrainProfile is not null)
            OnTerrain |= hasEdge.Bits() & LanesWithTerrainRow(firstRow, lastRow);
        bool areOuterEdges = Blocked == 0;
        if (areOuterEdges)
        {
            Blocked = hasEdge.Bits();
            Dss = nearStep;
            Dsr = farStep;
            HeightAboveSightLine = maxHeight / paths.Length;
            firstRows = firstRow;
            lastRows = lastRow;
            // A roof above both ends has a near and a far edge, however little of its corner the path clips.
            var isAboveBothEnds = Vector512.GreaterThan(firstZ, Vector512.MaxNative(chordStartZ, farZ));
            WithSeveralEdges = (Blocked & ~isOneEdge.Bits()) | LanesOverRoof((isOneEdge & isAboveBothEnds).Bits());
        }
        else
        {
            innerLength += nearStep + farStep;
        }
        nearAlong = firstAlong;
        nearZ = firstZ;
        farAlong = lastAlong;
        farZ = lastZ;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint LanesWithTerrainRow(Floats firstRow, Floats lastRow)
    {
        var higherRow = Vector512.Max(firstRow.AsInt32(), lastRow.AsInt32());
        return Vector512.GreaterThanOrEqual(higherRow, Vector512.Create(wallRowCount)).AsSingle().Bits();
    }

    /// <summary>Of some blocked lanes, those whose first edge belongs to a building.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint LanesOverRoof(uint lanes)
    {
        uint overRoof = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = Lanes.First(lanes);
            int wall = Rows.Edge[FirstRow(lane)];
            if (wall >= 0 && !scene.Walls[wall].IsBarrier)
                overRoof |= 1u << lane;
        }
        return overRoof;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetEAndZ()
    {
        var isBlocked = Lanes.Mask(Blocked);
        var pathExcess = excess;
        E = (innerLength + MeasureSegment(farAlong - nearAlong, farZ - nearZ, ref pathExcess)) & isBlocked;
        Z = Vector512.ConditionalSelect(isBlocked, Vector512.MaxNative(Floats.Zero, pathExcess - SightLineExcess()), Z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats SightLineExcess()
    {
        var rise = paths.ReceiverZ - paths.SourceZ;
        return rise * rise / (paths.Length + paths.PlanLength + Lanes.Of(Tiny));
    }

    /// <summary>Fills <see cref="Rows"/>, and marks them all as possibly above the chord.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CutProfiles(uint lanes)
    {
        Rows.Count = 0;
        paths.First.Live = lanes;
        paths.Second.Live = lanes;
        Rows.Cross(paths.First);
        if (paths.IsReflected)
            Rows.Cross(paths.Second);
        wallRowCount = Rows.Count;
        for (uint remaining = lanes; terrainProfile is not null && remaining != 0; remaining &= remaining - 1)
        {
            int lane = Lanes.First(remaining);
            paths.StartProfile(terrainProfile, lane);
            terrainProfile.CutTerrain();
            Rows.Put(lane, wallRowCount, terrainProfile.Crossings);
        }

        if (64 * rowsAbove.Length <= Rows.Count)
            rowsAbove = new ulong[Rows.Count / 32];
        int fullWords = Rows.Count / 64;
        for (int word = 0; word <= fullWords; word++)
            rowsAbove[word] = word < fullWords ? ulong.MaxValue : (1UL << Rows.Count) - 1;
    }

    /// <summary>For a clear sight line: the excess of the path over the wall that comes nearest to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Floats MinExcessOverOneWall()
    {
        var min = Lanes.Of(NoPathDifference);
        for (int row = 0; row < wallRowCount; row++)
        {
            var along = Rows.Along[row];
            var top = Rows.Top[row];
            var overWall = Floats.Zero;
            MeasureSegment(along, top - paths.SourceZ, ref overWall);
            MeasureSegment(paths.PlanLength - along, top - paths.ReceiverZ, ref overWall);
            var isCrossed = Vector512.GreaterThan(along, Floats.Zero);
            min = Vector512.ConditionalSelect(isCrossed, Vector512.MinNative(min, overWall), min);
        }
        return min;
    }
}
