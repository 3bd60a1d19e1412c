using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Units;

namespace NoiseVib.Cli.Estimating;

/// <summary>The tables of the <c>equipment</c> command.</summary>
internal sealed class CatalogueText(EquipmentCatalogue catalogue, UnitSystem units, Screen screen)
{
    /// <summary>With no more types found than this, each is described too.</summary>
    private const int MaxTypesDescribed = 6;

    private static readonly Length NoiseDistance = Length.FromFeet(50);
    private static readonly Length VibrationDistance = Length.FromFeet(25);
    private static readonly Length UsualHeight = Length.FromMetres(2.5);

    /// <summary>Prints the entries that have all of some words.</summary>
    public void Print(string[] words)
    {
        bool Matches(string name) =>
            words.All(word =>
                TextFormat.NormaliseName(name).Contains(TextFormat.NormaliseName(word), StringComparison.Ordinal)
            );
        var found = catalogue
            .Entries.Where(entry => Matches(entry.Key + entry.Name))
            .OrderBy(entry => entry.Id)
            .ToList();
        var standIns = catalogue.StandIns.Where(id => Matches(id) && catalogue.Type(id).IsStandIn).ToList();
        if (found.Count + standIns.Count == 0)
        {
            string suggestion = NameSuggester.Suggest(
                string.Concat(words),
                catalogue.Entries.Select(entry => entry.Id)
            );
            screen.Out.WriteLine($"No machine matches \"{string.Join(' ', words)}\".{suggestion}");
            return;
        }

        PrintTable(
            ["Noise", "Name", $"dBA at {units.Show(NoiseDistance)}", "Specified", "Usage", "Status", "Source"],
            found.Select(NoiseRow)
        );
        PrintTable(
            [
                "Vibration",
                "Name",
                "PPV",
                "At",
                "Exponent",
                $"VdB at {units.Show(VibrationDistance)}",
                "Status",
                "Source",
            ],
            found.Select(VibrationRow)
        );
        var ids = found.Select(entry => entry.Id).Distinct().ToList();
        if (ids.Count <= MaxTypesDescribed)
            ids.ForEach(PrintType);
        standIns.ForEach(PrintType);
    }

    private static string[]? NoiseRow(CatalogueEntry entry)
    {
        if (entry.Noise is not { } noise)
            return null;
        bool hasOwnStatus = entry.Usage is not null && entry.UsageStatus != entry.NoiseStatus;
        string status = hasOwnStatus ? $"{entry.NoiseStatus}; usage: {entry.UsageStatus}" : entry.NoiseStatus;
        string level = $"{noise.LevelAt(NoiseDistance):0.#}";
        string specified = $"{entry.Specified?.LevelAt(NoiseDistance):0.#}";
        return [entry.Key, entry.Name, level, specified, $"{entry.Usage:0%}", status, entry.NoiseSource];
    }

    private string[]? VibrationRow(CatalogueEntry entry) =>
        entry.Vibration is not { } vibration
            ? null
            :
            [
                entry.Key,
                entry.Name,
                $"{UnitSystem.Significant(units.Of(vibration.Ppv), 5)} {units.PpvUnit}",
                units.Show(vibration.At),
                $"{vibration.Exponent:0.0#}",
                $"{vibration.LevelAt(VibrationDistance):0}",
                entry.VibrationStatus,
                entry.VibrationSource,
            ];

    private void PrintTable(string[] headings, IEnumerable<string[]?> rows)
    {
        var filled = rows.OfType<string[]>().ToList();
        if (filled.Count == 0)
            return;
        screen.Table([headings, .. filled]);
        screen.Out.WriteLine();
    }

    private void PrintType(string id)
    {
        var type = catalogue.Type(id);
        string caveat = type.IsStandIn ? "is in no catalogue. As a stand-in, it " : "";
        screen.Out.WriteLine(
            $"\"type: {id}\" {caveat}brings noise from {type.Noise?.Key ?? "nowhere"}, "
                + $"vibration from {type.Vibration?.Key ?? "nowhere"}, usage {type.Usage?.Usage ?? 1:0%}, "
                + $"and an assumed height of {units.Show(type.Height ?? UsualHeight)}."
        );
    }
}
