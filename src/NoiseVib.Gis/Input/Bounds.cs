namespace NoiseVib.Gis.Input;

/// <summary>The limits on input, set well above real use, so that a slip or a hostile file is refused quickly.</summary>
internal static class Bounds
{
    public const int MostYamlBytes = 16 << 20, MostYamlDepth = 40, MostYamlValues = 1_000_000;
    public const int MostTableBytes = 256 << 20, MostSheetCells = 5_000_000, MostZipEntries = 10_000;
    public const long MostUnzippedBytes = 2L << 30;
    public const int MostFeatures = 2_000_000, MostSourcePoints = 20_000, MostContours = 100;
    public const int MostTerrainNodes = 16_000_000, MostTerrainVertices = 1_000_000;

    /// <summary>The cells that are computed, and those of the box round them, for which only an index of tiles is kept.</summary>
    public const long MostCells = 50_000_000, MostCellsInBox = 1_000_000_000;

    /// <summary>How far a layer may lie from the work, and how far the work may spread, in metres.</summary>
    public const double FarApart = 20_000, WidestWork = 100_000;
}
