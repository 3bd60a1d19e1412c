using NoiseVib.Spatial;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace NoiseVib.Frames;

/// <summary>
/// A transverse Mercator with scale 1, whose origin is on its central meridian. Longitudes are in degrees from that
/// meridian. Threads may share it.
/// </summary>
/// <remarks>
/// ProjNET projects the strip along the meridian, which holds any project outside the polar regions. It uses a power
/// series in the longitude, whose error grows fast outside the strip: 100 km from the origin, its inverse is off by
/// 13 mm at latitude 85° and by 36 m at 88°. So <see cref="KruegerSeries"/> takes the rest of the globe.
/// </remarks>
internal sealed class TransverseMercator
{
    /// <summary>Half the strip's width, in degrees of longitude.</summary>
    private const double MaxStripLongitude = 4;

    /// <summary>The strip stops short of the poles, where ProjNET drops the terms in the latitude's tangent.</summary>
    private const double MaxStripLatitude = 89.9;

    private readonly MathTransform forward;
    private readonly MathTransform inverse;
    private readonly KruegerSeries elsewhere;

    /// <summary>The origin, as Krüger's series counts: from the equator.</summary>
    private readonly Xy origin;

    public TransverseMercator(Ellipsoid ellipsoid, double originLatitude)
    {
        forward = CreateProjNetTransform(ellipsoid, originLatitude);
        // ProjNET makes the inverse on first use, with no lock. After that it changes nothing.
        inverse = forward.Inverse();
        elsewhere = new KruegerSeries(ellipsoid);
        origin = elsewhere.Project(new Xy(0, originLatitude));
    }

    public Xy Project(Xy lonLat)
    {
        if (!IsInStrip(lonLat.X, lonLat.Y))
            return elsewhere.Project(lonLat) - origin;
        var (x, y) = forward.Transform(lonLat.X, lonLat.Y);
        return new Xy(x, y);
    }

    public Xy Unproject(Xy point)
    {
        // A sphere is good enough to choose between the two, since both are right near the strip's edge.
        double roughLatitude = (point.Y + origin.Y) / elsewhere.RectifyingRadius;
        double roughLongitude = point.X / (elsewhere.RectifyingRadius * Math.Cos(roughLatitude));
        if (!IsInStrip(double.RadiansToDegrees(roughLongitude), double.RadiansToDegrees(roughLatitude)))
            return elsewhere.Unproject(point + origin);
        var (longitude, latitude) = inverse.Transform(point.X, point.Y);
        return new Xy(longitude, latitude);
    }

    private static bool IsInStrip(double longitude, double latitude) =>
        Math.Abs(longitude) <= MaxStripLongitude && Math.Abs(latitude) <= MaxStripLatitude;

    private static MathTransform CreateProjNetTransform(Ellipsoid ellipsoid, double originLatitude)
    {
        const string Name = "Local frame";
        var east = new AxisInfo("East", AxisOrientationEnum.East);
        var north = new AxisInfo("North", AxisOrientationEnum.North);
        List<ProjectionParameter> parameters =
        [
            new("latitude_of_origin", originLatitude),
            new("central_meridian", 0),
            new("scale_factor", 1),
            new("false_easting", 0),
            new("false_northing", 0),
        ];

        var factory = new CoordinateSystemFactory();
        var shape = factory.CreateEllipsoid(Name, ellipsoid.SemiMajorAxis, ellipsoid.SemiMinorAxis, LinearUnit.Metre);
        var datum = factory.CreateHorizontalDatum(Name, DatumType.HD_Geocentric, shape, toWgs84: null);
        var meridian = PrimeMeridian.Greenwich;
        var lonLat = factory.CreateGeographicCoordinateSystem(Name, AngularUnit.Degrees, datum, meridian, east, north);
        var projection = factory.CreateProjection(Name, "Transverse_Mercator", parameters);
        var metres = factory.CreateProjectedCoordinateSystem(Name, lonLat, projection, LinearUnit.Metre, east, north);
        return new CoordinateTransformationFactory().CreateFromCoordinateSystems(lonLat, metres).MathTransform;
    }
}
