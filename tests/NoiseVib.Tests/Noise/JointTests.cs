using CsCheck;
using NetTopologySuite.Geometries;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Units;
using static NoiseVib.Tests.Noise.Seeded;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Tests.Noise;

/// <summary>
/// Rays that meet corners, joints and walls exactly, as they do when a project is drawn on round numbers.
/// </summary>
public class JointTests
{
    /// <summary>The direction of a scene's x axis: square to the frame half of the time.</summary>
    private static readonly Gen<Xy> Axis = Gen.OneOf(Gen.Int[0, 3].Select(quarter => quarter / 2.0), Between(0, 2))
        .Select(turn => new Xy(double.CosPi(turn), double.SinPi(turn)));

    [Theory]
    [InlineData(NoiseMethod.Iso9613, GroundMethod.General)]
    [InlineData(NoiseMethod.Iso9613, GroundMethod.Alternative)]
    [InlineData(NoiseMethod.Fta, GroundMethod.General)]
    [InlineData(NoiseMethod.Impedance, GroundMethod.General)]
    public void Rays_through_corners_along_walls_and_of_no_length_are_finite(NoiseMethod method, GroundMethod ground)
    {
        var node = Gen.Select(Gen.Int[0, 5], Gen.Int[0, 5], (x, y) => new Xy(10 * x, 10 * y));
        var height = Gen.OneOfConst(0.0, 2, 6);
        Gen.Select(
                Axis,
                Gen.Select(node, Gen.OneOfConst(2.0, 6, 9)).Array[2, 8],
                node.ArrayUnique[3],
                Gen.Select(node, height).Array[14],
                Gen.Bool
            )
            .ForAll(20, test =>
            {
                var (axis, boxes, fence, places, hilly) = test;
                var scene = new Scene
                {
                    Buildings =
                    [
                        .. boxes.Select(box =>
                            Box(axis, box.Item1.X, box.Item1.Y, box.Item1.X + 10, box.Item1.Y + 10, box.Item2)
                        ),
                    ],
                    Barriers = [Fence(axis, 6, fence)],
                    GroundZones = [new GroundZone(Box(axis, 10, 10, 40, 30, 0).Footprint, 1)],
                    Terrain = hilly
                        ? new RasterTerrain(new Xy(-20, -20), 20, 3, 3, [0, 1, 2, 1, 3, 0, 2, 2, 1])
                        : Terrain.Flat,
                };
                var town = new Town(
                    scene,
                    [
                        .. places
                            .Append(places[0])
                            .Append((places[0].Item1, 4))
                            .Select(place => (Turned(axis, place.Item1.X, place.Item1.Y), place.Item2)),
                    ]
                );
                Assert.All(
                    town.Gains(new NoiseModel(scene, new NoiseSettings { Method = method, GroundMethod = ground }))
                        .SelectMany(bands => bands),
                    gain => Assert.InRange(gain, -150, 10)
                );
            });
    }

    [Fact]
    public void Nothing_leaks_between_buildings_that_share_a_wall() =>
        Gen.Select(
                Axis,
                Gen.OneOfConst(0, 0.001, 0.02, -0.02),
                Gen.OneOf(Gen.Const(0.0), Between(-8, 8)),
                Between(1, 30),
                Between(1, 30)
            )
            .ForAll(200, test =>
            {
                var (axis, gap, skew, before, behind) = test;
                (Xy, double) source = (Turned(axis, gap / 2 - skew, -before), 2),
                    receiver = (Turned(axis, gap / 2 + skew, 10 + behind), 1.5);
                var whole = Gains(
                    new Scene { Buildings = [Box(axis, -15, 0, 20, 10, 9)] },
                    new NoiseSettings(),
                    source,
                    receiver
                );
                var terrace = Gains(
                    new Scene { Buildings = [Box(axis, -15, 0, 0, 10, 9), Box(axis, gap, 0, 20, 10, 9)] },
                    new NoiseSettings(),
                    source,
                    receiver
                );
                Assert.Equal(whole, terrace, (a, b) => Math.Abs(a - b) < 0.05);
            });

