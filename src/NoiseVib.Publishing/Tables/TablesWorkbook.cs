using ClosedXML.Excel;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>tables.xlsx</c>: a sheet for each table that goes into a report, and one of the assumptions.</summary>
internal static class TablesWorkbook
{
    /// <summary>Tables that are too long for a report, and stay in their CSV files.</summary>
    private static readonly string[] LeftOut = ["compliance"];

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

        WorkbookFile.Save(book, run.Folder.Stage("tables.xlsx"));
    }

    private static string SheetName(string tableName) =>
        char.ToUpperInvariant(tableName[0]) + tableName[1..].Replace('_', ' ').Replace('-', ' ').Replace('/', ' ');
}
