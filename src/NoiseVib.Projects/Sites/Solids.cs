using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NoiseVib.Gis.Layers;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Sites;

/// <summary>
/// Turns solids, which are sets of faces with Z, into what is seen from above. Every vertex of such a footprint has the
/// solid's highest Z. All of this is in the layer's own coordinates.
/// </summary>
internal sealed class Solids
{
    /// <summary>Seen from above, a face is a wall if its area is under this share of its perimeter squared.</summary>
    private const double MaxWallArea = 1e-5;

    /// <summary>A hole under this share of its footprint is a crack between faces, and no courtyard.</summary>
    private const double MaxCrackShare = 1e-4;

    /// <summary>A floor and a roof have twice the footprint's area between them, and a roof alone has once.</summary>
    private const double MinClosedCover = 1.5;

    private readonly Dictionary<Feature, double> depths = new(ReferenceEqualityComparer.Instance);

    public Solids(Layer layer) => Layer = layer with { Features = [.. layer.Features.Select(Flatten)] };

    /// <summary>The layer with a footprint in place of each solid.</summary>
    public Layer Layer { get; }

    public int Count { get; private set; }

    /// <summary>From a solid's lowest Z to its highest; null for a roof alone, or a plain footprint.</summary>
    public double? DepthOf(Feature feature) => depths.TryGetValue(feature, out double depth) ? depth : null;

    private static bool IsWall(Polygon face) => face.Area <= MaxWallArea * face.Length * face.Length;

    private static Polygon WithoutCracks(Polygon polygon)
    {
        double maxCrack = MaxCrackShare * polygon.Area;
        var courtyards = polygon.Holes.Where(hole => Planar.Factory.CreatePolygon(hole).Area > maxCrack);
        return Planar.Factory.CreatePolygon(polygon.Shell, [.. courtyards]);
    }

    private Feature Flatten(Feature feature)
    {
        Cancellation.ThrowIfRequested();
        if (feature.Geometry is not GeometryCollection { Coordinate.Z: not double.NaN } solid)
            return feature;
        Polygon[] faces = [.. Planar.Parts(solid).OfType<Polygon>()];
        Coordinate[] vertices = [.. faces.SelectMany(face => face.Coordinates)];
        if (faces.Length < 2 || !vertices.All(vertex => vertex.IsValid && double.IsFinite(vertex.Z)))
            return feature;
        double top = vertices.Max(vertex => vertex.Z);
        double depth = top - vertices.Min(vertex => vertex.Z);
        if (depth == 0 || Planar.Collect(faces).IsValid)
            return feature;

        Geometry[] level = [.. faces.Where(face => !IsWall(face)).Select(face => GeometryFixer.Fix(face))];
        var footprint = Planar.Collect(Planar.Parts(Planar.Union(level)).OfType<Polygon>().Select(WithoutCracks));
        if (footprint.IsEmpty)
            return feature;
        Coordinate[] AtTop(Coordinate[] ring) => [.. ring.Select(vertex => new CoordinateZ(vertex.X, vertex.Y, top))];
        var flat = feature with { Geometry = Planar.Edit(footprint, AtTop) };
        Count++;
        if (level.Length < faces.Length || level.Sum(face => face.Area) > MinClosedCover * footprint.Area)
            depths[flat] = depth;
        return flat;
    }
}
