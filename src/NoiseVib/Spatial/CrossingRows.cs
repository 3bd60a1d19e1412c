using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NoiseVib.Spatial;

/// <summary>
/// <see cref="Crossings"/> for a batch of rays: a row for each segment near them, and a lane for each ray.
/// The rules for ends and touches are those of <see cref="SegmentGrid"/>. Each thread needs its own.
/// </summary>
internal sealed class CrossingRows(SegmentGrid grid)
{
    /// <summary>The value of <see cref="Along"/> where a ray does not cross the row's segment.</summary>
    public const float Miss = -1;

    private const int InitialRows = 64;

    /// <summary>The distance along each path, in plan.</summary>
    public Floats[] Along = new Floats[InitialRows];

    /// <summary>The elevation of the segment where each ray crosses it.</summary>
    public Floats[] Top = new Floats[InitialRows];

    /// <summary>The segment's number in the grid; -1 in a row that <see cref="Put"/> added.</summary>
    public int[] Edge = new int[InitialRows];

    public int Count;

    private readonly Crossings candidates = new();

    /// <summary>The last query that met each segment. It finds duplicates without clearing a set each time.</summary>
    private readonly int[] lastQueryOf = new int[grid.Count];

    private int query;

    /// <summary>Appends the crossings of some rays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cross(Rays rays)
    {
        grid.Near(rays, candidates);
        Cross(rays, DistinctCandidates());
    }

    /// <summary>Appends their crossings of the given segments alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cross(Rays rays, ReadOnlySpan<int> edges)
    {
        Reserve(Count + edges.Length);
        var x = rays.X;
        var y = rays.Y;
        var dx = rays.Dx;
        var dy = rays.Dy;
        var offset = rays.Offset;
        var minAlong = Lanes.Of(SegmentLanes.EndGap);
        var miss = Lanes.Of(Miss);
        var headingX = dx / rays.Length;
        var headingY = dy / rays.Length;
        var maxAlong = (rays.Length & Lanes.Mask(rays.Live)) - minAlong;
        ref Floats alongOut = ref MemoryMarshal.GetArrayDataReference(Along);
        ref Floats topOut = ref MemoryMarshal.GetArrayDataReference(Top);
        ref int edgeOut = ref MemoryMarshal.GetArrayDataReference(Edge);
        var segments = grid.FloatSegments;
        int count = Count;
        foreach (int edge in edges)
        {
            ref readonly var segment = ref segments[edge];
            var ax = Lanes.Of(segment.Ax) - x;
            var ay = Lanes.Of(segment.Ay) - y;
            var bx = Lanes.Of(segment.Bx) - x;
            var by = Lanes.Of(segment.By) - y;
            var sideA = dx * ay - dy * ax;
            var sideB = dx * by - dy * bx;
            var fraction = sideA / (sideA - sideB);
            var alongA = headingX * ax + headingY * ay;
            var along = alongA + fraction * (headingX * bx + headingY * by - alongA);
            var hits =
                (Vector512.GreaterThan(sideA, Floats.Zero) ^ Vector512.GreaterThan(sideB, Floats.Zero))
                & Vector512.GreaterThan(along, minAlong)
                & Vector512.LessThan(along, maxAlong);
            Unsafe.Add(ref alongOut, count) = Vector512.ConditionalSelect(hits, along + offset, miss);
            Unsafe.Add(ref topOut, count) = Lanes.Of(segment.Top) + fraction * segment.Rise;
            Unsafe.Add(ref edgeOut, count) = edge;
            count++;
        }
        Count = count;
    }

    /// <summary>
    /// Writes one lane's crossings of something that is not in the grid, such as the terrain, in the rows from
    /// <paramref name="first"/> on.
    /// </summary>
    public void Put(int lane, int first, Crossings crossings)
    {
        Reserve(first + crossings.Count);
        for (; Count < first + crossings.Count; Count++)
        {
            Along[Count] = Lanes.Of(Miss);
            Top[Count] = Floats.Zero;
            Edge[Count] = -1;
        }
        for (int i = 0; i < crossings.Count; i++)
        {
            Along[first + i].Lane(lane) = crossings.Along[i];
            Top[first + i].Lane(lane) = crossings.Top[i];
        }
    }

    /// <summary>Copies out one lane's crossings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Get(int lane, Crossings into)
    {
        into.Count = 0;
        into.Reserve(Count);
        int count = 0;
        for (int row = 0; row < Count; row++)
        {
            // A miss is written too, and then overwritten, to avoid a branch.
            float along = Along[row].Lane(lane);
            into.Along[count] = along;
            into.Top[count] = Top[row].Lane(lane);
            into.Edge[count] = Edge[row];
            count += along > 0 ? 1 : 0;
        }
        into.Count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Span<int> DistinctCandidates()
    {
        query++;
        if (query == int.MaxValue)
        {
            Array.Clear(lastQueryOf);
            query = 1;
        }
        var edges = candidates.Edge.AsSpan(0, candidates.Count);
        // Copied to locals so that they stay in registers.
        int[] lastQueries = lastQueryOf;
        int thisQuery = query;
        int count = 0;
        foreach (int edge in edges)
        {
            edges[count] = edge;
            count += lastQueries[edge] != thisQuery ? 1 : 0;
            lastQueries[edge] = thisQuery;
        }
        return edges[..count];
    }

    private void Reserve(int rows)
    {
        if (rows <= Edge.Length)
            return;
        Array.Resize(ref Along, 2 * rows);
        Array.Resize(ref Top, 2 * rows);
        Array.Resize(ref Edge, 2 * rows);
    }
}
