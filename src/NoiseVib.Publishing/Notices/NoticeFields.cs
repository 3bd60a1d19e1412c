using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Settings;
using NoiseVib.Publishing.Tables;

namespace NoiseVib.Publishing.Notices;

/// <summary>
/// The values that fill one notice's template. A required value that the project lacks is marked on the page and
/// warned of, never made up.
/// </summary>
internal sealed class NoticeFields
{
    private readonly Project project;
    private readonly List<(string Description, string Key)> missing = [];

    public NoticeFields(Project project)
    {
        this.project = project;
        var outreach = project.Outreach;
        Values = new()
        {
            ["title"] = outreach.Title.Length > 0 ? outreach.Title : project.Study.Name,
            ["description"] = outreach.Description,
            ["location"] = outreach.Location,
            ["jurisdiction"] = outreach.Jurisdiction,
            ["hotline"] = outreach.Hotline,
            ["website"] = outreach.Website,
            ["contacts"] = outreach.Contacts.DefaultIfEmpty(new("", "", "")).Select(ContactValues).ToList(),
        };
    }

    public Dictionary<string, object?> Values { get; }

    /// <summary>The values for an envelope or a label. They are empty for a letter that is delivered by hand.</summary>
    public static Dictionary<string, object?> AddressOf(Mailing? mailing) =>
        new()
        {
            ["recipient"] = mailing?.Addressee.Recipient ?? "",
            ["address"] = mailing?.Street ?? "",
            ["locality"] = mailing?.Locality ?? "",
        };

    /// <summary>The text or, if it is empty, the placeholder of <see cref="Missing"/>.</summary>
    public string Required(string text, string description, string key) =>
        text.Length > 0 ? text : Missing(description, key);

    /// <summary>Records that the project lacks an item, and returns the placeholder to print for it.</summary>
    public string Missing(string description, string key)
    {
        missing.Add((description, key));
        return $"{Flyer.MissingMark}[MISSING: {description}]";
    }

    public void WarnOfMissing(string noticeName)
    {
        if (missing.Count == 0)
            return;
        var items = missing
            .Distinct()
            .GroupBy(item => item.Key, item => item.Description)
            .Select(descriptions => $"{string.Join(", ", descriptions)} ({descriptions.Key})");
        project.Notes.Warn(
            $"{noticeName} is not ready to send. These are missing, and are marked on it: {string.Join("; ", items)}."
        );
    }

    private Dictionary<string, object?> ContactValues(Contact contact) =>
        new()
        {
            ["name"] = Required(contact.Name, "contact's name", "notification.contacts"),
            ["phone"] = Required(contact.Phone, "contact's phone number", "notification.contacts"),
            ["email"] = Required(contact.Email, "contact's email", "notification.contacts"),
        };
}
