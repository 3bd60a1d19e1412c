using NoiseVib.Criteria;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Phases;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Values;
using NoiseVib.Schedules;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Projects.Criteria;

/// <summary>Reads one criteria file, with the options that the project's <paramref name="entry"/> sets.</summary>
internal sealed class CriteriaFile(string id, Node root, Node entry, Study study, ReadContext context)
{
    private const string Duration = "duration";

    private static readonly (string Name, Measure Measure)[] Metrics =
    [
        ("leq", Measure.Leq),
        ("l10", Measure.L10),
        ("lmax", Measure.Lmax),
        ("ldn30", Measure.Ldn30),
        ("leq30", Measure.Leq30),
        ("emission", Measure.Emission),
        ("ppv", Measure.Ppv),
        ("lv", Measure.Lv),
        ("room-leq", Measure.RoomLeq),
        ("room-lf", Measure.RoomLowFrequency),
    ];

    private readonly OrderedDictionary<string, Hours> periods = new()
    {
        ["day"] = Hours.Day,
        ["night"] = Hours.Night,
        [Rule.AnyTime] = Hours.Always,
    };
    private readonly OrderedDictionary<string, Node> options = [];
    private readonly Dictionary<string, IReadOnlySet<string>> kinds = [];

    public static IReadOnlyList<string> Keys { get; } =
    ["version", "name", "edition", "notes", "options", "durations", "periods", "groups", "kinds", "limits"];

    public static IReadOnlyList<string> LimitKeys { get; } =
    [
        "name",
        "metric",
        "over",
        "period",
        "hours",
        "position",
        "method",
        "machines",
        "while",
        "nearest",
        "at",
        "by",
        "limit",
        "add",
        "raise",
        "reduction",
        "damage",
        "flag",
        "action",
    ];

    public CriteriaSet Read()
    {
        FormatVersion.Check(root);
        root.Allow(Keys);
        foreach (var (name, hours) in root["periods"]?.Entries ?? [])
            periods[name] = ScheduleReader.HoursOf(hours, () => Days.All);
        foreach (var (name, types) in root["kinds"]?.Entries ?? [])
            kinds[EquipmentCatalogue.Slug(name)] = types
                .Items.Select(type => EquipmentCatalogue.Slug(type.Text))
                .ToHashSet();
        foreach (var (name, standard) in root["options"]?.Entries ?? [])
            options[name] = entry[name] ?? Assumed(name, standard);
        if (root["durations"] is { } durations)
            options[Duration] = entry[Duration] ?? durations with { Value = DurationOf(durations) };
        if (entry.IsMapping)
            entry.Allow([.. CriteriaReader.Keys, .. options.Keys]);
        if (root["edition"] is null)
            context.Notes.Warn(root.Describe("this set names no edition, and ordinances change. Add \"edition\"."));

        var synonyms = new Synonyms(root["groups"], entry["groups"]);
        var limits = root.Require("limits", "[{metric: leq-1h, period: day, limit: 75 dBA}]");
        List<Rule> rules =
            limits.Items.Count > 0
                ? [.. limits.Items.SelectMany(limit => context.Mistakes.Try(() => Rules(limit, synonyms), []))]
                : throw limits.Mistake("the list is empty. It needs at least one limit.");
        return new CriteriaSet(
            id,
            root["name"]?.Text ?? id,
            root["edition"]?.Text ?? "",
            root["notes"]?.Text ?? "",
            RuleQualifiers.Apply(rules, study.Units)
        )
        {
            Options = [.. options.Select(option => (option.Key, option.Value.Text))],
        };
    }

    private static (Measure Measure, TimeSpan Over, bool AtWorst) MetricOf(string text) =>
        text.ToLowerInvariant().Replace('_', '-').Split(['-', ' '], 2) switch
        {
            ["leq", "worst"] => (Measure.Leq, default, true),
            [var name and ("leq" or "l10"), [>= '0' and <= '9', ..] time] when TextFormat.Bare(text) != "leq30" => (
                Keywords.Choice(name, Metrics),
                Averaging(time),
                false
            ),
            _ => (Keywords.Choice(text, Metrics), default, false),
        };

