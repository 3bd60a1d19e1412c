using System.Runtime.CompilerServices;

namespace NoiseVib.Spatial;

/// <summary>
/// The segments round one point, filed by direction and then by distance, so that a ray from there tests little
/// more than what it crosses. It finds just what <see cref="SegmentGrid"/> does, and repays its millisecond
/// after some ten thousand rays.
/// </summary>
internal sealed class SegmentFan
{
    private const int Sectors = 1024;

    /// <summary>Segments are filed as if this much longer at each end, in metres, to cover the rounding of 32-bit floats.</summary>
    private const double Padding = 0.02;

    private readonly Xy origin;
    private readonly Xy apex;
    private readonly int[] starts = new int[Sectors + 1];
    private readonly float[] distances;
    private readonly SegmentLanes lanes;

    /// <param name="segments">The segments, about <paramref name="origin"/>.</param>
    /// <param name="origin">What has been taken from their coordinates.</param>
    /// <param name="centre">Where the rays start.</param>
    /// <param name="reach">How far the longest of them goes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SegmentFan(Segment[] segments, Xy origin, Xy centre, double reach)
    {
        (this.origin, apex, Reach) = (origin, centre - origin, reach);
        var (keys, count) = (new long[segments.Length], 0);
        var spans = new (int First, int Count)[segments.Length];
        for (int id = 0; id < segments.Length; id++)
        {
            var (a, b) = (segments[id].A - apex, segments[id].B - apex);
            double distance = default(Xy).NearestOn(a, b).Length;
            if (distance > reach + Padding)
                continue;
            (a, b) = a.Cross(b) >= 0 ? (a, b) : (b, a);
            double first = Direction(a), last = Direction(b), slack = Sectors / 4 * Padding / distance;
            last += last < first - Sectors / 4 ? Sectors : 0;
            spans[id] = distance < 10 * Padding ? (0, Sectors) : ((int)(first - slack + Sectors), (int)(last + slack + Sectors) - (int)(first - slack + Sectors) + 1);
            for (int i = 0; i < spans[id].Count; i++)
                starts[(spans[id].First + i) % Sectors + 1]++;
            // Whole metres are order enough, and make the key one integer.
            keys[count++] = ((long)Math.Max(0, distance - Padding) << 32) | (uint)id;
        }
        Array.Sort(keys, 0, count);
        for (int i = 1; i <= Sectors; i++)
            starts[i] += starts[i - 1];

        int[] next = [.. starts], order = new int[starts[Sectors]];
        distances = new float[order.Length];
        foreach (long key in keys.AsSpan(0, count))
        {
            for (int i = 0, id = (int)key; i < spans[id].Count; i++)
            {
                int at = next[(spans[id].First + i) % Sectors]++;
                (order[at], distances[at]) = (id, key >> 32);
            }
        }
        lanes = new SegmentLanes(segments, order);
    }

    public double Reach { get; }

    /// <summary>Appends the crossings from the fan's centre to a point within its reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cross(Xy to, Crossings into)
    {
        var end = to - origin;
        int sector = double.ConvertToIntegerNative<int>(Direction(end - apex)) & (Sectors - 1), last = starts[sector + 1], count = 0;
        float squared = (float)(end - apex).LengthSquared;
        if (last - starts[sector] > into.Runs.Length)
            into.GrowRuns(last - starts[sector]);
        for (int at = starts[sector]; at < last && distances[at] * distances[at] <= squared; at += SegmentLanes.Width)
            into.Runs[count++] = at;
        lanes.Cross(apex, end, 0, count, into);
    }

    /// <summary>A stand-in for the angle, in sectors: it rises with it, and needs no trigonometry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Direction(Xy vector)
    {
        double cosine = vector.X / (Math.Abs(vector.X) + Math.Abs(vector.Y) + 1e-300);
        return Sectors / 4 * (vector.Y >= 0 ? 1 - cosine : 3 + cosine);
    }
}
