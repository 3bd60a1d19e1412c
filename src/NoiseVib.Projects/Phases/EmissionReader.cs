using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Reading;
using NoiseVib.Vibration;
using NoiseVib.Vibration.Laws;

namespace NoiseVib.Projects.Phases;

/// <summary>Reads a machine's <c>noise</c> and <c>vibration</c>, by the project's choice of catalogues and soil.</summary>
internal sealed class EmissionReader
{
    private const string Given = "given in the project";

    private readonly ReadContext context;
    private readonly double? soil,
        exponent,
        slope;

    public EmissionReader(Node root, ReadContext context)
    {
        this.context = context;
        foreach (var file in root["catalogues"]?.Items ?? [])
            context.Mistakes.Try(() => Catalogue.Add(context.Table(file), context.Units));
        var node = context.Section(root["vibration"], SettingsKeys);
        Catalogue.NoiseBook = Book(root["noise"]?["catalogue"], entry => entry.Noise is not null, Catalogue.NoiseBook);
        Catalogue.VibrationBook = Book(
            node?["catalogue"],
            entry => entry.Vibration is not null,
            Catalogue.VibrationBook
        );
        context.Mistakes.Try(() => node?.OneOf("soil", "exponent"));
        soil = context.Value<double?>(node?["soil"], text => Soil(text), null);
        exponent = context.Value<double?>(node?["exponent"], text => EmissionValues.Exponent(text), null);
        slope = context.Value<double?>(node?["lv_slope"], text => Quantity.Decibels(text, 10, 60), null);
        Combination = context.Value(
            node?["combine"],
            text =>
                Keywords.Choice(
                    text,
                    ("max", VibrationCombination.Max),
                    ("srss", VibrationCombination.Srss),
                    ("sum", VibrationCombination.Sum)
                ),
            default
        );
    }

    public static IReadOnlyList<string> SettingsKeys { get; } =
    ["catalogue", "soil", "exponent", "combine", "lv_slope"];

    public static IReadOnlyList<string> NoiseKeys { get; } =
    ["level", "at", "power", "octaves", "thirds", "engine", "truck", "speed"];

    public static IReadOnlyList<string> VibrationKeys { get; } =
    [
        "type",
        .. VibrationLaw.All.SelectMany(law => law.OwnKeys.Prepend(law.Key)).Distinct(),
        "exponent",
        "energy",
        "reference_energy",
        "transient",
    ];

    public EquipmentCatalogue Catalogue { get; } = new();

    public VibrationCombination Combination { get; }

    /// <summary>Caltrans's exponent for a class of soil.</summary>
    public static double Soil(string text) =>
        Keywords.Choice(text, ("soft", 1.4), ("competent", 1.3), ("hard", 1.1), ("rock", 1.0));

    /// <summary>Where an entry's figure comes from, and how sure it is.</summary>
    public static string Credit(CatalogueEntry entry, string source, string status) =>
        string.Join("; ", new[] { entry.Key, source, status }.Where(part => part.Length > 0));

    /// <summary>The decibels off each octave, from one value or eight.</summary>
    public static double[] Reduction(Node node) =>
        [
            .. (
                node.IsList || node.Text.Count(' ') >= 7 ? EmissionValues.Eight(node) : Enumerable.Repeat(node, 8)
            ).Select(band => band.As(text => Quantity.Decibels(text, 0, 100))),
        ];

    /// <summary>A machine's noise less its <c>reduction</c>.</summary>
    public (NoiseEmission? Emission, string Source) Quieted(
        Node item,
        string name,
        (NoiseEmission? Emission, string Source) noise
    )
    {
        if (item["reduction"] is not { } node)
            return noise;
        double[] bands = Reduction(node);
        if (noise.Emission is not { } loud)
        {
            context.Notes.Warn(
                node.Describe(
                    $"{name} makes no noise, and a reduction does not apply to vibration, so it has no effect."
                )
            );
            return noise;
        }
        if (!loud.HasSpectrum && bands.Min() != bands.Max())
            context.Notes.Warn(
                node.Describe($"{name} has no spectrum, so only the reduction at 500 Hz applies. Give it \"octaves\".")
            );
        var quiet = loud.Reduced(bands);
        return (quiet, $"{noise.Source}; less {loud.Power - quiet.Power:0.#} dB");
    }

