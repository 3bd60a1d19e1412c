using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Readings;

/// <summary>Finds what each column of a logger's export holds: by the user's mapping, and then by the names that loggers use.</summary>
internal sealed partial class LoggerColumns
{
    private static readonly (string Key, string Names)[] Known =
    [
        (
            "time",
            "time|datetime|dateandtime|timestamp|localtime|timeofday|start|starttime|startdatetime|eventtime|periodstart|from"
        ),
        ("date", "date|startdate|eventdate"),
        ("end", "end|endtime|enddatetime|stop|stoptime|periodend|to"),
        ("duration", "duration|interval|elapsed|elapsedtime|runtime|measurementtime"),
        (
            "monitor",
            "(monitor|station|sensor|logger|instrument|receiver|building|position|location|meter|serial)(id|name|no|number)?"
        ),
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

    private readonly Dictionary<string, (int Index, string Unit, bool HasDecimalComma)> found = [];
    private readonly Table table;

    public LoggerColumns(Table table, MonitoringSettings settings, DiagnosticLog notes)
    {
        this.table = table;
        var headings = Array.ConvertAll(table.Columns, Split);
        void Take(string key, int i) =>
            found[key] = (i, headings[i].Unit, table.Rows.Any(row => Quantity.HasDecimalComma(row.Cells[i])));
        foreach (var (key, name) in settings.Columns)
        {
            int i = Array.FindIndex(table.Columns, column => column.Equals(name, StringComparison.OrdinalIgnoreCase));
            if ((i = i >= 0 ? i : Array.FindIndex(headings, heading => heading.Name == TextFormat.Bare(name))) >= 0)
                Take(key, i);
            else
                notes.Warn(
                    $"{Place}: there is no column \"{name}\", which is named for {key}.{NameSuggester.Suggest(name, table.Columns)}"
                );
        }
        int[] Free() => [.. Enumerable.Range(0, headings.Length).Except(found.Values.Select(each => each.Index))];
        foreach (var (key, names) in Known.Where(each => !found.ContainsKey(each.Key)))
        {
            int[] fits =
            [
                .. Free()
                    .Where(i =>
                        Regex.IsMatch(
                            headings[i].Name
                                + (
                                    headings[i].Unit.Equals("hz", StringComparison.OrdinalIgnoreCase)
                                    && !headings[i].Name.Contains('f', StringComparison.Ordinal)
                                        ? "freq"
                                        : ""
                                ),
                            $"^({names})$"
                        )
                    ),
            ];
            if (fits.Length > 1)
                throw Mistake(
                    $"both \"{table.Columns[fits[0]]}\" and \"{table.Columns[fits[1]]}\" could be the {key}. Choose one with --column \"{key}={table.Columns[fits[0]]}\"."
                );
            if (fits is [var only])
                Take(key, only);
        }
        if (!Velocities.Concat(Levels).Any(Has))
            throw Mistake(
                $"no column of Leq or PPV is recognised among: {TextFormat.List(table.Columns)}. Name one, as in --column \"leq=NAME\" or --column \"vert=NAME\"."
            );
        if (Free() is [_, ..] unused)
            notes.Warn(
                $"{Place}: these columns are not read: {TextFormat.List(unused.Select(i => table.Columns[i]))}. If one holds readings, name it with --column."
            );
        foreach (string key in Velocities.Where(Has))
            Need(key, settings.PpvUnit, "Add (in/s) or (mm/s) to its name, or give --ppv-unit.");
        if (Has("distance"))
            Need("distance", settings.DistanceUnit, "Add (ft) or (m) to its name, or give --distance-unit.");
        if (
            Levels.FirstOrDefault(key =>
                Has(key) && TextFormat.Bare(UnitOf(key)) is not ("" or "db" or "dba" or "a")
            ) is
            { } other
        )
            throw Mistake($"\"{NameOf(other)}\" is not in dBA, as the limits are. Export the A-weighted level.");
    }

    public static IReadOnlyList<string> Keys { get; } = [.. Known.Select(each => each.Key)];

    public static string[] Velocities => ["long", "tran", "vert", "ppv", "vector_sum"];

    private static string[] Levels => ["leq", "lmax", "l10"];

    private string Place => $"{table.File}:{table.HeaderLine}";

    public bool Has(string key) => found.ContainsKey(key);

    public string NameOf(string key) => table.Columns[found[key].Index];

    public string UnitOf(string key) => found.GetValueOrDefault(key).Unit ?? "";

    public string Text(Table.Row row, string key) =>
        found.TryGetValue(key, out var column) ? row.Cells[column.Index] : "";

    /// <summary>A cell without any sign of "under" or "over", with its column's unit and a decimal point.</summary>
    public string Amount(Table.Row row, string key)
    {
        string text = Text(row, key).TrimStart('<', '>', ' ');
        return new ColumnHeading("", UnitOf(key)).Qualify(
            found[key].HasDecimalComma && !text.Contains('.', StringComparison.Ordinal) ? text.Replace(',', '.') : text
        );
    }

    public InputException Mistake(string text) => new($"{Place}: {text}");

    private static (string, string)[] Axis(string key, string names) =>
        [
            (key, $"(ppv|peak)?({names})(axis)?(ppv|peak|max)?"),
            ($"{key}_frequency", $"(f|freq|frequency)({names})|({names})(zc|peak)?(freq|frequency)"),
        ];

    private static ColumnHeading Split(string column) =>
        WithUnit().Match(column) is { Success: true } match
            ? new(
                TextFormat.Bare(match.Groups["name"].Value),
                match.Groups["unit"].Value.Replace('_', '/').ToLowerInvariant() switch
                {
                    "mms" or "mmps" => "mm/s",
                    var unit => unit,
                }
            )
            : new(TextFormat.Bare(column), "");

    private void Need(string key, string unit, string fix)
    {
        if (UnitOf(key).Length > 0)
            return;
        found[key] = found[key] with { Unit = unit };
        if (unit.Length == 0 && table.Rows.Any(row => Amount(row, key) is [.., >= '0' and <= '9']))
            throw Mistake($"the column \"{NameOf(key)}\" has no unit. {fix}");
    }

    [GeneratedRegex(
        @"^(?<name>.+?)[\s_,(\[]+(?<unit>(?:in|mm|cm|m)[/_]s(?:ec)?|ips|mmp?s|hz|db ?\([a-z]\)|db[a-z]?|ft|feet|m|metres|meters|s|sec|seconds|min|mins|minutes|h|hr|hours|utc|gmt|local|h+:mm:ss)\s*[)\]]?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WithUnit();
}
