using NetTopologySuite.Geometries;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Zones;

/// <summary>Every address of a study, near or far, from its address points, buildings and parcels.</summary>
internal sealed class AddressBook
{
    /// <summary>An address point is often set at the door, a step off the footprint. In metres.</summary>
    public const double MaxPointOffset = 2;

    private readonly Once<Footprints> footprints;

    public AddressBook(Study study)
    {
        footprints = new(() => new(study.Scene.Buildings));
        var byKey = FeaturesOf(study)
            .ToLookup(feature =>
            {
                Cancellation.ThrowIfRequested();
                return AddressKey.Of(feature.Feature.Address);
            });
        Addressed =
        [
            .. byKey.Where(group => group.Key.Length > 0).SelectMany(group => SplitByTown(group.Key, [.. group])),
        ];
        Unaddressed = byKey[""]
            .Where(feature => feature.Building is not { Occupancy.IsEmpty: true })
            .Select(feature => new Addressee("", "", [feature]))
            .ToList();
    }

    public IReadOnlyList<Addressee> Addressed { get; }

    /// <summary>Occupied buildings, parcels and points that have no address.</summary>
    public IReadOnlyList<Addressee> Unaddressed { get; }

    /// <summary>The buildings that bear an address, hold its point or stand on its parcel.</summary>
    public List<Building> BuildingsOf(Addressee addressee) =>
        addressee
            .Features.SelectMany(feature => feature.Building is { } own ? [own] : BuildingsAt(feature.Feature.Geometry))
            .Distinct<Building>(ReferenceEqualityComparer.Instance)
            .ToList();

    public IEnumerable<Building> Around(Point point) => footprints.Value.Containing(point.Coordinate);

    /// <summary>
    /// The addresses that match a text or, failing that, begin with it. If there are none, what follows the text's last
    /// comma, such as a town, is dropped and the rest is tried.
    /// </summary>
    public List<Addressee> Find(string text)
    {
        string[] parts = text.Split(',');
        for (int count = parts.Length; count > 0; count--)
        {
            string key = AddressKey.Of(string.Join(',', parts[..count]));
            var found = Addressed.Where(addressee => addressee.Key == key).ToList();
            if (found.Count == 0 && key.Contains(' ', StringComparison.Ordinal))
                found.AddRange(
                    Addressed.Where(addressee => addressee.Key.StartsWith(key + " ", StringComparison.Ordinal))
                );
            if (found.Count > 0)
                return found;
        }
        return [];
    }

    /// <summary>The addresses whose words make up at least half of a text's letters, best match first.</summary>
    public IEnumerable<Addressee> Similar(string text)
    {
        string[] words = AddressKey.Of(text).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        int letters = words.Sum(word => word.Length);
        int SharedLetters(Addressee addressee) => words.Intersect(addressee.Key.Split(' ')).Sum(word => word.Length);
        return Addressed
            .Select(addressee => (Addressee: addressee, Shared: SharedLetters(addressee)))
            .Where(match => match.Shared > 0 && 2 * match.Shared >= letters)
            .OrderByDescending(match => match.Shared)
            .Select(match => match.Addressee);
    }

    /// <summary>Address points, then buildings, then parcels. The first with an address gives its spelling.</summary>
    private static IEnumerable<(AddressFeature Feature, Building? Building)> FeaturesOf(Study study)
    {
        static AddressFeature AsFeature(Building building) =>
            new(building.Id, AddressFeature.OfBuilding, building.Footprint, building.Address)
            {
                UnusableAddress = building.UnusableAddress,
            };

        List<(AddressFeature Feature, Building? Building)> features =
        [
            .. study.Notification.Features.Select(feature => (feature, (Building?)null)),
            .. study.Scene.Buildings.Select(building => (AsFeature(building), (Building?)building)),
        ];
        return features.OrderBy(each => each.Feature.Kind, StringComparer.Ordinal);
    }

    /// <summary>The same number and street in two towns are two addresses, and each then says its town.</summary>
    private static IEnumerable<Addressee> SplitByTown(
        string key,
        List<(AddressFeature Feature, Building? Building)> features
    )
    {
        Cancellation.ThrowIfRequested();
        var onePerTown = features.Count == 1 ? [] : FirstInEachTown(features.Select(each => each.Feature));
        if (onePerTown.Count < 2)
            return [new(features[0].Feature.Address, key, features)];

        // A feature with no town goes with the nearest that has one.
        AddressFeature TownOf(AddressFeature feature) =>
            onePerTown.Find(other => TownKey(other) == TownKey(feature))
            ?? onePerTown.OrderBy(other => other.Geometry.Distance(feature.Geometry)).First();

        return features
            .GroupBy(feature => TownOf(feature.Feature))
            .Select(town => new Addressee(
                $"{town.Key.Address}, {town.Key.Locality}",
                $"{key} {TownKey(town.Key)}",
                [.. town]
            ));
    }

    private static List<AddressFeature> FirstInEachTown(IEnumerable<AddressFeature> features) =>
        [.. features.Where(feature => feature.Locality.Length > 0).DistinctBy(TownKey)];

    private static string TownKey(AddressFeature feature) => AddressKey.Of(feature.Locality);

    /// <summary>
    /// The buildings on a parcel, or those nearest to a point and within <see cref="MaxPointOffset"/> of it.
    /// </summary>
    private IEnumerable<Building> BuildingsAt(Geometry place)
    {
        var near = footprints.Value.Near(Planar.Grown(place.EnvelopeInternal, MaxPointOffset));
        if (place.Dimension == Dimension.Surface)
            return near.Where(building => place.Intersects(building.Footprint.InteriorPoint));
        var gaps = near.Select(building => (Building: building, Gap: building.Footprint.Distance(place)))
            .Where(each => each.Gap <= MaxPointOffset)
            .ToList();
        return gaps.Where(each => each.Gap == gaps.Min(other => other.Gap)).Select(each => each.Building);
    }
}
