using NoiseVib.Publishing.Output;
using NoiseVib.Tests.Monitoring;

namespace NoiseVib.Tests.Results;

/// <summary><c>mitigate</c> and <c>monitor</c> replace and remove their own files, and no others.</summary>
public sealed class SideJobTests : IDisposable
{
    private const string Project = """
        crs: local
        units: us
        noise: {method: fta}
        grid: {cell: 100, margin: 200}
        criteria: [fta-detailed]
        site: {wkt: "POLYGON ((-20 -20, 20 -20, 20 20, -20 20, -20 -20))"}
        receivers: [{id: House, wkt: "POINT (100 0)", height: 5, use: residential}]
        phases:
          - name: work
            start: 2027-03-01
            end: 2027-03-10
            equipment: [{name: Saw, noise: {level: 88 dBA, at: 50 ft}, height: 5, location: {wkt: "POINT (0 0)"}}]
        """;

    private const string Trial =
        "machine,distance (ft),ppv (in/s)\n" + "Saw,25,1\nSaw,40,0.5\nSaw,60,0.28\nSaw,80,0.17\nSaw,100,0.13\n";

    private readonly Sandbox box = new(Project);

    [Fact]
    public void Mitigate_removes_its_stale_files_unless_they_were_changed()
    {
        Mitigate("wall,siting");
        Assert.Contains("mitigation/wall-height.png", box.Results());
        Assert.Contains("mitigation/siting.geojson", box.Results());
        box.Write("out/mitigation/wall-height.pdf", "marked up");
        box.Write("out/mitigation/notes.txt", "mine");

        Assert.Contains("wall-height.pdf is no longer a result", Mitigate("quiet").Error, StringComparison.Ordinal);
        Assert.Equal(["mitigation/notes.txt", "mitigation/remedies.yaml", "mitigation/wall-height.pdf"], box.Results());
    }

    [Fact]
    public void Mitigate_keeps_remedies_that_were_edited()
    {
        Mitigate("quiet");
        box.Write("out/mitigation/remedies.yaml", "mine");

        Assert.Matches("mitigation/remedies.yaml .* mitigation/remedies.kept.yaml", Mitigate("quiet").Error);
        Assert.Equal("mine", box.ReadResult("mitigation/remedies.kept.yaml"));
    }

    [Fact]
    public void Monitor_removes_weeks_that_are_no_longer_covered_and_no_other_jobs_files()
    {
        Check(hours: 8 * 24);
        box.Monitor(Readings(24), "--baseline").Succeeded();
        box.Monitor(Trial, "--fit").Succeeded();
        string[] before = box.Results();
        string[] oneOfEach = ["monitoring/week-2027-03-08.pdf", "monitoring/baseline.csv", "monitoring/fit.pdf"];
        Assert.Empty(oneOfEach.Except(before));

        Check(hours: 24);
        Assert.Equal(before.Except(["monitoring/week-2027-03-08.pdf"]), box.Results());
    }

    [Fact]
    public void Files_with_no_record_are_kept_once_if_they_differ_and_are_never_removed()
    {
        box.Monitor(Readings(24), "--baseline").Succeeded();
        string first = box.ReadResult("monitoring/baseline.csv");
        File.Delete(box.PathOf($"out/{SideJob.MonitorBaseline.RecordName}"));
        box.Write("out/monitoring/week-2020-01-06.pdf", "an old report");

        Assert.Contains("baseline.kept.csv", box.Monitor(Readings(12), "--baseline").Succeeded().Error);
        box.Monitor(Readings(24), "--baseline").Succeeded();
        Check(hours: 24);

        Assert.Equal(first, box.ReadResult(Assert.Single(box.KeptAside())));
        Assert.Contains("monitoring/week-2020-01-06.pdf", box.Results());
    }

    [Theory]
    [InlineData("mitigation")]
    [InlineData("Monitoring")]
    public void A_run_leaves_both_folders_alone_whatever_its_phases_are_called(string name)
    {
        box.EditProject("name: work", $"name: {name}");
        box.EditProject("phases:", $"scenarios: [{{name: {name}, reduction: 3 dB}}]\nphases:");
        Mitigate("quiet");
        box.Monitor(Readings(24), "--baseline").Succeeded();
        string[] before = box.Results();

        box.Run("--only", "grids,tables").Succeeded();

        static bool IsSideJobs(string file) => file.ToLowerInvariant().Split('/')[0] is "mitigation" or "monitoring";
        Assert.Equal(before, box.Results().Where(IsSideJobs));
        Assert.Contains($"{name}-2/leq.tif", box.Results());
        Assert.Contains($"scenarios/{name}/{name}-2/leq.tif", box.Results());
    }

    public void Dispose() => box.Dispose();

    private static string Readings(int hours) => Logs.Hourly("leq", hours, _ => "60");

    private void Check(int hours) => box.Monitor(Readings(hours)).Succeeded();

    private Outcome Mitigate(string kinds) => Sandbox.Command("mitigate", box.Project, "--only", kinds).Succeeded();
}
