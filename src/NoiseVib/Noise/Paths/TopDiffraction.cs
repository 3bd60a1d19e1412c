using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>What <see cref="CutProfile"/> does for one path, for a bundle: it cuts each lane's course and pulls the band over it. One thread reuses one of these.</summary>
internal sealed class TopDiffraction(IndexedScene scene, PathBatch paths)
{
    /// <summary>A path difference beyond any that matters, in metres.</summary>
    public const float NoPathDifference = 1e6f;

    /// <summary>As in <see cref="DiffractionGeometry"/>. Where no wall is crossed, Z is minus <see cref="NoPathDifference"/>.</summary>
    public Floats Dss,
        E,
        Dsr,
        Z;

    /// <summary>How far the band rises from the sight line, square to it.</summary>
    public Floats HeightAboveSightLine;

    private readonly CutProfile? terrain = scene.Terrain == Terrain.Flat ? null : new(scene);
    private int wallRows;
    private Floats firstRows,
        lastRows;

    // The innermost edges so far, the band's length between them and the outermost, and what it exceeds its run by outside them.
    private Floats nearAlong,
        nearZ,
        farAlong,
        farZ,
        between,
        excess;

    // A bit for each row that is above the chord in any lane.
    private ulong[] above = new ulong[4];

    /// <summary>The walls under the paths, and after them the terrain.</summary>
    public CrossingRows Rows { get; } = new(scene.Grid);

    /// <summary>The lanes whose sight line is blocked.</summary>
    public uint Blocked { get; private set; }

    /// <summary>The lanes whose band has more than one edge.</summary>
    public uint ManyEdged { get; private set; }

    /// <summary>The lanes in which terrain holds up any of the band.</summary>
    public uint OnTerrain { get; private set; }

    /// <summary>The row of the first edge of a blocked lane's band.</summary>
    public int FirstRow(int lane) => BitConverter.SingleToInt32Bits(firstRows.Lane(lane));

    public int LastRow(int lane) => BitConverter.SingleToInt32Bits(lastRows.Lane(lane));

    /// <summary>Finds the first and the last edge of the bands of some lanes. <see cref="E"/> and <see cref="Z"/> are then those over these two alone, and so no more than the band's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(uint lanes)
    {
        Cut(lanes);
        nearAlong = between = excess = Floats.Zero;
        nearZ = paths.SourceZ;
        farAlong = paths.PlanLength;
        farZ = paths.ReceiverZ;
        (Blocked, ManyEdged, OnTerrain) = (0, 0, 0);
        Wrap();
        Measure();
        if (Blocked != lanes)
            Z = Vector512.ConditionalSelect(
                Lanes.Mask(Blocked),
                Z,
                Vector512.MinNative(Floats.Zero, Direct() - LeastExcess())
            );
    }

    /// <summary>Pulls the rest of the bands. False if there was no more to them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Finish()
    {
        if (ManyEdged == 0 || !Wrap())
            return false;
        while (Wrap()) { }
        Measure();
        return true;
    }

