using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Values;
using NoiseVib.Spectra;

namespace NoiseVib.Projects.Phases;

/// <summary>Turns one row of a plant list into the item that YAML would give.</summary>
internal sealed partial class PlantRow
{
    private static readonly string[] NoiseColumns = ["level", "leq", "power", "octaves", "thirds", "engine", "truck"];

    private static readonly string[] VibrationColumns = ["ppv", "exponent", "lv", "energy", "charge", "transient"];

    /// <summary>Columns in which "N/A" or a dash is a value, or a mistake, and not an empty cell.</summary>
    private static readonly string[] LiteralColumns = ["noise", "vibration", "name", "phase", "count", "hours_per_day"];

    private readonly PlantColumns columns;
    private readonly ReadContext context;
    private readonly Node row;

    /// <summary>A total with nothing to add up stands for the whole site.</summary>
    private readonly bool isOnlyRow;

    public PlantRow(Table table, Table.Row cells, PlantColumns columns, ReadContext context)
    {
        this.columns = columns;
        this.context = context;
        isOnlyRow = table.Rows.Count == 1;
        var entries = new OrderedDictionary<string, Node>();
        foreach (var column in columns.All.Where(column => column.Key != "phase").OrderBy(column => column.Position))
        {
            string text = cells.Cells[column.Position];
            if (text.Length > 0 && (LiteralColumns.Contains(column.Key) || !Blank().IsMatch(text)))
                entries.Add(column.Key, context.Given.Cell(table.File, cells.Line, column.Title, column.Convert(text)));
        }
        row = new Node(table.File, cells.Line, "", entries);
    }

    /// <summary>The keys of <c>noise</c> and <c>vibration</c>, laid flat.</summary>
    public static IReadOnlyList<string> FigureColumns { get; } = [.. NoiseColumns, "at", .. VibrationColumns, "ppv_at"];

    /// <summary>Null for a row that has no machine at work.</summary>
    /// <param name="crs">That of typed coordinates.</param>
    /// <param name="defaults">What stands for empty cells.</param>
    public Node? ToItem(Node? crs, IReadOnlyDictionary<string, Node> defaults)
    {
        if (row.Entries.Count == 0)
            return null;
        if (Array.Find(["count", "hours_per_day"], key => Zero().IsMatch(Peek(row[key]))) is { } key)
        {
            context.Notes.Notice(row.MarkRead().Entries[key].Describe("this is 0, so the row is left out."));
            return null;
        }

        if (!isOnlyRow && Total().IsMatch(Peek(row["type"] ?? row["name"])))
        {
            context.Notes.Notice(row.MarkRead().Describe("the row of totals is left out."));
            return null;
        }

        var item = row.WithEntries(row.Entries.Where(cell => PhaseReader.ItemKeys.Contains(cell.Key)));
        if (ReadNoise() is { } noise)
            item.Entries["noise"] = noise;
        if (ReadVibration() is { } vibration)
            item.Entries["vibration"] = vibration;
        bool isDefined = (item["type"] ?? item["noise"] ?? item["vibration"]) is not null;
        item = DescribedCount.Apply(item, [row["type"], row["name"], row["description"]], context.Notes, isDefined);
        if (!isOnlyRow && item["type"] is null && item["noise"] is { IsMapping: true } && MayBeTotal())
            context.Notes.Warn(row.Describe("this row may be a total, but counts as a machine. If it is, remove it."));
        if (ReadGeometry(crs) is { } location)
            item.Entries["location"] = location;
        foreach (var (name, value) in defaults)
            item.Entries.TryAdd(name, value);

        // In a list of LAeq, the octaves are means too.
        if (columns["leq"] is not null && item["noise"]?["octaves"] is not null && item["noise"]?["leq"] is null)
            item.Entries.TryAdd("usage", row with { Value = "100%" });
        return WithTypeAndName(item);
    }

    /// <summary>A cell's text, which does not count as reading it.</summary>
    private static string Peek(Node? cell) => cell?.AllText ?? "";

    private bool MayBeTotal() =>
        (row["name"] ?? row["description"]) is { } name ? Combined().IsMatch(Peek(name)) : columns["name"] is not null;

