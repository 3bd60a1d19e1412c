using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Values;
using NoiseVib.Vibration;

namespace NoiseVib.Projects.Phases;

/// <summary>
/// Loads the project's catalogues and vibration settings, and reads each machine's <c>noise</c> and <c>vibration</c> by
/// them. Each emission comes with a note of its source, for the equipment table.
/// </summary>
internal sealed class EmissionReader
{
    private readonly NoiseEmissionReader noiseReader;
    private readonly VibrationEmissionReader vibrationReader;

    public EmissionReader(Node root, ReadContext context)
    {
        foreach (var file in root["catalogues"]?.Items ?? [])
            context.Mistakes.Try(() => Catalogue.Add(context.Table(file), context.Units, context.Notes));
        var settings = context.Section(root["vibration"], SettingsKeys);
        Catalogue.PreferredForNoise = context.Value(
            root["noise"]?["catalogue"],
            text => ChooseCatalogue(text, entry => entry.Noise is not null),
            Catalogue.PreferredForNoise
        );
        Catalogue.PreferredForVibration = context.Value(
            settings?["catalogue"],
            text => ChooseCatalogue(text, entry => entry.Vibration is not null),
            Catalogue.PreferredForVibration
        );
        noiseReader = new NoiseEmissionReader(Catalogue, context);
        vibrationReader = new VibrationEmissionReader(settings, Catalogue, context);
        Combination = context.Value(settings?["combine"], ParseCombination, default);
    }

    /// <summary>The keys of the project's own <c>vibration</c>.</summary>
    public static IReadOnlyList<string> SettingsKeys { get; } =
    ["catalogue", "soil", "exponent", "combine", "lv_slope"];

    public EquipmentCatalogue Catalogue { get; } = new();

    public VibrationCombination Combination { get; }

    /// <inheritdoc cref="VibrationEmissionReader.ParseSoilExponent"/>
    public static double ParseSoilExponent(string text) => VibrationEmissionReader.ParseSoilExponent(text);

    /// <inheritdoc cref="NoiseEmissionReader.ReadReduction"/>
    public static double[] ReadReduction(Node node) => NoiseEmissionReader.ReadReduction(node);

    /// <inheritdoc cref="NoiseEmissionReader.ApplyReduction"/>
    public (NoiseEmission? Emission, string Source) ApplyReduction(
        Node item,
        string name,
        (NoiseEmission? Emission, string Source) noise
    ) => noiseReader.ApplyReduction(item, name, noise);

    public (NoiseEmission? Emission, string Source) ReadNoise(Node item, MachineType? type) =>
        noiseReader.Read(item, type);

    public (VibrationEmission? Emission, string Source) ReadVibration(Node item, MachineType? type) =>
        vibrationReader.Read(item, type);

    /// <inheritdoc cref="VibrationEmissionReader.AdjustForSoil"/>
    public VibrationEmission AdjustForSoil(CatalogueEntry entry) => vibrationReader.AdjustForSoil(entry);

    private static VibrationCombination ParseCombination(string text) =>
        Keywords.Choice(
            text,
            ("max", VibrationCombination.Max),
            ("srss", VibrationCombination.Srss),
            ("sum", VibrationCombination.Sum)
        );

    private string ChooseCatalogue(string text, Func<CatalogueEntry, bool> hasFigure) =>
        KnownNames.Choose(text, Catalogue.Names.Where(name => Catalogue.EntriesOf(name).Any(hasFigure)));
}
