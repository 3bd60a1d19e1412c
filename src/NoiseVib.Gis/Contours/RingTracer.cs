using NetTopologySuite.Geometries;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Contours;

/// <summary>Has GDAL trace a surface one window at a time, only where cells are computed, and joins the lines into rings.</summary>
internal static class RingTracer
{
    /// <summary>A window's side in cells, and how far the first begins before the grid. Neighbours share their outer values.</summary>
    private const int Side = 64,
        Rim = 2;

    /// <summary>The rings of each level, with the higher ground on their left.</summary>
    public static IReadOnlyList<LinearRing>[] Trace(ContourInput surface)
    {
        var runs = Array.ConvertAll(surface.Levels, _ => new OrderedDictionary<
            Link,
            (Link End, Coordinate[] Points)
        >());
        var values = new float[(Side + 1) * (Side + 1)];
        foreach (var (top, left) in Windows(surface))
        {
            var (least, most) = (float.PositiveInfinity, float.NegativeInfinity);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = surface.At(left + i % (Side + 1), top + i / (Side + 1));
                (least, most) = (Math.Min(least, values[i]), Math.Max(most, values[i]));
            }
            if (!Array.Exists(surface.Levels, level => level > least - 0.001 && level < most + 0.001))
                continue;
            foreach (var (level, lines) in Isolines.Trace(values, Side + 1, Side + 1, surface.Levels).Index())
            {
                foreach (var line in lines.Select(Trimmed).Where(line => line.Length > 1))
                {
                    var (first, corner) = (Link.Of(line[0], left, top), new Xy(left, top));
                    var high =
                        surface.At(first.Column, first.Row) > surface.At(first.OtherColumn, first.OtherRow)
                            ? new Xy(first.Column, first.Row)
                            : new Xy(first.OtherColumn, first.OtherRow);
                    // Rows count southwards, so left and right change places.
                    if ((line[1] - line[0]).Cross(high - corner - line[0]) > 0)
                        Array.Reverse(line);
                    runs[level]
                        .Add(
                            Link.Of(line[0], left, top),
                            (
                                Link.Of(line[^1], left, top),
                                Array.ConvertAll(line[..^1], point => surface.ToPlace(corner + point).ToCoordinate())
                            )
                        );
                }
            }
        }
        return Array.ConvertAll(runs, Joined);
    }

    private static IEnumerable<(int Top, int Left)> Windows(ContourInput surface) =>
        surface
            .Grid.Tiling.Tiles.SelectMany(tile =>
                ((int[])[tile.Top, tile.Top + tile.Height + Rim]).SelectMany(row =>
                    ((int[])[tile.Left, tile.Left + tile.Width + Rim]).Select(column =>
                        (row / Side * Side - Rim, column / Side * Side - Rim)
                    )
                )
            )
            .Distinct()
            .Order();

    /// <summary>Without the ends that GDAL draws on past the window's outer values.</summary>
    private static Xy[] Trimmed(Xy[] line) =>
        Array.FindAll(line, point => Math.Min(point.X, point.Y) > -0.1 && Math.Max(point.X, point.Y) < Side + 0.1);

    private static IReadOnlyList<LinearRing> Joined(OrderedDictionary<Link, (Link End, Coordinate[] Points)> runs)
    {
        var (rings, points, isUsed) = (new List<LinearRing>(), new List<Coordinate>(), new bool[runs.Count]);
        for (int first = 0; first < runs.Count; first++)
        {
            points.Clear();
            for (int run = first; !isUsed[run]; )
            {
                var (end, own) = runs.GetAt(run).Value;
                points.AddRange(own);
                isUsed[run] = true;
                run =
                    runs.IndexOf(end) is >= 0 and var next && (next == first || !isUsed[next])
                        ? next
                        : throw new InvalidOperationException("A contour does not close.");
            }
            if (points.Count > 0)
                rings.Add(Planar.Factory.CreateLinearRing([.. points, points[0].Copy()]));
        }
        return rings;
    }

    /// <summary>The line from a cell's centre to the next one east or south. A level crosses it at most once, so it names that point free of rounding.</summary>
    private readonly record struct Link(int Column, int Row, bool IsEastward)
    {
        public int OtherColumn => IsEastward ? Column + 1 : Column;

        public int OtherRow => IsEastward ? Row : Row + 1;

        public static Link Of(Xy point, int left, int top) =>
            Math.Abs(point.Y - Math.Round(point.Y)) < Math.Abs(point.X - Math.Round(point.X))
                ? new(left + (int)Math.Floor(point.X), top + (int)Math.Round(point.Y), true)
                : new(left + (int)Math.Round(point.X), top + (int)Math.Floor(point.Y), false);
    }
}
