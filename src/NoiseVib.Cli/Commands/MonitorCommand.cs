using System.CommandLine;
using NoiseVib.Assessment;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Monitoring;
using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Readings;
using NoiseVib.Projects.Values;
using NoiseVib.Publishing.Documents;
using NoiseVib.Publishing.Monitoring;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Workspaces.Monitoring;

namespace NoiseVib.Cli.Commands;

/// <summary>Its files are in no run's record, so a run leaves them alone.</summary>
internal sealed class MonitorCommand(Project project, ResultFolder folder, Screen screen, string files)
{
    private readonly Study study = project.Study;

    public static Command Create(Screen screen)
    {
        static Option<string> Text(string name, string value, string description) =>
            new(name) { Description = description, HelpName = value };
        var path = CommonOptions.ProjectArgument();
        var readings = new Argument<string[]>("readings")
        {
            Description = "Logger exports, as CSV or xlsx",
            Arity = ArgumentArity.OneOrMore,
        };
        var output = Text("--out", "DIR", "The results folder; out/ beside the project file unless given");
        var fail = new Option<bool>("--fail-on-exceedance")
        {
            Description = "Exit with 3 if the readings exceed a limit",
        };
        var baseline = new Option<bool>("--baseline")
        {
            Description = "The readings are from before the work: give the ambient levels",
        };
        var fit = new Option<bool>("--fit") { Description = "Fit PPV against distance, and write it as a catalogue" };
        var monitor = Text("--monitor", "ID", "The monitor, receiver or building of readings that name none");
        var machine = Text("--machine", "NAME", "For a fit, the machine of readings that name none");
        var column = new Option<string[]>("--column")
        {
            Description = $"The column that holds one of: {string.Join(", ", LoggerColumns.Keys)}; may be repeated",
            HelpName = "KEY=NAME",
        };
        Option<string>[] plain =
        [
            Text("--dates", "dmy|mdy|ymd", "The order of a date such as 03/04/2027"),
            Text("--ppv-unit", "UNIT", "in/s or mm/s, where a column does not say"),
            Text("--distance-unit", "UNIT", "ft or m, where the column does not say"),
            Text("--interval", "TIME", "How long a reading lasts, such as \"15 min\", where no column says"),
            Text("--stamp", "start|end", "Which end of a reading its time is"),
            Text("--utc-offset", "OFFSET", "The site's clock, such as -05:00, for times in UTC"),
        ];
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
        };
        Array.ForEach(plain, command.Add);
        command.SetAction(given =>
        {
            if (
                Array.Find(given.GetRequiredValue(readings), name => name.StartsWith("--", StringComparison.Ordinal)) is
                { } stray
            )
                throw new InputException(
                    $"There is no option {stray}.{NameSuggester.Suggest(stray, command.Options.Select(option => option.Name))} See \"noisevib monitor --help\"."
                );
            var project = CommonOptions.Load(given.GetRequiredValue(path), screen);
            var settings = plain.Aggregate(Mapped(project.Monitoring, given.GetValue(column) ?? []), (sofar, option) =>
                given.GetValue(option) is { } value
                    ? OptionValue.Parse(option.Name, value, text =>
                        MonitoringReader.With(sofar, option.Name[2..].Replace('-', '_'), text)
                    )
                    : sofar
            );
            var logs = given
                .GetRequiredValue(readings)
                .Select(name => new LoggerFile(name, settings, project.Notes))
                .ToList();
            bool isFit = given.GetValue(fit) || logs.TrueForAll(log => log.IsTrial);
            if (new[] { isFit, given.GetValue(baseline), given.GetValue(fail) }.Count(isOn => isOn) > 1)
                throw new InputException(
                    "A fit (--fit, or readings with distances and no times), --baseline and --fail-on-exceedance are separate jobs. Choose one."
                );
            List<LoggerReading> samples =
            [
                .. logs.SelectMany(log => isFit ? log.Untimed() : log.Timed())
                    .Select(sample =>
                        sample with
                        {
                            Monitor = sample.Monitor.Length > 0 ? sample.Monitor : given.GetValue(monitor) ?? "",
                            Machine = sample.Machine.Length > 0 ? sample.Machine : given.GetValue(machine) ?? "",
                        }
                    ),
            ];
            if (given.GetValue(monitor) is { } id && !samples.Exists(sample => sample.Monitor == id))
                project.Notes.Warn("--monitor is not used, as every reading names its own.");
            if (given.GetValue(machine) is { } name && !(isFit && samples.Exists(sample => sample.Machine == name)))
                project.Notes.Warn("--machine is not used: it is for a fit of readings that name no machine.");
            MonitorStations.CheckTimes(samples, project.Notes);
            screen.Show(project.Notes);

            using var folder = CommonOptions.OpenResults(project, given.GetValue(output), screen);
            var job = new MonitorCommand(project, folder, screen, TextFormat.List(logs.Select(log => log.Name)));
            bool isExceeded = false;
            if (isFit)
                job.Fit(samples);
            else if (given.GetValue(baseline))
                job.Ambient(samples);
            else
                isExceeded = job.Check(samples, logs);
            string[] written = [.. folder.Written];
            var kind =
                isFit ? SideJob.MonitorFit
                : given.GetValue(baseline) ? SideJob.MonitorBaseline
                : SideJob.MonitorCheck;
            kind.Finish(folder);
            screen.Show(project.Notes);
            screen.Out.WriteLine(
                $"\nWritten to {Path.Join(folder.Path, "monitoring")}: {TextFormat.List(written.Select(file => file.Split('/')[^1]))}"
            );
            return isExceeded && given.GetValue(fail) ? ExitCode.Exceeded : ExitCode.Done;
        });
        return command;
    }

    private static MonitoringSettings Mapped(MonitoringSettings settings, string[] pairs)
    {
        var columns = settings.Columns.ToDictionary();
        foreach (string pair in pairs)
        {
            if (
                pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, [_, ..] name]
                || !LoggerColumns.Keys.Contains(key.ToLowerInvariant())
            )
                throw new InputException(
                    $"--column: \"{pair}\" is not KEY=NAME, as in \"leq=Channel 1\". The keys are: {TextFormat.List(LoggerColumns.Keys)}."
                );
            columns[key.ToLowerInvariant()] = name;
        }
        return settings with { Columns = columns };
    }

    private string Stage(string name) => folder.Stage($"monitoring/{name}");

    private void Print(ResultTable table)
    {
        if (table.Rows.Count == 0)
            return;
        screen.Table([
            [.. table.Columns.Select(column => column.Heading)],
            .. table.Rows,
        ]);
        screen.Out.WriteLine();
    }

    private bool Check(List<LoggerReading> samples, List<LoggerFile> logs)
    {
        var review = MonitorStations.Review(project, samples);
        var (tables, reports) = (new MonitoringTables(review, review.Whole), new MonitoringReports(project, files));
        foreach (var (name, table) in tables.All)
            table.WriteCsv(Stage($"{name}.csv"));
        new TableBuilder<(string File, int Line, string Why)>(study.Units)
            .Text("file", "File", row => row.File)
            .Number("line", "Line", row => row.Line)
            .Text("why", "Why", row => row.Why)
            .Of(logs.SelectMany(log => log.Faults))
            .WriteCsv(Stage("unread.csv"));
        foreach (
            var week in review.Weeks.Where(week =>
                samples.Exists(sample => sample.From < week.To && sample.To >= week.From)
            )
        )
            PdfDocumentWriter.Write(reports.Week(review, week), Stage($"week-{week.Day:yyyy-MM-dd}.pdf"));
        if (review.Checks.Count(check => check.Verdict == Verdict.NotAssessed) is > 0 and var open)
            project.Notes.Warn(
                $"{TextFormat.Count(open, "check is", "checks are")} not assessed, which is not compliance. The notes in noise.csv and vibration_limits.csv say why."
            );
        screen.Show(project.Notes);

        Print(
            tables
                .Noise()
                .Pick(
                    "monitor",
                    "date",
                    "period",
                    "metric",
                    "measured_percent",
                    "leq",
                    "level",
                    "predicted",
                    "limit",
                    "verdict",
                    "note"
                )
        );
        Print(
            tables
                .Vibration()
                .Pick(
                    "monitor",
                    "date",
                    "measured_percent",
                    "ppv",
                    "vector_sum",
                    "vector_sum_is",
                    "predicted",
                    "alert",
                    "stop",
                    "flag"
                )
        );
        var limits = tables
            .VibrationLimits()
            .Pick("verdict", "monitor", "date", "criteria", "metric", "ppv", "limit", "note");
        Print(limits with { Rows = [.. limits.Rows.Where(row => row[0] == Verdict.Exceeds.Text())] });
        screen.Table(tables.Findings().Select(line => new[] { line }));
        return review.IsExceeded;
    }

    private void Ambient(List<LoggerReading> samples)
    {
        var monitors = samples
            .GroupBy(sample => sample.Monitor)
            .Select(own => (own.Key, Leq: MonitorComparison.HistoryOf(own, sample => sample.Leq)))
            .Where(own => own.Leq.All.Count > 0)
            .ToList();
        if (monitors.Count == 0)
            throw new InputException(
                $"{files}: a baseline needs readings of Leq, and there are none. Name their column with --column \"leq=NAME\"."
            );
        var levels = monitors.SelectMany(own => Baseline.Of(study, own.Key, own.Leq)).ToList();
        if (
            samples.Find(sample =>
                sample.Leq is not null
                && study.Machines.Any(machine =>
                    machine.Schedule.IsDated && machine.Schedule.IsAtWork(sample.From, study.Holidays)
                )
            ) is
            { } busy
        )
            project.Notes.Warn(
                $"{busy.Origin}: work was scheduled during this reading, so these levels may not be those from before the work."
            );
        foreach (var thin in levels.Where(level => level.Period != "ldn" && level.Coverage < 0.5))
            project.Notes.Warn(
                $"Only {thin.HoursMeasured:0.##} h of the {thin.Period} were measured{(thin.Monitor.Length > 0 ? $" at {thin.Monitor}" : "")}, so its level is {(thin.Level is null ? "left out" : "uncertain")}."
            );
        var table = new TableBuilder<Baseline>(study.Units)
            .Text("monitor", "Monitor", row => row.Monitor)
            .Text("period", "Period", row => row.Period)
            .Text("hours", "Hours", row => row.Hours)
            .Level("level", "Level", row => row.Level)
            .Number("measured_hours", "Measured (h)", row => row.HoursMeasured, "0.##")
            .Number("measured_percent", "Measured (%)", row => MonitoringTables.Percent(row.Coverage))
            .Of(levels);
        table.WriteCsv(Stage("baseline.csv"));
        screen.Show(project.Notes);
        Print(table);
        screen.Out.WriteLine("To paste into the receiver, or the buildings, that each monitor stands for:");
        screen.Table(
            levels
                .Where(level => level.Level is not null)
                .GroupBy(level => level.Monitor)
                .Select(own =>
                    new[]
                    {
                        $"ambient: {{{string.Join(", ", own.Select(level => $"{level.Period}: {level.Level:0.0} dBA"))}}}",
                        own.Key.Length > 0 ? $"# {own.Key}" : "",
                    }
                )
        );
    }

    private void Fit(List<LoggerReading> samples)
    {
        var laws = SiteLaws.Fit(study, samples, files, project.Notes);
        SiteLaws.Entries(study, laws).WriteCsv(Stage($"{SiteLaws.Catalogue}.csv"));
        SiteLaws.Figures(study, laws).WriteCsv(Stage("fit.csv"));
        PdfDocumentWriter.Write(new MonitoringReports(project, files).Fit(laws), Stage("fit.pdf"));
        screen.Show(project.Notes);
        Print(SiteLaws.Figures(study, laws));
        screen.Table([
            .. laws.Select(law =>
                new[]
                {
                    $"{law.Machine}: {SiteLaws.Ppv(law, study.Units)} at {study.Units.Of(SiteLaw.Reference):0.##} {study.Units.LengthUnit} with n = {law.Upper.Exponent} is on or above the one-sided 95% prediction bound from {SiteLaws.Range(law, study.Units)}.",
                }
            ),
            [
                $"To redraw the survey zone, copy {SiteLaws.Catalogue}.csv beside the project, add these lines, and run it again:",
            ],
            [$"  catalogues: [{SiteLaws.Catalogue}.csv]"],
            .. laws.Select(law =>
                new[]
                {
                    $"  vibration: {SiteLaws.Catalogue}/{SiteLaws.IdOf(study, law.Machine)}    # on that machine, in place of any it has",
                }
            ),
        ]);
    }
}
