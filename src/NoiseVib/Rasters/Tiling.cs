using NoiseVib.Caching;

namespace NoiseVib.Rasters;

/// <summary>A box of cells, by its first column and row and its size.</summary>
internal readonly record struct Window(int Left, int Top, int Width, int Height);

/// <summary>Where each cell is kept in a raster. Only the computed tiles take room: one after another, each row by row.</summary>
internal sealed class Tiling
{
    public const int Side = 16;

    private readonly int[] tiles,
        starts;
    private readonly int across;

    /// <param name="columns">The cells from west to east.</param>
    /// <param name="rows">The cells from north to south.</param>
    /// <param name="isComputed">Chooses among the tiles.</param>
    public Tiling(int columns, int rows, Func<Window, bool> isComputed)
    {
        (Columns, Rows, across) = (columns, rows, (columns + Side - 1) / Side);
        starts = new int[across * ((rows + Side - 1) / Side)];
        var chosen = new List<int>();
        for (int tile = 0; tile < starts.Length; tile++)
        {
            var box = BoxOf(tile);
            starts[tile] = isComputed(box) ? CellCount : -1;
            if (starts[tile] < 0)
                continue;
            chosen.Add(tile);
            CellCount += box.Width * box.Height;
        }
        tiles = [.. chosen];
    }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>The length of a raster.</summary>
    public int CellCount { get; }

    public int TileCount => tiles.Length;

    /// <summary>The share of the box's tiles that are computed.</summary>
    public double Share => (double)tiles.Length / starts.Length;

    /// <summary>The computed tiles, row by row from the north.</summary>
    public IEnumerable<Window> Tiles => tiles.Select(BoxOf);

    public Window Tile(int number) => BoxOf(tiles[number]);

    /// <summary>A cell's position in a raster, or -1 if it is off the grid or not computed.</summary>
    public int PositionOf(int column, int row) =>
        (uint)column < Columns && (uint)row < Rows && starts[row / Side * across + column / Side] is >= 0 and var start
            ? start + row % Side * Math.Min(Side, Columns - column / Side * Side) + column % Side
            : -1;

    /// <summary>The computed stretches of each row, from west to east. Each ends before its <c>Right</c>.</summary>
    public IReadOnlyList<(int Left, int Right)>[] Stretches()
    {
        List<(int Left, int Right)>[] ofBand =
        [
            .. Enumerable.Range(0, (Rows + Side - 1) / Side).Select(_ => new List<(int, int)>()),
        ];
        foreach (var (left, top, width, _) in Tiles)
        {
            var band = ofBand[top / Side];
            if (band.Count > 0 && band[^1].Right == left)
                band[^1] = (band[^1].Left, left + width);
            else
                band.Add((left, left + width));
        }
        return [.. Enumerable.Range(0, Rows).Select(row => ofBand[row / Side])];
    }

    public void AddTo(Fingerprint print) => print.Add(Columns, Rows).AddAll<int>(tiles);

    private Window BoxOf(int tile)
    {
        var (left, top) = (tile % across * Side, tile / across * Side);
        return new(left, top, Math.Min(Side, Columns - left), Math.Min(Side, Rows - top));
    }
}
