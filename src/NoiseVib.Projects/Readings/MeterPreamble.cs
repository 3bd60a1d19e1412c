using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Readings;

/// <summary>The settings that a meter writes above its readings, each as a name and a value.</summary>
internal sealed partial class MeterPreamble(IEnumerable<Table.Row> rows)
{
    private static readonly string[] WeightingNames =
    [
        "frequencyweighting",
        "frequencyweightingmain",
        "freqweighting",
        "freqweight",
        "rmsweight",
        "weighting",
    ];

    private readonly List<(string Name, string Value)> settings =
    [
        .. rows.Select(Split).Select(each => (TextFormat.NormaliseName(each.Name), each.Value)),
    ];

    /// <summary>The frequency weighting of levels whose own names give none; empty if it is not stated.</summary>
    public string Weighting => WeightingOf(Value(WeightingNames));

    /// <summary>The date on which the measurement began, as written.</summary>
    public string StartDate =>
        Value("histogramstartdate", "startdate", "eventdate", "date") is [_, ..] date
            ? date
            : TimestampParser.DatePart(StartTime);

    /// <summary>The time at which it began, perhaps with the date.</summary>
    public string StartTime => Value("histogramstarttime", "starttime", "start");

    public TimeSpan? Interval
    {
        get
        {
            try
            {
                string text = Value("loginterval", "intervalsize", "loggerstep");
                return text.Length > 0 ? TimestampParser.Duration(text) : null;
            }
            catch (FormatException)
            {
                // The step between the readings then gives it, with a notice.
                return null;
            }
        }
    }

    /// <summary>A row as a name and a value, which are in two cells or, with a colon between them, in one.</summary>
    public static (string Name, string Value) Split(Table.Row row)
    {
        string[] cells = [.. row.Filled()];
        if (cells.Length > 0 && NameAndValue().Match(cells[0]) is { Success: true } match)
            return (match.Groups["name"].Value, string.Join(", ", [match.Groups["value"].Value, .. cells[1..]]));
        return cells is [var name, var value, ..] ? (name.TrimEnd(':', ' '), value) : (cells.FirstOrDefault(""), "");
    }

    /// <summary>The capital in a setting such as "C" or "A Weighting"; empty if it is not a weighting.</summary>
    public static string WeightingOf(string value) =>
        WeightingLetter().Match(value).Groups["weighting"].Value.ToUpperInvariant() switch
        {
            "LIN" or "LINEAR" or "FLAT" => "Z",
            var letter => letter,
        };

    /// <summary>Whether a line has this name, which is given without case or punctuation.</summary>
    public bool Has(string name) => settings.Exists(setting => setting.Name == name);

    /// <summary>Whether the meter's serial number is this id.</summary>
    public bool HasSerial(string id) =>
        Value("serialnumber", "serialno", "serial", "deviceinfo").Split(' ', ',').Contains(id);

    private string Value(params string[] names) =>
        names
            .Select(name => settings.Find(setting => setting.Name == name).Value)
            .FirstOrDefault(value => !string.IsNullOrEmpty(value))
        ?? "";

    [GeneratedRegex(@"^(?<name>[^:]*[^:0-9\s])\s*:\s*(?<value>\S.*)$")]
    private static partial Regex NameAndValue();

    [GeneratedRegex(@"^(?:dB ?\(?)?(?<weighting>linear|lin|flat|[abcgz])(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex WeightingLetter();
}
