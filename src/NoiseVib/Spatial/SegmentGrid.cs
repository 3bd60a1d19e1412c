using System.Runtime.CompilerServices;

namespace NoiseVib.Spatial;

/// <summary>
/// Finds the segments that a ray crosses, a vector at a time.
/// <list type="bullet">
/// <item>Segments are indexed by cell twice, by rows and by columns, so a ray reads a few long runs of memory.</item>
/// <item>An end that lies on the ray counts as to its right, so no ray slips between segments that share an end.</item>
/// <item>A segment at either end of the ray, or along it, is not crossed.</item>
/// </list>
/// </summary>
internal sealed class SegmentGrid
{
    // The bound on the rounding of 32-bit floats: at least this in metres, and this for each metre from the origin.
    private const double MinRoundingError = 0.002;
    private const double RelativeRoundingError = 5e-7;

    private const double MaxCellsPerSegment = 16;

    private readonly FloatSegment[] flat;
    private readonly StripIndex rows;

    /// <summary>The same segments rotated by a right angle, for rays that run more along y than x.</summary>
    private readonly StripIndex columns;

    public SegmentGrid(Segment[] segments)
    {
        Count = segments.Length;
        var bounds = Count == 0 ? default : Box.Empty;
        double totalLength = 0;
        foreach (var (a, b, _, _) in segments)
        {
            bounds = bounds.Including(a).Including(b);
            totalLength += (b - a).Length;
        }
        Origin = bounds.Centre;
        var halfSize = bounds.High - Origin + new Xy(1, 1);
        RoundingError = Math.Max(MinRoundingError, RelativeRoundingError * halfSize.Length);

        // Cells about twice an average segment, but never many more cells than segments.
        double area = 4 * halfSize.X * halfSize.Y;
        double minCellSize = Math.Sqrt(area / (MaxCellsPerSegment * (Count + 1)));
        double cellSize = Math.Max(2 * totalLength / Math.Max(1, Count), minCellSize);

        var centred = new Segment[Count];
        var rotated = new Segment[Count];
        flat = new FloatSegment[Count];
        for (int i = 0; i < Count; i++)
        {
            centred[i] = segments[i] with { A = segments[i].A - Origin, B = segments[i].B - Origin };
            rotated[i] = segments[i] with { A = Rotate(centred[i].A), B = Rotate(centred[i].B) };
            flat[i] = new FloatSegment(centred[i]);
        }
        rows = new StripIndex(centred, halfSize, cellSize);
        columns = new StripIndex(rotated, new Xy(halfSize.Y, halfSize.X), cellSize);
    }

    public int Count { get; }

    /// <summary>What is subtracted from coordinates before they are rounded to 32-bit floats.</summary>
    public Xy Origin { get; }

    /// <summary>The segments relative to <see cref="Origin"/>.</summary>
    public ReadOnlySpan<FloatSegment> FloatSegments => flat;

    /// <summary>A ray this far from a segment, in metres, misses it despite the rounding of 32-bit floats.</summary>
    public double RoundingError { get; }

    /// <summary>
    /// Appends the crossings between two points, at their distance from the first plus <paramref name="offset"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cross(Xy from, Xy to, double offset, Crossings into)
    {
        if (Count == 0)
            return;
        var a = from - Origin;
        var b = to - Origin;
        if (Math.Abs(b.X - a.X) >= Math.Abs(b.Y - a.Y))
            rows.Cross(a, b, (float)offset, into);
        else
            columns.Cross(Rotate(a), Rotate(b), (float)offset, into);
    }

    /// <summary>Lists the segments that any ray of a batch may cross, some more than once.</summary>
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
    private static Xy Rotate(Xy point) => new(point.Y, -point.X);
}
