using NoiseVib.Criteria;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Values;

namespace NoiseVib.Projects.Criteria;

/// <summary>What a value counts as where a table has no row for it: by the project's <c>groups</c>, then the set's, and then the built-in list.</summary>
internal sealed class Synonyms
{
    public const string Name = "synonyms";

    private static readonly Lazy<Dictionary<string, string>> Usual = new(() =>
        Table
            .Parse(BuiltIn.Text($"criteria/{Name}.csv"), $"{Name}.csv")
            .ToNodes(["value", "counts_as"])
            .ToDictionary(
                row => LimitTable.Bare(row.Require("value", "").Text),
                row => LimitTable.Bare(row.Require("counts_as", "").Text)
            )
    );

    private readonly Dictionary<string, string> next = new(Usual.Value);

    public Synonyms(params Node?[] groups)
    {
        foreach (var (group, members) in groups.OfType<Node>().SelectMany(node => node.Entries))
        {
            foreach (var member in members.Items)
                next[LimitTable.Bare(member.Text)] = LimitTable.Bare(group);
        }
    }

    /// <summary>The values that lead to one row before any other.</summary>
    public HashSet<string> Of(string row, IEnumerable<string> rows)
    {
        var bare = rows.Select(LimitTable.Bare).ToHashSet();
        return [.. next.Keys.Where(value => Chain(value).FirstOrDefault(bare.Contains) == LimitTable.Bare(row))];
    }

    private IEnumerable<string> Chain(string value)
    {
        var seen = new HashSet<string>();
        for (string? step = value; step is not null && seen.Add(step); step = next.GetValueOrDefault(step))
            yield return step;
    }
}
