using NoiseVib.Caching;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Rasters;
using NoiseVib.Scenes;
using NoiseVib.Studies;

namespace NoiseVib.Grids;

/// <summary>Each phase's three noise rasters, kept so that a second run computes only the changed phases.</summary>
internal sealed class NoiseGridCache(IResultCache cache, Study study, CellGrid grid)
{
    private static readonly Metric[] Metrics = [Metric.Leq, Metric.LeqWorst, Metric.Lmax];

    private readonly Dictionary<Scene, string> sceneKeys = [];

    public Raster[]? Load(Phase phase)
    {
        int cells = grid.Tiling.CellCount;
        float[]? values = cache.Load(KeyOf(phase));
        if (values is null || values.Length != Metrics.Length * cells)
            return null;
        Raster RasterOf(Metric metric, int i) => new(phase.Name, metric, grid, values[(i * cells)..((i + 1) * cells)]);
        return [.. Metrics.Select(RasterOf)];
    }

    public void Save(Phase phase, IReadOnlyList<Raster> rasters)
    {
        float[] ValuesOf(Metric metric) =>
            rasters.First(raster => raster.Phase == phase.Name && raster.Metric == metric).Values;
        cache.Save(KeyOf(phase), [.. ValuesOf(Metrics[0]), .. ValuesOf(Metrics[1]), .. ValuesOf(Metrics[2])]);
    }

    private string KeyOf(Phase phase)
    {
        if (!sceneKeys.TryGetValue(phase.Scene, out string? sceneKey))
        {
            sceneKey = NoiseFingerprint.Compute(phase.Scene, study.Noise);
            sceneKeys.Add(phase.Scene, sceneKey);
        }
        using var print = new Fingerprint();
        print.Add("noise grid").Add(sceneKey).AddMachines(phase.Machines).Add(study.Grid.Height.Metres);
        grid.AddTo(print);
        foreach (int[] set in phase.NoiseSets())
            print.AddAll<int>(set);
        return print.Key;
    }
}
