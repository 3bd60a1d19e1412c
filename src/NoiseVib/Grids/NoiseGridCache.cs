using NoiseVib.Caching;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Rasters;
using NoiseVib.Scenes;
using NoiseVib.Studies;

namespace NoiseVib.Grids;

/// <summary>Each phase's three noise rasters, kept so that a second run computes only the phases that changed.</summary>
internal sealed class NoiseGridCache(IResultCache cache, Study study, CellGrid grid)
{
    private static readonly Metric[] Metrics = [Metric.Leq, Metric.LeqWorst, Metric.Lmax];

    private readonly Dictionary<Scene, string> scenes = [];

    public Raster[]? Load(Phase phase)
    {
        int cells = grid.Tiling.CellCount;
        return cache.Load(KeyOf(phase)) is { } values && values.Length == Metrics.Length * cells
            ?
            [
                .. Metrics.Select(
                    (metric, i) => new Raster(phase.Name, metric, grid, values[(i * cells)..((i + 1) * cells)])
                ),
            ]
            : null;
    }

    public void Save(Phase phase, IReadOnlyList<Raster> rasters)
    {
        float[] Of(Metric metric) =>
            rasters.First(raster => raster.Phase == phase.Name && raster.Metric == metric).Values;
        cache.Save(KeyOf(phase), [.. Of(Metrics[0]), .. Of(Metrics[1]), .. Of(Metrics[2])]);
    }

    private string KeyOf(Phase phase)
    {
        if (!scenes.TryGetValue(phase.Scene, out string? scene))
            scenes[phase.Scene] = scene = NoiseFingerprint.Of(phase.Scene, study.Noise);
        using var print = new Fingerprint();
        grid.AddTo(print.Add("noise grid").Add(scene).AddMachines(phase.Machines).Add(study.Grid.Height.Metres));
        foreach (int[] set in phase.NoiseSets())
            print.AddAll<int>(set);
        return print.Key;
    }
}
