using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Layers;

/// <summary>Makes geometries of lists of points, however few or ill-formed, and mends holes that are none.</summary>
internal static class Rings
{
    /// <summary>A courtyard may cross its shell by a slip of the pen, but not by more than this share.</summary>
    private const double MaxShareOutside = 0.05;

    private const int MinRingPoints = 4;

    /// <summary>Null if there are too few points.</summary>
    public static LineString? ToLine(Coordinate[] points) =>
        points.Length > 1 ? Planar.Factory.CreateLineString(points) : null;

    /// <summary>From a shell and its holes, which need not be closed. Null if the shell has too few points.</summary>
    public static Polygon? ToPolygon(IEnumerable<Coordinate[]> rings) =>
        rings.Select(ToRing).ToArray() is [{ } shell, .. var holes]
            ? Planar.Factory.CreatePolygon(shell, [.. holes.OfType<LinearRing>()])
            : null;

    /// <summary>
    /// A shapefile tells a hole from a second part only by its direction, which many programs get wrong. So a hole that
    /// sticks out of its shell is taken as a part.
    /// </summary>
    public static Geometry FreeFalseHoles(Geometry geometry) =>
        Planar.Parts(geometry).Any(part => part is Polygon { NumInteriorRings: > 0 })
            ? Planar.Collect(Planar.Parts(geometry).SelectMany(Split))
            : geometry;

    private static LinearRing? ToRing(Coordinate[] points)
    {
        Coordinate[] closed =
            points is [var first, .., var last] && !first.Equals2D(last) ? [.. points, first.Copy()] : points;
        return closed.Length >= MinRingPoints ? Planar.Factory.CreateLinearRing(closed) : null;
    }

    private static IEnumerable<Geometry> Split(Geometry part)
    {
        static Geometry Filled(LinearRing ring) => GeometryFixer.Fix(Planar.Factory.CreatePolygon(ring));

        if (part is not Polygon { NumInteriorRings: > 0 } polygon)
            return [part];
        var shell = Filled(polygon.Shell);
        bool SticksOut(LinearRing ring)
        {
            var hole = Filled(ring);
            return Planar.Difference(hole, shell).Area > MaxShareOutside * hole.Area;
        }

        var holes = polygon.Holes.ToLookup(SticksOut);
        return holes[true]
            .Select(ring => Planar.Factory.CreatePolygon(ring))
            .Prepend(Planar.Factory.CreatePolygon(polygon.Shell, [.. holes[false]]));
    }
}
