using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Layers;

/// <summary>Transforms layers into the frame, repairs them, and accounts for every feature.</summary>
internal sealed class LayerPlacer(Georeference georeference, DiagnosticLog notes)
{
    /// <summary>Nothing on a site is this small in metres or feet, so such a span is taken to be in degrees.</summary>
    private const double MaxSpanInDegrees = 0.2;

    /// <summary>How many features a warning names.</summary>
    private const int MaxListed = 5;

    private readonly HashSet<string> reported = [];
    private readonly DatumCheck datums = new(notes);

    /// <summary>How far the first layer reaches from the frame's centre, in metres.</summary>
    private double? workRadius;

    /// <summary>Refuses coordinates that cannot be in the CRS that they claim.</summary>
    public static void CheckRange(Layer layer, Crs? crs)
    {
        Geometry[] geometries = [.. GeometriesOf(layer).Where(geometry => !geometry.IsEmpty)];
        var bounds = Planar.Bounds(geometries);
        if (bounds.IsNull || crs is null)
            return;
        var node = layer.Source.Node;
        string name = layer.Source.Name;
        string sample = Describe(geometries[0].Coordinate);
        double maxAbsX = Math.Max(-bounds.MinX, bounds.MaxX);
        double maxAbsY = Math.Max(-bounds.MinY, bounds.MaxY);

        if (crs.IsGeographic && (maxAbsX > 360 || maxAbsY > 90))
        {
            if (maxAbsX <= 90 && maxAbsY <= 180)
                throw node.Mistake(
                    $"{name} seems to have latitude and longitude swapped: {sample} has a latitude beyond 90°. "
                        + "Coordinates are x then y, so longitude comes first."
                );
            throw node.Mistake(
                $"{name} is taken to be in degrees, {crs.Name}, but has coordinates such as {sample}. "
                    + "Give its true CRS with \"crs:\"."
            );
        }

        var linesAndAreas = Array.FindAll(geometries, geometry => geometry.Dimension > Dimension.Point);
        double span =
            linesAndAreas.Length > 0 ? linesAndAreas.Max(each => each.EnvelopeInternal.Diameter) : bounds.Diameter;
        if (crs.IsProjected && maxAbsX <= 180 && maxAbsY <= 90 && span is > 0 and < MaxSpanInDegrees)
            throw node.Mistake(
                $"{name} is taken to be in {crs.Name}, but coordinates such as {sample} look like degrees. "
                    + "If they are, add \"crs: EPSG:4326\" to the layer."
            );
    }

    /// <summary>The CRS that a layer's coordinates are in; null in a local project.</summary>
    public static Crs? CrsOf(Layer layer, Crs? projectCrs)
    {
        if (projectCrs is null)
            return null;
        return layer.Crs ?? (layer.IsTyped ? projectCrs : throw NoCrsMistake(layer.Source));
    }

    public static InputException NoCrsMistake(LayerSource source) =>
        source.Node.Mistake(
            $"{source.Name} has no CRS. Restore its .prj file if it had one, or give the CRS, "
                + $"as in {{file: {source.Name}, crs: EPSG:2263}}. For plain x/y, set the project's \"crs: local\"."
        );

    public static InputException EmptyLayerMistake(LayerSource source)
    {
        if (source.Where is { } where)
            return where.Mistake($"the filter \"{where.Text}\" matches nothing in {source.Name}. Check its spelling.");
        return source.Node.Mistake($"{source.Name} has no features. Export it again, or remove it from the project.");
    }

