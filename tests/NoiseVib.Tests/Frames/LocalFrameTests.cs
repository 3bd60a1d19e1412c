using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseVib.Frames;

namespace NoiseVib.Tests.Frames;

/// <summary>The frame as a library user meets it.</summary>
public class LocalFrameTests
{
    /// <summary>The length of a degree on WGS84's equator.</summary>
    private const double MetresPerDegree = 6_378_137 * Math.PI / 180;

    private static readonly LocalFrame Portland = LocalFrame.CentredOnLonLat(-122.68, 45.52);

    [Fact]
    public void The_centre_is_the_origin_with_x_east_and_y_north()
    {
        var frame = LocalFrame.CentredOnLonLat(10, 0);

        Assert.Equal(0, frame.FromLonLat(10, 0).Distance(new Point(0, 0)), 1e-9);
        Assert.Equal(0.001 * MetresPerDegree, frame.FromLonLat(10.001, 0).X, 1e-6);
        // At the equator, a degree of latitude is 110,574 m.
        Assert.Equal(110.574, frame.FromLonLat(10, 0.001).Y, 0.001);
    }

    [Theory]
    [InlineData(180)]
    [InlineData(-180)]
    public void The_180th_meridian_is_no_edge(double centre)
    {
        var frame = LocalFrame.CentredOnLonLat(centre, 0);

        Assert.Equal(-0.001 * MetresPerDegree, frame.FromLonLat(179.999, 0).X, 1e-6);
        Assert.Equal(0.001 * MetresPerDegree, frame.FromLonLat(-179.999, 0).X, 1e-6);
        Assert.Equal(0.001 * MetresPerDegree, frame.FromLonLat(180.001, 0).X, 1e-6);
        Assert.Equal(-179.999, frame.ToLonLat(0.001 * MetresPerDegree, 0).Longitude, 1e-10);
        Assert.Equal(179.999, frame.ToLonLat(-0.001 * MetresPerDegree, 0).Longitude, 1e-10);
    }

    [Fact]
    public void A_polygon_across_the_180th_meridian_stays_whole()
    {
        var frame = LocalFrame.CentredOnLonLat(179.9995, -16.8);
        var torn = Read("POLYGON ((179.999 -16.8, -179.999 -16.8, -179.999 -16.799, 179.999 -16.799, 179.999 -16.8))");

        var inMetres = frame.FromLonLat(torn);
        var back = frame.ToLonLat(inMetres).EnvelopeInternal;

        Assert.Equal(213.2, inMetres.EnvelopeInternal.Width, 0.1);
        Assert.Equal(179.999, back.MinX, 1e-9);
        Assert.Equal(180.001, back.MaxX, 1e-9);
    }

    [Theory]
    [InlineData("POINT Z (-122.67 45.53 7)")]
    [InlineData("LINESTRING Z (-122.67 45.53 7, -122.69 45.51 9)")]
    [InlineData("MULTIPOINT ((-122.67 45.53))")]
    [InlineData("POLYGON ((-123 45, -122 45, -122 46, -123 45), (-122.2 45.1, -122.1 45.1, -122.1 45.2, -122.2 45.1))")]
    [InlineData("GEOMETRYCOLLECTION (POINT (-122.67 45.53), LINESTRING (-122.67 45.53, -122.69 45.51))")]
    [InlineData("POLYGON EMPTY")]
    public void A_geometry_comes_back_with_its_type_and_z_and_is_itself_unchanged(string wkt)
    {
        var geometry = Read(wkt);

        var inMetres = Portland.FromLonLat(geometry);
        var back = Portland.ToLonLat(inMetres);

        Assert.True(geometry.EqualsExact(Read(wkt)));
        Assert.True(geometry.EqualsExact(back, 1e-9));
        Assert.Equal(geometry.Coordinates.Select(at => at.Z), back.Coordinates.Select(at => at.Z));
        Assert.Equal(
            geometry.Coordinates.Select(at => Portland.FromLonLat(at.X, at.Y).Coordinate),
            inMetres.Coordinates
        );
    }

    [Theory]
    [InlineData(45.52, -122.68, "latitude")]
    [InlineData(0, double.NaN, "latitude")]
    [InlineData(361, 0, "longitude")]
    [InlineData(double.NegativeInfinity, 0, "longitude")]
    public void An_angle_out_of_range_is_refused_by_name(double longitude, double latitude, string name)
    {
        Assert.Throws<ArgumentOutOfRangeException>(name, () => LocalFrame.CentredOnLonLat(longitude, latitude));
        Assert.Throws<ArgumentOutOfRangeException>(name, () => Portland.FromLonLat(longitude, latitude));
        Assert.Throws<ArgumentOutOfRangeException>("geometry", () =>
            Portland.FromLonLat(new Point(longitude, latitude))
        );
    }

    [Fact]
    public void A_distant_point_is_refused()
    {
        var fault = Assert.Throws<ArgumentOutOfRangeException>(() => Portland.FromLonLat(122.68, 45.52));

        Assert.Contains("(122.68, 45.52) is more than 1,000 km", fault.Message, StringComparison.Ordinal);
        Assert.Throws<ArgumentOutOfRangeException>("y", () => Portland.ToLonLat(525_000, 5_040_000));
        Assert.Throws<ArgumentOutOfRangeException>("x", () => Portland.ToLonLat(double.NaN, 0));
        Assert.Throws<ArgumentOutOfRangeException>("geometry", () => Portland.ToLonLat(new Point(2e6, 0)));
        Assert.Throws<ArgumentNullException>(() => Portland.FromLonLat<Point>(null));
    }

    [Fact]
    public void Threads_that_share_a_frame_get_the_same_answers()
    {
        static Coordinate RoundTrip(LocalFrame frame, int metres)
        {
            var (longitude, latitude) = frame.ToLonLat(metres, -metres);
            return frame.FromLonLat(longitude, latitude).Coordinate;
        }
        var shared = LocalFrame.CentredOnLonLat(-122.68, 45.52);
        var distances = Enumerable.Range(0, 20_000);

        var inParallel = distances.AsParallel().AsOrdered().Select(metres => RoundTrip(shared, metres)).ToList();

        Assert.Equal(distances.Select(metres => RoundTrip(Portland, metres)), inParallel);
    }

    private static Geometry Read(string wkt) => new WKTReader().Read(wkt);
}
