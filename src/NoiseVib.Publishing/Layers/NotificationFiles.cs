using NetTopologySuite.Geometries;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Output;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Layers;

/// <summary>The list of who is notified, and its rings.</summary>
internal static class NotificationFiles
{
    /// <summary>Places with one address that are further apart than this, in metres, can hardly share a letterbox.</summary>
    private const double FarApart = 100;

    public static ResultTable Table(OutputContext run)
    {
        var entries = run.Calculation.Notification.Entries;
        if (
            entries
                .Where(entry =>
                    entry.Addressee.Features.Any(feature =>
                        !feature.Plot.Geometry.IsWithinDistance(entry.Nearest.Geometry, FarApart)
                    )
                )
                .ToList()
            is [_, ..] scattered
        )
        {
            run.Project.Notes.Warn(
                $"{TextFormat.Count(scattered.Count, "listed address is", "listed addresses are each")} given to places far apart, which get one letter between them: "
                    + $"{TextFormat.List(scattered.Select(entry => entry.Address), 5)}. Check for a missing house number or town."
            );
        }
        return Columns(run).Of(entries);
    }

    /// <summary>The places with no address, and where to find each.</summary>
    public static ResultTable HandDelivery(OutputContext run)
    {
        var (georeference, entries) = (
            run.Project.Georeference,
            run.Calculation.Notification.Entries.Where(entry => !entry.Addressee.HasAddress).ToList()
        );
        var points = georeference.FromFrame(
            [.. entries.Select(entry => Xy.Of(entry.Addressee.Geometry.InteriorPoint.Coordinate))],
            georeference.LonLat
        );
        var (x, y, format) = georeference.LonLat is null ? ("X", "Y", "0.0") : ("Longitude", "Latitude", "0.000000");
        return new TableBuilder<(NotificationEntry Entry, Xy At)>(run.Study.Units)
            .Text("id", "Id", row => row.Entry.Nearest.Id)
            .Text("kind", "Kind", row => row.Entry.Nearest.Kind)
            .Length("distance", "Distance", row => row.Entry.Distance)
            .Number(x.ToLowerInvariant(), x, row => row.At.X, format)
            .Number(y.ToLowerInvariant(), y, row => row.At.Y, format)
            .Text("phases", "Phases", row => Phases(row.Entry))
            .Of(entries.Zip(points));
    }

    /// <summary>Writes the rings as GeoJSON, and gives them and the listed places for the GeoPackage.</summary>
    public static IEnumerable<ResultLayer> Write(OutputContext run)
    {
        var notification = run.Calculation.Notification;
        var rings = notification.Rings.Value.OrderByDescending(ring => ring.Radius.Metres).ToList();
        var table = new TableBuilder<(NotificationBuffer Catchment, Length Radius, Geometry)>(run.Study.Units)
            .Length("radius", "Radius", ring => ring.Radius)
            .Text("measured_from", "From", ring => ring.Catchment.Name);
        var zone = run.Layer(
            "notification_zone",
            Dimension.Surface,
            table.Of(rings),
            [.. rings.Select(ring => ring.Zone)]
        );
        GeoJsonFile.Write(run, "zones/notification.geojson", zone);
        var kinds = notification.Entries.ToLookup(entry => entry.Nearest.Kind);
        ResultLayer Listed(string name, string kind, Dimension shape) =>
            run.Layer(
                name,
                shape,
                Columns(run).Of(kinds[kind]),
                [
                    .. kinds[kind]
                        .Select(entry =>
                            shape == Dimension.Point ? entry.Nearest.Geometry.InteriorPoint : entry.Nearest.Geometry
                        ),
                ]
            );
        ResultLayer[] others =
        [
            Listed("notification_addresses", AddressFeature.OfAddress, Dimension.Point),
            Listed("notification_parcels", AddressFeature.OfParcel, Dimension.Surface),
        ];
        return
        [
            zone,
            Listed("notification_buildings", AddressFeature.OfBuilding, Dimension.Surface),
            .. others.Where(layer => layer.Geometries.Count > 0),
        ];
    }

    private static string Phases(NotificationEntry entry) =>
        string.Join("; ", entry.Phases.Select(phase => phase.Name));

    private static TableBuilder<NotificationEntry> Columns(OutputContext run) =>
        new TableBuilder<NotificationEntry>(run.Study.Units)
            .Text("id", "Id", entry => entry.Nearest.Id)
            .Text("address", "Address", entry => entry.Address)
            .Length("distance", "Distance", entry => entry.Distance)
            .Text("use", "Use", entry =>
                entry.Buildings.OrderBy(building => building.Occupancy.IsEmpty).FirstOrDefault()?.Occupancy.Use
            )
            .Length("radius", "Radius", entry => entry.Position.IsInside ? entry.Position.Radius : null)
            .Text("reason", "Reason", entry =>
                entry.Leq is { } leq
                    ? $"noise of {leq:0.0} dBA"
                    : $"within {run.Study.Units.Show(entry.Position.Radius)} of {entry.Position.Buffer.Name}"
            )
            .Text("delivery", "Delivery", entry => entry.Addressee.HasAddress ? "mail" : "hand")
            .Text("kind", "Kind", entry => entry.Nearest.Kind)
            .Text("phases", "Phases", Phases)
            .Text("merged", "Also", entry =>
                string.Join(
                    "; ",
                    entry
                        .Addressee.Features.Select(feature => feature.Plot)
                        .Where(plot => !ReferenceEquals(plot, entry.Nearest))
                        .Select(plot => $"{plot.Kind} {plot.Id}")
                )
            );
}
