using System.Text.Json.Nodes;
using NoiseVib.Gis.Text;

namespace NoiseVib.Publishing.Output;

/// <summary>
/// A command other than <c>run</c> that writes in the results folder. Each has a hidden record of its own files,
/// so that it removes those that are stale and never another job's.
/// </summary>
internal sealed record SideJob(string Folder, string Name)
{
    public static SideJob Mitigate { get; } = new("mitigation", "mitigate");

    public static SideJob MonitorCheck { get; } = new("monitoring", "check");

    public static SideJob MonitorBaseline { get; } = new("monitoring", "baseline");

    public static SideJob MonitorFit { get; } = new("monitoring", "fit");

    public static IReadOnlyList<SideJob> All { get; } = [Mitigate, MonitorCheck, MonitorBaseline, MonitorFit];

    public string RecordName => $"{Folder}/.noisevib-{Name}.json";

    /// <summary>Records what was written, moves it into place, and removes this job's stale files.</summary>
    public void Finish(ResultFolder results)
    {
        var written = results.Written.ToDictionary(
            name => name,
            name => new FileRecord.Entry(FileHash.Compute(results.Stage(name)))
        );
        var earlier = FileRecord.Read(results.Existing(RecordName))?.Files ?? [];
        var stale = earlier.Keys.Except(written.Keys);
        var record = new JsonObject { ["version"] = RunRecord.Version, [FileRecord.Key] = FileRecord.ToJson(written) };
        File.WriteAllText(results.Stage(RecordName), record.ToJsonString(RunRecord.JsonOptions) + "\n");
        results.Commit(results.Plan(stale));
    }
}
