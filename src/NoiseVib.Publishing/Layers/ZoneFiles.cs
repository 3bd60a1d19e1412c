using NetTopologySuite.Geometries;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Layers;

/// <summary>The survey and notification zones, and the places that are listed for each, as layers.</summary>
internal static class ZoneFiles
{
    /// <summary>Writes the zones as GeoJSON, and returns all the layers for the GeoPackage.</summary>
    public static IEnumerable<ResultLayer> Write(OutputContext run)
    {
        var surveyZone = SurveyZone(run);
        GeoJsonFile.Write(run, "zones/survey.geojson", surveyZone);
        var notificationZone = NotificationZone(run);
        GeoJsonFile.Write(run, "zones/notification.geojson", notificationZone);
        ResultLayer[] addressesAndParcels =
        [
            Notified(run, "notification_addresses", AddressFeature.OfAddress, Dimension.Point),
            Notified(run, "notification_parcels", AddressFeature.OfParcel, Dimension.Surface),
        ];
        return
        [
            surveyZone,
            SurveyBuildings(run),
            notificationZone,
            Notified(run, "notification_buildings", AddressFeature.OfBuilding, Dimension.Surface),
            .. addressesAndParcels.Where(layer => layer.Geometries.Count > 0),
        ];
    }

    private static ResultLayer SurveyZone(OutputContext run)
    {
        var zone = run.Calculation.Survey.Zone.Value;
        Geometry[] zones = zone.IsEmpty ? [] : [zone];
        var table = new TableBuilder<Geometry>(run.Study.Units)
            .Ppv("ppv", "PPV", _ => run.Study.Survey.Ppv)
            .Length("distance", "Distance", _ => run.Study.Survey.Distance)
            .Build(zones);
        return run.Layer("survey_zone", Dimension.Surface, table, zones);
    }

    private static ResultLayer SurveyBuildings(OutputContext run)
    {
        var footprints = run.Calculation.Survey.Entries.Select(entry => entry.Building.Footprint);
        return run.Layer("survey_buildings", Dimension.Surface, SurveyTable.Build(run), [.. footprints]);
    }

    private static ResultLayer NotificationZone(OutputContext run)
    {
        var rings = run.Calculation.Notification.Rings.Value.OrderByDescending(ring => ring.Radius.Metres).ToList();
        var table = new TableBuilder<(Length Radius, string From)>(run.Study.Units)
            .Length("radius", "Radius", ring => ring.Radius)
            .Text("measured_from", "From", ring => ring.From)
            .Build(rings.Select(ring => (ring.Radius, ring.Buffer.Name)));
        return run.Layer("notification_zone", Dimension.Surface, table, [.. rings.Select(ring => ring.Zone)]);
    }

    /// <summary>The rows of <c>notification.csv</c> whose nearest feature is of one kind.</summary>
    private static ResultLayer Notified(OutputContext run, string name, string kind, Dimension dimension)
    {
        var entries = run.Calculation.Notification.Entries.Where(entry => entry.Nearest.Kind == kind).ToList();
        var geometries = entries
            .Select(entry => entry.Nearest.Geometry)
            .Select(geometry => dimension == Dimension.Point ? geometry.InteriorPoint : geometry);
        return run.Layer(name, dimension, NotificationTable.Columns(run.Study.Units).Build(entries), [.. geometries]);
    }
}
