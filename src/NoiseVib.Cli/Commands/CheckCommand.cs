using System.CommandLine;
using NetTopologySuite.Geometries;
using NoiseVib.Cli.Terminal;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Loading;
using NoiseVib.Units;
using NoiseVib.Workspaces.Running;
using NoiseVib.Zones;

namespace NoiseVib.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Screen screen)
    {
        var path = CommonOptions.ProjectArgument();
        var command = new Command("check", "Show what was read, what was assumed, and what a run will cost") { path };
        command.SetAction(given =>
        {
            Print(CommonOptions.Load(given.GetRequiredValue(path), screen), screen);
            return ExitCode.Done;
        });
        return command;
    }

    private static void Print(Project project, Screen screen)
    {
        var (study, grid, notes, units) = (project.Study, project.Grid, project.Notes, project.Study.Units);
        if (notes.Layers.Count > 0)
        {
            screen.Table([
                ["Layer", "File", "Read", "Used", "Repaired", "Skipped", "CRS"],
                .. notes.Layers.Select(layer =>
                    new[]
                    {
                        layer.Key,
                        layer.File,
                        $"{layer.Read:N0}",
                        $"{layer.Used:N0}",
                        $"{layer.Repaired.Count:N0}",
                        $"{layer.Skipped.Count:N0}",
                        layer.Crs,
                    }
                ),
            ]);
            screen.Out.WriteLine();
        }
        var (near, nearer) = (Length.FromFeet(50), Length.FromFeet(25));
        screen.Table([
            [
                "Phase",
                "Machine",
                "Count",
                "Usage",
                "Height",
                $"dBA at {units.Show(near)}",
                $"PPV at {units.Show(nearer)}",
                "Location",
            ],
            .. study.Phases.SelectMany(phase =>
                phase.Machines.Select(machine =>
                    new[]
                    {
                        phase.Name,
                        machine.Name,
                        $"{machine.Count:0.###}",
                        $"{machine.Usage:0.#%}",
                        units.Show(machine.Height),
                        $"{machine.Noise?.LevelAt(near):0.#}",
                        machine.Vibration is { } vibration ? units.Show(vibration.PpvAt(nearer)) : "",
                        Where(machine, units),
                    }
                )
            ),
        ]);
        screen.Out.WriteLine();

        var heights = study
            .Scene.Buildings.Where(building => building.Top is null)
            .Select(building => building.Height)
            .OrderBy(height => height.Metres)
            .ToList();
        var cost = RunEstimate.Measure(project);
        screen.Table([
            ["Project", $"{study.Name}, in {project.Georeference.Name}, with {units.Name} units"],
            [
                "Scene",
                $"{TextFormat.Count(study.Scene.Buildings.Count, "building")}, {TextFormat.Count(study.Scene.Barriers.Count, "barrier")}, {TextFormat.Count(study.Receivers.Count, "receiver")}",
            ],
            .. heights.Count == 0
                ? []
                : (string[][])
                    [
                        [
                            "Heights",
                            $"{units.Show(heights[0])} to {units.Show(heights[^1])}, median {units.Show(heights[heights.Count / 2])}",
                        ],
                    ],
            [
                "Noise",
                $"{study.Noise.Descriptor.Name}, {(study.Noise.Lateral ? "with" : "no")} lateral paths, {TextFormat.Count(study.Noise.Reflections, "reflection")}"
                    + (study.Noise.UsesGroundFactor ? $", ground factor {study.Scene.GroundFactor}" : ""),
            ],
            [
                "Zones",
                $"survey at {units.Show(study.Survey.Ppv)}, notification within {NotificationBuffer.Describe(study)}",
            ],
            [
                "Grid",
                $"{grid.Columns:N0} by {grid.Rows:N0} cells of {units.Show(Length.FromMetres(grid.Cell * project.Georeference.MetresPerUnit))}, {units.Show(study.Grid.Height)} above the ground"
                    + (grid.IsWhole ? "" : $"; the {grid.CellCount:N0} along the work are computed"),
            ],
            [
                "Time",
                $"roughly {(cost.Seconds < 100 ? $"{Math.Ceiling(cost.Seconds)} s" : $"{cost.Seconds / 60:N0} min")} for a whole run on {TextFormat.Count(Environment.ProcessorCount, "core")}",
            ],
            ["Memory", $"roughly {Math.Ceiling(cost.Bytes / 5e7) * 50:N0} MB"],
            [
                "Verdict",
                $"no mistakes, {TextFormat.Count(notes.Warnings.Count, "warning")}, {TextFormat.Count(notes.Notices.Count, "note")}",
            ],
        ]);
    }

    private static string Where(Machine machine, UnitSystem units) =>
        machine.Location.Dimension switch
        {
            Dimension.Point => TextFormat.Count(machine.Location.NumPoints, "point"),
            Dimension.Curve => $"{units.Of(Length.FromMetres(machine.Location.Length)):N0} {units.LengthUnit} of path",
            _ => $"{machine.Location.Area / (units.MetresPerUnit * units.MetresPerUnit):N0} sq {units.LengthUnit}",
        };
}
