using NoiseVib.Gis.Text;
using NoiseVib.Noise;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Sites;
using NoiseVib.Projects.Values;

namespace NoiseVib.Projects.Readings;

/// <summary>Reads <c>monitoring</c>.</summary>
internal static class MonitoringReader
{
    public static IReadOnlyList<string> Keys { get; } =
    ["columns", "dates", "ppv_unit", "distance_unit", "interval", "stamp", "utc_offset", "sheet", "monitors"];

    public static IReadOnlyList<string> PlacementKeys { get; } =
    ["id", "at", "location", "height", "alert", "stop", .. OccupancyReader.Keys];

    public static MonitoringSettings Read(Node? node, ReadContext context)
    {
        if (context.Section(node, Keys) is not { IsMapping: true } section)
            return new();
        var settings = new MonitoringSettings
        {
            Columns = context.Mistakes.Try(() => ReadColumns(section["columns"]), []),
            Monitors = context.ReadItems(section["monitors"], item => ReadMonitor(item, context)),
        };
        foreach (var sameId in settings.Monitors.GroupBy(monitor => monitor.Id).Where(group => group.Count() > 1))
            context.Mistakes.Add(sameId.Last().Node.Mistake($"the id \"{sameId.Key}\" is used twice. Rename one."));
        foreach (string key in Keys.Except(["columns", "monitors"]))
            settings = context.Value(section[key], text => With(settings, key, text), settings);
        return settings;
    }

    /// <summary>Sets one of the plain keys, from the project or the command line.</summary>
    public static MonitoringSettings With(MonitoringSettings settings, string key, string text) =>
        key switch
        {
            "dates" => settings with { Dates = KnownNames.Choose(text, "dmy", "mdy", "ymd") },
            "ppv_unit" => settings with { PpvUnit = KnownNames.Choose(text, "in/s", "mm/s", "cm/s", "m/s") },
            "distance_unit" => settings with { DistanceUnit = KnownNames.Choose(text, "ft", "m") },
            "sheet" => settings with { Sheets = [text] },
            "interval" => settings with { Interval = TimestampParser.Duration(text) },
            "stamp" => settings with { IsStampedAtEnd = Keywords.Choice(text, ("start", false), ("end", true)) },
            _ => settings with { UtcOffset = TimestampParser.Offset(text) },
        };

    private static Dictionary<string, string> ReadColumns(Node? columns) =>
        columns?.Allow(LoggerColumns.Keys).Entries.ToDictionary(entry => entry.Key, entry => entry.Value.Text) ?? [];

    private static MonitorLocation ReadMonitor(Node item, ReadContext context)
    {
        string id = item.Allow(PlacementKeys).Require("id", "M1").Text;
        var alert = item["alert"]?.As(text => Quantity.Ppv(text, context.Units));
        var stop = item["stop"]?.As(text => Quantity.Ppv(text, context.Units));
        if (alert?.MetresPerSecond >= stop?.MetresPerSecond)
            throw item.Mistake("\"alert\" must be lower than \"stop\".");
        item.OneOf("at", "location");
        if (item["location"] is { } location)
            return new MonitorLocation(id, item, ReadPoint(item, location, context), alert, stop);
        if (OccupancyReader.Keys.Append("height").FirstOrDefault(key => item[key] is not null) is { } stray)
            throw item.Mistake(
                $"\"{stray}\" goes with \"location\". A monitor at a receiver or a building takes it from there."
            );

        // It is looked up when there are readings, since it may be a position that a run proposes.
        item["at"]?.MarkRead();
        return new MonitorLocation(id, item, null, alert, stop);
    }

    /// <summary>Puts a monitor's location and attributes together, and reads them as a receiver.</summary>
    private static Receiver ReadPoint(Node item, Node location, ReadContext context)
    {
        var layer = location;
        if (location.IsText)
        {
            bool isWkt = location.Text.TrimStart().StartsWith("POINT", StringComparison.OrdinalIgnoreCase);
            layer = location.WrappedIn(isWkt ? "wkt" : "file");
        }
        var entries = new OrderedDictionary<string, Node>(layer.Entries);
        foreach (var (key, value) in item.Entries.Where(entry => ReceiverReader.Keys.Contains(entry.Key)))
            entries[key] = value;
        return ReceiverReader.Read(location with { Value = entries }, context) switch
        {
            [var only] => only,
            [] when context.Mistakes.Any => throw ReadContext.AlreadyReported,
            _ => throw location.Mistake("a monitor stands at one point. Give one, or pick one with \"where\"."),
        };
    }
}
