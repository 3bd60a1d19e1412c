using NetTopologySuite.Geometries;
using NoiseVib.Publishing.Maps;

namespace NoiseVib.Publishing.Figures;

/// <summary>Boxes of the result CRS that several figures show. Margins are metres on the ground.</summary>
internal static class FigureExtents
{
    private const double MinNeighbourhoodRadius = 100;
    private const double MarginRoundWork = 15;
    private const double MarginRoundReceiver = 10;

    public static Envelope SiteOrWork(MapContext mapContext) => (mapContext.Site ?? mapContext.Work).EnvelopeInternal;

    /// <summary>The work, all who are notified of it, and the receivers that are not much further off.</summary>
    public static Envelope Neighbourhood(MapContext mapContext)
    {
        double radius = Math.Max(MinNeighbourhoodRadius, mapContext.Project.Study.Notification.Reach.Metres);
        var focus = WithReceivers(mapContext, SiteOrWork(mapContext), margin: 1.1 * radius, reach: 2.5 * radius);
        focus.ExpandToInclude(mapContext.WithMargin(mapContext.Work.EnvelopeInternal, MarginRoundWork));
        return focus;
    }

    /// <summary>A box with a margin, widened to take in the receivers that are within reach of the box.</summary>
    public static Envelope WithReceivers(MapContext mapContext, Envelope core, double margin, double reach)
    {
        var focus = mapContext.WithMargin(core, margin);
        var withinReach = mapContext.WithMargin(core, reach);
        var receivers = mapContext.ToResult(mapContext.Project.Study.Receivers.Select(receiver => receiver.Place));
        foreach (var place in receivers.Where(place => withinReach.Contains(place.Coordinate)))
            focus.ExpandToInclude(mapContext.WithMargin(place.EnvelopeInternal, MarginRoundReceiver));
        return focus;
    }
}
