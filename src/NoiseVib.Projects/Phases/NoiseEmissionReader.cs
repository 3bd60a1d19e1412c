using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Reading;
using NoiseVib.Units;

namespace NoiseVib.Projects.Phases;

/// <summary>Reads a machine's <c>noise</c> and <c>reduction</c>.</summary>
internal sealed class NoiseEmissionReader(EquipmentCatalogue catalogue, ReadContext context)
{
    public static IReadOnlyList<string> Keys { get; } =
    ["level", "leq", "at", "power", "octaves", "thirds", "engine", "truck", "speed"];

    /// <summary>The decibels off each octave, from one value or eight.</summary>
    public static double[] ReadReduction(Node node)
    {
        var bands = EmissionValues.IsByOctave(node)
            ? EmissionValues.SplitOctaves(node)
            : Enumerable.Repeat(node, EmissionValues.OctaveCount);
        return [.. bands.Select(band => band.As(text => Quantity.Decibels(text, 0, 100)))];
    }

    public (NoiseEmission? Emission, string Source) Read(Node item, MachineType? type)
    {
        var node = item["noise"];
        if (node is null)
        {
            EmissionSources.NoteFallback(item, type?.Noise, catalogue, isNoise: true, context.Notes);
            return FromEntry(type?.Noise);
        }
        if (node.IsText)
            return FromEntry(ReadNamedEntry(node));
        if (node["thirds"] is { } thirds)
        {
            var distance = ReadDistance(node.Allow("thirds", "at", "level"), "10 m");
            return (EmissionValues.Thirds(thirds, distance, node["level"]), EmissionSources.GivenInProject);
        }
        if ((node.Allow(Keys)["octaves"] ?? node["leq"]) is not null)
            return (MeasuredNoise.Read(node, context), EmissionSources.GivenInProject);
        return ReadFigure(node, item);
    }

    /// <summary>A machine's noise less its <c>reduction</c>.</summary>
    public (NoiseEmission? Emission, string Source) ApplyReduction(
        Node item,
        string name,
        (NoiseEmission? Emission, string Source) noise
    )
    {
        if (item["reduction"] is not { } node)
            return noise;
        double[] bands = ReadReduction(node);
        if (noise.Emission is not { } original)
        {
            context.Notes.Warn(
                node.Describe(
                    $"{name} makes no noise, and a reduction does not apply to vibration, so it has no effect."
                )
            );
            return noise;
        }
        if (!original.HasSpectrum && bands.Min() != bands.Max())
            context.Notes.Warn(
                node.Describe($"{name} has no spectrum, so only the reduction at 500 Hz applies. Give it \"octaves\".")
            );
        var reduced = original.Reduced(bands);
        return (reduced, $"{noise.Source}; less {original.Power - reduced.Power:0.#} dB");
    }

    private static (NoiseEmission? Emission, string Source) FromEntry(CatalogueEntry? entry) =>
        entry is null ? (null, "") : (entry.Noise, EmissionSources.Credit(entry, entry.NoiseSource, entry.NoiseStatus));

    /// <summary>Null for <c>none</c>.</summary>
    private CatalogueEntry? ReadNamedEntry(Node node)
    {
        if (char.IsDigit(node.Text.FirstOrDefault()))
            throw node.Mistake(
                $"\"{node.Text}\" does not say what kind of level it is. "
                    + $"Write {{level: {node.Text}, at: 50 ft}} or {{power: {node.Text}}}."
            );
        return Keywords.IsNone(node.Text) ? null : node.As(text => catalogue.Entry(text, isNoise: true));
    }

    private (NoiseEmission? Emission, string Source) ReadFigure(Node node, Node item)
    {
        string kind = node.OneOf("level", "power", "engine", "truck")
            ?? throw node.Mistake(
                "give a \"level\" or an \"leq\" with \"at\", a \"power\", eight \"octaves\", an \"engine\" in kW, "
                    + "or a class of \"truck\"."
            );
        string[] allowed = kind switch
        {
            "level" => [kind, "at"],
            "truck" => [kind, "speed"],
            _ => [kind],
        };
        var value = node.Allow(allowed).Require(kind, "");
        switch (kind)
        {
            case "level":
                double level = value.As(text => Quantity.Decibels(text));
                return (NoiseEmission.FromLevel(level, ReadDistance(node, "50 ft")), EmissionSources.GivenInProject);
            case "power" when !Quantity.IsEnginePower(value.Text):
                double power = value.As(text => Quantity.Decibels(text));
                return (NoiseEmission.FromPower(power), EmissionSources.GivenInProject);
            case "truck":
                return (ReadTruck(value, node, item), "from its speed; Ren and Attenborough table 2");
            default:
                double kilowatts = value.As(Quantity.Kilowatts);
                return (PowerLaws.Earthmover(kilowatts), "from its engine's power; Ren and Attenborough equation 2");
        }
    }

    private NoiseEmission ReadTruck(Node truck, Node noise, Node item)
    {
        context.Notes.Notice(
            "Ren and Attenborough give no unit for the speed in their formulas for trucks; km/h is assumed."
        );
        double speed = (noise["speed"] ?? item.Require("speed", "25 km/h")).As(Quantity.KilometresPerHour);
        var size = truck.Choice(
            ("heavy", TruckClass.Heavy),
            ("medium", TruckClass.Medium),
            ("light", TruckClass.Light)
        );
        return PowerLaws.Truck(size, speed);
    }

    private Length ReadDistance(Node noise, string example) =>
        noise.Require("at", example).As(text => EmissionValues.Distance(text, context.Units));
}
