using NoiseVib.Scenes;
using NoiseVib.Spatial;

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
internal sealed class PointClearance(BarrierLines barriers, BarrierStrip strip, AreaClearance areas, Scene scene, Footprints footprints)
{
    /// <summary>The furthest that a point is moved, in metres, as out of a sharp corner.</summary>
    private const double MaxMove = 5;

    private const int MaxHalvings = 3;

    private readonly Dictionary<int, BarrierStrip> strips = new() { [0] = strip };
    private readonly SiteSide side = new(scene.Site, barriers);

    /// <summary>The site, and the part of it that has room for a machine; null where the site has no side.</summary>
    private (Nearness Whole, Nearness Room)? Site => field ??= IndexSite();

    public MovedPoint Move(Xy point)
    {
        double gap = barriers.DistanceTo(point);
        for (int halvings = 0; halvings <= MaxHalvings; halvings++)
        {
            double width = MachineClearance.Distance / (1 << halvings);
            if (gap >= width - MachineClearance.Slack)
                break;
            if (!strips.TryGetValue(halvings, out var narrower))
                strips[halvings] = narrower = new BarrierStrip(barriers, width);
            var exits = narrower.Exits(point, MaxMove).FindAll(exit => !footprints.Around(exit.ToCoordinate()).Any());
            if (Choose(point, gap, exits) is { } moved)
                return moved;
        }

        return new MovedPoint(point, point, IsOnSiteSide: true);
    }

    private MovedPoint? Choose(Xy point, double gap, List<Xy> exits)
    {
        bool isOnLine = gap <= Mosaic.Tolerance;
        List<Xy> ownSide = isOnLine ? exits : exits.FindAll(exit => !barriers.Separate(point, exit));
        List<Xy> onSite = BelongsToSite(point, gap) ? exits.FindAll(HasRoomOnSite) : [];
        List<Xy>[] choices = [[.. onSite.Intersect(ownSide)], onSite, ownSide];
        if (Array.Find(choices, choice => choice.Count > 0) is not [var nearest, ..] chosen)
            return null;

        // Which of two sides is the nearer is only rounding, for a point on the line.
        double asNear = (nearest - point).Length + (isOnLine ? 2 * Mosaic.Tolerance : 0);
        var exit = chosen.Where(each => (each - point).Length <= asNear).MinBy(side.Outwardness);
        return new MovedPoint(point, exit, onSite.Count > 0);
    }

    private bool BelongsToSite(Xy point, double gap) =>
        Site?.Whole.DistanceTo(point) <= (gap <= SiteSide.DrawingTolerance ? AreaClearance.MinWidth : Mosaic.Tolerance);

    private bool HasRoomOnSite(Xy exit) => Site?.Room.DistanceTo(exit) <= Mosaic.Tolerance;

    private (Nearness, Nearness)? IndexSite()
    {
        var room = Planar.Collect(Planar.Parts(side.Area).Select(areas.Clear));
        return room.IsEmpty ? null : (new Nearness(side.Area), new Nearness(room));
    }
}