    /// <summary>Where nothing else says what a machine emits, its name must say what type it is.</summary>
    private Node WithTypeAndName(Node item)
    {
        var name = row["name"] ?? row["description"];
        var fullName = name;
        if (row["name"] is { } first && row["description"] is { } second && first.Text != second.Text)
            fullName = first with { Value = $"{first.Text}, {second.Text}" };
        if ((item["type"] ?? item["noise"] ?? item["vibration"]) is null && name is not null)
            return item.With("type", DescribedCount.WithoutCount(name))
                .With("name", fullName == name ? null : fullName);

        if ((item["type"] ?? item["vibration"]) is null && item["noise"] is { IsMapping: true })
            context.Notes.Notice(
                $"{row.File}: a row with its own level and no type makes no vibration. "
                    + "If it should, give it a \"type\" or a \"ppv\"."
            );
        return fullName is null ? item : item.With("name", fullName);
    }

    private Node? ReadNoise()
    {
        var figures = new OrderedDictionary<string, Node?>(
            NoiseColumns.Select(key => KeyValuePair.Create(key, row[key]))
        );
        figures["level"] ??= row["spec_level"];
        if (row["level"] is not null && row["spec_level"] is { } specified)
            Dismiss(specified, "where a row has a measured level");
        if (ReadBands() is { } bands)
            figures["octaves"] = row["octaves"] is null
                ? bands
                : throw row.Mistake("the octaves are given twice. Keep one.");

        // A plant list often gives an engine's size beside the level, which is the better figure.
        bool IsEngine(string key) => key == "engine" || (key == "power" && Quantity.IsEnginePower(Peek(row[key])));
        string[] given = [.. figures.Keys.Where(key => figures[key] is not null)];
        foreach (string key in given.Where(key => IsEngine(key) && !Array.TrueForAll(given, IsEngine)))
        {
            Dismiss(row.Entries[key], "where a row has its own level");
            figures[key] = null;
        }

        if (given.Length == 0)
        {
            // A distance may be filled down the whole column.
            if (row["at"] is { } spare)
                Dismiss(spare, "where a row has no level");
            return null;
        }
        if (row["noise"] is not null)
            throw row.Mistake($"\"noise\" and \"{given[0]}\" cannot both be given. Keep one.");
        figures["at"] = ReadNoiseDistance(figures);
        return Mapping("noise", figures.Select(figure => (figure.Key, figure.Value)));
    }

    /// <summary>The distance in the headings of the row's figures, or else in its own cell.</summary>
    private Node? ReadNoiseDistance(OrderedDictionary<string, Node?> figures)
    {
        string[] levelKeys = [row["level"] is null ? "spec_level" : "level", "leq", "octaves", "thirds"];
        var levels = levelKeys.Where(key => row[key] is not null).Select(key => columns[key]).OfType<PlantColumn>();
        var bands = columns.Bands.Where(band => row[band.Key] is not null).ToList();
        if (bands.Count > 0 && SoundPower().IsMatch(bands[0].Title))
            bands = [];
        List<PlantColumn> measured = [.. levels, .. bands];
        if (measured.Count == 0)
            return null;

        string[] distances = [.. measured.Select(column => column.Meaning.At).OfType<string>().Distinct()];
        var at = distances switch
        {
            [] => row["at"],
            [var only] => row with { Key = "at", Value = only },
            _ => throw row.Mistake($"its levels are at {distances[0]} and at {distances[1]}. Keep those at one."),
        };
        if (at is not null && row["at"] is { } cell && Peek(cell) == Peek(at))
            cell.MarkRead();
        if (at is not null || bands.Count == 0 || measured.Count > bands.Count || figures["power"] is not null)
            return at;

        // Octaves alone are like those of the other rows.
        if ((columns["leq"] ?? columns["level"])?.Meaning.At is { } usual)
            return row with { Key = "at", Value = usual };
        context.Notes.Warn(
            $"{row.File}: the octaves have no distance, so they are taken as sound power. If they were measured at a "
                + "distance, add a column \"At\". If not, head them as in \"Lw 63\"."
        );
        return null;
    }

