namespace NoiseVib.Gis.Text;

/// <summary>The limits on input, set well above real use, so that a slip or a hostile file is refused quickly.</summary>
internal static class InputLimits
{
    public const int MaxYamlBytes = 16 << 20,
        MaxYamlDepth = 40,
        MaxYamlValues = 1_000_000;
    public const int MaxTableBytes = 256 << 20,
        MaxSheetCells = 5_000_000,
        MaxZipEntries = 10_000;
    public const long MaxUnzippedBytes = 2L << 30;
    public const int MaxFeatures = 2_000_000,
        MaxSourcePoints = 20_000,
        MaxContours = 100;
    public const int MaxTerrainNodes = 16_000_000,
        MaxTerrainVertices = 1_000_000;

    /// <summary>The cells that are computed, and those of the box round them, for which only an index of tiles is kept.</summary>
    public const long MaxCells = 50_000_000,
        MaxCellsInBox = 1_000_000_000;

    /// <summary>How far a layer may lie from the work, and how far the work may spread, in metres.</summary>
    public const double FarApart = 20_000,
        WidestWork = 100_000;
}
