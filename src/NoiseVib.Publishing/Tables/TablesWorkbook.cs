using System.Globalization;
using System.IO.Compression;
using System.Xml.Linq;
using ClosedXML.Excel;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>tables.xlsx</c>: a sheet for each table that goes into a report, and one of the assumptions.</summary>
internal static class TablesWorkbook
{
    private const int LongestText = 32_767,
        WidestColumn = 70;

    /// <summary>Tables that are too long for a report, and stay in their CSV files.</summary>
    private static readonly string[] LeftOut = ["compliance"];

    private static readonly string[] DateColumns = ["start", "end", "first", "last"];

    /// <summary>Takes the assumptions as they now stand, and gives the job that writes the file.</summary>
    public static Action Job(OutputContext run, IReadOnlyList<(string Name, ResultTable Table)> tables)
    {
        var assumed = AssumptionTable.Build(run);
        return () => Write(run, tables, assumed);
    }

    private static void Write(
        OutputContext run,
        IEnumerable<(string Name, ResultTable Table)> tables,
        ResultTable assumed
    )
    {
        using var book = new XLWorkbook();
        book.Properties.Title = run.Study.Name;
        // With criteria, an empty sheet of exceedances is itself a result.
        foreach (
            var (name, table) in tables.Where(each =>
                !LeftOut.Contains(each.Name)
                && (each.Table.Rows.Count > 0 || (each.Name == "exceedances" && run.Study.Criteria.Count > 0))
            )
        )
            Fill(
                book.AddWorksheet(
                    char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' ').Replace('-', ' ').Replace('/', ' ')
                ),
                table,
                isAllOver: name == "exceedances"
            );
        var assumptions = book.AddWorksheet("Assumptions");
        Fill(assumptions, assumed, isAllOver: false);
        assumptions.RangeUsed()?.Style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        using var file = File.Create(run.Folder.Stage("tables.xlsx"));
        CopyPlain(saved, file);
    }

    /// <summary>ClosedXML gives every element a prefix, with which GDAL, and so QGIS, finds no rows. This writes them as Excel does.</summary>
    private static void CopyPlain(Stream saved, Stream file)
    {
        XNamespace main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        using ZipArchive from = new(saved, ZipArchiveMode.Read, leaveOpen: true),
            to = new(file, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var part in from.Entries.OrderBy(part => part.Name != "[Content_Types].xml"))
        {
            using Stream source = part.Open(),
                target = to.CreateEntry(part.FullName).Open();
            var document = XDocument.Load(source, System.Xml.Linq.LoadOptions.PreserveWhitespace);
            if (document.Root is { } root && root.Name.Namespace == main)
            {
                root.Attributes()
                    .Where(attribute => attribute.IsNamespaceDeclaration && attribute.Value == main.NamespaceName)
                    .Remove();
                foreach (var pane in root.Elements(main + "sheetViews").Descendants(main + "pane"))
                    pane.SetAttributeValue("state", "frozen");
            }
            document.Save(target, System.Xml.Linq.SaveOptions.DisableFormatting);
        }
    }

    private static void Fill(IXLWorksheet sheet, ResultTable table, bool isAllOver)
    {
        var columns = table.Columns;
        int status = columns.Select(column => column.Name).ToList().IndexOf("status"),
            unit = columns.Select(column => column.Name).ToList().IndexOf("unit");
        foreach (var (i, column) in columns.Index())
        {
            var cells = sheet.Column(i + 1);
            cells.Width =
                2
                + Math.Clamp(
                    table
                        .Rows.Select(row => row[i].Length)
                        .Append(column.Heading.Split(' ').Max(word => word.Length) + 2)
                        .Append(column.Heading.Length / 2)
                        .Max(),
                    8,
                    WidestColumn
                );
            cells.Style.NumberFormat.Format = DateColumns.Contains(column.Name) ? "yyyy-mm-dd" : FormatOf(column);
            sheet.Cell(1, i + 1).Value = column.Heading;
        }
        foreach (var (number, row) in table.Rows.Index())
        {
            foreach (var (i, text) in row.Index().Where(cell => cell.Item.Length > 0))
            {
                var cell = sheet.Cell(number + 2, i + 1).SetValue(ValueOf(text, columns[i]));
                // A column that mixes decibels with velocities has each row's unit beside it.
                if (
                    unit >= 0
                    && columns[i] is { IsNumber: true, Name: "limit" or "level" or "margin" }
                    && row[unit].Contains("dB", StringComparison.Ordinal)
                )
                    cell.Style.NumberFormat.Format = "0.0";
            }
            if (isAllOver || (status >= 0 && row[status] == "exceeds"))
                sheet
                    .Range(number + 2, 1, number + 2, columns.Count)
                    .Style.Fill.SetBackgroundColor(XLColor.FromHtml("#FDE0D9"))
                    .Font.SetFontColor(XLColor.FromHtml("#8A1500"));
        }
        sheet
            .Range(1, 1, 1, columns.Count)
            .Style.Font.SetBold()
            .Fill.SetBackgroundColor(XLColor.FromHtml("#E4E9EF"))
            .Alignment.SetWrapText()
            .Alignment.SetVertical(XLAlignmentVerticalValues.Top);
        sheet.Row(1).Height = 46;
        sheet.Range(1, 1, table.Rows.Count + 1, columns.Count).SetAutoFilter();
        sheet.SheetView.FreezeRows(1);
        sheet.PageSetup.SetPageOrientation(XLPageOrientation.Landscape).SetRowsToRepeatAtTop(1, 1);
        sheet.PageSetup.FitToPages(1, 0);
    }

    private static string FormatOf(Column column) =>
        column.IsNumber && column.Name.Split('_')[^1] is "dba" or "db" or "vdb" or "ft" or "m" ? "0.0" : "General";

    /// <summary>Text is stored as text, so none of it can run as a formula. A leading apostrophe would be taken as Excel's own mark.</summary>
    private static XLCellValue ValueOf(string text, Column column) =>
        column.IsNumber ? double.Parse(text, CultureInfo.InvariantCulture)
        : DateColumns.Contains(column.Name)
        && DateTime.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
        : (text[0] == '\'' ? "'" : "") + (text.Length < LongestText ? text : text[..(LongestText - 1)]);
}
