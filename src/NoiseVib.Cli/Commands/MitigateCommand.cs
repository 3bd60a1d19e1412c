using System.CommandLine;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Units;
using NoiseVib.Workspaces;
using NoiseVib.Workspaces.Mitigation;

namespace NoiseVib.Cli.Commands;

/// <summary><c>noisevib mitigate</c>. All that it prints is YAML, to paste into the project.</summary>
internal sealed class MitigateCommand(Screen screen)
{
    private readonly Argument<string> path = CommonOptions.Project();
    private readonly Option<string[]> phase = CommonOptions.Many(
        "--phase",
        "NAME",
        "Only the limits exceeded in this phase; may be repeated"
    );
    private readonly Option<string[]> receiver = CommonOptions.Many(
        "--receiver",
        "ID",
        "Only this receiver or building; may be repeated"
    );
    private readonly Option<string[]> only = CommonOptions.Many(
        "--only",
        "KINDS",
        $"Only these remedies: {string.Join(',', RemedyRequest.AllKinds)}"
    );
    private readonly Option<string> line = CommonOptions.Text(
        "--line",
        "LINE",
        "Where a wall may stand, as a GIS file or WKT; the site's boundary unless given",
        "--along"
    );
    private readonly Option<string> section = CommonOptions.Text(
        "--section",
        "LENGTH",
        "The length of a wall's sections; 20 ft unless given"
    );
    private readonly Option<string> step = CommonOptions.Text(
        "--step",
        "LENGTH",
        "The step in a wall's height; 1 ft unless given"
    );
    private readonly Option<string> maxHeight = CommonOptions.Text(
        "--max-height",
        "LENGTH",
        "The tallest wall; 24 ft unless given"
    );
    private readonly Option<string> absorption = CommonOptions.Text(
        "--absorption",
        "SHARE",
        "The share of sound that the wall absorbs; 0.1 unless given"
    );
    private readonly Option<string> maxReduction = CommonOptions.Text(
        "--max-reduction",
        "DB",
        "The most to take off one machine; 30 dB unless given"
    );
    private readonly Option<string[]> machine = CommonOptions.Many(
        "--machine",
        "NAME",
        "The machine to find a place for; each that stands at one point unless given"
    );
    private readonly Option<string> output = CommonOptions.Out();
    private readonly Option<string> threads = CommonOptions.Threads();

    public Command Create()
    {
        var command = new Command("mitigate", "Find remedies for the limits that are exceeded, as scenarios to paste")
        {
            path,
            phase,
            receiver,
            only,
            line,
            section,
            step,
            maxHeight,
            absorption,
            maxReduction,
            machine,
            output,
            threads,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult given)
    {
        var request = new RemedyRequest
        {
            Kinds = given.ReadChoices(only, RemedyRequest.AllKinds),
            Phases = given.Texts(phase),
            Targets = given.Texts(receiver),
            Machines = given.Texts(machine),
            Folder = given.GetValue(output),
        };
        if (given.ReadNumber(maxReduction, text => Quantity.Decibels(text, 0.1, 100)) is { } decibels)
            request = request with { MaxReduction = decibels };

        var options = new WorkspaceOptions { Threads = given.ReadThreads(threads) };
        var workspace = screen.Open(given.GetRequiredValue(path), options);
        if (request.Seeks("wall"))
            request = request with { Wall = ReadWall(given, workspace.Project.Study.Units) };
        var report = screen.WithProgress(progress => workspace.Mitigate(request, progress, screen.Interrupt));

        screen.ShowDiagnostics();
        foreach (string text in report.Lines)
            screen.Out.WriteLine(text);
        screen.Error.WriteLine($"written: {report.Folder}");
        return ExitCode.Done;
    }

    private WallRequest ReadWall(ParseResult given, UnitSystem units)
    {
        var usual = new WallRequest();
        Length Size(Option<string> option, double minMetres, Length standard) =>
            given.Read(option, text => EmissionValues.LengthInRange(text, units, minMetres, 10_000), standard);
        return new WallRequest
        {
            Line = given.GetValue(line),
            Section = Size(section, minMetres: 0.3, usual.Section),
            Step = Size(step, minMetres: 0.01, usual.Step),
            MaxHeight = Size(maxHeight, minMetres: 0.1, usual.MaxHeight),
            Absorption = given.ReadNumber(absorption, text => Quantity.Fraction(text)),
        };
    }
}
