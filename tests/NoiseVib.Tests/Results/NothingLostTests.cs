using System.Text.Json.Nodes;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Tests.Results;

public sealed class NothingLostTests : IDisposable
{
    private const string Parts = "grids,contours,zones,tables";

    private const string Project = """
        crs: local
        units: us
        noise: {method: fta}
        formats: [shapefile, dxf]
        grid: {cell: 40, margin: 200}
        receivers: {wkt: POINT (500 0), height: 5}
        phases:
          - {name: one, equipment: [{noise: {level: 90, at: 50}, vibration: fta/hoe-ram, height: 5, location: {wkt: POINT (0 0)}}]}
          - {name: two, equipment: [{noise: {level: 80, at: 50}, height: 5, location: {wkt: POINT (0 0)}}]}
        """;

    private readonly Sandbox box = new(Project);

    public NothingLostTests() => box.Run("--only", Parts).Succeeded();

    [Fact]
    public void One_phase_keeps_the_others_and_marks_them_when_the_inputs_change()
    {
        box.Run("--only", Parts, "--phase", "one").Succeeded();
        Assert.Empty(Listed("out_of_date"));

        Edit("level: 90, at: 50}, vibration: fta/hoe-ram", "level: 95, at: 50}");
        box.Run("--only", Parts, "--phase", "one").Succeeded();

        Assert.Equal(["75.00", "60.00"], box.Csv("receivers.csv").Select(row => row["leq_dba"]));
        Assert.Equal(["one", "two"], Listed("phases"));
        Assert.False(File.Exists(box.PathOf("out/one/ppv.tif")));
        Assert.Contains("two/leq.tif", Listed("out_of_date"));
        Assert.Contains("results.gpkg:two_leq_bands", Listed("out_of_date"));
        Assert.DoesNotContain(Listed("out_of_date"), name =>
            name.Contains("one/", StringComparison.Ordinal) || name.Contains("one_", StringComparison.Ordinal)
        );
        Assert.Contains("gis/results.dxf", Listed("out_of_date"));
        Assert.Equal(
            (true, false),
            (File.Exists(box.PathOf("out/gis/two_leq_bands.shp")), File.Exists(box.PathOf("out/gis/one_ppv_bands.shp")))
        );
        Assert.Contains(
            "two_leq_bands",
            box.Exec("ogrinfo", "out/results.gpkg", "-sql", "SELECT f_table_name FROM layer_styles"),
            StringComparison.Ordinal
        );
        Assert.NotEmpty(box.Features("out/results.gpkg", "two_leq_bands"));
        Assert.DoesNotContain("one_ppv", box.Exec("ogrinfo", "out/results.gpkg"), StringComparison.Ordinal);
    }

