using System.Text.RegularExpressions;
using NoiseVib.Criteria;
using NoiseVib.Gis.Text;
using NoiseVib.Units;

namespace NoiseVib.Projects.Criteria;

/// <summary>Reads a limit, or a table of them. Levels of the table that go by an option or by the period are settled here.</summary>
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
    public static IEnumerable<string> PeriodsIn(Node table, IReadOnlyCollection<string> periods) =>
        !table.IsMapping
            ? []
            : table
                .Entries.Keys.Where(periods.Contains)
                .Concat(table.Entries.Values.SelectMany(row => PeriodsIn(row, periods)))
                .Distinct();

    /// <summary>Where <paramref name="by"/> runs out, rows named for periods go by the period, and others by use or, for a machine, by type.</summary>
    public LimitTable Read(Node node, IReadOnlyList<Node> by)
    {
        if (!node.IsMapping)
            return new LimitTable { Figure = node.As(FigureOf) };
        var rows = node.Entries;
        if (rows.Count == 0)
            throw node.Mistake("the table is empty. Give it rows, as in {residential: 75 dBA}.");
        IReadOnlyList<string> attributes = measure == Measure.Emission ? ["type"] : Attributes;
        string key =
            by.Count > 0
                ? by[0]
                    .As(text =>
                        Keywords.Choice(
                            text,
                            [.. attributes.Append("period").Concat(options.Keys).Select(name => (name, name))]
                        )
                    )
            : rows.Keys.Any(periods.Contains) ? "period"
            : attributes[0];
        Node[] rest = [.. by.Skip(1)];
        if (key == "period")
            return node.Allow(periods)[period] is { } row ? Read(row, rest) : new LimitTable();
        if (options.TryGetValue(key, out var chosen))
            return Read(chosen.As(text => Keywords.Choice(text, [.. rows.Select(row => (row.Key, row.Value))])), rest);
        string NameOf(string name, Node row) =>
            key != "historic" || name == LimitTable.Default ? name
            : (row with { Value = name }).As(Keywords.YesOrNo) ? "yes"
            : "no";
        return new LimitTable
        {
            By = key,
            Rows =
            [
                .. rows.Select(row =>
                    (
                        NameOf(row.Key, row.Value),
                        (IReadOnlySet<string>)synonyms.Of(row.Key, rows.Keys),
                        Read(row.Value, rest)
                    )
                ),
            ],
        };
    }

    private LimitValue? FigureOf(string text)
    {
        if (Keywords.IsNone(text))
            return null;
        if (measure == Measure.Ppv)
        {
            // A set is shared among projects, so their units cannot stand for its own.
            double ppv =
                text.Contains('/', StringComparison.Ordinal) || text.EndsWith("ips", StringComparison.OrdinalIgnoreCase)
                    ? Quantity.Ppv(text, UnitSystem.Us).MetresPerSecond
                    : throw new FormatException(
                        $"\"{text}\" is not a velocity with its unit. Write it as in 0.2 in/s or 5 mm/s."
                    );
            return new LimitValue(ppv, ppv);
        }
        if (OverAmbient().Match(text) is { Success: true } over && measure is not (Measure.Lv or Measure.Emission))
        {
            double plus = over.Groups["plus"].Success
                ? Quantity.Decibels(over.Groups["plus"].Value.Replace(" ", "", StringComparison.Ordinal), -50, 50)
                : 0;
            return new LimitValue(plus, plus) { IsOverAmbient = true };
        }
        double[] ends = [.. Range().Split(text, 2).Select(end => Quantity.Decibels(end))];
        return new LimitValue(ends.Min(), ends.Max());
    }

    [GeneratedRegex(@"^ambient\s*(?<plus>[+-].+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex OverAmbient();

    [GeneratedRegex(@"(?<=\w)\s*(?:\sto\s|[-–])\s*(?=[0-9])")]
    private static partial Regex Range();
}
