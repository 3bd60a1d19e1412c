using NoiseVib.Publishing.Output;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Tables;

/// <summary>An address that is written to, because it is notified, or offered a survey, or both.</summary>
internal sealed record Mailing(
    Addressee Addressee,
    string Locality,
    NotificationEntry? Notified,
    IReadOnlyList<SurveyEntry> Surveys
)
{
    /// <summary>The address without the town, which the addressee's may include to tell it from another.</summary>
    public string Street => Addressee.Features[0].Feature.Address;

    /// <summary>Those who are notified, nearest first, and then those who are only offered a survey.</summary>
    public static List<Mailing> Collect(OutputContext run)
    {
        var calculation = run.Calculation;
        var book = calculation.Neighbourhood.Book;
        var surveys = calculation.Survey.Entries.ToDictionary<SurveyEntry, Building>(
            entry => entry.Building,
            ReferenceEqualityComparer.Instance
        );

        Mailing To(Addressee addressee, NotificationEntry? entry)
        {
            Cancellation.ThrowIfRequested();
            string locality = addressee.Locality.Length > 0 ? addressee.Locality : run.Project.Outreach.Locality;
            var buildings = entry?.Buildings ?? book.BuildingsOf(addressee);
            var offered = buildings.Select(building => surveys.GetValueOrDefault(building)).OfType<SurveyEntry>();
            return new(addressee, locality, entry, [.. offered]);
        }

        var notified = calculation.Notification.Entries.Where(entry => entry.Addressee.HasAddress).ToList();
        var surveyBounds = Planar.Bounds(surveys.Keys.Select(building => building.Footprint));
        var nearSurveys = Planar.Grown(surveyBounds, AddressBook.MaxPointOffset);
        var onlySurveyed = book
            .Addressed.Where(addressee => nearSurveys.Intersects(addressee.Geometry.EnvelopeInternal))
            .Except(notified.Select(entry => entry.Addressee))
            .Select(addressee => To(addressee, null))
            .Where(mailing => mailing.Surveys.Count > 0);
        return [.. notified.Select(entry => To(entry.Addressee, entry)), .. onlySurveyed];
    }
}
