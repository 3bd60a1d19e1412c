using NoiseVib.Frames;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Spatial;
using Xunit.Abstractions;

namespace NoiseVib.Tests.Frames;

/// <summary>The frame must agree with PROJ's own transverse Mercator, which is given here only as text.</summary>
public class FrameAgainstProjTests(ITestOutputHelper output)
{
    private const double Millimetre = 0.001;

    [Theory]
    [InlineData("+ellps=WGS84")]
    [InlineData("+ellps=clrk66")]
    [InlineData("+ellps=clrk80ign")]
    [InlineData("+ellps=bessel")]
    [InlineData("+ellps=intl")]
    [InlineData("+a=6371000 +rf=1e12")] // Within 0.01 mm of a sphere
    public void They_agree_both_ways_from_pole_to_pole(string shape)
    {
        var random = new Random(1);
        var lonLat = Crs.Parse($"+proj=longlat {shape}");
        double[] latitudes = [0, 15, -30, 45, -60, 70, 77, -80, 85, -88, 89, 89.5, -89.95, 90, -90];
        foreach (double latitude in latitudes)
        {
            var centre = new Xy(latitude == 15 ? 180 : 360 * random.NextDouble() - 180, latitude);
            var frame = LocalFrame.CentredOnLonLat(centre, lonLat.Ellipsoid);
            var tmerc = Tmerc(centre, shape);
            foreach (double reach in (double[])[100, 100_000, 1_000_000])
            {
                var points = Scatter(random, reach);
                var degrees = Transform(points, tmerc, lonLat);

                AssertNear(points, Array.ConvertAll(degrees, frame.Project), $"{centre} {reach} forward");
                var back = Transform(Array.ConvertAll(points, frame.Unproject), lonLat, tmerc);
                AssertNear(points, back, $"{centre} {reach} inverse");
            }
        }
    }

    /// <summary>For a true sphere PROJ uses formulas that lose a millimetre to rounding at the equator.</summary>
    [Fact]
    public void On_a_sphere_it_agrees_with_the_closed_form()
    {
        const double Radius = 6_371_000;
        static Xy ToDegrees(Xy point)
        {
            double longitude = Math.Atan2(Math.Sinh(point.X / Radius), Math.Cos(point.Y / Radius));
            double latitude = Math.Asin(Math.Sin(point.Y / Radius) / Math.Cosh(point.X / Radius));
            return new Xy(longitude, latitude) * (180 / Math.PI);
        }
        var frame = LocalFrame.CentredOnLonLat(default, new Ellipsoid(Radius, Radius));
        var random = new Random(1);
        Xy[] points = [.. Scatter(random, 100), .. Scatter(random, 100_000), .. Scatter(random, 1_000_000)];

        AssertNear(points, [.. points.Select(ToDegrees).Select(frame.Project)], "sphere forward");
        AssertNear(points, [.. points.Select(frame.Unproject).Select(frame.Project)], "sphere inverse");
    }

    [Fact]
    public void The_public_frame_is_on_wgs84()
    {
        var frame = LocalFrame.CentredOnLonLat(-122.68, 45.52);
        var points = Scatter(new Random(2), 100_000);
        var degrees = Transform(points, Tmerc(new Xy(-122.68, 45.52), "+datum=WGS84"), Crs.Wgs84);

        AssertNear(points, [.. degrees.Select(at => Xy.Of(frame.FromLonLat(at.X, at.Y).Coordinate))], "WGS84");
    }

    /// <summary>Each centre is a multiple of the step that a frame's centre is rounded to.</summary>
    [Theory]
    [InlineData("EPSG:32610", 524_288, 5_040_128, "+ellps=WGS84")]
    [InlineData("EPSG:2263", 983_040, 196_608, "+ellps=GRS80")] // US survey feet
    [InlineData("EPSG:26710", 524_288, 5_040_128, "+ellps=clrk66")]
    [InlineData("EPSG:27700", 529_920, 179_968, "+ellps=airy")]
    [InlineData("EPSG:31467", 3_499_776, 5_499_904, "+ellps=bessel")] // Northing first
    [InlineData("EPSG:27572", 650_240, 2_428_928, "+ellps=clrk80ign +pm=paris")] // Based on grads
    [InlineData("EPSG:4807", 1.5, 54.25, "+ellps=clrk80ign +pm=paris")] // In grads
    [InlineData("EPSG:31281", 0, 5_240_064, "+ellps=bessel +pm=ferro")]
    [InlineData("EPSG:3857", 1_024_000, 8_192_000, "+ellps=WGS84")]
    [InlineData("EPSG:4326", 180, -16.75, "+ellps=WGS84")]
    [InlineData("EPSG:3031", 256, -512, "+ellps=WGS84")] // The South Pole
    [InlineData("+proj=laea +lat_0=45 +lon_0=-100 +R=6370997", 25_600, 0, "+R=6370997")]
    public void A_project_is_framed_on_its_own_datum(string name, double x, double y, string shape)
    {
        var crs = Crs.Parse(name);
        // With no datum named, PROJ shifts none, and changes only the unit and the prime meridian.
        var centre = Transform([new Xy(x, y)], crs, Crs.Parse($"+proj=longlat {shape}"))[0];
        var tmerc = Tmerc(centre, shape);
        var georeference = Georeference.At(new Xy(x, y), crs);
        var points = Scatter(new Random(3), 100_000);
        var inCrs = Transform(points, tmerc, crs);

        AssertNear(Transform(inCrs, crs, tmerc), georeference.ToFrame(inCrs, crs), $"{name} forward");
        var back = georeference.FromFrame(points, crs);
        AssertNear(Transform(inCrs, crs, tmerc), Transform(back, crs, tmerc), $"{name} inverse");
    }

