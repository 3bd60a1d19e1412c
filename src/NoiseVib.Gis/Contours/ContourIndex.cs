using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Contours;

/// <summary>
/// A spatial index of the segments of a set's rings. Each segment lies in one square between the centres of four
/// cells, so the grid's squares are the buckets.
/// </summary>
internal sealed class ContourIndex
{
    /// <summary>A search also takes in the squares that it misses by less than this many cells.</summary>
    private const double SearchMargin = 0.001;

    /// <summary>Rings run a little past both sides of the grid, so a row has more keys than columns.</summary>
    private const long SpareColumns = 8;

    private readonly ContourInput surface;
    private readonly Xy shift;

    // The segments of each square form a linked list, from the last added back to -1.
    private readonly Dictionary<long, int> lastInSquare = [];
    private readonly List<Entry> entries = [];

    /// <param name="set">The contours.</param>
    /// <param name="shift">How far they are all moved.</param>
    public ContourIndex(ContourSet set, Xy shift)
    {
        surface = set.Surface;
        this.shift = shift;
        Rings = [.. set.Rings.SelectMany((rings, level) => rings.Select(ring => (level, Shifted(ring.Coordinates))))];
        for (int ring = 0; ring < Rings.Length; ring++)
        {
            Cancellation.ThrowIfRequested();
            AddSegments(ring);
        }
    }

    public (int Level, Coordinate[] Points)[] Rings { get; }

    /// <summary>Fills a list with the segments in the squares that a straight line passes through or near.</summary>
    public void FindSegmentsAlong(Xy from, Xy to, List<(int Ring, int Segment)> found)
    {
        found.Clear();
        var west = ToCell(from.X <= to.X ? from : to);
        var east = ToCell(from.X <= to.X ? to : from);
        double RowAt(double column) =>
            column <= west.X ? west.Y
            : column >= east.X ? east.Y
            : west.Y + (east.Y - west.Y) * (column - west.X) / (east.X - west.X);

        for (int column = Floor(west.X - SearchMargin); column <= east.X + SearchMargin; column++)
        {
            double entryRow = RowAt(column - 2 * SearchMargin);
            double exitRow = RowAt(column + 1 + 2 * SearchMargin);
            double minRow = Math.Min(entryRow, exitRow) - SearchMargin;
            double maxRow = Math.Max(entryRow, exitRow) + SearchMargin;
            for (int row = Floor(minRow); row <= maxRow; row++)
            {
                for (int i = LastIn(column, row); i >= 0; i = entries[i].Previous)
                    found.Add((entries[i].Ring, entries[i].Segment));
            }
        }
    }

    /// <summary>
    /// The band that a point is in; -1 under the lowest level. It is the band at a corner of the point's square, plus
    /// or minus one for each contour between that corner and the point.
    /// </summary>
    public int BandAt(Xy point)
    {
        var cell = ToCell(point);
        int column = Floor(cell.X);
        int row = Floor(cell.Y);
        var corner = surface.ToMap(new(column, row)) + shift;
        float cornerValue = surface.At(column, row);
        int band = Array.FindLastIndex(surface.Levels, level => cornerValue >= level);
        for (int i = LastIn(column, row); i >= 0; i = entries[i].Previous)
        {
            var points = Rings[entries[i].Ring].Points;
            var start = Xy.Of(points[entries[i].Segment]);
            var direction = Xy.Of(points[entries[i].Segment + 1]) - start;
            if (direction.Cross(point - start) > 0)
                band++;
            if (direction.Cross(corner - start) > 0)
                band--;
        }
        return band;
    }

    private static int Floor(double value) => (int)Math.Floor(value);

    private Coordinate[] Shifted(Coordinate[] points) =>
        shift == default ? points : Array.ConvertAll(points, point => (Xy.Of(point) + shift).ToCoordinate());

    private void AddSegments(int ring)
    {
        var points = Rings[ring].Points;
        for (int segment = 0; segment + 1 < points.Length; segment++)
        {
            var middle = ToCell(Xy.Of(points[segment]).Towards(Xy.Of(points[segment + 1]), 0.5));
            long key = Key(Floor(middle.X), Floor(middle.Y));
            ref int last = ref CollectionsMarshal.GetValueRefOrAddDefault(lastInSquare, key, out bool exists);
            entries.Add(new Entry(ring, segment, exists ? last : -1));
            last = entries.Count - 1;
        }
    }

    private long Key(int column, int row) => row * (surface.Grid.Columns + SpareColumns) + column;

    private int LastIn(int column, int row) => lastInSquare.TryGetValue(Key(column, row), out int last) ? last : -1;

    private Xy ToCell(Xy point) => surface.ToCell(point - shift);

    private readonly record struct Entry(int Ring, int Segment, int Previous);
}