    public (NoiseEmission? Emission, string Source) Noise(Node item, MachineType? type)
    {
        var node = item["noise"];
        if (node is null || node.IsText)
        {
            if (node is not null && char.IsDigit(node.Text.FirstOrDefault()))
                throw node.Mistake(
                    $"\"{node.Text}\" does not say what kind of level it is. Write {{level: {node.Text}, at: 50 ft}} or {{power: {node.Text}}}."
                );
            var entry =
                node is null ? Noted(type?.Noise, Catalogue.NoiseBook, "noise", item)
                : Keywords.IsNone(node.Text) ? null
                : node.As(text => Catalogue.Entry(text, isNoise: true));
            return (entry?.Noise, entry is null ? "" : Credit(entry, entry.NoiseSource, entry.NoiseStatus));
        }

        if (node["thirds"] is { } thirds)
            return (
                EmissionValues.Thirds(
                    thirds,
                    node.Allow("thirds", "at", "level")
                        .Require("at", "10 m")
                        .As(text => EmissionValues.Distance(text, context.Units)),
                    node["level"]
                ),
                Given
            );
        string kind = node.Allow(NoiseKeys).OneOf("level", "power", "octaves", "engine", "truck")
            ?? throw node.Mistake(
                "give a \"level\" with \"at\", a \"power\", eight \"octaves\", an \"engine\" in kW, or a class of \"truck\"."
            );
        node.Allow(
            kind == "level" ? [kind, "at"]
            : kind == "truck" ? [kind, "speed"]
            : [kind]
        );
        var value = node.Require(kind, "");
        switch (kind)
        {
            case "level":
                return (
                    NoiseEmission.FromLevel(
                        value.As(text => Quantity.Decibels(text)),
                        node.Require("at", "50 ft").As(text => EmissionValues.Distance(text, context.Units))
                    ),
                    Given
                );
            case "octaves":
                return (EmissionValues.Octaves(value), Given);
            case "power" when !Quantity.IsEnginePower(value.Text):
                return (NoiseEmission.FromPower(value.As(text => Quantity.Decibels(text))), Given);
            case "truck":
                context.Notes.Notice(
                    "Ren and Attenborough give no unit for the speed in their formulas for trucks; km/h is assumed."
                );
                double speed = (node["speed"] ?? item.Require("speed", "25 km/h")).As(Quantity.KilometresPerHour);
                return (
                    PowerLaws.Truck(
                        value.Choice(
                            ("heavy", TruckClass.Heavy),
                            ("medium", TruckClass.Medium),
                            ("light", TruckClass.Light)
                        ),
                        speed
                    ),
                    "from its speed; Ren and Attenborough table 2"
                );
            default:
                return (
                    PowerLaws.Earthmover(value.As(Quantity.Kilowatts)),
                    "from its engine's power; Ren and Attenborough equation 2"
                );
        }
    }

