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
            periods[name] = ReadHours(hours);
        foreach (var (name, types) in root["kinds"]?.Entries ?? [])
        {
            var ids = types.Items.Select(type => EquipmentCatalogue.Slug(type.Text));
            kinds[EquipmentCatalogue.Slug(name)] = ids.ToHashSet();
        }
        ReadOptions();
        if (root["edition"] is null)
            context.Notes.Warn(root.Describe("this set names no edition, and ordinances change. Add \"edition\"."));

        var synonyms = new Synonyms(root["groups"], entry["groups"]);
        var limits = root.Require("limits", "[{metric: leq-1h, period: day, limit: 75 dBA}]");
        if (limits.Items.Count == 0)
            throw limits.Mistake("the list is empty. It needs at least one limit.");
        var rules = limits
            .Items.SelectMany(limit => context.Mistakes.Try(() => ReadRules(limit, synonyms), []))
            .ToList();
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

    /// <summary>In a criteria file, times that name no days hold on every day.</summary>
    private static Hours ReadHours(Node node) => ScheduleReader.ReadHours(node, () => Days.All);

    /// <summary>A set is shared among projects, so a bare number cannot take their units.</summary>
    private static Length ReadLengthWithUnit(Node node)
    {
        if (!node.Text.Any(char.IsLetter))
            throw node.Mistake($"\"{node.Text}\" needs its unit. Write it as in 50 ft or 15 m.");
        return node.As(text => EmissionValues.Distance(text, UnitSystem.Metric));
    }

    private static Length ReadDistance(Node node, Measure measure)
    {
        if (measure == Measure.Emission)
            return ReadLengthWithUnit(node.Require("at", "15 m"));
        return node["nearest"] is { } nearest ? ReadLengthWithUnit(nearest) : default;
    }

    private static (double Over, double Plus)? ReadRaise(Node? raise)
    {
        if (raise is null)
            return null;
        raise.Allow("ambient_over", "plus");
        double over = raise.Require("ambient_over", "65 dBA").As(text => Quantity.Decibels(text));
        double plus = raise.Require("plus", "10 dB").As(text => Quantity.Decibels(text, -50, 50));
        return (over, plus);
    }

    private void ReadOptions()
    {
        foreach (var (name, fallback) in root["options"]?.Entries ?? [])
            options[name] = entry[name] ?? AssumeOption(name, fallback);
        if (root["durations"] is { } durations)
            options[Duration] = entry[Duration] ?? durations with { Value = ChooseDurationClass(durations) };
        if (entry.IsMapping)
            entry.Allow([.. CriteriaReader.Keys, .. options.Keys]);
    }

    private Node AssumeOption(string name, Node fallback)
    {
        string set = (entry["name"] ?? entry["file"] ?? entry).Text;
        context.Notes.Notice(
            $"{id}: {name} is taken as {fallback.Text}. "
                + $"To change it, write \"criteria: [{{name: {set}, {name}: ...}}]\"."
        );
        return fallback;
    }

    /// <summary>The shortest class that holds the whole job, from its first day to its last.</summary>
    private string ChooseDurationClass(Node durations)
    {
        var classes = durations
            .Entries.Select(each => (Name: each.Key, Days: each.Value.As(Durations.Parse).TotalDays))
            .OrderBy(each => each.Days)
            .ToList();
        if (classes.Count == 0)
            throw durations.Mistake("this is empty. Give each class its longest duration, as in {short: 14 days}.");
        string longest = classes[^1].Name;
        if (study.Phases.Count == 0 || study.Phases.Any(phase => !phase.Schedule.IsDated))
        {
            context.Notes.Notice(
                $"{id}: not every phase has dates, so the duration is taken as {longest}. "
                    + $"Give dates, or write \"criteria: [{{name: {id}, duration: {classes[0].Name}}}]\"."
            );
            return longest;
        }
        var firstDay = study.Phases.Min(phase => phase.Schedule.Start);
        var lastDay = study.Phases.Max(phase => phase.Schedule.End);
        int? days = lastDay?.DayNumber - firstDay?.DayNumber + 1;
        if (days > classes[^1].Days)
            context.Notes.Warn(
                $"{id}: the work lasts {days} days, which is longer than any of its classes. "
                    + $"The limits for {longest} work are used."
            );
        string found = classes.Where(each => days <= each.Days).Select(each => each.Name).FirstOrDefault(longest);
        context.Notes.Notice($"{id}: the work lasts {TextFormat.Count(days ?? 0, "day")}, so its duration is {found}.");
        return found;
    }

    /// <summary>One entry of <c>limits</c> gives a rule for each of its periods.</summary>
    private List<Rule> ReadRules(Node node, Synonyms synonyms)
    {
        var metric = ReadMetric(node);
        var limit = node.Require("limit", metric.Measure == Measure.Ppv ? "0.2 in/s" : "75 dBA");
        var common = ReadCommonPart(node, metric);
        if (common.IsGeneral && (node["reduction"] ?? node["nearest"] ?? node["position"]) is { } unused)
            throw unused.Mistake("this has no meaning with \"method: general\". Remove it.");

        List<Rule> rules = [];
        foreach (string period in ReadPeriods(node, limit, common).DefaultIfEmpty(Rule.AnyTime))
        {
            var tables = new LimitTableReader(metric.Measure, period, periods.Keys, options, synonyms);
            var table = tables.Read(limit, node["by"]?.Items ?? []);
            var hours = node["hours"] is { } own ? ReadHours(own) : null;
            // A PPV limit that goes by a building's use or district is for annoyance.
            bool impliesDamage = metric.Measure == Measure.Ppv && !table.Uses("use") && !table.Uses("district");
            var rule = common with
            {
                Table = table,
                Period = hours?.ToString() ?? period,
                Hours = hours ?? periods[period],
                Reduction = node["reduction"] is { } reduction ? tables.Read(reduction, []) : null,
                IsDamage = node["damage"]?.As(Keywords.YesOrNo) ?? impliesDamage,
            };
            rules.Add(rule);
        }
        return rules;
    }

    private static LimitMetric ReadMetric(Node node)
    {
        var metric = node.Allow(LimitKeys).Require("metric", "leq-1h").As(LimitMetric.Parse);
        foreach (var (key, value) in node.Entries)
        {
            if (!metric.Allows(key))
                throw value.Mistake($"this has no meaning with the metric {node["metric"]?.Text}. Remove it.");
        }
        node.OneOf("period", "hours");
        return metric with { Over = node["over"]?.As(LimitMetric.ParseAveragingTime) ?? metric.Over };
    }

    /// <summary>What a limit's rules have in common, whatever their period.</summary>
    private Rule ReadCommonPart(Node node, LimitMetric metric) =>
        new(id, node["name"]?.Text ?? metric.Name, metric.Measure, new LimitTable())
        {
            MetricName = metric.Name,
            AveragingTime = metric.Over,
            AtWorst = (entry["position"] ?? node["position"])?.Choice(("mean", false), ("worst", true))
                ?? metric.AtWorst,
            IsGeneral = node["method"]?.Choice(("general", true), ("project", false)) ?? false,
            Machines = ReadFilter(node["machines"]),
            While = ReadFilter(node["while"]),
            Distance = ReadDistance(node, metric.Measure),
            Allowance = node["add"]?.As(text => Quantity.Decibels(text, -100, 100)) ?? 0,
            Raise = ReadRaise(node["raise"]),
            Flag = node["flag"]?.Choice(("alert", MonitorAction.Alert), ("stop", MonitorAction.Stop))
                ?? MonitorAction.None,
            Action = node["action"]?.Text ?? "",
        };

    /// <summary>Those that <c>period</c> names, or else those that the limit's table has rows for.</summary>
    private List<string> ReadPeriods(Node node, Node limit, Rule rule)
    {
        var named = node["period"]?.Items.Select(period => period.ChooseName(periods.Keys));
        var names = (named ?? LimitTableReader.PeriodsIn(limit, periods.Keys)).ToList();
        if (names.Count > 0 && rule.IsMonthly)
            throw limit.Mistake("a 30-day average has no periods. Give one limit for all hours.");
        if (names.Count > 0 && node["hours"] is not null)
            throw limit.Mistake("this goes by period, so it cannot have \"hours\" too. Remove them.");
        return names;
    }

    private MachineFilter ReadFilter(Node? node)
    {
        if (node is null)
            return MachineFilter.All with { Kinds = kinds };
        var known = MachineFilter.Standard.Concat(kinds.Keys);
        return new MachineFilter([.. node.Items.Select(item => item.ChooseName(known))], kinds);
    }
}
