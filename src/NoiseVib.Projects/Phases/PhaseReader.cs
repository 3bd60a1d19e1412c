using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Sites;
using NoiseVib.Scenes;
using NoiseVib.Schedules;
using NoiseVib.Threading;
using NoiseVib.Vibration;

namespace NoiseVib.Projects.Phases;

/// <summary>Reads <c>phases</c> and their equipment.</summary>
internal sealed class PhaseReader(Node root, Geometry? site, Scene scene, ReadContext context)
{
    private readonly EmissionReader emissions = new(root, context);
    private readonly ScheduleReader schedules = new(root["holidays"], context);

    /// <summary>The project's own scene, and then one for each distinct set of demolished buildings.</summary>
    private readonly List<(Scene Scene, LocationReader Locations)> scenes =
    [
        (scene, new(root["site"], site, scene, context)),
    ];

    public static IReadOnlyList<string> Keys { get; } =
    ["name", "equipment", "demolished", "buildings", "notification", .. ScheduleReader.Keys];

    public static IReadOnlyList<string> ItemKeys { get; } =
    [
        "type",
        "name",
        "count",
        "usage",
        "hours_per_day",
        "height",
        "location",
        "noise",
        "vibration",
        "reduction",
        "directivity",
        "impact",
        "kind",
        "vehicles_per_hour",
        "speed",
        .. ScheduleReader.Keys,
    ];

    public VibrationCombination Combination => emissions.Combination;

    public Holidays Holidays => schedules.Holidays;

    /// <summary>The first location that any machine has, to centre a project with no site on.</summary>
    public static Node? FirstLocation(Node root, ReadContext context) =>
        (root["phases"]?.Items ?? [])
            .SelectMany(phase => ItemsOf(phase["equipment"], phase, root, context))
            .Select(item => item["location"])
            .FirstOrDefault(location => location is { Value: not "site" });

    public List<Phase> Read()
    {
        const string Example = "[{name: piling, equipment: [{type: impact-pile-driver}]}]";
        var node = context.Mistakes.Try(() => NonEmpty(root.Require("phases", Example)), null);
        var phases = new List<Phase>();
        foreach (var item in node?.Items ?? [])
        {
            context.Mistakes.Try(() =>
            {
                var phase = ReadPhase(item, phases.Count + 1);
                if (phases.Exists(other => other.Name.Equals(phase.Name, StringComparison.OrdinalIgnoreCase)))
                    throw item.Mistake($"there are two phases named \"{phase.Name}\". Rename one.");
                phases.Add(phase);
            });
        }
        schedules.Report(phases);
        return phases;
    }

    private static Node NonEmpty(Node list) =>
        list.Value is not null && list.Items.Count > 0
            ? list
            : throw list.Mistake("the list is empty. It needs at least one entry.");

    /// <summary>A phase's machines. A list may hold other lists, so that a YAML anchor can bring in several.</summary>
    public static IEnumerable<Node> ItemsOf(Node? equipment, Node phase, Node root, ReadContext context)
    {
        IEnumerable<Node> Expand(Node item)
        {
            if (item.IsList)
                return ItemsOf(item, phase, root, context);
            if (EquipmentTable.IsNamedBy(item))
                return context.Mistakes.Try(() => EquipmentTable.Read(item, phase, root, context), []);
            Node Counted() => DescribedCount.Apply(item, [item["type"]], context.Notes, isNameOnlyLabel: false);
            return [context.Mistakes.Try(Counted, item)];
        }

        return (equipment?.Items ?? []).SelectMany(Expand);
    }

    private Phase ReadPhase(Node node, int number)
    {
        context.Section(node, Keys);
        string name = node["name"]?.Text is { Length: > 0 } given ? given : $"phase-{number}";
        var (phaseScene, locations) = context.Mistakes.Try(() => SceneOf(node), scenes[0]);
        var equipment = NonEmpty(node.Require("equipment", "[{type: excavator}]"));
        List<Node> items = [.. ItemsOf(equipment, node, root, context)];

        var reader = new MachineReader(emissions, locations, context);
        List<Machine> machines = [];
        foreach (var (item, schedule) in items.Zip(schedules.Read(node, items)))
        {
            Cancellation.ThrowIfRequested();
            context.Mistakes.Try(() =>
            {
                machines.Add(reader.Read(item) with { Schedule = schedule });
                schedules.CheckHoursPerDay(item["hours_per_day"], machines[^1]);
            });
        }
        return new Phase(name, [.. machines], phaseScene) { Holidays = Holidays };
    }

    /// <summary>Phases that leave the same buildings standing share a scene, and so its index and caches.</summary>
    private (Scene, LocationReader) SceneOf(Node phase)
    {
        phase.OneOf("demolished", "buildings");
        if ((phase["demolished"] ?? phase["buildings"]?.Allow("demolished")["demolished"]) is not { } demolished)
            return scenes[0];
        var standing = BuildingReader.Demolish(
            scene.Buildings,
            demolished,
            context,
            " That holds in this phase only: repeat it in each later one, or put it under \"buildings\" for all."
        );
        foreach (var known in scenes)
        {
            if (known.Scene.Buildings.SequenceEqual(standing, ReferenceEqualityComparer.Instance))
                return known;
        }
        var changed = scene with { Buildings = standing };
        scenes.Add((changed, new LocationReader(root["site"], site, changed, context)));
        return scenes[^1];
    }
}
