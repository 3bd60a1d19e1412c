using System.CommandLine;
using NetTopologySuite.Geometries;
using NoiseVib.Calculations;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Values;
using NoiseVib.Publishing.Viewer;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Cli.Commands;

internal static class LookupCommand
{
    private const int MostSuggestions = 8;

    public static Command Create(Screen screen)
    {
        var path = CommonOptions.ProjectArgument();
        var address = new Argument<string[]>("address")
        {
            Description = "The address, in any case and with or without abbreviations",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var at = new Option<string>("--at")
        {
            Description = "A point in place of an address: WGS84 degrees, or X,Y in a local project",
            HelpName = "LON,LAT",
        };
        var command = new Command("lookup", "Say whether an address is notified, and what it can expect")
        {
            path,
            address,
            at,
        };
        command.SetAction(given =>
        {
            var (text, point) = (string.Join(' ', given.GetValue(address) ?? []).Trim(), given.GetValue(at));
            if (text.Length > 0 == point is not null || text.StartsWith("--", StringComparison.Ordinal))
                throw new InputException(
                    "Give either an address or --at, as in: noisevib lookup project.yaml \"12 Elm St\", or --at -122.65,45.46."
                );
            var project = CommonOptions.Load(given.GetRequiredValue(path), screen);
            var calculation = new Calculation(project.Study, project.Grid, project.Study.Phases, Workers.All);
            if (point is not null)
                return Print(
                    AddressAnswer.Compute(
                        calculation,
                        OptionValue.Parse("--at", point, each => PointAt(each, project))
                    ),
                    project,
                    screen
                );

            var book = calculation.Neighbourhood.Book;
            var found = book.Find(text);
            if (found is [var only])
                return Print(AddressAnswer.Compute(calculation, only), project, screen);
            string[] others =
            [
                .. (found.Count > 0 ? found : book.Like(text))
                    .Take(MostSuggestions)
                    .Select(each => "  " + each.Address),
            ];
            string[] lines =
                found.Count > 0
                    ? [Phrases.Say("several", text, found.Count), .. others]
                    :
                    [
                        Phrases.Say("missing", text),
                        "Give its position with --at" + (others.Length > 0 ? ", or try one of these:" : "."),
                        .. others,
                    ];
            screen.Table(lines.Select(line => (string[])[line]));
            return ExitCode.BadInput;
        });
        return command;
    }

    private static Point PointAt(string text, Project project)
    {
        var (georeference, isLocal) = (project.Georeference, project.Georeference.LonLat is null);
        if (text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries) is not [var first, var second])
            throw new FormatException(
                $"\"{text}\" is not two numbers. Write {(isLocal ? "X,Y, as in 120,-45" : "LON,LAT, as in -122.65,45.46")}."
            );
        var (x, y) = (Quantity.Number(first), Quantity.Number(second));
        Xy InFrame(double east, double north) =>
            isLocal || (Math.Abs(east) <= 180 && Math.Abs(north) <= 90)
                ? georeference.ToFrame([new Xy(east, north)], georeference.LonLat)[0]
                : new(double.NaN, double.NaN);
        var at = InFrame(x, y);
        if (!isLocal && !(at.Length < InputLimits.FarApart) && InFrame(y, x).Length < InputLimits.FarApart)
            throw new FormatException(
                $"\"{text}\" seems to have latitude and longitude swapped. Longitude comes first: {second},{first}."
            );
        return isLocal || at.Length < 1e6
            ? Planar.Point(at.X, at.Y)
            : throw new FormatException(
                $"\"{text}\" is not a longitude and latitude within 1,000 km of the work. Check the signs, and that longitude comes first."
            );
    }

    private static int Print(AddressAnswer answer, Project project, Screen screen)
    {
        string[] lines =
        [
            answer.Sentence,
            .. answer.Notes,
            .. answer.Phases.SelectMany(each =>
                (string[])
                    [
                        "",
                        $"{each.Phase.Name}: {Phrases.When(project.Study, each.Phase)}",
                        .. each.Lines.Select(line => "  " + line),
                    ]
            ),
            "",
            "Whom to call",
            .. Phrases.WhomToCall(project.Outreach).Select(line => "  " + line),
        ];
        screen.Table(lines.Select(line => (string[])[line]));
        return ExitCode.Done;
    }
}