    [Fact]
    public void One_phase_leaves_the_others_in_the_report()
    {
        Edit("name: two", "name: Dewatering");
        box.Run("--only", "tables").Succeeded();
        box.Run("--only", "report", "--phase", "one").Succeeded();

        using var pdf = UglyToad.PdfPig.PdfDocument.Open(box.PathOf("out/report.pdf"));
        Assert.Contains(pdf.GetPages(), page =>
            page.Text.Contains("Dewatering", StringComparison.Ordinal)
            && page.Text.Contains("60.0", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void One_part_keeps_the_others()
    {
        string[] before = Listed("files");
        box.Run("--only", "zones").Succeeded();

        Assert.Equal(before, Listed("files"));
        Assert.All(before, name => Assert.True(File.Exists(box.PathOf($"out/{name}"))));
        Assert.Equal(2, box.Features("out/results.gpkg", "receivers").Count);
        Assert.NotEmpty(box.Features("out/results.gpkg", "one_ppv_contours"));
    }

    [Fact]
    public void A_rerun_removes_its_own_stale_files_and_no_others()
    {
        box.Write("out/two/mine.tif", "mine");
        box.Write("out/two/leq.bands.geojson", "edited");
        box.Write("precious.csv", "precious");
        var record = box.Json("run.json");
        record["made_from"]["../precious.csv"] = new JsonObject
        {
            ["sha256"] = FileHash.Compute(box.PathOf("precious.csv")),
        };
        box.Write("out/run.json", record.ToJsonString());
        Edit("name: one", "name: ../first");
        Edit("name: two", "name: A/B");
        box.Run("--only", Parts).Succeeded();

        Assert.Equal(
            [".noisevib-cache", "A-B", "first", "gis", "two", "zones"],
            Directory.GetDirectories(box.PathOf("out")).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
        Assert.Equal(
            ["leq.bands.geojson", "mine.tif"],
            Directory.GetFiles(box.PathOf("out/two")).Select(Path.GetFileName).Order()
        );
        Assert.Equal(
            ["out", "precious.csv", "project.yaml"],
            Directory.GetFileSystemEntries(box.Folder).Select(Path.GetFileName).Order()
        );
    }

    [Theory]
    [InlineData("KILL")]
    [InlineData("TERM")]
    public void A_run_that_is_stopped_midway_leaves_the_last_results(string signal)
    {
        var before = Contents();
        Edit("cell: 40", "cell: 0.4");
        var process = box.Start("dotnet", External.Tool, "run", "project.yaml", "--threads", "1");
        // By the time contours are traced, the rasters have been written aside.
        while (process.StandardError.ReadLine() is { } line && line != "working: contours")
            Assert.DoesNotContain("error", line, StringComparison.Ordinal);
        box.Exec("sh", "-c", $"kill -{signal} {process.Id}");

        Assert.NotEqual(0, process.Finish().Exit);
        Assert.Equal(before, Contents());
        Assert.Equal(signal == "KILL", Directory.Exists(box.PathOf("out/.noisevib-staging")));
        box.Run("--only", "tables").Succeeded();
        var hidden = Directory.GetFileSystemEntries(box.PathOf("out"), ".noisevib*").Select(Path.GetFileName);
        Assert.Equal([".noisevib-cache", RunRecord.CopyName], hidden.Order());
    }

    [Theory]
    [InlineData("grids")]
    [InlineData("contours")]
    public void A_disk_that_fills_leaves_the_last_results(string part)
    {
        var before = Contents();
        Edit("cell: 40", "cell: 4");
        // No file may pass 4 KB. The runtime's own mapped memory would count as one.
        var outcome = box.Start(
                "sh",
                "-c",
                "trap '' XFSZ; ulimit -f 8; "
                    + $"DOTNET_EnableWriteXorExecute=0 exec dotnet \"$0\" run project.yaml --only {part}",
                External.Tool
            )
            .Finish();

        Assert.Equal(1, outcome.Exit);
        Assert.DoesNotContain("   at ", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void A_move_that_fails_is_undone()
    {
        box.Write("out/three", "a file where a folder must go");
        var before = Contents();
        Edit("name: two", "name: three");
        Edit("level: 90", "level: 99");

        Assert.Equal(1, box.Run("--only", Parts).Exit);
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void Moves_that_a_kill_cut_short_are_finished_by_the_next_run()
    {
        box.Write("out/.noisevib-staging/new/two/leq.tif", "the rest of that run");
        Directory.CreateDirectory(box.PathOf("out/.noisevib-staging/old"));
        box.Run("--only", "tables").Succeeded();
        Assert.Equal("the rest of that run", File.ReadAllText(box.PathOf("out/two/leq.tif")));
    }

    [Fact]
    public void A_second_run_is_kept_out()
    {
        using var first = new ResultFolder(box.PathOf("out"));
        var outcome = box.Run("--only", "tables");
        Assert.Equal(1, outcome.Exit);
        Assert.Contains("Another run", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Links_lead_no_result_outside_the_folder()
    {
        box.Write("away/mine.txt", "mine");
        File.Delete(box.PathOf("out/receivers.csv"));
        File.CreateSymbolicLink(box.PathOf("out/receivers.csv"), box.PathOf("away/mine.txt"));
        File.CreateSymbolicLink(box.PathOf("out/.noisevib-lock"), box.PathOf("away/lock"));
        Directory.CreateSymbolicLink(box.PathOf("out/.noisevib-staging"), box.PathOf("away"));
        Assert.Equal([70, 60], box.Levels());

        Directory.Delete(box.PathOf("out/one"), recursive: true);
        Directory.CreateSymbolicLink(box.PathOf("out/one"), box.PathOf("away"));
        box.Run("--only", "grids").Refused("is a link");

        Directory.Delete(box.PathOf("out"), recursive: true);
        Directory.CreateSymbolicLink(box.PathOf("out"), box.PathOf("away"));
        box.Run().Refused("is a link", "--out");
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(box.PathOf("away")))));
    }

    [Fact]
    public void An_input_is_never_written_over_and_its_text_is_no_formula()
    {
        box.Write("receivers.csv", "id,x,y\n=1+1,500,0\n");
        Edit("{wkt: POINT (500 0), height: 5}", "receivers.csv");
        box.Run("--only", "tables", "--out", box.Folder).Refused("would replace the project's own input");

        box.Levels();
        Assert.Equal("'=1+1", box.Csv("receivers.csv")[0]["receiver"]);
    }

    public void Dispose() => box.Dispose();

    private void Edit(string from, string to) =>
        box.Write("project.yaml", File.ReadAllText(box.Project).Replace(from, to, StringComparison.Ordinal));

    private string[] Listed(string key) => [.. box.Json("run.json")[key].AsArray().Select(item => (string)item)];

    private Dictionary<string, string> Contents() =>
        Directory
            .GetFiles(box.PathOf("out"), "*", SearchOption.AllDirectories)
            .Where(path => !path.Contains(".noisevib-", StringComparison.Ordinal))
            .ToDictionary(path => path, path => FileHash.Compute(path));
}