    public List<PlacedFeature> Place(Layer layer, GeometryKind kind)
    {
        var source = layer.Source;
        if (layer.Features.Count == 0)
            throw EmptyLayerMistake(source);
        var crs = CrsOf(layer, georeference.ProjectCrs);
        CheckRange(layer, crs);
        if (crs is null)
            CheckLocal(layer);
        else if (layer.Crs is null && source.File is not null)
            notes.Notice(
                $"{source.Name} cannot say what CRS it is in, so it is taken to be in the project's, {crs.Name}."
            );

        layer = DrawingShapes.Assemble(layer, kind, georeference.RoughMetresPerUnitOf(crs), notes);
        string crsName = crs?.Name ?? Georeference.LocalName;
        var tally = new LayerTally(source.Node.Key, source.Name, crsName, layer.Features.Count);
        var placed = PlaceFeatures(layer, crs, kind, tally);
        if (placed.Count == 0)
            throw NothingUsable(source, tally.Skipped[0].Why);
        double? earlierRadius = workRadius;
        CheckNearWork(source, crs, placed);
        if (source.File is not null)
            StrayFeatures.Check(source, placed, kind == GeometryKind.Work, earlierRadius, notes);
        CheckDatum(source, crs, placed[0], isFirst: earlierRadius is null);
        if (reported.Add($"{kind}\n{LayerSource.IdentityOf(source)}"))
            Report(tally, source);
        return placed;
    }

    private static IEnumerable<Geometry> GeometriesOf(Layer layer) =>
        layer.Features.Select(feature => feature.Geometry).OfType<Geometry>();

    private static string Describe(Coordinate point) => $"({point.X:0.#####} {point.Y:0.#####})";

    private static InputException NothingUsable(LayerSource source, string firstReason)
    {
        string only = firstReason.StartsWith("a ", StringComparison.Ordinal) ? "only " : "";
        return source.Node.Mistake(
            $"{source.Name} has nothing that can be used here; its first feature has {only}{firstReason}. "
                + "Check that it is the right layer and CRS."
        );
    }

    /// <summary>A feature's parts of the wanted kind, made valid; null if it is skipped. The tally says why.</summary>
    private static Geometry? MakeUsable(string id, Geometry inFrame, GeometryKind kind, LayerTally tally)
    {
        Geometry? Skip(string reason)
        {
            tally.Skipped.Add((id, reason));
            return null;
        }

        if (!inFrame.Coordinates.All(point => point.IsValid))
            return Skip("coordinates outside its CRS");
        var wanted = Planar.Collect(Planar.Parts(inFrame).SelectMany(part => ConvertPart(part, kind)));
        if (wanted.IsEmpty)
            return Skip($"a {inFrame.GeometryType}, where {kind.ToString().ToLowerInvariant()} are needed");
        if (wanted.IsValid)
            return wanted;
        var repaired = Planar.Keep(new GeometryFixer(Rings.FreeFalseHoles(wanted)).GetResult(), wanted.Dimension);
        if (repaired.IsEmpty)
            return Skip("no length or area");
        tally.Repaired.Add(id);
        return repaired;
    }

    private static IEnumerable<Geometry> ConvertPart(Geometry part, GeometryKind kind) =>
        (kind, part) switch
        {
            (GeometryKind.Any or GeometryKind.Work, _) => [part],
            (GeometryKind.Points, Point) => [part],
            (GeometryKind.Lines, LineString) => [part],
            (GeometryKind.Lines, Polygon) => Planar.Lines(part).Select(Planar.Factory.CreateLineString),
            (GeometryKind.Areas, Polygon) => [part],
            (GeometryKind.Areas, LineString line) when IsRing(line) => [Planar.Factory.CreatePolygon(line.Coordinates)],
            _ => [],
        };

    private static bool IsRing(LineString line) => line.IsClosed && line.NumPoints >= 4;

    private List<PlacedFeature> PlaceFeatures(Layer layer, Crs? crs, GeometryKind kind, LayerTally tally)
    {
        var features = new List<Feature>();
        var geometries = new List<Geometry>();
        foreach (var feature in layer.Features)
        {
            if (feature.Geometry is { IsEmpty: false } geometry)
            {
                features.Add(feature);
                geometries.Add(geometry);
            }
            else
            {
                tally.Skipped.Add((feature.Number, "no geometry"));
            }
        }

        var placed = new List<PlacedFeature>();
        foreach (var (feature, inFrame) in features.Zip(georeference.ToFrame(geometries, crs)))
        {
            Cancellation.ThrowIfRequested();
            if (MakeUsable(feature.Number, inFrame, kind, tally) is { } usable)
                placed.Add(new PlacedFeature(feature, usable));
        }
        return placed;
    }

