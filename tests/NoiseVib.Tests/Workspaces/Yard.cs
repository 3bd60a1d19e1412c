using NoiseVib.Workspaces;

namespace NoiseVib.Tests.Workspaces;

/// <summary>A small project in real coordinates, with something for every kind of result.</summary>
internal static class Yard
{
    public const string Project = """
        name: Yard
        crs: EPSG:32610
        units: metric
        site: {wkt: "POLYGON ((526000 5034000, 526040 5034000, 526040 5034030, 526000 5034030, 526000 5034000))"}
        buildings:
          - wkt: "POLYGON ((526046 5034000, 526056 5034000, 526056 5034012, 526046 5034012, 526046 5034000))"
            height: 8
            use: residential
          - wkt: "POLYGON ((525900 5034000, 525912 5034000, 525912 5034012, 525900 5034012, 525900 5034000))"
            height: 6
            use: residential
        receivers: [{id: R, wkt: "POINT (526020 5034060)", use: residential}]
        criteria: [fta-detailed]
        grid: {cell: 10, margin: 80}
        phases:
          - name: piling
            equipment: [{type: impact-pile-driver, location: {wkt: "POINT (526036 5034010)"}}, {type: excavator}]
          - name: finishing
            equipment: [{name: saw, noise: {power: 110}, location: {wkt: "POINT (526010 5034010)"}}]
        """;
}

/// <summary>Handles each report at once, on the thread that makes it.</summary>
internal sealed class Reports(Action<StepProgress> handle) : IProgress<StepProgress>
{
    public void Report(StepProgress value) => handle(value);
}
