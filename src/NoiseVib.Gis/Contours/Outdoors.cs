using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Index.Strtree;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Contours;

/// <summary>Where a raster has values: its extent, less any buildings. Contours are cut to this, as the rest of them is made up.</summary>
internal sealed class Outdoors
{
    private readonly Geometry extent;
    private readonly Geometry[] blocks;
    private readonly STRtree<int> index;

    public Outdoors(Envelope extent, IEnumerable<Geometry> footprints)
    {
        this.extent = Planar.Factory.ToGeometry(extent);
        blocks = [.. Planar.Parts(Planar.Union(footprints.Where(footprint => footprint.EnvelopeInternal.Intersects(extent))))];
        index = Planar.Index(blocks);
    }

    public Geometry Cut(IEnumerable<Geometry> shapes) => Planar.Collect(shapes.Select(shape =>
    {
        var inside = extent.EnvelopeInternal.Covers(shape.EnvelopeInternal) ? shape : Planar.Keep(Planar.Intersection(shape, extent), shape.Dimension);
        var near = index.Query(inside.EnvelopeInternal).Order().Select(i => blocks[i]).ToList();
        if (near.Count > 4)
            near = near.FindAll(PreparedGeometryFactory.Prepare(inside).Intersects);
        return Planar.Keep(Planar.Difference(inside, Planar.Collect(near)), shape.Dimension);
    }));
}
