using NoiseVib.Gis.Rasters;
using NoiseVib.Grids;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;

namespace NoiseVib.Publishing.Layers;

/// <summary>
/// Writes two GeoTIFFs for each raster that a scenario changes: its values, and their difference from the project's.
/// </summary>
internal static class DifferenceFiles
{
    public static FileNames Names(Study study) => new(study.Scenarios.Select(scenario => scenario.Name));

    /// <summary>The scenario less the project, so that quieter is negative.</summary>
    public static float[] Difference(Raster before, Raster after) =>
        [.. after.Values.Zip(before.Values, (withScenario, without) => withScenario - without)];

    public static void Write(OutputContext run)
    {
        var names = Names(run.Study);
        ChangedRaster[] changes =
        [
            .. from comparison in run.Calculation.Comparisons
            from pair in comparison.Rasters
            select new ChangedRaster(comparison.Scenario.Name, pair.Before, pair.After),
        ];
        if (changes.Length > 0)
            run.Calculation.Step("differences", workers => workers.Map(changes, change => Write(run, names, change)));
    }

    /// <summary>Returns the files' path, without an extension.</summary>
    private static string Write(OutputContext run, FileNames scenarioNames, ChangedRaster change)
    {
        var (scenario, before, after) = change;
        var metric = after.Metric;
        string stem = $"scenarios/{scenarioNames[scenario]}/{run.Names[after.Phase]}/{metric.Name}";
        string draft = run.Study.Grid.IsDraft ? "DRAFT: " : "";
        string subject = $"{draft}{metric.Symbol}, phase {after.Phase}, with scenario {scenario}";

        void WriteValues(string name, float[] values, string description, string unit)
        {
            (string, string)[] metadata =
            [
                ("PROJECT", run.Study.Name),
                ("SCENARIO", scenario),
                ("PHASE", after.Phase),
                ("METRIC", metric.Name),
                ("UNIT", unit),
            ];
            var crs = run.Project.Georeference.ResultCrs;
            string path = run.Folder.Stage(name);
            RasterWriter.WriteValues(path, after.Grid, crs, values, $"{description} ({unit})", unit, metadata);
        }

        string valueUnit = metric.Unit(run.Study.Units);
        string changeUnit = metric == Metric.Ppv ? valueUnit : "dB";
        WriteValues($"{stem}.tif", after.Values, subject, valueUnit);
        WriteValues(
            $"{stem}.difference.tif",
            Difference(before, after),
            $"{subject}, less that without it",
            changeUnit
        );
        return stem;
    }

    private sealed record ChangedRaster(string ScenarioName, Raster Before, Raster After);
}
