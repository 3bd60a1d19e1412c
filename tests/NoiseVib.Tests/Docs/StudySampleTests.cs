using NoiseVib.Tests.Workspaces;
using NoiseVib.Workspaces;
using NoiseVib.Workspaces.Results;

namespace NoiseVib.Tests.Docs;

public class StudySampleTests
{
    private static void Sample(string path, TextWriter log)
    {
        var workspace = Workspace.Open(path);
        foreach (var diagnostic in workspace.Diagnostics)
            log.WriteLine($"{diagnostic.Severity}: {diagnostic.Message}");
        if (workspace.HasErrors)
            return;

        foreach (var over in workspace.Findings().Where(finding => finding.Status == ComplianceStatus.Exceeds))
            log.WriteLine($"Over: {over.Id} in {over.Phase}, {over.Level:0.##} against {over.Limit} {over.Unit}");
        foreach (var building in workspace.Survey().Buildings)
            log.WriteLine($"Survey {building.Id}: {building.Reason}");
        log.WriteLine($"Notify {workspace.Notification().Places.Count} places");

        var contour = workspace.Contours("piling", GridMetric.Leq).Single(each => each.Level == 75);
        log.WriteLine($"The 75 dBA line is {contour.Line.Length:0} long, in {workspace.Study.Crs}");
        workspace.Write(new WriteOptions { Parts = [ResultPart.Tables, ResultPart.Figures] });
    }

    [Fact]
    public void The_sample_runs_a_whole_study()
    {
        using var box = new Sandbox(Yard.Project);
        using var log = new StringWriter();

        Sample(box.Project, log);

        Assert.Equal(box.Csv("exceedances.csv").Count, log.ToString().Split("Over: ").Length - 1);
        Assert.Contains($"Survey {Assert.Single(box.Csv("survey.csv"))["building"]}: ", log.ToString());
        Assert.Contains("Notify 2 places", log.ToString());
        Assert.Matches(@"line is [1-9]\d* long, in .*EPSG:32610", log.ToString());
        Assert.True(File.Exists(box.PathOf("out/figures/site-plan.png")));
    }

    [Fact]
    public void The_manual_shows_that_sample()
    {
        static IEnumerable<string> Lines(string file) =>
            File.ReadLines(Path.Join(Sandbox.Repository, file))
                .SkipWhile(line => !line.Trim().StartsWith("var workspace", StringComparison.Ordinal));
        var shown = Lines("docs/library.md").TakeWhile(line => line != "```").ToList();
        var here = Lines("tests/NoiseVib.Tests/Docs/StudySampleTests.cs").TakeWhile(line => line != "    }");

        Assert.Equal(here.Select(line => line.Trim()), shown.Select(line => line.Trim()));
        Assert.InRange(shown.Count, 1, 15);
    }
}
