using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>buildings.csv</c>: the levels at each assessed building, in each phase.</summary>
internal static class BuildingTable
{
    public static ResultTable Build(OutputContext run) =>
        new TableBuilder<LevelRow>(run.Study.Units)
            .Text("phase", "Phase", row => row.Levels.Phase.Name)
            .Text("building", "Building", row => row.Target.Id)
            .Text("address", "Address", row => row.Target.Address)
            .LevelsAndStatus(run.Study)
            .Length("distance", "From the site", row => row.Assessment.FromSite)
            .Position(run, "Loudest point", row => row.Levels.At?.At)
            .Length("height", "Loudest point's height", row =>
                row.Levels.At is { } loudest ? Length.FromMetres(loudest.Height) : null
            )
            .PpvNote(row => row.Levels.Vibration?.IsOutOfRange)
            .Build(Rows(run));

    public static IEnumerable<LevelRow> Rows(OutputContext run) =>
        LevelRow.ByPhase(run, run.Calculation.BuildingAssessments);
}
