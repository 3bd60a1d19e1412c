using System.CommandLine;
using NoiseVib.Cli.Estimating;
using NoiseVib.Cli.Terminal;
using NoiseVib.Estimates;
using NoiseVib.Gis.Text;
using NoiseVib.Noise.Fta;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Phases;
using NoiseVib.Projects.Values;
using NoiseVib.Units;
using NoiseVib.Workspaces.Estimating;

namespace NoiseVib.Cli.Commands;

internal static class DistanceCommand
{
    public static Command Create(Screen screen)
    {
        static Option<string[]> Many(string name, string value, string description, params string[] aliases) =>
            new(name, aliases) { Description = description + "; may be repeated", HelpName = value };
        static Option<string> One(string name, string value, string description, params string[] aliases) =>
            new(name, aliases) { Description = description, HelpName = value };
        var machines = new Argument<string[]>("machines")
        {
            Description =
                "Types such as hoe-ram or wsdot/hoe-ram; figures such as \"0.2 in/s at 100 ft\" or \"90 dBA at 50 ft\"; a catalogue's name or file; or a project file",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var (limit, at) = (
            Many("--limit", "LIMIT", "Give the distance to this limit, in in/s, mm/s, VdB or dBA", "--to"),
            Many("--at", "DISTANCE", "Give the levels at this distance")
        );
        var (soil, exponent) = (
            Many("--soil", "SOIL", "soft, competent, hard or rock, for Caltrans's exponents"),
            Many("--exponent", "N", "How fast vibration fades")
        );
        var (catalogue, energy) = (
            One("--catalogue", "NAME", "The catalogue that types come from", "--catalog"),
            One("--energy", "ENERGY", "The hammer's energy, such as 80000 ft-lb")
        );
        var (usage, count, g) = (
            One("--usage", "SHARE", "The usage factor"),
            One("--count", "N", "How many of each machine"),
            One("--g", "G", "FTA's ground factor, from 0 for hard to 0.66")
        );
        var (rows, gaps, trees) = (
            One("--rows", "N", "Rows of buildings in the way"),
            One("--gaps", "SHARE", "The open share of the first row"),
            One("--trees", "DEPTH", "The depth of dense trees in the way")
        );
        var chance = One(
            "--chance",
            "LEVEL",
            "Give the chance that each kind of phase exceeds this level at a site's boundary"
        );
        var units = One("--units", "UNITS", "us or metric; as the limits and distances are written, unless given");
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
            units,
        };
        command.SetAction(given =>
        {
            List<T> All<T>(Option<string[]> option, Func<string, T> parse) =>
                [.. (given.GetValue(option) ?? []).Select(text => OptionValue.Parse(option.Name, text, parse))];
            T Value<T>(Option<string> option, Func<string, T> parse, T standard) =>
                given.GetValue(option) is { } text ? OptionValue.Parse(option.Name, text, parse) : standard;
            string[] names = given.GetValue(machines) ?? [];
            if (Value<double?>(chance, text => Quantity.Decibels(text), null) is { } level)
                DistanceText.PrintChances(level, screen);
            else if (names.Length == 0)
                throw new InputException(
                    "Name a machine, as in: noisevib distance impact-pile-driver --limit \"0.12 in/s\". \"noisevib equipment\" lists them."
                );
            if (names.Length == 0)
                return ExitCode.Done;

            bool isMetric = All(limit, text => text)
                .Concat(All(at, text => text))
                .Any(text => text.Contains("mm/", StringComparison.Ordinal) || text.TrimEnd().EndsWith('m'));
            var system = Value(
                units,
                text => Keywords.Choice(text, ("us", UnitSystem.Us), ("metric", UnitSystem.Metric)),
                isMetric ? UnitSystem.Metric : UnitSystem.Us
            );
            var list = new MachineList(system)
            {
                Book = given.GetValue(catalogue),
                Exponents = [.. All(soil, EmissionReader.Soil), .. All(exponent, EmissionValues.Exponent)],
                IsBySoil = given.GetValue(soil) is [_, ..],
                Energy = Value<double?>(energy, text => Quantity.Joules(text), null),
                Usage = Value<double?>(usage, text => EmissionValues.Usage(text), null),
                Count = Value<double?>(count, text => Quantity.Number(text, 0.001, 10_000), null),
            };
            var entries = names.SelectMany(list.Read).ToList();
            var spreading = new Spreading(
                Value(g, text => Quantity.Number(text, 0, 1), 0),
                ShieldingAllowances.Of(
                    Value(rows, text => Quantity.Whole(text, 0, 100), 0),
                    Value(gaps, Quantity.Share, 0),
                    Value(trees, text => EmissionValues.Ranged(text, system, 0, 10_000), default)
                )
            );
            var targets = All(limit, text => DistanceLimit.Parse(text, system));
            new DistanceText(
                system,
                spreading,
                targets,
                All(at, text => EmissionValues.Distance(text, system)),
                screen
            ).Print(entries, list.Notes);
            return ExitCode.Done;
        });
        return command;
    }
}
