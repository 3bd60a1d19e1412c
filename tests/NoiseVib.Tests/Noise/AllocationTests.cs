using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Spatial;

namespace NoiseVib.Tests.Noise;

public class AllocationTests
{
    [Theory]
    [InlineData(NoiseMethod.Iso9613, GroundMethod.General, Relief.Flat)]
    [InlineData(NoiseMethod.Iso9613, GroundMethod.Alternative, Relief.Raster)]
    [InlineData(NoiseMethod.Fta, GroundMethod.General, Relief.Triangles)]
    [InlineData(NoiseMethod.Impedance, GroundMethod.General, Relief.Flat)]
    public void A_warm_listener_allocates_nothing(NoiseMethod method, GroundMethod ground, Relief relief) =>
        Town.Any(relief)
            .ForAll(2, town =>
            {
                var model = new NoiseModel(town.Scene, new NoiseSettings { Method = method, GroundMethod = ground });
                string[] locations =
                [
                    $"POINT ({town.Places[0].At.X} {town.Places[0].At.Y})",
                    "LINESTRING (-90 -20, 0 10, 90 0)",
                    "POLYGON ((-40 -40, 40 -40, 0 40, -40 -40))",
                ];
                var sourceSet = new SourceSet(
                    model,
                    locations.Select(wkt => new Machine("", Town.Wkt(wkt)) { Noise = NoiseEmission.FromPower(100) })
                );
                var evaluator = model.CreateEvaluator();
                Endpoint[] receivers = [.. town.Places.Select(place => model.EndpointAt(place.At, 1.5))];
                long Allocated()
                {
                    long before = GC.GetAllocatedBytesForCurrentThread();
                    foreach (var emitter in sourceSet.Emitters)
                    {
                        evaluator.Focus(emitter, new Xy(0, 0), 150);
                        foreach (var receiver in receivers)
                            evaluator.Evaluate(receiver);
                    }
                    return GC.GetAllocatedBytesForCurrentThread() - before;
                }
                Allocated();
                // The least of a few rounds, as the runtime now and then allocates on a thread for its own ends.
                Assert.Equal(0, Math.Min(Allocated(), Math.Min(Allocated(), Allocated())));
                Assert.True(evaluator.Pairs > 100);
            });
}
