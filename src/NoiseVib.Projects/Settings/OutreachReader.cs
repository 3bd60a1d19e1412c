using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;

namespace NoiseVib.Projects.Settings;

/// <summary>Reads what neighbours are told: the wording under <c>notification</c>, and <c>viewer</c>.</summary>
internal static partial class OutreachReader
{
    private const string OpenStreetMapTiles = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";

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
        string Text(string key) => ReadText(node?[key], context);
        Node? Either(string key, string other) =>
            context.Mistakes.Try(() => node?[node.OneOf(key, other) ?? key], null);

        var night = ReadNight(node, new NightDetails("", []), context);
        return new Outreach
        {
            Title = Text("title"),
            Location = string.Join(", ", new[] { Text("location"), Text("milepost") }.Where(text => text.Length > 0)),
            Jurisdiction = Text("jurisdiction"),
            Description = Text("description"),
            Hotline = ReadText(Either("hotline", "phone"), context),
            Contacts = context.ReadItems(Either("contacts", "contact"), item => ReadContact(item, context)),
            Locality = Text("locality"),
            Website = Text("website"),
            Night = night,
            Nights = NotificationReader
                .OfPhases(root)
                .ToDictionary(phase => phase.Name, phase => ReadNight(phase.Node, night, context)),
            Deadlines = ReadDeadlines(node?["deadlines"], context),
            Templates = context.Mistakes.Try(() => ReadTemplates(node?["templates"], context), []),
            Tiles = context.Mistakes.Try(() => ReadTiles(root["viewer"], context), null),
        };
    }

    private static string ReadText(Node? node, ReadContext context) => context.Value(node, text => text.Trim(), "");

    private static NightDetails ReadNight(Node? node, NightDetails defaults, ReadContext context)
    {
        IEnumerable<string> Texts(Node list) => list.Items.Select(item => ReadText(item, context));
        return new NightDetails(
            node?["work"] is { } work ? string.Join("; ", Texts(work)) : defaults.Work,
            node?["mitigation"] is { } measures
                ? [.. Texts(measures).Where(text => text.Length > 0)]
                : defaults.Mitigation
        );
    }

    private static Contact ReadContact(Node item, ReadContext context)
    {
        if (item.IsText)
            return new Contact(ReadText(item, context), "", "");
        context.Section(item, ContactKeys);
        string Text(string key) => ReadText(item[key], context);
        return new Contact(Text("name"), Text("phone"), Text("email"));
    }

    private static Dictionary<string, (Node Key, string Text)> ReadTemplates(Node? node, ReadContext context)
    {
        Dictionary<string, (Node Key, string Text)> templates = [];
        foreach (var (kind, file) in node?.Allow(TemplateKeys).Entries ?? [])
        {
            string path = context.Paths.Find(file);
            templates.Add(kind, (file, TextFile.Read(path, file.Text, InputLimits.MaxYamlBytes, context.Notes)));
        }
        return templates;
    }

    private static Deadlines ReadDeadlines(Node? node, ReadContext context)
    {
        context.Section(node, DeadlineKeys);
        var defaults = new Deadlines();
        int submit = context.Value(node?["submit"], ParseWorkingDays, defaults.Submit);
        int approve = context.Value(node?["approve"], ParseWorkingDays, defaults.Approve);
        int mail = context.Value(node?["mail"], ParseWorkingDays, defaults.Mail);
        if (node is not null && (submit < approve || approve < mail))
            context.Mistakes.Add(
                node.Mistake(
                    $"a notice is submitted, approved and then mailed, but these are {submit}, "
                        + $"{approve} and {mail} working days ahead. Give all three, the largest first."
                )
            );
        return new Deadlines(submit, approve, mail);
    }

    private static int ParseWorkingDays(string text)
    {
        string number = text.Replace("working", "", StringComparison.Ordinal)
            .Replace("days", "", StringComparison.Ordinal);
        return Quantity.Integer(number, 0, 250);
    }

    private static (string Url, string Credit)? ReadTiles(Node? viewer, ReadContext context)
    {
        context.Section(viewer, ViewerKeys);
        if (viewer?["tiles"] is not { } tiles)
            return null;
        bool isAddress = tiles.Text.Contains('/', StringComparison.Ordinal);
        if (!isAddress && !AsksForOpenStreetMap(tiles))
            return null;
        if (context.Georeference is { LonLatCrs: null })
            throw tiles.Mistake(
                "a street map needs a real CRS, and the project's is local. Give it one, or remove this key."
            );
        if (!isAddress)
            return (OpenStreetMapTiles, viewer["attribution"]?.Text ?? "© OpenStreetMap contributors");
        if (!TileAddress().IsMatch(tiles.Text))
            throw tiles.Mistake(
                $"\"{tiles.Text}\" is not the address of map tiles. "
                    + "Write true, or one such as \"https://tiles.example.org/{z}/{x}/{y}.png\"."
            );
        return (tiles.Text, viewer["attribution"]?.Text ?? "");
    }

    private static bool AsksForOpenStreetMap(Node tiles) =>
        !Keywords.IsNone(tiles.Text)
        && (TextFormat.NormaliseName(tiles.Text) is "osm" or "openstreetmap" || tiles.As(Keywords.YesOrNo));

    [GeneratedRegex(@"^https?://(?=.*\{z\})(?=.*\{x\})(?=.*\{-?y\})([^{}\s]|\{([sxyzr]|-y)\})+$")]
    private static partial Regex TileAddress();
}
