using System.Runtime.InteropServices;
using NoiseVib.Caching;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Spectra;

namespace NoiseVib.Assessment;

/// <summary>What each emitter brings to the façades, kept so that a second run traces only the machines that moved.</summary>
internal sealed class FacadeCache
{
    private readonly IResultCache cache;
    private readonly List<(string Key, TransferCache Memory, Emitter Emitter, int Count)> entries = [];

    /// <summary>Puts what is kept into the models' memories.</summary>
    public FacadeCache(IResultCache cache, IEnumerable<SceneSources> stages)
    {
        this.cache = cache;
        foreach (var sceneSources in stages)
        {
            if (sceneSources.Model.TransferCache is not { } transferCache)
                continue;
            string scene = NoiseFingerprint.Of(sceneSources.Model.Scene.Scene, sceneSources.Model.Settings);
            foreach (var emitter in sceneSources.Roster.Emitters)
            {
                using var print = new Fingerprint();
                string key = print
                    .Add("facades")
                    .Add(scene)
                    .Add(emitter.Location)
                    .Add(emitter.Height)
                    .Add(Octaves.ToArray(emitter.Shape))
                    .Key;
                var rows = MemoryMarshal.Cast<float, Row>(cache.Load(key).AsSpan());
                foreach (var row in rows)
                    transferCache.Add(
                        emitter,
                        new Endpoint(new(row.X, row.Y), row.Ground, row.Height) { OnFacade = true },
                        new SourceTransfer(row.Mean, row.Peak)
                    );
                entries.Add((key, transferCache, emitter, rows.Length));
            }
        }
    }

    /// <summary>Keeps what has been heard since.</summary>
    public void Save()
    {
        foreach (var (key, transferCache, emitter, count) in entries)
        {
            Row[] rows =
            [
                .. transferCache
                    .Of(emitter)
                    .Where(point => point.Key is { OnFacade: true, Allowance: 0 })
                    .Select(point => new Row(
                        point.Key.At.X,
                        point.Key.At.Y,
                        point.Key.Ground,
                        point.Key.Height,
                        point.Value.Mean,
                        point.Value.Peak
                    )),
            ];
            if (rows.Length > count)
                cache.Save(key, MemoryMarshal.Cast<Row, float>(rows.AsSpan()).ToArray());
        }
    }

    private readonly record struct Row(double X, double Y, double Ground, double Height, double Mean, double Peak);
}
