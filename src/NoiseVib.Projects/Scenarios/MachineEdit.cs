using NoiseVib.Gis.Text;
using NoiseVib.Projects.Phases;

namespace NoiseVib.Projects.Scenarios;

/// <summary>One change of a scenario, as it applies to a machine's entry.</summary>
internal sealed class MachineEdit
{
    /// <summary>What a replacement takes over from the machine whose job it does.</summary>
    private static readonly string[] Job = ["location", "count", "vehicles_per_hour", "speed", .. ScheduleReader.Keys];

    private readonly Node change;
    private readonly DiagnosticLog notes;
    private readonly List<string> keys;
    private readonly bool isRemoval;

    /// <param name="change">The change.</param>
    /// <param name="picker">Its key that says which machines are meant, and so changes nothing.</param>
    /// <param name="notes">Where to tell of what a change drops.</param>
    public MachineEdit(Node change, string? picker, DiagnosticLog notes)
    {
        (this.change, this.notes) = (change, notes);
        keys = [.. change.Entries.Keys.Where(key => key != picker && PhaseReader.ItemKeys.Contains(key))];
        isRemoval = change["remove"]?.As(Keywords.YesOrNo) ?? false;
        if (isRemoval == (keys.Count > 0 || change["replace"] is not null))
        {
            throw change.Mistake(
                isRemoval
                    ? "a machine that is removed cannot also be changed. Keep one or the other."
                    : "this changes nothing. Add \"reduction\", \"replace\", \"location\", \"hours\" or \"remove: true\"; or, for a new machine, put it under \"add\"."
            );
        }
    }

    /// <summary>What is done, to follow the machine's name.</summary>
    public string Words =>
        isRemoval
            ? "removed"
            : string.Join(
                ", ",
                keys.Select(key =>
                        (key, change.Require(key, "")) switch
                        {
                            ("reduction", var by) => EmissionReader.Reduction(by) is var bands
                            && bands.Min() == bands.Max()
                                ? $"quieted by {bands[0]:0.##} dB"
                                : $"quieted by {bands.Min():0.#} to {bands.Max():0.#} dB, by octave",
                            ("location", _) => "moved",
                            ("type", var type) => $"replaced by {type.Text}",
                            _ when ScheduleReader.Keys.Contains(key) => $"working {Times(change)}",
                            (_, var value) => $"with {key.Replace('_', ' ')} {Flat(value)}",
                        }
                    )
                    .Prepend(change["replace"] is { } other ? $"replaced by {NameOf(AsMachine(other))}" : null)
                    .OfType<string>()
                    .Distinct()
            );

    /// <summary>A bare word is a type.</summary>
    public static Node AsMachine(Node node) =>
        node.IsText
            ? node with
            {
                Value = new OrderedDictionary<string, Node> { ["type"] = node },
            }
            : node.Allow(PhaseReader.ItemKeys);

    public static string NameOf(Node machine) => (machine["name"] ?? machine["type"])?.Text ?? "another machine";

    public static string Times(Node node) =>
        string.Join(
            ' ',
            ScheduleReader
                .Keys.Where(key => node[key] is not null)
                .Select(key =>
                    key switch
                    {
                        "start" => "from ",
                        "end" => "to ",
                        _ => "",
                    } + Flat(node.Require(key, ""))
                )
        );

    /// <summary>Copies some keys. New hours also take the place of those in a <c>schedule</c>, which would otherwise win.</summary>
    public static Node Set(Node target, Node from, IReadOnlyList<string> keys)
    {
        if (keys.Contains("hours") && target["schedule"] is { } schedule)
        {
            List<Node> dated =
            [
                .. schedule
                    .Items.Where(entry => (entry["start"] ?? entry["end"]) is not null)
                    .Select(entry => entry.With("hours", null)),
            ];
            target = target.With("schedule", dated.Count > 0 ? schedule with { Value = dated } : null);
        }
        return keys.Aggregate(target, (node, key) => node.With(key, from[key]));
    }

    /// <summary>The entry as changed; null where it is removed.</summary>
    public Node? Of(Node item)
    {
        if (isRemoval)
            return null;
        if (change["replace"] is { } replacement && AsMachine(replacement) is var other)
            item = Set(
                other with
                {
                    Value = new OrderedDictionary<string, Node>(item.Entries.Where(entry => Job.Contains(entry.Key))),
                },
                other,
                [.. other.Entries.Keys]
            );
        foreach (
            string own in keys.Contains("type")
                ? ((string[])["noise", "vibration"]).Where(key => item[key] is not null && change[key] is null).ToList()
                : []
        )
        {
            notes.Notice(
                change.Describe(
                    $"the machine has a new type, so the \"{own}\" that the project gives it no longer applies."
                )
            );
            item = item.With(own, null);
        }
        var changed = Set(item, change, keys);
        if (
            change["vibration"] is { IsMapping: true } hammer
            && hammer.Entries.Keys.All(key => key is "energy" or "reference_energy")
            && item["vibration"] is { } before
        )
            changed = changed.With(
                "vibration",
                Set(
                    before.IsText
                        ? before with
                        {
                            Value = new OrderedDictionary<string, Node> { ["type"] = before },
                        }
                        : before,
                    hammer,
                    [.. hammer.Entries.Keys]
                )
            );
        return change["reduction"] is { } more && item["reduction"] is { } already
            ? changed.With(
                "reduction",
                more with
                {
                    Value = EmissionReader
                        .Reduction(more)
                        .Zip(EmissionReader.Reduction(already), (a, b) => more with { Value = $"{a + b:R}" })
                        .ToList(),
                }
            )
            : changed;
    }

    private static string Flat(Node node) =>
        node.IsMapping ? string.Join(", ", node.Entries.Select(entry => $"{entry.Key} {Flat(entry.Value)}"))
        : node.IsList ? string.Join("; ", node.Items.Select(Flat))
        : $"{node.Value}";
}
