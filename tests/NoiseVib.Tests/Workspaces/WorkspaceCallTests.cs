using System.Collections.Concurrent;
using NoiseVib.Workspaces;
using NoiseVib.Workspaces.Results;

namespace NoiseVib.Tests.Workspaces;

public class WorkspaceCallTests
{
    private static readonly ResultPart[] Data =
    [
        ResultPart.Grids,
        ResultPart.Contours,
        ResultPart.Zones,
        ResultPart.Tables,
    ];

    private static SortedDictionary<string, byte[]> Contents(WrittenResults written) =>
        new(
            written
                .Files.Where(name => Path.GetExtension(name) is ".csv" or ".tif" or ".geojson")
                .ToDictionary(name => name, name => File.ReadAllBytes(Path.Join(written.Folder, name)))
        );

    [Theory]
    [InlineData("noise grid")]
    [InlineData("rasters")]
    [InlineData("contours")]
    [InlineData("facades")]
    [InlineData("files")]
    public void A_cancelled_write_leaves_nothing_and_the_next_is_whole(string step)
    {
        using var box = new Sandbox(Yard.Project);
        using var source = new CancellationTokenSource();
        var workspace = Workspace.Open(box.Project);
        var later = new ConcurrentBag<string>();
        var progress = new Reports(report =>
        {
            if (source.IsCancellationRequested && report.Step != step)
                later.Add(report.Step);
            if (report.Step == step)
                source.Cancel();
        });

        Assert.ThrowsAny<OperationCanceledException>(() =>
            workspace.Write(new() { Parts = Data }, progress, source.Token)
        );
        var second = workspace.Write(new() { Parts = Data, Folder = box.PathOf("second") });

        Assert.Empty(later);
        Assert.Empty(
            Directory.GetFileSystemEntries(box.PathOf("out")).Select(Path.GetFileName).Except([".noisevib-cache"])
        );
        Assert.Equal(Contents(Workspace.Open(box.Project).Write(new() { Parts = Data })), Contents(second));
    }

    [Fact]
    public async Task Callers_can_leave_while_the_work_cannot_stop()
    {
        using var box = new Sandbox(Yard.Project);
        using var source = new CancellationTokenSource();
        using ManualResetEventSlim isStuck = new(),
            mayGo = new();
        var workspace = Workspace.Open(box.Project);
        var stuck = new Reports(_ =>
        {
            isStuck.Set();
            mayGo.Wait();
        });

        var working = Task.Run(() => workspace.BuildingLevels(stuck, source.Token));
        isStuck.Wait();
        var waiting = Task.Run(() => workspace.Survey(null, source.Token));
        source.Cancel();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => working);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);
        mayGo.Set();

        Assert.Equal(4, workspace.BuildingLevels().Count);
    }

    [Fact]
    public void Opening_can_be_cancelled()
    {
        using var box = new Sandbox(Yard.Project);

        Assert.ThrowsAny<OperationCanceledException>(() =>
            Workspace.Open(box.Project, cancellation: new(canceled: true))
        );
    }

    [Fact]
    public void Each_step_reports_its_start_its_course_and_its_end()
    {
        using var box = new Sandbox(Yard.Project);
        var reports = new ConcurrentQueue<StepProgress>();

        Workspace.Open(box.Project, new() { Threads = 1 }).Grid("piling", GridMetric.Leq, new Reports(reports.Enqueue));

        // 200 by 190 m in cells of 10 m is four tiles of 16 by 16.
        Assert.Equal(
            [0, 0.25, 0.5, 0.75, 1],
            reports.Where(each => each.Step == "noise grid").Select(each => each.Done)
        );
    }

    [Fact]
    public void Threads_that_share_a_workspace_get_what_one_alone_does()
    {
        using var box = new Sandbox(Yard.Project);
        Func<Workspace, string>[] calls =
        [
            workspace => string.Join(' ', workspace.BuildingLevels().Select(row => row.Noise)),
            workspace => string.Join(' ', workspace.Findings().Select(row => row.Level)),
            workspace => string.Join(' ', workspace.Contours("piling", GridMetric.Leq).Select(row => row.Band.Area)),
            workspace => $"{workspace.Survey().Area.Area} {workspace.Notification().Area.Area}",
            workspace => $"{workspace.Explain("R").Noise}",
            workspace => string.Join(' ', workspace.Write(new() { Parts = Data }).Files),
        ];
        string[] alone = Array.ConvertAll(calls, call => call(Workspace.Open(box.Project)));

        var shared = Workspace.Open(box.Project);
        var together = calls
            .Concat(calls)
            .AsParallel()
            .AsOrdered()
            .WithDegreeOfParallelism(12)
            .Select(call => call(shared));

        Assert.Equal([.. alone, .. alone], together.ToList());
    }

    [Fact]
    public async Task Another_workspace_waits_for_a_cancelled_write_to_free_the_folder()
    {
        using var box = new Sandbox(Yard.Project);
        using var source = new CancellationTokenSource();
        using var mayGo = new ManualResetEventSlim();
        var options = new WriteOptions { Parts = [ResultPart.Tables] };
        var second = Workspace.Open(box.Project);
        var stuck = new Reports(_ =>
        {
            source.Cancel();
            mayGo.Wait();
        });

        Assert.ThrowsAny<OperationCanceledException>(() =>
            Workspace.Open(box.Project).Write(options, stuck, source.Token)
        );
        var writing = Task.Run(() => second.Write(options));
        await Task.WhenAny(writing, Task.Delay(200));
        mayGo.Set();

        Assert.Contains("survey.csv", (await writing).Files);
    }

    [Fact]
    public void Misuse_is_refused_and_does_not_hang()
    {
        using var box = new Sandbox(Yard.Project);
        var workspace = Workspace.Open(box.Project);

        Assert.Throws<InvalidOperationException>(() => workspace.BuildingLevels(new Reports(_ => workspace.Survey())));
        Assert.Throws<ArgumentNullException>(() => workspace.Write(new() { Phases = [null, "bogus"] }));
        Assert.Throws<ArgumentNullException>(() => workspace.Explain(null));
    }
}
