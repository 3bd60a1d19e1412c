using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;
using NoiseVib.Gis.Export;
using NoiseVib.Threading;
using static NoiseVib.Publishing.Documents.WordStyles;
using static NoiseVib.Publishing.Documents.WordText;

namespace NoiseVib.Publishing.Documents;

/// <summary>Builds a Word table with the same size of type and widths of columns as the PDF's.</summary>
internal sealed class WordTable(ResultTable table, float width)
{
    private const string HeaderFill = "EDEDED";

    private readonly TableFit fit = TableFit.Compute(table, width);

    public Table Build(Func<int, bool> isBold)
    {
        var properties = new TableProperties(
            new TableStyle { Val = TableStyleId },
            new TableWidth { Width = $"{Twips(fit.Width)}", Type = TableWidthUnitValues.Dxa },
            new TableLayout { Type = TableLayoutValues.Fixed }
        );
        var grid = new TableGrid(fit.Widths.Select(columnWidth => new GridColumn { Width = $"{Twips(columnWidth)}" }));
        var header = Row(table.Columns.Select(column => column.Heading), isBold: true, isHeader: true);
        var rows = table.Rows.Select((row, i) => Row(row, isBold(i), isHeader: false));
        return new([properties, grid, header, .. rows]);
    }

    private TableRow Row(IEnumerable<string> texts, bool isBold, bool isHeader)
    {
        Cancellation.ThrowIfRequested();
        var properties = new TableRowProperties(new CantSplit());
        if (isHeader)
            properties.AppendChild(new TableHeader());
        OpenXmlElement[] content =
        [
            properties,
            .. texts.Select((text, column) => Cell(text, column, isBold, isHeader)),
        ];
        return new TableRow(content);
    }

    private TableCell Cell(string text, int column, bool isBold, bool isHeader)
    {
        var run = TextRun(text);
        run.RunProperties = new() { Bold = isBold ? new() : null, FontSize = FontSizeOf(fit.Size) };
        var paragraph = Styled("TableText", run);
        var cellWidth = new TableCellWidth { Width = $"{Twips(fit.Widths[column])}", Type = TableWidthUnitValues.Dxa };
        var properties = new TableCellProperties(cellWidth);
        if (isHeader)
        {
            paragraph.Layout().KeepNext = new();
            properties.Append(
                new Shading { Val = ShadingPatternValues.Clear, Fill = HeaderFill },
                new TableCellVerticalAlignment { Val = TableVerticalAlignmentValues.Bottom }
            );
        }
        if (table.Columns[column].IsNumber)
        {
            paragraph.Layout().Indentation = new() { Right = $"{Twips(TableFit.GapAfter(table, column))}" };
            paragraph.Layout().Justification = new() { Val = JustificationValues.Right };
        }
        return new TableCell(properties, paragraph);
    }
}
