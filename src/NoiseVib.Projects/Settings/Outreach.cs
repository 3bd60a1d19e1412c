using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Settings;

/// <summary>A person or an office to ask. Any part may be empty.</summary>
internal sealed record Contact(string Name, string Phone, string Email)
{
    public override string ToString() => string.Join(", ", new[] { Name, Phone, Email }.Where(part => part.Length > 0));
}

/// <summary>What is done at night, and what is done to keep it quiet.</summary>
internal sealed record NightDetails(string Work, IReadOnlyList<string> Mitigation);

/// <summary>The working days before the first night by which a notice is submitted, approved and mailed.</summary>
internal sealed record Deadlines(int Submit = 11, int Approve = 9, int Mail = 7);

/// <summary>
/// What the project tells its neighbours, in the viewer and in notices. What it does not give is empty.
/// </summary>
internal sealed record Outreach
{
    public string Title { get; init; } = "";

    public string Location { get; init; } = "";

    public string Jurisdiction { get; init; } = "";

    public string Description { get; init; } = "";

    /// <summary>The number for complaints.</summary>
    public string Hotline { get; init; } = "";

    public IReadOnlyList<Contact> Contacts { get; init; } = [];

    /// <summary>The town and postcode of addresses that have none of their own.</summary>
    public string Locality { get; init; } = "";

    /// <summary>Where the viewer is published.</summary>
    public string Website { get; init; } = "";

    public NightDetails Night { get; init; } = new("", []);

    /// <summary>The phases that have details of their own, by name.</summary>
    public IReadOnlyDictionary<string, NightDetails> Nights { get; init; } = new Dictionary<string, NightDetails>();

    public Deadlines Deadlines { get; init; } = new();

    /// <summary>The user's own wording for each kind of notice, and the key that names it.</summary>
    public IReadOnlyDictionary<string, (Node Key, string Text)> Templates { get; init; } =
        new Dictionary<string, (Node, string)>();

    /// <summary>The viewer's street map; null for none, so that it uses no network.</summary>
    public (string Url, string Credit)? Tiles { get; init; }
}
