using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Index.Strtree;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Scenes;

/// <summary>Finds buildings by place.</summary>
internal sealed class Footprints(IReadOnlyList<Building> buildings)
{
    private readonly STRtree<int> index = Planar.Index(buildings.Select(building => building.Footprint));

    /// <summary>The building of each block that is not a whole building.</summary>
    private readonly Dictionary<Building, Building> owners = new(ReferenceEqualityComparer.Instance);

    /// <summary>Finds the solid blocks of buildings, which are what sound and machines meet.</summary>
    public static Footprints OfSolids(IReadOnlyList<Building> buildings)
    {
        var footprints = new Footprints([.. buildings.SelectMany(building => building.Solids)]);
        foreach (var building in buildings)
        {
            foreach (var block in building.Blocks ?? [])
                footprints.owners[block] = building;
        }
        return footprints;
    }

    /// <summary>The building that a block belongs to.</summary>
    public Building OwnerOf(Building block) => owners.GetValueOrDefault(block, block);

    /// <summary>The buildings whose boxes meet a box, in the scene's order.</summary>
    public IEnumerable<Building> Near(Envelope box) => index.Query(box).Order().Select(i => buildings[i]);

    /// <summary>The buildings that have a point inside them, not merely on a wall.</summary>
    public IEnumerable<Building> Containing(Coordinate point) =>
        Near(new Envelope(point))
            .Where(building => SimplePointInAreaLocator.Locate(point, building.Footprint) == Location.Interior);

    /// <summary>What is left of a path or an area outside every building.</summary>
    public Geometry Outside(Geometry location)
    {
        var prepared = PreparedGeometryFactory.Prepare(location);
        var nearby = Near(location.EnvelopeInternal).Select(building => building.Footprint);
        var covered = Planar.Union(nearby.Where(prepared.Intersects));
        if (covered.IsEmpty)
            return location;

        // Part by part, as an overlay would merge two routes that share a street.
        var openParts = new List<Geometry>();
        foreach (var part in Planar.Parts(location))
        {
            Cancellation.ThrowIfRequested();
            openParts.Add(part.Intersects(covered) ? Planar.Difference(part, covered) : part);
        }
        return Planar.Keep(Planar.Collect(openParts), location.Dimension);
    }
}
