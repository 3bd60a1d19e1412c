using NetTopologySuite.Geometries;
using NoiseVib.Gis.Cad;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Spatial;

namespace NoiseVib.Projects.Reading;

/// <summary>
/// What the rest of a project tells of a drawing's unit: where the other layers lie, and which of its shapes are
/// buildings. It looks ahead through the project file, since the drawing may be the site, which is read first.
/// </summary>
internal sealed class PlanEvidence(Node root, Crs? projectCrs, ReadContext context)
{
    /// <summary>So many vertices of each layer show well enough where it lies.</summary>
    private const int MaxSamples = 500;

    private const int MaxLandmarks = 20;

    /// <summary>A site is often a little outside the area that its CRS was made for.</summary>
    private const double MaxDegreesOutside = 2;

    /// <summary>The keys whose layers lie at or round the work.</summary>
    private static readonly string[] LandmarkKeys = ["site", "location", "buildings", "receivers", "barriers"];

    private readonly List<Layer> fitted = [];

    /// <summary>A drawing whose place is settled is a landmark for those after it.</summary>
    public void AddFitted(Layer layer) => fitted.Add(layer);

    /// <summary>The entries anywhere in the project that name the same file.</summary>
    public IEnumerable<LayerSource> EntriesOf(LayerSource source)
    {
        static string PathOf(LayerSource entry) =>
            entry.File?.Value is string path ? path.Replace('\\', '/').TrimStart('.', '/').ToUpperInvariant() : "";
        return Entries(root)
            .Where(entry => PathOf(entry) == PathOf(source))
            .Where(entry => entry.Node["layer"]?.Value as string == source.Node["layer"]?.Value as string);
    }

    /// <summary>A way to try the drawing in any unit. <paramref name="own"/> is that of the CRS.</summary>
    public Func<DrawingUnit, UnitTrial> JudgeOf(Layer layer, Drawing drawing, Crs? crs, DrawingUnit own)
    {
        var points = Sample(drawing.Shapes);
        Xy[][] landmarks = [.. Landmarks(drawing, crs).Where(landmark => landmark.Length > 0).Take(MaxLandmarks)];
        double? side = SideOfBuildings(layer.Source);
        double width = Planar.Bounds(drawing.Shapes).Diameter;
        double? size = side ?? (width > 0 ? width : null);
        return unit =>
        {
            var scaled = Array.ConvertAll(points, point => point * (unit.Metres / own.Metres));
            return new UnitTrial(unit, context.Units)
            {
                Size = size * unit.Metres,
                IsSizeOfBuildings = side is not null,
                Gaps = points.Length == 0 ? [] : [.. landmarks.Select(other => Gap(scaled, other) * own.Metres)],
                IsInCrs = crs is null || IsInArea(scaled, crs),
            };
        };
    }

    /// <summary>Every value that could be a layer's entry.</summary>
    private static IEnumerable<LayerSource> Entries(Node node)
    {
        if (node.IsList)
            return node.Items.SelectMany(Entries);
        if (!node.IsMapping)
            return node.IsText ? [new LayerSource(node)] : [];
        var below = node
            .Entries.Where(entry => !LayerSource.Keys.Contains(entry.Key))
            .SelectMany(entry => Entries(entry.Value));
        return (node["file"] ?? node["wkt"]) is null ? below : below.Prepend(new LayerSource(node));
    }

    private static Xy[] Sample(IEnumerable<Geometry> shapes)
    {
        Xy[] all = [.. shapes.SelectMany(shape => shape.Coordinates).Where(point => point.IsValid).Select(Xy.Of)];
        int stride = all.Length / MaxSamples + 1;
        return [.. all.Where((_, i) => i % stride == 0)];
    }

    private static double Gap(Xy[] points, Xy[] others) =>
        Math.Sqrt(points.Min(point => others.Min(other => (point - other).LengthSquared)));

    private static bool IsInArea(Xy[] points, Crs crs)
    {
        using var toLonLat = Transformation.Between(crs, Crs.Wgs84);
        return toLonLat.Apply(points).Any(lonLat => crs.DegreesOutside(lonLat) <= MaxDegreesOutside);
    }

    /// <summary>Points of each other layer, in the drawing's CRS.</summary>
    private IEnumerable<Xy[]> Landmarks(Drawing drawing, Crs? crs)
    {
        var others = Entries(root)
            .Where(entry => LandmarkKeys.Contains(entry.Node.Key.Split('.')[^1]) && entry.Node["place"] is null)
            .Select(TryOpen)
            .OfType<Layer>()
            .Where(layer => layer.Drawing is null);
        foreach (var layer in others.Concat(fitted.Where(layer => layer.Drawing != drawing)))
        {
            var points = Sample(layer.Features.Select(feature => feature.Geometry).OfType<Geometry>());
            if (crs is not null && (layer.Crs ?? projectCrs) is { } from && from != crs)
            {
                using var transformation = Transformation.Between(from, crs);
                points = Array.FindAll(transformation.Apply(points), point => !double.IsNaN(point.X));
            }
            yield return points;
        }
    }

    /// <summary>The side of a square as large as the median footprint, in the drawing's own unit.</summary>
    private double? SideOfBuildings(LayerSource source)
    {
        double[] areas =
        [
            .. EntriesOf(source)
                .Where(entry => entry.Node.Key == "buildings")
                .Select(TryOpen)
                .OfType<Layer>()
                .SelectMany(DrawingShapes.Areas)
                .Order(),
        ];
        return areas.Length == 0 ? null : Math.Sqrt(areas[areas.Length / 2]);
    }

    private Layer? TryOpen(LayerSource source)
    {
        try
        {
            return context.Files.OpenAsItIs(source);
        }
        catch (InputException)
        {
            // The entry's own reader reports it.
            return null;
        }
    }
}
