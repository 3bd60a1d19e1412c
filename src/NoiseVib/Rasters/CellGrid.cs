using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using NoiseVib.Caching;
using NoiseVib.Spatial;

namespace NoiseVib.Rasters;

/// <summary>
/// A grid that is regular in the result CRS, with its first row in the north. Its cell centres are carried into
/// the frame exactly at the corners of each tile and by interpolation between, which errs by well under a millimetre.
/// </summary>
internal sealed class CellGrid
{
    public const int TileSide = Tiling.Side;

    /// <summary>A grid keeps its corners unless following the work spares this share of its tiles.</summary>
    private const double LeastSaving = 0.4;

    private readonly Xy[] lattice;
    private readonly Func<Xy[], Xy[]> toFrame;
    private readonly (Geometry Work, double Margin)? follow;

    /// <param name="northWest">The outer corner of the first cell, in the result CRS.</param>
    /// <param name="cell">The side of a cell, in the result CRS's unit.</param>
    /// <param name="columns">The cells from west to east.</param>
    /// <param name="rows">The cells from north to south.</param>
    /// <param name="toFrame">Carries points from the result CRS into the frame.</param>
    /// <param name="follow">The work and the margin round it, in the frame. Round a long or bent corridor, tiles further off are left out.</param>
    public CellGrid(
        Xy northWest,
        double cell,
        int columns,
        int rows,
        Func<Xy[], Xy[]> toFrame,
        (Geometry Work, double Margin)? follow = null
    )
    {
        (NorthWest, Cell, Columns, Rows, this.toFrame, this.follow) = (northWest, cell, columns, rows, toFrame, follow);
        TileColumns = (columns + TileSide - 1) / TileSide;
        lattice = toFrame([
            .. Enumerable
                .Range(0, (TileColumns + 1) * ((rows + TileSide - 1) / TileSide + 1))
                .Select(i => CentreOf(i % (TileColumns + 1) * TileSide, i / (TileColumns + 1) * TileSide)),
        ]);
        Tiling =
            follow is var (work, margin) && Near(work, margin) is { Share: > 0 and <= 1 - LeastSaving } near
                ? near
                : new Tiling(columns, rows, _ => true);
    }

    public Xy NorthWest { get; }

    public double Cell { get; }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>Which cells are computed, and where a raster keeps each.</summary>
    public Tiling Tiling { get; }

    /// <summary>How many tiles are computed.</summary>
    public int TileCount => Tiling.TileCount;

    /// <summary>How many cells are computed.</summary>
    public long CellCount => Tiling.CellCount;

    public bool IsWhole => Tiling.Share == 1;

    /// <summary>The tiles that are computed, as an area in the result CRS.</summary>
    public Geometry Coverage =>
        field ??= IsWhole
            ? Planar.Factory.ToGeometry(Extent)
            : CoverageUnion.Union(
                Planar.Collect(
                    Tiling.Tiles.Select(tile =>
                        Planar.Factory.ToGeometry(
                            new Envelope(
                                NorthWest.X + tile.Left * Cell,
                                NorthWest.X + (tile.Left + tile.Width) * Cell,
                                NorthWest.Y - tile.Top * Cell,
                                NorthWest.Y - (tile.Top + tile.Height) * Cell
                            )
                        )
                    )
                )
            );

    /// <summary>The box of the cells in the result CRS.</summary>
    public Envelope Extent => new(NorthWest.X, NorthWest.X + Columns * Cell, NorthWest.Y - Rows * Cell, NorthWest.Y);

    /// <summary>The box of the cell centres in the frame.</summary>
    public Envelope Bounds =>
        new(
            new[]
            {
                PlaceOf(0, 0),
                PlaceOf(Columns - 1, 0),
                PlaceOf(0, Rows - 1),
                PlaceOf(Columns - 1, Rows - 1),
            }.Select(corner => corner.ToCoordinate())
        );

    private int TileColumns { get; }

    /// <summary>Whether a cell is in the grid and in a tile that is computed.</summary>
    public bool Covers(int column, int row) => Tiling.PositionOf(column, row) >= 0;

    /// <summary>The same area in cells so many times as wide.</summary>
    public CellGrid Coarsened(int times) =>
        new(NorthWest, Cell * times, (Columns + times - 1) / times, (Rows + times - 1) / times, toFrame, follow);

    public void AddTo(Fingerprint print) => Tiling.AddTo(print.AddAll<Xy>(lattice));

    /// <summary>A cell's centre in the result CRS.</summary>
    public Xy CentreOf(int column, int row) =>
        new(NorthWest.X + (column + 0.5) * Cell, NorthWest.Y - (row + 0.5) * Cell);

    /// <summary>A cell's centre in the frame.</summary>
    public Xy PlaceOf(int column, int row)
    {
        int at = row / TileSide * (TileColumns + 1) + column / TileSide;
        double across = (double)(column % TileSide) / TileSide,
            down = (double)(row % TileSide) / TileSide;
        return lattice[at]
            .Towards(lattice[at + 1], across)
            .Towards(lattice[at + TileColumns + 1].Towards(lattice[at + TileColumns + 2], across), down);
    }

    /// <summary>A disc in the frame that holds a tile's cell centres, with room for one to be moved off a wall.</summary>
    public (Xy Centre, double Radius) DiscOf(int number) => DiscOf(Tiling.Tile(number));

    /// <summary>Fills a list with a tile's cells: their positions in a raster, and their centres in the frame.</summary>
    public void CellsOf(int number, List<(int Position, Xy Place)> cells)
    {
        cells.Clear();
        var (left, top, width, height) = Tiling.Tile(number);
        int position = Tiling.PositionOf(left, top);
        for (int row = top; row < top + height; row++)
        {
            for (int column = left; column < left + width; column++)
                cells.Add((position++, PlaceOf(column, row)));
        }
    }

    /// <summary>A raster with no data in it: NaN in every cell that is computed.</summary>
    public float[] NewRaster()
    {
        var values = GC.AllocateUninitializedArray<float>(Tiling.CellCount);
        Array.Fill(values, float.NaN);
        return values;
    }

    private (Xy Centre, double Radius) DiscOf(Window tile)
    {
        var (first, last) = (
            PlaceOf(tile.Left, tile.Top),
            PlaceOf(tile.Left + tile.Width - 1, tile.Top + tile.Height - 1)
        );
        return (first.Towards(last, 0.5), (last - first).Length * 0.51 + 0.2);
    }

    private Tiling Near(Geometry work, double margin)
    {
        var distanceIndex = new DistanceIndex(work);
        // Each distance also rules out the tiles that follow, until they have come that much nearer.
        var (last, spare) = (default(Xy), 0.0);
        return new(Columns, Rows, tile =>
        {
            var (centre, radius) = DiscOf(tile);
            if (spare - (centre - last).Length <= radius)
                (last, spare) = (centre, distanceIndex.DistanceTo(centre) - margin);
            return spare - (centre - last).Length <= radius;
        });
    }
}
