using System.Globalization;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace NoiseVib.Tests.ReadBack;

/// <summary>What follows from rows of the CSV files, worked out with none of the tool's code.</summary>
internal static class Rows
{
    public static List<Row> With(this IEnumerable<Row> rows, string column, string value) =>
        [.. rows.Where(row => row[column] == value)];

    public static List<Row> Over(this IEnumerable<Row> findings) => findings.With("status", "exceeds");

    public static List<Row> OfNoise(this IEnumerable<Row> findings, bool isNoise = true) =>
        [.. findings.Where(finding => finding["unit"] == "dBA" == isNoise)];

    /// <summary>In these projects, every limit on PPV guards the structure.</summary>
    public static bool IsDamage(this Row finding) => finding["unit"].EndsWith("/s", StringComparison.Ordinal);

    public static bool IsTooNear(this Row row) => row["ppv_note"].Length > 0;

    public static double Number(this Row row, string column) => double.Parse(row[column], CultureInfo.InvariantCulture);

    /// <summary>Those that have a value in a column, the highest first.</summary>
    public static List<Row> Ranked(this IEnumerable<Row> rows, string column) =>
        [.. rows.Where(row => row[column].Length > 0).OrderByDescending(row => row.Number(column))];

    /// <summary>Decibels over the limit.</summary>
    public static double Excess(this Row finding) =>
        finding.IsDamage()
            ? 20 * Math.Log10(finding.Number("level") / finding.Number("limit"))
            : finding.Number("margin");

    public static HashSet<string> Places(this IEnumerable<Row> findings, string kind) =>
        [.. findings.With("kind", kind).Select(finding => finding["receiver"])];

    /// <summary>Such as <c>3 buildings</c> and <c>1 receiver</c>.</summary>
    public static string[] Counts(this IEnumerable<Row> findings) =>
        [
            .. findings
                .GroupBy(finding => finding["kind"])
                .OrderBy(kind => kind.Key)
                .Select(kind => Count(kind.Places(kind.Key).Count, kind.Key)),
        ];

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>What the report calls a finding's limit.</summary>
    public static string Title(this Row finding) =>
        $"{finding["criterion"]}, {finding["metric"]}"
        + (finding["variant"].Length > 0 ? $" ({finding["variant"]})" : "")
        + (finding["period"] == "any" ? "" : $", {finding["period"]}");

    /// <summary>What the report calls the place of a finding, or of a row of levels.</summary>
    public static string Name(this Row row)
    {
        bool isBuilding = row.ContainsKey("building") || row.GetValueOrDefault("kind") == "building";
        string id = row.GetValueOrDefault("building") ?? row["receiver"];
        return !isBuilding ? id
            : row["address"].Length > 0 ? row["address"]
            : $"building {id}";
    }
}
