using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Rasters;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Projects.Sites;

/// <summary>Reads <c>terrain</c>: any number of rasters, or of layers of spot heights and contour lines.</summary>
internal static class TerrainReader
{
    /// <summary>
    /// How far beyond its full detail the terrain is read, in metres: as far as a layer or a grid may lie.
    /// </summary>
    public const double FarReach = InputLimits.MaxDistanceFromWork + 5000;

    /// <summary>The terrain has its full detail at least this far round the work, in metres.</summary>
    private const double NearReach = 1000;

    /// <summary>
    /// The box of full detail grows in steps of this many metres, so a small move of the work leaves it as it was.
    /// </summary>
    private const double BoxStep = 256;

    /// <summary>Far from the work, contours and spot heights are thinned to about this many vertices.</summary>
    private const int MaxFarVertices = 200_000;

    /// <summary>With fewer vertices than this near the work, all of the terrain's are used.</summary>
    private const int MinNearVertices = 50;

    public const double MinElevation = ElevationTile.MinElevation;

    private static readonly string[] ElevationNames = ["elevation", "elev", "z", "height", "contour", "altitude"];

    public static IReadOnlyList<string> Keys { get; } = ["unit", "elevation", "nodata"];

    /// <summary>Checks the terrain now, and gives a way to build it from its <see cref="NearBox"/>.</summary>
    public static Func<Envelope, Terrain>? Open(Node? node, ReadContext context)
    {
        if (node is null)
            return null;
        var tiles = new TerrainTiles(context);
        LayerSource[] others = [.. LayerSource.ReadAll(node, Keys).Where(source => !tiles.TryAdd(source))];
        if (tiles.Rasters is [var raster, ..])
        {
            if (others.Concat(tiles.SpotHeights.Select(layer => layer.Source)).FirstOrDefault() is { } other)
                throw node.Mistake(
                    $"{raster.File.Source.Name} is a raster and {other.Name} has points or lines, "
                        + "and the two cannot be mixed. Keep one kind, or grid them into one GeoTIFF."
                );
            return box => TerrainRaster.Build(tiles.Rasters, box, node, context);
        }

        var layers = others.Select(context.Files.Open).Concat(tiles.SpotHeights);
        Geometry[] parts = [.. layers.SelectMany(layer => WithElevations(layer, context))];
        if (parts.Length == 0)
            throw node.Mistake("the list is empty. Name a file, or remove the key.");
        return box => Triangulate(parts, box, node, context);
    }

    /// <summary>
    /// Where the terrain has its full detail. It follows from the work alone, so no other setting can change a level.
    /// </summary>
    public static Envelope NearBox(Geometry work)
    {
        var box = Planar.Grown(work.EnvelopeInternal, NearReach);
        static double Down(double metres) => Math.Floor(metres / BoxStep) * BoxStep;
        return new Envelope(Down(box.MinX), Down(box.MaxX) + BoxStep, Down(box.MinY), Down(box.MaxY) + BoxStep);
    }

    /// <summary>Some files mark holes with -9999 or the like, and do not say so.</summary>
    public static bool IsElevation(double metres) => metres is > MinElevation and < ElevationTile.MaxElevation;

    public static InputException NoData(Node node) =>
        node.Mistake(
            "the terrain has no data where the work and the grid are. Check that it is the right tile, and its CRS."
        );

    /// <summary>Warns of the share of the mapped area that has no data.</summary>
    public static void ReportFill(Node node, Terrain terrain, Envelope area, ReadContext context)
    {
        const int SamplesPerSide = 300;
        int missing = 0;
        for (int row = 0; row < SamplesPerSide; row++)
        {
            Cancellation.ThrowIfRequested();
            double y = area.MinY + (row + 0.5) * area.Height / SamplesPerSide;
            for (int column = 0; column < SamplesPerSide; column++)
            {
                double x = area.MinX + (column + 0.5) * area.Width / SamplesPerSide;
                if (!terrain.Covers(new Xy(x, y)))
                    missing++;
            }
        }
        double share = (double)missing / (SamplesPerSide * SamplesPerSide);
        if (share > 0.9999)
            throw NoData(node);
        if (share > 0)
            context.Notes.Warn(
                $"The terrain has no data for {Math.Max(0.01, 100 * share):0.##}% of the mapped area, "
                    + "which was filled from the nearest value."
            );
    }

