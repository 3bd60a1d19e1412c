using NetTopologySuite.Operation.Distance;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Clearance;

/// <summary>
/// Puts receivers of one height behind a taller barrier that they stand on, as on a property line with a wall along it.
/// One thread at a time may use it.
/// </summary>
internal sealed class ReceiverClearance(Scene scene, Footprints footprints, double height)
{
    /// <summary>How far behind the barrier, in metres.</summary>
    private const double Distance = 0.1;

    /// <summary>The furthest that a receiver is moved, in metres, as round a sharp corner.</summary>
    private const double MaxMove = 1;

    private readonly BarrierLines barriers = new(scene, height);

    private BarrierStrip Strip => field ??= new(barriers, Distance);

    private SiteSide Side => field ??= new(scene.Site, barriers);

    private DistanceIndex? SiteOutline => field ??= Side.Area.IsEmpty ? null : new DistanceIndex(Side.Area.Boundary);

    /// <summary>The building whose wall a point is on, if a barrier stands against the wall there.</summary>
    public Building? CoveredBuilding(Xy point)
    {
        const double Reach = Distance + SiteSide.DrawingTolerance;
        if (barriers.DistanceTo(point) > Reach)
            return null;
        var here = Planar.Point(point.X, point.Y);
        var onBarrier = Planar.Factory.CreatePoint(DistanceOp.NearestPoints(barriers.Lines, here)[0]);
        var block = footprints
            .Near(Planar.Grown(here.EnvelopeInternal, Reach))
            .FirstOrDefault(building =>
                building.Footprint.IsWithinDistance(here, Distance + 2 * FootprintOverlay.Tolerance)
                && building.Footprint.IsWithinDistance(onBarrier, SiteSide.DrawingTolerance)
                && scene.Terrain.At(point) + height <= scene.RoofOf(building)
            );
        return block is null ? null : footprints.OwnerOf(block);
    }

    public Xy Apply(Xy point)
    {
        double gap = barriers.DistanceTo(point);
        bool isOnLine = gap <= FootprintOverlay.Tolerance;
        bool isOnBoundary =
            gap <= SiteSide.DrawingTolerance && SiteOutline?.DistanceTo(point) <= SiteSide.DrawingTolerance;
        if ((!isOnLine && !isOnBoundary) || CoveredBuilding(point) is not null)
            return point;

        var exits = Strip.Exits(point, MaxMove).FindAll(exit => !footprints.Containing(exit.ToCoordinate()).Any());
        if (exits.Count == 0)
            return point;

        // Of the ways out on the outer side, the nearest.
        var outermost = exits.MaxBy(Side.Outwardness);
        var outer = exits.First(exit => !barriers.Separate(exit, outermost));
        return isOnLine || barriers.Separate(point, outer) ? outer : point;
    }
}
