using System.Collections.Concurrent;
using NoiseVib.Noise.Paths;

namespace NoiseVib.Noise.Sources;

/// <summary>Each emitter's transfer to the façade points and receivers computed so far. Threads may share it.</summary>
internal sealed class TransferCache
{
    /// <summary>About 200 MB of them. What comes later is not kept, and is computed again if wanted.</summary>
    private const int MaxEntries = 1_500_000;

    private readonly ConcurrentDictionary<Emitter, ConcurrentDictionary<Endpoint, SourceTransfer>> byEmitter = new();
    private int count;

    public IReadOnlyDictionary<Endpoint, SourceTransfer> TransfersOf(Emitter emitter) => EntriesOf(emitter);

    public void Add(Emitter emitter, in Endpoint at, SourceTransfer transfer)
    {
        if (count < MaxEntries && EntriesOf(emitter).TryAdd(at, transfer))
            Interlocked.Increment(ref count);
    }

    private ConcurrentDictionary<Endpoint, SourceTransfer> EntriesOf(Emitter emitter) =>
        byEmitter.GetOrAdd(emitter, _ => new());
}
