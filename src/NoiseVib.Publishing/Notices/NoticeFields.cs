using NoiseVib.Projects.Loading;

namespace NoiseVib.Publishing.Notices;

/// <summary>The values that one notice is filled with. A required one that the project lacks is marked and warned of, never made up.</summary>
internal sealed class NoticeFields
{
    private readonly Project project;
    private readonly List<(string What, string Key)> lacking = [];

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
            ["contacts"] = outreach
                .Contacts.DefaultIfEmpty(new("", "", ""))
                .Select(contact => new Dictionary<string, object?>
                {
                    ["name"] = Required(contact.Name, "contact's name", "notification.contacts"),
                    ["phone"] = Required(contact.Phone, "contact's phone number", "notification.contacts"),
                    ["email"] = Required(contact.Email, "contact's email", "notification.contacts"),
                })
                .ToList(),
        };
    }

    public Dictionary<string, object?> Values { get; }

    /// <summary>The text or, if it is empty, a mark that names what belongs there.</summary>
    public string Required(string text, string what, string key)
    {
        if (text.Length > 0)
            return text;
        lacking.Add((what, key));
        return $"{Flyer.Lacking}[MISSING: {what}]";
    }

    public void Report(string notice)
    {
        if (lacking.Count > 0)
            project.Notes.Warn(
                $"{notice} is not ready to send. These are missing, and are marked on it: "
                    + string.Join(
                        "; ",
                        lacking
                            .Distinct()
                            .GroupBy(item => item.Key, item => item.What)
                            .Select(items => $"{string.Join(", ", items)} ({items.Key})")
                    )
                    + "."
            );
    }
}
