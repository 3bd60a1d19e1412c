using System.CommandLine;
using NoiseVib.Cli.Estimating;
using NoiseVib.Cli.Terminal;
using NoiseVib.Estimates;
using NoiseVib.Gis.Text;
using NoiseVib.Noise.Fta;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Phases;
using NoiseVib.Units;
using NoiseVib.Workspaces.Estimating;

namespace NoiseVib.Cli.Commands;

/// <summary><c>noisevib distance</c>: estimates that need no project.</summary>
internal sealed class DistanceCommand(Screen screen)
{
    private readonly Argument<string[]> machines = new("machines")
    {
        Description =
            "Types such as hoe-ram or wsdot/hoe-ram; figures such as \"0.2 in/s at 100 ft\" or \"90 dBA at 50 ft\"; "
            + "a catalogue's name or file; or a project file",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string[]> limit = CommonOptions.Many(
        "--limit",
        "LIMIT",
        "Give the distance to this limit, in in/s, mm/s, VdB or dBA; may be repeated",
        "--to"
    );
    private readonly Option<string[]> at = CommonOptions.Many(
        "--at",
        "DISTANCE",
        "Give the levels at this distance; may be repeated"
    );
    private readonly Option<string> catalogue = CommonOptions.Text(
        "--catalogue",
        "NAME",
        "The catalogue that types come from",
        "--catalog"
    );
    private readonly Option<string[]> soil = CommonOptions.Many(
        "--soil",
        "SOIL",
        "soft, competent, hard or rock, for Caltrans's exponents; may be repeated"
    );
    private readonly Option<string[]> exponent = CommonOptions.Many(
        "--exponent",
        "N",
        "How fast vibration fades; may be repeated"
    );
    private readonly Option<string> energy = CommonOptions.Text(
        "--energy",
        "ENERGY",
        "The hammer's energy, such as 80000 ft-lb"
    );
    private readonly Option<string> usage = CommonOptions.Text("--usage", "SHARE", "The usage factor");
    private readonly Option<string> count = CommonOptions.Text("--count", "N", "How many of each machine");
    private readonly Option<string> g = CommonOptions.Text("--g", "G", "FTA's ground factor, from 0 for hard to 0.66");
    private readonly Option<string> rows = CommonOptions.Text("--rows", "N", "Rows of buildings in the way");
    private readonly Option<string> gaps = CommonOptions.Text("--gaps", "SHARE", "The open share of the first row");
    private readonly Option<string> trees = CommonOptions.Text(
        "--trees",
        "DEPTH",
        "The depth of dense trees in the way"
    );
    private readonly Option<string> chance = CommonOptions.Text(
        "--chance",
        "LEVEL",
        "Give the chance that each kind of phase exceeds this level at a site's boundary"
    );
    private readonly Option<string> unitSystem = CommonOptions.Text(
        "--units",
        "UNITS",
        "us or metric; as the limits and distances are written, unless given"
    );

    public Command Create()
    {
        var command = new Command(
            "distance",
            "Estimate how far a machine must be from a limit, or its level at a distance"
        )
        {
            machines,
            limit,
            at,
            catalogue,
            soil,
            exponent,
            energy,
            usage,
            count,
            g,
            rows,
            gaps,
            trees,
            chance,
            unitSystem,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult given)
    {
        string[] names = given.GetValue(machines) ?? [];
        double? level = given.ReadNumber(chance, text => Quantity.Decibels(text));
        if (level is null && names.Length == 0)
        {
            throw new InputException(
                "Name a machine, as in: noisevib distance impact-pile-driver --limit \"0.12 in/s\". "
                    + "\"noisevib equipment\" lists them."
            );
        }
        if (level is not null)
            DistanceText.PrintChances(level.Value, screen);
        if (names.Length > 0)
            PrintEstimates(given, names);
        return ExitCode.Done;
    }

    private void PrintEstimates(ParseResult given, string[] names)
    {
        var units = ReadUnits(given);
        var list = new MachineList(units)
        {
            CatalogueName = given.GetValue(catalogue),
            Exponents =
            [
                .. given.ReadEach(soil, EmissionReader.ParseSoilExponent),
                .. given.ReadEach(exponent, EmissionValues.Exponent),
            ],
            IsBySoil = given.Texts(soil).Length > 0,
            Energy = given.ReadNumber(energy, Quantity.Joules),
            Usage = given.ReadNumber(usage, EmissionValues.Usage),
            Count = given.ReadNumber(count, text => Quantity.Number(text, 0.001, 10_000)),
        };
        var entries = names.SelectMany(list.Read).ToList();
        var spreading = ReadSpreading(given, units);
        var limits = given.ReadEach(limit, text => DistanceLimit.Parse(text, units));
        var distances = given.ReadEach(at, text => EmissionValues.Distance(text, units));
        new DistanceText(units, spreading, limits, distances, screen).Print(entries, list.Notes);
    }

    private UnitSystem ReadUnits(ParseResult given)
    {
        static bool IsMetric(string text) =>
            text.Contains("mm/", StringComparison.Ordinal) || text.TrimEnd().EndsWith('m');
        var asWritten = given.Texts(limit).Concat(given.Texts(at)).Any(IsMetric) ? UnitSystem.Metric : UnitSystem.Us;
        return given.Read(unitSystem, CommonOptions.ParseUnits, asWritten);
    }

    private Spreading ReadSpreading(ParseResult given, UnitSystem units)
    {
        double groundFactor = given.Read(g, text => Quantity.Number(text, 0, 1), 0);
        int rowCount = given.Read(rows, text => Quantity.Integer(text, 0, 100), 0);
        double openShare = given.Read(gaps, Quantity.Fraction, 0);
        var treeDepth = given.Read(trees, text => EmissionValues.LengthInRange(text, units, 0, 10_000), default);
        return new Spreading(groundFactor, ShieldingAllowances.Compute(rowCount, openShare, treeDepth));
    }
}
