using NetTopologySuite.Geometries;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Tests.Noise;

/// <summary>Changes to a scene's description that leave the scene itself as it was.</summary>
public class InvarianceTests
{
    [Theory]
    [InlineData(NoiseMethod.Iso9613, Relief.Flat)]
    [InlineData(NoiseMethod.Iso9613, Relief.Triangles)]
    [InlineData(NoiseMethod.Fta, Relief.Raster)]
    [InlineData(NoiseMethod.Impedance, Relief.Flat)]
    public void Source_and_receiver_may_be_swapped(NoiseMethod method, Relief relief)
    {
        var agreement = new Agreement();
        Town.Any(relief)
            .ForAll(15, town =>
            {
                var model = new NoiseModel(town.Scene, new NoiseSettings { Method = method });
                agreement.Add(town.Gains(model), town.Gains(model, swapped: true));
            });
        agreement.Holds();
    }

    [Fact]
    public void A_wall_may_be_split_in_two() =>
        Unchanged(scene =>
            Redrawn(scene, line =>
                [
                    line[0],
                    .. line.Zip(line.Skip(1))
                        .SelectMany(wall => new[] { Between(wall.First, wall.Second, 0.37), wall.Second }),
                ]
            )
        );

    [Fact]
    public void A_barrier_may_be_given_as_two() =>
        Unchanged(scene =>
            scene with
            {
                Barriers =
                [
                    .. scene.Barriers.SelectMany(barrier =>
                    {
                        var line = barrier.Line.Coordinates;
                        var cut = Between(line[0], line[1], 0.6);
                        return new Coordinate[][] { [line[0], cut], [cut, .. line[1..]] }.Select(part =>
                            barrier with
                            {
                                Line = Planar.Factory.CreateLineString(part),
                            }
                        );
                    }),
                ],
            }
        );

    [Fact]
    public void Rings_and_lines_may_be_reversed() =>
        Unchanged(scene => Redrawn(scene, line => [.. Enumerable.Reverse(line)]));

    [Fact]
    public void Buildings_may_be_listed_in_any_order() =>
        Unchanged(scene => scene with { Buildings = [.. scene.Buildings.Reverse()] });

    [Fact]
    public void A_building_may_be_cut_into_touching_halves() =>
        Unchanged(scene =>
            scene with
            {
                Buildings =
                [
                    .. scene.Buildings.SelectMany(building =>
                    {
                        var box = building.Footprint.EnvelopeInternal;
                        var west = Planar.Factory.ToGeometry(
                            new Envelope(box.MinX - 1, box.Centre.X, box.MinY - 1, box.MaxY + 1)
                        );
                        return new[]
                        {
                            Planar.Intersection(building.Footprint, west),
                            Planar.Difference(building.Footprint, west),
                        }.Select(half => building with { Footprint = half });
                    }),
                ],
            }
        );

    private static CoordinateZ Between(Coordinate a, Coordinate b, double share) =>
        new(double.Lerp(a.X, b.X, share), double.Lerp(a.Y, b.Y, share), double.Lerp(a.Z, b.Z, share));

    private static Scene Redrawn(Scene scene, Func<Coordinate[], Coordinate[]> redraw) =>
        scene with
        {
            Buildings =
            [
                .. scene.Buildings.Select(building =>
                    building with
                    {
                        Footprint = Planar.Edit(building.Footprint, redraw),
                    }
                ),
            ],
            Barriers =
            [
                .. scene.Barriers.Select(barrier =>
                    barrier with
                    {
                        Line = (LineString)Planar.Edit(barrier.Line, redraw),
                    }
                ),
            ],
            GroundZones = [.. scene.GroundZones.Select(zone => zone with { Area = Planar.Edit(zone.Area, redraw) })],
        };

    private static void Unchanged(Func<Scene, Scene> change)
    {
        var agreement = new Agreement();
        Town.Any()
            .ForAll(20, town =>
                agreement.Add(
                    town.Gains(new NoiseModel(town.Scene, new NoiseSettings())),
                    town.Gains(new NoiseModel(change(town.Scene), new NoiseSettings()))
                )
            );
        agreement.Holds();
    }
}
