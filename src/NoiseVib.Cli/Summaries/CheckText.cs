using NetTopologySuite.Geometries;
using NoiseVib.Cli.Terminal;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Loading;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Workspaces.Running;
using NoiseVib.Zones;

namespace NoiseVib.Cli.Summaries;

/// <summary>The tables of the <c>check</c> command.</summary>
internal sealed class CheckText(Project project, Screen screen)
{
    /// <summary>Memory is rounded up to this many megabytes, as the estimate is no better.</summary>
    private const double MegabyteStep = 50;

    private static readonly Length NoiseDistance = Length.FromFeet(50);
    private static readonly Length PpvDistance = Length.FromFeet(25);

    private readonly Study study = project.Study;
    private readonly UnitSystem units = project.Study.Units;

    public void PrintInputs()
    {
        if (project.Notes.Layers.Count > 0)
        {
            screen.Table(
                project
                    .Notes.Layers.Select(LayerRow)
                    .Prepend(["Layer", "File", "Read", "Used", "Repaired", "Skipped", "CRS"])
            );
            screen.Out.WriteLine();
        }
        string noise = $"dBA at {units.Show(NoiseDistance)}";
        string ppv = $"PPV at {units.Show(PpvDistance)}";
        var machines = study.Phases.SelectMany(phase => phase.Machines, MachineRow);
        screen.Table(machines.Prepend(["Phase", "Machine", "Count", "Usage", "Height", noise, ppv, "Location"]));
        screen.Out.WriteLine();
    }

    public void PrintSummary(RunEstimate estimate) => screen.Table(SummaryRows(estimate));

    private static string[] LayerRow(LayerTally layer) =>
        [
            layer.Key,
            layer.File,
            $"{layer.Read:N0}",
            $"{layer.Used:N0}",
            $"{layer.Repaired.Count:N0}",
            $"{layer.Skipped.Count:N0}",
            layer.Crs,
        ];

    private string[] MachineRow(Phase phase, Machine machine) =>
        [
            phase.Name,
            machine.Name,
            $"{machine.Count:0.###}",
            $"{machine.Usage:0.#%}" + (machine.HoursPerDay is { } hours ? $", {hours:0.##} h a day" : ""),
            units.Show(machine.Height),
            $"{machine.Noise?.LevelAt(NoiseDistance):0.#}",
            machine.Vibration is { } vibration ? units.Show(vibration.PpvAt(PpvDistance)) : "",
            Describe(machine.Location),
        ];

    private string Describe(Geometry location) =>
        location.Dimension switch
        {
            Dimension.Point => TextFormat.Count(location.NumPoints, "point"),
            Dimension.Curve => $"{units.Of(Length.FromMetres(location.Length)):N0} {units.LengthUnit} of path",
            _ => $"{location.Area / (units.MetresPerUnit * units.MetresPerUnit):N0} sq {units.LengthUnit}",
        };

    private IEnumerable<string[]> SummaryRows(RunEstimate estimate)
    {
        yield return ["Project", $"{study.Name}, in {project.Georeference.Name}, with {units.Name} units"];

        string buildings = TextFormat.Count(study.Scene.Buildings.Count, "building");
        string barriers = TextFormat.Count(study.Scene.Barriers.Count, "barrier");
        yield return ["Scene", $"{buildings}, {barriers}, {TextFormat.Count(study.Receivers.Count, "receiver")}"];

        var heights = study
            .Scene.Buildings.Where(building => building.Top is null && building.Solids.Any())
            .Select(building => building.Height)
            .OrderBy(height => height.Metres)
            .ToList()
            .ConvertAll(height => units.Show(height));
        if (heights.Count > 0)
            yield return ["Heights", $"{heights[0]} to {heights[^1]}, median {heights[heights.Count / 2]}"];

        yield return ["Noise", DescribeMethod()];
        string radius = NotificationBuffer.Describe(study);
        yield return ["Zones", $"survey at {units.Show(study.Survey.Ppv)}, notification within {radius}"];
        yield return ["Grid", DescribeGrid()];

        string time =
            estimate.Seconds < 100 ? $"{Math.Ceiling(estimate.Seconds)} s" : $"{estimate.Seconds / 60:N0} min";
        yield return
        [
            "Time",
            $"roughly {time} for a whole run on {TextFormat.Count(Environment.ProcessorCount, "core")}",
        ];
        yield return ["Memory", $"roughly {Math.Ceiling(estimate.Bytes / 1e6 / MegabyteStep) * MegabyteStep:N0} MB"];

        string warnings = TextFormat.Count(project.Notes.Warnings.Count, "warning");
        yield return ["Verdict", $"no mistakes, {warnings}, {TextFormat.Count(project.Notes.Notices.Count, "note")}"];
    }

    private string DescribeMethod()
    {
        var noise = study.Noise;
        string lateral = noise.Lateral ? "with lateral paths" : "no lateral paths";
        string ground = noise.UsesGroundFactor ? $", ground factor {study.Scene.GroundFactor}" : "";
        return $"{noise.Descriptor.Name}, {lateral}, {TextFormat.Count(noise.Reflections, "reflection")}{ground}";
    }

    private string DescribeGrid()
    {
        var grid = project.Grid;
        string cell = units.Show(Length.FromMetres(grid.Cell * project.Georeference.MetresPerUnit));
        string part = grid.IsWhole ? "" : $"; the {grid.CellCount:N0} along the work are computed";
        string height = units.Show(study.Grid.Height);
        return $"{grid.Columns:N0} by {grid.Rows:N0} cells of {cell}, {height} above the ground{part}";
    }
}
