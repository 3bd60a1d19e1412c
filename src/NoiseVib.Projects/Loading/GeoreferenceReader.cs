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

/// <summary>
/// Settles <c>crs</c> and <c>units</c>, and centres the local frame on an anchor layer: the site or, with none, the
/// location of the first machine.
/// </summary>
internal static class GeoreferenceReader
{
    /// <summary>An anchor further than this outside a CRS's area of use gets a warning.</summary>
    private const double WarningDegreesOutside = 2;

    /// <summary>An anchor further than this outside a CRS's area of use is refused.</summary>
    private const double MaxDegreesOutside = 15;

    /// <summary>Most longitudes in the Americas, taken for latitudes, fall south of this.</summary>
    private const double AntarcticLatitude = -60;

    public static void Read(Node root, ReadContext context)
    {
        var units = context.Value<UnitSystem?>(root["units"], ParseUnits, null);
        context.Units = units ?? UnitSystem.Us;
        bool isLocal = root["crs"]?.Text.Equals(Georeference.LocalName, StringComparison.OrdinalIgnoreCase) ?? false;
        var crs = !isLocal && root["crs"] is { } named ? CoordinateText.ParseCrs(named) : null;

        // With no anchor, the phases' own mistakes say what is missing.
        var anchorNode = root["site"] ?? PhaseReader.FirstLocation(root, context);
        var anchor = OpenFirstLayer(anchorNode, context) ?? throw ReadContext.AlreadyReported;
        if (anchor.Features.Count == 0)
            throw LayerPlacer.EmptyLayerMistake(anchor.Source);
        if (root["crs"] is null)
            crs = DefaultCrs(root, anchor, context);
        if (units is null)
            AssumeUnits(crs, context);
        context.Files.Fit = new PlanFitter(root, crs, context).Fit;
        CentreFrame(context.Files.Fit(anchor), crs, context);
    }

    private static UnitSystem ParseUnits(string text) =>
        Keywords.Choice(text, ("us", UnitSystem.Us), ("metric", UnitSystem.Metric));

    private static void AssumeUnits(Crs? crs, ReadContext context)
    {
        var units = crs is { IsProjected: true, MetresPerUnit: 1 } ? UnitSystem.Metric : UnitSystem.Us;
        context.Units = units;
        context.Notes.Notice(
            $"No \"units\" is given, so bare numbers and results are in {units.LengthUnit} and {units.PpvUnit}."
        );
    }

    private static void CentreFrame(Layer anchor, Crs? crs, ReadContext context)
    {
        var anchorCrs = LayerPlacer.CrsOf(anchor, crs);
        LayerPlacer.CheckRange(anchor, anchorCrs);
        var box = Planar.Bounds(anchor.Features.Select(feature => feature.Geometry).OfType<Geometry>());
        var centre = box.IsNull ? default : Xy.Of(box.Centre);
        // Across the 180th meridian, the middle of the box is on the far side of the Earth.
        if (anchorCrs is { IsGeographic: true } && box.Width > 180)
            centre = centre with { X = box.MaxX };
        if (crs is null || anchorCrs is null)
        {
            context.Georeference = Georeference.Local(centre, context.Units);
            return;
        }
        if (box.IsNull)
            throw LayerPlacer.EmptyLayerMistake(anchor.Source);

        CheckAreaOfUse(anchor, anchorCrs, crs, centre, context.Notes);
        using var toProject = Transformation.Between(anchorCrs, crs);
        var origin = toProject.Apply([centre])[0];
        var georeference = double.IsNaN(origin.X) ? null : Georeference.At(origin, crs);
        if (georeference?.ResultCrs is null || double.IsNaN(georeference.ToResult(default(Xy)).X))
            throw anchor.Source.Node.Mistake(
                $"{anchor.Source.Name} lies at ({centre.X:0.#####} {centre.Y:0.#####}) in {anchorCrs.Name}, "
                    + $"which is nowhere in {crs.Name}. Check both CRSs, and that x (longitude) comes first."
            );
        context.Georeference = georeference;
        if (georeference.ResultCrs != crs)
        {
            string reason = crs.IsGeographic ? "is in degrees" : "bends distances by more than 0.5% here";
            context.Notes.Notice($"{crs.Name} {reason}, so results are in {georeference.ResultCrs.Name}.");
        }
    }

