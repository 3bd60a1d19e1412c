using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Zones;

/// <summary>An address to write to or, where there is none, a place to deliver to by hand.</summary>
/// <param name="Addressee">Who it is.</param>
/// <param name="Position">How far it is from the work.</param>
/// <param name="Buildings">The buildings that go with it.</param>
/// <param name="Phases">The phases that it is notified of.</param>
internal sealed record NotificationEntry(
    Addressee Addressee,
    BufferPosition Position,
    IReadOnlyList<Building> Buildings,
    IReadOnlyList<Phase> Phases
)
{
    /// <summary>Of the features that bear the address, the one nearest to the work.</summary>
    public AddressFeature Nearest =>
        field ??= Addressee
            .Features.Select(each => each.Feature)
            .OrderBy(feature => Position.Buffer.Locate(feature.Geometry).Distance.Metres)
            .First();

    public string Address => Addressee.Address;

    public Length Distance => Position.Distance;

    /// <summary>Its highest Leq, where it is listed for that and not for its distance.</summary>
    public double? Leq { get; init; }
}

/// <summary>The ground within one radius of a buffer.</summary>
internal sealed record NotificationRing(NotificationBuffer Buffer, Length Radius, Geometry Zone);

/// <summary>
/// Who is told of the work, nearest first. The list comes from exact distances; the zone is only for drawing.
/// </summary>
internal sealed class Notification
{
    private Notification(IReadOnlyList<NotificationBuffer> buffers, IReadOnlyList<NotificationEntry> entries)
    {
        Buffers = buffers;
        Entries = entries;
        Rings = new(() => [.. buffers.SelectMany(RingsOf)]);
        Zone = new(() => Rings.Value is [var only] ? only.Zone : Planar.Union(Rings.Value.Select(ring => ring.Zone)));
    }

    public IReadOnlyList<NotificationBuffer> Buffers { get; }

    public IReadOnlyList<NotificationEntry> Entries { get; }

    /// <summary>One for each radius of each buffer.</summary>
    public Once<IReadOnlyList<NotificationRing>> Rings { get; }

    /// <summary>All the rings as one.</summary>
    public Once<Geometry> Zone { get; }

    public static Notification Compute(Neighbourhood neighbourhood)
    {
        var mailed = neighbourhood.Notified(neighbourhood.Book.Addressed);
        var byHand = NotReachedByMail(neighbourhood.Notified(neighbourhood.Book.Unaddressed), mailed);
        return new(neighbourhood.Buffers, [.. mailed.Concat(byHand).OrderBy(entry => entry.Distance.Metres)]);
    }

    private static IEnumerable<NotificationRing> RingsOf(NotificationBuffer buffer) =>
        buffer.Radii.Select(radius => new NotificationRing(buffer, radius, Planar.Buffer(buffer.From, radius.Metres)));

    /// <summary>The places with no address that have a phase of which no letter to an address there tells.</summary>
    private static IEnumerable<NotificationEntry> NotReachedByMail(
        List<NotificationEntry> unaddressed,
        List<NotificationEntry> mailed
    )
    {
        var mailedByBuilding = mailed
            .SelectMany(entry => entry.Buildings.Select(building => (Building: building, Entry: entry)))
            .ToLookup(pair => pair.Building, pair => pair.Entry, StudySources.ByIdentity);
        var index = Planar.Index(mailed.Select(entry => entry.Addressee.Geometry));
        IEnumerable<NotificationEntry> MailedOn(Geometry parcel) =>
            index.Query(parcel.EnvelopeInternal).Select(i => mailed[i]).Where(entry => LiesOn(entry.Addressee, parcel));

        foreach (var entry in unaddressed)
        {
            Cancellation.ThrowIfRequested();
            var feature = entry.Addressee.Features[0].Feature;
            var mailedHere =
                feature.Kind == AddressFeature.OfParcel
                    ? MailedOn(feature.Geometry)
                    : entry.Buildings.SelectMany(building => mailedByBuilding[building]);
            if (entry.Phases.Except(mailedHere.SelectMany(other => other.Phases)).Any())
                yield return entry;
        }
    }

    private static bool LiesOn(Addressee addressee, Geometry parcel) =>
        addressee.Features.Any(feature => parcel.Intersects(feature.Feature.Geometry.InteriorPoint));
}
