using System.Runtime.InteropServices;
using NoiseVib.Caching;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Spectra;
using NoiseVib.Threading;

namespace NoiseVib.Assessment;

/// <summary>
/// Keeps each emitter's transfers to the façades, so that a second run traces only the machines that moved.
/// </summary>
internal sealed class FacadeCache
{
    private readonly IResultCache cache;
    private readonly List<Entry> entries = [];

    /// <summary>Loads what an earlier run saved into the models' transfer caches.</summary>
    public FacadeCache(IResultCache cache, IEnumerable<SceneSources> scenes)
    {
        this.cache = cache;
        foreach (var scene in scenes)
        {
            if (scene.Model.TransferCache is not { } transfers)
                continue;
            string sceneKey = NoiseFingerprint.Compute(scene.Model.Scene.Scene, scene.Model.Settings);
            foreach (var emitter in scene.SourceSet.Emitters)
                entries.Add(Load(KeyOf(sceneKey, emitter), transfers, emitter));
        }
    }

    /// <summary>Saves the emitters that have gained points since they were loaded.</summary>
    public void Save()
    {
        foreach (var entry in entries)
        {
            Cancellation.ThrowIfRequested();
            var rows = entry
                .Transfers.TransfersOf(entry.Emitter)
                .Where(pair => pair.Key is { OnFacade: true, Allowance: 0 })
                .Select(pair => Row.Of(pair.Key, pair.Value))
                .ToArray();
            if (rows.Length > entry.LoadedRows)
                cache.Save(entry.Key, MemoryMarshal.Cast<Row, float>(rows.AsSpan()).ToArray());
        }
    }

    private static string KeyOf(string sceneKey, Emitter emitter)
    {
        using var fingerprint = new Fingerprint();
        return fingerprint
            .Add("facades")
            .Add(sceneKey)
            .Add(emitter.Location)
            .Add(emitter.Height)
            .Add(Octaves.ToArray(emitter.Shape))
            .Key;
    }

    private Entry Load(string key, TransferCache transfers, Emitter emitter)
    {
        Cancellation.ThrowIfRequested();
        var rows = MemoryMarshal.Cast<float, Row>(cache.Load(key).AsSpan());
        foreach (var row in rows)
        {
            var point = new Endpoint(new(row.X, row.Y), row.Ground, row.Height) { OnFacade = true };
            transfers.Add(emitter, point, new SourceTransfer(row.Mean, row.Peak));
        }
        return new Entry(key, transfers, emitter, rows.Length);
    }

    private sealed record Entry(string Key, TransferCache Transfers, Emitter Emitter, int LoadedRows);

    /// <summary>One point as it is stored. The order of the fields is the file's format.</summary>
    private readonly record struct Row(double X, double Y, double Ground, double Height, double Mean, double Peak)
    {
        public static Row Of(Endpoint point, SourceTransfer transfer) =>
            new(point.At.X, point.At.Y, point.Ground, point.Height, transfer.Mean, transfer.Peak);
    }
}
