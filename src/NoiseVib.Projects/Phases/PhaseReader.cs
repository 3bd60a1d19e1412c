using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Sites;
using NoiseVib.Scenes;
using NoiseVib.Schedules;
using NoiseVib.Vibration;

namespace NoiseVib.Projects.Phases;

/// <summary>Reads <c>phases</c> and their equipment.</summary>
internal sealed class PhaseReader(Node root, Geometry? site, Scene scene, ReadContext context)
{
    private readonly EmissionReader emissions = new(root, context);
    private readonly ScheduleReader schedules = new(root["holidays"], context);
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
        var node = context.Mistakes.Try(
            () => NonEmpty(root.Require("phases", "[{name: piling, equipment: [{type: impact-pile-driver}]}]")),
            null
        );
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

    /// <summary>A list may hold other lists, so that an anchor can bring in a whole crew.</summary>
    public static IEnumerable<Node> ItemsOf(Node? equipment, Node phase, Node root, ReadContext context) =>
        (equipment?.Items ?? []).SelectMany(item =>
            item.IsList ? ItemsOf(item, phase, root, context)
            : EquipmentTable.IsNamedBy(item)
                ? context.Mistakes.Try(() => EquipmentTable.Read(item, phase, root, context), [])
            : [item]
        );

    private Phase ReadPhase(Node node, int number)
    {
        context.Section(node, Keys);
        string name = node["name"]?.Text is { Length: > 0 } given ? given : $"phase-{number}";
        var (standing, locations) = context.Mistakes.Try(() => SceneOf(node), scenes[0]);
        var names = new Identifiers();
        List<Node> items =
        [
            .. ItemsOf(NonEmpty(node.Require("equipment", "[{type: excavator}]")), node, root, context),
        ];
        var machines = items
            .Zip(schedules.Of(node, items), (item, schedule) =>
                context.Mistakes.Try(() => ReadMachine(item, locations, names) with { Schedule = schedule }, null)
            )
            .OfType<Machine>();
        return new Phase(name, [.. machines], standing) { Holidays = Holidays };
    }

    private (Scene, LocationReader) SceneOf(Node phase)
    {
        phase.OneOf("demolished", "buildings");
        if ((phase["demolished"] ?? phase["buildings"]?.Allow("demolished")["demolished"]) is not { } demolished)
            return scenes[0];
        var left = BuildingReader.Demolish(
            scene.Buildings,
            demolished,
            context,
            " That holds in this phase only: repeat it in each later one, or put it under \"buildings\" for all."
        );
        if (!scenes.Exists(known => known.Scene.Buildings.SequenceEqual(left, ReferenceEqualityComparer.Instance)))
        {
            var changed = scene with { Buildings = left };
            scenes.Add((changed, new(root["site"], site, changed, context)));
        }
        return scenes.Find(known => known.Scene.Buildings.SequenceEqual(left, ReferenceEqualityComparer.Instance));
    }

