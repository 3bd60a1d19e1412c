using NoiseVib.Criteria;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Values;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Criteria;

/// <summary>
/// What a value counts as where a table has no row for it: by the project's <c>groups</c>, then the set's, and then the
/// built-in list.
/// </summary>
internal sealed class Synonyms
{
    public const string Name = "synonyms";

    private static readonly Once<Dictionary<string, string>> BuiltInSynonyms = new(ReadBuiltIn);

    private readonly Dictionary<string, string> countsAs = new(BuiltInSynonyms.Value);

    /// <param name="groups">Mappings of groups to their members. A later one overrides an earlier.</param>
    public Synonyms(params Node?[] groups)
    {
        foreach (var (group, members) in groups.OfType<Node>().SelectMany(node => node.Entries))
        {
            foreach (var member in members.Items)
                countsAs[LimitTable.Normalise(member.Text)] = LimitTable.Normalise(group);
        }
    }

    /// <summary>The values whose chain of synonyms reaches this row before any other of the table's rows.</summary>
    public HashSet<string> ValuesFor(string row, IEnumerable<string> rows)
    {
        var bareRows = rows.Select(LimitTable.Normalise).ToHashSet();
        string bareRow = LimitTable.Normalise(row);
        return [.. countsAs.Keys.Where(value => Chain(value).FirstOrDefault(bareRows.Contains) == bareRow)];
    }

    private static Dictionary<string, string> ReadBuiltIn() =>
        Table
            .Parse(BuiltIn.Text($"criteria/{Name}.csv"), $"{Name}.csv")
            .ToNodes(["value", "counts_as"])
            .ToDictionary(
                row => LimitTable.Normalise(row.Require("value", "").Text),
                row => LimitTable.Normalise(row.Require("counts_as", "").Text)
            );

    /// <summary>A value, what it counts as, what that counts as, and so on until one repeats.</summary>
    private IEnumerable<string> Chain(string value)
    {
        var seen = new HashSet<string>();
        for (string? step = value; step is not null && seen.Add(step); step = countsAs.GetValueOrDefault(step))
            yield return step;
    }
}
