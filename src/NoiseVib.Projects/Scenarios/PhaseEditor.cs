using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Phases;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Values;
using NoiseVib.Studies;

namespace NoiseVib.Projects.Scenarios;

/// <summary>
/// Makes one scenario's changes to a copy of the project's <c>phases</c>. Machines are picked by what the project
/// itself calls them.
/// </summary>
internal sealed class PhaseEditor
{
    private readonly Node root;
    private readonly PriceReader prices;
    private readonly ReadContext context;
    private readonly List<EditedPhase> phases = [];

    /// <summary>
    /// False where the project's own mistakes have hidden a phase or a machine that a change might mean.
    /// </summary>
    private readonly bool isComplete;

    public PhaseEditor(Node root, Study study, PriceReader prices, ReadContext context)
    {
        this.root = root;
        this.prices = prices;
        this.context = context;
        var nodes = root["phases"]?.Items ?? [];
        if (nodes.Count != study.Phases.Count)
            return;
        foreach (var (node, phase) in nodes.Zip(study.Phases))
        {
            var itemNodes = PhaseReader.ItemsOf(node["equipment"], node, root, context).ToList();
            if (itemNodes.Count != phase.Machines.Count)
                continue;
            var items = itemNodes.Zip(phase.Machines, (item, machine) => new EditedItem(machine) { Node = item });
            phases.Add(new EditedPhase(phase.Name, node, [.. items]));
        }
        isComplete = phases.Count == nodes.Count && nodes.Count > 0;
    }

    /// <summary>The keys of a change to machines.</summary>
    public static IReadOnlyList<string> Keys { get; } =
    ["machine", "phase", "replace", "remove", "add", "cost", .. PhaseReader.ItemKeys];

    public List<Treatment> Treatments { get; } = [];

    public double? Cost { get; private set; }

    public bool HasUnpriced { get; private set; }

    public bool IsRescheduled { get; private set; }

    /// <summary>Makes the changes of a scenario, or of one of its phases.</summary>
    public void Apply(Node node, Node? phaseName)
    {
        var chosen = SelectPhases(phaseName, phases);
        Reschedule(node, chosen);
        if (node["reduction"] is { } reduction)
            context.Mistakes.Try(() => ChangeMachines(node.WithEntries([new("reduction", reduction)]), chosen));
        foreach (var change in node["equipment"]?.Items ?? [])
            context.Mistakes.Try(() => ApplyChange(change.Allow(Keys), SelectPhases(change["phase"], chosen)));
    }

    /// <summary>The project as edited. A phase with no machine left is taken out.</summary>
    public Node EditedRoot(Node scenario)
    {
        var nodes = phases.Select(phase => phase.ToNode()).OfType<Node>().ToList();
        if (nodes.Count == 0)
            throw scenario.Mistake("this scenario removes every machine. Keep at least one.");
        return root.With("phases", root with { Value = nodes });
    }

    public static bool IsCalled(Machine machine, string text) =>
        TextFormat.NormaliseName(text) is { Length: > 0 } bare
        && (
            TextFormat.NormaliseName(machine.Name) == bare
            || machine.Type == EquipmentCatalogue.Slug(text.Split('/')[^1])
        );

    private List<EditedPhase> SelectPhases(Node? names, List<EditedPhase> among) =>
        names is null ? among : [.. names.Items.Select(name => FindPhase(name, among)).Distinct()];

    private EditedPhase FindPhase(Node name, List<EditedPhase> among)
    {
        if (among.Find(phase => phase.Name.Equals(name.Text, StringComparison.OrdinalIgnoreCase)) is { } found)
            return found;
        if (!isComplete)
            throw ReadContext.AlreadyReported;
        var known = among.ConvertAll(phase => phase.Name);
        string suggestion = NameSuggester.Suggest(name.Text, known);
        throw name.Mistake($"there is no phase \"{name.Text}\" here. There is: {TextFormat.List(known)}.{suggestion}");
    }

    private void Reschedule(Node node, List<EditedPhase> chosen)
    {
        var keys = ScheduleReader.Keys.Where(key => node[key] is not null).ToList();
        if (keys.Count == 0)
            return;
        foreach (var phase in chosen)
        {
            if (keys.Contains("hours") && phase.Items.Exists(item => item.HasOwnHours))
                context.Notes.Warn(
                    node.Describe(
                        $"machines of phase {phase.Name} that have hours of their own keep them. "
                            + "Change those under \"equipment\"."
                    )
                );
            phase.Node = MachineEdit.CopyKeys(phase.Node, node, keys);
            Treatments.Add(new(phase.Name, $"Work {MachineEdit.DescribeSchedule(node)}"));
        }
        IsRescheduled = true;
        HasUnpriced = true;
    }

