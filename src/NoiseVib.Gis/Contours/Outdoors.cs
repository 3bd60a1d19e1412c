using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NoiseVib.Grids;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Contours;

/// <summary>Where a raster has values: its grid, less any buildings. Contours are cut to this, as the rest of them is made up.</summary>
internal sealed class Outdoors
{
    /// <summary>The polygons to take away, which do not overlap: buildings, and a frame round the grid.</summary>
    private readonly Geometry[] blocks;

    public Outdoors(CellGrid grid, IReadOnlyList<Geometry> footprints)
    {
        var frame = Planar.Difference(Planar.Factory.ToGeometry(Planar.Grown(grid.Extent, 4 * grid.Cell)), grid.Coverage);
        var merged = Planar.Groups(footprints, 0, (_, _) => true, out _).SelectMany(group => Planar.Parts(group is [var only] ? footprints[only] : Planar.Union(group.Select(i => footprints[i]))));
        var covered = PreparedGeometryFactory.Prepare(grid.Coverage);
        var inside = merged.Where(block => covered.Intersects(block)).ToLookup(block => covered.ContainsProperly(block));
        blocks = [.. inside[true], .. Planar.Parts(Planar.Union(inside[false].Append(frame)))];
    }

    /// <summary>One band, and the line along its lower level, where they are outdoors.</summary>
    public (Geometry Band, Geometry Line) Cut(ContourSet set, int level)
    {
        Geometry[] near = Array.FindAll(blocks, block => set.MayReach(block.EnvelopeInternal, level));
        var index = Planar.Index(near);
        var band = Planar.Collect(set.Band(level).Select(polygon =>
            Planar.Keep(Planar.Difference(polygon, Planar.Collect(index.Query(polygon.EnvelopeInternal).Order().Select(i => near[i]))), Dimension.Surface)));
        return (band, Planar.Collect(Along(band, set.Rings[level])));
    }

    /// <summary>The parts of a band's outline that lie on some rings. This spares a second overlay, which is the main cost of a small run.</summary>
    private static IEnumerable<Geometry> Along(Geometry band, IReadOnlyList<LinearRing> rings)
    {
        var neighbours = new Dictionary<Xy, (Xy Before, Xy After)>();
        foreach (var ring in rings.Select(ring => ring.Coordinates))
        {
            for (int i = 1; i < ring.Length; i++)
                neighbours[Xy.Of(ring[i])] = (Xy.Of(ring[i - 1]), Xy.Of(ring[i % (ring.Length - 1) + 1]));
        }
        bool Leads(Xy from, Xy to) => neighbours.TryGetValue(from, out var next)
            && Math.Min((to.NearestOn(from, next.Before) - to).LengthSquared, (to.NearestOn(from, next.After) - to).LengthSquared) < 1e-12;

        foreach (var outline in Planar.Lines(band))
        {
            int count = outline.Length - 1;
            bool[] isOn = [.. Enumerable.Range(0, count).Select(i => Leads(Xy.Of(outline[i]), Xy.Of(outline[i + 1])) || Leads(Xy.Of(outline[i + 1]), Xy.Of(outline[i])))];
            // Starting at a gap keeps a line whole where it runs through the outline's first vertex.
            int first = Math.Max(0, Array.IndexOf(isOn, false));
            for (int start = 0, end = 0; start < count; start = ++end)
            {
                while (end < count && isOn[(first + end) % count])
                    end++;
                if (end > start)
                    yield return Planar.Factory.CreateLineString([.. Enumerable.Range(first + start, end - start + 1).Select(i => outline[i % count])]);
            }
        }
    }
}
