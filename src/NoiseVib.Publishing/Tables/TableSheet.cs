using System.Globalization;
using ClosedXML.Excel;
using NoiseVib.Gis.Export;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Tables;

/// <summary>Puts one table on a sheet of a workbook, ready to filter and print.</summary>
internal static class TableSheet
{
    /// <summary>Excel's limit for one cell.</summary>
    private const int MaxTextLength = 32_767;

    // In characters.
    private const int MinColumnWidth = 8;
    private const int MaxColumnWidth = 70;
    private const int ColumnPadding = 2;

    private const int HeadingRow = 1;
    private const int HeadingHeightPoints = 46;
    private const string OneDecimal = "0.0";

    private static readonly string[] DateColumns = ["start", "end", "first", "last"];

    /// <summary>Rows whose status is "exceeds" are always highlighted.</summary>
    public static void Fill(IXLWorksheet sheet, ResultTable table, bool highlightsEveryRow)
    {
        int columnCount = table.Columns.Count;
        foreach (var (i, column) in table.Columns.Index())
        {
            var cells = sheet.Column(i + 1);
            cells.Width = ColumnWidth(table, i);
            cells.Style.NumberFormat.Format = NumberFormat(column);
            sheet.Cell(HeadingRow, i + 1).Value = column.Heading;
        }
        foreach (var (i, row) in table.Rows.Index())
        {
            Cancellation.ThrowIfRequested();
            int rowNumber = HeadingRow + 1 + i;
            FillRow(sheet, rowNumber, table, row);
            if (highlightsEveryRow || table.Cell(row, "status") == "exceeds")
                Highlight(sheet.Range(rowNumber, 1, rowNumber, columnCount).Style);
        }
        StyleHeading(sheet.Range(HeadingRow, 1, HeadingRow, columnCount).Style);
        sheet.Row(HeadingRow).Height = HeadingHeightPoints;
        sheet.Range(HeadingRow, 1, HeadingRow + table.Rows.Count, columnCount).SetAutoFilter();
        sheet.SheetView.FreezeRows(HeadingRow);
        sheet.PageSetup.SetPageOrientation(XLPageOrientation.Landscape).SetRowsToRepeatAtTop(HeadingRow, HeadingRow);
        sheet.PageSetup.FitToPages(pagesWide: 1, pagesTall: 0);
    }

    private static void FillRow(IXLWorksheet sheet, int rowNumber, ResultTable table, string[] row)
    {
        // Some columns mix decibels with velocities, and the row's own unit tells which it has.
        bool isDecibels = table.Cell(row, "unit").Contains("dB", StringComparison.Ordinal);
        foreach (var (i, text) in row.Index())
        {
            if (text.Length == 0)
                continue;
            var column = table.Columns[i];
            var cell = sheet.Cell(rowNumber, i + 1).SetValue(CellValue(text, column));
            if (isDecibels && column is { IsNumber: true, Name: "limit" or "level" or "margin" })
                cell.Style.NumberFormat.Format = OneDecimal;
        }
    }

    private static void Highlight(IXLStyle style) =>
        style.Fill.SetBackgroundColor(XLColor.FromHtml("#FDE0D9")).Font.SetFontColor(XLColor.FromHtml("#8A1500"));

    private static void StyleHeading(IXLStyle style) =>
        style
            .Font.SetBold()
            .Fill.SetBackgroundColor(XLColor.FromHtml("#E4E9EF"))
            .Alignment.SetWrapText()
            .Alignment.SetVertical(XLAlignmentVerticalValues.Top);

    /// <summary>Wide enough for the longest cell, and for the heading when it is wrapped between words.</summary>
    private static int ColumnWidth(ResultTable table, int column)
    {
        string heading = table.Columns[column].Heading;
        int longestWord = heading.Split(' ').Max(word => word.Length);
        int forHeading = Math.Max(longestWord + 2, heading.Length / 2);
        int needed = table.Rows.Select(row => row[column].Length).Append(forHeading).Max();
        return ColumnPadding + Math.Clamp(needed, MinColumnWidth, MaxColumnWidth);
    }

    private static string NumberFormat(Column column)
    {
        if (DateColumns.Contains(column.Name))
            return "yyyy-mm-dd";
        bool isLevelOrLength = column.Name.Split('_')[^1] is "dba" or "db" or "vdb" or "ft" or "m";
        return column.IsNumber && isLevelOrLength ? OneDecimal : "General";
    }

    /// <summary>Text is stored as text, so none of it can run as a formula.</summary>
    private static XLCellValue CellValue(string text, Column column)
    {
        if (column.IsNumber)
            return double.Parse(text, CultureInfo.InvariantCulture);
        if (DateColumns.Contains(column.Name) && TryParseDate(text, out var day))
            return day;
        // A leading apostrophe is doubled, as Excel takes the first for its own mark of text.
        string escape = text[0] == '\'' ? "'" : "";
        return escape + (text.Length < MaxTextLength ? text : text[..(MaxTextLength - 1)]);
    }

    private static bool TryParseDate(string text, out DateTime day) =>
        DateTime.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out day);
}
