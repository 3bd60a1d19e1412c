using System.Globalization;
using ClosedXML.Excel;

namespace NoiseVib.Tests.ReadBack;

[Collection(nameof(Jobs))]
public class WorkbookCellTests(Jobs jobs)
{
    private static readonly string[] Sheets =
    [
        "Receivers",
        "Buildings",
        "Exceedances",
        "Criteria",
        "Boundary",
        "Survey",
        "Monitors",
        "Distances",
        "Notification",
        "Phases",
        "Equipment",
        "Specification",
        "Scenarios",
        "Scenario buildings",
        "Scenario summary",
    ];

    [Theory]
    [MemberData(nameof(Jobs.Seeds), MemberType = typeof(Jobs))]
    public void Each_sheet_is_its_csv_file_with_the_exceedances_marked(int seed)
    {
        var box = jobs[seed].Box;
        using var book = new XLWorkbook(box.PathOf("out/tables.xlsx"));
        foreach (string name in Sheets)
        {
            var sheet = book.Worksheet(name);
            var rows = box.Csv($"{name.ToLowerInvariant().Replace(' ', '_')}.csv");
            Assert.NotEmpty(rows);
            Assert.Equal(rows.Count + 1, sheet.LastRowUsed().RowNumber());
            foreach (var (number, row) in rows.Index())
            {
                var cells = sheet.Row(number + 2);
                Assert.All(row.Values.Index(), cell => AssertHolds(cell.Item, cells.Cell(cell.Index + 1).Value));
                bool isOver = name == "Exceedances" || row.GetValueOrDefault("status") == "exceeds";
                Assert.Equal(isOver, cells.Cell(1).Style.Fill.PatternType == XLFillPatternValues.Solid);
            }
        }
    }

    private static void AssertHolds(string text, XLCellValue cell)
    {
        if (cell.IsNumber)
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), cell.GetNumber());
        else
            Assert.Equal(text, cell.IsDateTime ? $"{cell.GetDateTime():yyyy-MM-dd}" : cell.ToString());
    }
}