    private Machine ReadMachine(Node item, LocationReader locations, Identifiers names)
    {
        var mistakes = context.Mistakes;
        if (item.IsText)
            throw item.Mistake($"a machine is keys and values, as in {{type: {item.Text}}}.");
        context.Section(item, ItemKeys);
        var type = context.Value(item["type"], emissions.Catalogue.Type, null);
        if (item["type"] is null && item["noise"] is null && item["vibration"] is null)
            mistakes.Add(
                item.Mistake(
                    "this machine makes neither noise nor vibration. Give it a \"type\", a \"noise\" or a \"vibration\"."
                )
            );
        string name = names.Next(
            context.Value(
                item["name"],
                text => text,
                type?.Name ?? (item["noise"]?.Value as string ?? item["vibration"]?.Value as string ?? "Machine")
            )
        );
        var (noise, noiseSource) = mistakes.Try(
            () => emissions.Quieted(item, name, emissions.Noise(item, type)),
            (null, "")
        );
        var (vibration, vibrationSource) = mistakes.Try(() => emissions.Vibration(item, type), (null, ""));
        if (type is { Noise: null } && item["noise"] is null)
            context.Notes.Warn(
                item.Describe(
                    $"no catalogue has a noise level for {item["type"]?.Text}, so it is silent. Give it a \"noise\", or \"noise: none\"."
                )
            );

        bool isHaul = item["vehicles_per_hour"] is not null;
        double count = context.Value(item["count"], text => Quantity.Number(text, 0.001, 10_000), 1);
        // Vehicles on a route are counted only while they are on it, and moving.
        double usage = mistakes.Try(() => Usage(item["usage"]), null) ?? (isHaul ? null : type?.Usage?.Usage) ?? 1;
        if (noise is not null && type is { Usage: null } && item["usage"] is null && !isHaul)
            context.Notes.Notice($"No catalogue has a usage factor for {item["type"]?.Text}, so 100% is used.");
        var height = context.Length(item["height"], 0, 1000) ?? type?.Height;
        double directivity = context.Value(item["directivity"], text => Quantity.Number(text, 0.01, 100), 1);
        bool isImpact = context.Value(item["impact"], Keywords.YesOrNo, type?.IsImpact ?? false);
        var machine = new Machine(name, locations.Of(item, name))
        {
            Type = TypeOf(item),
            Kind = context.Value(item["kind"], EquipmentCatalogue.Slug, ""),
            IsTraffic = isHaul,
            Equivalents = vibration is null
                ? default
                : (
                    Equivalent("fta", item, vibration, vibrationSource),
                    Equivalent("caltrans", item, vibration, vibrationSource)
                ),
            Usage = usage,
            Directivity = directivity,
            IsImpact = isImpact,
            Noise = noise,
            NoiseSource = noiseSource,
            Vibration = vibration,
            VibrationSource = vibrationSource,
        };
        return machine with { Height = height ?? machine.Height, Count = Vehicles(item, machine.Location) ?? count };
    }

    /// <summary>A machine's vibration by one catalogue: its own figure where that is from there, or else the entry for its type, with its hammer's energy.</summary>
    private VibrationEmission? Equivalent(string book, Node item, VibrationEmission own, string source)
    {
        if (source.StartsWith(book + "/", StringComparison.Ordinal))
            return own;
        string type = source.Split(';')[0].Split('/') is [_, var id] ? id : TypeOf(item);
        if (
            (emissions.Catalogue.Equivalent(TypeOf(item), book) ?? emissions.Catalogue.Equivalent(type, book))
            is not { } entry
        )
            return null;
        var emission = book == "caltrans" ? emissions.Adjusted(entry) : entry.Vibration;
        return item["vibration"]?["energy"]?.As(Quantity.Joules) / entry.Energy is { } ratio
            ? emission?.WithEnergy(ratio)
            : emission;
    }

    /// <summary>The catalogue id that an item names, as its type or for its noise or vibration.</summary>
    private static string TypeOf(Node item) =>
        new[] { item["type"], item["noise"], item["vibration"], item["vibration"]?["type"] }
            .Select(node => node?.Value)
            .OfType<string>()
            .Where(text => !Keywords.IsNone(text))
            .Select(text => EquipmentCatalogue.Slug(text.Split('/')[^1]))
            .FirstOrDefault("");

    /// <summary>A share, or an operating factor times a utilisation.</summary>
    private static double? Usage(Node? node) =>
        node is not { IsMapping: true }
            ? node?.As(EmissionValues.Usage)
            : node.Allow("operating", "utilisation").Require("operating", "50%").As(EmissionValues.Usage)
                * node.Require("utilisation", "40%").As(EmissionValues.Usage);

    private static double? Vehicles(Node item, Geometry route)
    {
        if (
            item.OneOf("count", "vehicles_per_hour") != "vehicles_per_hour"
            || item["vehicles_per_hour"] is not { } flow
        )
        {
            return item["speed"] is { } speed && item["noise"]?["truck"] is null
                ? throw speed.Mistake(
                    "a speed goes with \"vehicles_per_hour\" or \"noise: {truck: heavy}\". Add one, or remove it."
                )
                : null;
        }
        return route.Dimension == Dimension.Curve
            ? PowerLaws.VehiclesOnRoute(
                flow.As(text => Quantity.Number(text, 0.001, 100_000)),
                route.Length,
                (item["noise"]?["speed"] ?? item.Require("speed", "25 km/h")).As(Quantity.KilometresPerHour)
            )
            : throw flow.Mistake("vehicles need a route. Give a \"location\" that is a line.");
    }
}
