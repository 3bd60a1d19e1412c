using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>receivers.csv</c>: the levels at each named receiver, in each phase.</summary>
internal static class ReceiverTable
{
    public static ResultTable Build(OutputContext run) =>
        new TableBuilder<LevelRow>(run.Study.Units)
            .Text("phase", "Phase", row => row.Levels.Phase.Name)
            .Text("receiver", "Receiver", row => row.Target.Id)
            .LevelsAndStatus(run.Study)
            .Text("inside_building", "Takes the values of building", row =>
                row.Levels.IsOfBuilding ? row.Target.Building?.Id : null
            )
            .PpvNote(row => row.Levels.Vibration?.IsOutOfRange)
            .Build(Rows(run));

    public static IEnumerable<LevelRow> Rows(OutputContext run) =>
        LevelRow.ByPhase(run, run.Calculation.ReceiverAssessments);
}
