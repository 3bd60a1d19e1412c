using System.Collections.Concurrent;

namespace NoiseVib.Tests.ReadBack;

/// <summary>Runs each seeded project once, for all the tests that read it back.</summary>
[CollectionDefinition(nameof(Jobs))]
public sealed class Jobs : ICollectionFixture<Jobs>, IDisposable
{
    private readonly ConcurrentDictionary<int, Job> runs = [];

    public static TheoryData<int> Seeds => [1, 2, 3];

    internal Job this[int seed] => runs.GetOrAdd(seed, _ => new Job(seed));

    public void Dispose()
    {
        foreach (var job in runs.Values)
            job.Dispose();
    }
}
