using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using NoiseVib.Calculations;
using NoiseVib.Gis.Gdal;
using NoiseVib.Projects.Loading;
using NoiseVib.Studies;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Output;

/// <summary><c>run.json</c>: a run's inputs, settings, results and timings.</summary>
internal static class RunRecord
{
    public const string Name = "run.json";

    /// <summary>A hidden copy, which tells whether the record was changed and stands in if it is deleted.</summary>
    public const string CopyName = ".noisevib-run.json";

    public static string Version { get; } = typeof(RunRecord).Assembly.GetName().Version?.ToString(3) ?? "";

    public static JsonSerializerOptions JsonOptions { get; } =
        new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static JsonArray Array(IEnumerable<JsonNode?> items) => [.. items];

    public static JsonArray Array(IEnumerable<string> items) => Array(items.Select(JsonNode? (item) => item));

    /// <summary>Every file read, relative to the project file, with its SHA-256 as it was read.</summary>
    public static IEnumerable<(string File, string Hash)> Inputs(Project project)
    {
        string folder = Path.GetDirectoryName(project.Path) ?? ".";
        return project.Notes.Files.All.Select(input =>
            (Path.GetRelativePath(folder, input.Path).Replace('\\', '/'), input.Hash)
        );
    }

    /// <summary>The settings in force, defaults included, in the project's units.</summary>
    public static JsonObject Settings(Project project)
    {
        var study = project.Study;
        var units = study.Units;
        return new JsonObject
        {
            ["crs"] = project.Georeference.Name,
            ["units"] = units.Name,
            ["noise"] = NoiseJson(study),
            ["vibration"] = new JsonObject { ["combine"] = study.Combination.ToString().ToLowerInvariant() },
            ["grid"] = GridJson(project),
            ["criteria"] = Array(study.Criteria.Select(set => set.Id)),
            ["survey"] = new JsonObject
            {
                ["ppv"] = Math.Round(units.Of(study.Survey.Ppv), 6),
                ["distance"] = study.Survey.Distance is { } distance ? Math.Round(units.Of(distance), 4) : null,
            },
            ["notification"] = new JsonObject
            {
                ["radius"] = Math.Round(units.Of(study.Notification.Reach), 4),
                ["within"] = NotificationBuffer.Describe(study),
                ["above_dba"] = study.Notification.Above,
            },
        };
    }

    /// <summary>Writes the record, and moves the whole run into place.</summary>
    public static void Finish(OutputContext run, IReadOnlyList<string> parts, OutputManifest manifest)
    {
        var record = Describe(run, parts);
        var stale = manifest.RecordFiles(record, parts);
        // The plan comes first, so that the record has its warnings.
        var plan = run.Folder.Plan(stale, Name);
        record["warnings"] = Array(run.Project.Notes.Warnings);
        File.WriteAllText(run.Folder.Stage(Name), record.ToJsonString(JsonOptions) + "\n");
        File.Copy(run.Folder.Stage(Name), run.Folder.Stage(CopyName));
        run.Folder.Commit(plan);
    }

    /// <summary>All of the record but its warnings and its list of files.</summary>
    private static JsonObject Describe(OutputContext run, IReadOnlyList<string> parts)
    {
        var project = run.Project;
        var calculation = run.Calculation;
        var inputs = Inputs(project).Select(input => new JsonObject { ["file"] = input.File, ["sha256"] = input.Hash });
        return new JsonObject
        {
            ["version"] = Version,
            ["gdal"] = project.Georeference.ResultCrs is null ? null : GdalLibrary.Version,
            ["name"] = run.Study.Name,
            ["draft"] = run.Study.Grid.IsDraft,
            ["finished"] = DateTime.UtcNow.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture),
            ["last_run"] = new JsonObject
            {
                ["phases"] = Array(calculation.Phases.Select(phase => phase.Name)),
                ["parts"] = Array(parts),
            },
            ["inputs"] = Array(inputs),
            ["settings"] = Settings(project),
            ["layers"] = LayersJson(project),
            // Filled in last. The key is set here for its position in the file.
            ["warnings"] = null,
            ["notices"] = Array(project.Notes.Notices),
            ["paths_computed"] = calculation.Pairs,
            ["facade_paths_computed"] = calculation.FacadePairs,
            ["phases_reused"] = Array(calculation.ReusedPhases),
            ["timings_s"] = TimingsJson(calculation),
        };
    }

    private static JsonObject NoiseJson(Study study)
    {
        var noise = study.Noise;
        return new JsonObject
        {
            ["method"] = noise.Descriptor.Name,
            ["lateral"] = noise.Lateral,
            ["reflections"] = noise.Reflections,
            ["temperature_c"] = Math.Round(noise.Temperature.Celsius, 2),
            ["humidity_percent"] = Math.Round(100 * noise.Humidity, 2),
            ["ground_method"] = noise.GroundMethod.ToString().ToLowerInvariant(),
            ["ground_factor"] = study.Scene.GroundFactor,
            ["c0"] = noise.C0,
            ["g"] = noise.FtaG,
            ["resistivity"] = noise.Resistivity,
            ["porosity_rate"] = noise.PorosityRate,
            ["lmax"] = noise.LmaxTogether ? "together" : "loudest",
        };
    }

    private static JsonObject GridJson(Project project)
    {
        var grid = project.Grid;
        var units = project.Study.Units;
        return new JsonObject
        {
            ["cell"] = Math.Round(grid.Cell * project.Georeference.MetresPerUnit / units.MetresPerUnit, 4),
            ["height"] = Math.Round(units.Of(project.Study.Grid.Height), 4),
            ["columns"] = grid.Columns,
            ["rows"] = grid.Rows,
            ["extent"] = new JsonArray(grid.Extent.MinX, grid.Extent.MinY, grid.Extent.MaxX, grid.Extent.MaxY),
        };
    }

    /// <summary>For each input layer, the features that were read, used, repaired and skipped.</summary>
    private static JsonArray LayersJson(Project project) =>
        Array(
            project.Notes.Layers.Select(layer => new JsonObject
            {
                ["key"] = layer.Key,
                ["file"] = layer.File,
                ["crs"] = layer.Crs,
                ["read"] = layer.Read,
                ["used"] = layer.Used,
                ["repaired"] = Array(layer.Repaired),
                ["skipped"] = Array(layer.Skipped.Select(skip => SkippedJson(skip.Id, skip.Why))),
            })
        );

    private static JsonObject SkippedJson(string feature, string why) => new() { ["feature"] = feature, ["why"] = why };

    private static JsonObject TimingsJson(Calculation calculation)
    {
        var timings = new JsonObject();
        foreach (var (step, seconds) in calculation.Seconds.OrderBy(step => step.Key))
            timings[step.Replace(' ', '_')] = Math.Round(seconds, 3);
        return timings;
    }
}
