using System.IO.Compression;
using System.Xml.Linq;
using ClosedXML.Excel;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>tables.xlsx</c>: a sheet for each table that goes into a report, and one of the assumptions.</summary>
internal static class TablesWorkbook
{
    /// <summary>Tables that are too long for a report, and stay in their CSV files.</summary>
    private static readonly string[] LeftOut = ["compliance"];

    private static readonly XNamespace SpreadsheetMl = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    /// <summary>Takes the assumptions as they now stand, and returns the job that writes the file.</summary>
    public static Action Job(OutputContext run, IReadOnlyList<(string Name, ResultTable Table)> tables)
    {
        var assumptions = AssumptionTable.Build(run);
        return () => Write(run, tables, assumptions);
    }

    private static void Write(
        OutputContext run,
        IEnumerable<(string Name, ResultTable Table)> tables,
        ResultTable assumptions
    )
    {
        using var book = new XLWorkbook();
        book.Properties.Title = run.Study.Name;
        foreach (var (name, table) in tables)
        {
            bool isExceedances = name == "exceedances";
            // With criteria, an empty sheet of exceedances is itself a result.
            bool hasContent = table.Rows.Count > 0 || (isExceedances && run.Study.Criteria.Count > 0);
            if (hasContent && !LeftOut.Contains(name))
                TableSheet.Fill(book.AddWorksheet(SheetName(name)), table, highlightsEveryRow: isExceedances);
        }
        var lastSheet = book.AddWorksheet("Assumptions");
        TableSheet.Fill(lastSheet, assumptions, highlightsEveryRow: false);
        lastSheet.RangeUsed()?.Style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);

        using var saved = new MemoryStream();
        book.SaveAs(saved);
        using var file = File.Create(run.Folder.Stage("tables.xlsx"));
        CopyWithoutPrefixes(saved, file);
    }

    private static string SheetName(string tableName) =>
        char.ToUpperInvariant(tableName[0]) + tableName[1..].Replace('_', ' ').Replace('-', ' ').Replace('/', ' ');

    /// <summary>
    /// ClosedXML gives every XML element a namespace prefix, and then GDAL, and so QGIS, finds no rows.
    /// This writes the elements as Excel does.
    /// </summary>
    private static void CopyWithoutPrefixes(Stream saved, Stream file)
    {
        using var sourceZip = new ZipArchive(saved, ZipArchiveMode.Read, leaveOpen: true);
        using var targetZip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var entry in sourceZip.Entries.OrderBy(entry => entry.Name != "[Content_Types].xml"))
        {
            Cancellation.ThrowIfRequested();
            using var source = entry.Open();
            using var target = targetZip.CreateEntry(entry.FullName).Open();
            var document = XDocument.Load(source, System.Xml.Linq.LoadOptions.PreserveWhitespace);
            if (document.Root is { } root && root.Name.Namespace == SpreadsheetMl)
            {
                root.Attributes().Where(DeclaresPrefix).Remove();
                foreach (var pane in root.Elements(SpreadsheetMl + "sheetViews").Descendants(SpreadsheetMl + "pane"))
                    pane.SetAttributeValue("state", "frozen");
            }
            document.Save(target, System.Xml.Linq.SaveOptions.DisableFormatting);
        }
    }

    private static bool DeclaresPrefix(XAttribute attribute) =>
        attribute.IsNamespaceDeclaration && attribute.Value == SpreadsheetMl.NamespaceName;
}
