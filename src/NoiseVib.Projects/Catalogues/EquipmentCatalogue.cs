using NoiseVib.Gis.Text;
using NoiseVib.Projects.Values;
using NoiseVib.Units;

namespace NoiseVib.Projects.Catalogues;

/// <summary>What a <c>type</c> brings: the entries that its noise and its vibration come from, and the rest of its values.</summary>
internal sealed record MachineType(
    string Name,
    CatalogueEntry? Noise,
    CatalogueEntry? Vibration,
    CatalogueEntry? Usage,
    Length? Height,
    bool IsImpact
);

/// <summary>
/// The built-in catalogues and the user's. A machine has the same id in all of them. A type is looked for in the user's
/// catalogues, then in the one that the project prefers (by its id, then by its stand-ins), then in the others.
/// </summary>
internal sealed class EquipmentCatalogue
{
    private static readonly string[] Fallbacks = ["rcnm", "fta", "wsdot", "caltrans", "roberts", "ren"];

    private readonly OrderedDictionary<string, Lazy<OrderedDictionary<string, CatalogueEntry>>> books = [];
    private readonly List<string> own = [];
    private readonly Lazy<Dictionary<string, (Length? Height, string[] StandIns)>> types = new(() =>
        Table
            .Parse(BuiltIn.Text("catalogues/types.csv"), "types.csv")
            .ToNodes(["id", "height", "stand_ins", "status"])
            .ToDictionary(
                row => row.Require("id", "").Text,
                row => (row["height"]?.As(text => Quantity.Length(text, 1)), row["stand_ins"]?.Text.Split(' ') ?? [])
            )
    );

    public EquipmentCatalogue()
    {
        foreach (string name in Fallbacks)
            books[name] = new(() =>
                Read(name, Table.Parse(BuiltIn.Text($"catalogues/{name}.csv"), $"{name}.csv"), UnitSystem.Us)
            );
        books["rcnm-spec"] = Variant("rcnm-spec", entry => entry with { Noise = entry.Specified });
        books["rcnm-higher"] = Variant("rcnm-higher", entry =>
            entry.Specified?.Power > entry.Noise?.Power ? entry with { Noise = entry.Specified } : entry
        );
    }

    public string NoiseBook { get; set; } = "rcnm";

    public string VibrationBook { get; set; } = "fta";

    public IEnumerable<string> Names => books.Keys;

    public IEnumerable<CatalogueEntry> Entries => own.Concat(Fallbacks).SelectMany(In);

    /// <summary>A name as an id: "Dump Truck" is <c>dump-truck</c>.</summary>
    public static string Slug(string name) =>
        string.Join('-', name.ToLowerInvariant().Split([' ', '_', '-'], StringSplitOptions.RemoveEmptyEntries));

    public IEnumerable<CatalogueEntry> In(string book) => books[book].Value.Values;

    public bool IsOwn(CatalogueEntry entry) => own.Contains(entry.Catalogue);

    /// <summary>Adds a user's catalogue, which is named after its file.</summary>
    public void Add(Table table, UnitSystem units)
    {
        string name = Slug(Path.GetFileNameWithoutExtension(table.File.Replace('\\', '/')));
        if (books.ContainsKey(name))
            throw new InputException($"{table.File}: there is already a catalogue named \"{name}\". Rename the file.");
        var entries = Read(name, table, units);
        books[name] = new(() => entries);
        own.Add(name);
    }

    /// <summary>A type, written as <c>id</c> or as <c>catalogue/id</c>.</summary>
    public MachineType Type(string text)
    {
        var (book, id) = Split(text);
        var named = book is null
            ? own.Select(name => Lookup(name, id)).FirstOrDefault(entry => entry is not null)
            : Lookup(book, id);
        if (named is null && (book is not null || !Fallbacks.Any(name => Lookup(name, id) is not null)))
            throw Unknown(text, book is null ? Entries.Select(entry => entry.Id) : In(book).Select(entry => entry.Key));

        var (height, standIns) = types.Value.GetValueOrDefault(id, (null, []));
        CatalogueEntry? First(string preferred, Func<CatalogueEntry, bool> fits) =>
            named is not null && fits(named)
                ? named
                : Fallbacks
                    .Prepend(preferred)
                    .SelectMany(name => standIns.Prepend(id).Select(other => Lookup(name, other)))
                    .FirstOrDefault(entry => entry is not null && fits(entry));
        var (noise, vibration) = (
            First(NoiseBook, entry => entry.Noise is not null),
            First(VibrationBook, entry => entry.Vibration is not null)
        );
        string title = (named ?? Fallbacks.Select(name => Lookup(name, id)).First(entry => entry is not null))?.Name
            ?? id;
        return new MachineType(
            title,
            noise,
            vibration,
            First(NoiseBook, entry => entry.Usage is not null),
            named?.Height ?? height,
            First(NoiseBook, entry => entry.IsImpact is not null)?.IsImpact ?? false
        );
    }

    /// <summary>The entry that <c>noise:</c> or <c>vibration:</c> names. With a catalogue named, no other will do.</summary>
    public CatalogueEntry Entry(string text, bool isNoise)
    {
        var (type, book) = (Type(text), Split(text).Book);
        var entry = isNoise ? type.Noise : type.Vibration;
        return entry is not null && (book is null || entry.Catalogue == book)
            ? entry
            : throw new FormatException(
                $"\"{text}\" has no {(isNoise ? "noise" : "vibration")} figure. "
                    + (entry is null ? "Give the figure itself, or none." : $"Did you mean \"{entry.Key}\"?")
            );
    }

    /// <summary>A machine's vibration by one catalogue alone, by its id or a stand-in; null where that has none.</summary>
    public CatalogueEntry? Equivalent(string id, string book) =>
        types
            .Value.GetValueOrDefault(id, (null, []))
            .StandIns.Prepend(id)
            .Select(other => Lookup(book, other))
            .FirstOrDefault(entry => entry?.Vibration is not null);

    private static FormatException Unknown(string text, IEnumerable<string> known) =>
        new(
            $"\"{text}\" is in no catalogue.{NameSuggester.Suggest(text, known)} \"noisevib equipment\" lists the types."
        );

    private static OrderedDictionary<string, CatalogueEntry> Read(string name, Table table, UnitSystem units)
    {
        var (entries, mistakes) = (new OrderedDictionary<string, CatalogueEntry>(), new MistakeList());
        foreach (var row in table.ToNodes(CatalogueEntry.Columns))
        {
            mistakes.Try(() =>
            {
                if (CatalogueEntry.Read(name, row, units) is var entry && !entries.TryAdd(entry.Id, entry))
                    throw row.Mistake($"the id \"{entry.Id}\" is used twice. Rename one.");
            });
        }
        mistakes.ThrowIfAny();
        return entries;
    }

    private (string? Book, string Id) Split(string text) =>
        text.Split('/', 2) switch
        {
            [var book, var id] => books.ContainsKey(Slug(book))
                ? (Slug(book), Slug(id))
                : throw new FormatException(
                    $"\"{text}\" names no known catalogue. They are: {TextFormat.List(Names)}.{NameSuggester.Suggest(book, Names)}"
                ),
            _ => (null, Slug(text)),
        };

    private CatalogueEntry? Lookup(string book, string id) => books[book].Value.GetValueOrDefault(id);

    private Lazy<OrderedDictionary<string, CatalogueEntry>> Variant(
        string name,
        Func<CatalogueEntry, CatalogueEntry> change
    ) =>
        new(() =>
            new(In("rcnm").Select(entry => KeyValuePair.Create(entry.Id, change(entry) with { Catalogue = name })))
        );
}
