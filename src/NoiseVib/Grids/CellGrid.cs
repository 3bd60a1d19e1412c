using NetTopologySuite.Geometries;
using NoiseVib.Spatial;

namespace NoiseVib.Grids;

/// <summary>
/// A grid that is regular in the result CRS, with its first row in the north. Its cell centres are carried into
/// the frame exactly at the corners of each tile and by interpolation between, which errs by well under a millimetre.
/// </summary>
internal sealed class CellGrid
{
    public const int TileSide = 16;

    /// <summary>A grid keeps its corners unless following the work spares this share of its tiles.</summary>
    private const double LeastSaving = 0.4;

    private readonly Xy[] lattice;
    private readonly bool[] isComputed;
    private readonly int[] tiles;
    private readonly Func<Xy[], Xy[]> toFrame;
    private readonly (Geometry Work, double Margin)? follow;

    /// <param name="northWest">The outer corner of the first cell, in the result CRS.</param>
    /// <param name="cell">The side of a cell, in the result CRS's unit.</param>
    /// <param name="columns">The cells from west to east.</param>
    /// <param name="rows">The cells from north to south.</param>
    /// <param name="toFrame">Carries points from the result CRS into the frame.</param>
    /// <param name="follow">The work and the margin round it, in the frame. Round a long or bent corridor, tiles further off are left out.</param>
    public CellGrid(Xy northWest, double cell, int columns, int rows, Func<Xy[], Xy[]> toFrame, (Geometry Work, double Margin)? follow = null)
    {
        (NorthWest, Cell, Columns, Rows, this.toFrame, this.follow) = (northWest, cell, columns, rows, toFrame, follow);
        (TileColumns, TileRows) = ((columns + TileSide - 1) / TileSide, (rows + TileSide - 1) / TileSide);
        lattice = toFrame([.. Enumerable.Range(0, (TileColumns + 1) * (TileRows + 1))
            .Select(i => CentreOf(i % (TileColumns + 1) * TileSide, i / (TileColumns + 1) * TileSide))]);
        tiles = [.. Enumerable.Range(0, TileColumns * TileRows)];
        if (follow is var (work, margin))
        {
            Outline[] outlines = [.. Planar.Parts(work).GroupBy(part => part.Dimension).Select(parts => new Outline(Planar.Collect(parts)))];
            int[] near = Array.FindAll(tiles, tile => DiscOf(tile) is var (centre, radius) && outlines.Any(outline => (outline.Nearest(centre) - centre).Length <= margin + radius));
            tiles = near.Length > 0 && near.Length <= (1 - LeastSaving) * tiles.Length ? near : tiles;
        }
        isComputed = new bool[TileColumns * TileRows];
        foreach (int tile in tiles)
            isComputed[tile] = true;
    }

    public Xy NorthWest { get; }

    public double Cell { get; }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>How many tiles are computed.</summary>
    public int TileCount => tiles.Length;

    /// <summary>About how many cells are computed.</summary>
    public long CellCount => (long)Columns * Rows * tiles.Length / isComputed.Length;

    public bool IsWhole => tiles.Length == isComputed.Length;

    /// <summary>The tiles that are computed, as an area in the result CRS.</summary>
    public Geometry Coverage => field ??= IsWhole ? Planar.Factory.ToGeometry(Extent) : Planar.Union(tiles.Select(tile =>
    {
        var (column, row) = (tile % TileColumns * TileSide, tile / TileColumns * TileSide);
        return Planar.Factory.ToGeometry(new Envelope(NorthWest.X + column * Cell, NorthWest.X + Math.Min(Columns, column + TileSide) * Cell,
            NorthWest.Y - row * Cell, NorthWest.Y - Math.Min(Rows, row + TileSide) * Cell));
    }));

    /// <summary>The box of the cells in the result CRS.</summary>
    public Envelope Extent => new(NorthWest.X, NorthWest.X + Columns * Cell, NorthWest.Y - Rows * Cell, NorthWest.Y);

    /// <summary>The box of the cell centres in the frame.</summary>
    public Envelope Bounds => new(new[] { PlaceOf(0, 0), PlaceOf(Columns - 1, 0), PlaceOf(0, Rows - 1), PlaceOf(Columns - 1, Rows - 1) }.Select(corner => corner.ToCoordinate()));

    private int TileColumns { get; }

    private int TileRows { get; }

    /// <summary>Whether a cell is in the grid and in a tile that is computed.</summary>
    public bool Covers(int column, int row) => (uint)column < Columns && (uint)row < Rows && isComputed[row / TileSide * TileColumns + column / TileSide];

    /// <summary>The same area in cells so many times as wide.</summary>
    public CellGrid Coarsened(int times) => new(NorthWest, Cell * times, (Columns + times - 1) / times, (Rows + times - 1) / times, toFrame, follow);

    public void AddTo(Fingerprint print) => print.Add(Columns, Rows).AddAll<Xy>(lattice).AddAll<int>(tiles);

    /// <summary>A cell's centre in the result CRS.</summary>
    public Xy CentreOf(int column, int row) => new(NorthWest.X + (column + 0.5) * Cell, NorthWest.Y - (row + 0.5) * Cell);

    /// <summary>A cell's centre in the frame.</summary>
    public Xy PlaceOf(int column, int row)
    {
        int at = row / TileSide * (TileColumns + 1) + column / TileSide;
        double across = (double)(column % TileSide) / TileSide, down = (double)(row % TileSide) / TileSide;
        return lattice[at].Towards(lattice[at + 1], across).Towards(lattice[at + TileColumns + 1].Towards(lattice[at + TileColumns + 2], across), down);
    }

    /// <summary>A disc in the frame that holds a tile's cell centres, with room for one to be moved off a wall.</summary>
    public (Xy Centre, double Radius) DiscOf(int number)
    {
        int tile = tiles[number];
        var (column, row) = (tile % TileColumns * TileSide, tile / TileColumns * TileSide);
        var (first, last) = (PlaceOf(column, row), PlaceOf(Math.Min(Columns, column + TileSide) - 1, Math.Min(Rows, row + TileSide) - 1));
        return (first.Towards(last, 0.5), (last - first).Length * 0.51 + 0.2);
    }

    /// <summary>Fills a list with a tile's cells: their positions in a raster, and their centres in the frame.</summary>
    public void CellsOf(int number, List<(int Position, Xy Place)> cells)
    {
        cells.Clear();
        int tile = tiles[number];
        var (left, top) = (tile % TileColumns * TileSide, tile / TileColumns * TileSide);
        for (int row = top; row < Math.Min(Rows, top + TileSide); row++)
        {
            for (int column = left; column < Math.Min(Columns, left + TileSide); column++)
                cells.Add((row * Columns + column, PlaceOf(column, row)));
        }
    }

    /// <summary>A raster with no data in it: NaN in every cell.</summary>
    public float[] NewRaster()
    {
        var values = GC.AllocateUninitializedArray<float>(Columns * Rows);
        Array.Fill(values, float.NaN);
        return values;
    }
}
