using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Tables;

/// <summary>
/// The tables of a run, each under the name of its CSV file. Each is built in its own file in this folder.
/// The tables of the <c>monitor</c> command are in <c>Monitoring/</c>.
/// </summary>
internal static class ResultTables
{
    public static IEnumerable<(string Name, ResultTable Table)> BuildAll(OutputContext run) =>
        [
            ("receivers", ReceiverTable.Build(run)),
            ("buildings", BuildingTable.Build(run)),
            ("exceedances", ExceedanceTable.Build(run)),
            ("compliance", ComplianceTable.Build(run)),
            ("criteria", CriteriaTable.Build(run)),
            ("boundary", BoundaryTable.Build(run)),
            ("indoors", IndoorTable.Build(run)),
            .. RoomTables(run),
            ("survey", SurveyTable.Build(run)),
            ("monitors", MonitorTable.Build(run)),
            ("distances", DistanceTable.Build(run)),
            ("notification", NotificationTable.Build(run)),
            ("phases", PhaseTable.Build(run)),
            ("hand-delivery", HandDeliveryTable.Build(run)),
            ("equipment", EquipmentListTable.Build(run)),
            .. ScenarioTables.BuildAll(run),
        ];

    private static (string Name, ResultTable Table)[] RoomTables(OutputContext run) =>
        run.Study.Rooms.Count == 0 ? [] : [("rooms", RoomTable.Build(run)), ("room_bands", RoomBandTable.Build(run))];
}
