using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Reading;
using NoiseVib.Vibration.Laws;

namespace NoiseVib.Projects.Phases;

/// <summary>Reads a machine's <c>vibration</c>, with the project's soil, exponent and Lv slope.</summary>
internal sealed class VibrationEmissionReader
{
    /// <summary>The default exponent with the Caltrans and WSDOT catalogues: that of hard soil.</summary>
    private const double CaltransExponent = 1.1;

    /// <summary>The default exponent with any other catalogue.</summary>
    private const double FtaExponent = 1.5;

    private readonly EquipmentCatalogue catalogue;
    private readonly ReadContext context;
    private readonly double? soilExponent;
    private readonly double? projectExponent;
    private readonly double? levelSlope;

    public VibrationEmissionReader(Node? settings, EquipmentCatalogue catalogue, ReadContext context)
    {
        this.catalogue = catalogue;
        this.context = context;
        context.Mistakes.Try(() => settings?.OneOf("soil", "exponent"));
        soilExponent = context.Value<double?>(settings?["soil"], text => ParseSoilExponent(text), null);
        projectExponent = context.Value<double?>(settings?["exponent"], text => EmissionValues.Exponent(text), null);
        levelSlope = context.Value<double?>(settings?["lv_slope"], text => Quantity.Decibels(text, 10, 60), null);
    }

    public static IReadOnlyList<string> Keys { get; } =
    [
        "type",
        .. VibrationLaw.All.SelectMany(law => law.OwnKeys.Prepend(law.Key)).Distinct(),
        "exponent",
        "energy",
        "reference_energy",
        "transient",
    ];

    /// <summary>Caltrans's exponent for a class of soil.</summary>
    public static double ParseSoilExponent(string text) =>
        Keywords.Choice(text, ("soft", 1.4), ("competent", 1.3), ("hard", 1.1), ("rock", 1.0));

    public (VibrationEmission? Emission, string Source) Read(Node item, MachineType? type)
    {
        var node = item["vibration"];
        if (node is { IsText: true } && Keywords.IsNone(node.Text))
            return (null, "");
        var law = FindLaw(node);
        var entry = law is null ? FindEntry(item, type) : null;
        if (node is null && entry is null)
            return (null, "");

        // A machine with only a type is read as if its vibration had no keys.
        node ??= item with { Value = "" };
        var emission = law is not null ? ReadByLaw(law, node) : AdjustForSoil(entry ?? throw NoVibrationGiven(node));
        RefuseKeysOfOtherLaws(node, law);
        emission = ScaleToHammerEnergy(emission, node, entry);
        emission = emission with
        {
            Exponent = node["exponent"]?.As(EmissionValues.Exponent) ?? emission.Exponent,
            IsTransient = node["transient"]?.As(Keywords.YesOrNo) ?? emission.IsTransient,
            LevelSlope = levelSlope,
            Energy = node["energy"]?.As(Quantity.Joules) ?? entry?.Energy,
        };
        string source = entry is null
            ? law?.Citation ?? EmissionSources.GivenInProject
            : EmissionSources.Credit(entry, entry.VibrationSource, entry.VibrationStatus);
        return (emission, source);
    }

    /// <summary>
    /// An entry's vibration with the project's exponent or soil. Only Caltrans's figures were made to go with its
    /// classes of soil.
    /// </summary>
    public VibrationEmission AdjustForSoil(CatalogueEntry entry)
    {
        var emission = entry.Vibration ?? throw new ArgumentException("The entry has no vibration.", nameof(entry));
        // A fitted PPVref means nothing with another exponent.
        if (entry.VibrationStatus == CatalogueEntry.Fitted)
            return emission;
        bool isCaltrans = entry.Catalogue == "caltrans";
        if (soilExponent is not null && !isCaltrans)
            context.Notes.Warn(
                $"vibration.soil applies to the caltrans catalogue only, so {entry.Key} keeps its own exponent. "
                    + "Set \"catalogue: caltrans\", or \"exponent\" for all."
            );
        return emission with { Exponent = projectExponent ?? (isCaltrans ? soilExponent : null) ?? emission.Exponent };
    }

    /// <summary>The law whose key is given, such as <c>ppv</c> or <c>charge</c>; null if none is.</summary>
    private static VibrationLaw? FindLaw(Node? node)
    {
        if (node is null || node.IsText)
            return null;
        string? key = node.Allow(Keys).OneOf(["type", .. VibrationLaw.All.Select(law => law.Key)]);
        return VibrationLaw.All.FirstOrDefault(law => law.Key == key);
    }

    private static VibrationEmission ScaleToHammerEnergy(VibrationEmission emission, Node node, CatalogueEntry? entry)
    {
        if (node["energy"] is null && node["reference_energy"] is null)
            return emission;
        double reference = node["reference_energy"]?.As(Quantity.Joules)
            ?? entry?.Energy
            ?? throw node.Mistake(
                $"{entry?.Key ?? "this PPV"} has no hammer energy to scale from. "
                    + "Add \"reference_energy\", or use caltrans/impact-pile-driver or caltrans/hoe-ram."
            );
        return emission.WithEnergy(node.Require("energy", "80000 ft-lb").As(Quantity.Joules) / reference);
    }

    private static InputException NoVibrationGiven(Node node)
    {
        string laws = string.Join(", or ", VibrationLaw.All.Select(law => law.Usage));
        return node.Mistake($"give a catalogue's \"type\", or {laws}.");
    }

    private static void RefuseKeysOfOtherLaws(Node node, VibrationLaw? chosen)
    {
        foreach (var law in VibrationLaw.All)
        {
            foreach (string key in law.OwnKeys.Except(chosen?.OwnKeys ?? []))
            {
                if (node[key] is { } stray)
                    throw stray.Mistake($"this belongs with \"{law.Key}\". Remove it, or add that.");
            }
        }
    }

    /// <summary>The entry that the machine's vibration names, or else that of its type.</summary>
    private CatalogueEntry? FindEntry(Node item, MachineType? type)
    {
        var node = item["vibration"];
        var name = node is { IsText: true } ? node : node?["type"];
        if (name is not null)
            return name.As(text => catalogue.Entry(text, isNoise: false));
        EmissionSources.NoteFallback(item, type?.Vibration, catalogue, isNoise: false, context.Notes);
        return type?.Vibration;
    }

    private VibrationEmission ReadByLaw(VibrationLaw law, Node node)
    {
        if (!law.IsAdjustable)
            node.Allow([law.Key, .. law.OwnKeys]);
        return law.Create(new LawArguments(node, context.Units, () => DefaultExponent(node))) with { Law = law.Key };
    }

    private double DefaultExponent(Node node)
    {
        if ((projectExponent ?? soilExponent) is { } given)
            return given;
        double exponent = catalogue.PreferredForVibration is "caltrans" or "wsdot" ? CaltransExponent : FtaExponent;
        if (node["exponent"] is null)
            context.Notes.Notice(node.Describe($"no exponent is given, so {exponent} is used."));
        return exponent;
    }
}
