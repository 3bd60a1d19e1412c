using ClosedXML.Excel;
using static NoiseVib.Tests.Assessment.Street;

namespace NoiseVib.Tests.Assessment;

public class WorkbookTests
{
    [Fact]
    public void The_workbook_has_numbers_units_frozen_headers_marks_and_assumptions()
    {
        using var street = new Street(
            $"{Phase($"name: \"=1+1\", {Week}", Machine(85))}, {Phase("name: \"'quiet\"", Machine(60))}",
            "fta-detailed"
        );
        using var book = new XLWorkbook(street.Box.PathOf("out/tables.xlsx"));
        Assert.All(book.Worksheets, sheet => Assert.Equal(1, sheet.SheetView.SplitRow));

        var receivers = book.Worksheet("Receivers");
        Assert.Equal(("Leq (dBA)", 85.0), (receivers.Cell("C1").GetText(), receivers.Cell("C2").Value.GetNumber()));
        Assert.Equal(
            ("=1+1", false, "'quiet"),
            (receivers.Cell("A2").GetText(), receivers.Cell("A2").HasFormula, receivers.Cell("A3").GetText())
        );
        Assert.Equal(
            (XLFillPatternValues.Solid, XLFillPatternValues.None),
            (receivers.Cell("C2").Style.Fill.PatternType, receivers.Cell("C3").Style.Fill.PatternType)
        );
        Assert.Equal(new DateTime(2027, 3, 1), book.Worksheet("Phases").Cell("B2").Value.GetDateTime());
        Assert.Equal(5, book.Worksheet("Exceedances").Cell("G2").Value.GetNumber());
        Assert.Contains(
            "fta-detailed",
            street.Box.Exec("ogrinfo", "-ro", "-q", street.Box.PathOf("out/tables.xlsx"), "Exceedances"),
            StringComparison.Ordinal
        );
        Assert.Contains(book.Worksheet("Assumptions").CellsUsed(), cell =>
            cell.GetText().Contains("weekdays 07:00-17:00 are assumed", StringComparison.Ordinal)
        );
    }
}
