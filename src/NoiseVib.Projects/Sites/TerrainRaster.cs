using System.Collections;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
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
internal sealed class TerrainRaster(
    string path,
    LayerSource source,
    Crs? crs,
    double metresPerUnit,
    Georeference georeference,
    ReadContext context
)
{
    /// <summary>Cells that are read beyond the wanted box, for interpolation at its edge.</summary>
    private const int MarginCells = 2;

    public static Func<Envelope, Terrain> Open(LayerSource source, ReadContext context)
    {
        if (source.Node.IsMapping)
            source.Node.Allow("file", "crs", "unit");
        string path = context.Paths.Find(source.File ?? source.Node);
        context.Notes.Files.AddRange(new[] { path, LocalPaths.Sibling(path, ".prj") }.OfType<string>());
        using var raster = new RasterReader(path, source);
        var georeference = context.RequireGeoreference();
        var crs =
            georeference.ProjectCrs is null ? null
            : source.Node["crs"] is { } given ? LayerFiles.ParseCrs(given)
            : raster.Crs ?? throw LayerPlacer.NoCrsMistake(source);
        double metresPerUnit = TerrainReader.UnitOf(source, raster.Unit, context);
        return new TerrainRaster(path, source, crs, metresPerUnit, georeference, context).Build;
    }

    private static Envelope TransformBox(Envelope box, Func<Xy[], Xy[]> transform)
    {
        Xy[] corners =
        [
            new(box.MinX, box.MinY),
            new(box.MaxX, box.MinY),
            new(box.MinX, box.MaxY),
            new(box.MaxX, box.MaxY),
        ];
        return new Envelope(transform(corners).Select(corner => corner.ToCoordinate()));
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
        using var raster = new RasterReader(path, source);
        var cellBox = Planar
            .Grown(TransformBox(wanted, points => ToCells(raster, points)), MarginCells)
            .Intersection(new Envelope(0, raster.Columns, 0, raster.Rows));
        if (cellBox.IsNull || !(cellBox.Area > 0))
            throw TerrainReader.NoData(source.Node);
        var window = ElevationWindow.Read(raster, cellBox, metresPerUnit) ?? throw TerrainReader.NoData(source.Node);
        isWhole = window.IsWholeRaster;

        // One node stands on a cell's centre, so a raster that is square to the frame is not resampled at all.
        // It is the cell at the frame's origin, so the lattice does not shift with the window.
        var originCell = ToCells(raster, [default])[0];
        var centre = new Xy(Math.Floor(originCell.X) + 0.5, Math.Floor(originCell.Y) + 0.5);
        Xy[] neighbours = ToFrame(raster, [centre, centre + new Xy(1, 0), centre + new Xy(0, 1)]);
        var anchor = neighbours[0];
        double cellSize = Math.Min((neighbours[1] - anchor).Length, (neighbours[2] - anchor).Length);

        var covered = TransformBox(cellBox, cells => ToFrame(raster, cells));
        double spacing = Math.Max(window.Thinning * cellSize, Math.Sqrt(covered.Area / InputLimits.MaxTerrainNodes));
        if (window.Thinning > 1)
        {
            string extent = context.Units.Show(Length.FromMetres(Math.Round(covered.MaxExtent)));
            string step = context.Units.Show(Length.FromMetres(spacing));
            context.Notes.Notice(
                $"{source.Name} is too fine to read whole over {extent}, so that stretch was thinned to {step}."
            );
        }
        return Resample(raster, window, covered, anchor, spacing);
    }

    /// <summary>
    /// Samples the window on a lattice that spans <paramref name="covered"/> and has a node at the anchor.
    /// </summary>
    private RasterTerrain Resample(
        RasterReader raster,
        ElevationWindow window,
        Envelope covered,
        Xy anchor,
        double spacing
    )
    {
        double stepsWest = Math.Ceiling((anchor.X - covered.MinX) / spacing);
        double stepsSouth = Math.Ceiling((anchor.Y - covered.MinY) / spacing);
        var southWest = anchor - new Xy(stepsWest, stepsSouth) * spacing;
        int columns = (int)((covered.MaxX - southWest.X) / spacing) + 2;
        int rows = (int)((covered.MaxY - southWest.Y) / spacing) + 2;

        // A CellGrid with a cell centred on each node maps the nodes into the window. Its rows run south, and the
        // terrain's run north.
        var northWest = southWest + new Xy(-0.5, rows - 0.5) * spacing;
        Xy[] ToWindow(Xy[] points) => Array.ConvertAll(ToCells(raster, points), window.PositionOf);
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

    private Xy[] ToCells(RasterReader raster, Xy[] points) =>
        Array.ConvertAll(georeference.FromFrame(points, crs), raster.ToCell);

    private Xy[] ToFrame(RasterReader raster, Xy[] cells) =>
        georeference.ToFrame(Array.ConvertAll(cells, raster.ToMap), crs);
}