    private void ApplyChange(Node change, List<EditedPhase> chosen)
    {
        if (change["add"] is { } added)
            AddMachine(change, added, chosen);
        else
            ChangeMachines(change, chosen);
    }

    private void AddMachine(Node change, Node added, List<EditedPhase> chosen)
    {
        change.Allow("add", "phase", "cost");
        var machine = MachineEdit.AsMachine(added);
        foreach (var phase in chosen)
        {
            phase.Items.Add(new EditedItem(null) { Node = machine });
            Treatments.Add(new(phase.Name, $"{MachineEdit.NameOf(machine)} added"));
        }
        AddCost(change, context.Value(machine["count"], Quantity.Number, 1));
    }

    private void ChangeMachines(Node change, List<EditedPhase> chosen)
    {
        // With no "machine", a name or a type says which is meant, and with neither, all are.
        string? selectorKey = Array.Find(["machine", "name", "type"], key => change[key] is not null);
        var all = chosen.SelectMany(phase => phase.OriginalMachines()).ToList();
        var selected = selectorKey is null
            ? all.FindAll(each => change["reduction"] is null || each.Machine.Noise is not null)
            : [.. change.Entries[selectorKey].Items.SelectMany(name => FindMachines(name, all)).Distinct()];

        var edit = new MachineEdit(change, selectorKey, context.Notes);
        foreach (var (phase, item, machine) in selected)
        {
            if (item.Node is null)
                throw change.Mistake(
                    $"{machine.Name} has already been removed from phase {phase.Name}. Take out one of the two changes."
                );
            item.Node = edit.Apply(item.Node);
            Treatments.Add(new(phase.Name, $"{machine.Name} {edit.Describe()}"));
        }
        IsRescheduled |= ScheduleReader.Keys.Any(key => change[key] is not null);

        // A machine that works in several phases is paid for once.
        double machineCount = selected
            .GroupBy(each => each.Machine.Name)
            .Sum(sameName => sameName.Max(each => Math.Ceiling(each.Machine.Count)));
        AddCost(change, machineCount);
    }

    private List<MachineInPhase> FindMachines(Node name, List<MachineInPhase> among)
    {
        // An exact name picks one machine of several of a type.
        var found = among.FindAll(each => each.Machine.Name == name.Text);
        if (found.Count == 0)
            found = among.FindAll(each => IsCalled(each.Machine, name.Text));
        if (found.Count > 0)
            return found;
        if (!isComplete)
            throw ReadContext.AlreadyReported;
        var known = among.Select(each => each.Machine.Name).Distinct().ToList();
        string suggestion = NameSuggester.Suggest(name.Text, known);
        throw name.Mistake(
            $"no machine here has the name or type \"{name.Text}\". "
                + $"There is: {TextFormat.List(known)}.{suggestion} To bring in a new one, use \"add\"."
        );
    }

    private void AddCost(Node change, double machineCount)
    {
        if (change["cost"] is { } cost)
            Cost = (Cost ?? 0) + machineCount * prices.Cost(cost);
        else
            HasUnpriced = true;
    }

    private sealed record MachineInPhase(EditedPhase Phase, EditedItem Item, Machine Machine);

    private sealed class EditedPhase(string name, Node node, List<EditedItem> items)
    {
        public string Name => name;

        public Node Node { get; set; } = node;

        public List<EditedItem> Items => items;

        /// <summary>The project's own machines, including any that have been removed.</summary>
        public IEnumerable<MachineInPhase> OriginalMachines()
        {
            foreach (var item in items)
            {
                if (item.Machine is { } machine)
                    yield return new MachineInPhase(this, item, machine);
            }
        }

        /// <summary>Null if no machine is left.</summary>
        public Node? ToNode()
        {
            var equipment = items.Select(item => item.Node).OfType<Node>().ToList();
            if (equipment.Count == 0)
                return null;
            return Node.With("name", Node with { Value = name }).With("equipment", Node with { Value = equipment });
        }
    }

    private sealed class EditedItem(Machine? machine)
    {
        /// <summary>The machine as the project has it; null for one that the scenario adds.</summary>
        public Machine? Machine => machine;

        /// <summary>Its entry as edited so far; null once it is removed.</summary>
        public Node? Node { get; set; }

        public bool HasOwnHours => (Node?["hours"] ?? Node?["schedule"]) is not null;
    }
}
