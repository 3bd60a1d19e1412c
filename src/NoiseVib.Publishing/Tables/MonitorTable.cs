using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Spatial;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>monitors.csv</c>: where to put vibration monitors, and their alert and stop levels.</summary>
internal static class MonitorTable
{
    public static ResultTable Build(OutputContext run) =>
        new TableBuilder<MonitorPosition>(run.Study.Units)
            .Text("monitor", "Monitor", row => row.Id)
            .Text("building", "Building", row => row.Building.Id)
            .Text("address", "Address", row => row.Building.Address)
            .Position(run, "Position", row => Xy.Of(row.Place.Coordinate))
            .Ppv("ppv", "Predicted PPV", row => row.Ppv)
            .Ppv("alert", "Alert level", row => row.Alert)
            .Ppv("stop", "Stop level", row => row.Stop)
            .Number("ratio", "Ratio to the limit", row => row.Ratio, "0.00")
            .Text("phase", "Phase", row => row.Phase.Name)
            .Text("machine", "Machine", row => row.Machine.Name)
            .Text("criterion", "Criteria", row => row.Basis)
            .PpvNote(row => row.IsOutOfRange)
            .Build(run.Calculation.Monitors);
}
