using NoiseVib.Gis.Cad;
using NoiseVib.Gis.Formats;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Rasters;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Sites;

/// <summary>Opens the files of elevations that <c>terrain</c> names, and settles the CRS and unit of each.</summary>
internal sealed class TerrainTiles(ReadContext context)
{
    /// <summary>The foot and the US survey foot differ by less than this share.</summary>
    private const double SameUnitTolerance = 1e-5;

    private const int MaxListed = 6;

    /// <summary>Tiles in one CRS share one object, and so need no transformation between them.</summary>
    private readonly Dictionary<string, Crs> systems = [];

    public List<ElevationTile> Rasters { get; } = [];

    /// <summary>XYZ files whose points are scattered, and so are spot heights.</summary>
    public List<Layer> SpotHeights { get; } = [];

    /// <summary>False if the entry names no such files.</summary>
    public bool TryAdd(LayerSource entry)
    {
        var files = ElevationFinder.FindAll(entry, context.Paths);
        if (files.Count == 0)
        {
            return entry.Node["nodata"] is { } misplaced
                ? throw misplaced.Mistake("this is for rasters. Leave out other features with \"where\".")
                : false;
        }
        if (entry.Node.IsMapping)
            entry.Node.Allow("file", "crs", "unit", "nodata");
        if (files is [_, _, ..] || files[0].Source.Name != entry.Name)
        {
            string names = TextFormat.List(files.Select(file => Path.GetFileName(file.Source.Name)), MaxListed);
            context.Notes.Notice(
                $"{entry.Name}: the terrain is from {TextFormat.Count(files.Count, "file")} ({names})."
            );
        }
        int before = Rasters.Count;
        using var scratch = new TemporaryFolder();
        Dictionary<string, string> unzipped = [];
        foreach (var file in files)
        {
            Cancellation.ThrowIfRequested();
            context.Notes.Files.AddRange(file.InputFiles());
            Add(file, file.Unpack(scratch, unzipped), entry);
        }
        WarnOfTwins(Rasters[before..]);
        return true;
    }

    private static float[]? ReadStatedFill(Node? node) =>
        node is null ? null
        : node.IsText && Keywords.IsNone(node.Text) ? []
        : [.. node.Items.Select(item => (float)item.As(text => Quantity.Number(text)))];

    /// <summary>A band's unit is free text, such as "metre", "US survey foot" or "unknown".</summary>
    private static double? ParseBandUnit(string text) =>
        Quantity.KnownLengthUnit(text.Replace("survey feet", "survey foot", StringComparison.OrdinalIgnoreCase))
        ?? Quantity.KnownLengthUnit(text.Split(' ', '_', '(')[0]);

    /// <summary>A download may hold a surface model or a shaded picture beside the terrain.</summary>
    private void WarnOfTwins(List<ElevationTile> tiles)
    {
        static (double, double, double) PlaceOf(RasterLayout layout)
        {
            var box = RasterLayout.TransformBox(layout.Bounds, layout.ToFrame);
            return (Math.Round(box.MinX), Math.Round(box.MinY), Math.Round(box.Width));
        }
        var twins = tiles.GroupBy(tile => PlaceOf(tile.Layout), tile => tile.File.Source.Name);
        if (twins.FirstOrDefault(names => names.Count() > 1)?.ToArray() is [var first, var second, ..])
            context.Notes.Warn(
                $"{first} and {second} cover the same ground, and only one of them can count. "
                    + "List only the tiles of the terrain model (DTM)."
            );
    }

