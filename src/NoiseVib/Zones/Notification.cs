using NetTopologySuite.Geometries;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Units;

namespace NoiseVib.Zones;

internal sealed record NotificationSettings
{
    public Length Reach { get; init; } = Length.FromFeet(500);
}

internal sealed record NotificationEntry(Building Building, Length Distance);

/// <summary>Who is told of the work. The list comes from exact distances; the zone only draws it.</summary>
internal sealed record Notification(IReadOnlyList<NotificationEntry> Entries, Lazy<Geometry> Zone)
{
    public static Notification Of(Study study)
    {
        var (from, radius) = (study.Site ?? study.Work, study.Notification.Reach);
        var reach = new Reach(from);
        return new Notification(
            [.. new Footprints(study.Scene.Buildings).Near(Planar.Grown(from.EnvelopeInternal, radius.Metres + 1))
                .Where(building => !building.Occupancy.IsEmpty || building.Address.Length > 0)
                .Select(building => new NotificationEntry(building, Length.FromMetres(reach.DistanceTo(building.Footprint))))
                .Where(entry => Limits.IsWithin(entry.Distance, radius))
                .OrderBy(entry => entry.Distance.Metres)],
            new(() => Planar.Buffer(from, radius.Metres)));
    }
}
