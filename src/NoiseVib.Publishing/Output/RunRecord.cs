using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using NoiseVib.Gis.Gdal;
using NoiseVib.Projects.Loading;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Output;

/// <summary><c>run.json</c>: what went in, what was assumed, what came out and what it took.</summary>
internal static class RunRecord
{
    public const string Name = "run.json";

    /// <summary>A hidden copy, which tells whether the record was changed and stands in if it is deleted.</summary>
    public const string CopyName = ".noisevib-run.json";

    public static string Version { get; } = typeof(RunRecord).Assembly.GetName().Version?.ToString(3) ?? "";

    public static JsonSerializerOptions Style { get; } =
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

    /// <summary>The settings in force, defaults and all, in the project's units.</summary>
    public static JsonObject Settings(Project project)
    {
        var (study, grid, units, noise) = (project.Study, project.Grid, project.Study.Units, project.Study.Noise);
        return new JsonObject
        {
            ["crs"] = project.Georeference.Name,
            ["units"] = units.Name,
            ["noise"] = new JsonObject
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
            },
            ["vibration"] = new JsonObject { ["combine"] = study.Combination.ToString().ToLowerInvariant() },
            ["grid"] = new JsonObject
            {
                ["cell"] = Math.Round(grid.Cell * project.Georeference.MetresPerUnit / units.MetresPerUnit, 4),
                ["height"] = Math.Round(units.Of(study.Grid.Height), 4),
                ["columns"] = grid.Columns,
                ["rows"] = grid.Rows,
                ["extent"] = new JsonArray(grid.Extent.MinX, grid.Extent.MinY, grid.Extent.MaxX, grid.Extent.MaxY),
            },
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
        var (project, calculation) = (run.Project, run.Calculation);
        var record = new JsonObject
        {
            ["version"] = Version,
            ["gdal"] = project.Georeference.Result is null ? null : GdalLibrary.Version,
            ["name"] = run.Study.Name,
            ["draft"] = run.Study.Grid.IsDraft,
            ["finished"] = DateTime.UtcNow.ToString(
                "yyyy-MM-dd'T'HH:mm:ss'Z'",
                System.Globalization.CultureInfo.InvariantCulture
            ),
            ["last_run"] = new JsonObject
            {
                ["phases"] = Array(calculation.Phases.Select(phase => phase.Name)),
                ["parts"] = Array(parts),
            },
            ["inputs"] = Array(
                Inputs(project).Select(input => new JsonObject { ["file"] = input.File, ["sha256"] = input.Hash })
            ),
            ["settings"] = Settings(project),
            ["layers"] = Array(
                project.Notes.Layers.Select(layer => new JsonObject
                {
                    ["key"] = layer.Key,
                    ["file"] = layer.File,
                    ["crs"] = layer.Crs,
                    ["read"] = layer.Read,
                    ["used"] = layer.Used,
                    ["repaired"] = Array(layer.Repaired),
                    ["skipped"] = Array(
                        layer.Skipped.Select(skip => new JsonObject { ["feature"] = skip.Id, ["why"] = skip.Why })
                    ),
                })
            ),
            ["warnings"] = null,
            ["notices"] = Array(project.Notes.Notices),
            ["paths_computed"] = calculation.Pairs,
            ["facade_paths_computed"] = calculation.FacadePairs,
            ["phases_reused"] = Array(calculation.ReusedPhases),
            ["timings_s"] = new JsonObject(
                calculation
                    .Seconds.OrderBy(step => step.Key)
                    .Select(step =>
                        KeyValuePair.Create(step.Key.Replace(' ', '_'), (JsonNode?)Math.Round(step.Value, 3))
                    )
            ),
        };
        // The plan comes first, so that the record has its warnings.
        var plan = run.Folder.Plan(manifest.Settle(record, parts), Name);
        record["warnings"] = Array(project.Notes.Warnings);
        File.WriteAllText(run.Folder.Stage(Name), record.ToJsonString(Style) + "\n");
        File.Copy(run.Folder.Stage(Name), run.Folder.Stage(CopyName));
        run.Folder.Commit(plan);
    }
}
