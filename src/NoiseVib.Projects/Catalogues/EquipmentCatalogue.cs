using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Values;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Projects.Catalogues;

/// <summary>
/// The built-in catalogues and the user's. A machine has the same id in all of them. A type is looked for in the user's
/// catalogues, then in the one that the project prefers (by its id, then by its stand-ins), then in the others.
/// </summary>
internal sealed class EquipmentCatalogue
{
    /// <summary>In the order in which they are searched.</summary>
    private static readonly string[] BuiltInNames = ["rcnm", "fta", "wsdot", "caltrans", "roberts", "ren"];

    private readonly OrderedDictionary<string, Once<OrderedDictionary<string, CatalogueEntry>>> catalogues = [];
    private readonly List<string> ownNames = [];
    private readonly Once<Dictionary<string, TypeDefaults>> typeDefaults = new(ReadTypeDefaults);
    private Once<MachineNames> machineNames;

    public EquipmentCatalogue()
    {
        machineNames = new(CollectNames);
        foreach (string name in BuiltInNames)
            catalogues[name] = new(() => Read(name, BuiltInTable(name), UnitSystem.Us, new DiagnosticLog()));
        AddRcnmVariant("rcnm-spec", entry => entry.Specified);
        AddRcnmVariant("rcnm-higher", entry =>
            entry.Specified?.Power > entry.Noise?.Power ? entry.Specified : entry.Noise
        );
    }

    /// <summary>The catalogue that the project prefers for noise and usage.</summary>
    public string PreferredForNoise { get; set; } = "rcnm";

    /// <summary>The catalogue that the project prefers for vibration.</summary>
    public string PreferredForVibration { get; set; } = "fta";

    public IEnumerable<string> Names => catalogues.Keys;

    public IEnumerable<CatalogueEntry> Entries => ownNames.Concat(BuiltInNames).SelectMany(EntriesOf);

    /// <summary>The types that no catalogue has, and that take the figures of a like machine.</summary>
    public IEnumerable<string> StandIns =>
        typeDefaults.Value.Where(type => type.Value.Name is not null).Select(type => type.Key);

    private IEnumerable<string> Ids => Entries.Select(entry => entry.Id).Concat(StandIns);

    /// <summary>A name as an id: "Dump Truck" is <c>dump-truck</c>.</summary>
    public static string Slug(string name) =>
        string.Join('-', name.ToLowerInvariant().Split([' ', '_', '-'], StringSplitOptions.RemoveEmptyEntries));

    public IEnumerable<CatalogueEntry> EntriesOf(string catalogue) => catalogues[catalogue].Value.Values;

    public bool IsOwn(CatalogueEntry entry) => ownNames.Contains(entry.Catalogue);

    /// <summary>Adds a user's catalogue, which is named after its file.</summary>
    public void Add(Table table, UnitSystem units, DiagnosticLog notes)
    {
        string name = Slug(Path.GetFileNameWithoutExtension(table.File.Replace('\\', '/')));
        if (catalogues.ContainsKey(name))
            throw new InputException($"{table.File}: there is already a catalogue named \"{name}\". Rename the file.");
        var entries = Read(name, table, units, notes);
        catalogues[name] = new(() => entries);
        ownNames.Add(name);
        machineNames = new(CollectNames);
    }

    /// <summary>
    /// The id of the type that a description such as "20t excavators" means; null if the text is itself an id.
    /// </summary>
    /// <exception cref="FormatException">It is doubtful, or means no known type.</exception>
    public string? Match(string text)
    {
        bool namesCatalogue = text.Split('/', 2) is [var catalogue, _] && catalogues.ContainsKey(Slug(catalogue));
        string id = Slug(text);
        if (namesCatalogue || FindFirst(ownNames.Concat(BuiltInNames), id) is not null || StandIns.Contains(id))
            return null;

        // Text such as "rcmn/crane" is an id in a misspelt catalogue.
        if (text.Split('/') is [var prefix, _] && !text.Any(letter => letter == ' ' || char.IsUpper(letter)))
        {
            if (NameSuggester.Suggest(prefix, Names).Length > 0)
                return null;
        }
        return machineNames.Value.Match(text) ?? throw Unknown(text, Ids);
    }

    /// <summary>A type, written as <c>id</c> or as <c>catalogue/id</c>.</summary>
    public MachineType Type(string text)
    {
        var (catalogue, id) = Split(text);
        // An entry that is named with its catalogue, or is the user's own, wins for every value that it has.
        var explicitEntry = catalogue is null ? FindFirst(ownNames, id) : Find(catalogue, id);
        if (explicitEntry is null && catalogue is not null)
            throw Unknown(text, EntriesOf(catalogue).Select(entry => entry.Key));
        var titleEntry = explicitEntry ?? FindFirst(BuiltInNames, id);
        var defaults = typeDefaults.Value.GetValueOrDefault(id);

        CatalogueEntry? FirstWith(string preferred, Func<CatalogueEntry, bool> hasValue) =>
            explicitEntry is not null && hasValue(explicitEntry)
                ? explicitEntry
                : BuiltInNames.Prepend(preferred).SelectMany(name => Candidates(name, id)).FirstOrDefault(hasValue);

        return new MachineType(
            titleEntry?.Name ?? defaults?.Name ?? throw Unknown(text, Ids),
            FirstWith(PreferredForNoise, entry => entry.Noise is not null),
            FirstWith(PreferredForVibration, entry => entry.Vibration is not null),
            FirstWith(PreferredForNoise, entry => entry.Usage is not null),
            explicitEntry?.Height ?? defaults?.Height,
            FirstWith(PreferredForNoise, entry => entry.IsImpact is not null)?.IsImpact ?? false
        )
        {
            IsStandIn = titleEntry is null,
        };
    }

