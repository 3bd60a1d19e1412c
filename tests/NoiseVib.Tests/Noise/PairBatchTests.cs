using System.Runtime.Intrinsics;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Reference;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Units;

namespace NoiseVib.Tests.Noise;

/// <summary>What is shared between neighbouring paths, or kept from earlier ones, changes no level.</summary>
public class PairBatchTests
{
    [Theory]
    [InlineData(Relief.Flat)]
    [InlineData(Relief.Triangles)]
    public void Pairs_that_lie_anyhow_in_one_batch_are_the_reference(Relief relief)
    {
        var agreement = new Agreement();
        Town.Any(relief)
            .ForAll(8, town =>
            {
                var model = new NoiseModel(town.Scene, new NoiseSettings());
                var pairs = town.Pairs()
                    .Select(pair =>
                        (model.EndpointAt(pair.From.At, pair.From.Height), model.EndpointAt(pair.To.At, pair.To.Height))
                    )
                    .ToArray();
                new Random(1).Shuffle(pairs);
                agreement.Add(
                    Levels(PlainPropagation.Model(town.Scene, model.Settings), pairs, band: 5),
                    Levels(model, pairs, band: 5)
                );
            });
        agreement.Holds();
    }

    /// <summary>
    /// Reflections alone, as the direct sound would hide a wrong cap; and in one frequency band, as a short wave
    /// reaches the cap soonest.
    /// </summary>
    [Theory]
    [InlineData(1, 3)]
    [InlineData(1, 6)]
    [InlineData(5, 1)]
    [InlineData(5, 3)]
    public void Reflections_near_their_cap_are_the_reference(double stretch, int band)
    {
        var agreement = new Agreement();
        Town.Any()
            .ForAll(8, town =>
            {
                var scene = town.Scene with
                {
                    Buildings =
                    [
                        .. town.Scene.Buildings.Select(building =>
                            building with
                            {
                                Height = Length.FromMetres(stretch * building.Height.Metres),
                            }
                        ),
                    ],
                };
                var model = new NoiseModel(scene, new NoiseSettings { Lateral = false });
                var pairs = town
                    .Places.Skip(1)
                    .Take(8)
                    .SelectMany(patch =>
                        Enumerable
                            .Range(0, 3 * Lanes.Count)
                            .Select(i => model.EndpointAt(patch.At + new Xy(i % 4, i / 4) * 0.7, patch.Height))
                    )
                    .Where(at => model.Enclosing(at.At.ToCoordinate(), at.Z) is null)
                    .Select(at => (model.EndpointAt(town.Places[0].At, town.Places[0].Height), at))
                    .ToArray();
                agreement.Add(
                    Levels(PlainPropagation.Model(scene, model.Settings), pairs, band),
                    Levels(model, pairs, band)
                );
            });
        agreement.Holds();
    }

    /// <summary>
    /// The reflected path passes the tower from well inside its corner to just outside, so the wall that proved the cap
    /// for one path is barely clipped by another.
    /// </summary>
    [Fact]
    public void A_reflection_that_clips_a_tower_is_the_same_after_its_neighbours()
    {
        string[] plans =
        [
            "POLYGON ((-200 50, 200 50, 200 60, -200 60, -200 50))",
            "POLYGON ((20 10, 40 10, 40 30, 20 30, 20 10))",
        ];
        var model = new NoiseModel(
            new Scene
            {
                Buildings = [.. plans.Select(plan => new Building("", Town.Wkt(plan), Length.FromMetres(80)))],
            },
            new NoiseSettings { Lateral = false }
        );
        var pairs = Enumerable
            .Range(0, 6 * Lanes.Count)
            .Select(i => (model.EndpointAt(new Xy(-50, 0), 2), model.EndpointAt(new Xy(78.55 + 0.0003 * i, 0), 2)))
            .ToArray();
        var alone = pairs.Select(pair => Levels(model, [pair], band: 3)[0][1]).ToList();
        Assert.True(alone[^1] > alone[0] + 20);
        Assert.Equal(alone, Levels(model, pairs, band: 3).Select(levels => levels[1]), (a, b) =>
            Math.Abs(a - b) < 1e-3
        );
    }

    [Fact]
    public void Lateral_legs_kept_at_one_height_do_not_stand_for_another() =>
        Town.Any()
            .ForAll(6, town =>
            {
                var model = new NoiseModel(town.Scene, new NoiseSettings { Reflections = 0 });
                var used = model.CreateEvaluator().Propagation;
                foreach (var (from, to) in town.Pairs().Take(60))
                {
                    foreach (double height in (double[])[1.5, 12, 6, 30, 1.5])
                        Assert.Equal(
                            Town.Gains(model, model.CreateEvaluator().Propagation, from, (to.At, height)),
                            Town.Gains(model, used, from, (to.At, height))
                        );
                }
            });

    /// <summary>Each pair's direct and reflected level in one band.</summary>
    private static List<double[]> Levels(NoiseModel model, (Endpoint Source, Endpoint Receiver)[] pairs, int band)
    {
        var (propagation, batch, levels) = (model.CreateEvaluator().Propagation, new PairBatch(), new List<double[]>());
        propagation.Focus(default, 200, new(band, band));
        foreach (var some in pairs.Chunk(Lanes.Count))
        {
            batch.Count = 0;
            Array.ForEach(some, pair => batch.Add(pair.Source, pair.Receiver));
            propagation.Trace(batch, Vector256<float>.Zero.WithElement(band, 1));
            levels.AddRange(
                some.Select(
                    (_, i) =>
                        new[] { Decibels.FromEnergy(batch.Direct[i]), Decibels.FromEnergy(batch.Reflected[i] + 1e-20) }
                )
            );
        }
        return levels;
    }
}
