using System.Collections;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Rasters;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Rasters;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Projects.Sites;

/// <summary>
/// Resamples the needed part of an elevation raster onto a lattice in the local frame, at the raster's own spacing.
/// </summary>
internal sealed class TerrainRaster(ElevationMosaic raster, Node node, ReadContext context)
{
    /// <summary>Cells that are read beyond the wanted box, for interpolation at its edge.</summary>
    private const int MarginCells = 2;

    public static Terrain Build(List<ElevationTile> tiles, Envelope near, Node node, ReadContext context)
    {
        var mosaic = new ElevationMosaic(tiles, Planar.Grown(near, TerrainReader.FarReach));
        return mosaic.IsEmpty ? throw TerrainReader.NoData(node) : new TerrainRaster(mosaic, node, context).Build(near);
    }

    private Terrain Build(Envelope near)
    {
        var inner = Read(near, out bool isWhole);
        return isWhole
            ? inner
            : new NestedTerrain(inner, near, () => Read(Planar.Grown(near, TerrainReader.FarReach), out _));
    }

    /// <param name="wanted">The box of the frame to cover.</param>
    /// <param name="isWhole">Whether it holds all of the raster.</param>
    private RasterTerrain Read(Envelope wanted, out bool isWhole)
    {
        var layout = raster.Layout;
        var cellBox = Planar
            .Grown(RasterLayout.TransformBox(wanted, layout.ToCells), MarginCells)
            .Intersection(raster.Bounds);
        if (cellBox.IsNull || !(cellBox.Area > 0))
            throw TerrainReader.NoData(node);
        var window = ElevationWindow.Read(raster, cellBox) ?? throw TerrainReader.NoData(node);
        isWhole = window.IsWholeRaster;

        var covered = RasterLayout.TransformBox(cellBox, layout.ToFrame);
        double spacing = Math.Max(
            window.Thinning * layout.CellSize,
            Math.Sqrt(covered.Area / InputLimits.MaxTerrainNodes)
        );
        if (window.Thinning > 1)
        {
            string extent = context.Units.Show(Length.FromMetres(Math.Round(covered.MaxExtent)));
            string step = context.Units.Show(Length.FromMetres(spacing));
            context.Notes.Notice(
                $"{raster.Name} is too fine to read whole over {extent}, so that stretch was thinned to {step}."
            );
        }
        // One node stands on a cell's centre, so a raster that is square to the frame is not resampled at all.
        // It is the cell at the frame's origin, so the lattice does not shift with the window.
        return Resample(window, covered, layout.Anchor, spacing);
    }

    /// <summary>
    /// Samples the window on a lattice that spans <paramref name="covered"/> and has a node at the anchor.
    /// </summary>
    private RasterTerrain Resample(ElevationWindow window, Envelope covered, Xy anchor, double spacing)
    {
        double stepsWest = Math.Ceiling((anchor.X - covered.MinX) / spacing);
        double stepsSouth = Math.Ceiling((anchor.Y - covered.MinY) / spacing);
        var southWest = anchor - new Xy(stepsWest, stepsSouth) * spacing;
        int columns = (int)((covered.MaxX - southWest.X) / spacing) + 2;
        int rows = (int)((covered.MaxY - southWest.Y) / spacing) + 2;

        // A CellGrid with a cell centred on each node maps the nodes into the window. Its rows run south, and the
        // terrain's run north.
        var northWest = southWest + new Xy(-0.5, rows - 0.5) * spacing;
        Xy[] ToWindow(Xy[] points) => Array.ConvertAll(raster.Layout.ToCells(points), window.PositionOf);
        var lattice = new CellGrid(northWest, spacing, columns, rows, ToWindow);
        var elevations = new float[columns * rows];
        var filled = new BitArray(elevations.Length);
        for (int row = 0; row < rows; row++)
        {
            Cancellation.ThrowIfRequested();
            for (int column = 0; column < columns; column++)
            {
                var position = lattice.CentreInFrame(column, rows - 1 - row);
                elevations[row * columns + column] = window.Interpolate(position);
                filled[row * columns + column] = window.IsFilled(position);
            }
        }
        return new RasterTerrain(southWest, spacing, columns, rows, elevations) { Filled = filled };
    }
}
