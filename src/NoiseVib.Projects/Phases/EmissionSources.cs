using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;

namespace NoiseVib.Projects.Phases;

/// <summary>Tells the user where a machine's noise or vibration figure comes from.</summary>
internal static class EmissionSources
{
    public const string GivenInProject = "given in the project";

    /// <summary>Where an entry's figure comes from, and how sure it is.</summary>
    public static string Credit(CatalogueEntry entry, string source, string status) =>
        string.Join("; ", new[] { entry.Key, source, status }.Where(part => part.Length > 0));

    /// <summary>Gives a notice if a machine's type took its figure from a catalogue that was not asked for.</summary>
    public static void NoteFallback(
        Node item,
        CatalogueEntry? entry,
        EquipmentCatalogue catalogue,
        bool isNoise,
        DiagnosticLog notes
    )
    {
        string type = item["type"]?.Text ?? "";
        string preferred = isNoise ? catalogue.PreferredForNoise : catalogue.PreferredForVibration;
        if (entry is null || entry.Catalogue == preferred || catalogue.IsOwn(entry))
            return;
        if (type.StartsWith(entry.Catalogue + "/", StringComparison.OrdinalIgnoreCase))
            return;
        string figure = isNoise ? "noise" : "vibration";
        notes.Notice($"The {preferred} catalogue has no {figure} for {type}, so {entry.Key} is used.");
    }
}
