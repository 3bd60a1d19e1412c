using System.Globalization;
using ClosedXML.Excel;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Text;

/// <summary>
/// Reads a sheet of an xlsx file as a table of text: numbers in full, percentages with their sign, dates year first.
/// </summary>
internal static class WorkbookReader
{
    public static Table Load(string path, string name, DiagnosticLog notes, Func<string[], int>? chooseSheet)
    {
        // Opening it as a zip file checks its size before ClosedXML unzips it.
        Archive.Open(path, name, InputLimits.MaxTableBytes).Dispose();
        notes.Files.Add(path);
        using var book = Open(path, name);
        var sheets = book.Worksheets.Where(sheet => FilledCells(sheet).Any()).ToList();
        if (sheets.Count == 0)
            return Table.FromRows([], name);

        string[] sheetNames = [.. sheets.Select(sheet => sheet.Name)];
        var chosen = chooseSheet is null ? sheets.Find(HoldsTable) ?? sheets[0] : sheets[chooseSheet(sheetNames)];
        if (chooseSheet is null && sheets.Count > 1)
            notes.Warn(
                $"{name}: of its sheets ({TextFormat.List(sheetNames)}), only {chosen.Name} is read. "
                    + "To be sure, name the \"sheet\"."
            );
        return Table.FromRows(ReadRows(chosen, name, notes), name);
    }

    /// <summary>Each filled sheet with no header looked for, and the warnings that hold if it is used.</summary>
    public static List<(string Name, List<Table.Row> Rows, DiagnosticLog Notes)> LoadSheets(string path, string name)
    {
        Archive.Open(path, name, InputLimits.MaxTableBytes).Dispose();
        using var book = Open(path, name);
        return
        [
            .. from sheet in book.Worksheets
            where FilledCells(sheet).Any()
            let notes = new DiagnosticLog()
            select (sheet.Name, ReadRows(sheet, name, notes), notes),
        ];
    }

    private static XLWorkbook Open(string path, string name)
    {
        // Excel may have it open.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        try
        {
            return new XLWorkbook(file);
        }
        catch (Exception fault) when (fault is not (OutOfMemoryException or OperationCanceledException))
        {
            // ClosedXML throws many types of exception for a bad file.
            throw new InputException(
                $"{name}: this cannot be read as an Excel workbook ({fault.Message.TrimEnd('.')}). "
                    + "Save it again as xlsx or CSV."
            );
        }
    }

    /// <summary>A cover or a page of notes has only one column.</summary>
    private static bool HoldsTable(IXLWorksheet sheet) =>
        sheet.Visibility == XLWorksheetVisibility.Visible
        && FilledCells(sheet).DistinctBy(cell => cell.Address.ColumnNumber).Skip(1).Any();

    /// <summary>ClosedXML's own test of whether a cell is used would evaluate its formula, which may throw.</summary>
    private static IEnumerable<IXLCell> FilledCells(IXLWorksheet sheet) =>
        sheet.Cells(usedCellsOnly: true).Where(cell => cell.HasFormula || !cell.IsEmpty());

    private static List<Table.Row> ReadRows(IXLWorksheet sheet, string name, DiagnosticLog notes)
    {
        var rows = sheet.RowsUsed().ToList();
        int columns = sheet.LastColumnUsed()?.ColumnNumber() ?? 1;
        if ((long)rows.Count * columns > InputLimits.MaxSheetCells)
            throw new InputException(
                $"{name}: the sheet has {rows.Count:N0} rows of {columns:N0} columns, "
                    + $"and the limit is {InputLimits.MaxSheetCells:N0} cells. Save it as CSV."
            );
        var hidden = rows.Where(row => row.IsHidden).Select(row => $"{row.RowNumber()}").ToList();
        if (hidden.Count > 0)
            notes.Warn(
                $"{name}: hidden rows are read like the rest (row {TextFormat.List(hidden, 5)}). "
                    + "Delete any that should not count."
            );
        var formulas = new FormulaValues(sheet, name, notes);
        return [.. rows.Select(row => ReadRow(row, columns, formulas))];
    }

    private static Table.Row ReadRow(IXLRow row, int columns, FormulaValues formulas)
    {
        Cancellation.ThrowIfRequested();
        var cells = Enumerable.Range(1, columns).Select(column => ReadCell(row.Cell(column), formulas));
        return new(row.RowNumber(), [.. cells]);
    }

    private static string ReadCell(IXLCell cell, FormulaValues formulas)
    {
        // A cell merged down several rows, as a phase's name often is, belongs to each of them.
        if (cell.IsMerged() && cell.MergedRange().ColumnCount() == 1)
            cell = cell.MergedRange().FirstCell();
        var value = formulas.Of(cell);
        return value.Type switch
        {
            XLDataType.Number => FormatNumber(value.GetNumber(), cell.Style.NumberFormat),
            XLDataType.DateTime => FormatDate(value.GetDateTime()),
            XLDataType.Error => FormulaValues.Error,
            _ => TextFile.Tidy(value.ToString(CultureInfo.InvariantCulture)),
        };
    }

    private static string FormatNumber(double number, IXLNumberFormat format)
    {
        string pattern = format.Format;
        if (PercentFormat.Shown(number, format.NumberFormatId, pattern) is { } percentage)
            return TextFormat.AllDigits(percentage) + "%";

        // A postcode's leading zeros are only in its format.
        bool isZeroPadded = pattern.Length >= 2 && pattern.All(letter => letter == '0') && double.IsInteger(number);
        string digits = TextFormat.AllDigits(number);
        return isZeroPadded ? digits.PadLeft(pattern.Length, '0') : digits;
    }

    private static string FormatDate(DateTime date) =>
        date.ToString(
            date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF",
            CultureInfo.InvariantCulture
        );
}
