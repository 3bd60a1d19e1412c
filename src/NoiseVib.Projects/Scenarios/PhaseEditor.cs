using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Phases;
using NoiseVib.Projects.Reading;
using NoiseVib.Studies;

namespace NoiseVib.Projects.Scenarios;

/// <summary>Makes one scenario's changes to a copy of the project's <c>phases</c>. Machines are picked by what the project itself calls them.</summary>
internal sealed class PhaseEditor
{
    private readonly Node root;
    private readonly PriceReader prices;
    private readonly ReadContext context;
    private readonly List<Draft> drafts = [];

    /// <summary>False where the project's own mistakes have hidden a phase or a machine that a change might mean.</summary>
    private readonly bool isWhole;

    public PhaseEditor(Node root, Study study, PriceReader prices, ReadContext context)
    {
        (this.root, this.prices, this.context) = (root, prices, context);
        var nodes = root["phases"]?.Items ?? [];
        foreach (var (node, phase) in nodes.Count == study.Phases.Count ? nodes.Zip(study.Phases) : [])
        {
            if (
                PhaseReader.ItemsOf(node["equipment"], node, root, context).ToList() is var items
                && items.Count == phase.Machines.Count
            )
                drafts.Add(
                    new Draft(
                        phase.Name,
                        node,
                        [.. items.Zip(phase.Machines, (item, machine) => new Item(machine) { Node = item })]
                    )
                );
        }
        isWhole = drafts.Count == nodes.Count && nodes.Count > 0;
    }

    /// <summary>The keys of a change to machines.</summary>
    public static IReadOnlyList<string> Keys { get; } =
    ["machine", "phase", "replace", "remove", "add", "cost", .. PhaseReader.ItemKeys];

    public List<Treatment> Treatments { get; } = [];

    public double? Cost { get; private set; }

    public bool HasUnpriced { get; private set; }

    public bool IsRescheduled { get; private set; }

    /// <summary>Makes the changes of a scenario, or of one of its phases.</summary>
    public void Apply(Node node, Node? phase)
    {
        var chosen = Phases(phase, drafts);
        if (ScheduleReader.Keys.Where(key => node[key] is not null).ToList() is [_, ..] times)
        {
            foreach (var draft in chosen)
            {
                if (
                    times.Contains("hours")
                    && draft.Items.Exists(item => (item.Node?["hours"] ?? item.Node?["schedule"]) is not null)
                )
                    context.Notes.Warn(
                        node.Describe(
                            $"machines of phase {draft.Name} that have hours of their own keep them. Change those under \"equipment\"."
                        )
                    );
                draft.Node = MachineEdit.Set(draft.Node, node, times);
                Treatments.Add(new(draft.Name, $"Work {MachineEdit.Times(node)}"));
            }
            (IsRescheduled, HasUnpriced) = (true, true);
        }
        if (node["reduction"] is { } reduction)
            context.Mistakes.Try(() =>
                Change(node with { Value = new OrderedDictionary<string, Node> { ["reduction"] = reduction } }, chosen)
            );
        foreach (var change in node["equipment"]?.Items ?? [])
            context.Mistakes.Try(() => Change(change.Allow(Keys), Phases(change["phase"], chosen)));
    }

    /// <summary>The project as edited. A phase with no machine left is taken out.</summary>
    public Node Tree(Node scenario)
    {
        List<Node> phases =
        [
            .. drafts
                .Where(draft => draft.Items.Exists(item => item.Node is not null))
                .Select(draft =>
                    draft
                        .Node.With("name", draft.Node with { Value = draft.Name })
                        .With(
                            "equipment",
                            draft.Node with
                            {
                                Value = draft.Items.Select(item => item.Node).OfType<Node>().ToList(),
                            }
                        )
                ),
        ];
        return phases.Count > 0
            ? root.With("phases", root with { Value = phases })
            : throw scenario.Mistake("this scenario removes every machine. Keep at least one.");
    }

    public static bool IsCalled(Machine machine, string text) =>
        TextFormat.Bare(text) is { Length: > 0 } bare
        && (TextFormat.Bare(machine.Name) == bare || machine.Type == EquipmentCatalogue.Slug(text.Split('/')[^1]));

