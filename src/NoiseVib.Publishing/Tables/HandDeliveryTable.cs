using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Spatial;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>hand-delivery.csv</c>: the notified places that have no address, and where to find each.</summary>
internal static class HandDeliveryTable
{
    public static ResultTable Build(OutputContext run)
    {
        var georeference = run.Project.Georeference;
        var entries = run.Calculation.Notification.Entries.Where(entry => !entry.Addressee.HasAddress).ToList();
        var points = georeference.FromFrame(
            [.. entries.Select(entry => Xy.Of(entry.Addressee.Geometry.InteriorPoint.Coordinate))],
            georeference.LonLatCrs
        );
        bool isLocal = georeference.LonLatCrs is null;
        string xHeading = isLocal ? "X" : "Longitude";
        string yHeading = isLocal ? "Y" : "Latitude";
        string format = isLocal ? "0.0" : "0.000000";
        return new TableBuilder<(NotificationEntry Entry, Xy Point)>(run.Study.Units)
            .Text("id", "Id", row => row.Entry.Nearest.Id)
            .Text("kind", "Kind", row => row.Entry.Nearest.Kind)
            .Length("distance", "Distance", row => row.Entry.Distance)
            .Number(xHeading.ToLowerInvariant(), xHeading, row => row.Point.X, format)
            .Number(yHeading.ToLowerInvariant(), yHeading, row => row.Point.Y, format)
            .Text("phases", "Phases", row => NotificationTable.PhaseNames(row.Entry))
            .Text("written_as", "Written as", row => row.Entry.Nearest.UnusableAddress)
            .Build(entries.Zip(points));
    }
}
