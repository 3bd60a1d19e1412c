using System.Globalization;

namespace NoiseVib.Tests.Validation;

/// <summary>An expected value beside the computed one.</summary>
internal sealed record Figure(double Expected, double Computed, double Tolerance, int Decimals = 2)
{
    public bool Passes => Math.Abs(Computed - Expected) <= Tolerance;

    /// <summary>A figure that must round to the digits given.</summary>
    public static Figure ToDigits(string expected, double computed)
    {
        int decimals = expected.Contains('.') ? expected.Length - 1 - expected.IndexOf('.') : 0;
        return new(
            double.Parse(expected, CultureInfo.InvariantCulture),
            computed,
            0.5001 * Math.Pow(10, -decimals),
            decimals
        );
    }
}

/// <summary>One row of a table: one figure, or one for each of the table's columns.</summary>
internal sealed record Case(string Name, params Figure[] Figures)
{
    public Case(string name, string expected, double computed)
        : this(name, Figure.ToDigits(expected, computed)) { }

    /// <summary>What the source prints, where that differs from its own formula.</summary>
    public string Printed { get; init; } = "";
}

/// <summary>
/// A table of docs/validation.md. To add one, derive a class from this, put <c>&lt;!-- ClassName --&gt;</c> and
/// <c>&lt;!-- end --&gt;</c> on two lines of the page, and run scripts/validation.sh. Every figure in it is then a
/// test.
/// </summary>
internal abstract class CaseTable
{
    private readonly Lazy<Case[]> cases;

    protected CaseTable() => cases = new(() => [.. Compute()]);

    public static IReadOnlyDictionary<string, CaseTable> All { get; } =
        typeof(CaseTable)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(CaseTable)) && !type.IsAbstract)
            .ToDictionary(type => type.Name, type => (CaseTable)Activator.CreateInstance(type));

    public Case[] Cases => cases.Value;

    /// <summary>The headings, where a case has several figures.</summary>
    protected virtual string[] Columns => [];

    public string ToMarkdown()
    {
        bool misprints = Cases.Any(row => row.Printed.Length > 0);
        string[] headings =
            Columns.Length > 0
                ? ["Case", "", .. Columns, "Tolerance"]
                : ["Case", "Expected", "Computed", "Tolerance", .. misprints ? ["Printed"] : Array.Empty<string>()];
        IEnumerable<string[]> Lines(Case row) =>
            Columns.Length > 0
                ?
                [
                    [row.Name, "expected", .. row.Figures.Select(Expected), Tolerance(row)],
                    ["", "computed", .. row.Figures.Select(Computed), ""],
                ]
                :
                [
                    [row.Name, Expected(row.Figures[0]), Computed(row.Figures[0]), Tolerance(row), row.Printed],
                ];
        string[][] lines =
        [
            headings,
            [.. headings.Select((_, i) => i == 0 ? "---" : "--:")],
            .. Cases.SelectMany(Lines),
        ];
        return string.Concat(lines.Select(cells => $"| {string.Join(" | ", cells.Take(headings.Length))} |\n"));
    }

    protected abstract IEnumerable<Case> Compute();

    private static string Expected(Figure figure) => Show(figure.Expected, figure.Decimals);

    private static string Computed(Figure figure) =>
        Show(figure.Computed, figure.Decimals + (IsRounding(figure) ? 1 : 0));

    private static string Show(double value, int decimals) =>
        (Math.Round(value, decimals) + 0).ToString($"F{decimals}");

    private static bool IsRounding(Figure figure) => figure.Tolerance < Math.Pow(10, -figure.Decimals);

    private static string Tolerance(Case row) =>
        row.Figures.All(IsRounding) ? "rounding" : $"{row.Figures.Max(figure => figure.Tolerance):0.####}";
}
