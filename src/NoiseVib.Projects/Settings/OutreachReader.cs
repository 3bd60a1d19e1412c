using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;

namespace NoiseVib.Projects.Settings;

/// <summary>Reads what neighbours are told: the wording under <c>notification</c>, and <c>viewer</c>.</summary>
internal static class OutreachReader
{
    public static IReadOnlyList<string> PhaseKeys { get; } = ["work", "mitigation"];

    public static IReadOnlyList<string> Keys { get; } =
    [
        "title",
        "location",
        "milepost",
        "jurisdiction",
        "description",
        "hotline",
        "phone",
        "contacts",
        "contact",
        "locality",
        "website",
        "deadlines",
        "templates",
        .. PhaseKeys,
    ];

    public static IReadOnlyList<string> ContactKeys { get; } = ["name", "phone", "email"];

    public static IReadOnlyList<string> DeadlineKeys { get; } = ["submit", "approve", "mail"];

    public static IReadOnlyList<string> TemplateKeys { get; } = ["night", "survey", "label"];

    public static IReadOnlyList<string> ViewerKeys { get; } = ["tiles", "attribution"];

    public static Outreach Read(Node root, ReadContext context)
    {
        var node = root["notification"];
        string Text(Node? value) => context.Value(value, text => text.Trim(), "");
        Node? Either(string key, string other) =>
            context.Mistakes.Try(() => node?[node.OneOf(key, other) ?? key], null);
        NightDetails Night(Node? own, NightDetails standard) =>
            new(
                own?["work"] is { } work ? string.Join("; ", work.Items.Select(Text)) : standard.Work,
                own?["mitigation"] is { } measures
                    ? [.. measures.Items.Select(Text).Where(text => text.Length > 0)]
                    : standard.Mitigation
            );
        var night = Night(node, new("", []));
        return new Outreach
        {
            Title = Text(node?["title"]),
            Location = string.Join(
                ", ",
                ((string[])[Text(node?["location"]), Text(node?["milepost"])]).Where(text => text.Length > 0)
            ),
            Jurisdiction = Text(node?["jurisdiction"]),
            Description = Text(node?["description"]),
            Hotline = Text(Either("hotline", "phone")),
            Contacts =
            [
                .. (Either("contacts", "contact")?.Items ?? []).Select(item =>
                    item.IsText
                        ? new Contact(Text(item), "", "")
                        : new Contact(
                            Text(context.Section(item, ContactKeys)?["name"]),
                            Text(item["phone"]),
                            Text(item["email"])
                        )
                ),
            ],
            Locality = Text(node?["locality"]),
            Website = Text(node?["website"]),
            Night = night,
            Nights = NotificationReader
                .OfPhases(root)
                .ToDictionary(phase => phase.Name, phase => Night(phase.Node, night)),
            Deadlines = DeadlinesOf(context.Section(node?["deadlines"], DeadlineKeys), context),
            Templates = context.Mistakes.Try(
                () =>
                    node
                        ?["templates"]?.Allow(TemplateKeys)
                        .Entries.ToDictionary(
                            entry => entry.Key,
                            entry => (entry.Value, Wording(entry.Value, context))
                        ),
                null
            ) ?? [],
            Tiles = context.Mistakes.Try(() => Tiles(context.Section(root["viewer"], ViewerKeys), context), null),
        };
    }

    private static string Wording(Node file, ReadContext context) =>
        TextFile.Read(context.Paths.Find(file), file.Text, InputLimits.MaxYamlBytes, context.Notes);

    private static Deadlines DeadlinesOf(Node? node, ReadContext context)
    {
        int Days(string key, int standard) =>
            context.Value(
                node?[key],
                text =>
                    Quantity.Whole(
                        text.Replace("working", "", StringComparison.Ordinal)
                            .Replace("days", "", StringComparison.Ordinal),
                        0,
                        250
                    ),
                standard
            );
        var usual = new Deadlines();
        var days = new Deadlines(
            Days("submit", usual.Submit),
            Days("approve", usual.Approve),
            Days("mail", usual.Mail)
        );
        if (node is not null && (days.Submit < days.Approve || days.Approve < days.Mail))
            context.Mistakes.Add(
                node.Mistake(
                    $"a notice is submitted, approved and then mailed, but these are {days.Submit}, {days.Approve} and {days.Mail} working days ahead. Give all three, the largest first."
                )
            );
        return days;
    }

    private static (string, string)? Tiles(Node? viewer, ReadContext context)
    {
        if (viewer?["tiles"] is not { } tiles)
            return null;
        bool isOwn = tiles.Text.Contains('/', StringComparison.Ordinal);
        if (
            !isOwn
            && (
                Keywords.IsNone(tiles.Text)
                || (TextFormat.Bare(tiles.Text) is not ("osm" or "openstreetmap") && !tiles.As(Keywords.YesOrNo))
            )
        )
            return null;
        if (context.Georeference is { LonLat: null })
            throw tiles.Mistake(
                "a street map needs a real CRS, and the project's is local. Give it one, or remove this key."
            );
        if (
            isOwn
            && !System.Text.RegularExpressions.Regex.IsMatch(
                tiles.Text,
                @"^https?://(?=.*\{z\})(?=.*\{x\})(?=.*\{-?y\})([^{}\s]|\{([sxyzr]|-y)\})+$"
            )
        )
            throw tiles.Mistake(
                $"\"{tiles.Text}\" is not the address of map tiles. Write true, or one such as \"https://tiles.example.org/{{z}}/{{x}}/{{y}}.png\"."
            );
        return (
            isOwn ? tiles.Text : "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
            viewer["attribution"]?.Text ?? (isOwn ? "" : "© OpenStreetMap contributors")
        );
    }
}
