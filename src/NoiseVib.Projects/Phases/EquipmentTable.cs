using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Values;

namespace NoiseVib.Projects.Phases;

/// <summary>
/// Turns the rows of an equipment list into the items that YAML would give. Its columns are a machine's keys, with
/// those of <c>noise</c> and <c>vibration</c> laid flat. Keys beside <c>file</c> in the project stand for empty cells.
/// </summary>
internal static class EquipmentTable
{
    private static readonly string[] FileKeys = ["file", "layer", "sheet", "where", "encoding", "crs"];

    /// <summary>Each column about noise, and its key under <c>noise</c>.</summary>
    private static readonly Dictionary<string, string> NoiseColumns = new()
    {
        ["level"] = "level",
        ["at"] = "at",
        ["power"] = "power",
        ["octaves"] = "octaves",
        ["engine"] = "engine",
        ["truck"] = "truck",
    };

    /// <summary>Each column about vibration, and its key under <c>vibration</c>.</summary>
    private static readonly Dictionary<string, string> VibrationColumns = new()
    {
        ["ppv"] = "ppv",
        ["ppv_at"] = "at",
        ["exponent"] = "exponent",
        ["lv"] = "lv",
        ["energy"] = "energy",
        ["charge"] = "charge",
        ["transient"] = "transient",
    };

    private static readonly (string Key, string[] Names)[] Aliases =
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

    private static string[] KnownColumns { get; } =
    [
        .. PhaseReader.ItemKeys,
        .. NoiseColumns.Keys,
        .. VibrationColumns.Keys,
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
                $"{source.Name} is not a CSV or xlsx list with a column \"type\" or \"name\". "
                    + $"If it is where a machine works, write {{type: excavator, location: {source.Name}}}."
            );
        var table = Table.IsTable(source.Name) ? context.Files.OpenTable(source) : throw NoList();
        if (table.Rows.Count == 0)
            throw source.Where is null
                ? entry.Mistake($"{source.Name} lists no machines. Add a row under its header.")
                : LayerPlacer.EmptyLayerMistake(source);
        var columns = MatchColumns(table, context.Notes);
        if (!columns.Exists(column => column.Key == "name" || DefinesEmission(column.Key)))
            throw NoList();

