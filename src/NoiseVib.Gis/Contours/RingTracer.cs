using NetTopologySuite.Geometries;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Contours;

/// <summary>
/// Has GDAL trace a surface one window at a time, only where cells are computed, and joins the lines into rings.
/// </summary>
internal static class RingTracer
{
    /// <summary>A window's side, in cells.</summary>
    private const int WindowSide = 64;

    /// <summary>Neighbouring windows share their outer values.</summary>
    private const int ValuesPerSide = WindowSide + 1;

    /// <summary>How many cells the windows reach past the computed ones, so that every line closes.</summary>
    private const int Rim = 2;

    /// <summary>A window is also traced for a level that is this near to the range of its values.</summary>
    private const double LevelMargin = 0.001;

    /// <summary>The rings of each level, with the higher values on their left.</summary>
    public static IReadOnlyList<LinearRing>[] Trace(ContourInput surface)
    {
        var arcsByStart = Array.ConvertAll(surface.Levels, _ => new OrderedDictionary<GridEdge, Arc>());
        var values = new float[ValuesPerSide * ValuesPerSide];
        foreach (var (top, left) in Windows(surface))
        {
            Cancellation.ThrowIfRequested();
            var (min, max) = ReadWindow(surface, left, top, values);
            if (!Array.Exists(surface.Levels, level => level > min - LevelMargin && level < max + LevelMargin))
                continue;
            foreach (var (level, lines) in Isolines.Trace(values, ValuesPerSide, ValuesPerSide, surface.Levels).Index())
            {
                foreach (var line in lines.Select(TrimToWindow).Where(line => line.Length > 1))
                {
                    var arc = ToArc(surface, line, left, top);
                    arcsByStart[level].Add(arc.Start, arc);
                }
            }
        }
        return Array.ConvertAll(arcsByStart, JoinIntoRings);
    }

    /// <summary>The first cell of each window that a computed tile or its rim lies in, in the order of rows.</summary>
    private static IEnumerable<(int Top, int Left)> Windows(ContourInput surface)
    {
        var windows =
            from tile in surface.Grid.Tiling.Tiles
            from row in (int[])[tile.Top, tile.Top + tile.Height + Rim]
            from column in (int[])[tile.Left, tile.Left + tile.Width + Rim]
            select (row / WindowSide * WindowSide - Rim, column / WindowSide * WindowSide - Rim);
        return windows.Distinct().Order();
    }

    private static (float Min, float Max) ReadWindow(ContourInput surface, int left, int top, float[] values)
    {
        float min = float.PositiveInfinity;
        float max = float.NegativeInfinity;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = surface.At(left + i % ValuesPerSide, top + i / ValuesPerSide);
            min = Math.Min(min, values[i]);
            max = Math.Max(max, values[i]);
        }
        return (min, max);
    }

    /// <summary>Drops the ends that GDAL draws on for half a cell past the window's outer values.</summary>
    private static Xy[] TrimToWindow(Xy[] line)
    {
        static bool IsInside(double ordinate) => ordinate is > -0.1 and < WindowSide + 0.1;
        return Array.FindAll(line, point => IsInside(point.X) && IsInside(point.Y));
    }

    /// <summary>Turns a line of a window so that the higher values are on its left, and puts it on the map.</summary>
    private static Arc ToArc(ContourInput surface, Xy[] line, int left, int top)
    {
        var corner = new Xy(left, top);
        var higherCell = GridEdge.Under(line[0], left, top).HigherEnd(surface);
        // Rows count southwards, so left and right change places.
        if ((line[1] - line[0]).Cross(higherCell - corner - line[0]) > 0)
            Array.Reverse(line);
        var points = Array.ConvertAll(line[..^1], point => surface.ToMap(corner + point).ToCoordinate());
        return new Arc(GridEdge.Under(line[0], left, top), GridEdge.Under(line[^1], left, top), points);
    }

    private static IReadOnlyList<LinearRing> JoinIntoRings(OrderedDictionary<GridEdge, Arc> arcs)
    {
        var rings = new List<LinearRing>();
        var points = new List<Coordinate>();
        var isUsed = new bool[arcs.Count];
        for (int first = 0; first < arcs.Count; first++)
        {
            if (isUsed[first])
                continue;
            Cancellation.ThrowIfRequested();
            points.Clear();
            int next = first;
            do
            {
                if (next < 0 || isUsed[next])
                    throw new InvalidOperationException("A contour does not close.");
                var arc = arcs.GetAt(next).Value;
                points.AddRange(arc.Points);
                isUsed[next] = true;
                next = arcs.IndexOf(arc.End);
            } while (next != first);
            rings.Add(Planar.Factory.CreateLinearRing([.. points, points[0].Copy()]));
        }
        return rings;
    }

    /// <summary>A contour within one window. Its points leave out the last, which is the next arc's first.</summary>
    private readonly record struct Arc(GridEdge Start, GridEdge End, Coordinate[] Points);

    /// <summary>
    /// The line from a cell's centre to the next one east or south. A contour crosses it at most once, so it identifies
    /// that crossing exactly, which rounded coordinates would not.
    /// </summary>
    private readonly record struct GridEdge(int Column, int Row, bool IsEastward)
    {
        /// <summary>The edge that a point of a window's contour lies on.</summary>
        public static GridEdge Under(Xy point, int left, int top)
        {
            bool isOnRow = Math.Abs(point.Y - Math.Round(point.Y)) < Math.Abs(point.X - Math.Round(point.X));
            return isOnRow
                ? new(left + (int)Math.Floor(point.X), top + (int)Math.Round(point.Y), IsEastward: true)
                : new(left + (int)Math.Round(point.X), top + (int)Math.Floor(point.Y), IsEastward: false);
        }

        /// <summary>The column and row of the end that has the higher value.</summary>
        public Xy HigherEnd(ContourInput surface)
        {
            int otherColumn = IsEastward ? Column + 1 : Column;
            int otherRow = IsEastward ? Row : Row + 1;
            bool isFirstHigher = surface.At(Column, Row) > surface.At(otherColumn, otherRow);
            return isFirstHigher ? new Xy(Column, Row) : new Xy(otherColumn, otherRow);
        }
    }
}
