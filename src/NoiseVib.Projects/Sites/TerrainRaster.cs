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
using NoiseVib.Units;

namespace NoiseVib.Projects.Sites;

/// <summary>Carries the part of an elevation raster that matters onto a lattice in the frame, at the raster's own spacing.</summary>
internal sealed class TerrainRaster(
    string path,
    LayerSource source,
    Crs? crs,
    double unit,
    Georeference georeference,
    ReadContext context
)
{
    public static Func<Envelope, Terrain> Open(LayerSource source, ReadContext context)
    {
        if (source.Node.IsMapping)
            source.Node.Allow("file", "crs", "unit");
        string path = context.Paths.Find(source.File ?? source.Node);
        context.Notes.Files.AddRange(new[] { path, LocalPaths.Sibling(path, ".prj") }.OfType<string>());
        using var raster = new RasterReader(path, source);
        var georeference = context.Georeference ?? throw ReadContext.AlreadyReported;
        var crs =
            georeference.Typed is null ? null
            : source.Node["crs"] is { } given ? LayerFiles.ParseCrs(given)
            : raster.Crs ?? throw LayerPlacer.NoCrs(source);
        return new TerrainRaster(
            path,
            source,
            crs,
            TerrainReader.UnitOf(source, raster.Unit, context),
            georeference,
            context
        ).Build;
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
        Xy[] CellsOf(Xy[] points) => Array.ConvertAll(georeference.FromFrame(points, crs), raster.CellOf);
        Xy[] PlacesOf(Xy[] cells) => georeference.ToFrame(Array.ConvertAll(cells, raster.PlaceOf), crs);

        var span = new Envelope(CellsOf(Corners(wanted)).Select(cell => cell.ToCoordinate()));
        span = Planar.Grown(span, 2).Intersection(new Envelope(0, raster.Columns, 0, raster.Rows));
        if (span.IsNull || !(span.Area > 0))
            throw TerrainReader.NoData(source.Node);
        var window = (
            (int)span.MinX,
            (int)span.MinY,
            (int)Math.Ceiling(span.MaxX) - (int)span.MinX,
            (int)Math.Ceiling(span.MaxY) - (int)span.MinY
        );
        var (left, top, width, height) = window;
        isWhole = width == raster.Columns && height == raster.Rows;
        double thinning = Math.Max(1, Math.Sqrt((double)width * height / InputLimits.MaxTerrainNodes));
        var (columns, rows) = (Math.Max(1, (int)(width / thinning)), Math.Max(1, (int)(height / thinning)));
        // Some files mark holes with -9999 or the like, and do not say so.
        float[] values = Array.ConvertAll(raster.Read(1, window, columns, rows), value =>
            value * unit is > -500 and < 9000 ? (float)(value * unit) : float.NaN
        );
        Xy InWindow(Xy cell) => new((cell.X - left) * columns / width, (cell.Y - top) * rows / height);

        bool[] isHole = Array.ConvertAll(values, float.IsNaN);
        if (!isHole.Contains(false))
            throw TerrainReader.NoData(source.Node);
        bool IsFilled(Xy at) =>
            at.X < 0 || at.Y < 0 || at.X >= columns || at.Y >= rows || isHole[(int)at.Y * columns + (int)at.X];
        HoleFill.Nearest(values, columns, rows);

        // One node stands on a cell's centre, so a raster that is square to the frame is not resampled at all.
        // It is the cell at the frame's origin, so the lattice does not shift with the window.
        var origin = CellsOf([default])[0];
        var middle = new Xy(Math.Floor(origin.X) + 0.5, Math.Floor(origin.Y) + 0.5);
        Xy[] cross = PlacesOf([middle, middle + new Xy(1, 0), middle + new Xy(0, 1)]);
        var covered = new Envelope(PlacesOf(Corners(span)).Select(point => point.ToCoordinate()));
        double spacing = Math.Max(
            thinning * Math.Min((cross[1] - cross[0]).Length, (cross[2] - cross[0]).Length),
            Math.Sqrt(covered.Area / InputLimits.MaxTerrainNodes)
        );
        if (thinning > 1)
            context.Notes.Notice(
                $"{source.Name} is too fine to read whole over {context.Units.Show(Length.FromMetres(Math.Round(covered.MaxExtent)))}, so that stretch was thinned to {context.Units.Show(Length.FromMetres(spacing))}."
            );
        var southWest =
            cross[0]
            - new Xy(
                Math.Ceiling((cross[0].X - covered.MinX) / spacing),
                Math.Ceiling((cross[0].Y - covered.MinY) / spacing)
            ) * spacing;
        var (across, up) = (
            (int)((covered.MaxX - southWest.X) / spacing) + 2,
            (int)((covered.MaxY - southWest.Y) / spacing) + 2
        );

        // The lattice is a grid too, whose rows run south, and whose "frame" is the raster's window.
        var lattice = new CellGrid(southWest + new Xy(-0.5, up - 0.5) * spacing, spacing, across, up, points =>
            Array.ConvertAll(CellsOf(points), InWindow)
        );
        var elevations = new float[across * up];
        var filled = new BitArray(elevations.Length);
        for (int i = 0; i < elevations.Length; i++)
        {
            var at = lattice.PlaceOf(i % across, up - 1 - i / across);
            elevations[i] = Bilinear(values, columns, rows, at);
            filled[i] = IsFilled(at);
        }

        return new RasterTerrain(southWest, spacing, across, up, elevations) { Filled = filled };
    }

    private static Xy[] Corners(Envelope box) =>
        [new(box.MinX, box.MinY), new(box.MaxX, box.MinY), new(box.MinX, box.MaxY), new(box.MaxX, box.MaxY)];

    private static float Bilinear(float[] values, int columns, int rows, Xy at)
    {
        double x = Math.Clamp(at.X - 0.5, 0, columns - 1),
            y = Math.Clamp(at.Y - 0.5, 0, rows - 1);
        var (column, row) = ((int)x, (int)y);
        double Along(int line) =>
            double.Lerp(
                values[line * columns + column],
                values[line * columns + Math.Min(columns - 1, column + 1)],
                x - column
            );
        return (float)double.Lerp(Along(row), Along(Math.Min(rows - 1, row + 1)), y - row);
    }
}
