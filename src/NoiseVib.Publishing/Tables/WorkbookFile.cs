using System.IO.Compression;
using System.Xml.Linq;
using ClosedXML.Excel;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Tables;

/// <summary>Saves a workbook so that both Excel and GDAL read it.</summary>
internal static class WorkbookFile
{
    private static readonly XNamespace SpreadsheetMl = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    public static void Save(XLWorkbook book, string path)
    {
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        using var file = File.Create(path);
        CopyWithoutPrefixes(saved, file);
    }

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
