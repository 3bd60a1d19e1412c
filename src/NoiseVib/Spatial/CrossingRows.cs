using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NoiseVib.Spatial;

/// <summary>
/// <see cref="Crossings"/> for a bundle of rays: a row for each segment that lies among them. A lane that misses it is at <see cref="Miss"/>.
/// The rules for ends and touches are those of <see cref="SegmentGrid"/>. One thread reuses one of these.
/// </summary>
internal sealed class CrossingRows(SegmentGrid grid)
{
    public const float Miss = -1;

    public Floats[] Along = new Floats[64],
        Top = new Floats[64];
    public int[] Edge = new int[64];
    public int Count;

    private readonly Crossings near = new();
    private readonly int[] stamps = new int[grid.Count];
    private int stamp;

    /// <summary>Appends the crossings of some rays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cross(Rays rays)
    {
        grid.Near(rays, near);
        Cross(rays, Distinct());
    }

    /// <summary>Appends their crossings of the given segments alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cross(Rays rays, ReadOnlySpan<int> edges)
    {
        Reserve(Count + edges.Length);
        Floats x = rays.X,
            y = rays.Y,
            dx = rays.Dx,
            dy = rays.Dy,
            offset = rays.Offset,
            start = Lanes.Of(SegmentLanes.EndGap),
            miss = Lanes.Of(Miss);
        Floats ux = dx / rays.Length,
            uy = dy / rays.Length,
            end = (rays.Length & Lanes.Mask(rays.Live)) - start;
        ref Floats alongs = ref MemoryMarshal.GetArrayDataReference(Along),
            tops = ref MemoryMarshal.GetArrayDataReference(Top);
        ref int ids = ref MemoryMarshal.GetArrayDataReference(Edge);
        var segments = grid.Flat;
        int count = Count;
        foreach (int edge in edges)
        {
            ref readonly var segment = ref segments[edge];
            Floats ax = Lanes.Of(segment.Ax) - x,
                ay = Lanes.Of(segment.Ay) - y,
                bx = Lanes.Of(segment.Bx) - x,
                by = Lanes.Of(segment.By) - y;
            Floats sideA = dx * ay - dy * ax,
                sideB = dx * by - dy * bx,
                fraction = sideA / (sideA - sideB),
                alongA = ux * ax + uy * ay;
            var along = alongA + fraction * (ux * bx + uy * by - alongA);
            var hits =
                (Vector512.GreaterThan(sideA, Floats.Zero) ^ Vector512.GreaterThan(sideB, Floats.Zero))
                & Vector512.GreaterThan(along, start)
                & Vector512.LessThan(along, end);
            Unsafe.Add(ref alongs, count) = Vector512.ConditionalSelect(hits, along + offset, miss);
            Unsafe.Add(ref tops, count) = Lanes.Of(segment.Top) + fraction * segment.Rise;
            Unsafe.Add(ref ids, count) = edge;
            count++;
        }
        Count = count;
    }

    /// <summary>Puts one lane's own crossings, which are of no segment, in the rows from <paramref name="first"/> on.</summary>
    public void Put(int lane, int first, Crossings crossings)
    {
        Reserve(first + crossings.Count);
        for (; Count < first + crossings.Count; Count++)
            (Along[Count], Top[Count], Edge[Count]) = (Lanes.Of(Miss), Floats.Zero, -1);
        for (int i = 0; i < crossings.Count; i++)
            (Along[first + i].Lane(lane), Top[first + i].Lane(lane)) = (crossings.Along[i], crossings.Top[i]);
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
            (into.Along[count], into.Top[count], into.Edge[count]) = (
                Along[row].Lane(lane),
                Top[row].Lane(lane),
                Edge[row]
            );
            count += Along[row].Lane(lane) > 0 ? 1 : 0;
        }
        into.Count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Span<int> Distinct()
    {
        if (++stamp == int.MaxValue)
        {
            Array.Clear(stamps);
            stamp = 1;
        }
        var edges = near.Edge.AsSpan(0, near.Count);
        var (seen, now, count) = (stamps, stamp, 0);
        foreach (int edge in edges)
        {
            edges[count] = edge;
            count += seen[edge] != now ? 1 : 0;
            seen[edge] = now;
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
