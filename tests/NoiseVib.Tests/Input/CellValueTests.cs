using ClosedXML.Excel;

namespace NoiseVib.Tests.Input;

public class CellValueTests
{
    /// <summary>A machine that gives 70 dBA at the receiver at full usage, with its usage in C2.</summary>
    private static Sandbox Workbook(Action<IXLCell> setUsage)
    {
        var box = PlantListTests.With("plant.xlsx");
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Plant");
        sheet.Cell("A1").InsertData(new object[][] { ["Name", "LWA", "Usage %", "Impact"], ["Rig", 118, "", true] });
        setUsage(sheet.Cell("C2"));
        book.SaveAs(box.PathOf("plant.xlsx"));
        return box;
    }

    [Theory]
    [InlineData(0.1, "0\\ %")]
    [InlineData(0.1, "%0")]
    [InlineData(0.1, "#%")]
    [InlineData(0.1, "[Blue]0.0%_);[Red](0.0%);\"-\"")]
    [InlineData(10, "0\\%")]
    [InlineData(10, "0.0\" %\"")]
    [InlineData(10, "0_%")]
    public void A_percentage_is_what_its_cell_shows(double value, string format)
    {
        using var box = Workbook(cell => cell.SetValue(value).Style.NumberFormat.Format = format);
        Assert.Equal([60], box.Levels());
        Assert.Empty(PlantListTests.Said(box));
    }

    [Fact]
    public void A_formula_with_no_kept_value_is_worked_out()
    {
        using var box = Workbook(cell => cell.FormulaA1 = "B2-108");
        Assert.Contains("formula in C2", box.Run("--only", "tables").Error);
        Assert.Equal([60], box.Levels());
    }

    [Theory]
    [InlineData("C2*2", "circular")]
    [InlineData("NOSUCHFUNCTION(3)", "recalculate")]
    public void One_that_cannot_be_is_refused(string formula, string message)
    {
        using var box = Workbook(cell => cell.FormulaA1 = formula);
        box.Run("--only", "tables").Refused("plant.xlsx", message);
    }

    [Theory]
    [InlineData(@"lists\new.csv", "lists/new.csv")]
    [InlineData(@"lists\\caf\xE9.csv", "lists/café.csv")]
    [InlineData(@"lists\x64\uber.csv", "lists/x64/uber.csv")]
    public void Quoted_text_keeps_its_escapes_and_only_paths_are_mended(string written, string path)
    {
        using var box = PlantListTests.With($"\"{written}\"", """name: "M\u00FCller \"A\", as in plant.csv" """);
        box.Write(path, "Type,Qty\ncrane,1");
        Assert.Contains("Müller \"A\", as in plant.csv", box.Run("--only", "tables").Succeeded().Out);
    }
}
