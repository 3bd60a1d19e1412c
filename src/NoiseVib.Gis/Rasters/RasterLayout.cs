using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Rasters;

/// <summary>
/// Where a raster's cells lie in the local frame. They are counted from the outer corner of the first.
/// </summary>
internal sealed class RasterLayout
{
    private readonly Georeference georeference;
    private readonly Crs? crs;
    private readonly Xy origin;
    private readonly Xy columnStep;
    private readonly Xy rowStep;

    public RasterLayout(RasterReader raster, Crs? crs, Georeference georeference)
    {
        (this.crs, this.georeference) = (crs, georeference);
        (origin, columnStep, rowStep) = raster.Axes;
        Bounds = new Envelope(0, raster.Columns, 0, raster.Rows);
        var originCell = ToCells([default])[0];
        var centre = new Xy(Math.Floor(originCell.X) + 0.5, Math.Floor(originCell.Y) + 0.5);
        Xy[] neighbours = ToFrame([centre, centre + new Xy(1, 0), centre + new Xy(0, 1)]);
        Anchor = neighbours[0];
        CellSize = Math.Min((neighbours[1] - Anchor).Length, (neighbours[2] - Anchor).Length);
    }

    /// <summary>In cells.</summary>
    public Envelope Bounds { get; }

    /// <summary>The centre of the cell at the frame's origin, were the raster to reach so far.</summary>
    public Xy Anchor { get; }

    /// <summary>The shorter side of that cell, in metres.</summary>
    public double CellSize { get; }

    public static Envelope TransformBox(Envelope box, Func<Xy[], Xy[]> transform)
    {
        Xy[] corners =
        [
            new(box.MinX, box.MinY),
            new(box.MaxX, box.MinY),
            new(box.MinX, box.MaxY),
            new(box.MaxX, box.MaxY),
        ];
        var moved = transform(corners);
        return moved.All(corner => double.IsFinite(corner.X + corner.Y))
            ? new Envelope(moved.Select(corner => corner.ToCoordinate()))
            : new Envelope();
    }

    public Xy[] ToCells(Xy[] points) => Array.ConvertAll(georeference.FromFrame(points, crs), ToCell);

    public Xy[] ToFrame(Xy[] cells) => georeference.ToFrame(Array.ConvertAll(cells, ToMap), crs);

    /// <summary>From this raster's cells to another's.</summary>
    public Xy[] ToCellsOf(RasterLayout other, Xy[] cells) =>
        crs == other.crs ? Array.ConvertAll(cells, cell => other.ToCell(ToMap(cell))) : other.ToCells(ToFrame(cells));

    private Xy ToMap(Xy cell) => origin + columnStep * cell.X + rowStep * cell.Y;

    private Xy ToCell(Xy point)
    {
        var offset = point - origin;
        return new Xy(offset.Cross(rowStep), columnStep.Cross(offset)) * (1 / columnStep.Cross(rowStep));
    }
}
