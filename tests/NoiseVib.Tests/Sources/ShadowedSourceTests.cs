using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Tests.Noise;
using NoiseVib.Units;

namespace NoiseVib.Tests.Sources;

/// <summary>
/// Among buildings there is no closed form, so a path or an area is set against a dense spread of points over it.
/// </summary>
public class ShadowedSourceTests
{
    [Theory]
    [InlineData("LINESTRING (-70 -13, 70 22)", 0.25, 0.25, 0.5)]
    [InlineData("POLYGON ((-25 -15, 25 -15, 25 15, -25 15, -25 -15))", 1, 0.5, 1.5)]
    public void Nine_receivers_in_ten_get_the_level_that_dense_points_give(
        string wkt,
        double spacing,
        double leqError,
        double lmaxError
    )
    {
        var location = Town.Wkt(wkt);
        var (start, end) = (Xy.Of(location.Coordinates[0]), Xy.Of(location.Coordinates[1]));
        int along = (int)((end - start).Length / spacing),
            across = location is Polygon ? (int)(location.EnvelopeInternal.Height / spacing) : 1;
        Point[] points =
        [
            .. Enumerable
                .Range(0, along * across)
                .Select(i =>
                    start.Towards(end, (i % along + 0.5) / along)
                    + new Xy(0, location is Polygon ? (i / along + 0.5) * spacing : 0)
                )
                .Select(at => Planar.Point(at.X, at.Y)),
        ];

        List<double> leq = [],
            lmax = [];
        Town.Any()
            .ForAll(10, town =>
            {
                var (model, footprints) = (
                    new NoiseModel(town.Scene, new NoiseSettings()),
                    new Footprints(town.Scene.Buildings)
                );
                var whole = new Machine("", location) { Noise = NoiseEmission.FromPower(110) };
                var dense = whole with
                {
                    Location = Planar.Collect(points.Where(point => !footprints.Containing(point.Coordinate).Any())),
                };
                foreach (
                    var (at, height) in town.Places.Where(place =>
                        location.Distance(Planar.Point(place.At.X, place.At.Y)) > 5
                    )
                )
                {
                    var receiver = new Receiver("", Planar.Point(at.X, at.Y)) { Height = Length.FromMetres(height) };
                    var (expected, actual) = (model.At([dense], receiver), model.At([whole], receiver));
                    leq.Add(actual.Leq - expected.Leq);
                    lmax.Add(actual.Lmax - expected.Lmax);
                }
            });
        Assert.InRange(leq.Average(), -0.2, 0.2);
        Assert.InRange(NinthDecile(leq), 0, leqError);
        Assert.InRange(NinthDecile(lmax), 0, lmaxError);
    }

    /// <summary>
    /// The first is a gap of 2 m in a tall wall. In the second, the only sound comes by the end of a long façade whose
    /// middle is hidden.
    /// </summary>
    [Theory]
    [InlineData("MULTIPOLYGON (((-300 95, 3 95, 3 105, -300 105, -300 95)), ((5 95, 300 95, 300 105, 5 105, 5 95)))")]
    [InlineData(
        "MULTIPOLYGON (((-300 95, 42 95, 42 105, -300 105, -300 95)), ((46 -120, 60 -120, 60 102, 46 102, 46 -120)))"
    )]
    public void A_narrow_way_out_is_found(string blocks)
    {
        var model = new NoiseModel(
            new Scene
            {
                Buildings =
                [
                    .. Planar.Parts(Town.Wkt(blocks)).Select(block => new Building("", block, Length.FromMetres(60))),
                ],
            },
            new NoiseSettings()
        );
        var whole = new Machine("", Town.Wkt("LINESTRING (-40 0, 40 0)")) { Noise = NoiseEmission.FromPower(110) };
        var dense = whole with
        {
            Location = Planar.Collect(Enumerable.Range(0, 800).Select(i => Planar.Point(i / 10.0 - 39.95, 0))),
        };
        foreach (var receiver in Enumerable.Range(0, 16).Select(i => new Receiver("", Planar.Point(2.3 * i - 17, 200))))
        {
            var (expected, actual) = (model.At([dense], receiver), model.At([whole], receiver));
            Assert.Equal(expected.Leq, actual.Leq, 1.0);
            Assert.Equal(expected.Lmax, actual.Lmax, 1.0);
        }
    }

    private static double NinthDecile(List<double> errors) =>
        errors.Select(Math.Abs).Order().ElementAt(errors.Count * 9 / 10);
}
