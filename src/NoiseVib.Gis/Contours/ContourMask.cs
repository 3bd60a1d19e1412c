using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using NoiseVib.Rasters;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Contours;

/// <summary>
/// The outdoors, where a raster has values: its computed cells, less any buildings. Contours are clipped to this,
/// since elsewhere they are extrapolated. Threads may share it.
/// </summary>
internal sealed class ContourMask
{
    /// <summary>The buildings that are clear of the edge of the computed cells, merged where they touch.</summary>
    private readonly Geometry[] innerBlocks;
    private readonly STRtree<int> innerBlockIndex;

    /// <summary>The computed cells, less the buildings at their edge.</summary>
    private readonly IndexedPointInAreaLocator coverageLocator;

    public ContourMask(CellGrid grid, IReadOnlyList<Geometry> footprints)
    {
        // Outlines that meet are rounded to a thousandth of a unit, or finer for tiny cells. That closes the gaps in
        // party walls that are too thin to tell one side from the other.
        var precision = new PrecisionModel(Math.Max(1000, Math.Pow(10, Math.Ceiling(2 - Math.Log10(grid.Cell)))));
        var (inner, atEdge) = MergeIntoBlocks(grid, footprints, precision);
        innerBlocks = [.. inner.SelectMany(Planar.Parts)];
        innerBlockIndex = Planar.Index(innerBlocks);

        var coverage = Subtract(grid.Coverage, Planar.Collect(atEdge), precision);
        coverageLocator = new(coverage);
        // The locator builds its index on first use, which must come before threads share it.
        _ = coverageLocator.Locate(new Coordinate());

        var coverageRings = Planar.Parts(coverage).SelectMany(Outline.Oriented);
        var blockRings = innerBlocks.SelectMany(Outline.Oriented).Select(ring => Enumerable.Reverse(ring).ToArray());
        Walls = [.. coverageRings.Concat(blockRings).Select(CoordinateArrays.RemoveRepeatedPoints)];
        SharedCorners = FindSharedCorners(Walls);
    }

    /// <summary>The rings of the buildings and of the grid, with the outdoors on their left. None cross.</summary>
    public Coordinate[][] Walls { get; }

    /// <summary>The corners at which walls touch.</summary>
    public HashSet<Xy> SharedCorners { get; }

    public bool Contains(Coordinate point)
    {
        if (coverageLocator.Locate(point) != Location.Interior)
            return false;
        var nearBlocks = innerBlockIndex.Query(new Envelope(point));
        return !nearBlocks.Any(i => SimplePointInAreaLocator.IsContained(point, innerBlocks[i]));
    }

    /// <summary>Merges footprints that may touch. Those that are wholly off the computed cells are left out.</summary>
    private static (List<Geometry> Inner, List<Geometry> AtEdge) MergeIntoBlocks(
        CellGrid grid,
        IReadOnlyList<Geometry> footprints,
        PrecisionModel precision
    )
    {
        // Rounding cannot close a gap of four steps.
        double gap = 4 / precision.Scale;
        IEnumerable<bool> NearTiles(Geometry part) => AreTilesComputed(grid, Planar.Grown(part.EnvelopeInternal, gap));

        Geometry[] parts = [.. footprints.SelectMany(Planar.Parts).Where(part => NearTiles(part).Contains(true))];
        var inner = new List<Geometry>();
        var atEdge = new List<Geometry>();
        foreach (var group in Planar.Groups(parts, gap, (_, _) => true, out _))
        {
            Cancellation.ThrowIfRequested();
            var members = group.ConvertAll(i => parts[i]);
            var block = members is [var only] ? only : Union(members, precision);
            if (members.Exists(part => NearTiles(part).Contains(false)))
                atEdge.Add(block);
            else
                inner.Add(block);
        }
        return (inner, atEdge);
    }

    private static Geometry Union(List<Geometry> parts, PrecisionModel precision) =>
        Planar.Keep(UnaryUnionNG.Union(parts, Planar.Factory, precision), Dimension.Surface);

    private static Geometry Subtract(Geometry area, Geometry blocks, PrecisionModel precision)
    {
        if (blocks.IsEmpty)
            return area;
        var rest = OverlayNG.Overlay(area, blocks, SpatialFunction.Difference, precision);
        return Planar.Factory.CreateMultiPolygon([.. Planar.Parts(rest).OfType<Polygon>()]);
    }

    private static HashSet<Xy> FindSharedCorners(Coordinate[][] rings)
    {
        var seen = new HashSet<Xy>();
        var shared = new HashSet<Xy>();
        foreach (var ring in rings)
        {
            Cancellation.ThrowIfRequested();
            foreach (var corner in ring.Skip(1).Select(Xy.Of))
            {
                if (!seen.Add(corner))
                    shared.Add(corner);
            }
        }
        return shared;
    }

    /// <summary>Whether each tile under a box is computed. What lies off the grid counts as one that is not.</summary>
    private static IEnumerable<bool> AreTilesComputed(CellGrid grid, Envelope box)
    {
        var extent = grid.Extent;
        if (!extent.Contains(box))
            yield return false;
        if (!extent.Intersects(box))
            yield break;
        int TileAt(double offset, int cells) => (int)Math.Clamp(offset / grid.Cell, 0, cells - 1) / Tiling.Side;
        int top = TileAt(extent.MaxY - box.MaxY, grid.Rows);
        int bottom = TileAt(extent.MaxY - box.MinY, grid.Rows);
        int left = TileAt(box.MinX - extent.MinX, grid.Columns);
        int right = TileAt(box.MaxX - extent.MinX, grid.Columns);
        for (int tileRow = top; tileRow <= bottom; tileRow++)
        {
            for (int tileColumn = left; tileColumn <= right; tileColumn++)
                yield return grid.Covers(tileColumn * Tiling.Side, tileRow * Tiling.Side);
        }
    }
}
