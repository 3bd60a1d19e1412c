using NoiseVib.Clearance;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Noise;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Scenes;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;
using NoiseVib.Vibration.Laws;

namespace NoiseVib.Publishing.Report;

/// <summary>The report's chapter on how the levels were computed.</summary>
internal sealed class MethodChapter(OutputContext run, ReportBuilder report)
{
    private readonly Study study = run.Study;
    private readonly NoiseSettings noise = run.Study.Noise;
    private readonly Scene scene = run.Study.Scene;
    private readonly UnitSystem units = run.Study.Units;
    private readonly IReadOnlyList<Phase> phases = run.Calculation.Phases;

    public void Write()
    {
        report.Chapter("Method");
        if (phases.Any(phase => phase.HasNoise))
        {
            report.Section("Noise");
            WritePropagation();
            WriteMetrics();
            WriteEffectsOfWalls();
            report.Say(Wording.Concurrency(phases, isNoise: true, study.Combination));
        }
        if (phases.Any(phase => phase.HasVibration))
        {
            report.Section("Vibration");
            WriteVibrationLaw();
            report.Say(Wording.Concurrency(phases, isNoise: false, study.Combination));
        }
        report.Section("Maps");
        WriteGrid();
    }

    private void WritePropagation()
    {
        string lateral = noise.Lateral ? " and round their sides" : "";
        string reflections = noise.Reflections > 0 ? "reflects once from walls" : "reflections from walls are left out";
        report.Say(
            noise.Descriptor.Describe(noise),
            $"Sound passes over buildings and barriers{lateral}, and {reflections}.",
            scene.Barriers.Count > 0 ? $"The model has {TextFormat.Count(scene.Barriers.Count, "barrier")}." : "",
            Ground(),
            noise.Descriptor.HasBands
                ? $"The air is at {noise.Temperature.Celsius:0.#} °C and {noise.Humidity:0%} relative humidity."
                : ""
        );
    }

    private string Ground()
    {
        string shape = scene.Terrain == Terrain.Flat ? "taken as flat" : "that of the terrain data";
        if (noise.Descriptor.GroundOverrideOf(noise) is { } other)
            return $"The ground is {shape}. {other.Sentence}".TrimEnd();
        int zones = scene.GroundZones.Count;
        string exception = zones > 0 ? $" outside {TextFormat.Count(zones, "zone")} of other ground" : "";
        return $"The ground is {shape}, with a ground factor of {scene.GroundFactor:0.##} "
            + $"(0 is hard and 1 is porous){exception}.";
    }

    private void WriteMetrics()
    {
        string lmaxOf = noise.LmaxTogether ? "all machines at once" : "the loudest single machine";
        bool hasBuildings = run.Calculation.BuildingAssessments.Count > 0;
        report.Say(
            "Leq is the average level while the machines work, with each spread over the places where it works.",
            "The worst position has each at its loudest place for the receiver.",
            $"Lmax is the highest level of {lmaxOf}.",
            hasBuildings ? "A building's level is that of the loudest point of its façades, on any storey." : ""
        );
    }

    private void WriteEffectsOfWalls()
    {
        string clearance = units.Show(Length.FromMetres(MachineClearance.Distance));
        report.Say(
            "Levels at buildings, and at receivers on their walls, are free-field: they leave out the reflection from",
            "that wall, which would add up to 3 dB at a meter in front of it.",
            noise.Reflections > 0
                ? "The maps and other receivers include the reflections from all walls."
                : "The maps and other receivers are free-field too.",
            scene.Barriers.Count > 0 ? $"A machine keeps {clearance} from any barrier that is taller than it." : ""
        );
    }

    private void WriteVibrationLaw()
    {
        var machines = phases.SelectMany(phase => phase.Machines);
        var exponents = machines.Select(machine => machine.Vibration?.Exponent).OfType<double>().Distinct().Order();
        string combination = study.Combination switch
        {
            VibrationCombination.Max => "Peaks seldom coincide, so the strongest single machine counts.",
            VibrationCombination.Srss => "Machines that work at once add as the root of the sum of their squares.",
            _ => "Machines that work at once are added, as if all their peaks came together.",
        };
        report.Say(
            string.Join(' ', VibrationLaw.UsedBy(machines).Select(law => law.Statement)),
            "D is the distance in plan from the nearest place that a machine can reach",
            "to the nearest point of a building.",
            $"Here n is {string.Join(" or ", exponents.Select(exponent => $"{exponent:0.##}"))}.",
            combination,
            "Layers of soil and a building's own response are not modelled.",
            LawRange.Explanation(units)
        );
    }

    private void WriteGrid()
    {
        var grid = run.Calculation.Grid;
        var georeference = run.Project.Georeference;
        var cell = Length.FromMetres(grid.Cell * georeference.MetresPerUnit);
        report.Say(
            $"Contours come from a grid of {grid.Columns:N0} by {grid.Rows:N0} cells of {units.Show(cell)},",
            $"with noise {units.Show(study.Grid.Height)} above the ground.",
            georeference.ResultCrs is null ? "Coordinates are local." : $"Coordinates are in {georeference.Name}.",
            "Levels in the tables are computed at each place itself, and are not read from the grid."
        );
    }
}
