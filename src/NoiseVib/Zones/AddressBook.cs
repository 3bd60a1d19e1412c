using NetTopologySuite.Geometries;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Zones;

/// <summary>One address with every feature that bears it, or one feature that has no address.</summary>
internal sealed record Addressee(
    string Address,
    string Key,
    IReadOnlyList<(AddressFeature Plot, Building? Building)> Features
)
{
    public bool HasAddress => Key.Length > 0;

    /// <summary>A plain collection, since its parts may overlap.</summary>
    public Geometry Geometry { get; } =
        Features is [var only]
            ? only.Plot.Geometry
            : Planar.Factory.CreateGeometryCollection([.. Features.Select(feature => feature.Plot.Geometry)]);

    public string Locality =>
        Features.Select(feature => feature.Plot.Locality).FirstOrDefault(text => text.Length > 0, "");

    public string Recipient =>
        Features.Select(feature => feature.Plot.Recipient).FirstOrDefault(text => text.Length > 0, "");
}

/// <summary>Every address of a study, near or far, from its address points, buildings and parcels.</summary>
internal sealed class AddressBook
{
    /// <summary>An address point is often set at the door, a step off the footprint. In metres.</summary>
    public const double Doorstep = 2;

    private readonly Once<Footprints> footprints;

    public AddressBook(Study study)
    {
        footprints = new(() => new(study.Scene.Buildings));
        var features = study
            .Notification.Plots.Select(plot => (Plot: plot, Building: (Building?)null))
            .Concat(
                study.Scene.Buildings.Select(building =>
                    (
                        Plot: new AddressFeature(
                            building.Id,
                            AddressFeature.OfBuilding,
                            building.Footprint,
                            building.Address
                        ),
                        Building: (Building?)building
                    )
                )
            )
            .OrderBy(feature => feature.Plot.Kind, StringComparer.Ordinal)
            .ToLookup(feature => AddressKey.Of(feature.Plot.Address));
        Addressed =
        [
            .. features.Where(alike => alike.Key.Length > 0).SelectMany(alike => ByTown(alike.Key, [.. alike])),
        ];
        Unaddressed =
        [
            .. features[""]
                .Where(feature => feature.Building is not { Occupancy.IsEmpty: true })
                .Select(feature => new Addressee("", "", [feature])),
        ];
    }

    public IReadOnlyList<Addressee> Addressed { get; }

    /// <summary>Occupied buildings, parcels and points that have no address.</summary>
    public IReadOnlyList<Addressee> Unaddressed { get; }

    /// <summary>The buildings that bear an address, hold its point or stand on its parcel.</summary>
    public List<Building> BuildingsOf(Addressee addressee) =>
        [
            .. addressee
                .Features.SelectMany(feature =>
                    feature.Building is { } building ? [building] : BuildingsAt(feature.Plot.Geometry)
                )
                .Distinct<Building>(ReferenceEqualityComparer.Instance),
        ];

    public IEnumerable<Building> Around(Point point) => footprints.Value.Around(point.Coordinate);

    /// <summary>The addresses that a text can mean: its own, else those that it begins. A town after a comma is passed over if need be.</summary>
    public List<Addressee> Find(string text)
    {
        string[] pieces = text.Split(',');
        for (int count = pieces.Length; count > 0; count--)
        {
            string key = AddressKey.Of(string.Join(',', pieces[..count]));
            List<Addressee> found = [.. Addressed.Where(addressee => addressee.Key == key)];
            if (found.Count == 0 && key.Contains(' ', StringComparison.Ordinal))
                found =
                [
                    .. Addressed.Where(addressee => addressee.Key.StartsWith(key + " ", StringComparison.Ordinal)),
                ];
            if (found.Count > 0)
                return found;
        }
        return [];
    }

    /// <summary>The addresses that share most with a text, and at least half of it.</summary>
    public IEnumerable<Addressee> Like(string text)
    {
        string[] words = AddressKey.Of(text).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Addressed
            .Select(addressee =>
                (addressee, Shared: words.Intersect(addressee.Key.Split(' ')).Sum(word => word.Length))
            )
            .Where(each => each.Shared > 0 && 2 * each.Shared >= words.Sum(word => word.Length))
            .OrderByDescending(each => each.Shared)
            .Select(each => each.addressee);
    }

    /// <summary>The same number and street in two towns are two addresses, and each then says its town.</summary>
    private static IEnumerable<Addressee> ByTown(string key, List<(AddressFeature Plot, Building? Building)> features)
    {
        List<AddressFeature> placed =
            features.Count == 1
                ? []
                :
                [
                    .. features
                        .Select(feature => feature.Plot)
                        .Where(plot => plot.Locality.Length > 0)
                        .DistinctBy(plot => AddressKey.Of(plot.Locality)),
                ];
        if (placed.Count < 2)
            return [new(features[0].Plot.Address, key, features)];
        return features
            .GroupBy(feature =>
                placed.Find(plot => AddressKey.Of(plot.Locality) == AddressKey.Of(feature.Plot.Locality))
                ?? placed.OrderBy(plot => plot.Geometry.Distance(feature.Plot.Geometry)).First()
            )
            .Select(town => new Addressee(
                $"{town.Key.Address}, {town.Key.Locality}",
                $"{key} {AddressKey.Of(town.Key.Locality)}",
                [.. town]
            ));
    }

    private IEnumerable<Building> BuildingsAt(Geometry place)
    {
        var near = footprints.Value.Near(Planar.Grown(place.EnvelopeInternal, Doorstep));
        if (place.Dimension == Dimension.Surface)
            return near.Where(building => place.Intersects(building.Footprint.InteriorPoint));
        var gaps = near.Select(building => (building, Gap: building.Footprint.Distance(place)))
            .Where(each => each.Gap <= Doorstep)
            .ToList();
        return gaps.Where(each => each.Gap == gaps.Min(other => other.Gap)).Select(each => each.building);
    }
}
