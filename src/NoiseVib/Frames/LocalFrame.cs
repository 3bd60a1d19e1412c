using NetTopologySuite.Geometries;
using NoiseVib.Spatial;

namespace NoiseVib.Frames;

/// <summary>
/// Turns WGS84 longitudes and latitudes into the metres that the engine works in, and back. It needs no GDAL. It is
/// immutable, and threads may share it.
/// </summary>
/// <remarks>
/// <para>
/// The frame is a transverse Mercator with scale 1. Its centre is (0, 0), with x to the east and y to the north.
/// Distances in it are too long by 1 mm a kilometre at 9 km east or west of the centre, and by 12 cm a kilometre at
/// 100 km. It works anywhere, across the 180th meridian and at the poles too.
/// </para>
/// <para>
/// Angles are in degrees, and longitude always comes first. Longitudes run from -360 to 360, and latitudes from -90 to
/// 90. A point more than 1,000 km from the centre is refused, since it is most likely a mistake.
/// </para>
/// <para>
/// A geometry is converted vertex by vertex, and keeps its Z. An edge that is straight in degrees is slightly curved in
/// metres: at latitude 45°, by up to 2 cm if it is 1 km long. Add vertices to longer edges first if that matters.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// var frame = LocalFrame.CentredOnLonLat(-122.68, 45.52);
/// Point rig = frame.FromLonLat(-122.6795, 45.5203);
/// var (longitude, latitude) = frame.ToLonLat(rig.X + 100, rig.Y);
/// </code>
/// </example>
public sealed class LocalFrame
{
    /// <summary>Some data counts longitudes from 0 to 360, or on past 180 to keep a shape whole.</summary>
    private const double MaxLongitude = 360;

    private const double MaxLatitude = 90;
    private const double MaxMetresFromCentre = 1_000_000;

    private readonly TransverseMercator projection;

    private LocalFrame(Xy centre, Ellipsoid ellipsoid)
    {
        CentreLongitude = Wrap(centre.X);
        CentreLatitude = centre.Y;
        projection = new TransverseMercator(ellipsoid, centre.Y);
    }

    /// <summary>The longitude of (0, 0), from -180 to 180.</summary>
    public double CentreLongitude { get; }

    /// <summary>The latitude of (0, 0).</summary>
    public double CentreLatitude { get; }

    /// <summary>The frame that has (0, 0) at a place. Choose one on or near the site.</summary>
    /// <param name="longitude">Degrees east of Greenwich.</param>
    /// <param name="latitude">Degrees north of the equator.</param>
    /// <exception cref="ArgumentOutOfRangeException">An angle is out of range, or is not a number.</exception>
    public static LocalFrame CentredOnLonLat(double longitude, double latitude)
    {
        CheckAngles(longitude, latitude, nameof(longitude), nameof(latitude));
        return new LocalFrame(new Xy(longitude, latitude), Ellipsoid.Wgs84);
    }

    /// <summary>A place, in metres.</summary>
    /// <param name="longitude">Degrees east of Greenwich.</param>
    /// <param name="latitude">Degrees north of the equator.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// An angle is out of range or is not a number, or the place is more than 1,000 km from the centre.
    /// </exception>
    public Point FromLonLat(double longitude, double latitude)
    {
        var point = ProjectChecked(new Xy(longitude, latitude), nameof(longitude), nameof(latitude));
        return Planar.Point(point.X, point.Y);
    }

    /// <summary>A copy of a geometry, in metres.</summary>
    /// <param name="geometry">Its x is longitude, and its y is latitude. It is not changed.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A vertex is out of range or is not a number, or is more than 1,000 km from the centre.
    /// </exception>
    public T FromLonLat<T>(T geometry)
        where T : Geometry
    {
        ArgumentNullException.ThrowIfNull(geometry);
        return MoveVertices(geometry, lonLat => ProjectChecked(lonLat, nameof(geometry), nameof(geometry)));
    }

    /// <summary>The longitude, from -180 to 180, and the latitude of a point.</summary>
    /// <param name="x">Metres east of the centre.</param>
    /// <param name="y">Metres north of the centre.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The point is more than 1,000 km from the centre, or is not a number.
    /// </exception>
    public (double Longitude, double Latitude) ToLonLat(double x, double y)
    {
        bool isXAtFault = double.IsNaN(x) || Math.Abs(x) >= Math.Abs(y);
        var lonLat = UnprojectChecked(new Xy(x, y), isXAtFault ? nameof(x) : nameof(y));
        return (lonLat.X, lonLat.Y);
    }

