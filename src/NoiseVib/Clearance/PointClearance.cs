using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Clearance;

/// <summary>Where a point is put, and whether that is known to be on the site's side.</summary>
internal readonly record struct MovedPoint(Xy From, Xy To, bool IsOnSiteSide)
{
    public double Distance => (To - From).Length;
}

/// <summary>
/// Moves a point out of the strip along barriers. One on the line, or in a sliver of the site, goes to the site's side.
/// Any other stays on its own side. Where there is no room, it keeps half the distance, or a quarter, and so on.
/// </summary>
internal sealed class PointClearance(
    BarrierLines barriers,
    BarrierStrip strip,
    AreaClearance areas,
    Scene scene,
    Footprints footprints
)
{
    /// <summary>The furthest that a point is moved, in metres, as out of a sharp corner.</summary>
    private const double MaxMove = 5;

    private const int MaxHalvings = 3;

    private readonly Dictionary<int, BarrierStrip> strips = new() { [0] = strip };
    private readonly SiteSide side = new(scene.Site, barriers);

    /// <summary>Null where the site is no area, and the barriers enclose none.</summary>
    private DistanceIndex? Site => field ??= side.Area.IsEmpty ? null : new DistanceIndex(side.Area);

    /// <summary>The part of the site that has room for a machine; null if there is none.</summary>
    private DistanceIndex? Room =>
        field ??= Planar.Collect(Planar.Parts(side.Area).Select(areas.Clear)) is { IsEmpty: false } room
            ? new DistanceIndex(room)
            : null;

    public MovedPoint Move(Xy point)
    {
        Cancellation.ThrowIfRequested();
        double gap = barriers.DistanceTo(point);
        var unmoved = new MovedPoint(point, point, IsOnSiteSide: true);
        if (gap >= MachineClearance.Distance - MachineClearance.Slack)
            return unmoved;

        // Less room inside the site is better than any outside it.
        double maxFromSite = gap <= SiteSide.DrawingTolerance ? AreaClearance.MinWidth : FootprintOverlay.Tolerance;
        if (Site?.DistanceTo(point) <= maxFromSite && OnSite(point, gap) is { } inside)
            return new MovedPoint(point, inside, IsOnSiteSide: true);

        foreach (var (width, exits) in ExitsByWidth(point))
        {
            if (width <= gap + MachineClearance.Slack)
                break;
            if (Choose(point, gap, OwnSide(point, gap, exits)) is { } exit)
                return new MovedPoint(point, exit, IsOnSiteSide: false);
        }

        return unmoved;
    }

    private static bool IsOnLine(double gap) => gap <= FootprintOverlay.Tolerance;

    private Xy? OnSite(Xy point, double gap)
    {
        foreach (var (width, exits) in ExitsByWidth(point))
        {
            List<Xy> Within(DistanceIndex? area) =>
                exits.FindAll(exit => area?.DistanceTo(exit) <= FootprintOverlay.Tolerance);
            var onSite = Within(Room);
            if (onSite.Count == 0)
                onSite = Within(Site);
            var ownSide = OwnSide(point, gap, onSite);
            if (ownSide.Count > 0 && width <= gap + MachineClearance.Slack)
                return point;
            if (Choose(point, gap, ownSide.Count > 0 ? ownSide : onSite) is { } exit)
                return exit;
        }

        return null;
    }

    /// <summary>The ways out of the strip, and then out of ever narrower ones.</summary>
    private IEnumerable<(double Width, List<Xy> Exits)> ExitsByWidth(Xy point)
    {
        for (int halvings = 0; halvings <= MaxHalvings; halvings++)
        {
            double width = MachineClearance.Distance / (1 << halvings);
            if (!strips.TryGetValue(halvings, out var narrower))
            {
                narrower = new BarrierStrip(barriers, width);
                strips[halvings] = narrower;
            }
            var exits = narrower.Exits(point, MaxMove);
            yield return (width, exits.FindAll(exit => !footprints.Containing(exit.ToCoordinate()).Any()));
        }
    }

    /// <summary>
    /// The exits on the same side of the barriers as a point. For one on the line, that is all of them.
    /// </summary>
    private List<Xy> OwnSide(Xy point, double gap, List<Xy> exits) =>
        IsOnLine(gap) ? exits : exits.FindAll(exit => !barriers.Separate(point, exit));

    /// <summary>
    /// The nearest exit. For a point on the line only rounding makes one side nearer, so the inner one is taken.
    /// </summary>
    private Xy? Choose(Xy point, double gap, List<Xy> exits)
    {
        if (exits.Count == 0)
            return null;
        double tolerance = IsOnLine(gap) ? 2 * FootprintOverlay.Tolerance : 0;
        double maxDistance = (exits[0] - point).Length + tolerance;
        return exits.Where(exit => (exit - point).Length <= maxDistance).MinBy(side.Outwardness);
    }
}
