using NetTopologySuite.Geometries;

namespace NoiseVib.Workspaces.Results;

/// <summary>One level of a map, cut at the buildings as in the GeoJSON files.</summary>
public sealed class Contour
{
    internal Contour(double level, double? nextLevel, string unit, Geometry line, Geometry band)
    {
        Level = level;
        NextLevel = nextLevel;
        Unit = unit;
        Line = line;
        Band = band;
    }

    /// <summary>The level of the line.</summary>
    public double Level { get; }

    /// <summary>The level at which the band ends; null for the highest.</summary>
    public double? NextLevel { get; }

    /// <summary>dBA, VdB, in/s or mm/s.</summary>
    public string Unit { get; }

    /// <summary>The contour line, in the results' CRS. It may be empty.</summary>
    public Geometry Line { get; }

    /// <summary>The area from this level to the next, in the results' CRS. It may be empty.</summary>
    public Geometry Band { get; }
}
