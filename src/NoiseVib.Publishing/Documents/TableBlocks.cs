using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Threading;
using SkiaSharp;

namespace NoiseVib.Publishing.Documents;

/// <summary>Sets the rows of a table as blocks, for the <see cref="Typesetter"/> to place. Sizes are points.</summary>
internal sealed class TableBlocks(ResultTable table, float width)
{
    /// <summary>A row with more lines than this would not fit a page, and continues in another block.</summary>
    private const int MaxLinesPerBlock = 40;

    /// <summary>Above and below a row's text.</summary>
    private const float VerticalPadding = 2;

    private readonly TableFit fit = TableFit.Compute(table, width);

    public Block Header() =>
        Block.Stack(SetRow(table.Columns.Select(column => column.Heading), isBold: true, isHeader: true));

    public Block[] Body(Func<int, bool> isBold) =>
        [.. table.Rows.SelectMany((row, i) => SetRow(row, isBold(i), isHeader: false))];

    private IEnumerable<Block> SetRow(IEnumerable<string> cells, bool isBold, bool isHeader)
    {
        Cancellation.ThrowIfRequested();
        var style = new TextStyle(fit.Size, isBold);
        List<string>[] cellLines = [.. cells.Select((cell, column) => style.Wrap(cell, TextWidth(column)))];
        int totalLines = cellLines.Max(lines => lines.Count);
        for (int firstLine = 0; firstLine < totalLines; firstLine += MaxLinesPerBlock)
        {
            int lineCount = Math.Min(MaxLinesPerBlock, totalLines - firstLine);
            var slice = new RowSlice(cellLines, firstLine, lineCount, style, isHeader);
            yield return new Block(slice.Height, canvas => Draw(canvas, slice));
        }
    }

    private float TextWidth(int column) => fit.Widths[column] - 2 * TableFit.Padding - TableFit.GapAfter(table, column);

    private void Draw(SKCanvas canvas, RowSlice row)
    {
        if (row.IsHeader)
            canvas.Box(SKRect.Create(fit.Width, row.Height), PrintColours.Tint);
        var ruleColour = row.IsHeader ? PrintColours.Black : PrintColours.Hairline;
        canvas.Line(new(0, row.Height), new(fit.Width, row.Height), ruleColour, row.IsHeader ? 0.6f : 0.3f);
        float left = 0;
        for (int column = 0; column < row.CellLines.Length; column++)
        {
            DrawCell(canvas, row, column, left);
            left += fit.Widths[column];
        }
    }

    /// <summary>Numbers are aligned right, and headings to the bottom.</summary>
    private void DrawCell(SKCanvas canvas, RowSlice row, int column, float left)
    {
        var lines = row.CellLines[column];
        bool isNumber = table.Columns[column].IsNumber;
        var align = isNumber ? SKTextAlign.Right : SKTextAlign.Left;
        float x = isNumber
            ? left + fit.Widths[column] - TableFit.Padding - TableFit.GapAfter(table, column)
            : left + TableFit.Padding;
        int blankLinesAbove = row.IsHeader ? row.LineCount - lines.Count : 0;
        foreach (var (i, line) in lines.Skip(row.FirstLine).Take(MaxLinesPerBlock).Index())
        {
            float baseline =
                VerticalPadding + (i + 0.5f + blankLinesAbove) * row.Style.Leading + row.Style.BaselineOffset;
            row.Style.Draw(canvas, line, x, baseline, align);
        }
    }

    /// <summary>The lines of a row that go in one block: nearly always, all of them.</summary>
    private sealed record RowSlice(
        List<string>[] CellLines,
        int FirstLine,
        int LineCount,
        TextStyle Style,
        bool IsHeader
    )
    {
        public float Height => LineCount * Style.Leading + 2 * VerticalPadding;
    }
}
