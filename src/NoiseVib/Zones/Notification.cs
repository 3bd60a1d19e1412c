using NetTopologySuite.Geometries;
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
            .Features.Select(feature => feature.Plot)
            .OrderBy(plot => Position.Buffer.Locate(plot.Geometry).Distance.Metres)
            .First();

    public string Address => Addressee.Address;

    public Length Distance => Position.Distance;

    /// <summary>Its highest Leq, where that and not its distance lists it.</summary>
    public double? Leq { get; init; }
}

/// <summary>Who is told of the work, nearest first. The list comes from exact distances; the zone only draws it.</summary>
internal sealed class Notification
{
    private Notification(IReadOnlyList<NotificationBuffer> catchments, IReadOnlyList<NotificationEntry> entries)
    {
        (Buffers, Entries) = (catchments, entries);
        Rings = new(() =>
            [
                .. catchments.SelectMany(buffer =>
                    buffer.Radii.Select(radius => (buffer, radius, Planar.Buffer(buffer.From, radius.Metres)))
                ),
            ]
        );
        Zone = new(() => Rings.Value is [var only] ? only.Zone : Planar.Union(Rings.Value.Select(ring => ring.Zone)));
    }

    public IReadOnlyList<NotificationBuffer> Buffers { get; }

    public IReadOnlyList<NotificationEntry> Entries { get; }

    /// <summary>The ground within each radius of each catchment.</summary>
    public Once<IReadOnlyList<(NotificationBuffer Catchment, Length Radius, Geometry Zone)>> Rings { get; }

    /// <summary>All the rings as one.</summary>
    public Once<Geometry> Zone { get; }

    public static Notification Compute(Neighbourhood neighbourhood)
    {
        var book = neighbourhood.Book;
        var mailed = neighbourhood.Notified(book.Addressed);
        var covered = mailed
            .SelectMany(entry => entry.Buildings.Select(building => (building, entry)))
            .ToLookup(each => (object)each.building, each => each.entry, ReferenceEqualityComparer.Instance);
        var index = Planar.Index(mailed.Select(entry => entry.Addressee.Geometry));
        IEnumerable<NotificationEntry> MailedAt(NotificationEntry entry) =>
            entry.Addressee.Features[0] is { Plot.Kind: AddressFeature.OfParcel, Plot.Geometry: var parcel }
                ? index
                    .Query(parcel.EnvelopeInternal)
                    .Select(i => mailed[i])
                    .Where(other =>
                        other.Addressee.Features.Any(feature => parcel.Intersects(feature.Plot.Geometry.InteriorPoint))
                    )
                : entry.Buildings.SelectMany(building => covered[building]);
        var byHand = neighbourhood
            .Notified(book.Unaddressed)
            .Where(entry => entry.Phases.Except(MailedAt(entry).SelectMany(other => other.Phases)).Any());
        return new(neighbourhood.Buffers, [.. mailed.Concat(byHand).OrderBy(entry => entry.Distance.Metres)]);
    }
}
