using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;

namespace NoiseVib.Projects.Phases;

/// <summary>
/// Turns the rows of an equipment list into the items that YAML would give. Its columns are a machine's keys, with those
/// of <c>noise</c> and <c>vibration</c> laid flat. Keys beside <c>file</c> in the project stand for empty cells.
/// </summary>
internal static class EquipmentTable
{
    private static readonly string[] FileKeys = ["file", "layer", "sheet", "where", "encoding", "crs"];

    private static readonly Dictionary<string, string> Noise = new()
    {
        ["level"] = "level",
        ["at"] = "at",
        ["power"] = "power",
        ["octaves"] = "octaves",
        ["engine"] = "engine",
        ["truck"] = "truck",
    };

    private static readonly Dictionary<string, string> Vibration = new()
    {
        ["ppv"] = "ppv",
        ["ppv_at"] = "at",
        ["exponent"] = "exponent",
        ["lv"] = "lv",
        ["energy"] = "energy",
        ["charge"] = "charge",
        ["transient"] = "transient",
    };

    private static readonly (string Key, string[] Names)[] OtherNames =
    [
        ("type", ["equipmenttype", "machinetype"]),
        ("name", ["equipment", "machine", "plant", "description"]),
        ("count", ["quantity", "qty", "number", "numberofunits"]),
        ("usage", ["usagefactor", "acousticalusagefactor", "uf", "ontime"]),
        ("height", ["sourceheight"]),
        ("level", ["lmax", "noiselevel"]),
        ("power", ["lw", "lwa", "soundpower"]),
        ("phase", ["stage"]),
        ("start", ["startdate"]),
        ("end", ["enddate", "finish"]),
        ("wkt", ["geometry"]),
        ("x", ["easting"]),
        ("y", ["northing"]),
        ("longitude", ["lon", "long", "lng"]),
        ("latitude", ["lat"]),
        ("notes", ["note", "comment", "comments", "remarks"]),
    ];

    /// <summary>The keys of a list's entry in the project.</summary>
    public static IReadOnlyList<string> Keys { get; } = [.. FileKeys, .. PhaseReader.ItemKeys];

    private static string[] Columns { get; } =
    [
        .. PhaseReader.ItemKeys,
        .. Noise.Keys,
        .. Vibration.Keys,
        "phase",
        "wkt",
        "x",
        "y",
        "longitude",
        "latitude",
        "notes",
    ];

    public static bool IsNamedBy(Node item) =>
        item["file"] is not null || (item.Value is string path && Path.HasExtension(path));

    /// <summary>The rows for one phase: all of them, unless the list has a column that says which.</summary>
    public static List<Node> Read(Node entry, Node phase, Node root, ReadContext context)
    {
        var source = new LayerSource(entry.IsMapping ? entry.Allow(Keys) : entry);
        InputException NoList() =>
            entry.Mistake(
                $"{source.Name} is not a CSV or xlsx list with a column \"type\" or \"name\". If it is where a machine works, write {{type: excavator, location: {source.Name}}}."
            );
        var table = Table.IsTable(source.Name) ? context.Files.OpenTable(source) : throw NoList();
        if (table.Rows.Count == 0)
            throw source.Where is null
                ? entry.Mistake($"{source.Name} lists no machines. Add a row under its header.")
                : LayerPlacer.Empty(source);
        var columns = Match(table, context.Notes);
        if (!columns.Exists(column => column.Key == "name" || SaysWhat(column.Key)))
            throw NoList();
        var rows = table
            .Rows.Select(row => new Node(
                table.File,
                row.Line,
                "",
                new OrderedDictionary<string, Node>(
                    columns
                        .Where(column => row.Cells[column.Position].Length > 0)
                        .Select(column =>
                            KeyValuePair.Create(
                                column.Key,
                                new Node(
                                    table.File,
                                    row.Line,
                                    table.Columns[column.Position],
                                    column.Heading.Qualify(row.Cells[column.Position])
                                )
                            )
                        )
                )
            ))
            .ToList();
        if (source.Where is null && columns.Exists(column => column.Key == "phase"))
        {
            (string, string)[] phases =
            [
                .. (root["phases"]?.Items ?? [])
                    .Select(each => each["name"]?.Value)
                    .OfType<string>()
                    .Select(name => (name, name)),
            ];
            rows = rows.FindAll(row =>
                context.Mistakes.Try(
                    () =>
                        (row["phase"] ?? throw row.Mistake("this row has no phase. Fill it in."))
                            .Choice(phases)
                            .Equals(phase["name"]?.Value),
                    false
                )
            );
            if (rows.Count == 0)
                throw entry.Mistake(
                    $"{source.Name} has no row for phase \"{phase["name"]?.Value}\". Add one, or pick its rows with \"where\"."
                );
            Unread(source, table, columns.Find(column => column.Key == "phase").Position, root, context.Notes);
        }
        return [.. rows.Select(row => context.Mistakes.Try(() => Item(row, entry), null)).OfType<Node>()];
    }