        var rows = table.Rows.Select(row => RowAsNode(table, row, columns)).ToList();
        if (source.Where is null && columns.Find(column => column.Key == "phase") is { } phaseColumn)
        {
            rows = RowsOfPhase(rows, phase, root, context);
            if (rows.Count == 0)
                throw entry.Mistake(
                    $"{source.Name} has no row for phase \"{phase["name"]?.Value}\". "
                        + "Add one, or pick its rows with \"where\"."
                );
            WarnOfUnusedRows(source, table, phaseColumn.Position, root, context.Notes);
        }
        return [.. rows.Select(row => context.Mistakes.Try(() => ToItem(row, entry), null)).OfType<Node>()];
    }

    /// <summary>A row's filled cells by key, each with the unit from its heading.</summary>
    private static Node RowAsNode(Table table, Table.Row row, List<Column> columns)
    {
        var cells = new OrderedDictionary<string, Node>();
        foreach (var column in columns.Where(column => row.Cells[column.Position].Length > 0))
        {
            string text = column.Heading.Qualify(row.Cells[column.Position]);
            cells.Add(column.Key, new Node(table.File, row.Line, table.Columns[column.Position], text));
        }
        return new Node(table.File, row.Line, "", cells);
    }

    private static List<Node> RowsOfPhase(List<Node> rows, Node phase, Node root, ReadContext context)
    {
        var phaseNames = (root["phases"]?.Items ?? []).Select(each => each["name"]?.Value).OfType<string>().ToList();
        bool IsInPhase(Node row)
        {
            var cell = row["phase"] ?? throw row.Mistake("this row has no phase. Fill it in.");
            return cell.ChooseName(phaseNames).Equals(phase["name"]?.Value);
        }

        return rows.FindAll(row => context.Mistakes.Try(() => IsInPhase(row), false));
    }

    /// <summary>Rows for a phase that does not name this list would otherwise be dropped silently.</summary>
    private static void WarnOfUnusedRows(LayerSource source, Table table, int column, Node root, DiagnosticLog notes)
    {
        bool NamesThisList(Node item) =>
            item.IsList ? item.Items.Any(NamesThisList) : (item["file"] ?? item).Value as string == source.Name;
        bool HasRowsFor(string phase) =>
            table.Rows.Any(row => TextFormat.NormaliseName(row.Cells[column]) == TextFormat.NormaliseName(phase));

        foreach (var phase in root["phases"]?.Items ?? [])
        {
            if (phase["equipment"] is not { } equipment || NamesThisList(equipment))
                continue;
            if (phase["name"]?.Value is string name && HasRowsFor(name))
                notes.Warn(
                    $"{source.Name} has rows for phase {name}, which are not used, "
                        + "as that phase's \"equipment\" does not name the file."
                );
        }
    }

    private static List<Column> MatchColumns(Table table, DiagnosticLog notes)
    {
        var header = new Node(table.File, table.HeaderLine, "", null);
        var matched = new List<Column>();
        foreach (var (position, title) in table.Columns.Index())
        {
            var heading = ColumnHeading.Parse(title);
            if (KeyOf(heading) is not { } key)
            {
                if (Array.Find(KnownColumns, known => NameSuggester.IsTypo(heading.Name, known)) is { } meant)
                    throw header.Mistake($"unknown column \"{title}\". Did you mean \"{meant}\"?");
                string used = TextFormat.List(KnownColumns, 60);
                notes.Warn(header.Describe($"the column \"{title}\" is not used. Those that are: {used}."));
                continue;
            }
            if (matched.Find(other => other.Key == key) is { } earlier)
                throw header.Mistake(
                    $"the columns \"{table.Columns[earlier.Position]}\" and \"{title}\" both give the {key}. "
                        + "Rename one."
                );
            if (key != "notes")
                matched.Add(new Column(position, key, IgnoresUnit(key) ? heading with { Unit = "" } : heading));
        }
        // If no column says what a machine emits, the names must be catalogue types.
        bool isUntyped = !matched.Exists(column => DefinesEmission(column.Key));
        return matched.ConvertAll(column => isUntyped && column.Key == "name" ? column with { Key = "type" } : column);
    }

    private static string? KeyOf(ColumnHeading heading) =>
        Array.Find(KnownColumns, known => TextFormat.NormaliseName(known) == heading.Name)
        ?? Array.Find(Aliases, alias => alias.Names.Contains(heading.Name)).Key;

    private static bool IgnoresUnit(string key) =>
        key is "x" or "y" or "longitude" or "latitude" or "count" or "name" or "type" or "phase";

    private static bool DefinesEmission(string key) =>
        key is "type" or "noise" or "vibration" || NoiseColumns.ContainsKey(key) || VibrationColumns.ContainsKey(key);

    private static Node ToItem(Node row, Node entry)
    {
        var item = new OrderedDictionary<string, Node>(
            row.Entries.Where(cell => PhaseReader.ItemKeys.Contains(cell.Key))
        );
        if (NoiseOf(row) is { } noise)
            item["noise"] = noise;
        if (VibrationOf(row) is { } vibration)
            item["vibration"] = vibration;
        if (GeometryOf(row, entry["crs"]) is { } location)
            item["location"] = location;
        if (entry.IsMapping)
        {
            foreach (var (key, value) in entry.Entries.Where(pair => !FileKeys.Contains(pair.Key)))
                item.TryAdd(key, value);
        }
        return row with { Value = item };
    }

    private static Node? NoiseOf(Node row)
    {
        if (NoiseColumns.Keys.FirstOrDefault(key => key != "at" && row[key] is not null) is not { } figure)
            return null;
        row.OneOf("noise", figure);
        // A distance may be filled down the whole column, but it goes only with a level.
        var columns = NoiseColumns.Where(column => column.Key != "at" || figure == "level");
        return Mapping(row, "noise", columns.Select(column => (column.Value, row[column.Key])));
    }

    private static Node? VibrationOf(Node row)
    {
        if (!VibrationColumns.Keys.Any(key => key != "ppv_at" && row[key] is not null))
            return null;
        var columns = VibrationColumns.Where(column => column.Key != "ppv_at" || row["ppv"] is not null);
        var cells = columns.Select(column => (column.Value, row[column.Key]));
        return Mapping(row, "vibration", cells.Append(("type", row["vibration"])));
    }

    /// <summary>The location that a row gives as WKT or coordinates; null if it has none, or names a file.</summary>
    private static Node? GeometryOf(Node row, Node? crs)
    {
        var wktInLocation = row["location"] is { } location && location.Text.EndsWith(')') ? location : null;
        if (row.OneOf("location", "wkt", "x", "longitude") == "location" && wktInLocation is null)
            return null;
        if (PointOf(row, "longitude", "latitude") is { } lonLat)
            return Mapping(row, "location", [("wkt", lonLat), ("crs", crs ?? row with { Value = "EPSG:4326" })]);
        var wkt = wktInLocation ?? row["wkt"] ?? PointOf(row, "x", "y");
        return wkt is null ? null : Mapping(row, "location", [("wkt", wkt), ("crs", crs)]);
    }

    private static Node? PointOf(Node row, string xKey, string yKey)
    {
        if (row[xKey] is null && row[yKey] is null)
            return null;
        double x = row.Require(xKey, "10").As(Quantity.Number);
        double y = row.Require(yKey, "20").As(Quantity.Number);
        return row with { Value = $"POINT ({x:R} {y:R})" };
    }

    /// <summary>A mapping, on the row's line, of those entries that have a value.</summary>
    private static Node Mapping(Node row, string key, IEnumerable<(string Key, Node? Value)> entries)
    {
        var mapping = new OrderedDictionary<string, Node>();
        foreach (var (name, value) in entries)
        {
            if (value is not null)
                mapping.Add(name, value);
        }
        return row with { Key = key, Value = mapping };
    }

    private sealed record Column(int Position, string Key, ColumnHeading Heading);
}
