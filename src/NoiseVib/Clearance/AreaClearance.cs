using NetTopologySuite.Geometries;
using NoiseVib.Spatial;

namespace NoiseVib.Clearance;

/// <summary>Takes out of an area the strip along barriers, and the slivers that they cut off.</summary>
internal sealed class AreaClearance(BarrierLines barriers, BarrierStrip strip)
{
    /// <summary>
    /// What a barrier cuts off is lost if it is narrower than this, in metres, measured from the barrier.
    /// </summary>
    public const double MinWidth = 1;

    /// <summary>Keeps outlines that should overlap clear of rounding, in metres.</summary>
    private const double Overlap = 0.05;

    /// <summary>Less room than this, in square metres, is only the corner of a sliver.</summary>
    private const double MinArea = 0.5;

    /// <summary>All that lies within <see cref="MinWidth"/> of a barrier.</summary>
    public Geometry Margin => field ??= BarrierLines.MitreBuffer(barriers.Lines, MinWidth);

    /// <summary>Empty where the polygon has no room on either side.</summary>
    public Geometry Clear(Geometry polygon)
    {
        var outsideStrip = Areas(Planar.Difference(polygon, strip.Area));

        // The body is what has room for a machine: the parts that are wide enough, and all that is far from a barrier.
        var core = polygon.Buffer(Overlap / 2 - MinWidth / 2);
        var wideParts = Planar
            .Parts(Areas(Planar.Intersection(outsideStrip, core)))
            .Where(part => part.Area >= MinArea);
        var beyondMargin = Areas(Planar.Difference(polygon, Margin));
        var body = Planar.Union(wideParts.Append(beyondMargin));
        if (body.IsEmpty)
            return barriers.DistanceTo(polygon) > 0 ? outsideStrip : body;

        // A sliver may be joined to the body round the end of a barrier, so it is found by where it lies:
        // in the margin, and across the barrier from the body.
        var ownSide = BarrierLines.MitreBuffer(body, MinWidth - MachineClearance.Distance + Overlap);
        var bothSides = BarrierLines.MitreBuffer(body, 2 * MinWidth + Overlap);
        var slivers = Areas(Planar.Difference(bothSides, ownSide));
        var remaining = Planar.Parts(Areas(Planar.Difference(outsideStrip, slivers)));
        return Planar.Collect(remaining.Where(part => IsJoined(part, outsideStrip, body)));
    }

    private static Geometry Areas(Geometry geometry) => Planar.Keep(geometry, Dimension.Surface);

    /// <summary>Whether a machine could go from a part to the body without crossing the strip.</summary>
    private static bool IsJoined(Geometry part, Geometry outsideStrip, Geometry body)
    {
        var inside = part.InteriorPoint;
        return Planar.Parts(outsideStrip).Any(whole => whole.Intersects(inside) && whole.Intersects(body));
    }
}
