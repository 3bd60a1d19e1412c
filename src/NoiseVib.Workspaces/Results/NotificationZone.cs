using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Zones;

namespace NoiseVib.Workspaces.Results;

/// <summary>Who is told of the work.</summary>
public sealed class NotificationZone
{
    internal NotificationZone(Notification notification, Georeference georeference)
    {
        var geometries = georeference.FromFrame(
            [.. notification.Entries.Select(entry => entry.Nearest.Geometry)],
            georeference.ResultCrs
        );
        Area = georeference.ToResult(notification.Zone.Value);
        Places = [.. notification.Entries.Zip(geometries, (entry, geometry) => new NotifiedPlace(entry, geometry))];
    }

    /// <summary>The zone, in the results' CRS. The list comes from exact distances, not from this.</summary>
    public Geometry Area { get; }

    /// <summary>The rows of <c>notification.csv</c>, nearest first.</summary>
    public IReadOnlyList<NotifiedPlace> Places { get; }
}
