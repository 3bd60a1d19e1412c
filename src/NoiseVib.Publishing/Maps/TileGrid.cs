using NoiseVib.Spatial;

namespace NoiseVib.Publishing.Maps;

/// <summary>Web Mercator's XYZ tiles at one zoom. Columns count from 180° W, and rows from the north.</summary>
internal sealed record TileGrid(int Zoom)
{
    private int TilesPerSide => 1 << Zoom;

    /// <summary>
    /// The tiles of the box round some points of longitude and latitude. Columns run on past the date line, so that a
    /// map may lie across it: <see cref="Wrap"/> gives the tile to fetch.
    /// </summary>
    public List<(int X, int Y)> Covering(Xy[] lonLat)
    {
        double firstLongitude = lonLat[0].X;
        double Unwrapped(double longitude) => firstLongitude + Math.IEEERemainder(longitude - firstLongitude, 360);
        int[] columns = Array.ConvertAll(lonLat, point => ColumnAt(Unwrapped(point.X)));
        int[] rows = Array.ConvertAll(lonLat, point => RowAt(point.Y));

        var tiles = new List<(int X, int Y)>();
        for (int x = columns.Min(); x <= columns.Max(); x++)
        {
            for (int y = rows.Min(); y <= rows.Max(); y++)
                tiles.Add((x, y));
        }
        return tiles;
    }

    public (int X, int Y) Wrap((int X, int Y) tile) => ((tile.X + TilesPerSide) % TilesPerSide, tile.Y);

    /// <summary>Whole numbers give a tile's north-west corner.</summary>
    public Xy LonLatAt(double column, double row)
    {
        double longitude = column / TilesPerSide * 360 - 180;
        double latitude = double.RadiansToDegrees(Math.Atan(Math.Sinh(Math.PI * (1 - 2 * row / TilesPerSide))));
        return new(longitude, latitude);
    }

    private int ColumnAt(double longitude) => (int)Math.Floor((longitude + 180) / 360 * TilesPerSide);

    private int RowAt(double latitude)
    {
        double northing = Math.Asinh(Math.Tan(double.DegreesToRadians(latitude)));
        return Math.Clamp((int)((1 - northing / Math.PI) / 2 * TilesPerSide), 0, TilesPerSide - 1);
    }
}
