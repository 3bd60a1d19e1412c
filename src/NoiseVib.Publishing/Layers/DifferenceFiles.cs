using NoiseVib.Gis.Rasters;
using NoiseVib.Grids;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;

namespace NoiseVib.Publishing.Layers;

/// <summary>Writes, for each raster that a scenario changes, its values and their difference from the project's.</summary>
internal static class DifferenceFiles
{
    public static FileNames Names(Study study) => new(study.Scenarios.Select(scenario => scenario.Name));

    /// <summary>The scenario less the project, so that quieter is negative.</summary>
    public static float[] Difference(Raster before, Raster after) =>
        [.. after.Values.Zip(before.Values, (now, then) => now - then)];

    public static void Write(OutputContext run)
    {
        var names = Names(run.Study);
        var all = run
            .Calculation.Comparisons.SelectMany(comparison =>
                comparison.Rasters.Select(pair => (comparison.Scenario.Name, pair.Before, pair.After))
            )
            .ToList();
        if (all.Count == 0)
            return;
        run.Calculation.Step("differences", stepWorkers => stepWorkers.Map(all, each =>
            {
                var (name, before, after) = each;
                var (metric, crs) = (after.Metric, run.Project.Georeference.Result);
                string stem = $"scenarios/{names[name]}/{run.Names[after.Phase]}/{metric.Name}",
                    unit = metric.Unit(run.Study.Units),
                    step = metric == Metric.Ppv ? unit : "dB";
                string what =
                    $"{(run.Study.Grid.IsDraft ? "DRAFT: " : "")}{metric.Symbol}, phase {after.Phase}, with scenario {name}";
                (string, string)[] metadata =
                [
                    ("PROJECT", run.Study.Name),
                    ("SCENARIO", name),
                    ("PHASE", after.Phase),
                    ("METRIC", metric.Name),
                ];
                RasterWriter.Values(
                    run.Folder.Stage($"{stem}.tif"),
                    after.Grid,
                    crs,
                    after.Values,
                    $"{what} ({unit})",
                    unit,
                    [.. metadata, ("UNIT", unit)]
                );
                RasterWriter.Values(
                    run.Folder.Stage($"{stem}.difference.tif"),
                    after.Grid,
                    crs,
                    Difference(before, after),
                    $"{what}, less that without it ({step})",
                    step,
                    [.. metadata, ("UNIT", step)]
                );
                return each;
            }));
    }
}
