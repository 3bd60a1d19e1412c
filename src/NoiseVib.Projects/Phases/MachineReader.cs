using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Sites;

namespace NoiseVib.Projects.Phases;

/// <summary>Reads the machines of one phase, but for their schedules.</summary>
internal sealed class MachineReader(EmissionReader emissions, LocationReader locations, ReadContext context)
{
    private readonly Identifiers names = new();

    public Machine Read(Node item)
    {
        item = WithMatchedType(item);
        var type = ReadType(item);
        string name = ReadName(item, type);
        var (noise, noiseSource) = context.Mistakes.Try(
            () => emissions.ApplyReduction(item, name, emissions.ReadNoise(item, type)),
            (null, "")
        );
        var (vibration, vibrationSource) = context.Mistakes.Try(() => emissions.ReadVibration(item, type), (null, ""));
        if (type is { IsStandIn: true })
        {
            noiseSource = item["noise"] is null ? MarkStandIn(item, "noise", noiseSource) : noiseSource;
            vibrationSource = item["vibration"] is null
                ? MarkStandIn(item, "vibration", vibrationSource)
                : vibrationSource;
        }
        if (type is { Noise: null } && item["noise"] is null)
            context.Notes.Warn(
                item.Describe(
                    $"no catalogue has a noise level for {item["type"]?.Text}, so it is silent. "
                        + "Give it a \"noise\", or \"noise: none\"."
                )
            );

        bool isTraffic = item["vehicles_per_hour"] is not null;
        double count = context.Value(item["count"], text => Quantity.Number(text, 0.001, 10_000), 1);
        // Vehicles on a route are counted only while they are on it and moving, so their usage is 100%.
        double defaultUsage = isTraffic ? 1 : type?.Usage?.Usage ?? 1;
        double? usage = context.Mistakes.Try(() => ReadUsage(item["usage"]), null);
        usage = context.Mistakes.Try(() => MeasuredNoise.Usage(item, usage, context.Notes), null) ?? usage;
        if (noise is not null && type is { Usage: null } && usage is null && !isTraffic)
            context.Notes.Notice($"No catalogue has a usage factor for {item["type"]?.Text}, so 100% is used.");
        var height = context.Length(item["height"], minMetres: 0, maxMetres: 1000) ?? type?.Height;
        double directivity = context.Value(item["directivity"], text => Quantity.Number(text, 0.01, 100), 1);
        bool isImpact = context.Value(item["impact"], Keywords.YesOrNo, type?.IsImpact ?? false);
        var machine = new Machine(name, locations.Read(item, name))
        {
            Type = TypeIdOf(item),
            Kind = context.Value(item["kind"], EquipmentCatalogue.Slug, ""),
            IsTraffic = isTraffic,
            Equivalents = vibration is null ? default : Equivalents(item, vibration, vibrationSource),
            Usage = usage ?? defaultUsage,
            HoursPerDay = context.Value<double?>(item["hours_per_day"], text => EmissionValues.HoursPerDay(text), null),
            Directivity = directivity,
            IsImpact = isImpact,
            Noise = noise,
            NoiseSource = noiseSource,
            Vibration = vibration,
            VibrationSource = vibrationSource,
        };
        return machine with
        {
            Height = height ?? machine.Height,
            Count = VehiclesOnRoute(item, machine.Location) ?? count,
        };
    }

    /// <summary>The item with the id in place of a type that is a description, which then serves as its name.</summary>
    private Node WithMatchedType(Node item)
    {
        if (item["type"] is not { IsText: true } described)
            return item;
        string text = described.Text;
        var named = item["name"] is null ? item.With("name", described) : item;
        try
        {
            if (emissions.Catalogue.Match(text) is not { } id)
                return item;
            context.Notes.Notice($"{described.File}: \"{text}\" is taken as the type {id}.");
            return named.With("type", described with { Value = id });
        }
        catch (FormatException) when (Table.IsTable(described.File) && item["noise"] is { IsMapping: true })
        {
            // In a list, the column of types often holds only descriptions, which a row with a level can do without.
            string effect = item["vibration"] is null ? "its own level and no vibration" : "only its own figures";
            context.Notes.Warn(described.Describe($"\"{text}\" is not surely any known type, so it has {effect}."));
            return named.With("type", null);
        }
        catch (FormatException fault)
        {
            throw described.Mistake(fault.Message);
        }
    }