    /// <summary>
    /// Swapped axes or a wrong EPSG code can put all of a project's layers in the same wrong place. They then agree
    /// with each other, and only the CRS's area of use shows the mistake.
    /// </summary>
    private static void CheckAreaOfUse(Layer anchor, Crs anchorCrs, Crs crs, Xy centre, DiagnosticLog notes)
    {
        var node = anchor.Source.Node;
        using var toLonLat = Transformation.Between(anchorCrs, Crs.Wgs84);
        Xy[] transformed = toLonLat.Apply([centre, new Xy(centre.Y, centre.X)]);
        if (toLonLat.IsInvalid)
            throw node.Mistake(
                $"the CRS of {anchor.Source.Name}, \"{anchorCrs.Name}\", cannot be tied to the Earth. "
                    + "Give its true one with \"crs:\"."
            );
        var lonLat = transformed[0];
        var lonLatIfSwapped = transformed[1];
        string position = $"{anchor.Source.Name} lies at longitude {lonLat.X:0.####}, latitude {lonLat.Y:0.####}";

        bool IsUnsuited(Crs system) => system.IsProjected && system.DegreesOutside(lonLat) > WarningDegreesOutside;
        if (Array.Find([crs, anchorCrs], IsUnsuited) is { } unsuited)
        {
            if (unsuited.DegreesOutside(lonLatIfSwapped) == 0)
                throw node.Mistake(
                    $"{position}, outside the area of {unsuited.Name}. "
                        + "Latitude and longitude, or x and y, "
                        + $"seem to be swapped in ({centre.X:0.#####} {centre.Y:0.#####}): x (longitude) comes first."
                );
            if (unsuited.DegreesOutside(lonLat) > MaxDegreesOutside)
                throw node.Mistake(
                    $"{position}, far from the area of {unsuited.Name}. "
                        + "Check that CRS, and that x (longitude) comes first."
                );
            notes.Warn(
                node.Describe($"{position}, outside the area that {unsuited.Name} was made for. Check the CRS.")
            );
        }
        if (anchorCrs.IsGeographic && lonLat.Y < AntarcticLatitude)
            notes.Warn(
                node.Describe(
                    $"{position}, in the Antarctic. "
                        + "If the work is not there, latitude and longitude are swapped: longitude comes first."
                )
            );
    }

    private static Layer? OpenFirstLayer(Node? layers, ReadContext context)
    {
        if (layers?.Items is not [var first, ..])
            return null;
        var attributes = layers.Key == "buildings" ? BuildingReader.Keys : [];
        return context.Files.Open(LayerSource.ReadAll(first, attributes).First());
    }

    private static Crs? DefaultCrs(Node root, Layer anchor, ReadContext context)
    {
        if (anchor.Crs is not null || !(anchor.IsTyped || anchor.Source.Node["place"] is not null))
            return anchor.Crs ?? throw LayerPlacer.NoCrsMistake(anchor.Source);
        var buildings = OpenFirstLayer(root["buildings"], context);
        if (anchor.Source.File is not null && buildings?.Crs is not { IsProjected: true })
            throw LayerPlacer.NoCrsMistake(anchor.Source);
        context.Notes.Notice(
            buildings?.Crs is { } crs
                ? $"No \"crs\" is given, so typed coordinates are taken to be in that of {buildings.Source.Name}, "
                    + $"{crs.Name}."
                : "No \"crs\" is given, so coordinates are plain x/y, as with \"crs: local\"."
        );
        return buildings?.Crs;
    }
}