    private void Add(ElevationFile file, string path, LayerSource entry)
    {
        var source = file.Source;
        var spots = file.IsXyz ? XyzFile.Read(path, source.Name) : null;
        var grid = spots is null ? null : XyzGrid.From(spots);
        if (spots is not null && grid is null)
        {
            AddSpotHeights(spots, source, CrsOf(file, path, null));
            return;
        }
        using var raster = grid is null ? new RasterReader(path, source) : new RasterReader(grid.ToDataset(), source);
        if (raster.IsInColour)
            throw source.Node.Mistake(
                $"{source.Name} is a picture in colour, and holds no elevations. Name the terrain model that it shows."
            );
        if (raster.Bands > (raster.IsAlpha(raster.Bands) ? 2 : 1))
            context.Notes.Notice($"{source.Name} has {raster.Bands} bands, and the elevations are from the first.");
        var crs = CrsOf(file, path, raster.Crs);
        var layout = new RasterLayout(raster, crs, context.RequireGeoreference());
        double unit = UnitOf(entry, source.Name, raster.Unit, crs?.MetresPerZ ?? raster.Crs?.MetresPerZ);
        var fill = ReadStatedFill(entry.Node["nodata"]);
        Rasters.Add(new ElevationTile(file, layout, unit, context.Notes) { Grid = grid, StatedFill = fill });
    }

    private void AddSpotHeights(List<XyzFile.Spot> spots, LayerSource source, Crs? crs)
    {
        if (spots.Count > InputLimits.MaxFeatures)
            throw source.Node.Mistake(
                $"{source.Name} has more than {InputLimits.MaxFeatures:N0} scattered points. Grid them as a GeoTIFF."
            );
        float[] fill = ReadStatedFill(source.Node["nodata"]) ?? [];
        var features = spots
            .Select((spot, i) => (Spot: spot, Number: i + 1))
            .Where(each => !fill.Contains(each.Spot.Z))
            .Select(each => new Feature($"{each.Number}", Planar.Factory.CreatePoint(each.Spot.ToCoordinate()), []));
        SpotHeights.Add(new Layer(source, crs, [], [.. features]) { IsTable = true });
    }

    /// <summary>Null in a local project.</summary>
    private Crs? CrsOf(ElevationFile file, string path, Crs? own)
    {
        var source = file.Source;
        if (context.RequireGeoreference().ProjectCrs is not { } ofProject)
            return null;
        var crs = source.Node["crs"] is { } given ? CoordinateText.ParseCrs(given) : own ?? file.CrsBeside(path);
        if (crs is null)
        {
            // Like a table, an XYZ file has no place for a CRS.
            crs = file.IsXyz ? ofProject : throw LayerPlacer.NoCrsMistake(source);
            context.Notes.Notice(
                $"An XYZ file cannot say what CRS it is in, so it is taken to be in the project's, {crs.Name}."
            );
        }
        string identity = $"{crs.Wkt} {crs.MetresPerZ}";
        if (systems.TryAdd(identity, crs))
        {
            var centre = context.RequireGeoreference().FromFrame([default(Xy)], crs)[0];
            new DatumCheck(context.Notes).Report(source.Name, crs, ofProject, centre);
        }
        return systems[identity];
    }

    /// <summary>As the project says, else as the band or the CRS says, else the project's own.</summary>
    private double UnitOf(LayerSource entry, string name, string ofBand, double? ofCrs)
    {
        static bool Differ(double? a, double? b) => Math.Abs(a / b - 1 ?? 0) > SameUnitTolerance;
        static string Show(double? metres) => DrawingUnit.OfSize(metres ?? 1).Name;
        double? declared = ParseBandUnit(ofBand) ?? ofCrs;
        if (entry.Node["unit"]?.As(Quantity.LengthUnit) is { } stated)
        {
            if (Differ(stated, declared))
                context.Notes.Warn(
                    $"{name} says that its elevations are in {Show(declared)}, but \"unit\" says {Show(stated)}, "
                        + "which was used. If the file is right, remove that key."
                );
            return stated;
        }
        if (Differ(declared, ofCrs))
            context.Notes.Warn(
                $"{name} gives its elevations in {Show(declared)}, which was used, but its CRS has them in "
                    + $"{Show(ofCrs)}. To be sure, give the terrain's \"unit\"."
            );
        else if (Differ(declared, context.Units.MetresPerUnit))
            context.Notes.Notice($"{entry.Name}: its elevations are in {Show(declared)}, as it says.");
        return declared ?? TerrainReader.UnitOf(entry, context);
    }
}
