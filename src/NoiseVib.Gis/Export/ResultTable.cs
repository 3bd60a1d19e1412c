using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Export;

/// <summary>A column: its name in files, its heading for people, and whether it holds numbers.</summary>
internal sealed record Column(string Name, string Heading, bool IsNumber);

/// <summary>
/// A table of results, already rounded, so that every format shows the same figures. An empty cell has no value.
/// </summary>
internal sealed record ResultTable(IReadOnlyList<Column> Columns, IReadOnlyList<string[]> Rows)
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");
    private static readonly string[] UnitSuffixes = ["", "_dba", "_vdb", "_ft", "_m", "_in_s", "_mm_s"];

    /// <summary>Some of the columns, each by its name, with or without the unit at its end.</summary>
    public ResultTable Pick(params string[] names)
    {
        int[] kept = Array.ConvertAll(names, FindColumn);
        return new([.. kept.Select(i => Columns[i])], [.. Rows.Select(row => Array.ConvertAll(kept, i => row[i]))]);
    }

    /// <summary>A row's cell in a named column; empty if there is no such column.</summary>
    public string Cell(string[] row, string column) =>
        row.ElementAtOrDefault(Columns.TakeWhile(other => other.Name != column).Count()) ?? "";

    public void WriteCsv(string path)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = "\n",
            ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(NeedQuotes),
        };
        using var csv = new CsvWriter(new StreamWriter(path, append: false, new UTF8Encoding(false)), settings);
        foreach (var row in Rows.Prepend([.. Columns.Select(column => column.Name)]))
        {
            Cancellation.ThrowIfRequested();
            foreach (var (cell, column) in row.Zip(Columns))
                csv.WriteField(!column.IsNumber && LooksLikeFormula(cell) ? "'" + cell : cell);
            csv.NextRecord();
        }
    }

    /// <summary>A spreadsheet would run such text, unless it has an apostrophe before it.</summary>
    private static bool LooksLikeFormula(string text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
        && !double.TryParse(text, CultureInfo.InvariantCulture, out _);

    private int FindColumn(string name) =>
        Enumerable.Range(0, Columns.Count).First(i => UnitSuffixes.Any(suffix => Columns[i].Name == name + suffix));
}