    private List<Draft> Phases(Node? names, List<Draft> among) =>
        names is null
            ? among
            :
            [
                .. names
                    .Items.Select(name =>
                        among.Find(draft => draft.Name.Equals(name.Text, StringComparison.OrdinalIgnoreCase))
                        ?? throw (
                            !isWhole
                                ? ReadContext.AlreadyReported
                                : name.Mistake(
                                    $"there is no phase \"{name.Text}\" here. There is: {TextFormat.List(among.Select(draft => draft.Name))}.{NameSuggester.Suggest(name.Text, among.Select(draft => draft.Name))}"
                                )
                        )
                    )
                    .Distinct(),
            ];

    private void Change(Node change, List<Draft> phases)
    {
        if (change["add"] is { } added)
        {
            change.Allow("add", "phase", "cost");
            var machine = MachineEdit.AsMachine(added);
            foreach (var draft in phases)
            {
                draft.Items.Add(new Item(null) { Node = machine });
                Treatments.Add(new(draft.Name, $"{MachineEdit.NameOf(machine)} added"));
            }
            Charge(change, context.Value(machine["count"], Quantity.Number, 1));
            return;
        }

        // With no "machine", a name or a type says which is meant, and with neither, all are.
        string? by = Array.Find(["machine", "name", "type"], key => change[key] is not null);
        var all = phases
            .SelectMany(draft =>
                draft.Items.SelectMany(item =>
                    item.Machine is { } machine
                        ? [(Draft: draft, Item: item, Machine: machine)]
                        : Array.Empty<(Draft Draft, Item Item, Machine Machine)>()
                )
            )
            .ToList();
        var picked = by is null
            ? all.FindAll(each => change["reduction"] is null || each.Machine.Noise is not null)
            :
            [
                .. change
                    .Require(by, "")
                    .Items.SelectMany(name =>
                    {
                        // An exact name picks one machine of several of a type.
                        var found = all.FindAll(each => each.Machine.Name == name.Text) is [_, ..] exact
                            ? exact
                            : all.FindAll(each => IsCalled(each.Machine, name.Text));
                        List<string> known = [.. all.Select(each => each.Machine.Name).Distinct()];
                        return found.Count > 0
                            ? found
                            : throw (
                                !isWhole
                                    ? ReadContext.AlreadyReported
                                    : name.Mistake(
                                        $"no machine here has the name or type \"{name.Text}\". There is: {TextFormat.List(known)}.{NameSuggester.Suggest(name.Text, known)} To bring in a new one, use \"add\"."
                                    )
                            );
                    })
                    .Distinct(),
            ];
        var edit = new MachineEdit(change, by, context.Notes);
        foreach (var (draft, item, machine) in picked)
        {
            item.Node = edit.Of(
                item.Node
                    ?? throw change.Mistake(
                        $"{machine.Name} has already been removed from phase {draft.Name}. Take out one of the two changes."
                    )
            );
            Treatments.Add(new(draft.Name, $"{machine.Name} {edit.Words}"));
        }
        IsRescheduled |= ScheduleReader.Keys.Any(key => change[key] is not null);
        // A machine that works in several phases is treated once.
        Charge(
            change,
            picked.GroupBy(each => each.Machine.Name).Sum(alike => alike.Max(each => Math.Ceiling(each.Machine.Count)))
        );
    }

    private void Charge(Node change, double machines)
    {
        if (change["cost"] is { } cost)
            Cost = (Cost ?? 0) + machines * prices.Cost(cost);
        else
            HasUnpriced = true;
    }

    private sealed class Draft(string name, Node node, List<Item> items)
    {
        public string Name => name;

        public Node Node { get; set; } = node;

        public List<Item> Items => items;
    }

    /// <summary>A machine as the project has it, or null for a new one; and its entry, or null once it is removed.</summary>
    private sealed class Item(Machine? machine)
    {
        public Machine? Machine => machine;

        public Node? Node { get; set; }
    }
}
