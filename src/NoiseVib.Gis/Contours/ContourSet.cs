using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Grids;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Contours;

/// <summary>The contours of a raster, in the result CRS.</summary>
/// <param name="Raster">What they were drawn from.</param>
/// <param name="Levels">Rising. Band i runs from level i to the next, and the last has no top.</param>
/// <param name="Rings">The closed lines of each level. They run on under buildings and just past the grid's edge.</param>
internal sealed record ContourSet(Raster Raster, double[] Levels, IReadOnlyList<LinearRing>[] Rings)
{
    /// <summary>The values that were traced, with their rim, and the levels on their scale.</summary>
    private (float[] Values, double[] Levels) Traced { get; init; }

    /// <summary>
    /// Cells with no data are first filled from round them, so that they bend no line. The raster gets a rim of
    /// its own edge values and then a low one, so that every line closes.
    /// </summary>
    public static ContourSet Trace(Raster raster, double[] levels)
    {
        var grid = raster.Grid;
        // PPV falls as a power of the distance, so it is straight between cells only as a logarithm.
        double Scale(double value) => raster.Metric == Metric.Ppv ? 20 * Math.Log10(value) : value;
        double[] scaled = [.. levels.Select(Scale)];
        float floor = (float)scaled[0] - 200;
        float[] values = HoleFill.Extrapolate(Array.ConvertAll(raster.Values, value => Math.Max(floor, (float)Scale(value))), grid.Columns, grid.Rows, mostStep: 3);

        var (columns, rows) = (grid.Columns + 4, grid.Rows + 4);
        var padded = new float[columns * rows];
        Array.Fill(padded, floor);
        for (int row = 1; row < rows - 1 && !float.IsNaN(values[0]); row++)
        {
            for (int column = 1; column < columns - 1; column++)
            {
                if (grid.IsWhole || grid.Covers(column - 3, row - 3) || grid.Covers(column - 1, row - 3) || grid.Covers(column - 3, row - 1) || grid.Covers(column - 1, row - 1))
                    padded[row * columns + column] = Apart(values[Math.Clamp(row - 2, 0, grid.Rows - 1) * grid.Columns + Math.Clamp(column - 2, 0, grid.Columns - 1)], scaled);
            }
        }
        var lines = Isolines.Trace(padded, columns, rows, grid.NorthWest + new Xy(-2, 2) * grid.Cell, grid.Cell, scaled);
        return new(raster, levels, [.. lines.Select(level => level.Where(line => line.Length > 3).Select(line => Planar.Factory.CreateLinearRing([.. line[..^1], line[0]])).ToList())])
        {
            Traced = (padded, scaled),
        };
    }

    /// <summary>False only where a band is sure to keep out of a box.</summary>
    public bool MayReach(Envelope box, int level)
    {
        var (grid, (values, levels)) = (Raster.Grid, Traced);
        int Column(double x) => (int)Math.Clamp((x - grid.NorthWest.X) / grid.Cell + 1.5, 0, grid.Columns + 2);
        int Row(double y) => (int)Math.Clamp((grid.NorthWest.Y - y) / grid.Cell + 1.5, 0, grid.Rows + 2);
        bool reachesUp = false, reachesDown = level + 1 == levels.Length;
        for (int row = Row(box.MaxY), left = Column(box.MinX), width = Column(box.MaxX) - left + 2; row <= Row(box.MinY) + 1 && !(reachesUp && reachesDown); row++)
        {
            foreach (float value in values.AsSpan(row * (grid.Columns + 4) + left, width))
                (reachesUp, reachesDown) = (reachesUp || value >= levels[level], reachesDown || value <= levels[level + 1]);
        }
        return reachesUp && reachesDown;
    }

    /// <summary>The polygons of one band: what lies inside an odd number of its two levels' rings.</summary>
    public List<Polygon> Band(int level)
    {
        Polygon[] discs = [.. Rings[level].Concat(level + 1 < Levels.Length ? Rings[level + 1] : []).Select(Planar.Factory.CreatePolygon).OrderByDescending(disc => disc.Area)];
        var index = Planar.Index(discs);
        var locators = new IndexedPointInAreaLocator?[discs.Length];
        var holes = new List<LinearRing>?[discs.Length];
        for (int i = 0; i < discs.Length; i++)
        {
            // Larger discs come first, so the last one that holds this is its parent.
            int parent = index.Query(new Envelope(discs[i].Coordinate)).Where(other => other < i && discs[other].EnvelopeInternal.Covers(discs[i].EnvelopeInternal)).OrderDescending()
                .FirstOrDefault(other => (locators[other] ??= new(discs[other])).Locate(discs[i].Coordinate) == Location.Interior, -1);
            if (parent >= 0 && holes[parent] is { } parentHoles)
                parentHoles.Add(discs[i].Shell);
            else
                holes[i] = [];
        }
        return [.. discs.Index().Where(disc => holes[disc.Index] is not null).Select(disc => Planar.Factory.CreatePolygon(disc.Item.Shell, [.. holes[disc.Index] ?? []]))];
    }

    /// <summary>Each cell's band, counted from 1; 0 is under the lowest level.</summary>
    public static byte[] BandNumbers(Raster raster, double[] levels) => Array.ConvertAll(raster.Values, value =>
        float.IsNaN(value) ? RasterWriter.NoBand : (byte)(Array.FindLastIndex(levels, level => value >= (float)level) + 1));

    /// <summary>A value on a level would put two lines through one point, so it is moved a hair's breadth off.</summary>
    private static float Apart(float value, double[] levels)
    {
        const float Gap = 0.002f;
        foreach (double level in levels)
        {
            if (Math.Abs(value - level) < Gap)
                return (float)(value >= (float)level ? level + Gap : level - Gap);
        }
        return value;
    }
}
