using System.Security.Cryptography;
using NoiseVib.Cli;
using NoiseVib.Cli.Terminal;

namespace NoiseVib.Tests.Results;

public class InputHashTests
{
    private const string Project = """
        crs: EPSG:32617
        receivers: homes.geojson
        noise: {method: fta}
        grid: {cell: 50, margin: 100}
        phases: [{name: work, equipment: [{noise: {power: 110}, location: {wkt: POINT (500050 100)}}]}]
        """;

    private const string Homes = """{"type": "Point", "coordinates": [-81, 0.001]}""";

    [Fact]
    public void Inputs_that_are_edited_or_deleted_during_a_run_are_recorded_as_they_were_read()
    {
        using var box = new Sandbox(Project);
        string homes = box.Write("homes.geojson", Homes);
        string[] asRead = [Sha256(homes), Sha256(box.Project)];
        using var progress = new OnFirstStep(() =>
        {
            File.AppendAllText(box.Project, "\nname: Edited");
            File.Delete(homes);
        });

        string[] args = ["run", box.Project, "--only", "grids,tables,report"];
        int exit = Tool.Run(args, new Screen(TextWriter.Null, progress, IsInteractive: false));

        Assert.True(exit == 0, progress.ToString());
        Assert.False(File.Exists(homes));
        Assert.Equal(asRead, box.Json("run.json")["inputs"].AsArray().Select(input => (string)input["sha256"]));
        using (var book = new ClosedXML.Excel.XLWorkbook(box.PathOf("out/tables.xlsx")))
        {
            var cells = book.Worksheets.SelectMany(sheet => sheet.CellsUsed()).Select(cell => cell.GetString());
            Assert.Empty(asRead.Except(cells));
        }
        using (var pdf = UglyToad.PdfPig.PdfDocument.Open(box.PathOf("out/report.pdf")))
            Assert.Contains(asRead[1], string.Concat(pdf.GetPages().Select(page => page.Text)));

        // The grids were made from the project as it was before the edit.
        box.Write("homes.geojson", Homes);
        box.Run("--only", "tables").Succeeded();
        Assert.Contains("work/leq.tif", box.Json("run.json")["out_of_date"].AsArray().Select(name => (string)name));
    }

    private static string Sha256(string path) => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)));

    /// <summary>Acts when the run announces its first step, by when it has read all its inputs.</summary>
    private sealed class OnFirstStep(Action act) : StringWriter
    {
        private bool hasActed;

        public override void WriteLine(string value)
        {
            base.WriteLine(value);
            if (hasActed || !value.StartsWith("working:", StringComparison.Ordinal))
                return;
            hasActed = true;
            act();
        }
    }
}
