using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;

namespace NoiseVib.Publishing.Output;

/// <summary>
/// What earlier runs left in the folder, by their own <c>run.json</c>, and what becomes of it. A file is stale if this run
/// should have made it again and did not; any other is kept.
/// </summary>
internal sealed class OutputManifest
{
    public const string Package = "results.gpkg";

    private readonly OutputContext run;
    private readonly IReadOnlyList<string>? only;
    private readonly Dictionary<string, FileRecord.Entry> earlier;
    private readonly string[] earlierPhases,
        earlierParts;
    private readonly Dictionary<string, string> layers = [];

    /// <param name="run">The run that is about to write.</param>
    /// <param name="only">The parts that it writes; null for all.</param>
    public OutputManifest(OutputContext run, IReadOnlyList<string>? only)
    {
        (this.run, this.only) = (run, only);
        string? path = run.Folder.Existing(RunRecord.Name);
        var record = FileRecord.Read(path) ?? FileRecord.Read(run.Folder.Existing(RunRecord.CopyName));
        if (record is null && path is not null)
        {
            run.Project.Notes.Warn(
                $"The {RunRecord.Name} in the results folder cannot be read, "
                    + "so no earlier result is removed. Some may be out of date."
            );
        }
        earlier = (record?.Files ?? []).Where(file => run.Folder.Existing(file.Key) is not null).ToDictionary();
        earlierPhases = record?.Phases ?? [];
        earlierParts = record?.Parts ?? [];
    }

    /// <summary>The run again, for every phase that has results in the folder, so that a file that holds them all loses none.</summary>
    public OutputContext Whole =>
        field ??=
            run
                .Study.Phases.Where(phase =>
                    run.Calculation.Phases.Contains(phase) || earlierPhases.Contains(phase.Name)
                )
                .ToList()
                is var phases
            && phases.Count > run.Calculation.Phases.Count
                ? new OutputContext(run.Project, run.Calculation.WithPhases(phases), run.Folder)
                {
                    IsOnline = run.IsOnline,
                }
                : run;

    /// <summary>One hash of the version and of every input.</summary>
    private string Inputs =>
        field ??= Convert.ToHexStringLower(
            SHA256.HashData(
                Encoding.UTF8.GetBytes(
                    string.Join(
                        '\n',
                        RunRecord
                            .Inputs(run.Project)
                            .Select(input => input.Hash)
                            .Prepend(RunRecord.Version + (run.Study.Grid.IsDraft ? " draft" : ""))
                    )
                )
            )
        )[..16];

    /// <summary>Adds to the GeoPackage just written the layers of other phases and parts, from the last one.</summary>
    public void CarryLayers(IReadOnlyList<ResultLayer> made)
    {
        if (run.Folder.Existing(Package + "-wal") is { } log && new FileInfo(log).Length > 0)
            throw new IOException(
                $"Another program is changing {Package}. Close it there, or if none has it open, delete {log}."
            );
        var kept = (earlier.GetValueOrDefault(Package)?.Layers ?? [])
            .Where(layer =>
                !IsLayerRemade(layer.Key)
                && !made.Any(other => other.Name.Equals(layer.Key, StringComparison.OrdinalIgnoreCase))
            )
            .ToDictionary();
        foreach (
            string name in kept.Count > 0 && run.Folder.Existing(Package) is { } last
                ? VectorWriter.CopyLayers(last, run.Folder.Stage(Package), kept.Keys)
                : []
        )
            layers[name] = kept[name];
        foreach (var layer in made)
            layers[layer.Name] = Inputs;
        // A KMZ or a drawing cannot take in old layers, so the fuller one stays.
        foreach (
            string name in run.Folder.Written.Where(name =>
                kept.Count > 0 && IsBundle(name) && earlier.ContainsKey(name)
            )
        )
        {
            File.Delete(run.Folder.Stage(name));
            run.Project.Notes.Notice($"{name} holds layers that this run does not make, so it is kept as it was.");
        }
    }

