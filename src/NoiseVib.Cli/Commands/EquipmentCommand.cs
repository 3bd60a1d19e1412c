using System.CommandLine;
using NoiseVib.Cli.Estimating;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Units;

namespace NoiseVib.Cli.Commands;

/// <summary><c>noisevib equipment</c>.</summary>
internal sealed class EquipmentCommand(Screen screen)
{
    private readonly Argument<string[]> words = new("words")
    {
        Description = "Words that an entry's catalogue, id or name must have",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string[]> ownCatalogues = CommonOptions.Many(
        "--catalogue",
        "FILE",
        "Search this catalogue of your own too"
    );
    private readonly Option<string> unitSystem = CommonOptions.Text(
        "--units",
        "UNITS",
        "us or metric; us unless given"
    );

    public Command Create()
    {
        var command = new Command("equipment", "Search the catalogues of machines")
        {
            words,
            ownCatalogues,
            unitSystem,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult given)
    {
        var units = given.Read(unitSystem, CommonOptions.ParseUnits, UnitSystem.Us);
        var catalogue = new EquipmentCatalogue();
        var notes = new DiagnosticLog();
        foreach (string file in given.Texts(ownCatalogues))
            catalogue.Add(Table.Load(Path.GetFullPath(file), file, notes), units, notes);
        screen.Show(notes);
        string[] wanted = [.. (given.GetValue(words) ?? []).SelectMany(word => word.Split(' '))];
        new CatalogueText(catalogue, units, screen).Print(wanted);
        return ExitCode.Done;
    }
}
