using System.Diagnostics;
using NoiseVib.Grids;
using NoiseVib.Projects.Loading;
using NoiseVib.Reference;
using NoiseVib.Threading;

namespace NoiseVib.Tests.Noise;

/// <summary>
/// The runtime chooses its instructions when it starts, so each of these runs the tool in a process of its own.
/// </summary>
public class ProcessorTests
{
    private const string Project = """
        crs: local
        units: metric
        ground: {factor: 0.4}
        grid: {cell: 6, extent: [-48, -42, 60, 48]}
        buildings:
          - {wkt: "POLYGON ((15 10, 40 14, 38 30, 13 26, 15 10))", height: 29}
          - {wkt: "POLYGON ((-30 -20, -20 -20.5, -20.4 25, -31 25, -30 -20))", height: 14}
          - {wkt: "POLYGON ((-10 31, 8 32, 8 41, -9 40, -10 31))", height: 6}
        barriers: [{wkt: "LINESTRING (-10 -22, 25 -25, 44 -5)", height: 3.5}]
        phases:
          - name: dig
            equipment:
              - {noise: {octaves: [110, 108, 105, 103, 102, 100, 95, 90]}, location: {wkt: "POINT (3.3 -6.1)"}}
              - {noise: {power: 100}, location: {wkt: "LINESTRING (-9 -4, -3 -2)"}}
        """;

    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    [InlineData("DOTNET_EnableAVX2")]
    [InlineData("DOTNET_EnableAVX512")]
    public void The_grid_is_the_reference_grid_without(string instructions)
    {
        using var box = new Sandbox(Project);
        var start = new ProcessStartInfo(
            "dotnet",
            [Path.Join(AppContext.BaseDirectory, "NoiseVib.Cli.dll"), "run", box.Project, "--only", "grids"]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment[instructions] = "0";
        using var process = Process.Start(start);
        string error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, error);

        var (study, grid) = ProjectReader.Load(box.Project) is var project ? (project.Study, project.Grid) : default;
        float[] plain = NoiseGrid
            .Compute(
                PlainPropagation.Model(study.Scene, study.Noise),
                study.Phases,
                grid,
                study.Grid.Height.Metres,
                new Workers(1)
            )
            .Rasters[0]
            .Values;
        var cells = Enumerable
            .Range(0, grid.Columns * grid.Rows)
            .Select(i => (Column: i % grid.Columns, Row: i / grid.Columns))
            .Select(cell =>
                (Name: $"{cell.Column} {cell.Row}", Level: (double)plain[grid.Tiling.PositionOf(cell.Column, cell.Row)])
            )
            .Where(cell => !double.IsNaN(cell.Level))
            .ToList();
        string levels = GdalTool.Run(
            "gdallocationinfo",
            ["-valonly", box.PathOf("out/dig/leq.tif")],
            string.Join('\n', cells.Select(cell => cell.Name))
        );
        Assert.True(cells.Count > 200);
        Assert.Equal(
            cells.Select(cell => cell.Level),
            levels.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(double.Parse),
            (a, b) => Math.Abs(a - b) < 0.05
        );
    }
}
