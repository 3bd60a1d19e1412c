using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Layers;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Tables;

/// <summary>The tables of results, each under the name of its CSV file.</summary>
internal static class ResultTables
{
    public static IEnumerable<(string Name, ResultTable Table)> Of(OutputContext run) =>
        [
            ("receivers", AssessmentTables.Receivers(run)),
            ("buildings", AssessmentTables.Buildings(run)),
            ("exceedances", AssessmentTables.Exceedances(run)),
            ("compliance", AssessmentTables.Compliance(run)),
            ("criteria", AssessmentTables.Criteria(run)),
            ("boundary", AssessmentTables.Boundary(run)),
            ("indoors", IndoorTables.Simple(run)),
            .. run.Study.Rooms.Count == 0
                ? []
                : new[] { ("rooms", IndoorTables.Rooms(run)), ("room_bands", IndoorTables.RoomBands(run)) },
            ("survey", ZoneFiles.SurveyTable(run)),
            ("monitors", AssessmentTables.Monitors(run)),
            ("distances", EstimateTables.Distances(run)),
            ("notification", ZoneFiles.NotificationTable(run)),
            ("phases", EstimateTables.Phases(run)),
            ("hand-delivery", NotificationFiles.HandDelivery(run)),
            ("equipment", SceneLayers.Equipment(run.Study.Units).Of(SceneLayers.Machines(run.Study))),
            .. ScenarioTables.Of(run),
        ];
}
