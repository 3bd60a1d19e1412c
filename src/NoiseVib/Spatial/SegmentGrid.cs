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
    private readonly FlatSegment[] flat;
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
        Origin = low.Towards(high, 0.5);
        var half = high - Origin + new Xy(1, 1);
        Blur = Math.Max(0.002, 5e-7 * half.Length);
        // Cells about twice an average segment, but never many more cells than segments.
        double cell = Math.Max(2 * length / Math.Max(1, Count), Math.Sqrt(4 * half.X * half.Y / (16.0 * Count + 16)));
        (var placed, var turned, flat) = (new Segment[Count], new Segment[Count], new FlatSegment[Count]);
        for (int i = 0; i < Count; i++)
        {
            placed[i] = segments[i] with { A = segments[i].A - Origin, B = segments[i].B - Origin };
            turned[i] = segments[i] with { A = Turn(placed[i].A), B = Turn(placed[i].B) };
            flat[i] = new FlatSegment(placed[i]);
        }
        (rows, columns) = (new Strips(placed, half, cell), new Strips(turned, new Xy(half.Y, half.X), cell));
    }

    public int Count { get; }

    /// <summary>What is taken from coordinates before they are rounded to 32-bit floats.</summary>
    public Xy Origin { get; }

    /// <summary>The segments about <see cref="Origin"/>.</summary>
    public ReadOnlySpan<FlatSegment> Flat => flat;

    /// <summary>A ray this far from a segment, in metres, is sure to miss it despite the rounding of 32-bit floats.</summary>
    public double Blur { get; }

    /// <summary>Appends the crossings between two points, at their distance from the first plus <paramref name="offset"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cross(Xy from, Xy to, double offset, Crossings into)
    {
        if (Count == 0)
            return;
        var (a, b) = (from - Origin, to - Origin);
        if (Math.Abs(b.X - a.X) >= Math.Abs(b.Y - a.Y))
            rows.Cross(a, b, (float)offset, into);
        else
            columns.Cross(Turn(a), Turn(b), (float)offset, into);
    }

    /// <summary>Lists the segments that any ray of a bundle may cross, some more than once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Near(Rays rays, Crossings into)
    {
        into.Count = 0;
        if (Count == 0)
            return;
        int first = Lanes.First(rays.Live);
        if (Math.Abs(rays.Dx.Lane(first)) >= Math.Abs(rays.Dy.Lane(first)))
            rows.Near(new Wedge(rays.X, rays.Y, rays.Dx, rays.Dy, rays.Live), into);
        else
            columns.Near(new Wedge(rays.Y, -rays.X, rays.Dy, -rays.Dx, rays.Live), into);
    }

    /// <summary>The segments that may pass within a few centimetres of a point.</summary>
    public ReadOnlySpan<int> Near(Xy point) => rows.At(point - Origin);

    /// <summary>A right-angle turn, which unlike a swap of axes keeps left and right.</summary>
    private static Xy Turn(Xy point) => new(point.Y, -point.X);
}