    private static Terrain Triangulate(Geometry[] parts, Envelope box, Node node, ReadContext context)
    {
        // A county's contours are cut down to the district, with room for the triangles that span its edge.
        Geometry[] Within(double metres) =>
            [.. parts.Where(part => part.EnvelopeInternal.Intersects(Planar.Grown(box, metres)))];
        var near = Within(NearReach / 2);
        if (near.Sum(part => part.NumPoints) < MinNearVertices)
            near = parts;
        long count = near.Sum(part => (long)part.NumPoints);
        if (count > InputLimits.MaxTerrainVertices)
            throw node.Mistake(
                $"there are {count:N0} vertices near the work, and the limit is {InputLimits.MaxTerrainVertices:N0}. "
                    + "Thin them, or give the terrain as a raster."
            );
        var inner = new TriangulatedTerrain(near);
        return near.Length == parts.Length
            ? inner
            : new NestedTerrain(inner, box, () => new TriangulatedTerrain(Thinned(Within(FarReach), context)));
    }

    private static Geometry[] Thinned(Geometry[] parts, ReadContext context)
    {
        int stride = (int)Math.Ceiling(parts.Sum(part => (double)part.NumPoints) / MaxFarVertices);
        if (stride <= 1)
            return parts;
        string reach = context.Units.Show(Length.FromMetres(NearReach));
        context.Notes.Notice($"Over {reach} from the work, the terrain uses one vertex in {stride}.");
        var kept = parts.SelectMany(part => part.Coordinates).Where((_, i) => i % stride == 0);
        return [.. kept.Select(Planar.Factory.CreatePoint)];
    }

    /// <summary>
    /// The metres in the unit of the elevations: as the project says, else the project's own.
    /// </summary>
    public static double UnitOf(LayerSource source, ReadContext context)
    {
        if (source.Node["unit"] is { } unit)
            return unit.As(Quantity.LengthUnit);
        if (source.File is not null && context.Georeference?.ProjectCrs is not null)
            context.Notes.Warn(
                $"{source.Name}: its elevations are taken to be in {context.Units.LengthUnit}. "
                    + $"To be sure, write terrain: {{file: {source.Name}, unit: m}} or unit: ft."
            );
        return context.Units.MetresPerUnit;
    }

    /// <summary>Null where the elevations are the vertices' own Z.</summary>
    private static AttributeReader? FindElevationAttribute(Layer layer, DiagnosticLog notes)
    {
        static bool HasZ(Feature feature) =>
            feature.Geometry?.Coordinates.Any(point => double.IsFinite(point.Z) && point.Z != 0) ?? false;

        var given = layer.Source.Node["elevation"];
        if (given?.Value is "z" or "Z")
            return null;
        var elevation = AttributeReader.Find(layer, "elevation", layer.Features.Any(HasZ) ? [] : ElevationNames);
        if (given is null && elevation?.Node["field"] is { } field)
            notes.Notice($"{layer.Source.Name}: the terrain's elevations are from the field \"{field.Text}\".");
        return elevation;
    }

    private static double UnitOfZ(Layer layer, ReadContext context)
    {
        var source = layer.Source;
        if (layer.Features.Any(feature => feature.IsZAboveGround))
            throw source.Node.Mistake(
                $"{source.Name} gives heights above the ground, so it cannot say how high the ground is. "
                    + "Export it with absolute altitudes, or name a column, as in \"elevation: {field: ELEV}\"."
            );
        if (source.Node["unit"] is not null || ZUnit.Of(layer) is null)
            return UnitOf(source, context);
        return ZUnit.Choose(layer, context.Units, context.Notes, $"terrain: {{file: {source.Name}, unit: ft}}");
    }

    /// <summary>A layer's geometries, each with its elevations in metres as Z.</summary>
    private static List<Geometry> WithElevations(Layer layer, ReadContext context)
    {
        var elevation = FindElevationAttribute(layer, context.Notes);
        double unit = elevation is null
            ? UnitOfZ(layer, context)
            : elevation.Node["unit"]?.As(Quantity.LengthUnit) ?? UnitOf(layer.Source, context);
        List<Geometry> geometries = [];
        int missing = 0;
        foreach (var (feature, geometry) in context.PlaceFeatures(layer, GeometryKind.Any))
        {
            Cancellation.ThrowIfRequested();
            double? level = elevation?.Get(
                feature,
                value => value.As(text => Quantity.Length(elevation.WithDecimalPoint(text), unit)).Metres,
                double.NaN
            );
            var raised = Planar.Edit(geometry, line =>
                [.. line.Select(point => new CoordinateZ(point.X, point.Y, level ?? point.Z * unit))]
            );
            if (raised.Coordinates.All(point => IsElevation(point.Z)))
                geometries.Add(raised);
            else
                missing++;
        }
        if (missing == 0)
            return geometries;
        if (missing == layer.Features.Count)
            throw layer.Source.Node.Mistake(
                $"{layer.Source.Name} has no elevations. "
                    + "Give it Z values, or name the column, as in \"elevation: {field: ELEV}\". "
                    + $"Its fields are: {TextFormat.List(layer.Fields)}."
            );
        context.Notes.Warn($"{layer.Source.Name}: skipped {TextFormat.Count(missing, "feature")} with no elevation.");
        return geometries;
    }
}