    /// <summary>
    /// A copy of a geometry, with longitude as x and latitude as y. Longitudes are from -180 to 180, except that a
    /// geometry across the 180th meridian runs on past it from its first vertex, and so stays whole.
    /// </summary>
    /// <param name="geometry">In metres. It is not changed.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A vertex is more than 1,000 km from the centre, or is not a number.
    /// </exception>
    public T ToLonLat<T>(T geometry)
        where T : Geometry
    {
        ArgumentNullException.ThrowIfNull(geometry);
        double? firstLongitude = null;
        Xy ToDegrees(Xy point)
        {
            var lonLat = UnprojectChecked(point, nameof(geometry));
            firstLongitude ??= lonLat.X;
            double turns = Math.Round((lonLat.X - firstLongitude.Value) / 360);
            return lonLat with { X = lonLat.X - 360 * turns };
        }

        return MoveVertices(geometry, ToDegrees);
    }

    /// <summary>
    /// A frame on any datum, whose longitudes may count from any prime meridian. With a centre of NaN, all its points
    /// are NaN.
    /// </summary>
    internal static LocalFrame CentredOnLonLat(Xy centre, Ellipsoid ellipsoid) => new(centre, ellipsoid);

    /// <summary>Refuses nothing: a distant place is far out in the frame, and one that it cannot hold is NaN.</summary>
    internal Xy Project(Xy lonLat)
    {
        if (!(Math.Abs(lonLat.X) <= MaxLongitude && Math.Abs(lonLat.Y) <= MaxLatitude))
            return new Xy(double.NaN, double.NaN);
        return projection.Project(lonLat with { X = Wrap(lonLat.X - CentreLongitude) });
    }

    /// <summary>The longitude and latitude of a point; NaN if it is off the map.</summary>
    internal Xy Unproject(Xy point)
    {
        var fromMeridian = projection.Unproject(point);
        return fromMeridian with { X = Wrap(fromMeridian.X + CentreLongitude) };
    }

    private static double Wrap(double longitude) =>
        Math.Abs(longitude) <= 180 ? longitude : Math.IEEERemainder(longitude, 360);

    private static void CheckAngles(double longitude, double latitude, string longitudeName, string latitudeName)
    {
        if (!(Math.Abs(longitude) <= MaxLongitude))
            throw new ArgumentOutOfRangeException(
                longitudeName,
                longitude,
                "A longitude must be from -360 to 360 degrees."
            );
        if (!(Math.Abs(latitude) <= MaxLatitude))
            throw new ArgumentOutOfRangeException(
                latitudeName,
                latitude,
                "A latitude must be from -90 to 90 degrees. Check that longitude comes first."
            );
    }

    private static T MoveVertices<T>(T geometry, Func<Xy, Xy> move)
        where T : Geometry
    {
        Coordinate Moved(Coordinate vertex)
        {
            var position = move(Xy.Of(vertex));
            var copy = vertex.Copy();
            copy.X = position.X;
            copy.Y = position.Y;
            return copy;
        }

        return (T)Planar.Edit(geometry, line => Array.ConvertAll(line, Moved));
    }

    private Xy ProjectChecked(Xy lonLat, string longitudeName, string latitudeName)
    {
        CheckAngles(lonLat.X, lonLat.Y, longitudeName, latitudeName);
        var point = Project(lonLat);
        if (point.Length <= MaxMetresFromCentre)
            return point;
        throw new ArgumentOutOfRangeException(
            longitudeName,
            $"{lonLat} is more than 1,000 km from the frame's centre, {new Xy(CentreLongitude, CentreLatitude)}. "
                + "Check the signs, and that longitude comes first."
        );
    }

    private Xy UnprojectChecked(Xy point, string name)
    {
        if (point.Length <= MaxMetresFromCentre)
            return Unproject(point);
        throw new ArgumentOutOfRangeException(
            name,
            $"{point} is not within 1,000 km of the frame's centre. Give metres from that centre."
        );
    }
}
