using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;

namespace NoiseVib.Spatial;

/// <summary>Exact distances in plan from one geometry to many others: zero where they meet or one holds the other.</summary>
internal sealed class Reach(Geometry from)
{
    /// <summary>Parts in an index keep a long route or a field of piles quick.</summary>
    private readonly Lazy<IndexedFacetDistance> facets = new(() => new IndexedFacetDistance(from));

    private readonly Geometry[] parts = [.. Planar.Parts(from)];
    private readonly bool isSmall = from.NumPoints <= 64;

    public double DistanceTo(Geometry other)
    {
        if (isSmall)
            return from.Distance(other);
        var box = other.EnvelopeInternal;
        return parts.Any(part => part.EnvelopeInternal.Intersects(box) && part.Intersects(other)) ? 0 : facets.Value.Distance(other);
    }
}
