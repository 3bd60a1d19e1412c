using System.Text.RegularExpressions;
using NoiseVib.Criteria;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Values;
using NoiseVib.Units;

namespace NoiseVib.Projects.Criteria;

/// <summary>
/// Reads a limit, or a nested table of them. Where a table goes by an option or by the period, only the row that
/// applies is kept.
/// </summary>
/// <param name="measure">What the figures are of.</param>
/// <param name="period">The period whose figures are wanted.</param>
/// <param name="periods">All the set's periods.</param>
/// <param name="options">The set's options, each with the value in force.</param>
/// <param name="synonyms">The other names of rows.</param>
internal sealed partial class LimitTableReader(
    Measure measure,
    string period,
    IReadOnlyCollection<string> periods,
    IReadOnlyDictionary<string, Node> options,
    Synonyms synonyms
)
{
    public static IReadOnlyList<string> Attributes { get; } = ["use", "district", "category", "historic"];

    /// <summary>The periods that a table has rows for.</summary>
    public static IEnumerable<string> PeriodsIn(Node table, IReadOnlyCollection<string> periods)
    {
        if (!table.IsMapping)
            return [];
        var nested = table.Entries.Values.SelectMany(row => PeriodsIn(row, periods));
        return table.Entries.Keys.Where(periods.Contains).Concat(nested).Distinct();
    }

    /// <param name="node">A figure or a table.</param>
    /// <param name="by">What the rows go by at each depth, from the outermost.</param>
    public LimitTable Read(Node node, IReadOnlyList<Node> by)
    {
        if (!node.IsMapping)
            return new LimitTable { Figure = node.As(ParseFigure) };
        var rows = node.Entries;
        if (rows.Count == 0)
            throw node.Mistake("the table is empty. Give it rows, as in {residential: 75 dBA}.");
        string key = RowKey(node, by);
        Node[] innerBy = [.. by.Skip(1)];
        if (key == "period")
            return node.Allow(periods)[period] is { } periodRow ? Read(periodRow, innerBy) : new LimitTable();
        if (options.TryGetValue(key, out var option))
            return Read(option.Choice([.. rows.Select(row => (row.Key, row.Value))]), innerBy);

        List<(string Name, IReadOnlySet<string> Also, LimitTable Table)> tableRows = [];
        foreach (var (name, row) in rows)
            tableRows.Add((RowName(key, name, row), synonyms.ValuesFor(name, rows.Keys), Read(row, innerBy)));
        return new LimitTable { By = key, Rows = tableRows };
    }

    private static string RowName(string key, string name, Node row)
    {
        if (key != "historic" || name == LimitTable.Default)
            return name;
        return (row with { Value = name }).As(Keywords.YesOrNo) ? "yes" : "no";
    }

    /// <summary>
    /// What a table's rows go by. Where <paramref name="by"/> runs out, rows named for periods go by the period, and
    /// others by use or, for a machine, by type.
    /// </summary>
    private string RowKey(Node table, IReadOnlyList<Node> by)
    {
        IReadOnlyList<string> attributes = measure == Measure.Emission ? ["type"] : Attributes;
        if (by.Count > 0)
            return by[0].ChooseName([.. attributes, "period", .. options.Keys]);
        return table.Entries.Keys.Any(periods.Contains) ? "period" : attributes[0];
    }

    private LimitValue? ParseFigure(string text)
    {
        if (Keywords.IsNone(text))
            return null;
        if (measure == Measure.Ppv)
            return ParsePpv(text);
        if (OverAmbient().Match(text) is { Success: true } match && measure is not (Measure.Lv or Measure.Emission))
        {
            var plus = match.Groups["plus"];
            double margin = plus.Success
                ? Quantity.Decibels(plus.Value.Replace(" ", "", StringComparison.Ordinal), -50, 50)
                : 0;
            return new LimitValue(margin, margin) { IsOverAmbient = true };
        }
        double[] ends = [.. Range().Split(text, 2).Select(end => Quantity.Decibels(end))];
        return new LimitValue(ends.Min(), ends.Max());
    }

    private static LimitValue ParsePpv(string text)
    {
        // A set is shared among projects, so a bare number cannot take their units.
        if (!text.Contains('/', StringComparison.Ordinal) && !text.EndsWith("ips", StringComparison.OrdinalIgnoreCase))
            throw new FormatException(
                $"\"{text}\" is not a velocity with its unit. Write it as in 0.2 in/s or 5 mm/s."
            );
        double ppv = Quantity.Ppv(text, UnitSystem.Us).MetresPerSecond;
        return new LimitValue(ppv, ppv);
    }

    [GeneratedRegex(@"^ambient\s*(?<plus>[+-].+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex OverAmbient();

    [GeneratedRegex(@"(?<=\w)\s*(?:\sto\s|[-–])\s*(?=[0-9])")]
    private static partial Regex Range();
}