    /// <summary>Rows for a phase that does not name this list would be lost without a word.</summary>
    private static void Unread(LayerSource source, Table table, int column, Node root, DiagnosticLog notes)
    {
        bool Names(Node item) =>
            item.IsList ? item.Items.Any(Names) : (item["file"] ?? item).Value as string == source.Name;
        foreach (
            var phase in (root["phases"]?.Items ?? []).Where(phase =>
                phase["equipment"] is { } equipment && !Names(equipment)
            )
        )
        {
            if (
                phase["name"]?.Value is string name
                && table.Rows.Any(row => TextFormat.Bare(row.Cells[column]) == TextFormat.Bare(name))
            )
                notes.Warn(
                    $"{source.Name} has rows for phase {name}, which are not used, as that phase's \"equipment\" does not name the file."
                );
        }
    }

    private static List<(int Position, string Key, ColumnHeading Heading)> Match(Table table, DiagnosticLog notes)
    {
        var (header, matched) = (
            new Node(table.File, table.HeaderLine, "", null),
            new List<(int Position, string Key, ColumnHeading Heading)>()
        );
        foreach (var (position, column) in table.Columns.Index())
        {
            var heading = ColumnHeading.Of(column);
            string? key = Array.Find(Columns, known => TextFormat.Bare(known) == heading.Name)
                ?? Array.Find(OtherNames, other => other.Names.Contains(heading.Name)).Key;
            if (key is null && Array.Find(Columns, known => NameSuggester.IsSlip(heading.Name, known)) is { } meant)
                throw header.Mistake($"unknown column \"{column}\". Did you mean \"{meant}\"?");
            if (key is null)
                notes.Warn(
                    header.Describe(
                        $"the column \"{column}\" is not used. Those that are: {TextFormat.List(Columns, 60)}."
                    )
                );
            else if (matched.FindIndex(other => other.Key == key) is var twin and >= 0)
                throw header.Mistake(
                    $"the columns \"{table.Columns[matched[twin].Position]}\" and \"{column}\" both give the {key}. Rename one."
                );
            else if (key != "notes")
                matched.Add(
                    (
                        position,
                        key,
                        key is "x" or "y" or "longitude" or "latitude" or "count" or "name" or "type" or "phase"
                            ? heading with
                            {
                                Unit = "",
                            }
                            : heading
                    )
                );
        }
        // With nothing else to go by, what a list calls its machines must be their types.
        bool isUntyped = !matched.Exists(column => SaysWhat(column.Key));
        return matched.ConvertAll(column => isUntyped && column.Key == "name" ? column with { Key = "type" } : column);
    }

    private static bool SaysWhat(string key) =>
        key is "type" or "noise" or "vibration" || Noise.ContainsKey(key) || Vibration.ContainsKey(key);

    private static Node Item(Node row, Node entry)
    {
        var item = new OrderedDictionary<string, Node>(
            row.Entries.Where(cell => PhaseReader.ItemKeys.Contains(cell.Key))
        );
        Node Mapping(string key, IEnumerable<(string Key, Node? Value)> entries) =>
            row with
            {
                Key = key,
                Value = new OrderedDictionary<string, Node>(
                    entries
                        .Where(pair => pair.Value is not null)
                        .ToDictionary(pair => pair.Key, pair => pair.Value ?? row)
                ),
            };
        if (Noise.Keys.FirstOrDefault(key => key != "at" && row[key] is not null) is { } figure)
        {
            row.OneOf("noise", figure);
            item["noise"] = Mapping(
                "noise",
                Noise.Select(pair => (pair.Value, pair.Key == "at" && figure != "level" ? null : row[pair.Key]))
            );
        }
        if (Vibration.Keys.Any(key => key != "ppv_at" && row[key] is not null))
            item["vibration"] = Mapping(
                "vibration",
                Vibration
                    .Select(pair => (pair.Value, pair.Key == "ppv_at" && row["ppv"] is null ? null : row[pair.Key]))
                    .Append(("type", row["vibration"]))
            );

        Node? Point(string x, string y) =>
            row[x] is null && row[y] is null
                ? null
                : row with
                {
                    Value =
                        $"POINT ({row.Require(x, "10").As(Quantity.Number):R} {row.Require(y, "20").As(Quantity.Number):R})",
                };
        var typed = row["location"] is { } place && place.Text.EndsWith(')') ? place : null;
        if (row.OneOf("location", "wkt", "x", "longitude") != "location" || typed is not null)
        {
            if (Point("longitude", "latitude") is { } degrees)
                item["location"] = Mapping(
                    "location",
                    [("wkt", degrees), ("crs", entry["crs"] ?? row with { Value = "EPSG:4326" })]
                );
            else if ((typed ?? row["wkt"] ?? Point("x", "y")) is { } wkt)
                item["location"] = Mapping("location", [("wkt", wkt), ("crs", entry["crs"])]);
        }
        foreach (var (key, value) in entry.IsMapping ? entry.Entries.Where(pair => !FileKeys.Contains(pair.Key)) : [])
            item.TryAdd(key, value);
        return row with { Value = item };
    }
}
