using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Phases;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Sites;
using NoiseVib.Spatial;
using NoiseVib.Units;

namespace NoiseVib.Projects.Loading;

/// <summary>Settles <c>crs</c> and <c>units</c>, and centres the frame on the site or, with none, on the first machine.</summary>
internal static class GeoreferenceReader
{
    public static void Read(Node root, ReadContext context)
    {
        var units = context.Value(
            root["units"],
            text => Keywords.Choice<UnitSystem?>(text, ("us", UnitSystem.Us), ("metric", UnitSystem.Metric)),
            null
        );
        context.Units = units ?? UnitSystem.Us;
        bool isLocal = root["crs"]?.Text.Equals(Georeference.LocalName, StringComparison.OrdinalIgnoreCase) ?? false;
        var crs = isLocal || root["crs"] is not { } named ? null : LayerFiles.ParseCrs(named);

        // With no anchor, the phases' own mistakes say what is missing.
        var anchor = First(root["site"] ?? PhaseReader.FirstLocation(root, context), context)
            ?? throw ReadContext.AlreadyReported;
        if (anchor.Features.Count == 0)
            throw LayerPlacer.Empty(anchor.Source);
        if (root["crs"] is null)
            crs = DefaultCrs(root, anchor, context);
        if (units is null)
        {
            context.Units = crs is { IsProjected: true, MetresPerUnit: 1 } ? UnitSystem.Metric : UnitSystem.Us;
            context.Notes.Notice(
                $"No \"units\" is given, so bare numbers and results are in {context.Units.LengthUnit} and {context.Units.PpvUnit}."
            );
        }

        var own = LayerPlacer.CrsOf(anchor, crs);
        LayerPlacer.CheckRange(anchor, own);
        var box = Planar.Bounds(anchor.Features.Select(feature => feature.Geometry).OfType<Geometry>());
        var centre = box.IsNull ? default : Xy.Of(box.Centre);
        // Across the 180th meridian, the middle of the box is on the far side of the Earth.
        if (own is { IsGeographic: true } && box.Width > 180)
            centre = centre with { X = box.MaxX };
        if (crs is null || own is null)
        {
            context.Georeference = Georeference.Local(centre, context.Units);
            return;
        }
        if (box.IsNull)
            throw LayerPlacer.Empty(anchor.Source);

        CheckArea(anchor, own, crs, centre, context.Notes);
        using var toProject = Transformation.Between(own, crs);
        var georeference = toProject.Apply([centre])[0] is { X: not double.NaN } point
            ? Georeference.At(point, crs)
            : null;
        if (georeference?.Result is null || georeference.ToResult(default(Xy)).X is double.NaN)
            throw anchor.Source.Node.Mistake(
                $"{anchor.Source.Name} lies at ({centre.X:0.#####} {centre.Y:0.#####}) in {own.Name}, which is nowhere in {crs.Name}. Check both CRSs, and that x (longitude) comes first."
            );
        context.Georeference = georeference;
        if (georeference.Result != crs)
            context.Notes.Notice(
                $"{crs.Name} {(crs.IsGeographic ? "is in degrees" : "bends distances by more than 0.5% here")}, so results are in {georeference.Result.Name}."
            );
    }

    /// <summary>Swapped axes or a wrong code can put all of a project's layers in the same wrong place, where only its CRS shows it.</summary>
    private static void CheckArea(Layer anchor, Crs own, Crs crs, Xy centre, DiagnosticLog notes)
    {
        const double Near = 2,
            Far = 15;
        using var toLonLat = Transformation.Between(own, Crs.Wgs84);
        Xy[] places = toLonLat.Apply([centre, new Xy(centre.Y, centre.X)]);
        if (toLonLat.IsInvalid)
            throw anchor.Source.Node.Mistake(
                $"the CRS of {anchor.Source.Name}, \"{own.Name}\", cannot be tied to the Earth. Give its true one with \"crs:\"."
            );
        var (node, lies) = (
            anchor.Source.Node,
            $"{anchor.Source.Name} lies at longitude {places[0].X:0.####}, latitude {places[0].Y:0.####}"
        );
        foreach (
            var system in ((Crs[])[crs, own])
                .Where(system => system.IsProjected && system.DegreesOutside(places[0]) > Near)
                .Take(1)
        )
        {
            if (system.DegreesOutside(places[1]) == 0)
                throw node.Mistake(
                    $"{lies}, outside the area of {system.Name}. Latitude and longitude, or x and y, seem to be swapped in ({centre.X:0.#####} {centre.Y:0.#####}): x (longitude) comes first."
                );
            if (system.DegreesOutside(places[0]) > Far)
                throw node.Mistake(
                    $"{lies}, far from the area of {system.Name}. Check that CRS, and that x (longitude) comes first."
                );
            notes.Warn(node.Describe($"{lies}, outside the area that {system.Name} was made for. Check the CRS."));
        }
        if (own.IsGeographic && places[0].Y < -60)
            notes.Warn(
                node.Describe(
                    $"{lies}, in the Antarctic. If the work is not there, latitude and longitude are swapped: longitude comes first."
                )
            );
    }

    private static Layer? First(Node? layer, ReadContext context) =>
        layer?.Items is [var first, ..]
            ? context.Files.Open(LayerSource.Of(first, layer.Key == "buildings" ? BuildingReader.Keys : []).First())
            : null;

    private static Crs? DefaultCrs(Node root, Layer anchor, ReadContext context)
    {
        if (anchor.Crs is not null || !anchor.IsTyped)
            return anchor.Crs ?? throw LayerPlacer.NoCrs(anchor.Source);
        var buildings = First(root["buildings"], context);
        if (anchor.Source.File is not null && buildings?.Crs is not { IsProjected: true })
            throw LayerPlacer.NoCrs(anchor.Source);
        context.Notes.Notice(
            buildings?.Crs is { } crs
                ? $"No \"crs\" is given, so typed coordinates are taken to be in that of {buildings.Source.Name}, {crs.Name}."
                : "No \"crs\" is given, so coordinates are plain x/y, as with \"crs: local\"."
        );
        return buildings?.Crs;
    }
}
