using System.CommandLine;
using NoiseVib.Cli.Summaries;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Readings;
using NoiseVib.Workspaces.Monitoring;

namespace NoiseVib.Cli.Commands;

/// <summary><c>noisevib monitor</c>.</summary>
internal sealed class MonitorCommand(Screen screen)
{
    private readonly Argument<string> path = CommonOptions.Project();
    private readonly Argument<string[]> readings = new("readings")
    {
        Description = "Logger exports, as CSV, text or xlsx",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> output = CommonOptions.Out();
    private readonly Option<bool> fail = CommonOptions.Flag(
        "--fail-on-exceedance",
        "Exit with 3 if the readings exceed a limit"
    );
    private readonly Option<bool> baseline = CommonOptions.Flag(
        "--baseline",
        "The readings are from before the work: give the ambient levels"
    );
    private readonly Option<bool> fit = CommonOptions.Flag(
        "--fit",
        "Fit PPV against distance, and write it as a catalogue"
    );
    private readonly Option<string> monitor = CommonOptions.Text(
        "--monitor",
        "ID",
        "The monitor, receiver or building of readings that name none"
    );
    private readonly Option<string> machine = CommonOptions.Text(
        "--machine",
        "NAME",
        "For a fit, the machine of readings that name none"
    );
    private readonly Option<string[]> column = CommonOptions.Many(
        "--column",
        "KEY=NAME",
        $"The column that holds one of: {string.Join(", ", LoggerColumns.Keys)}; may be repeated"
    );
    private readonly Option<string[]> sheet = CommonOptions.Many(
        "--sheet",
        "NAME",
        "The sheet to read, where several of a workbook hold readings; may be repeated"
    );

    /// <summary>Each has the name of a key under <c>monitoring</c>.</summary>
    private readonly Option<string>[] settingOptions =
    [
        CommonOptions.Text("--dates", "dmy|mdy|ymd", "The order of a date such as 03/04/2027"),
        CommonOptions.Text("--ppv-unit", "UNIT", "in/s or mm/s, where a column does not say"),
        CommonOptions.Text("--distance-unit", "UNIT", "ft or m, where the column does not say"),
        CommonOptions.Text("--interval", "TIME", "How long a reading lasts, such as \"15 min\", where no column says"),
        CommonOptions.Text("--stamp", "start|end", "Which end of a reading its time is"),
        CommonOptions.Text("--utc-offset", "OFFSET", "The site's clock, such as -05:00, for times in UTC"),
    ];

    public Command Create()
    {
        var command = new Command(
            "monitor",
            "Check measured noise and vibration against the limits and the predictions"
        )
        {
            path,
            readings,
            output,
            fail,
            baseline,
            fit,
            monitor,
            machine,
            column,
            sheet,
        };
        Array.ForEach(settingOptions, command.Add);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult given)
    {
        string[] files = given.GetRequiredValue(readings);
        if (Array.Find(files, name => name.StartsWith("--", StringComparison.Ordinal)) is { } stray)
        {
            string suggestion = NameSuggester.Suggest(
                stray,
                given.CommandResult.Command.Options.Select(option => option.Name)
            );
            throw new InputException($"There is no option {stray}.{suggestion} See \"noisevib monitor --help\".");
        }

        var workspace = screen.Open(given.GetRequiredValue(path));
        var request = new MonitoringRequest(files, ReadSettings(given, workspace.Project.Monitoring))
        {
            IsBaseline = given.GetValue(baseline),
            IsFit = given.GetValue(fit),
            IsVerdictWanted = given.GetValue(fail),
            Monitor = given.GetValue(monitor),
            Machine = given.GetValue(machine),
            Folder = given.GetValue(output),
        };
        var outcome = workspace.Monitor(request, screen.Interrupt);
        screen.ShowDiagnostics();
        new MonitoringText(workspace.Project.Study, screen).Print(outcome);
        return request.IsVerdictWanted && outcome is CheckOutcome { IsExceeded: true }
            ? ExitCode.Exceeded
            : ExitCode.Done;
    }

    /// <summary>The project's settings, overruled by the options.</summary>
    private MonitoringSettings ReadSettings(ParseResult given, MonitoringSettings ofProject)
    {
        var columns = ofProject.Columns.ToDictionary();
        foreach (string pair in given.Texts(column))
        {
            string[] parts = pair.Split('=', 2, StringSplitOptions.TrimEntries);
            if (parts is not [var key, [_, ..] name] || !LoggerColumns.Keys.Contains(key.ToLowerInvariant()))
            {
                throw new InputException(
                    $"--column: \"{pair}\" is not KEY=NAME, as in \"leq=Channel 1\". "
                        + $"The keys are: {TextFormat.List(LoggerColumns.Keys)}."
                );
            }
            columns[key.ToLowerInvariant()] = name;
        }

        var settings = ofProject with { Columns = columns };
        if (given.Texts(sheet).ToList() is [_, ..] sheets)
            settings = settings with { Sheets = sheets };
        foreach (var option in settingOptions)
        {
            string key = option.Name[2..].Replace('-', '_');
            settings = given.Read(option, text => MonitoringReader.With(settings, key, text), settings);
        }
        return settings;
    }
}
