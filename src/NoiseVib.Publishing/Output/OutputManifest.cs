using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Output;

/// <summary>
/// The files that earlier runs left in the folder, as their <c>run.json</c> lists them, and what becomes of each.
/// A file is stale, and is removed, if this run should have made it again and did not. Any other is kept.
/// </summary>
internal sealed class OutputManifest
{
    public const string GeoPackageName = "results.gpkg";

    private const int InputsHashLength = 16;

    private readonly OutputContext run;
    private readonly IReadOnlyList<string>? onlyParts;
    private readonly Dictionary<string, FileRecord.Entry> earlierFiles;
    private readonly string[] earlierPhases;
    private readonly string[] earlierParts;

    /// <summary>Each layer of the new GeoPackage, with the hash of the inputs that it was made from.</summary>
    private readonly Dictionary<string, string> packageLayers = [];

    /// <param name="run">The run that is about to write.</param>
    /// <param name="only">The parts that it writes; null for all.</param>
    public OutputManifest(OutputContext run, IReadOnlyList<string>? only)
    {
        this.run = run;
        onlyParts = only;
        string? path = run.Folder.Existing(RunRecord.Name);
        var record = FileRecord.Read(path) ?? FileRecord.Read(run.Folder.Existing(RunRecord.CopyName));
        if (record is null && path is not null)
        {
            run.Project.Notes.Warn(
                $"The {RunRecord.Name} in the results folder cannot be read, "
                    + "so no earlier result is removed. Some may be out of date."
            );
        }
        earlierFiles = (record?.Files ?? []).Where(file => run.Folder.Existing(file.Key) is not null).ToDictionary();
        earlierPhases = record?.Phases ?? [];
        earlierParts = record?.Parts ?? [];
    }

    /// <summary>
    /// This run, widened to every phase that has results in the folder. Files that cover all phases are written from
    /// it, so that a run of one phase does not drop the others from them.
    /// </summary>
    public OutputContext AllPhases => field ??= WithEarlierPhases();

    /// <summary>One hash of the version and of every input.</summary>
    private string InputsHash => field ??= HashInputs();

    private bool CoversEveryPhase => run.Calculation.Phases.Count == run.Study.Phases.Count;

