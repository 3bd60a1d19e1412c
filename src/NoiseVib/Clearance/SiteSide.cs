using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Polygonize;
using NoiseVib.Spatial;

namespace NoiseVib.Clearance;

/// <summary>Tells the site's side of a barrier from the other, in a way that rounding cannot change.</summary>
internal sealed class SiteSide
{
    /// <summary>Things this near, in metres, were drawn to be on the same line.</summary>
    public const double DrawingTolerance = 0.15;

    private readonly Nearness? site, enclosures;
    private readonly Xy centre;

    public SiteSide(Geometry? site, BarrierLines barriers)
    {
        var polygonizer = new Polygonizer();
        polygonizer.Add(Planar.Union([barriers.Lines]));
        var enclosed = Planar.Union(polygonizer.GetPolygons());
        this.site = site is null ? null : new Nearness(site);
        enclosures = enclosed.IsEmpty ? null : new Nearness(enclosed);
        centre = Xy.Of((site ?? barriers.Lines.ConvexHull()).Centroid.Coordinate);
        Area = site is { Area: > 0 } ? site : enclosed;
    }

    /// <summary>The site or, where that is no area, whatever the barriers enclose. It may be empty.</summary>
    public Geometry Area { get; }

    /// <summary>
    /// Sorts places from the inner side to the outer: enclosed by barriers first, then nearer to the site, then nearer
    /// to its centre. With no site, the barriers' own centre serves; if that does not tell, north and east come first.
    /// </summary>
    public IComparable Outwardness(Xy place)
    {
        static double Rounded(double metres) => Math.Round(metres, 3);
        bool isOutside = enclosures is null || enclosures.DistanceTo(place) > 0;
        double fromSite = site?.DistanceTo(place) ?? 0;
        return (isOutside, Rounded(fromSite), Rounded((place - centre).Length), -Rounded(place.Y), -place.X);
    }
}
