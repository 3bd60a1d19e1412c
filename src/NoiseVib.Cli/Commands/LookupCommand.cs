using System.CommandLine;
using NetTopologySuite.Geometries;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Loading;
using NoiseVib.Publishing.Viewer;
using NoiseVib.Workspaces.Addresses;

namespace NoiseVib.Cli.Commands;

/// <summary><c>noisevib lookup</c>.</summary>
internal sealed class LookupCommand(Screen screen)
{
    private readonly Argument<string> path = CommonOptions.Project();
    private readonly Argument<string[]> address = new("address")
    {
        Description = "The address, in any case and with or without abbreviations",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> at = CommonOptions.Text(
        "--at",
        "LON,LAT",
        "A point in place of an address: WGS84 degrees, or X,Y in a local project"
    );

    public Command Create()
    {
        var command = new Command("lookup", "Say whether an address is notified, and what it can expect")
        {
            path,
            address,
            at,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult given)
    {
        string text = string.Join(' ', given.GetValue(address) ?? []).Trim();
        bool hasPoint = given.GetValue(at) is not null;
        bool hasAddress = text.Length > 0;
        if (hasAddress == hasPoint || text.StartsWith("--", StringComparison.Ordinal))
        {
            throw new InputException(
                "Give either an address or --at, as in: noisevib lookup project.yaml \"12 Elm St\", "
                    + "or --at -122.65,45.46."
            );
        }

        var workspace = screen.Open(given.GetRequiredValue(path));
        var project = workspace.Project;
        if (given.Read<Point?>(at, each => AddressLookup.ParsePoint(each, project.Georeference), null) is { } point)
            return Print(workspace.LookUp(point, screen.Interrupt), project);
        var found = workspace.LookUp(text, screen.Interrupt);
        return found.Answer is { } answer ? Print(answer, project) : PrintSuggestions(text, found);
    }

    private int Print(AddressAnswer answer, Project project)
    {
        List<string> lines = [answer.Sentence, .. answer.Notes];
        foreach (var (phase, levels) in answer.Phases)
            lines.AddRange(["", $"{phase.Name}: {Phrases.When(project.Study, phase)}", .. levels.Select(Indented)]);
        lines.AddRange(["", "Whom to call", .. Phrases.WhomToCall(project.Outreach).Select(Indented)]);
        screen.Lines(lines);
        return ExitCode.Done;
    }

    private int PrintSuggestions(string text, AddressLookup found)
    {
        string advice = "Give its position with --at" + (found.Suggestions.Count > 0 ? ", or try one of these:" : ".");
        string[] lines =
            found.Matches > 0 ? [Phrases.Say("several", text, found.Matches)] : [Phrases.Say("missing", text), advice];
        screen.Lines([.. lines, .. found.Suggestions.Select(Indented)]);
        return ExitCode.BadInput;
    }

    private static string Indented(string line) => "  " + line;
}
