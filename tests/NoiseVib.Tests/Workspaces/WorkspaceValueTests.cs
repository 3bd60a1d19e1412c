using System.Globalization;
using NetTopologySuite.Geometries;
using NoiseVib.Workspaces;
using NoiseVib.Workspaces.Results;

namespace NoiseVib.Tests.Workspaces;

public class WorkspaceValueTests
{
    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [Fact]
    public void Levels_and_grids_are_those_of_the_formula()
    {
        using var box = new Sandbox(
            """
            crs: local
            units: us
            noise: {method: fta}
            grid: {cell: 20, extent: [-10, -110, 410, 110]}
            receivers: [{id: R, wkt: "POINT (200 0)", height: 5}]
            phases:
              - name: work
                equipment:
                  - name: rig
                    usage: 50%
                    height: 5
                    noise: {level: 90, at: 50}
                    vibration: {ppv: 0.8, at: 25, exponent: 1.5}
                    location: {wkt: "POINT (0 0)"}
            """
        );
        var workspace = Workspace.Open(box.Project);
        double lmax = 90 - 20 * Math.Log10(200.0 / 50);
        double ppv = 0.8 * Math.Pow(25.0 / 200, 1.5);

        var levels = Assert.Single(workspace.ReceiverLevels());
        Assert.Equal(lmax, levels.Noise.Value.Lmax, 0.01);
        Assert.Equal(lmax + 10 * Math.Log10(0.5), levels.Noise.Value.Leq, 0.01);
        Assert.Equal(ppv, levels.Vibration.Value.Ppv.InchesPerSecond, 1e-6);
        Assert.Equal(200, levels.Geometry.Coordinate.X, 1e-6);

        var grid = workspace.Grid("work", GridMetric.Lmax);
        Assert.Equal((21, 11, "dBA"), (grid.Columns, grid.Rows, grid.Unit));
        Assert.Equal(new Coordinate(200, 0), grid.CentreOf(10, 5));
        Assert.Equal(lmax, grid[10, 5], 0.01);
        Assert.Equal(ppv, workspace.Grid("WORK", GridMetric.Ppv)[10, 5], 1e-6);
        Assert.True(double.IsNaN(grid[-1, 0]));

        var contour = workspace.Contours("work", GridMetric.Lmax).Single(each => each.Level == 80);
        Assert.Equal(85, contour.NextLevel);
        Assert.Equal(50 * Math.Pow(10, 10.0 / 20), contour.Line.Distance(new Point(0, 0)), 1.0);

        var explanation = workspace.Explain("R");
        var path = Assert.Single(Assert.Single(explanation.NoiseSources).Paths);
        Assert.Equal(20 * Math.Log10(200 * 0.3048) + 8, path.Attenuations["Adiv"][3], 0.01);
        Assert.Equal(200, Assert.Single(explanation.VibrationSources).Distance.Feet, 1e-6);
    }

    [Fact]
    public void Values_are_those_that_the_command_writes()
    {
        using var box = new Sandbox(Yard.Project);
        box.Run("--only", "tables").Succeeded();
        var workspace = Workspace.Open(box.Folder);

        Assert.Equal(
            box.Csv("buildings.csv").Select(row => (row["phase"], row["building"], Number(row["leq_dba"]))),
            workspace.BuildingLevels().Select(row => (row.Phase, row.Id, Math.Round(row.Noise.Value.Leq, 2)))
        );
        Assert.Equal(
            box.Csv("compliance.csv").Select(row => (row["receiver"], row["phase"], row["status"].Replace(" ", ""))),
            workspace.Findings().Select(row => (row.Id, row.Phase, row.Status.ToString().ToLowerInvariant()))
        );
        Assert.Contains(workspace.Findings(), finding =>
            finding.Status == ComplianceStatus.Exceeds && finding.Level > finding.Limit
        );

        var surveyed = Assert.Single(workspace.Survey().Buildings);
        Assert.Equal(Assert.Single(box.Csv("survey.csv"))["reason"], surveyed.Reason);
        Assert.Equal(10, surveyed.Distance.Metres, 0.01);
        Assert.Equal(526046, surveyed.Footprint.EnvelopeInternal.MinX, 0.001);
        Assert.True(workspace.Survey().Area.Intersects(surveyed.Footprint));

        var notification = workspace.Notification();
        Assert.Equal(
            box.Csv("notification.csv").Select(row => row["id"]),
            notification.Places.Select(place => place.Id)
        );
        Assert.All(notification.Places, place => Assert.True(notification.Area.Intersects(place.Geometry)));
        Assert.Equal(
            526036,
            workspace.Study.ToResultCrs(workspace.Study.Phases[0].Machines[0].Location).Coordinate.X,
            0.001
        );
    }

    [Fact]
    public void A_project_with_mistakes_opens_and_gives_them_all()
    {
        using var box = new Sandbox(Yard.Project.Replace("excavator", "excavater").Replace("cell: 10", "cel: 10"));
        var workspace = Workspace.Open(box.Project);

        Assert.True(workspace.HasErrors);
        Assert.Equal([Severity.Error, Severity.Error], workspace.Diagnostics.Select(each => each.Severity));
        Assert.All(workspace.Diagnostics, each => Assert.Contains("project.yaml:", each.Message));
        Assert.Equal(2, Assert.Throws<WorkspaceException>(() => workspace.Findings()).Mistakes.Count);
        Assert.Throws<WorkspaceException>(() => workspace.Study);
        Assert.True(Workspace.Open(box.PathOf("missing.yaml")).HasErrors);
    }

    [Fact]
    public void What_the_project_lacks_is_refused_by_name()
    {
        using var box = new Sandbox(Yard.Project);
        var workspace = Workspace.Open(box.Project);

        Assert.Contains(
            "\"piling\"?",
            Assert.Throws<WorkspaceException>(() => workspace.Grid("pilng", GridMetric.Leq)).Message
        );
        Assert.Contains(
            "vibration",
            Assert.Throws<WorkspaceException>(() => workspace.Grid("finishing", GridMetric.Ppv)).Message
        );
        Assert.Contains("\"nobody\"", Assert.Throws<WorkspaceException>(() => workspace.Explain("nobody")).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => new WorkspaceOptions { Threads = 0 });
    }

    [Fact]
    public void One_writes_warnings_stay_out_of_the_next_ones_record()
    {
        using var box = new Sandbox(Yard.Project);
        box.Write("out/receivers.csv", "mine");
        var workspace = Workspace.Open(box.Project);

        var written = workspace.Write(new() { Parts = [ResultPart.Tables] });
        workspace.Write(new() { Parts = [ResultPart.Tables], Folder = box.PathOf("other") });

        Assert.Contains("survey.csv", written.Files);
        Assert.DoesNotContain(written.Files, file => file.EndsWith(".tif", StringComparison.Ordinal));
        Assert.Contains(workspace.Diagnostics, each => each.Message.Contains("receivers.kept.csv"));
        Assert.Contains("receivers.kept.csv", File.ReadAllText(box.PathOf("out/run.json")));
        Assert.DoesNotContain("receivers.kept.csv", File.ReadAllText(box.PathOf("other/run.json")));
    }
}
