using NoiseVib.Equipment;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>equipment.csv</c>: each machine's figures, and where they come from.</summary>
internal static class EquipmentListTable
{
    public static ResultTable Build(OutputContext run) => Columns(run.Study.Units).Build(Rows(run.Study));

    public static TableBuilder<(Phase Phase, Machine Machine)> Columns(UnitSystem units) =>
        new TableBuilder<(Phase Phase, Machine Machine)>(units)
            .Text("phase", "Phase", row => row.Phase.Name)
            .Text("machine", "Machine", row => row.Machine.Name)
            .Number("count", "Count", row => row.Machine.Count, "0.###")
            .Number("usage_percent", "Usage (%)", row => 100 * row.Machine.Usage, "0.#")
            .Length("height", "Height", row => row.Machine.Height)
            .Level("power", "Sound power", row => row.Machine.Noise?.Power)
            .Level("level_50ft", "Level at 50 ft", row => row.Machine.Noise?.LevelAt(Length.FromFeet(50)))
            .Text("noise_source", "Source of the noise figure", row => row.Machine.NoiseSource)
            .Ppv("ppv_25ft", "PPV at 25 ft", row => row.Machine.Vibration?.PpvAt(Length.FromFeet(25)))
            .Number("exponent", "Exponent", row => row.Machine.Vibration?.Exponent)
            .Text("vibration_source", "Source of the vibration figure", row => row.Machine.VibrationSource)
            .Text("schedule", "Schedule", row => row.Machine.Schedule.ToString())
            .Number("hours_per_day", "Hours a day", row => row.Machine.HoursPerDay, "0.##");

    public static IEnumerable<(Phase Phase, Machine Machine)> Rows(Study study) =>
        study.Phases.SelectMany(phase => phase.Machines.Select(machine => (phase, machine)));
}
