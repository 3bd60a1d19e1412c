using NoiseVib.Caching;
using NoiseVib.Threading;

namespace NoiseVib.Rasters;

/// <summary>A box of cells, by its first column and row and its size.</summary>
internal readonly record struct Window(int Left, int Top, int Width, int Height);

/// <summary>
/// Where each cell is kept in a raster. Only the computed tiles take room: one after another, each row by row.
/// </summary>
internal sealed class Tiling
{
    public const int Side = 16;

    private const int NotComputed = -1;

    private readonly int[] computedTiles;

    /// <summary>Each tile's first position in a raster.</summary>
    private readonly int[] tileStarts;

    private readonly int tileColumns;

    /// <param name="columns">The cells from west to east.</param>
    /// <param name="rows">The cells from north to south.</param>
    /// <param name="isComputed">Chooses among the tiles.</param>
    public Tiling(int columns, int rows, Func<Window, bool> isComputed)
    {
        Columns = columns;
        Rows = rows;
        tileColumns = TilesFor(columns);
        tileStarts = new int[tileColumns * TilesFor(rows)];
        var computed = new List<int>();
        for (int tile = 0; tile < tileStarts.Length; tile++)
        {
            if (tile % tileColumns == 0)
                Cancellation.ThrowIfRequested();
            var window = WindowOf(tile);
            if (!isComputed(window))
            {
                tileStarts[tile] = NotComputed;
                continue;
            }
            tileStarts[tile] = CellCount;
            computed.Add(tile);
            CellCount += window.Width * window.Height;
        }
        computedTiles = [.. computed];
    }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>The length of a raster.</summary>
    public int CellCount { get; }

    public int TileCount => computedTiles.Length;

    /// <summary>The share of the box's tiles that are computed.</summary>
    public double ComputedShare => (double)computedTiles.Length / tileStarts.Length;

    /// <summary>The computed tiles, row by row from the north.</summary>
    public IEnumerable<Window> Tiles => computedTiles.Select(WindowOf);

    /// <summary>How many tiles it takes to span some cells.</summary>
    public static int TilesFor(int cells) => (cells + Side - 1) / Side;

    public Window Tile(int number) => WindowOf(computedTiles[number]);

    /// <summary>A cell's position in a raster, or -1 if it is off the grid or not computed.</summary>
    public int PositionOf(int column, int row)
    {
        if ((uint)column >= Columns || (uint)row >= Rows)
            return NotComputed;
        int start = tileStarts[row / Side * tileColumns + column / Side];
        if (start < 0)
            return NotComputed;
        int tileWidth = Math.Min(Side, Columns - column / Side * Side);
        return start + row % Side * tileWidth + column % Side;
    }

    /// <summary>The computed stretches of each row, from west to east. Each ends before its <c>Right</c>.</summary>
    public IReadOnlyList<(int Left, int Right)>[] Stretches()
    {
        var byTileRow = new List<(int Left, int Right)>[TilesFor(Rows)];
        for (int i = 0; i < byTileRow.Length; i++)
            byTileRow[i] = [];
        foreach (var (left, top, width, _) in Tiles)
        {
            var stretches = byTileRow[top / Side];
            if (stretches.Count > 0 && stretches[^1].Right == left)
                stretches[^1] = (stretches[^1].Left, left + width);
            else
                stretches.Add((left, left + width));
        }
        return [.. Enumerable.Range(0, Rows).Select(row => byTileRow[row / Side])];
    }

    public void AddTo(Fingerprint print) => print.Add(Columns, Rows).AddAll<int>(computedTiles);

    private Window WindowOf(int tile)
    {
        int left = tile % tileColumns * Side;
        int top = tile / tileColumns * Side;
        return new Window(left, top, Math.Min(Side, Columns - left), Math.Min(Side, Rows - top));
    }
}
