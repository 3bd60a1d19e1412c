using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using NoiseVib.Rasters;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Contours;

/// <summary>Where a raster has values: its computed cells, less any buildings. Contours are cut to this, as the rest of them is made up. Threads may share it.</summary>
internal sealed class ContourMask
{
    /// <summary>The buildings that keep clear of the grid's edge, merged where they touch.</summary>
    private readonly Geometry[] blocks;
    private readonly STRtree<int> index;

    /// <summary>The computed cells, less the other buildings.</summary>
    private readonly IndexedPointInAreaLocator field;

    public ContourMask(CellGrid grid, IReadOnlyList<Geometry> footprints)
    {
        // Outlines that meet are rounded to a thousandth of a unit. That closes the gaps in party walls that are too thin to tell one side from the other.
        var precision = new PrecisionModel(Math.Max(1000, Math.Pow(10, Math.Ceiling(2 - Math.Log10(grid.Cell)))));
        double gap = 4 / precision.Scale;
        Geometry[] parts =
        [
            .. footprints
                .SelectMany(Planar.Parts)
                .Where(part => TilesUnder(grid, part.EnvelopeInternal, gap).Contains(true)),
        ];
        var isInner = Planar
            .Groups(parts, gap, (_, _) => true, out _)
            .Select(group => group.ConvertAll(i => parts[i]))
            .ToLookup(
                group => group.TrueForAll(part => !TilesUnder(grid, part.EnvelopeInternal, gap).Contains(false)),
                group => group is [var only] ? only : Merged(group, precision)
            );
        blocks = [.. isInner[true].SelectMany(Planar.Parts)];
        index = Planar.Index(blocks);
        var open = Planar.Collect(isInner[false]) is { IsEmpty: false } outer
            ? Planar.Factory.CreateMultiPolygon([
                .. Planar
                    .Parts(OverlayNG.Overlay(grid.Coverage, outer, SpatialFunction.Difference, precision))
                    .OfType<Polygon>(),
            ])
            : grid.Coverage;
        field = new(open);
        // Its index is built on first use.
        _ = field.Locate(new Coordinate());

        Walls =
        [
            .. Planar
                .Parts(open)
                .SelectMany(Outline.Oriented)
                .Concat(
                    blocks.SelectMany(Outline.Oriented).Select(Coordinate[] (ring) => [.. Enumerable.Reverse(ring)])
                )
                .Select(CoordinateArrays.RemoveRepeatedPoints),
        ];
        var seen = new HashSet<Xy>();
        Pinches = [.. Walls.SelectMany(ring => ring.Skip(1)).Select(Xy.Of).Where(corner => !seen.Add(corner))];
    }

    /// <summary>The closed outlines of the buildings and of the grid, with the outdoors on their left. They do not cross.</summary>
    public Coordinate[][] Walls { get; }

    /// <summary>The corners at which walls touch.</summary>
    public HashSet<Xy> Pinches { get; }

    public bool Holds(Coordinate point) =>
        field.Locate(point) == Location.Interior
        && !index.Query(new Envelope(point)).Any(i => SimplePointInAreaLocator.IsContained(point, blocks[i]));

    private static Geometry Merged(List<Geometry> group, PrecisionModel precision) =>
        Planar.Keep(UnaryUnionNG.Union(group, Planar.Factory, precision), Dimension.Surface);

    /// <summary>Whether each tile near a box is computed. What lies off the grid is not.</summary>
    private static IEnumerable<bool> TilesUnder(CellGrid grid, Envelope box, double gap)
    {
        var (near, extent) = (Planar.Grown(box, gap), grid.Extent);
        if (!extent.Contains(near))
            yield return false;
        if (!extent.Intersects(near))
            yield break;
        int Tile(double length, int cells) => (int)Math.Clamp(length / grid.Cell, 0, cells - 1) / Tiling.Side;
        for (
            int down = Tile(extent.MaxY - near.MaxY, grid.Rows);
            down <= Tile(extent.MaxY - near.MinY, grid.Rows);
            down++
        )
        {
            for (
                int across = Tile(near.MinX - extent.MinX, grid.Columns);
                across <= Tile(near.MaxX - extent.MinX, grid.Columns);
                across++
            )
                yield return grid.Covers(across * Tiling.Side, down * Tiling.Side);
        }
    }
}
