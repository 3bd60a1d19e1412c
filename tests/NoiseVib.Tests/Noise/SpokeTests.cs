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
        Gen.Select(Seeded.Between(0, 2), Gen.Int[1, 6], Gen.Int[2, 7], Gen.Int[0, 1], Gen.Bool)
            .ForAll(400, test =>
            {
                var (turn, before, beyond, slant, back) = test;
                var axis = new Xy(double.CosPi(turn), double.SinPi(turn));
                Xy Turned(double x, double y) => axis * (x + 30) + axis.Left * (y - 20);
                var box = Planar.Edit(Town.Wkt("POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))"), ring =>
                    [.. ring.Select(corner => Turned(corner.X, corner.Y).ToCoordinate())]
                );
                var model = new NoiseModel(
                    new Scene { Buildings = [new Building("", box, Length.FromMetres(9))] },
                    Direct
                );
                double Level(double aside)
                {
                    var (a, b) = (
                        Turned(-10 * before, 10 * before * slant + aside),
                        Turned(10 * beyond, -10 * beyond * slant + aside)
                    );
                    return Town.Gains(
                        model,
                        model.CreateEvaluator().Propagation,
                        (back ? b : a, 2),
                        (back ? a : b, 1.5)
                    )[3];
                }
                Assert.InRange(Level(0), Level(0.02) - 0.5, Level(-0.02) + 0.5);
            });

    /// <summary>
    /// Buildings, sources and cells all on one lattice, so that many rays run along walls and through corners.
    /// </summary>
    [Fact]
    public void A_ray_that_grazes_a_lattice_of_buildings_is_like_its_neighbours() =>
        Gen.Select(
                Gen.Select(Gen.Int[-5, 4], Gen.Int[-5, 4], Gen.Int[1, 2], Gen.Int[1, 2], Gen.Int[1, 3]).Array[4, 14],
                Gen.Int[0, 3]
            )
            .ForAll(12, test =>
            {
                var axis = test.Item2 < 2 ? new Xy(1, 0) : new Xy(0.8, 0.6);
                Xy Turned(double x, double y) => axis * x + axis.Left * y;
                Building[] buildings =
                [
                    .. test.Item1.Select(box => new Building(
                        "",
                        Planar.Edit(Town.Wkt("POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))"), ring =>
                            [
                                .. ring.Select(corner =>
                                    Turned(
                                            10 * (box.Item1 + corner.X * box.Item3),
                                            10 * (box.Item2 + corner.Y * box.Item4)
                                        )
                                        .ToCoordinate()
                                ),
                            ]
                        ),
                        Length.FromMetres(6 * box.Item5)
                    )),
                ];
                var model = new NoiseModel(new Scene { Buildings = buildings }, Direct);
                var propagation = model.CreateEvaluator().Propagation;
                bool IsClear(Xy a, Xy b) =>
                    !buildings
                        .Select(building => building.Footprint)
                        .Any(Planar.Factory.CreateLineString([a.ToCoordinate(), b.ToCoordinate()]).Intersects);
                Xy[] open =
                [
                    .. Enumerable
                        .Range(0, 15 * 15)
                        .Select(i => Turned(i % 15 * 10 - 70, i / 15 * 10 - 70))
                        .Where(at =>
                            buildings.All(building => building.Footprint.Distance(Planar.Point(at.X, at.Y)) > 1)
                        ),
                ];
                foreach (
                    var (from, to) in open.Where((_, i) => i % 13 == test.Item2)
                        .SelectMany(from => open.Where(to => to != from).Select(to => (from, to)))
                )
                {
                    var aside = (to - from).Left * (0.02 / (to - from).Length);
                    double Level(double times) =>
                        Town.Gains(model, propagation, (from + aside * times, 2), (to + aside * times, 1.5))[3];
                    // Where walls touch it from both sides, the ray is in a gap of no width, which is shut.
                    if (IsClear(from + aside, to + aside) || IsClear(from - aside, to - aside))
                        Assert.InRange(Level(0), Math.Min(Level(1), Level(-1)) - 1, Math.Max(Level(1), Level(-1)) + 1);
                }
            });

    [Fact]
    public void No_path_passes_through_a_bend_of_a_barrier()
    {
        var hoarding = new Barrier(
            (LineString)Town.Wkt("LINESTRING (70 -68, 48 -70, 43 -103, 79 -72)"),
            Length.FromMetres(6)
        );
        var town = new Town(new Scene { Barriers = [hoarding] }, [(new Xy(83, -22), 3.5), (new Xy(64, -72), 1.8)]);
        Assert.Equal(
            town.Gains(Reference.PlainPropagation.Model(town.Scene, Direct))[0],
            town.Gains(new NoiseModel(town.Scene, Direct))[0],
            (a, b) => Math.Abs(a - b) < 0.01
        );
    }
}
