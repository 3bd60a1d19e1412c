namespace NoiseVib.Workspaces;

/// <summary>A part of the results that can be written alone.</summary>
public enum ResultPart
{
    /// <summary>The GeoTIFF rasters.</summary>
    Grids,

    /// <summary>The contour lines and bands.</summary>
    Contours,

    /// <summary>The survey and notification zones.</summary>
    Zones,

    /// <summary>The CSV files and the workbook.</summary>
    Tables,

    /// <summary>The maps.</summary>
    Figures,

    /// <summary>The report, as PDF and for Word.</summary>
    Report,

    /// <summary>The page in which a neighbour looks up an address.</summary>
    Viewer,

    /// <summary>The notices, letters and labels.</summary>
    Notices,
}
