using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Polygonize;
using NoiseVib.Spatial;

namespace NoiseVib.Clearance;

/// <summary>Tells the site's side of a barrier from the other, in a way that rounding cannot change.</summary>
internal sealed class SiteSide
{
    /// <summary>Things this near, in metres, were drawn to be on the same line.</summary>
    public const double DrawingTolerance = 0.15;

    /// <summary>
    /// Deeper in the site than this, in metres, its boundary no longer tells one side from the other.
    /// </summary>
    private const double MaxDepth = 0.5;

    private readonly DistanceIndex? siteArea;
    private readonly DistanceIndex? siteBoundary;
    private readonly DistanceIndex? enclosures;

    /// <summary>The edges of the barriers, each turned so that its inner side is on the left.</summary>
    private readonly (Xy From, Xy To)[] edges;

    public SiteSide(Geometry? site, BarrierLines barriers)
    {
        var polygonizer = new Polygonizer();
        polygonizer.Add(Planar.Union([barriers.Lines]));
        var enclosed = Planar.Union(polygonizer.GetPolygons());
        enclosures = enclosed.IsEmpty ? null : new DistanceIndex(enclosed);
        if (site is { Area: > 0 })
        {
            siteArea = new DistanceIndex(site);
            siteBoundary = new DistanceIndex(site.Boundary);
        }
        Area = site is { Area: > 0 } ? site : enclosed;
        var centre = Xy.Of((site ?? barriers.Lines.ConvexHull()).Centroid.Coordinate);
        edges = [.. Planar.Lines(barriers.Lines).SelectMany(line => InnerOnLeft(line, centre))];
    }

    /// <summary>The site or, where that is no area, whatever the barriers enclose. It may be empty.</summary>
    public Geometry Area { get; }

    /// <summary>
    /// Sorts places from the inner side to the outer: by the site's boundary, then by what the barriers enclose,
    /// and then by the side of each barrier that faces the site's centre. With no site, the barriers' own centre
    /// serves.
    /// </summary>
    public IComparable Outwardness(Xy place)
    {
        double fromBoundary = siteBoundary?.DistanceTo(place) ?? 0;
        double outsideSite = siteArea?.DistanceTo(place) > 0 ? fromBoundary : -Math.Min(fromBoundary, MaxDepth);
        bool isUnenclosed = enclosures is null || enclosures.DistanceTo(place) > 0;
        var (from, to) = edges.MinBy(edge => (place.NearestOn(edge.From, edge.To) - place).LengthSquared);
        bool isOnOuterSide = (to - from).Cross(place - from) < 0;

        // Distances are rounded so that near ties fall to the next test. The last two prefer north, then east.
        return (Math.Round(outsideSite, 2), isUnenclosed, isOnOuterSide, -Math.Round(place.Y, 3), -place.X);
    }

    /// <summary>
    /// One side is chosen for a whole line. If the centre lies on it, that is the north, or else the east.
    /// </summary>
    private static IEnumerable<(Xy From, Xy To)> InnerOnLeft(Coordinate[] line, Xy centre)
    {
        List<(Xy From, Xy To)> edges = [.. line.Zip(line.Skip(1), (a, b) => (Xy.Of(a), Xy.Of(b)))];
        double length = edges.Sum(edge => (edge.To - edge.From).Length);
        double centreToLeft = edges.Sum(edge => (edge.To - edge.From).Cross(centre - edge.From)) / length;
        var left = (edges[^1].To - edges[0].From).Left;
        bool isLeftInner =
            Math.Abs(centreToLeft) > DrawingTolerance ? centreToLeft > 0
            : Math.Abs(left.Y) > FootprintOverlay.Tolerance ? left.Y > 0
            : left.X > 0;
        return isLeftInner ? edges : edges.Select(edge => (edge.To, edge.From));
    }
}