    [Fact]
    public void Nothing_leaks_where_buildings_meet_at_a_corner_or_a_barrier_meets_a_building() =>
        Gen.Select(Axis, Gen.Bool, Gen.OneOf(Gen.Const(0.0), Between(-3, 3)))
            .ForAll(100, test =>
            {
                var (axis, fenced, skew) = test;
                var scene = fenced
                    ? new Scene
                    {
                        Buildings = [Box(axis, -30, -30, 0, 0, 12)],
                        Barriers = [Fence(axis, 12, new Xy(0, 0), new Xy(30, 30))],
                    }
                    : new Scene { Buildings = [Box(axis, -30, -30, 0, 0, 12), Box(axis, 0, 0, 30, 30, 12)] };
                (Xy, double) source = (Turned(axis, -10 + skew, 10), 2),
                    receiver = (Turned(axis, 10, -10), 2);
                var direct = new NoiseSettings { Reflections = 0 };
                // A way through the joint would be under a metre longer than the ray, and lose less than 15 dB at 500
                // Hz.
                Assert.InRange(
                    Gains(new Scene(), direct, source, receiver)[3] - Gains(scene, direct, source, receiver)[3],
                    18,
                    25
                );
            });

    [Fact]
    public void A_closed_yard_is_reached_only_over_the_top() =>
        Gen.Select(Axis, Gen.Int[0, 2], Between(-9, 9).Array[2], Between(25, 60), Between(-60, 60), Gen.Bool)
            .ForAll(150, test =>
            {
                var (axis, kind, inside, x, y, outward) = test;
                var block = Box(axis, -20, -20, 20, 20, 15);
                var scene = kind switch
                {
                    0 => new Scene
                    {
                        Buildings =
                        [
                            block with
                            {
                                Footprint = Planar.Difference(
                                    block.Footprint,
                                    Box(axis, -10, -10, 10, 10, 0).Footprint
                                ),
                            },
                        ],
                    },
                    1 => new Scene
                    {
                        Buildings =
                        [
                            Box(axis, -20, -20, 10, -10, 15),
                            Box(axis, 10, -20, 20, 10, 12),
                            Box(axis, -10, 10, 20, 20, 18),
                            Box(axis, -20, -10, -10, 20, 9),
                        ],
                    },
                    _ => new Scene
                    {
                        Buildings = [Box(axis, -20, 10, 20, 20, 15)],
                        Barriers = [Fence(axis, 8, new Xy(-10, 10), new Xy(-10, -10), new Xy(10, -10), new Xy(10, 10))],
                    },
                };
                (Xy, double) within = (Turned(axis, inside[0], inside[1]), 1.5),
                    without = (Turned(axis, x, y), 2);
                var (source, receiver) = outward ? (within, without) : (without, within);
                Assert.Equal(
                    Gains(scene, new NoiseSettings { Lateral = false }, source, receiver),
                    Gains(scene, new NoiseSettings(), source, receiver)
                );
            });

    private static Xy Turned(Xy axis, double x, double y) => axis * x + axis.Left * y;

    private static Building Box(Xy axis, double west, double south, double east, double north, double height) =>
        new(
            "",
            Planar.Edit(Planar.Factory.ToGeometry(new Envelope(west, east, south, north)), ring =>
                [.. ring.Select(corner => Turned(axis, corner.X, corner.Y).ToCoordinate())]
            ),
            Length.FromMetres(height)
        );

    private static Barrier Fence(Xy axis, double height, params Xy[] line) =>
        new(
            Planar.Factory.CreateLineString([.. line.Select(point => Turned(axis, point.X, point.Y).ToCoordinate())]),
            Length.FromMetres(height)
        );

    private static double[] Gains(Scene scene, NoiseSettings settings, (Xy, double) source, (Xy, double) receiver) =>
        new Town(scene, [source, receiver]).Gains(new NoiseModel(scene, settings))[0];
}