    [Theory]
    [InlineData("EPSG:27700", 529_920, 179_968)]
    [InlineData("EPSG:27572", 650_240, 2_428_928)]
    [InlineData("EPSG:26710", 524_288, 5_040_128)]
    [InlineData("+proj=utm +zone=31 +ellps=intl +towgs84=-87,-98,-121", 499_968, 5_040_128)]
    public void A_layer_on_another_datum_is_shifted_as_proj_shifts_it(string name, double x, double y)
    {
        var crs = Crs.Parse(name);
        var wgs84 = Crs.Wgs84;
        var georeference = Georeference.At(new Xy(x, y), crs);
        var points = Scatter(new Random(4), 10_000);
        var degrees = Transform(georeference.FromFrame(points, crs), crs, wgs84);

        var byWayOfCrs = georeference.ToFrame(Transform(degrees, wgs84, crs), crs);
        AssertNear(byWayOfCrs, georeference.ToFrame(degrees, wgs84), $"{name} from WGS84");
        AssertNear(byWayOfCrs, georeference.ToFrame(georeference.FromFrame(points, wgs84), wgs84), $"{name} to WGS84");
    }

    /// <summary>The checks for swapped axes and misplaced layers rely on this.</summary>
    [Theory]
    [InlineData(-122.68, 45.52)]
    [InlineData(180, 0)]
    [InlineData(15, -89)]
    public void No_distant_place_comes_out_near(double longitude, double latitude)
    {
        var centre = new Xy(longitude, latitude);
        var frame = LocalFrame.CentredOnLonLat(longitude, latitude);
        Xy[] globe =
        [
            .. from x in Enumerable.Range(-180, 361) from y in Enumerable.Range(-90, 181) select new Xy(x, y),
        ];

        foreach (var place in globe)
        {
            // The ellipsoid differs from this sphere by less than 1%. NaN passes.
            double distance = frame.Project(place).Length;
            Assert.False(distance < 0.99 * GreatCircle(centre, place) - 1, $"{place} came out at {distance} m");
        }
    }

    [Fact]
    public void What_cannot_be_transformed_is_nan()
    {
        var wgs84 = Crs.Wgs84;
        var georeference = Georeference.At(new Xy(10, 0), wgs84);
        Xy[] degrees = [new(10, 91), new(100, 0), new(730, 0), new(double.NaN, 0), new(10, double.PositiveInfinity)];
        Xy[] metres = [new(0, 40_007_863), new(1e9, 0), new(double.NaN, 0), new(0, double.NegativeInfinity)];

        Assert.All(georeference.ToFrame(degrees, wgs84), point => Assert.Equal(double.NaN, point.X));
        Assert.All(georeference.FromFrame(metres, wgs84), point => Assert.Equal(double.NaN, point.X));
        Assert.Equal(double.NaN, Georeference.At(new Xy(1e12, 0), Crs.Parse("EPSG:32610")).ToResult(default(Xy)).X);
    }

    private static Crs Tmerc(Xy centre, string shape) =>
        Crs.Parse($"+proj=tmerc +lon_0={centre.X:R} +lat_0={centre.Y:R} +k=1 +units=m {shape}");

    private static Xy[] Transform(Xy[] points, Crs from, Crs to)
    {
        using var transformation = Transformation.Between(from, to);
        return transformation.Apply(points);
    }

    /// <summary>The centre, and points in a square that reaches so many metres each way.</summary>
    private static Xy[] Scatter(Random random, double reach)
    {
        double Ordinate() => reach * (2 * random.NextDouble() - 1);
        return [default, .. Enumerable.Range(0, 500).Select(_ => new Xy(Ordinate(), Ordinate()))];
    }

    private static double GreatCircle(Xy a, Xy b)
    {
        var (sinA, cosA) = double.SinCosPi(a.Y / 180);
        var (sinB, cosB) = double.SinCosPi(b.Y / 180);
        return 6_371_000 * Math.Acos(Math.Clamp(sinA * sinB + cosA * cosB * double.CosPi((a.X - b.X) / 180), -1, 1));
    }

    private void AssertNear(Xy[] expected, Xy[] actual, string what)
    {
        // Unlike Enumerable.Max, Math.Max keeps a NaN.
        double worst = expected.Zip(actual, (a, b) => (a - b).Length).Aggregate(Math.Max);
        output.WriteLine($"{what}: {worst / Millimetre:0.00000} mm");
        Assert.True(worst < Millimetre, $"{what}: {worst} m apart");
    }
}
