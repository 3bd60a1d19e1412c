using System.Text.Json;
using NoiseVib.Gis.Text;

namespace NoiseVib.Publishing.Output;

/// <summary>
/// The files to remove or rename before new results are moved into place. The plan is saved with the new results, so
/// that the next run can finish it if this one is killed.
/// </summary>
/// <param name="Stale">Our own files that are no longer results, to remove.</param>
/// <param name="Kept">The user's files that have a result's name, each with the name to keep it under.</param>
internal sealed record MovePlan(List<string> Stale, Dictionary<string, string> Kept)
{
    /// <summary>Looks at what is in the folder, and warns of each of the user's files that is affected.</summary>
    public static MovePlan Create(
        ResultFolder folder,
        IEnumerable<string> results,
        IEnumerable<string> stale,
        DiagnosticLog notes
    )
    {
        var plan = new MovePlan([], []);
        var own = new OwnFiles(folder);
        plan.AddKept(results, folder, own, notes);
        plan.AddStale(stale, folder, own, notes);
        return plan;
    }

    /// <summary>The rest of a saved plan. Each file is checked again, as the user may have changed it since.</summary>
    public static MovePlan Resume(ResultFolder folder, string? savedPath, DiagnosticLog notes)
    {
        var saved = Load(savedPath);
        var plan = new MovePlan([], []);
        foreach (var (name, keptName) in saved.Kept)
        {
            bool isDone = folder.Holds(keptName);
            bool isPending = !isDone && folder.Holds(name) && folder.Staged(name) is not null;
            if (isPending)
                plan.Kept[name] = keptName;
            if (isDone || isPending)
                WarnOfKept(name, keptName, notes);
        }
        // Those that are gone already may have left an empty folder to remove.
        plan.Stale.AddRange(saved.Stale.Where(name => !folder.Holds(name)));
        var own = new OwnFiles(folder);
        plan.AddKept(folder.Written, folder, own, notes);
        plan.AddStale(saved.Stale, folder, own, notes);
        return plan;
    }

    public void Save(string path) => File.WriteAllText(path, JsonSerializer.Serialize(this));

    private static MovePlan Load(string? path)
    {
        try
        {
            var saved = path is null ? null : JsonSerializer.Deserialize<MovePlan>(File.ReadAllText(path));
            return new MovePlan(saved?.Stale ?? [], saved?.Kept ?? []);
        }
        catch (JsonException)
        {
            // With no plan, stale files are left where they are. The user's files are still found and kept.
            return new MovePlan([], []);
        }
    }

    private static void WarnOfKept(string name, string keptName, DiagnosticLog notes) =>
        notes.Warn(
            $"{name} in the results folder is not known to be NoiseVib's, or was changed since it was written, "
                + $"so it is kept as {keptName}. Delete that if you do not need it."
        );

    private static void WarnOfLeft(string name, DiagnosticLog notes) =>
        notes.Warn(
            $"{name} is no longer a result, but it has been changed or is in use, so it was left in the results folder."
        );

    /// <summary>Such as <c>receivers.kept.csv</c>, then <c>receivers.kept-2.csv</c>.</summary>
    private static string KeptName(string name, int number) =>
        Path.ChangeExtension(name, (number == 1 ? "kept" : $"kept-{number}") + Path.GetExtension(name));

    /// <summary>Chooses a new name for each of the user's files that has the name of a result.</summary>
    private void AddKept(IEnumerable<string> results, ResultFolder folder, OwnFiles own, DiagnosticLog notes)
    {
        bool IsFree(string name) => !folder.Holds(name) && folder.Staged(name) is null && !Kept.ContainsValue(name);

        foreach (string result in results.Where(name => !Kept.ContainsKey(name) && !own.IsOurs(name)))
        {
            // The parts of a shapefile all get the same number.
            string[] parts = [.. own.PartsOf(result).Except(Kept.Keys)];
            int number = 1;
            while (!parts.All(part => IsFree(KeptName(part, number))))
                number++;
            foreach (string part in parts)
            {
                Kept[part] = KeptName(part, number);
                WarnOfKept(part, Kept[part], notes);
            }
        }
    }

    /// <summary>A stale file is removed only if it is unchanged and is not one of the project's inputs.</summary>
    private void AddStale(IEnumerable<string> stale, ResultFolder folder, OwnFiles own, DiagnosticLog notes)
    {
        foreach (string name in stale.Where(name => folder.Existing(name) is not null && !Kept.ContainsKey(name)))
        {
            if (own.IsOurs(name) && !folder.IsSpared(name))
                Stale.Add(name);
            else
                WarnOfLeft(name, notes);
        }
    }
}