    public (VibrationEmission? Emission, string Source) Vibration(Node item, MachineType? type)
    {
        var node = item["vibration"];
        if (node is { IsText: true } && Keywords.IsNone(node.Text))
            return (null, "");
        string? kind =
            node is null || node.IsText
                ? null
                : node.Allow(VibrationKeys).OneOf(["type", .. VibrationLaw.All.Select(each => each.Key)]);
        var law = VibrationLaw.All.FirstOrDefault(each => each.Key == kind);
        var named = node is { IsText: true } ? node : node?["type"];
        var entry = law is not null
            ? null
            : named?.As(text => Catalogue.Entry(text, isNoise: false))
                ?? Noted(type?.Vibration, Catalogue.VibrationBook, "vibration", item);
        if (node is null && entry is null)
            return (null, "");

        node ??= item with { Value = "" };
        var emission = law is not null ? ByLaw(law, node) : Adjusted(entry ?? throw NoVibrationGiven(node));
        RefuseKeysOfOtherLaws(node, law);
        if (node["energy"] is not null || node["reference_energy"] is not null)
        {
            double reference = node["reference_energy"]?.As(Quantity.Joules)
                ?? entry?.Energy
                ?? throw node.Mistake(
                    $"{entry?.Key ?? "this PPV"} has no hammer energy to scale from. Add \"reference_energy\", or use caltrans/impact-pile-driver or caltrans/hoe-ram."
                );
            emission = emission.WithEnergy(node.Require("energy", "80000 ft-lb").As(Quantity.Joules) / reference);
        }
        return (
            emission with
            {
                Exponent = node["exponent"]?.As(EmissionValues.Exponent) ?? emission.Exponent,
                IsTransient = node["transient"]?.As(Keywords.YesOrNo) ?? emission.IsTransient,
                LevelSlope = slope,
                Energy = node["energy"]?.As(Quantity.Joules) ?? entry?.Energy,
            },
            entry is not null ? Credit(entry, entry.VibrationSource, entry.VibrationStatus) : law?.Citation ?? Given
        );
    }

    /// <summary>An entry's vibration in the project's soil. Only Caltrans's figures were made to go with its classes of soil.</summary>
    public VibrationEmission Adjusted(CatalogueEntry entry)
    {
        var emission = entry.Vibration ?? throw new ArgumentException("The entry has no vibration.", nameof(entry));
        // A fitted PPVref means nothing with another exponent.
        if (entry.VibrationStatus == CatalogueEntry.Fitted)
            return emission;
        if (soil is not null && entry.Catalogue != "caltrans")
            context.Notes.Warn(
                $"vibration.soil applies to the caltrans catalogue only, so {entry.Key} keeps its own exponent. Set \"catalogue: caltrans\", or \"exponent\" for all."
            );
        return emission with
        {
            Exponent = exponent ?? (entry.Catalogue == "caltrans" ? soil : null) ?? emission.Exponent,
        };
    }

    private static InputException NoVibrationGiven(Node node) =>
        node.Mistake(
            $"give a catalogue's \"type\", or {string.Join(", or ", VibrationLaw.All.Select(law => law.Usage))}."
        );

    private static void RefuseKeysOfOtherLaws(Node node, VibrationLaw? chosen)
    {
        foreach (var law in VibrationLaw.All)
        {
            if (
                law.OwnKeys.Except(chosen?.OwnKeys ?? []).Select(key => node[key]).OfType<Node>().FirstOrDefault() is
                { } stray
            )
                throw stray.Mistake($"this belongs with \"{law.Key}\". Remove it, or add that.");
        }
    }

    private VibrationEmission ByLaw(VibrationLaw law, Node node)
    {
        if (!law.IsAdjustable)
            node.Allow([law.Key, .. law.OwnKeys]);
        return law.Create(new LawArguments(node, context.Units, () => UsualExponent(node)));
    }

    private double UsualExponent(Node node)
    {
        double usual = exponent ?? soil ?? (Catalogue.VibrationBook is "caltrans" or "wsdot" ? 1.1 : 1.5);
        if (node["exponent"] is null && exponent is null && soil is null)
            context.Notes.Notice(node.Describe($"no exponent is given, so {usual} is used."));
        return usual;
    }

    private CatalogueEntry? Noted(CatalogueEntry? entry, string preferred, string what, Node item)
    {
        string type = item["type"]?.Text ?? "";
        if (
            entry is not null
            && entry.Catalogue != preferred
            && !Catalogue.IsOwn(entry)
            && !type.StartsWith(entry.Catalogue + "/", StringComparison.OrdinalIgnoreCase)
        )
            context.Notes.Notice($"The {preferred} catalogue has no {what} for {type}, so {entry.Key} is used.");
        return entry;
    }

    private string Book(Node? node, Func<CatalogueEntry, bool> fits, string standard) =>
        context.Value(
            node,
            text =>
                Keywords.Choice(
                    text,
                    [.. Catalogue.Names.Where(name => Catalogue.In(name).Any(fits)).Select(name => (name, name))]
                ),
            standard
        );
}
