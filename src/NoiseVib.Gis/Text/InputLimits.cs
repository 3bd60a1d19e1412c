namespace NoiseVib.Gis.Text;

/// <summary>Limits on input, set well above real use, so that a mistaken or hostile file is refused quickly.</summary>
internal static class InputLimits
{
    public const int MaxYamlBytes = 16 << 20;
    public const int MaxYamlDepth = 40;
    public const int MaxYamlValues = 1_000_000;

    public const int MaxTableBytes = 256 << 20;
    public const int MaxSheetCells = 5_000_000;

    public const int MaxZipEntries = 10_000;
    public const long MaxUnzippedBytes = 2L << 30;

    public const int MaxFeatures = 2_000_000;
    public const int MaxSourcePoints = 20_000;
    public const int MaxContours = 100;

    public const int MaxTerrainNodes = 16_000_000;
    public const int MaxTerrainVertices = 1_000_000;

    /// <summary>The grid cells that are computed.</summary>
    public const long MaxCells = 50_000_000;

    /// <summary>The cells of the grid's bounding box, for which only an index of tiles is kept.</summary>
    public const long MaxCellsInBox = 1_000_000_000;

    /// <summary>How far a layer may lie from the work, in metres.</summary>
    public const double MaxDistanceFromWork = 20_000;

    /// <summary>How far the work may spread, in metres.</summary>
    public const double MaxWorkSpan = 100_000;
}