    private static TimeSpan Averaging(string text) =>
        Durations.Parse(text) is { TotalHours: <= 24 } time
            ? time
            : throw new FormatException(
                $"\"{text}\" is out of range: an average is over 24 hours at most. For 30 days, the metric is ldn30 or leq30."
            );

    private static string NameOf(Measure measure, TimeSpan over) =>
        (
            over == default ? ""
            : over.TotalHours < 1 ? $"{over.TotalMinutes:0.#}-minute "
            : $"{over.TotalHours:0.##}-hour "
        )
        + measure switch
        {
            Measure.Ldn30 => "30-day Ldn",
            Measure.Leq30 => "30-day Leq",
            Measure.Emission => "The machine's own Lmax",
            Measure.Ppv => "PPV",
            Measure.RoomLeq => "Leq in the room",
            Measure.RoomLowFrequency => "LpA,LF in the room",
            _ => measure.ToString(),
        };

    private static Length LengthOf(Node node) =>
        node.As(text =>
            text.Any(char.IsLetter)
                ? EmissionValues.Distance(text, UnitSystem.Metric)
                : throw new FormatException($"\"{text}\" needs its unit. Write it as in 50 ft or 15 m.")
        );

    /// <summary>The keys that mean something with a metric.</summary>
    private static string[] KeysOf(Measure measure) =>
        [
            "name",
            "metric",
            "machines",
            "by",
            "limit",
            "action",
            .. measure switch
            {
                Measure.Leq or Measure.L10 => (string[])
                    ["over", "period", "hours", "while", "position", "method", "nearest", "add", "raise", "reduction"],
                Measure.Lmax => ["period", "hours", "while", "nearest", "add", "raise", "reduction"],
                Measure.Ldn30 or Measure.Leq30 => ["position", "nearest", "add", "raise", "reduction"],
                Measure.Emission => ["period", "hours", "at", "add"],
                Measure.Ppv => ["period", "hours", "while", "nearest", "damage", "flag"],
                Measure.Lv => ["period", "hours", "while", "nearest", "damage", "add"],
                _ => ["over", "period", "hours", "while", "add"],
            },
        ];

    private Node Assumed(string name, Node standard)
    {
        context.Notes.Notice(
            $"{id}: {name} is taken as {standard.Text}. To change it, write \"criteria: [{{name: {(entry["name"] ?? entry["file"] ?? entry).Text}, {name}: ...}}]\"."
        );
        return standard;
    }

    /// <summary>The first class that holds the whole job, from its first day to its last.</summary>
    private string DurationOf(Node durations)
    {
        var classes = durations
            .Entries.Select(each => (Name: each.Key, Days: each.Value.As(Durations.Parse).TotalDays))
            .OrderBy(each => each.Days)
            .ToList();
        string longest =
            classes.Count > 0
                ? classes[^1].Name
                : throw durations.Mistake(
                    "this is empty. Give each class its longest duration, as in {short: 14 days}."
                );
        if (study.Phases.Count == 0 || study.Phases.Any(phase => !phase.Schedule.IsDated))
        {
            context.Notes.Notice(
                $"{id}: not every phase has dates, so the duration is taken as {longest}. Give dates, or write \"criteria: [{{name: {id}, duration: {classes[0].Name}}}]\"."
            );
            return longest;
        }
        int? days =
            study.Phases.Max(phase => phase.Schedule.End)?.DayNumber
            - study.Phases.Min(phase => phase.Schedule.Start)?.DayNumber
            + 1;
        if (days > classes[^1].Days)
            context.Notes.Warn(
                $"{id}: the work lasts {days} days, which is longer than any of its classes. The limits for {longest} work are used."
            );
        string found = classes.Where(each => days <= each.Days).Select(each => each.Name).FirstOrDefault(longest);
        context.Notes.Notice($"{id}: the work lasts {TextFormat.Count(days ?? 0, "day")}, so its duration is {found}.");
        return found;
    }

