using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Layers;

/// <summary>What a layer's geometry is wanted for.</summary>
internal enum GeometryKind
{
    /// <summary>Polygons; a closed line is taken as one.</summary>
    Areas,

    /// <summary>Lines; a polygon is taken as its outline.</summary>
    Lines,

    Points,

    Any,
}

/// <summary>A feature with a valid geometry in the frame.</summary>
internal sealed record PlacedFeature(Feature Feature, Geometry Geometry);

/// <summary>Carries layers into the frame, repairs them, and accounts for every feature.</summary>
internal sealed class LayerPlacer(Georeference georeference, DiagnosticLog notes)
{
    private readonly HashSet<string> tallied = [];

    /// <summary>How far the first layer reaches from the frame's centre, in metres.</summary>
    private double? workRadius;

    /// <summary>Refuses coordinates that cannot be in the CRS that they claim.</summary>
    public static void CheckRange(Layer layer, Crs? crs)
    {
        Geometry[] all =
        [
            .. layer
                .Features.Select(feature => feature.Geometry)
                .OfType<Geometry>()
                .Where(geometry => !geometry.IsEmpty),
        ];
        var (box, node, name) = (Planar.Bounds(all), layer.Source.Node, layer.Source.Name);
        if (box.IsNull || crs is null)
            return;
        string sample = $"({all[0].Coordinate.X:0.#####} {all[0].Coordinate.Y:0.#####})";
        double x = Math.Max(-box.MinX, box.MaxX),
            y = Math.Max(-box.MinY, box.MaxY);
        if (crs.IsGeographic && (x > 360 || y > 90))
        {
            throw node.Mistake(
                x <= 90 && y <= 180
                    ? $"{name} seems to have latitude and longitude swapped: {sample} has a latitude beyond 90°. Coordinates are x then y, so longitude comes first."
                    : $"{name} is taken to be in degrees, {crs.Name}, but has coordinates such as {sample}. Give its true CRS with \"crs:\"."
            );
        }
        var extended = all.Where(geometry => geometry.Dimension > 0).ToList();
        double span = extended.Count > 0 ? extended.Max(geometry => geometry.EnvelopeInternal.Diameter) : box.Diameter;
        if (crs.IsProjected && x <= 180 && y <= 90 && span is > 0 and < 0.2)
            throw node.Mistake(
                $"{name} is taken to be in {crs.Name}, but coordinates such as {sample} look like degrees. If they are, add \"crs: EPSG:4326\" to the layer."
            );
    }

    /// <summary>The CRS that a layer's coordinates are in; null in a local project.</summary>
    public static Crs? CrsOf(Layer layer, Crs? typed) =>
        typed is null ? null : layer.Crs ?? (layer.IsTyped ? typed : throw NoCrs(layer.Source));

    public static InputException NoCrs(LayerSource source) =>
        source.Node.Mistake(
            $"{source.Name} has no CRS. Restore its .prj file if it had one, or give the CRS, as in {{file: {source.Name}, crs: EPSG:2263}}. For plain x/y, set the project's \"crs: local\"."
        );

    public static InputException Empty(LayerSource source) =>
        source.Where is { } where
            ? where.Mistake(
                $"the filter \"{where.Text}\" matches nothing in {source.Name}. Check its spelling and case."
            )
            : source.Node.Mistake($"{source.Name} has no features. Export it again, or remove it from the project.");

    public List<PlacedFeature> Place(Layer layer, GeometryKind shape)
    {
        if (layer.Features.Count == 0)
            throw Empty(layer.Source);
        var (source, crs) = (layer.Source, CrsOf(layer, georeference.Typed));
        CheckRange(layer, crs);
        if (crs is null)
            CheckLocal(layer);
        else if (layer is { Crs: null, Source.File: not null })
            notes.Notice(
                $"{source.Name} cannot say what CRS it is in, so it is taken to be in the project's, {crs.Name}."
            );

        var tally = new LayerTally(
            source.Node.Key,
            source.Name,
            crs?.Name ?? Georeference.LocalName,
            layer.Features.Count
        );
        var present = layer.Features.Where(feature => feature.Geometry is { IsEmpty: false }).ToList();
        tally.Skipped.AddRange(
            layer
                .Features.Except(present, ReferenceEqualityComparer.Instance)
                .Cast<Feature>()
                .Select(feature => (feature.Number, "no geometry"))
        );
        var placed = new List<PlacedFeature>();
        foreach (
            var (feature, carried) in present.Zip(
                georeference.ToFrame([.. present.Select(feature => feature.Geometry).OfType<Geometry>()], crs)
            )
        )
        {
            var wanted = carried.Coordinates.All(point => point.IsValid)
                ? Planar.Collect(Planar.Parts(carried).SelectMany(part => Fit(part, shape)))
                : null;
            bool isSound = wanted is null || wanted.IsValid;
            var repaired =
                isSound || wanted is null
                    ? wanted
                    : Planar.Keep(new GeometryFixer(wanted).GetResult(), wanted.Dimension);
            if (repaired is null or { IsEmpty: true })
            {
                tally.Skipped.Add(
                    (
                        feature.Number,
                        wanted is null ? "coordinates outside its CRS"
                        : isSound ? $"a {carried.GeometryType}, where {shape.ToString().ToLowerInvariant()} are needed"
                        : "no length or area"
                    )
                );
                continue;
            }
            if (!isSound)
                tally.Repaired.Add(feature.Number);
            placed.Add(new PlacedFeature(feature, repaired));
        }
        if (placed.Count == 0)
            throw source.Node.Mistake(
                $"{source.Name} has nothing that can be used here; its first feature has {(tally.Skipped[0].Why.StartsWith("a ", StringComparison.Ordinal) ? "only " : "")}{tally.Skipped[0].Why}. Check that it is the right layer and CRS."
            );
        CheckNear(layer, crs, placed);
        if (tallied.Add($"{shape}\n{LayerFiles.IdentityOf(source)}"))
            Report(tally, source);
        return placed;
    }

