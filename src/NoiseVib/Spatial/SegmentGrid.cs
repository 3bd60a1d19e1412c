using System.Runtime.CompilerServices;

namespace NoiseVib.Spatial;

/// <summary>
/// Finds the segments that a ray crosses, a vector at a time.
/// <list type="bullet">
/// <item>Segments are filed by cell twice, row by row and column by column, so a ray reads a few long runs of memory.</item>
/// <item>An end that lies on the ray counts as being to its right, so no ray slips between segments that share an end.</item>
/// <item>A segment at either end of the ray, or along it, is not crossed.</item>
/// </list>
/// </summary>
internal sealed class SegmentGrid
{
    private readonly Xy origin;
    private readonly Segment[] placed;
    private readonly Strips rows;
    private readonly Strips columns;

    public SegmentGrid(Segment[] segments)
    {
        Count = segments.Length;
        var (low, high) = Count == 0 ? default : (segments[0].A, segments[0].A);
        double length = 0;
        foreach (var (a, b, _, _) in segments)
        {
            low = new(Math.Min(low.X, Math.Min(a.X, b.X)), Math.Min(low.Y, Math.Min(a.Y, b.Y)));
            high = new(Math.Max(high.X, Math.Max(a.X, b.X)), Math.Max(high.Y, Math.Max(a.Y, b.Y)));
            length += (b - a).Length;
        }
        origin = low.Towards(high, 0.5);
        var half = high - origin + new Xy(1, 1);
        Blur = Math.Max(0.002, 5e-7 * half.Length);
        // Cells about twice an average segment, but never many more cells than segments.
        double cell = Math.Max(2 * length / Math.Max(1, Count), Math.Sqrt(4 * half.X * half.Y / (16.0 * Count + 16)));
        placed = new Segment[Count];
        var turned = new Segment[Count];
        for (int i = 0; i < Count; i++)
        {
            placed[i] = segments[i] with { A = segments[i].A - origin, B = segments[i].B - origin };
            turned[i] = segments[i] with { A = Turn(placed[i].A), B = Turn(placed[i].B) };
        }
        (rows, columns) = (new Strips(placed, half, cell), new Strips(turned, new Xy(half.Y, half.X), cell));
    }

    public int Count { get; }

    /// <summary>A ray this far from a segment, in metres, is sure to miss it despite the rounding of 32-bit floats.</summary>
    public double Blur { get; }

    /// <summary>Appends the crossings between two points, at their distance from the first plus <paramref name="offset"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cross(Xy from, Xy to, double offset, Crossings into)
    {
        if (Count == 0)
            return;
        var (a, b) = (from - origin, to - origin);
        if (Math.Abs(b.X - a.X) >= Math.Abs(b.Y - a.Y))
            rows.Cross(a, b, (float)offset, into);
        else
            columns.Cross(Turn(a), Turn(b), (float)offset, into);
    }

    public SegmentFan FanAt(Xy centre, double reach) => new(placed, origin, centre, reach);

    /// <summary>The segments that may pass within a few centimetres of a point.</summary>
    public ReadOnlySpan<int> Near(Xy point) => rows.At(point - origin);

    /// <summary>A right-angle turn, which unlike a swap of axes keeps left and right.</summary>
    private static Xy Turn(Xy point) => new(point.Y, -point.X);
}
