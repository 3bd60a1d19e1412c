using CsCheck;
using NetTopologySuite.Geometries;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Units;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Tests.Noise;

public class SpokeTests
{
    private static readonly NoiseSettings Direct = new() { Reflections = 0 };

    [Fact]
    public void A_ray_along_a_wall_or_through_a_corner_is_like_its_neighbours() =>
        Gen.Select(Seeded.Between(0, 2), Gen.Int[1, 6], Gen.Int[2, 7], Gen.Int[0, 1], Gen.Bool).ForAll(400, test =>
        {
            var (turn, before, beyond, slant, back) = test;
            var axis = new Xy(double.CosPi(turn), double.SinPi(turn));
            Xy Turned(double x, double y) => axis * (x + 30) + axis.Left * (y - 20);
            var box = Planar.Edit(Town.Wkt("POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))"), ring => [.. ring.Select(corner => Turned(corner.X, corner.Y).ToCoordinate())]);
            var model = new NoiseModel(new Scene { Buildings = [new Building("", box, Length.FromMetres(9))] }, Direct);
            double Level(double aside)
            {
                var (a, b) = (Turned(-10 * before, 10 * before * slant + aside), Turned(10 * beyond, -10 * beyond * slant + aside));
                return Town.Gains(model, model.NewListener().Propagation, (back ? b : a, 2), (back ? a : b, 1.5))[3];
            }
            Assert.InRange(Level(0), Level(0.02) - 0.5, Level(-0.02) + 0.5);
        });

    [Fact]
    public void No_path_passes_through_a_bend_of_a_barrier()
    {
        var hoarding = new Barrier((LineString)Town.Wkt("LINESTRING (70 -68, 48 -70, 43 -103, 79 -72)"), Length.FromMetres(6));
        var town = new Town(new Scene { Barriers = [hoarding] }, [(new Xy(83, -22), 3.5), (new Xy(64, -72), 1.8)]);
        Assert.Equal(town.Gains(Reference.PlainPropagation.Model(town.Scene, Direct))[0], town.Gains(new NoiseModel(town.Scene, Direct))[0], (a, b) => Math.Abs(a - b) < 0.01);
    }
}