    /// <summary>Copies the layers of other phases and parts from the last GeoPackage into the new one.</summary>
    public void CopyEarlierLayers(IReadOnlyList<ResultLayer> made)
    {
        ThrowIfPackageIsBeingEdited();
        bool IsMade(string name) => made.Any(layer => layer.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

        var earlierLayers = earlierFiles.GetValueOrDefault(GeoPackageName)?.Layers ?? [];
        var kept = earlierLayers.Where(layer => !IsLayerInScope(layer.Key) && !IsMade(layer.Key)).ToDictionary();
        if (kept.Count > 0 && run.Folder.Existing(GeoPackageName) is { } earlierPackage)
        {
            foreach (
                string name in VectorWriter.CopyLayers(earlierPackage, run.Folder.Stage(GeoPackageName), kept.Keys)
            )
                packageLayers[name] = kept[name];
        }
        foreach (var layer in made)
            packageLayers[layer.Name] = InputsHash;
        if (kept.Count > 0)
            KeepEarlierMultiLayerExports();
    }

    /// <summary>Adds the folder's contents to the record, and returns the stale files.</summary>
    public List<string> RecordFiles(JsonObject record, IReadOnlyList<string> parts)
    {
        var files = new SortedDictionary<string, FileRecord.Entry>(StringComparer.Ordinal);
        foreach (string name in run.Folder.Written)
            files[name] = NewEntry(name);
        var stale = new List<string>();
        foreach (var (name, entry) in earlierFiles)
        {
            if (files.ContainsKey(name) || name == RunRecord.Name)
                continue;
            if (IsInScope(name))
                stale.Add(name);
            else
                files[name] = entry;
        }

        string[] outOfDate = [.. files.SelectMany(file => OutOfDateIn(file.Key, file.Value))];
        if (outOfDate.Length > 0)
        {
            string results = TextFormat.Count(outOfDate.Length, "other result was", "other results were");
            run.Project.Notes.Warn(
                $"The inputs have changed since {results} made; {RunRecord.Name} lists them as out of date. "
                    + "Run the whole project to renew them."
            );
        }

        record["phases"] = RunRecord.Array(AllPhases.Calculation.Phases.Select(phase => phase.Name));
        record["parts"] = RunRecord.Array(onlyParts is null ? parts : earlierParts.Union(parts));
        record["files"] = RunRecord.Array(files.Keys);
        record["out_of_date"] = RunRecord.Array(outOfDate);
        record[FileRecord.Key] = FileRecord.ToJson(files);
        return stale;
    }

    /// <summary>The KMZ and the DXF, which each hold all the layers.</summary>
    private static bool IsMultiLayerExport(string name) => name.StartsWith("gis/results.", StringComparison.Ordinal);

    /// <summary>The part, as <c>--only</c> names it, that writes the file at a path; empty if none does.</summary>
    private static string PartOf(string[] segments) =>
        (segments, Path.GetExtension(segments[^1])) switch
        {
            (["zones" or "figures" or "notices", _, ..], _) => segments[0],
            ([_, _], ".geojson") => "contours",
            ([_, _], ".tif" or ".qml") => "grids",
            ([_], ".csv" or ".xlsx") => "tables",
            ([var file], _) => Path.GetFileNameWithoutExtension(file),
            _ => "",
        };

    private OutputContext WithEarlierPhases()
    {
        var ownPhases = run.Calculation.Phases;
        var phases = run
            .Study.Phases.Where(phase => ownPhases.Contains(phase) || earlierPhases.Contains(phase.Name))
            .ToList();
        if (phases.Count <= ownPhases.Count)
            return run;
        return new OutputContext(run.Project, run.Calculation.WithPhases(phases), run.Folder)
        {
            IsOnline = run.IsOnline,
        };
    }

    private string HashInputs()
    {
        string version = RunRecord.Version + (run.Study.Grid.IsDraft ? " draft" : "");
        var lines = RunRecord.Inputs(run.Project).Select(input => input.Hash).Prepend(version);
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
        return Convert.ToHexStringLower(hash)[..InputsHashLength];
    }

    /// <summary>SQLite keeps changes that are not yet in the file in a write-ahead log beside it.</summary>
    private void ThrowIfPackageIsBeingEdited()
    {
        if (run.Folder.Existing(GeoPackageName + "-wal") is { } log && new FileInfo(log).Length > 0)
        {
            throw new IOException(
                $"Another program is changing {GeoPackageName}. Close it there, or if none has it open, delete {log}."
            );
        }
    }

    /// <summary>Layers cannot be copied into a KMZ or a DXF, so the earlier file, which has more, stays.</summary>
    private void KeepEarlierMultiLayerExports()
    {
        foreach (string name in run.Folder.Written.Where(IsMultiLayerExport).Where(earlierFiles.ContainsKey))
        {
            File.Delete(run.Folder.Stage(name));
            run.Project.Notes.Notice($"{name} holds layers that this run does not make, so it is kept as it was.");
        }
    }

    private FileRecord.Entry NewEntry(string name)
    {
        Cancellation.ThrowIfRequested();
        string path = run.Folder.Stage(name);
        var entry = new FileRecord.Entry(FileHash.Compute(path)) { InputsHash = InputsHash };
        return name == GeoPackageName
            ? entry with
            {
                Layers = packageLayers,
                ContentHash = GeoPackageHash.Compute(path),
            }
            : entry;
    }

    /// <summary>The file if it was made from other inputs, or else those of its layers that were.</summary>
    private IEnumerable<string> OutOfDateIn(string name, FileRecord.Entry entry) =>
        entry.InputsHash != InputsHash
            ? [name]
            : entry.Layers.Where(layer => layer.Value != InputsHash).Select(layer => $"{name}:{layer.Key}");

    /// <summary>A layer is in scope if the file that has the same content is.</summary>
    private bool IsLayerInScope(string layer) =>
        layer.Split('_') switch
        {
            [.. var phase, _, "contours" or "bands"] => IsInScope($"{string.Join('_', phase)}/{layer}.geojson"),
            ["site" or "barriers" or "buildings" or "equipment", ..] => true,
            ["survey" or "notification", ..] => IsInScope($"zones/{layer}.geojson"),
            _ => IsInScope($"{layer}.csv"),
        };

    /// <summary>Whether a file belongs to the parts and phases that this run writes.</summary>
    private bool IsInScope(string name)
    {
        string[] segments = name.Split('/');
        bool isFullRun = onlyParts is null && CoversEveryPhase;
        if (segments is ["gis", var export] && !isFullRun)
        {
            string layer = Path.GetFileNameWithoutExtension(export);
            return packageLayers.Count > 0 && !IsMultiLayerExport(name) && IsLayerInScope(layer);
        }
        // scenarios/<scenario>/<phase>/<file> goes with <phase>/<file>.
        if (segments is ["scenarios", _, _, _])
            segments = segments[2..];

        string part = PartOf(segments);
        if (onlyParts is not null && !onlyParts.Contains(part))
            return false;
        if (CoversEveryPhase || part is "zones" or "tables" or "notices")
            return true;
        string? filePhase = part == "figures" && segments.Length > 1 ? PhaseOfFigure(segments[1]) : segments[0];
        return run.Calculation.Phases.Any(phase => run.Names[phase.Name] == filePhase);
    }

    /// <summary>A figure's name begins with its phase's. That may begin with another's, so the longest wins.</summary>
    private string? PhaseOfFigure(string figure) =>
        run
            .Study.Phases.Select(phase => run.Names[phase.Name])
            .Where(phase => figure.StartsWith(phase + "-", StringComparison.Ordinal))
            .MaxBy(phase => phase.Length);
}