    private static IEnumerable<Geometry> Fit(Geometry part, GeometryKind shape) =>
        (shape, part) switch
        {

            (GeometryKind.Any, _)
            or
            (GeometryKind.Areas, Polygon)
            or
            (GeometryKind.Lines, LineString)
            or (GeometryKind.Points, Point) => [part],
            (GeometryKind.Areas, LineString { IsClosed: true, NumPoints: >= 4 } ring) =>
            [
                Planar.Factory.CreatePolygon(ring.Coordinates),
            ],
            (GeometryKind.Lines, Polygon) => Planar.Lines(part).Select(Planar.Factory.CreateLineString),
            _ => [],
        };

    private void CheckLocal(Layer layer)
    {
        var box = Planar.Bounds(layer.Features.Select(feature => feature.Geometry).OfType<Geometry>());
        if (layer.Source.Node["crs"] is { } given && layer.Crs is not null)
            throw given.Mistake(
                "the project's CRS is local, so a layer cannot be carried from another. Give the project a real CRS, or remove this key."
            );
        if (layer.Crs is { IsProjected: true } own)
            notes.Warn(
                $"{layer.Source.Name} is in {own.Name}, but the project's CRS is local, so its coordinates are taken as plain x/y in the project's units."
            );
        else if (layer.Crs is not null && box.Diameter is > 0 and < 0.2)
            throw layer.Source.Node.Mistake(
                $"{layer.Source.Name} is in degrees, but the project's CRS is local. Give the project a real CRS, or leave \"crs\" out."
            );
    }

    private void CheckNear(Layer layer, Crs? crs, List<PlacedFeature> placed)
    {
        var (node, name, centre) = (layer.Source.Node, layer.Source.Name, new Envelope(0, 0, 0, 0));
        if (workRadius is null)
        {
            workRadius = Planar.Bounds(placed.Select(feature => feature.Geometry)).Diameter / 2;
            if (workRadius > InputLimits.WidestWork / 2)
                throw node.Mistake(
                    $"{name} spreads over {workRadius / 500:N0} km, and a project may span {InputLimits.WidestWork / 1000} km. Check its CRS, and look for a stray feature."
                );
        }
        double gap = placed.Min(feature => feature.Geometry.EnvelopeInternal.Distance(centre)) - workRadius.Value;
        if (gap <= InputLimits.FarApart)
            return;
        var first = placed[0].Feature.Geometry?.Coordinate ?? new Coordinate();
        bool isSwapped =
            georeference.ToFrame([new Xy(first.Y, first.X)], crs)[0].Length < InputLimits.FarApart + workRadius;
        throw node.Mistake(
            $"{name} lies {gap / 1000:N0} km from the work, at ({first.X:0.#####} {first.Y:0.#####}) in {crs?.Name ?? "local coordinates"}. "
                + (
                    isSwapped
                        ? "Latitude and longitude, or x and y, are swapped here or in the site: x (longitude) comes first."
                        : "Its CRS or the site's is probably wrong. Check both, and set the right one with \"crs:\"."
                )
        );
    }

    private void Report(LayerTally tally, LayerSource source)
    {
        string name = source.File is null ? $"{source.Node.Location}: the geometry" : source.Name;
        if (source.File is not null)
            notes.Layers.Add(tally);
        if (tally.Repaired.Count > 0)
            notes.Warn(
                $"{name}: repaired {TextFormat.Count(tally.Repaired.Count, "invalid geometry", "invalid geometries")} (feature {TextFormat.List(tally.Repaired, 5)})."
            );
        foreach (var skipped in tally.Skipped.GroupBy(skip => skip.Why))
            notes.Warn(
                $"{name}: skipped {TextFormat.Count(skipped.Count(), "feature")} with {skipped.Key} (feature {TextFormat.List(skipped.Select(skip => skip.Id), 5)})."
            );
    }
}