    /// <summary>One step of gift wrapping, from both ends at once. False if nothing is above the chord between the edges so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Wrap()
    {
        // Heights are kept times the chord's length.
        Floats from = nearAlong,
            fromZ = nearZ,
            to = farAlong,
            run = to - from,
            rise = farZ - fromZ,
            grazing = run * CutProfile.Grazing,
            sameEdge = Lanes.Of(CutProfile.SameEdge),
            highest = Floats.Zero;
        Floats nearBest = Floats.Zero,
            firstAlong = from,
            firstZ = fromZ,
            firstRow = Floats.Zero;
        Floats farBest = Floats.Zero,
            lastAlong = to,
            lastZ = farZ,
            lastRow = Floats.Zero;
        ref Floats alongs = ref MemoryMarshal.GetArrayDataReference(Rows.Along),
            tops = ref MemoryMarshal.GetArrayDataReference(Rows.Top);
        var words = above.AsSpan(0, (Rows.Count + 63) / 64);
        for (int word = 0; word < words.Length; word++)
        {
            ulong kept = 0;
            for (ulong rest = words[word]; rest != 0; rest &= rest - 1)
            {
                int row = 64 * word + BitOperations.TrailingZeroCount(rest);
                Floats along = Unsafe.Add(ref alongs, row),
                    top = Unsafe.Add(ref tops, row),
                    number = Vector512.Create(row).AsSingle();
                Floats behind = along - from,
                    ahead = to - along,
                    height = (top - fromZ) * run - behind * rise;
                var isAbove =
                    Vector512.GreaterThan(Vector512.MinNative(behind, ahead), sameEdge)
                    & Vector512.GreaterThan(height, grazing);
                // Only what is above this chord can be above the next.
                kept |= (isAbove.Bits() != 0 ? 1UL : 0) << row;
                height &= isAbove;
                highest = Vector512.MaxNative(highest, height);
                Floats fromNear = height / behind,
                    fromFar = height / ahead,
                    nearWins = Vector512.GreaterThan(fromNear, nearBest),
                    farWins = Vector512.GreaterThan(fromFar, farBest);
                nearBest = Vector512.ConditionalSelect(nearWins, fromNear, nearBest);
                firstAlong = Vector512.ConditionalSelect(nearWins, along, firstAlong);
                firstZ = Vector512.ConditionalSelect(nearWins, top, firstZ);
                firstRow = Vector512.ConditionalSelect(nearWins, number, firstRow);
                farBest = Vector512.ConditionalSelect(farWins, fromFar, farBest);
                lastAlong = Vector512.ConditionalSelect(farWins, along, lastAlong);
                lastZ = Vector512.ConditionalSelect(farWins, top, lastZ);
                lastRow = Vector512.ConditionalSelect(farWins, number, lastRow);
            }
            words[word] = kept;
        }
        if (highest == Floats.Zero)
            return false;

        Floats found = Vector512.GreaterThan(highest, Floats.Zero),
            isOne = found & Vector512.LessThanOrEqual(lastAlong - firstAlong, sameEdge);
        lastAlong = Vector512.ConditionalSelect(isOne, firstAlong, lastAlong);
        lastZ = Vector512.ConditionalSelect(isOne, firstZ, lastZ);
        Floats up = Slant(firstAlong - from, firstZ - fromZ, ref excess),
            down = Slant(to - lastAlong, farZ - lastZ, ref excess);
        if (terrain is not null)
            OnTerrain |=
                found.Bits()
                & Vector512
                    .GreaterThanOrEqual(
                        Vector512.Max(firstRow.AsInt32(), lastRow.AsInt32()),
                        Vector512.Create(wallRows)
                    )
                    .AsSingle()
                    .Bits();
        if (Blocked == 0)
        {
            (Blocked, ManyEdged) = (found.Bits(), found.Bits() & ~isOne.Bits());
            Dss = up;
            Dsr = down;
            HeightAboveSightLine = highest / paths.Length;
            firstRows = firstRow;
            lastRows = lastRow;
            // A roof above both ends has a near and a far edge, however little of its corner the path clips.
            for (
                uint rest = (isOne & Vector512.GreaterThan(firstZ, Vector512.MaxNative(fromZ, farZ))).Bits();
                rest != 0;
                rest &= rest - 1
            )
                ManyEdged |=
                    Rows.Edge[FirstRow(Lanes.First(rest))] is >= 0 and var wall && !scene.Walls[wall].IsBarrier
                        ? 1u << Lanes.First(rest)
                        : 0;
        }
        else
        {
            between += up + down;
        }
        nearAlong = firstAlong;
        nearZ = firstZ;
        farAlong = lastAlong;
        farZ = lastZ;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Measure()
    {
        Floats blocked = Lanes.Mask(Blocked),
            sum = excess;
        E = (between + Slant(farAlong - nearAlong, farZ - nearZ, ref sum)) & blocked;
        Z = Vector512.ConditionalSelect(blocked, Vector512.MaxNative(Floats.Zero, sum - Direct()), Z);
    }

    /// <summary>What the sight line exceeds its run by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats Direct()
    {
        var rise = paths.ReceiverZ - paths.SourceZ;
        return rise * rise / (paths.Length + paths.PlanLength + Lanes.Of(1e-9f));
    }

    /// <summary>The length of a stretch of the band. What that exceeds its run by is summed apart, as the difference of two long sums would be mostly rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Slant(Floats run, Floats rise, ref Floats excess)
    {
        var length = Lanes.Hypot(run, rise);
        excess += rise * rise / (length + run + Lanes.Of(1e-9f));
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Cut(uint lanes)
    {
        (Rows.Count, paths.First.Live, paths.Second.Live) = (0, lanes, lanes);
        Rows.Cross(paths.First);
        if (paths.IsReflected)
            Rows.Cross(paths.Second);
        wallRows = Rows.Count;
        for (uint rest = lanes; terrain is not null && rest != 0; rest &= rest - 1)
        {
            paths.Aim(terrain, Lanes.First(rest));
            terrain.CutTerrain();
            Rows.Put(Lanes.First(rest), wallRows, terrain.Crossings);
        }
        if (64 * above.Length <= Rows.Count)
            above = new ulong[Rows.Count / 32];
        for (int word = 0; word <= Rows.Count / 64; word++)
            above[word] = word < Rows.Count / 64 ? ulong.MaxValue : (1UL << Rows.Count) - 1;
    }

    /// <summary>For a clear sight line: the detour over the wall that comes nearest to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Floats LeastExcess()
    {
        var least = Lanes.Of(NoPathDifference);
        for (int row = 0; row < wallRows; row++)
        {
            Floats along = Rows.Along[row],
                top = Rows.Top[row],
                over = Floats.Zero;
            Slant(along, top - paths.SourceZ, ref over);
            Slant(paths.PlanLength - along, top - paths.ReceiverZ, ref over);
            least = Vector512.ConditionalSelect(
                Vector512.GreaterThan(along, Floats.Zero),
                Vector512.MinNative(least, over),
                least
            );
        }
        return least;
    }
}
