using NoiseVib.Gis.Text;
using NoiseVib.Noise;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Sites;
using NoiseVib.Units;

namespace NoiseVib.Projects.Readings;

/// <summary>A monitor that the project describes: at a place that has an id, or at a point of its own.</summary>
internal sealed record MonitorLocation(string Id, Node Node, Receiver? Point, Velocity? Alert, Velocity? Stop);

/// <summary>What a logger's export does not say for itself. Text is empty where it is not given.</summary>
internal sealed record MonitoringSettings
{
    /// <summary>For some of <see cref="LoggerColumns.Keys"/>, the column that holds it.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    public string Dates { get; init; } = "";

    public string PpvUnit { get; init; } = "";

    public string DistanceUnit { get; init; } = "";

    public TimeSpan? Interval { get; init; }

    /// <summary>Whether a reading's time is its end.</summary>
    public bool IsStampedAtEnd { get; init; }

    public TimeSpan? UtcOffset { get; init; }

    public IReadOnlyList<MonitorLocation> Monitors { get; init; } = [];
}

/// <summary>Reads <c>monitoring</c>.</summary>
internal static class MonitoringReader
{
    public static IReadOnlyList<string> Keys { get; } =
    ["columns", "dates", "ppv_unit", "distance_unit", "interval", "stamp", "utc_offset", "monitors"];

    public static IReadOnlyList<string> PlacementKeys { get; } =
    ["id", "at", "location", "height", "alert", "stop", .. OccupancyReader.Keys];

    public static MonitoringSettings Read(Node? node, ReadContext context)
    {
        if (context.Section(node, Keys) is not { IsMapping: true } section)
            return new();
        var settings = new MonitoringSettings
        {
            Columns = context.Mistakes.Try(
                () =>
                    section["columns"]
                        ?.Allow(LoggerColumns.Keys)
                        .Entries.ToDictionary(entry => entry.Key, entry => entry.Value.Text)
                    ?? [],
                []
            ),
            Monitors =
            [
                .. (section["monitors"]?.Items ?? [])
                    .Select(item => context.Mistakes.Try<MonitorLocation?>(() => Placed(item, context), null))
                    .OfType<MonitorLocation>(),
            ],
        };
        foreach (var twice in settings.Monitors.GroupBy(each => each.Id).Where(same => same.Count() > 1))
            context.Mistakes.Add(twice.Last().Node.Mistake($"the id \"{twice.Key}\" is used twice. Rename one."));
        return Keys.Aggregate(settings, (sofar, key) =>
            key is "columns" or "monitors" ? sofar : context.Value(section[key], text => With(sofar, key, text), sofar)
        );
    }

    /// <summary>Sets one of the plain keys, from the project or the command line.</summary>
    public static MonitoringSettings With(MonitoringSettings settings, string key, string text) =>
        key switch
        {
            "dates" => settings with { Dates = Keywords.Choice(text, ("dmy", "dmy"), ("mdy", "mdy"), ("ymd", "ymd")) },
            "ppv_unit" => settings with
            {
                PpvUnit = Keywords.Choice(text, ("in/s", "in/s"), ("mm/s", "mm/s"), ("cm/s", "cm/s"), ("m/s", "m/s")),
            },
            "distance_unit" => settings with { DistanceUnit = Keywords.Choice(text, ("ft", "ft"), ("m", "m")) },
            "interval" => settings with { Interval = TimestampParser.Duration(text) },
            "stamp" => settings with { IsStampedAtEnd = Keywords.Choice(text, ("start", false), ("end", true)) },
            _ => settings with { UtcOffset = TimestampParser.Offset(text) },
        };

    private static MonitorLocation Placed(Node item, ReadContext context)
    {
        string id = item.Allow(PlacementKeys).Require("id", "M1").Text;
        Velocity? Level(string key) => item[key]?.As(text => Quantity.Ppv(text, context.Units));
        if (Level("alert")?.MetresPerSecond >= Level("stop")?.MetresPerSecond)
            throw item.Mistake("\"alert\" must be lower than \"stop\".");
        if (item.OneOf("at", "location") != "location")
        {
            return OccupancyReader.Keys.Append("height").FirstOrDefault(key => item[key] is not null) is { } stray
                ? throw item.Mistake(
                    $"\"{stray}\" goes with \"location\". A monitor at a receiver or a building takes it from there."
                )
                : new(id, item, null, Level("alert"), Level("stop"));
        }
        // The point and its attributes together are written as a receiver is.
        var location = item.Require("location", "");
        var entries = location.IsText
            ? new()
            {
                [location.Text.TrimStart().StartsWith("POINT", StringComparison.OrdinalIgnoreCase) ? "wkt" : "file"] =
                    location,
            }
            : new OrderedDictionary<string, Node>(location.Entries);
        foreach (var (key, value) in item.Entries.Where(entry => ReceiverReader.Keys.Contains(entry.Key)))
            entries[key] = value;
        return ReceiverReader.Read(location with { Value = entries }, context) switch
        {
            [var only] => new(id, item, only, Level("alert"), Level("stop")),
            [] when context.Mistakes.Any => throw ReadContext.AlreadyReported,
            _ => throw location.Mistake("a monitor stands at one point. Give one, or pick one with \"where\"."),
        };
    }
}
