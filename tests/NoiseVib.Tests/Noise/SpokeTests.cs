using CsCheck;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Units;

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
}
