using System.Globalization;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Documents;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Report;

/// <summary>Gathers a document's parts, and numbers its chapters, tables and charts.</summary>
internal sealed class ReportBuilder
{
    private int chapter,
        section,
        tables,
        charts;

    public List<Part> Parts { get; } = [];

    /// <summary>What the next table will be called, for the sentence that brings it in.</summary>
    public string NextTable => $"Table\u00a0{chapter}-{tables + 1}";

    public string NextChart => $"Chart\u00a0{chapter}-{charts + 1}";

    public void Chapter(string name, bool startsPage = false)
    {
        (chapter, section, tables, charts) = (chapter + 1, 0, 0, 0);
        Parts.Add(new Heading($"{chapter} {name}") { StartsPage = startsPage });
    }

    public void Section(string name) => Parts.Add(new Heading($"{chapter}.{++section} {name}", 2));

    /// <summary>A paragraph of the sentences that are not empty.</summary>
    public void Say(params string[] sentences)
    {
        if (string.Join(' ', sentences.Where(sentence => sentence.Length > 0)) is { Length: > 0 } text)
            Parts.Add(new Paragraph(text));
    }

    public void Note(string text) => Parts.Add(new Paragraph(text) { IsNote = true });

    public void List(params IEnumerable<string> items) =>
        Parts.Add(new Bullets([.. items.Where(item => item.Length > 0)]));

    /// <summary>A table rounded for reading, without its empty columns. One that is cut short says so, and names the file that has the rest.</summary>
    public void Table(
        string caption,
        ResultTable table,
        string file = "",
        int mostRows = int.MaxValue,
        Func<int, bool>? isMarked = null
    )
    {
        var rows = table.Rows.Take(mostRows).ToList();
        int[] kept =
        [
            .. Enumerable.Range(0, table.Columns.Count).Where(i => i == 0 || rows.Exists(row => row[i].Length > 0)),
        ];
        var shown = new ResultTable(
            [.. kept.Select(i => table.Columns[i])],
            [.. rows.Select(row => Array.ConvertAll(kept, i => Rounded(table.Columns[i], row[i])))]
        );
        Parts.Add(new DataTable($"{NextTable}. {caption}", shown) { IsMarked = isMarked ?? (_ => false) });
        tables++;
        if (rows.Count < table.Rows.Count)
            Note($"These are the first {rows.Count:N0} of {table.Rows.Count:N0} rows. All are in {file}.");
    }

    public void Chart(string caption, Page chart)
    {
        Parts.Add(new Picture($"{NextChart}. {caption}", chart));
        charts++;
    }

    private static string Rounded(Column column, string cell) =>
        !column.IsNumber || !double.TryParse(cell, CultureInfo.InvariantCulture, out double value)
            ? cell
            : column.Name.Split('_')[^1] switch
            {
                "dba" or "vdb" or "ft" or "m" => $"{value:#,0.0}",
                "s" => UnitSystem.Significant(value, 3),
                _ => cell,
            };
}
