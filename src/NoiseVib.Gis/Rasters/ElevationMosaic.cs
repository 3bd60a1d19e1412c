using NetTopologySuite.Geometries;
using NoiseVib.Gis.Formats;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Rasters;

/// <summary>
/// Tiles of elevations as one raster, on the cells of the finest. Where tiles overlap, the finer counts, and then the
/// earlier; the next shows through its holes. They may differ in cell size, unit and CRS.
/// </summary>
internal sealed class ElevationMosaic
{
    /// <summary>Cell sizes are compared to this many decimals of a metre, so that rounding reorders no tiles.</summary>
    private const int CellSizeDigits = 3;

    /// <summary>The corners of tiles on one lattice miss whole cells by less than this.</summary>
    private const int CornerDigits = 3;

    private readonly ElevationTile[] tiles;

    /// <summary>Terrain beyond the near box may be asked for from any thread.</summary>
    private readonly Lock gate = new();

    /// <param name="all">The tiles.</param>
    /// <param name="reach">The box of the frame outside which they are not needed.</param>
    public ElevationMosaic(IEnumerable<ElevationTile> all, Envelope reach)
    {
        bool IsInReach(RasterLayout layout) =>
            RasterLayout.TransformBox(reach, layout.ToCells).Intersects(layout.Bounds);
        tiles =
        [
            .. all.Where(tile => IsInReach(tile.Layout))
                .OrderBy(tile => Math.Round(tile.Layout.CellSize, CellSizeDigits)),
        ];
        foreach (var tile in tiles)
            Bounds.ExpandToInclude(BoundsOf(tile));
    }

    public bool IsEmpty => tiles.Length == 0;

    public string Name => tiles is [var only] ? only.File.Source.Name : "The terrain";

    public RasterLayout Layout => tiles[0].Layout;

    /// <summary>Of all the tiles, in the cells of <see cref="Layout"/>.</summary>
    public Envelope Bounds { get; } = new();

    /// <summary>A window in metres, thinned to the size asked for, with NaN where no tile has data.</summary>
    public float[] Read((int X, int Y, int Width, int Height) window, int columns, int rows)
    {
        lock (gate)
        {
            using var scratch = new TemporaryFolder();
            Dictionary<string, string> unzipped = [];
            RasterReader Open(ElevationTile tile) =>
                tile.Grid is { } grid
                    ? new RasterReader(grid.ToDataset(), tile.File.Source)
                    : new RasterReader(tile.File.Unpack(scratch, unzipped), tile.File.Source);

            if (tiles is [var only])
            {
                using var raster = Open(only);
                return only.Read(raster, window, columns, rows);
            }
            var canvas = new Canvas(window, columns, rows);
            foreach (var tile in tiles.Where(tile => canvas.Box.Intersection(BoundsOf(tile)).Area > 0))
            {
                using var raster = Open(tile);
                Paint(canvas, tile, raster);
            }
            foreach (var tile in tiles)
                tile.JudgeAmongOthers(canvas.Values, columns, canvas.Thinning * Layout.CellSize);
            return canvas.Values;
        }
    }

    private static (int X, int Y, int Width, int Height) WholeCells(Envelope box)
    {
        int left = (int)Math.Floor(box.MinX);
        int top = (int)Math.Floor(box.MinY);
        return (left, top, (int)Math.Ceiling(box.MaxX) - left, (int)Math.Ceiling(box.MaxY) - top);
    }

    private Envelope BoundsOf(ElevationTile tile)
    {
        static Xy Round(Xy cell) => new(Math.Round(cell.X, CornerDigits), Math.Round(cell.Y, CornerDigits));
        return RasterLayout.TransformBox(tile.Layout.Bounds, cells =>
            [.. tile.Layout.ToCellsOf(Layout, cells).Select(Round)]
        );
    }

    private void Paint(Canvas canvas, ElevationTile tile, RasterReader raster)
    {
        var shared = canvas.Box.Intersection(BoundsOf(tile));
        var inTile = RasterLayout.TransformBox(shared, cells => Layout.ToCellsOf(tile.Layout, cells));
        var wanted = Planar.Grown(inTile, 1).Intersection(tile.Layout.Bounds);
        if (!(wanted.Area > 0))
            return;
        var window = WholeCells(wanted);
        double thinning = Math.Max(1, canvas.Thinning * Layout.CellSize / tile.Layout.CellSize - 1e-6);
        int columns = Math.Max(1, (int)(window.Width / thinning));
        int rows = Math.Max(1, (int)(window.Height / thinning));
        var part = new Canvas(window, columns, rows, tile.Read(raster, window, columns, rows));

        var (left, top, width, height) = WholeCells(
            RasterLayout.TransformBox(shared, cells => [.. cells.Select(canvas.PositionOf)])
        );
        for (int row = Math.Max(0, top); row < Math.Min(canvas.Rows, top + height); row++)
        {
            Cancellation.ThrowIfRequested();
            int start = row * canvas.Columns;
            int[] holes =
            [
                .. Enumerable
                    .Range(left, width)
                    .Where(column =>
                        column >= 0 && column < canvas.Columns && float.IsNaN(canvas.Values[start + column])
                    ),
            ];
            var centres = Layout.ToCellsOf(
                tile.Layout,
                Array.ConvertAll(holes, column => canvas.CentreOf(column, row))
            );
            for (int i = 0; i < holes.Length; i++)
                canvas.Values[start + holes[i]] = part.Sample(centres[i]);
        }
    }

    /// <summary>The values of a window of cells, perhaps thinned.</summary>
    private sealed record Canvas((int X, int Y, int Width, int Height) Window, int Columns, int Rows, float[] Values)
    {
        public Canvas((int X, int Y, int Width, int Height) window, int columns, int rows)
            : this(window, columns, rows, new float[columns * rows]) => Array.Fill(Values, float.NaN);

        public Envelope Box => new(Window.X, Window.X + Window.Width, Window.Y, Window.Y + Window.Height);

        public double Thinning => (double)Window.Width / Columns;

        public Xy PositionOf(Xy cell) =>
            new((cell.X - Window.X) * Columns / Window.Width, (cell.Y - Window.Y) * Rows / Window.Height);

        public Xy CentreOf(int column, int row) =>
            new(Window.X + (column + 0.5) * Window.Width / Columns, Window.Y + (row + 0.5) * Window.Height / Rows);

        /// <summary>Bilinear, or the cell's own value beside a hole; NaN outside.</summary>
        public float Sample(Xy cell)
        {
            var at = PositionOf(cell);
            if (!(at.X >= 0 && at.Y >= 0 && at.X < Columns && at.Y < Rows))
                return float.NaN;
            float smooth = Bilinear.At(Values, Columns, Rows, at);
            return float.IsNaN(smooth) ? Values[(int)at.Y * Columns + (int)at.X] : smooth;
        }
    }
}
