using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Tests.Results;

/// <summary>A run keeps the user's files that have a result's name, and makes no copies of its own.</summary>
public sealed class UserFileTests : IDisposable
{
    private const string Parts = "grids,contours,zones,tables";

    private const string Project = """
        crs: local
        units: us
        noise: {method: fta}
        formats: [shapefile]
        grid: {cell: 100, margin: 200}
        receivers: {wkt: POINT (500 0), height: 5}
        phases:
          - {name: one, equipment: [{noise: {level: 90, at: 50}, height: 5, location: {wkt: POINT (0 0)}}]}
          - {name: two, equipment: [{noise: {level: 80, at: 50}, height: 5, location: {wkt: POINT (0 0)}}]}
        """;

    private readonly Sandbox box = new(Project);

    [Theory]
    [InlineData("receivers.csv", "receivers.kept.csv")]
    [InlineData("run.json", "run.kept.json")]
    public void A_file_that_was_there_first_is_kept_once(string name, string keptName)
    {
        const string Mine = """{"version": "mine"}""";
        box.Write($"out/{name}", Mine);

        Assert.Matches($"warning: {name} .* kept as {keptName}", Run("tables").Error);
        Assert.Contains(keptName, box.Json("run.json")["warnings"].ToJsonString(), StringComparison.Ordinal);
        Assert.Equal("70.00", box.Csv("receivers.csv")[0]["leq_dba"]);

        Assert.DoesNotContain("kept", Run("tables").Error, StringComparison.Ordinal);
        Assert.Equal([keptName], box.KeptAside());
        Assert.Equal(Mine, box.ReadResult(keptName));
    }

    [Fact]
    public void Each_edit_of_a_result_is_kept_under_a_name_of_its_own()
    {
        Run("tables");
        box.Write("out/receivers.csv", "first");
        Run("tables");
        box.Write("out/receivers.csv", "second");
        box.Write("out/run.json", box.ReadResult("run.json").Replace("\"name\"", "\"checked_by\": \"me\", \"name\""));
        Run("tables");

        Assert.Equal(["receivers.kept-2.csv", "receivers.kept.csv", "run.kept.json"], box.KeptAside());
        Assert.Equal("first", box.ReadResult("receivers.kept.csv"));
        Assert.Equal("second", box.ReadResult("receivers.kept-2.csv"));
        Assert.Equal("me", (string)box.Json("run.kept.json")["checked_by"]);
    }

    [Fact]
    public void An_edit_outlasts_runs_of_other_parts_and_phases()
    {
        Run(Parts);
        box.Write("out/two/leq.qml", "my style");
        Run("tables");
        Run("grids", "--phase", "one");
        Assert.Equal("my style", box.ReadResult("two/leq.qml"));

        Run("grids");
        Assert.Equal("my style", box.ReadResult(Assert.Single(box.KeptAside())));
    }

    [Fact]
    public void Drafts_partial_runs_and_a_deleted_record_make_no_copies()
    {
        Run(Parts);
        box.EditProject("level: 90", "level: 91");
        Run("grids,zones", "--draft");
        Run(Parts, "--phase", "two");
        File.Delete(box.PathOf("out/run.json"));
        Run(Parts, "--phase", "one");

        Assert.Empty(box.KeptAside());
        Assert.NotEmpty(box.Features("out/results.gpkg", "two_leq_bands"));
    }

    [Fact]
    public void With_no_record_only_files_that_differ_are_kept()
    {
        Run("grids");
        File.Delete(box.PathOf("out/run.json"));
        File.Delete(box.PathOf($"out/{RunRecord.CopyName}"));
        box.Write("out/one/leq.qml", "my style");
        Run("grids");

        Assert.Equal(["one/leq.kept.qml"], box.KeptAside());
    }

    [Fact]
    public void A_geopackage_is_kept_if_it_was_edited_and_not_if_it_was_only_opened()
    {
        const string Package = "out/results.gpkg";
        Run("zones");
        string asWritten = FileHash.Compute(box.PathOf(Package));
        box.Exec("ogrinfo", Package, "--config", "OGR_SQLITE_JOURNAL", "WAL", "-sql", "PRAGMA journal_mode = DELETE");
        Assert.NotEqual(asWritten, FileHash.Compute(box.PathOf(Package)));
        Run("zones");
        Assert.Empty(box.KeptAside());

        box.Exec("ogrinfo", Package, "-sql", "UPDATE layer_styles SET description = 'Written by me'");
        string asEdited = FileHash.Compute(box.PathOf(Package));
        Run("zones");
        Assert.Equal(asEdited, FileHash.Compute(box.PathOf("out/results.kept.gpkg")));
    }

    [Fact]
    public void An_edited_shapefile_stays_whole()
    {
        Run("contours");
        foreach (string layer in (string[])["one_leq_bands", "two_leq_bands"])
            box.Exec("ogrinfo", $"out/gis/{layer}.shp", "-sql", $"ALTER TABLE {layer} ADD COLUMN mine integer");
        box.EditProject("name: two", "name: three");
        box.Run().Succeeded();

        Assert.Contains("mine", box.Features("out/gis/one_leq_bands.kept.shp")[0].Fields.Keys);
        Assert.Contains("mine", box.Features("out/gis/two_leq_bands.shp")[0].Fields.Keys);
        Assert.DoesNotContain("gis/two_lmax_bands.shp", box.Results());
    }

    [Fact]
    public void A_move_that_fails_gives_the_file_its_name_back()
    {
        box.Write("out/one/leq.tif", "mine");
        box.Write("out/two", "a file where a folder must go");

        Assert.Equal(1, box.Run("--only", "grids").Exit);
        Assert.Equal(["one/leq.tif", "two"], box.Results());
        Assert.Equal("mine", box.ReadResult("one/leq.tif"));
    }

    [Fact]
    public void Finishing_a_killed_run_keeps_the_users_files_and_removes_its_stale_ones()
    {
        Run("grids");
        // It had renamed one file of the user's, and another was edited after the kill.
        File.Delete(box.PathOf("out/one/leq.tif"));
        box.Write("out/one/leq.kept.tif", "mine");
        box.Write("out/one/leq.qml", "my style");
        foreach (string name in (string[])["one/leq.tif", "one/leq.qml", "one/lmax.tif"])
            box.Write($"out/.noisevib-staging/new/{name}", "new");
        Directory.CreateDirectory(box.PathOf("out/.noisevib-staging/old"));
        Directory.CreateDirectory(box.PathOf("out/emptied"));
        new MovePlan(["emptied/leq.tif", "two/leq.tif"], new() { ["one/leq.tif"] = "one/leq.kept.tif" }).Save(
            box.PathOf("out/.noisevib-staging/plan.json")
        );

        string warnings = Run("tables").Error;

        Assert.Equal(["one/leq.kept.qml", "one/leq.kept.tif"], box.KeptAside());
        Assert.Equal(["my style", "mine"], box.KeptAside().Select(box.ReadResult));
        Assert.All(box.KeptAside(), name => Assert.Contains(name, warnings, StringComparison.Ordinal));
        Assert.Equal("new", box.ReadResult("one/leq.qml"));
        Assert.DoesNotContain("two/leq.tif", box.Results());
        Assert.False(Directory.Exists(box.PathOf("out/emptied")));
    }

    public void Dispose() => box.Dispose();

    private Outcome Run(string parts, params string[] options) => box.Run(["--only", parts, .. options]).Succeeded();
}
