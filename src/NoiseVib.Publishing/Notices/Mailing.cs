using NoiseVib.Publishing.Output;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Notices;

/// <summary>An address that is written to: because it is notified, or offered a survey, or both.</summary>
internal sealed record Mailing(
    Addressee Addressee,
    string Locality,
    NotificationEntry? Notified,
    IReadOnlyList<SurveyEntry> Surveys
)
{
    /// <summary>The address as an envelope has it. One that had to name its town does not name it twice.</summary>
    public Dictionary<string, object?> Values =>
        new()
        {
            ["recipient"] = Addressee.Recipient,
            ["address"] = Street,
            ["locality"] = Locality,
        };

    public string Street => Addressee.Features[0].Plot.Address;

    /// <summary>All of them, nearest first.</summary>
    public static List<Mailing> Of(OutputContext run)
    {
        var (calculation, book) = (run.Calculation, run.Calculation.Neighbourhood.Book);
        var surveys = calculation.Survey.Entries.ToDictionary<SurveyEntry, Building>(
            entry => entry.Building,
            ReferenceEqualityComparer.Instance
        );
        var near = Planar.Grown(
            Planar.Bounds(surveys.Keys.Select(building => building.Footprint)),
            AddressBook.Doorstep
        );
        Mailing To(Addressee addressee, NotificationEntry? entry) =>
            new(
                addressee,
                addressee.Locality.Length > 0 ? addressee.Locality : run.Project.Outreach.Locality,
                entry,
                [
                    .. (entry?.Buildings ?? book.BuildingsOf(addressee))
                        .Select(building => surveys.GetValueOrDefault(building))
                        .OfType<SurveyEntry>(),
                ]
            );
        var notified = calculation.Notification.Entries.Where(entry => entry.Addressee.HasAddress).ToList();
        return
        [
            .. notified.Select(entry => To(entry.Addressee, entry)),
            .. book
                .Addressed.Where(addressee => near.Intersects(addressee.Geometry.EnvelopeInternal))
                .Except(notified.Select(entry => entry.Addressee))
                .Select(addressee => To(addressee, null))
                .Where(mailing => mailing.Surveys.Count > 0),
        ];
    }
}
