using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;

namespace NoiseVib.Tests.ReadBack;

/// <summary>The text and tables of <c>report.docx</c>.</summary>
internal sealed class WordReport
{
    private readonly List<(string Caption, List<Line> Lines)> tables;

    public WordReport(string path)
    {
        using var file = WordprocessingDocument.Open(path, isEditable: false);
        var body = file.MainDocumentPart.Document.Body;
        Text = string.Join(' ', body.Elements<Paragraph>().Select(TextOf));
        tables = [.. body.Elements<Table>().Select(table => (TextOf(table.PreviousSibling()), LinesOf(table)))];
    }

    public string Text { get; }

    public IEnumerable<Line> AllLines => tables.SelectMany(table => table.Lines);

    /// <summary>The rows of the one table that has some words in its caption.</summary>
    public List<Line> Table(string caption) => Assert.Single(tables, table => table.Caption.Contains(caption)).Lines;

    private static string TextOf(OpenXmlElement element) => element.InnerText.Replace('\u00a0', ' ');

    private static List<Line> LinesOf(Table table)
    {
        static string[] Cells(TableRow row) => [.. row.Elements<TableCell>().Select(TextOf)];
        var rows = table.Elements<TableRow>().ToList();
        return [.. rows.Skip(1).Select(row => new Line(Cells(rows[0]), Cells(row), row.Descendants<Bold>().Any()))];
    }

    /// <summary>A row of a table.</summary>
    internal sealed record Line(string[] Headings, string[] Cells, bool IsBold)
    {
        /// <summary>The cell under a heading, less its unit. The report leaves out columns that are empty.</summary>
        public string this[string heading] =>
            Headings.Zip(Cells).FirstOrDefault(cell => cell.First.Split(" (")[0] == heading).Second ?? "";

        public bool IsMarked => Cells.Any(cell => cell.Contains(Shown.Mark));
    }
}
