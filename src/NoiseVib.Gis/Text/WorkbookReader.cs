using System.Globalization;
using ClosedXML.Excel;

namespace NoiseVib.Gis.Text;

/// <summary>Reads a sheet of an xlsx file as a table of text: numbers in full, percentages with their sign, and dates year first.</summary>
internal static class WorkbookReader
{
    public static Table Load(string path, string name, DiagnosticLog notes, Func<string[], int>? chooseSheet)
    {
        Archive.Open(path, name, InputLimits.MaxTableBytes).Dispose();
        notes.Files.Add(path);
        using var book = Open(path, name);
        var sheets = book.Worksheets.Where(sheet => sheet.FirstCellUsed() is not null).ToList();
        if (sheets.Count == 0)
            return Table.FromRows([], name);
        // A cover or a page of notes has one column.
        var chosen = chooseSheet is not null
            ? sheets[chooseSheet([.. sheets.Select(sheet => sheet.Name)])]
            : sheets.Find(sheet =>
                sheet.Visibility == XLWorksheetVisibility.Visible && sheet.ColumnsUsed().Skip(1).Any()
            ) ?? sheets[0];
        if (chooseSheet is null && sheets.Count > 1)
            notes.Warn(
                $"{name}: of its sheets ({TextFormat.List(sheets.Select(sheet => sheet.Name))}), only {chosen.Name} is read. To be sure, name the \"sheet\"."
            );
        var (rows, columns) = (chosen.RowsUsed().ToList(), chosen.LastColumnUsed()?.ColumnNumber() ?? 1);
        if ((long)rows.Count * columns > InputLimits.MaxSheetCells)
            throw new InputException(
                $"{name}: the sheet has {rows.Count:N0} rows of {columns:N0} columns, and the limit is {InputLimits.MaxSheetCells:N0} cells. Save it as CSV."
            );
        if (rows.Where(row => row.IsHidden).Select(row => $"{row.RowNumber()}").ToList() is [_, ..] hidden)
            notes.Warn(
                $"{name}: hidden rows are read like the rest (row {TextFormat.List(hidden, 5)}). Delete any that should not count."
            );
        return Table.FromRows(
            rows.Select(row => new Table.Row(
                row.RowNumber(),
                [.. Enumerable.Range(1, columns).Select(column => TextOf(row.Cell(column)))]
            )),
            name
        );
    }

    private static XLWorkbook Open(string path, string name)
    {
        // Excel may have it open.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        try
        {
            return new XLWorkbook(file);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The library has no one type for a bad file.
            throw new InputException(
                $"{name}: this cannot be read as an Excel workbook ({fault.Message.TrimEnd('.')}). Save it again as xlsx or CSV."
            );
        }
    }

    private static string TextOf(IXLCell cell)
    {
        // A cell merged down several rows, as a phase's name often is, belongs to each of them.
        if (cell.IsMerged() && cell.MergedRange() is var merged && merged.ColumnCount() == 1)
            cell = merged.FirstCell();
        var value = cell.HasFormula && !cell.CachedValue.IsBlank ? cell.CachedValue : cell.Value;
        var format = cell.Style.NumberFormat;
        return value.Type switch
        {
            XLDataType.Number
                when format.NumberFormatId is 9 or 10 || format.Format.EndsWith("0%", StringComparison.Ordinal) =>
                Digits(100 * value.GetNumber()) + "%",
            // A postcode's leading zeros are only in its format.
            XLDataType.Number
                when format.Format is ['0', '0', ..]
                    && format.Format.All(letter => letter == '0')
                    && double.IsInteger(value.GetNumber()) => Digits(value.GetNumber())
                .PadLeft(format.Format.Length, '0'),
            XLDataType.Number => Digits(value.GetNumber()),
            XLDataType.DateTime => value
                .GetDateTime()
                .ToString(
                    value.GetDateTime().TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                    CultureInfo.InvariantCulture
                ),
            XLDataType.Error => "#ERROR",
            _ => TextFile.Tidy(value.ToString(CultureInfo.InvariantCulture)),
        };
    }

    private static string Digits(double number) => number.ToString("0.###############", CultureInfo.InvariantCulture);
}
