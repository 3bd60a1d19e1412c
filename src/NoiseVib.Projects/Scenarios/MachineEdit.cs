using NoiseVib.Gis.Text;
using NoiseVib.Projects.Phases;
using NoiseVib.Projects.Values;

namespace NoiseVib.Projects.Scenarios;

/// <summary>One change of a scenario, as it applies to a machine's entry.</summary>
internal sealed class MachineEdit
{
    /// <summary>What a replacement takes over from the machine that it replaces.</summary>
    private static readonly string[] InheritedKeys =
    [
        "location",
        "count",
        "hours_per_day",
        "vehicles_per_hour",
        "speed",
        .. ScheduleReader.Keys,
    ];

    private static readonly string[] EmissionKeys = ["noise", "vibration"];

    private readonly Node change;
    private readonly DiagnosticLog notes;
    private readonly List<string> changedKeys;
    private readonly bool isRemoval;

    /// <param name="change">The change.</param>
    /// <param name="selectorKey">Its key that says which machines are meant, and so changes nothing.</param>
    /// <param name="notes">Where to report what a change drops.</param>
    public MachineEdit(Node change, string? selectorKey, DiagnosticLog notes)
    {
        this.change = change;
        this.notes = notes;
        changedKeys = [.. change.Entries.Keys.Where(key => key != selectorKey && PhaseReader.ItemKeys.Contains(key))];
        isRemoval = change["remove"]?.As(Keywords.YesOrNo) ?? false;
        bool changesSomething = changedKeys.Count > 0 || change["replace"] is not null;
        if (isRemoval && changesSomething)
            throw change.Mistake("a machine that is removed cannot also be changed. Keep one or the other.");
        if (!isRemoval && !changesSomething)
            throw change.Mistake(
                "this changes nothing. "
                    + "Add \"reduction\", \"replace\", \"location\", \"hours\" or \"remove: true\"; or, "
                    + "for a new machine, put it under \"add\"."
            );
    }

    /// <summary>What is done, in words that follow the machine's name.</summary>
    public string Describe()
    {
        if (isRemoval)
            return "removed";
        var parts = changedKeys.Select(DescribeKey);
        if (change["replace"] is { } replacement)
            parts = parts.Prepend($"replaced by {NameOf(AsMachine(replacement))}");
        return string.Join(", ", parts.Distinct());
    }

    /// <summary>A bare word is a type.</summary>
    public static Node AsMachine(Node node) => node.IsText ? node.WrappedIn("type") : node.Allow(PhaseReader.ItemKeys);

    public static string NameOf(Node machine) => (machine["name"] ?? machine["type"])?.Text ?? "another machine";

    public static string DescribeSchedule(Node node)
    {
        List<string> parts = [];
        foreach (string key in ScheduleReader.Keys)
        {
            string preposition = key switch
            {
                "start" => "from ",
                "end" => "to ",
                _ => "",
            };
            if (node[key] is { } value)
                parts.Add(preposition + Flatten(value));
        }
        return string.Join(' ', parts);
    }

    /// <summary>New hours also take the place of those in a <c>schedule</c>, which would otherwise win.</summary>
    public static Node CopyKeys(Node target, Node from, IReadOnlyList<string> keys)
    {
        if (keys.Contains("hours") && target["schedule"] is { } schedule)
        {
            var dated = schedule
                .Items.Where(entry => (entry["start"] ?? entry["end"]) is not null)
                .Select(entry => entry.With("hours", null))
                .ToList();
            target = target.With("schedule", dated.Count > 0 ? schedule with { Value = dated } : null);
        }
        return keys.Aggregate(target, (node, key) => node.With(key, from[key]));
    }

    /// <summary>The entry as changed; null where it is removed.</summary>
    public Node? Apply(Node item)
    {
        if (isRemoval)
            return null;
        if (change["replace"] is { } replacement)
            item = Replace(item, AsMachine(replacement));
        if (changedKeys.Contains("type"))
            item = DropOwnEmissions(item);

        var changed = CopyKeys(item, change, changedKeys);
        if (change["vibration"] is { } hammer && IsEnergyOnly(hammer) && item["vibration"] is { } vibration)
            changed = changed.With("vibration", WithHammerEnergy(vibration, hammer));
        if (change["reduction"] is { } added && item["reduction"] is { } existing)
            changed = changed.With("reduction", AddReductions(added, existing));
        return changed;
    }

    private static Node Replace(Node item, Node replacement)
    {
        var inherited = replacement.WithEntries(item.Entries.Where(entry => InheritedKeys.Contains(entry.Key)));
        return CopyKeys(inherited, replacement, [.. replacement.Entries.Keys]);
    }

    private static bool IsEnergyOnly(Node vibration) =>
        vibration.IsMapping && vibration.Entries.Keys.All(key => key is "energy" or "reference_energy");

    private static Node WithHammerEnergy(Node vibration, Node hammer) =>
        CopyKeys(vibration.IsText ? vibration.WrappedIn("type") : vibration, hammer, [.. hammer.Entries.Keys]);

    private static Node AddReductions(Node added, Node existing)
    {
        var sums = EmissionReader.ReadReduction(added).Zip(EmissionReader.ReadReduction(existing), (a, b) => a + b);
        return added with { Value = sums.Select(sum => added with { Value = $"{sum:R}" }).ToList() };
    }

    private static string DescribeReduction(double[] bands) =>
        bands.Min() == bands.Max()
            ? $"quieted by {bands[0]:0.##} dB"
            : $"quieted by {bands.Min():0.#} to {bands.Max():0.#} dB, by octave";

    private string DescribeKey(string key)
    {
        var value = change.Entries[key];
        return key switch
        {
            "reduction" => DescribeReduction(EmissionReader.ReadReduction(value)),
            "location" => "moved",
            "type" => $"replaced by {value.Text}",
            _ when ScheduleReader.Keys.Contains(key) => $"working {DescribeSchedule(change)}",
            _ => $"with {key.Replace('_', ' ')} {Flatten(value)}",
        };
    }

    private Node DropOwnEmissions(Node item)
    {
        foreach (string key in EmissionKeys)
        {
            if (item[key] is null || change[key] is not null)
                continue;
            notes.Notice(
                change.Describe(
                    $"the machine has a new type, so the \"{key}\" that the project gives it no longer applies."
                )
            );
            item = item.With(key, null);
        }
        return item;
    }

    private static string Flatten(Node node) =>
        node.IsMapping ? string.Join(", ", node.Entries.Select(entry => $"{entry.Key} {Flatten(entry.Value)}"))
        : node.IsList ? string.Join("; ", node.Items.Select(Flatten))
        : $"{node.Value}";
}