    /// <summary>A local project cannot use a layer's own CRS.</summary>
    private void CheckLocal(Layer layer)
    {
        if (layer.Crs is not { } crs)
            return;
        var source = layer.Source;
        if (source.Node["crs"] is { } given)
            throw given.Mistake(
                "the project's CRS is local, so a layer cannot be carried from another. "
                    + "Give the project a real CRS, or remove this key."
            );
        if (crs.IsProjected)
            notes.Warn(
                $"{source.Name} is in {crs.Name}, but the project's CRS is local, "
                    + "so its coordinates are taken as plain x/y in the project's units."
            );
        else if (Planar.Bounds(GeometriesOf(layer)).Diameter is > 0 and < MaxSpanInDegrees)
            throw source.Node.Mistake(
                $"{source.Name} is in degrees, but the project's CRS is local. "
                    + "Give the project a real CRS, or leave \"crs\" out."
            );
    }

    /// <summary>The first layer that is placed is the work. Each later one must come near it.</summary>
    private void CheckNearWork(LayerSource source, Crs? crs, List<PlacedFeature> placed)
    {
        if (workRadius is null)
        {
            double span = Planar.Bounds(placed.Select(feature => feature.Geometry)).Diameter;
            workRadius = span / 2;
            if (span > InputLimits.MaxWorkSpan)
                throw source.Node.Mistake(
                    $"{source.Name} spreads over {span / 1000:N0} km, and a project may span "
                        + $"{InputLimits.MaxWorkSpan / 1000} km. Check its CRS, and look for a stray feature."
                );
        }
        var centre = new Envelope(0, 0, 0, 0);
        double gap = placed.Min(feature => feature.Geometry.EnvelopeInternal.Distance(centre)) - workRadius.Value;
        if (gap <= InputLimits.MaxDistanceFromWork)
            return;

        var first = placed[0].Feature.Geometry?.Coordinate ?? new Coordinate();
        double distanceIfSwapped = georeference.ToFrame([new Xy(first.Y, first.X)], crs)[0].Length;
        string advice =
            distanceIfSwapped < InputLimits.MaxDistanceFromWork + workRadius
                ? "Latitude and longitude, or x and y, are swapped here or in the site: x (longitude) comes first."
                : "Its CRS or the site's is probably wrong. Check both, and set the right one with \"crs:\".";
        if (source.Name.EndsWith(".dxf", StringComparison.OrdinalIgnoreCase))
            advice += " A plan on a local grid is placed by two known points, with \"place\".";
        string crsName = crs?.Name ?? "local coordinates";
        throw source.Node.Mistake(
            $"{source.Name} lies {gap / 1000:N0} km from the work, at {Describe(first)} in {crsName}. {advice}"
        );
    }

    private void CheckDatum(LayerSource source, Crs? crs, PlacedFeature sample, bool isFirst)
    {
        if (
            crs is null
            || georeference.ProjectCrs is not { } project
            || sample.Feature.Geometry?.Coordinate is not { } at
        )
            return;
        datums.Report(source.Name, crs, project, Xy.Of(at));
        if (isFirst)
            datums.ReportResults(project, georeference.FromFrame([default(Xy)], project)[0]);
    }

    private void Report(LayerTally tally, LayerSource source)
    {
        string name = source.File is null ? $"{source.Node.Location}: the geometry" : source.Name;
        if (source.File is not null)
            notes.Layers.Add(tally);
        if (tally.Repaired.Count > 0)
        {
            string count = TextFormat.Count(tally.Repaired.Count, "invalid geometry", "invalid geometries");
            notes.Warn($"{name}: repaired {count} (feature {TextFormat.List(tally.Repaired, MaxListed)}).");
        }
        foreach (var ids in tally.Skipped.GroupBy(skip => skip.Why, skip => skip.Id))
        {
            string count = TextFormat.Count(ids.Count(), "feature");
            notes.Warn($"{name}: skipped {count} with {ids.Key} (feature {TextFormat.List(ids, MaxListed)}).");
        }
    }
}
