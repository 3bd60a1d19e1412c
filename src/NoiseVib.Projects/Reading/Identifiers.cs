using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Reading;

/// <summary>Gives each building, receiver or machine a unique id, so that a table's row names only one.</summary>
internal sealed class Identifiers(string prefix = "")
{
    private readonly Dictionary<string, int> uses = [];
    private readonly List<string> repeated = [];
    private int count;

    /// <summary>
    /// The id as given, or else the position in the project, from 1. A repeat gets "#2", "#3" and so on.
    /// </summary>
    public string Next(string? given)
    {
        count++;
        string id = string.IsNullOrEmpty(given) ? $"{prefix}{count}" : given;
        string unique = id;
        while (!uses.TryAdd(unique, 1))
            unique = $"{id}#{++uses[id]}";
        if (unique != id)
            repeated.Add(unique);
        return unique;
    }

    public void Report(string kind, DiagnosticLog notes)
    {
        if (repeated.Count == 0)
            return;
        string subject = TextFormat.Count(repeated.Count, $"{kind} has", $"{kind}s have");
        notes.Warn($"{subject} the id of an earlier one, and got a number after it: {TextFormat.List(repeated, 5)}.");
    }
}
