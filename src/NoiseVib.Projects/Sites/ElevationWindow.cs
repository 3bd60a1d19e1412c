using NetTopologySuite.Geometries;
using NoiseVib.Gis.Rasters;
using NoiseVib.Gis.Text;
using NoiseVib.Rasters;
using NoiseVib.Spatial;

namespace NoiseVib.Projects.Sites;

/// <summary>
/// A rectangle of an elevation raster in memory: in metres, thinned if it is large, with its holes filled.
/// </summary>
internal sealed class ElevationWindow
{
    /// <summary>In the raster's cells.</summary>
    private readonly (int X, int Y, int Width, int Height) bounds;

    private readonly int columns;
    private readonly int rows;
    private readonly float[] elevations;
    private readonly bool[] isHole;

    private ElevationWindow(ElevationMosaic raster, Envelope cellBox)
    {
        int left = (int)Math.Floor(cellBox.MinX);
        int top = (int)Math.Floor(cellBox.MinY);
        bounds = (left, top, (int)Math.Ceiling(cellBox.MaxX) - left, (int)Math.Ceiling(cellBox.MaxY) - top);
        IsWholeRaster = new Envelope(left, left + bounds.Width, top, top + bounds.Height).Covers(raster.Bounds);
        Thinning = Math.Max(1, Math.Sqrt((double)bounds.Width * bounds.Height / InputLimits.MaxTerrainNodes));
        columns = Math.Max(1, (int)(bounds.Width / Thinning));
        rows = Math.Max(1, (int)(bounds.Height / Thinning));
        elevations = raster.Read(bounds, columns, rows);
        isHole = Array.ConvertAll(elevations, float.IsNaN);
    }

    public bool IsWholeRaster { get; }

    /// <summary>How many of the raster's cells each value spans along a side; 1 if it is not thinned.</summary>
    public double Thinning { get; }

    /// <summary>Null if the raster has no data in the box.</summary>
    public static ElevationWindow? Read(ElevationMosaic raster, Envelope cellBox)
    {
        var window = new ElevationWindow(raster, cellBox);
        if (!window.isHole.Contains(false))
            return null;
        HoleFill.Nearest(window.elevations, window.columns, window.rows);
        return window;
    }

    /// <summary>Converts a position in the raster's cells to one in the window's.</summary>
    public Xy PositionOf(Xy cell) =>
        new((cell.X - bounds.X) * columns / bounds.Width, (cell.Y - bounds.Y) * rows / bounds.Height);

    /// <summary>Whether the raster has no data of its own there.</summary>
    public bool IsFilled(Xy at) =>
        at.X < 0 || at.Y < 0 || at.X >= columns || at.Y >= rows || isHole[(int)at.Y * columns + (int)at.X];

    public float Interpolate(Xy at) => Bilinear.At(elevations, columns, rows, at);
}