    /// <summary>The columns of octaves as one list, unweighted.</summary>
    private Node? ReadBands()
    {
        List<PlantColumn> bands = [.. columns.Bands];
        if (bands.TrueForAll(band => row[band.Key] is null))
            return null;
        Node Unweighted(PlantColumn band, int octave)
        {
            var cell = row[band.Key] ?? throw row.Mistake($"the octave {band.Key} is empty. Give all eight, or none.");
            if (!AWeighted().IsMatch(band.Title))
                return cell;
            context.Notes.Notice($"{row.File}: the octaves are taken as A-weighted, as their headings say.");
            return cell with
            {
                Value = $"{cell.As(text => Quantity.Decibels(text, -100)) - Octaves.AWeights[octave]:R}",
            };
        }

        return row with
        {
            Key = "octaves",
            Value = bands.Select(Unweighted).ToList(),
        };
    }

    private Node? ReadVibration()
    {
        var at = columns["ppv"]?.Meaning.At is { } inHeading
            ? row with
            {
                Key = "at",
                Value = inHeading,
            }
            : row["ppv_at"];
        if (row["ppv"] is null && row["ppv_at"] is { } spare)
            Dismiss(spare, "where a row has no PPV");
        if (Array.TrueForAll(VibrationColumns, key => row[key] is null))
            return null;
        var figures = VibrationColumns.Select(key => (key, row[key]));
        return Mapping("vibration", [.. figures, ("at", row["ppv"] is null ? null : at), ("type", row["vibration"])]);
    }

    /// <summary>The location that it gives as WKT or coordinates; null if it has none, or names a file.</summary>
    private Node? ReadGeometry(Node? crs)
    {
        var wktInLocation = Peek(row["location"]).EndsWith(')') ? row["location"] : null;
        if (row.OneOf("location", "wkt", "x", "longitude") == "location" && wktInLocation is null)
            return null;
        if (ReadPoint("longitude", "latitude") is { } lonLat)
            return Mapping("location", [("wkt", lonLat), ("crs", crs ?? row with { Value = "EPSG:4326" })]);
        var wkt = wktInLocation ?? row["wkt"] ?? ReadPoint("x", "y");
        return wkt is null ? null : Mapping("location", [("wkt", wkt), ("crs", crs)]);
    }

    private Node? ReadPoint(string xKey, string yKey)
    {
        if (row[xKey] is null && row[yKey] is null)
            return null;
        double x = row.Require(xKey, "10").As(Quantity.Number);
        double y = row.Require(yKey, "20").As(Quantity.Number);
        return row with { Value = $"POINT ({x:R} {y:R})" };
    }

    /// <summary>Tells of a cell that rightly goes unused, which would otherwise bring a warning.</summary>
    private void Dismiss(Node cell, string when) =>
        context.Notes.Notice($"{cell.File}: the column \"{cell.MarkRead().Key}\" is not used {when}.");

    /// <summary>A mapping, on the row's line, of those entries that have a value.</summary>
    private Node Mapping(string key, IEnumerable<(string Key, Node? Value)> entries)
    {
        var mapping = new OrderedDictionary<string, Node>();
        foreach (var (name, value) in entries)
        {
            if (value is not null)
                mapping.Add(name, value);
        }
        return row with { Key = key, Value = mapping };
    }

    [GeneratedRegex("^[-–— ]*(n/?a)?[-–— ]*$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Blank();

    [GeneratedRegex(@"^((sub|grand|phase|activity)[ -]?)?totals?\b(?! station)", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    [GeneratedRegex(@"^(combined|overall|cumulative|sum|all (plant|equipment))\b|\btotal:?$", RegexOptions.IgnoreCase)]
    private static partial Regex Combined();

    [GeneratedRegex("^0+([.,]0*)?$")]
    private static partial Regex Zero();

    [GeneratedRegex(@"\b(Lw|SWL)|power", RegexOptions.IgnoreCase)]
    private static partial Regex SoundPower();

    [GeneratedRegex(@"dB ?\(?A\b|\bLwA|\bLA(eq)?\b|\bA-weighted", RegexOptions.IgnoreCase)]
    private static partial Regex AWeighted();
}
