namespace NoiseVib.Tests.Vibration;

public class LawStatementTests
{
    [Theory]
    [InlineData("{charge: 5 lb}", "equation 13 of the Caltrans manual", "FTA and Caltrans")]
    [InlineData("{ppv: 0.5 in/s, at: 25 ft}", "distance law of the FTA and Caltrans", "blast")]
    public void The_report_states_the_laws_in_use_and_no_others(string vibration, string stated, string absent)
    {
        using var box = new Sandbox(
            $$"""
            crs: local
            grid: {cell: 50, margin: 200}
            site: {wkt: "POINT (0 0)"}
            phases: [{equipment: [{name: work, vibration: {{vibration}} }]}]
            """
        );
        box.Run("--only", "report").Succeeded();

        using var word = DocumentFormat.OpenXml.Packaging.WordprocessingDocument.Open(
            box.PathOf("out/report.docx"),
            false
        );
        string text = word.MainDocumentPart.Document.InnerText;
        Assert.Contains(stated, text);
        Assert.DoesNotContain(absent, text);
    }
}