    private string MarkStandIn(Node item, string figure, string source)
    {
        if (source.Length == 0)
            return source;
        string id = TypeIdOf(item);
        context.Notes.Notice($"No catalogue has {id}, so {source.Split(';')[0]} stands in for its {figure}.");
        return $"{source}; a stand-in for {id}, assumed by NoiseVib";
    }

    /// <summary>Checks the item's keys, and looks up its <c>type</c> if it has one.</summary>
    private MachineType? ReadType(Node item)
    {
        if (item.IsText)
            throw item.Mistake($"a machine is keys and values, as in {{type: {item.Text}}}.");
        context.Section(item, PhaseReader.ItemKeys);
        var type = context.Value(item["type"], emissions.Catalogue.Type, null);
        if (item["type"] is null && item["noise"] is null && item["vibration"] is null)
            context.Mistakes.Add(
                item.Mistake(
                    "this machine makes neither noise nor vibration. "
                        + "Give it a \"type\", a \"noise\" or a \"vibration\"."
                )
            );
        return type;
    }

    private string ReadName(Node item, MachineType? type)
    {
        string? entryName = item["noise"]?.Value as string ?? item["vibration"]?.Value as string;
        return names.Next(context.Value(item["name"], text => text, type?.Name ?? entryName ?? "Machine"));
    }

    private (VibrationEmission? Fta, VibrationEmission? Caltrans) Equivalents(
        Node item,
        VibrationEmission own,
        string source
    ) => (Equivalent("fta", item, own, source), Equivalent("caltrans", item, own, source));

    /// <summary>
    /// A machine's vibration by one catalogue: its own figure if that comes from the catalogue, or else the catalogue's
    /// entry for its type, scaled to its hammer's energy.
    /// </summary>
    private VibrationEmission? Equivalent(string catalogue, Node item, VibrationEmission own, string source)
    {
        if (source.StartsWith(catalogue + "/", StringComparison.Ordinal))
            return own;
        // The source of a catalogue's figure reads "catalogue/id; document; status".
        string sourceId = source.Split(';')[0].Split('/') is [_, var id] ? id : TypeIdOf(item);
        var entry = emissions.Catalogue.Equivalent(TypeIdOf(item), catalogue)
            ?? emissions.Catalogue.Equivalent(sourceId, catalogue);
        if (entry is null)
            return null;
        var emission = catalogue == "caltrans" ? emissions.AdjustForSoil(entry) : entry.Vibration;
        double? energyRatio = item["vibration"]?["energy"]?.As(Quantity.Joules) / entry.Energy;
        return energyRatio is null ? emission : emission?.WithEnergy(energyRatio.Value);
    }

    /// <summary>The catalogue id that an item names, as its type or for its noise or vibration.</summary>
    private static string TypeIdOf(Node item) =>
        new[] { item["type"], item["noise"], item["vibration"], item["vibration"]?["type"] }
            .Select(node => node?.Value)
            .OfType<string>()
            .Where(text => !Keywords.IsNone(text))
            .Select(text => EquipmentCatalogue.Slug(text.Split('/')[^1]))
            .FirstOrDefault("");

    /// <summary>A share, or an operating factor times a utilisation.</summary>
    private static double? ReadUsage(Node? node)
    {
        if (node is not { IsMapping: true })
            return node?.As(EmissionValues.Usage);
        node.Allow("operating", "utilisation");
        double operating = node.Require("operating", "50%").As(EmissionValues.Usage);
        double utilisation = node.Require("utilisation", "40%").As(EmissionValues.Usage);
        return operating * utilisation;
    }

    /// <summary>The mean number of vehicles on a haul route at once; null for any other machine.</summary>
    private static double? VehiclesOnRoute(Node item, Geometry route)
    {
        item.OneOf("count", "vehicles_per_hour");
        if (item["vehicles_per_hour"] is not { } flow)
        {
            if (item["speed"] is { } unused && item["noise"]?["truck"] is null)
                throw unused.Mistake(
                    "a speed goes with \"vehicles_per_hour\" or \"noise: {truck: heavy}\". Add one, or remove it."
                );
            return null;
        }
        if (route.Dimension != Dimension.Curve)
            throw flow.Mistake("vehicles need a route. Give a \"location\" that is a line.");
        double vehiclesPerHour = flow.As(text => Quantity.Number(text, 0.001, 100_000));
        double speed = (item["noise"]?["speed"] ?? item.Require("speed", "25 km/h")).As(Quantity.KilometresPerHour);
        return PowerLaws.VehiclesOnRoute(vehiclesPerHour, route.Length, speed);
    }
}
