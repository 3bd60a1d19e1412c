using System.Collections.Concurrent;
using NoiseVib.Noise.Paths;

namespace NoiseVib.Noise.Sources;

/// <summary>What has been heard from each emitter at façades and receivers. Threads may share it.</summary>
internal sealed class TransferCache
{
    /// <summary>About 200 MB of them. What comes later is heard again when it is next wanted.</summary>
    private const int Most = 1_500_000;

    private readonly ConcurrentDictionary<Emitter, ConcurrentDictionary<Endpoint, SourceTransfer>> heard = new();
    private int count;

    public IReadOnlyDictionary<Endpoint, SourceTransfer> Of(Emitter emitter) => Points(emitter);

    public void Add(Emitter emitter, in Endpoint at, SourceTransfer exposure)
    {
        if (count < Most && Points(emitter).TryAdd(at, exposure))
            Interlocked.Increment(ref count);
    }

    private ConcurrentDictionary<Endpoint, SourceTransfer> Points(Emitter emitter) =>
        heard.GetOrAdd(emitter, _ => new());
}