    /// <summary>Adds the folder's contents to the record, and gives the stale files.</summary>
    public List<string> Settle(JsonObject record, IReadOnlyList<string> parts)
    {
        var all = new SortedDictionary<string, FileRecord.Entry>(StringComparer.Ordinal);
        var (stale, notes) = (new List<string>(), run.Project.Notes);
        foreach (string name in run.Folder.Written)
            all[name] = EntryOf(name);
        foreach (
            var (name, entry) in earlier
                .Where(file => !all.ContainsKey(file.Key) && file.Key != RunRecord.Name)
                .ToList()
        )
        {
            if (IsRemade(name))
                stale.Add(name);
            else
                all[name] = entry;
        }
        string[] old =
        [
            .. all.SelectMany(file =>
                file.Value.Inputs != Inputs
                    ? [file.Key]
                    : file.Value.Layers.Where(layer => layer.Value != Inputs).Select(layer => $"{file.Key}:{layer.Key}")
            ),
        ];
        if (old.Length > 0)
            notes.Warn(
                $"The inputs have changed since {TextFormat.Count(old.Length, "other result was", "other results were")} made; {RunRecord.Name} lists them as out of date. Run the whole project to renew them."
            );

        record["phases"] = RunRecord.Array(Whole.Calculation.Phases.Select(phase => phase.Name));
        record["parts"] = RunRecord.Array(only is null ? parts : earlierParts.Union(parts));
        record["files"] = RunRecord.Array(all.Keys);
        record["out_of_date"] = RunRecord.Array(old);
        record[FileRecord.Key] = FileRecord.ToJson(all);
        return stale;
    }

    private static bool IsBundle(string name) => name.StartsWith("gis/results.", StringComparison.Ordinal);

    private FileRecord.Entry EntryOf(string name)
    {
        string path = run.Folder.Stage(name);
        var entry = new FileRecord.Entry(FileHash.Of(path)) { Inputs = Inputs };
        return name == Package ? entry with { Layers = layers, ContentHash = GeoPackageHash.Of(path) } : entry;
    }

    private bool IsLayerRemade(string layer) =>
        layer.Split('_') switch
        {
            [.. var phase, _, "contours" or "bands"] => IsRemade($"{string.Join('_', phase)}/{layer}.geojson"),
            ["site" or "barriers" or "buildings" or "equipment", ..] => true,
            ["survey" or "notification", ..] => IsRemade($"zones/{layer}.geojson"),
            _ => IsRemade($"{layer}.csv"),
        };

    private bool IsRemade(string name)
    {
        string[] steps = name.Split('/');
        var mine = run.Calculation.Phases.Select(phase => run.Names[phase.Name]).ToList();
        bool isEveryPhase = mine.Count == run.Study.Phases.Count;
        if (steps is ["gis", var export] && !(only is null && isEveryPhase))
            return layers.Count > 0 && !IsBundle(name) && IsLayerRemade(Path.GetFileNameWithoutExtension(export));
        if (steps is ["scenarios", _, _, _])
            steps = steps[2..];
        string part = steps switch
        {
            ["zones" or "figures" or "notices", _, ..] => steps[0],
            [_, var file] => Path.GetExtension(file) switch
            {
                ".geojson" => "contours",
                ".tif" or ".qml" => "grids",
                _ => "",
            },
            [var file] => Path.GetExtension(file) is ".csv" or ".xlsx"
                ? "tables"
                : Path.GetFileNameWithoutExtension(file),
            _ => "",
        };
        // A figure's name begins with its phase's, which may itself begin with another's.
        string? owner =
            part == "figures"
                ? run
                    .Study.Phases.Select(phase => run.Names[phase.Name])
                    .Where(phase => steps[1].StartsWith(phase + "-", StringComparison.Ordinal))
                    .MaxBy(phase => phase.Length)
                : steps[0];
        return (only?.Contains(part) ?? true)
            && (isEveryPhase || part is "zones" or "tables" or "notices" || mine.Contains(owner ?? ""));
    }
}
