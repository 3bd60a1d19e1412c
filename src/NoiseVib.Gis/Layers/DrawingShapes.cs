using NetTopologySuite.Geometries;
using NoiseVib.Gis.Cad;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>Turns a drawing's linework into features of the kind that is wanted, and says what it did.</summary>
internal static class DrawingShapes
{
    /// <summary>In metres. A slip of the mouse is smaller than this, and any real opening is wider.</summary>
    private const double MaxGap = 0.05;

    private const int MaxListedLayers = 8;

    /// <param name="layer">Any layer; only a drawing is changed.</param>
    /// <param name="kind">What is wanted of it.</param>
    /// <param name="metresPerUnit">The size of the unit that its coordinates are now in.</param>
    /// <param name="notes">Where to say what was done.</param>
    public static Layer Assemble(Layer layer, GeometryKind kind, double metresPerUnit, DiagnosticLog notes)
    {
        if (layer.Drawing is null || kind == GeometryKind.Points)
            return layer;
        layer = WithoutLabels(layer, notes);
        if (kind == GeometryKind.Areas)
            NoteMixedLayers(layer, notes);
        else if (!MayBeArea(layer, kind))
            return layer;

        var outlines = new Outlines(ShapesOf(layer), MaxGap / metresPerUnit, kind == GeometryKind.Areas);
        // A site may be a line, such as a trench, so it is an area only if nothing is left over.
        if (kind != GeometryKind.Areas && outlines.Shapes.Any(shape => shape.Geometry.Dimension != Dimension.Surface))
            return layer;
        Report(outlines, layer.Source.Name, notes);
        if (outlines.Courtyards > 0 && IsBuildings(layer) && LotLines.AreLikely(outlines, metresPerUnit))
            notes.Warn(
                $"{layer.Source.Name}: some outlines with courtyards look like lot lines round buildings. "
                    + "If they are, the yards were taken for buildings, and the buildings for open ground. "
                    + "Move lot lines and frames to another CAD layer, and pick the buildings with \"where\"."
            );
        var shapes = outlines.Shapes.Select(shape => layer.Features[shape.Entity] with { Geometry = shape.Geometry });
        return layer with { Features = [.. shapes, .. layer.Features.Where(feature => feature.Geometry is null)] };
    }

    /// <summary>The areas of a drawing whose unit is not yet known, so that no gap can be judged.</summary>
    public static IEnumerable<double> Areas(Layer layer)
    {
        const double GapPerLength = 1e-3;
        double[] lengths =
        [
            .. ShapesOf(layer).Select(shape => shape.Geometry.Length).Where(length => length > 0).Order(),
        ];
        if (lengths.Length == 0)
            return [];
        var outlines = new Outlines(
            ShapesOf(layer),
            GapPerLength * lengths[lengths.Length / 2],
            findsCourtyards: false
        );
        return outlines.Shapes.Select(shape => shape.Geometry.Area).Where(area => area > 0);
    }

    private static IEnumerable<CadShape> ShapesOf(Layer layer)
    {
        int layerField = layer.Find(Drawing.LayerField);
        int subclasses = layer.Find(Drawing.SubclassesField);
        foreach (var (i, feature) in layer.Features.Index())
        {
            bool isFill = feature.Values[subclasses].Split(':')[^1] is "AcDbHatch" or "AcDbTrace";
            if (feature.Geometry is { } geometry)
                yield return new CadShape(i, feature.Values[layerField], geometry, isFill);
        }
    }

    private static bool IsBuildings(Layer layer) => layer.Source.Node.Key.Split('.')[^1] == "buildings";

    /// <summary>Elsewhere a closed line is a path or a contour, unless it is hatched.</summary>
    private static bool MayBeArea(Layer layer, GeometryKind kind)
    {
        string role = layer.Source.Node.Key.Split('.')[^1];
        return kind == GeometryKind.Any
            && role != "terrain"
            && (role is "site" or "demolished" || ShapesOf(layer).Any(shape => shape.IsFill));
    }

    /// <summary>GDAL gives text as a point, which beside contours would be a spot height of zero.</summary>
    private static Layer WithoutLabels(Layer layer, DiagnosticLog notes)
    {
        int text = layer.Find(Drawing.TextField);
        bool IsLabel(Feature feature) => feature.Geometry is Point && feature.Values[text].Length > 0;
        int labels = layer.Features.Count(IsLabel);
        string? elevationField = layer.Source.Node["elevation"]?["field"]?.Text;
        bool areElevations = Drawing.TextField.Equals(elevationField, StringComparison.OrdinalIgnoreCase);
        if (labels == 0 || labels == layer.Features.Count || areElevations)
            return layer;
        notes.Notice($"{layer.Source.Name}: left out {TextFormat.Count(labels, "text label")}.");
        return layer with { Features = [.. layer.Features.Where(feature => !IsLabel(feature))] };
    }

    private static void NoteMixedLayers(Layer layer, DiagnosticLog notes)
    {
        var source = layer.Source;
        if (source.Where is null && LayerNames(layer).ToList() is [var first, _, ..] names)
            notes.Notice(
                source.Node.Describe(
                    $"all the layers of {source.Name} are read ({TextFormat.List(names, MaxListedLayers)}). "
                        + $"To pick one, add where: \"Layer = '{first}'\"."
                )
            );
    }

    private static void Report(Outlines outlines, string name, DiagnosticLog notes)
    {
        if (outlines.Joined > 0)
            notes.Notice(
                $"{name}: closed {TextFormat.Count(outlines.Joined, "outline")} of loose lines or with a small gap."
            );
        if (outlines.Repeats > 0)
            notes.Notice(
                $"{name}: left out {TextFormat.Count(outlines.Repeats, "hatch or line", "hatches or lines")} "
                    + "repeating an outline."
            );
        if (outlines.Courtyards > 0)
            notes.Notice(
                $"{name}: took {TextFormat.Count(outlines.Courtyards, "outline")} inside another for a courtyard. "
                    + "If the outer one is a lot line, move it to another CAD layer."
            );
    }

    /// <summary>The CAD layers that a drawing's features are on.</summary>
    public static IEnumerable<string> LayerNames(Layer layer)
    {
        int field = layer.Find(Drawing.LayerField);
        return layer.Features.Select(feature => feature.Values[field]).Distinct();
    }
}
