using NetTopologySuite.Geometries;
using NoiseVib.Gis.Input;
using NoiseVib.Gis.Layers;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Projects;

/// <summary>Reads <c>terrain</c>: one raster, or any number of layers of spot heights and contour lines.</summary>
internal static class TerrainReader
{
    public static IReadOnlyList<string> Keys { get; } = ["unit", "elevation"];

    /// <summary>Checks the terrain now, and gives a way to build it once the area that matters is known.</summary>
    public static Func<Envelope, Terrain>? Open(Node? node, ReadContext context)
    {
        if (node is null)
            return null;
        LayerSource[] sources = [.. LayerSource.Of(node, Keys)];
        if (sources.FirstOrDefault(IsRaster) is { } raster)
        {
            return sources.Length == 1 ? TerrainRaster.Open(raster, context)
                : throw node.Mistake($"{raster.Name} is a raster, which must be the only terrain. Merge the tiles into one file.");
        }

        Geometry[] parts = [.. sources.SelectMany(source => WithElevations(context.Files.Open(source), context))];
        if (parts.Length == 0)
            throw node.Mistake("the list is empty. Name a file, or remove the key.");
        return area =>
        {
            // A county's contours are cut down to the district, with room for the triangles that span its edge.
            var wanted = Planar.Grown(area, 1000);
            Geometry[] near = [.. parts.Where(part => part.EnvelopeInternal.Intersects(wanted))];
            near = near.Sum(part => part.NumPoints) < 50 ? parts : near;
            if (near.Sum(part => (long)part.NumPoints) is var count and > Bounds.MostTerrainVertices)
                throw node.Mistake($"there are {count:N0} vertices near the work, and the limit is {Bounds.MostTerrainVertices:N0}. Thin them, or give the terrain as a raster.");
            var terrain = new TriangulatedTerrain(near);
            var box = Planar.Factory.ToGeometry(Planar.Grown(area, 0.01));
            ReportFill(node, 1 - Planar.Intersection(box, terrain.Coverage).Area / box.Area, context);
            return terrain;
        };
    }

    /// <summary>The metres in the unit of the elevations: as the project says, else as the file says, else the project's own.</summary>
    public static double UnitOf(LayerSource source, string declared, ReadContext context)
    {
        if (source.Node["unit"] is { } unit)
            return unit.As(Quantity.LengthUnit);
        if (declared.Length > 0)
            return (source.Node with { Value = declared.Replace("US survey foot", "usft", StringComparison.OrdinalIgnoreCase) }).As(Quantity.LengthUnit);
        if (source.File is not null && context.Place?.Typed is not null)
            context.Notes.Warn($"{source.Name}: its elevations are taken to be in {context.Units.LengthUnit}. To be sure, write terrain: {{file: {source.Name}, unit: m}} or unit: ft.");
        return context.Units.MetresPerUnit;
    }

    public static void ReportFill(Node node, double share, ReadContext context)
    {
        if (share > 0.9999)
            throw node.Mistake("the terrain has no data where the work and the grid are. Check that it is the right tile, and its CRS.");
        if (share > 1e-6)
            context.Notes.Warn($"The terrain has no data for {Math.Max(0.01, 100 * share):0.##}% of the mapped area, which was filled from the nearest value.");
    }

    private static bool IsRaster(LayerSource source) => Path.GetExtension(source.File?.Text ?? "").ToLowerInvariant() is ".tif" or ".tiff" or ".asc";

    private static IEnumerable<Geometry> WithElevations(Layer layer, ReadContext context)
    {
        var node = layer.Source.Node;
        bool hasZ = layer.Features.Any(feature => feature.Geometry?.Coordinates.Any(point => double.IsFinite(point.Z) && point.Z != 0) ?? false);
        var elevation = node["elevation"]?.Value is "z" or "Z" ? null : AttributeReader.Of(layer, "elevation", hasZ ? [] : ["elevation", "elev", "z", "height", "contour", "altitude"]);
        if (node["elevation"] is null && elevation?.Node["field"] is { } field)
            context.Notes.Notice($"{layer.Source.Name}: the terrain's elevations are from the field \"{field.Text}\".");
        double unit = elevation?.Node["unit"]?.As(Quantity.LengthUnit) ?? UnitOf(layer.Source, "", context);
        int missing = 0;
        foreach (var (feature, geometry) in context.Placed(layer, Shape.Any))
        {
            double? level = elevation?.Get(feature, value => value.As(text => Quantity.Length(elevation.Plain(text), unit)).Metres, double.NaN);
            var raised = Planar.Edit(geometry, line => [.. line.Select(point => new CoordinateZ(point.X, point.Y, level ?? point.Z * unit))]);
            if (raised.Coordinates.All(point => point.Z is > -500 and < 9000))
                yield return raised;
            else if (++missing == layer.Features.Count)
                throw node.Mistake($"{layer.Source.Name} has no elevations. Give it Z values, or name the column, as in \"elevation: {{field: ELEV}}\". Its fields are: {Spelling.List(layer.Fields)}.");
        }
        if (missing > 0)
            context.Notes.Warn($"{layer.Source.Name}: skipped {Spelling.Count(missing, "feature")} with no elevation.");
    }
}