    private List<Rule> Rules(Node node, Synonyms synonyms)
    {
        var (measure, over, atWorst) = node.Allow(LimitKeys).Require("metric", "leq-1h").As(MetricOf);
        if (node.Entries.Keys.Except(KeysOf(measure)).FirstOrDefault() is { } stray)
            throw node.Require(stray, "")
                .Mistake($"this has no meaning with the metric {node["metric"]?.Text}. Remove it.");
        node.OneOf("period", "hours");
        over = node["over"]?.As(Averaging) ?? over;
        var limit = node.Require("limit", measure == Measure.Ppv ? "0.2 in/s" : "75 dBA");
        var rule = new Rule(id, node["name"]?.Text ?? NameOf(measure, over), measure, new())
        {
            MetricName = NameOf(measure, over),
            Over = over,
            AtWorst = (entry["position"] ?? node["position"])?.Choice(("mean", false), ("worst", true)) ?? atWorst,
            IsGeneral = node["method"]?.Choice(("general", true), ("project", false)) ?? false,
            Machines = Filter(node["machines"]),
            While = Filter(node["while"]),
            Distance =
                measure == Measure.Emission ? LengthOf(node.Require("at", "15 m"))
                : node["nearest"] is { } nearest ? LengthOf(nearest)
                : default,
            Allowance = node["add"]?.As(text => Quantity.Decibels(text, -100, 100)) ?? 0,
            Raise = node["raise"]?.Allow("ambient_over", "plus") is { } raise
                ? (
                    raise.Require("ambient_over", "65 dBA").As(text => Quantity.Decibels(text)),
                    raise.Require("plus", "10 dB").As(text => Quantity.Decibels(text, -50, 50))
                )
                : null,
            Flag = node["flag"]?.Choice(("alert", MonitorAction.Alert), ("stop", MonitorAction.Stop))
                ?? MonitorAction.None,
            Action = node["action"]?.Text ?? "",
        };
        if (
            rule.IsGeneral
            && new[] { node["reduction"], node["nearest"], node["position"] }.OfType<Node>().FirstOrDefault()
                is { } idle
        )
            throw idle.Mistake("this has no meaning with \"method: general\". Remove it.");
        List<string> names =
        [
            .. node["period"]?.Items.Select(period => period.Choice([.. periods.Keys.Select(name => (name, name))]))
                ?? LimitTableReader.PeriodsIn(limit, periods.Keys),
        ];
        if (names.Count > 0 && (rule.IsMonthly || node["hours"] is not null))
            throw limit.Mistake(
                rule.IsMonthly
                    ? "a 30-day average has no periods. Give one limit for all hours."
                    : "this goes by period, so it cannot have \"hours\" too. Remove them."
            );
        return
        [
            .. names
                .DefaultIfEmpty(Rule.AnyTime)
                .Select(period =>
                {
                    var tables = new LimitTableReader(measure, period, periods.Keys, options, synonyms);
                    var table = tables.Read(limit, node["by"]?.Items ?? []);
                    var hours = node["hours"] is { } own ? ScheduleReader.HoursOf(own, () => Days.All) : null;
                    return rule with
                    {
                        Table = table,
                        Period = hours?.ToString() ?? period,
                        Hours = hours ?? periods[period],
                        Reduction = node["reduction"] is { } reduction ? tables.Read(reduction, []) : null,
                        IsDamage = node["damage"]?.As(Keywords.YesOrNo)
                            ?? (measure == Measure.Ppv && !table.Uses("use") && !table.Uses("district")),
                    };
                }),
        ];
    }

    private MachineFilter Filter(Node? node) =>
        node is null
            ? MachineFilter.All with
            {
                Kinds = kinds,
            }
            : new MachineFilter(
                [
                    .. node.Items.Select(item =>
                        item.Choice([.. MachineFilter.Standard.Concat(kinds.Keys).Select(name => (name, name))])
                    ),
                ],
                kinds
            );
}