    /// <summary>
    /// The entry that <c>noise:</c> or <c>vibration:</c> names. If a catalogue is named, the entry must be from it.
    /// </summary>
    public CatalogueEntry Entry(string text, bool isNoise)
    {
        var type = Type(text);
        string? catalogue = Split(text).Catalogue;
        var entry = isNoise ? type.Noise : type.Vibration;
        if (entry is not null && (catalogue is null || entry.Catalogue == catalogue))
            return entry;
        string fix = entry is null ? "Give the figure itself, or none." : $"Did you mean \"{entry.Key}\"?";
        throw new FormatException($"\"{text}\" has no {(isNoise ? "noise" : "vibration")} figure. {fix}");
    }

    /// <summary>
    /// A machine's vibration by one catalogue alone, by its id or a stand-in; null where that has none.
    /// </summary>
    public CatalogueEntry? Equivalent(string id, string catalogue) =>
        Candidates(catalogue, id).FirstOrDefault(entry => entry.Vibration is not null);

    private static FormatException Unknown(string text, IEnumerable<string> known)
    {
        string suggestion = NameSuggester.Suggest(text, known);
        return new($"\"{text}\" is in no catalogue.{suggestion} \"noisevib equipment\" lists the types.");
    }

    private static Table BuiltInTable(string name) =>
        Table.Parse(BuiltIn.Text($"catalogues/{name}.csv"), $"{name}.csv");

    private static Dictionary<string, TypeDefaults> ReadTypeDefaults()
    {
        Dictionary<string, TypeDefaults> defaults = [];
        foreach (var row in BuiltInTable("types").ToNodes(["id", "height", "stand_ins", "status", "name"]))
        {
            var height = row["height"]?.As(text => Quantity.Length(text, 1));
            string[] standIns = row["stand_ins"]?.Text.Split(' ') ?? [];
            defaults.Add(row.Require("id", "").Text, new TypeDefaults(height, standIns, row["name"]?.Text));
        }
        return defaults;
    }

    private static OrderedDictionary<string, CatalogueEntry> Read(
        string name,
        Table table,
        UnitSystem units,
        DiagnosticLog notes
    )
    {
        var entries = new OrderedDictionary<string, CatalogueEntry>();
        var mistakes = new MistakeList();
        var given = new GivenValues();
        foreach (var row in table.ToNodes(CatalogueEntry.Columns, given))
        {
            var entry = mistakes.Try(() => CatalogueEntry.Read(name, row, units, notes), null);
            if (entry is not null && !entries.TryAdd(entry.Id, entry))
                mistakes.Add(row.Mistake($"the id \"{entry.Id}\" is used twice. Rename one."));
        }
        mistakes.ThrowIfAny();
        given.ReportCells(notes);
        table.WarnOfUnheadedCells(notes);
        return entries;
    }

    /// <summary>Where two names have the same words, the user's wins, and then that of <c>names.csv</c>.</summary>
    private MachineNames CollectNames()
    {
        var names = new MachineNames();
        foreach (var entry in ownNames.SelectMany(EntriesOf))
        {
            names.Add(entry.Id, entry.Id);
            names.Add(entry.Name, entry.Id);
        }
        foreach (var row in BuiltInTable("names").Rows)
        {
            foreach (string name in row.Cells[1].Split(';'))
                names.Add(name, row.Cells[0].Split(' '));
        }
        foreach (string id in Ids)
            names.Add(id, id);
        foreach (string id in StandIns)
            names.Add(Type(id).Name, id);
        foreach (var entry in Entries)
            names.Add(entry.Name, entry.Id);
        return names;
    }

    private (string? Catalogue, string Id) Split(string text)
    {
        if (text.Split('/', 2) is not [var catalogue, var id])
            return (null, Slug(text));
        if (catalogues.ContainsKey(Slug(catalogue)))
            return (Slug(catalogue), Slug(id));
        string suggestion = NameSuggester.Suggest(catalogue, Names);
        throw new FormatException(
            $"\"{text}\" names no known catalogue. They are: {TextFormat.List(Names)}.{suggestion}"
        );
    }

    private CatalogueEntry? Find(string catalogue, string id) => catalogues[catalogue].Value.GetValueOrDefault(id);

    private CatalogueEntry? FindFirst(IEnumerable<string> names, string id) =>
        names.Select(name => Find(name, id)).FirstOrDefault(entry => entry is not null);

    /// <summary>A catalogue's entries for a type: its own, and then those of its stand-ins.</summary>
    private IEnumerable<CatalogueEntry> Candidates(string catalogue, string id)
    {
        string[] standIns = typeDefaults.Value.GetValueOrDefault(id)?.StandIns ?? [];
        return standIns.Prepend(id).Select(candidate => Find(catalogue, candidate)).OfType<CatalogueEntry>();
    }

    private void AddRcnmVariant(string name, Func<CatalogueEntry, NoiseEmission?> chooseNoise)
    {
        KeyValuePair<string, CatalogueEntry> Variant(CatalogueEntry entry) =>
            new(entry.Id, entry with { Catalogue = name, Noise = chooseNoise(entry) });
        catalogues[name] = new(() => new(EntriesOf("rcnm").Select(Variant)));
    }

    /// <summary>
    /// A row of <c>types.csv</c>: a source height, the ids to try where a catalogue lacks the type, and a name if all
    /// of them do.
    /// </summary>
    private sealed record TypeDefaults(Length? Height, string[] StandIns, string? Name);
}
