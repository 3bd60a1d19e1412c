using System.Globalization;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Documents;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Report;

/// <summary>Gathers a document's parts, and numbers its chapters, tables and charts.</summary>
internal sealed class ReportBuilder
{
    private int chapter;
    private int section;
    private int tables;
    private int charts;

    public List<Part> Parts { get; } = [];

    /// <summary>What the next table will be called, for the sentence that introduces it.</summary>
    public string NextTable => $"Table\u00a0{chapter}-{tables + 1}";

    public string NextChart => $"Chart\u00a0{chapter}-{charts + 1}";

    public void Chapter(string name, bool startsPage = false)
    {
        Cancellation.ThrowIfRequested();
        chapter++;
        section = 0;
        tables = 0;
        charts = 0;
        Parts.Add(new Heading($"{chapter} {name}") { StartsPage = startsPage });
    }

    public void Section(string name)
    {
        section++;
        Parts.Add(new Heading($"{chapter}.{section} {name}", 2));
    }

    /// <summary>Adds a paragraph of the phrases that are not empty, with spaces between them.</summary>
    public void Say(params string[] phrases)
    {
        string text = string.Join(' ', phrases.Where(phrase => phrase.Length > 0));
        if (text.Length > 0)
            Parts.Add(new Paragraph(text));
    }

    public void Note(string text) => Parts.Add(new Paragraph(text) { IsNote = true });

    public void List(params IEnumerable<string> items) =>
        Parts.Add(new Bullets([.. items.Where(item => item.Length > 0)]));

    /// <summary>
    /// Adds a table, rounded for reading and without its empty columns. If it is cut short, a note names the file that
    /// has the rest.
    /// </summary>
    public void Table(
        string caption,
        ResultTable table,
        string file = "",
        int maxRows = int.MaxValue,
        Func<int, bool>? isMarked = null
    )
    {
        Cancellation.ThrowIfRequested();
        var rows = table.Rows.Take(maxRows).ToList();
        bool IsKept(int column) => column == 0 || rows.Exists(row => row[column].Length > 0);
        int[] kept = [.. Enumerable.Range(0, table.Columns.Count).Where(IsKept)];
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

    private static string Rounded(Column column, string cell)
    {
        if (!column.IsNumber || !double.TryParse(cell, CultureInfo.InvariantCulture, out double value))
            return cell;
        // A column's name ends in its unit. "s" is the end of in_s and mm_s.
        return column.Name.Split('_')[^1] switch
        {
            "dba" or "vdb" or "ft" or "m" => $"{value:#,0.0}",
            "s" => UnitSystem.Significant(value, 3),
            _ => cell,
        };
    }
}
