using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Readings;

/// <summary>
/// Finds what each column of a logger's export holds: by the user's mapping, and then by the names that loggers use.
/// </summary>
internal sealed partial class LoggerColumns
{
    private const string TimePattern =
        "time|datetime|dateandtime|timestamp|localtime|timeofday|"
        + "start|starttime|startdatetime|eventtime|periodstart|from";

    private const string MonitorPattern =
        "(monitor|station|sensor|logger|instrument|receiver|building|position|location|meter|serial)"
        + "(id|name|no|number)?";

    /// <summary>Each key, with a pattern for its headings in lower case and without punctuation or unit.</summary>
    private static readonly (string Key, string Pattern)[] Known =
    [
        ("time", TimePattern),
        ("date", "date|startdate|eventdate"),
        ("end", "end|endtime|enddatetime|stop|stoptime|periodend|to"),
        ("duration", "duration|interval|elapsed|elapsedtime|runtime|measurementtime"),
        ("monitor", MonitorPattern),
        ("leq", @"la?eqa?(t|\d+(s|m|min|h|hr))?"),
        ("lmax", "la?[fs]?maxa?"),
        ("l10", "la?[fs]?10"),
        .. Axis("long", "l|long|longitudinal|r|rad|radial|x"),
        .. Axis("tran", "t|tran|trans|transverse|y"),
        .. Axis("vert", "v|vert|vertical|z"),
        ("ppv", "(max|peak)?ppv(max)?|peakparticlevelocity"),
        ("frequency", "(zc|dominant|peak)?(freq|frequency)"),
        ("vector_sum", "(geo)?pvs|vs|(peak)?vectorsum|resultant|ppvsum"),
        ("distance", "distance|dist|range"),
        ("machine", "machine|equipment|source|plant"),
    ];

    private readonly Dictionary<string, Column> found = [];
    private readonly Table table;
    private readonly ColumnHeading[] headings;

    public LoggerColumns(Table table, MonitoringSettings settings, DiagnosticLog notes)
    {
        this.table = table;
        headings = Array.ConvertAll(table.Columns, ParseHeading);
        AssignNamedColumns(settings, notes);
        AssignRecognisedColumns();
        if (!Velocities.Concat(Levels).Any(Has))
            throw Mistake(
                $"no column of Leq or PPV is recognised among: {TextFormat.List(table.Columns)}. "
                    + "Name one, as in --column \"leq=NAME\" or --column \"vert=NAME\"."
            );
        var unused = UnassignedIndexes().Select(index => table.Columns[index]).ToList();
        if (unused.Count > 0)
            notes.Warn(
                $"{HeaderLocation}: these columns are not read: {TextFormat.List(unused)}. "
                    + "If one holds readings, name it with --column."
            );
        SettleUnits(settings);
    }

    public static IReadOnlyList<string> Keys { get; } = [.. Known.Select(each => each.Key)];

    public static string[] Velocities => ["long", "tran", "vert", "ppv", "vector_sum"];

    private static string[] Levels => ["leq", "lmax", "l10"];

    private string HeaderLocation => $"{table.File}:{table.HeaderLine}";

    public bool Has(string key) => found.ContainsKey(key);

    public string NameOf(string key) => table.Columns[found[key].Index];

    public string UnitOf(string key) => found.GetValueOrDefault(key)?.Unit ?? "";

    public string Text(Table.Row row, string key) =>
        found.TryGetValue(key, out var column) ? row.Cells[column.Index] : "";

    /// <summary>A cell without any sign of "under" or "over", with its column's unit and a decimal point.</summary>
    public string Amount(Table.Row row, string key)
    {
        string text = Text(row, key).TrimStart('<', '>', ' ');
        if (found[key].HasDecimalComma && !text.Contains('.', StringComparison.Ordinal))
            text = text.Replace(',', '.');
        return new ColumnHeading("", UnitOf(key)).Qualify(text);
    }

    /// <summary>Whether a cell ends in a digit even after its column's unit has been added.</summary>
    public bool LacksUnit(Table.Row row, string key) => Amount(row, key) is [.., >= '0' and <= '9'];

    public InputException Mistake(string text) => new($"{HeaderLocation}: {text}");

    /// <summary>The patterns for one axis's PPV and for its frequency.</summary>
    private static (string, string)[] Axis(string key, string names) =>
        [
            (key, $"(ppv|peak)?({names})(axis)?(ppv|peak|max)?"),
            ($"{key}_frequency", $"(f|freq|frequency)({names})|({names})(zc|peak)?(freq|frequency)"),
        ];

