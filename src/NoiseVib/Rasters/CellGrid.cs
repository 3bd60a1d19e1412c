using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using NoiseVib.Caching;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Rasters;

/// <summary>
/// A grid that is regular in the result CRS, with its first row in the north. Its cell centres are carried into
/// the frame exactly at the corners of each tile and by interpolation between, which errs by well under a millimetre.
/// </summary>
internal sealed class CellGrid
{
    public const int TileSide = Tiling.Side;

    /// <summary>The whole box is computed unless following the work saves this share of its tiles.</summary>
    private const double MinSaving = 0.4;

    /// <summary>A tile's radius over its diagonal: a half, and a little for the skew of the projection.</summary>
    private const double RadiusPerDiagonal = 0.51;

    /// <summary>Room for a cell's centre to be moved off a wall, in metres.</summary>
    private const double NudgeMargin = 0.2;

    /// <summary>The first cell centre of each tile in the frame, and one more row and column of them.</summary>
    private readonly Xy[] lattice;

    private readonly int latticeColumns;
    private readonly Once<Geometry> coverage;
    private readonly Func<Xy[], Xy[]> toFrame;
    private readonly (Geometry Work, double Margin)? follow;

    /// <param name="northWest">The outer corner of the first cell, in the result CRS.</param>
    /// <param name="cell">The side of a cell, in the result CRS's unit.</param>
    /// <param name="columns">The cells from west to east.</param>
    /// <param name="rows">The cells from north to south.</param>
    /// <param name="toFrame">Carries points from the result CRS into the frame.</param>
    /// <param name="follow">
    /// The work and the margin round it, in the frame. Round a long or bent corridor, tiles further off are left out.
    /// </param>
    public CellGrid(
        Xy northWest,
        double cell,
        int columns,
        int rows,
        Func<Xy[], Xy[]> toFrame,
        (Geometry Work, double Margin)? follow = null
    )
    {
        NorthWest = northWest;
        Cell = cell;
        Columns = columns;
        Rows = rows;
        this.toFrame = toFrame;
        this.follow = follow;
        latticeColumns = Tiling.TilesFor(columns) + 1;
        var latticeNodes = Enumerable.Range(0, latticeColumns * (Tiling.TilesFor(rows) + 1));
        lattice = toFrame([.. latticeNodes.Select(LatticeNodeInCrs)]);
        Tiling = ChooseTiling();
        coverage = new(BuildCoverage);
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

    public bool IsWhole => Tiling.ComputedShare == 1;

    /// <summary>The tiles that are computed, as an area in the result CRS.</summary>
    public Geometry Coverage => coverage.Value;

    /// <summary>The box of the cells in the result CRS.</summary>
    public Envelope Extent => new(NorthWest.X, NorthWest.X + Columns * Cell, NorthWest.Y - Rows * Cell, NorthWest.Y);

    /// <summary>The box of the cell centres in the frame.</summary>
    public Envelope Bounds
    {
        get
        {
            Xy[] corners =
            [
                CentreInFrame(0, 0),
                CentreInFrame(Columns - 1, 0),
                CentreInFrame(0, Rows - 1),
                CentreInFrame(Columns - 1, Rows - 1),
            ];
            return new Envelope(corners.Select(corner => corner.ToCoordinate()));
        }
    }

    /// <summary>Whether a cell is in the grid and in a tile that is computed.</summary>
    public bool Covers(int column, int row) => Tiling.PositionOf(column, row) >= 0;

    /// <summary>The same area in cells so many times as wide.</summary>
    public CellGrid Coarsened(int times) =>
        new(NorthWest, Cell * times, (Columns + times - 1) / times, (Rows + times - 1) / times, toFrame, follow);

    public void AddTo(Fingerprint print) => Tiling.AddTo(print.AddAll<Xy>(lattice));

    /// <summary>A cell's centre in the result CRS.</summary>
    public Xy CentreInCrs(int column, int row) =>
        new(NorthWest.X + (column + 0.5) * Cell, NorthWest.Y - (row + 0.5) * Cell);

    /// <summary>A cell's centre in the frame.</summary>
    public Xy CentreInFrame(int column, int row)
    {
        int northNode = row / TileSide * latticeColumns + column / TileSide;
        int southNode = northNode + latticeColumns;
        double across = (double)(column % TileSide) / TileSide;
        double down = (double)(row % TileSide) / TileSide;
        var north = lattice[northNode].Towards(lattice[northNode + 1], across);
        var south = lattice[southNode].Towards(lattice[southNode + 1], across);
        return north.Towards(south, down);
    }

    /// <summary>A disc in the frame round a tile's cell centres, with room for one to be moved off a wall.</summary>
    public (Xy Centre, double Radius) DiscOf(int number) => DiscOf(Tiling.Tile(number));

    /// <summary>Lists a tile's cells: their positions in a raster, and their centres in the frame.</summary>
    public void CellsOf(int number, List<(int Position, Xy Place)> cells)
    {
        cells.Clear();
        var (left, top, width, height) = Tiling.Tile(number);
        int position = Tiling.PositionOf(left, top);
        for (int row = top; row < top + height; row++)
        {
            for (int column = left; column < left + width; column++)
                cells.Add((position++, CentreInFrame(column, row)));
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
        var first = CentreInFrame(tile.Left, tile.Top);
        var last = CentreInFrame(tile.Left + tile.Width - 1, tile.Top + tile.Height - 1);
        return (first.Towards(last, 0.5), (last - first).Length * RadiusPerDiagonal + NudgeMargin);
    }

    private Xy LatticeNodeInCrs(int node) =>
        CentreInCrs(node % latticeColumns * TileSide, node / latticeColumns * TileSide);

    private Tiling ChooseTiling()
    {
        if (follow is { } corridor)
        {
            var nearWork = TilesNear(corridor.Work, corridor.Margin);
            if (nearWork.ComputedShare is > 0 and <= 1 - MinSaving)
                return nearWork;
        }
        return new Tiling(Columns, Rows, _ => true);
    }

    private Tiling TilesNear(Geometry work, double margin)
    {
        var distanceIndex = new DistanceIndex(work);

        // One measured distance also rules out the tiles that follow, until they could have come that much nearer.
        Xy measuredAt = default;
        double beyondMargin = 0;
        bool IsNear(Window tile)
        {
            var (centre, radius) = DiscOf(tile);
            if (beyondMargin - (centre - measuredAt).Length > radius)
                return false;
            measuredAt = centre;
            beyondMargin = distanceIndex.DistanceTo(centre) - margin;
            return beyondMargin <= radius;
        }

        return new Tiling(Columns, Rows, IsNear);
    }

    private Geometry BuildCoverage() =>
        IsWhole ? Planar.Factory.ToGeometry(Extent) : CoverageUnion.Union(Planar.Collect(Tiling.Tiles.Select(AreaOf)));

    private Geometry AreaOf(Window tile)
    {
        double west = NorthWest.X + tile.Left * Cell;
        double east = NorthWest.X + (tile.Left + tile.Width) * Cell;
        double north = NorthWest.Y - tile.Top * Cell;
        double south = NorthWest.Y - (tile.Top + tile.Height) * Cell;
        return Planar.Factory.ToGeometry(new Envelope(west, east, north, south));
    }
}
