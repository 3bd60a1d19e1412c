using System.CommandLine;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Values;
using NoiseVib.Units;

namespace NoiseVib.Cli.Commands;

internal static class EquipmentCommand
{
    public static Command Create(Screen screen)
    {
        var words = new Argument<string[]>("words")
        {
            Description = "Words that an entry's catalogue, id or name must have",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var own = new Option<string[]>("--catalogue")
        {
            Description = "Search this catalogue of your own too",
            HelpName = "FILE",
        };
        var units = new Option<string>("--units") { Description = "us or metric; us unless given", HelpName = "UNITS" };
        var command = new Command("equipment", "Search the catalogues of machines") { words, own, units };
        command.SetAction(given =>
        {
            var system = OptionValue.Parse("--units", given.GetValue(units) ?? "us", text =>
                Keywords.Choice(text, ("us", UnitSystem.Us), ("metric", UnitSystem.Metric))
            );
            var (catalogue, notes) = (new EquipmentCatalogue(), new DiagnosticLog());
            foreach (string file in given.GetValue(own) ?? [])
                catalogue.Add(Table.Load(Path.GetFullPath(file), file, notes), system);
            screen.Show(notes);
            Print(catalogue, [.. (given.GetValue(words) ?? []).SelectMany(word => word.Split(' '))], system, screen);
            return ExitCode.Done;
        });
        return command;
    }

    private static void Print(EquipmentCatalogue catalogue, string[] words, UnitSystem units, Screen screen)
    {
        var found = catalogue
            .Entries.Where(entry =>
                words.All(word =>
                    TextFormat.Bare(entry.Key + entry.Name).Contains(TextFormat.Bare(word), StringComparison.Ordinal)
                )
            )
            .OrderBy(entry => entry.Id)
            .ToList();
        if (found.Count == 0)
        {
            screen.Out.WriteLine(
                $"No machine matches \"{string.Join(' ', words)}\".{NameSuggester.Suggest(string.Concat(words), catalogue.Entries.Select(entry => entry.Id))}"
            );
            return;
        }
        var (near, nearer) = (Length.FromFeet(50), Length.FromFeet(25));
        if (found.Exists(entry => entry.Noise is not null))
        {
            screen.Table([
                ["Noise", "Name", $"dBA at {units.Show(near)}", "Specified", "Usage", "Status", "Source"],
                .. found
                    .Where(entry => entry.Noise is not null)
                    .Select(entry =>
                        new[]
                        {
                            entry.Key,
                            entry.Name,
                            $"{entry.Noise?.LevelAt(near):0.#}",
                            $"{entry.Specified?.LevelAt(near):0.#}",
                            $"{entry.Usage:0%}",
                            entry.NoiseStatus
                                + (
                                    entry.Usage is not null && entry.UsageStatus != entry.NoiseStatus
                                        ? $"; usage: {entry.UsageStatus}"
                                        : ""
                                ),
                            entry.NoiseSource,
                        }
                    ),
            ]);
            screen.Out.WriteLine();
        }
        if (found.Exists(entry => entry.Vibration is not null))
        {
            screen.Table([
                ["Vibration", "Name", "PPV", "At", "Exponent", $"VdB at {units.Show(nearer)}", "Status", "Source"],
                .. found.SelectMany(entry =>
                    entry.Vibration is { } vibration
                        ? new string[][]
                        {
                            [
                                entry.Key,
                                entry.Name,
                                $"{UnitSystem.Significant(units.Of(vibration.Ppv), 5)} {units.PpvUnit}",
                                units.Show(vibration.At),
                                $"{vibration.Exponent:0.0#}",
                                $"{vibration.LevelAt(nearer):0}",
                                entry.VibrationStatus,
                                entry.VibrationSource,
                            ],
                        }
                        : []
                ),
            ]);
            screen.Out.WriteLine();
        }
        foreach (string id in found.Select(entry => entry.Id).Distinct().ToList() is { Count: <= 6 } few ? few : [])
        {
            var type = catalogue.Type(id);
            screen.Out.WriteLine(
                $"\"type: {id}\" brings noise from {type.Noise?.Key ?? "nowhere"}, vibration from {type.Vibration?.Key ?? "nowhere"}, usage {type.Usage?.Usage ?? 1:0%}, and an assumed height of {units.Show(type.Height ?? Length.FromMetres(2.5))}."
            );
        }
    }
}