    private static ColumnHeading ParseHeading(string title)
    {
        if (WithUnit().Match(title) is not { Success: true } match)
            return new ColumnHeading(TextFormat.NormaliseName(title), "");
        string unit = match.Groups["unit"].Value.Replace('_', '/').ToLowerInvariant();
        return new ColumnHeading(
            TextFormat.NormaliseName(match.Groups["name"].Value),
            unit is "mms" or "mmps" ? "mm/s" : unit
        );
    }

    private static bool Matches(ColumnHeading heading, string pattern)
    {
        // A heading such as "Vert (Hz)" shows that it is a frequency only by its unit.
        bool isFrequencyByUnit =
            heading.Unit.Equals("hz", StringComparison.OrdinalIgnoreCase)
            && !heading.Name.Contains('f', StringComparison.Ordinal);
        return Regex.IsMatch(isFrequencyByUnit ? heading.Name + "freq" : heading.Name, $"^({pattern})$");
    }

    private void AssignNamedColumns(MonitoringSettings settings, DiagnosticLog notes)
    {
        foreach (var (key, name) in settings.Columns)
        {
            int index = Array.FindIndex(table.Columns, title => title.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (index < 0)
                index = Array.FindIndex(headings, heading => heading.Name == TextFormat.NormaliseName(name));
            if (index >= 0)
            {
                Assign(key, index);
                continue;
            }
            string suggestion = NameSuggester.Suggest(name, table.Columns);
            notes.Warn($"{HeaderLocation}: there is no column \"{name}\", which is named for {key}.{suggestion}");
        }
    }

    private void AssignRecognisedColumns()
    {
        foreach (var (key, pattern) in Known.Where(known => !Has(known.Key)))
        {
            int[] matches = [.. UnassignedIndexes().Where(index => Matches(headings[index], pattern))];
            if (matches.Length > 1)
            {
                string first = table.Columns[matches[0]];
                string second = table.Columns[matches[1]];
                throw Mistake(
                    $"both \"{first}\" and \"{second}\" could be the {key}. Choose one with --column \"{key}={first}\"."
                );
            }
            if (matches is [var only])
                Assign(key, only);
        }
    }

    private void Assign(string key, int index)
    {
        Cancellation.ThrowIfRequested();
        bool hasDecimalComma = table.Rows.Any(row => Quantity.HasDecimalComma(row.Cells[index]));
        found[key] = new Column(index, headings[index].Unit, hasDecimalComma);
    }

    private IEnumerable<int> UnassignedIndexes() =>
        Enumerable.Range(0, headings.Length).Except(found.Values.Select(column => column.Index));

    private void SettleUnits(MonitoringSettings settings)
    {
        foreach (string key in Velocities.Where(Has))
            RequireUnit(key, settings.PpvUnit, "Add (in/s) or (mm/s) to its name, or give --ppv-unit.");
        if (Has("distance"))
            RequireUnit("distance", settings.DistanceUnit, "Add (ft) or (m) to its name, or give --distance-unit.");
        foreach (string key in Levels.Where(Has))
        {
            if (TextFormat.NormaliseName(UnitOf(key)) is not ("" or "db" or "dba" or "a"))
                throw Mistake($"\"{NameOf(key)}\" is not in dBA, as the limits are. Export the A-weighted level.");
        }
    }

    /// <summary>The unit is the heading's, or else the settings', or else each cell must have its own.</summary>
    private void RequireUnit(string key, string unitInSettings, string fix)
    {
        if (UnitOf(key).Length > 0)
            return;
        found[key] = found[key] with { Unit = unitInSettings };
        if (unitInSettings.Length == 0 && table.Rows.Any(row => LacksUnit(row, key)))
            throw Mistake($"the column \"{NameOf(key)}\" has no unit. {fix}");
    }

    [GeneratedRegex(
        @"^(?<name>.+?)[\s_,(\[]+(?<unit>"
            + @"(?:in|mm|cm|m)[/_]s(?:ec)?|ips|mmp?s|hz|db ?\([a-z]\)|db[a-z]?|ft|feet|m|metres|meters|"
            + @"s|sec|seconds|min|mins|minutes|h|hr|hours|utc|gmt|local|h+:mm:ss"
            + @")\s*[)\]]?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WithUnit();

    private sealed record Column(int Index, string Unit, bool HasDecimalComma);
}
