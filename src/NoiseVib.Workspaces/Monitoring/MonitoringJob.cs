using NoiseVib.Assessment;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Monitoring;
using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Readings;
using NoiseVib.Publishing.Documents;
using NoiseVib.Publishing.Monitoring;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;

namespace NoiseVib.Workspaces.Monitoring;

/// <summary>Reads loggers' exports, and writes <c>monitoring/</c>. A run leaves those files alone.</summary>
internal sealed class MonitoringJob(
    Project project,
    ResultFolder folder,
    List<LoggerFile> logs,
    List<LoggerReading> readings
)
{
    /// <summary>An ambient level from less of its period than this share is doubtful.</summary>
    private const double MinCoverage = 0.5;

    private readonly Study study = project.Study;
    private readonly string fileNames = TextFormat.List(logs.Select(log => log.Name));

    public static MonitoringOutcome Run(Project project, MonitoringRequest request)
    {
        var logs = request.Files.SelectMany(name => LoggerFile.Open(name, request.Settings, project.Notes)).ToList();
        bool isFit = request.IsFit || logs.TrueForAll(log => log.IsTrial);
        if (new[] { isFit, request.IsBaseline, request.IsVerdictWanted }.Count(isChosen => isChosen) > 1)
        {
            throw new InputException(
                "A fit (--fit, or readings with distances and no times), --baseline and --fail-on-exceedance "
                    + "are separate jobs. Choose one."
            );
        }
        var readings = ReadingsOf(logs, request, isFit, project.Notes);

        using var folder = ResultFolder.For(project, request.Folder);
        var job = new MonitoringJob(project, folder, logs, readings);
        if (isFit)
            return job.Finish(job.Fit(), SideJob.MonitorFit);
        return request.IsBaseline
            ? job.Finish(job.Ambient(), SideJob.MonitorBaseline)
            : job.Finish(job.Check(), SideJob.MonitorCheck);
    }

    private static List<LoggerReading> ReadingsOf(
        List<LoggerFile> logs,
        MonitoringRequest request,
        bool isFit,
        DiagnosticLog notes
    )
    {
        LoggerReading WithDefaults(LoggerReading reading, string monitor) =>
            reading with
            {
                Monitor = reading.Monitor.Length > 0 ? reading.Monitor : monitor,
                Machine = reading.Machine.Length > 0 ? reading.Machine : request.Machine ?? "",
            };
        List<LoggerReading> readings = [];
        foreach (var log in logs)
        {
            var own = isFit ? log.ReadUntimed() : log.ReadTimed();
            string monitor = request.Monitor ?? log.MonitorBySerial ?? "";
            if (request.Monitor is null && monitor.Length > 0 && own.Exists(reading => reading.Monitor.Length == 0))
                notes.Notice($"{log.Name} is taken to be from the monitor {monitor}, by its serial number.");
            readings.AddRange(own.Select(reading => WithDefaults(reading, monitor)));
        }
        if (request.Monitor is { } id && !readings.Exists(reading => reading.Monitor == id))
            notes.Warn("--monitor is not used, as every reading names its own.");
        if (request.Machine is { } name && !(isFit && readings.Exists(reading => reading.Machine == name)))
            notes.Warn("--machine is not used: it is for a fit of readings that name no machine.");
        MonitorStations.CheckTimes(readings, notes);
        return readings;
    }

    private string Stage(string name) => folder.Stage($"monitoring/{name}");

    private MonitoringOutcome Finish(MonitoringOutcome outcome, SideJob kind)
    {
        string[] files = [.. folder.Written.Select(file => file.Split('/')[^1])];
        kind.Finish(folder);
        return outcome with { Folder = Path.Join(folder.Path, "monitoring"), Files = files };
    }

    private CheckOutcome Check()
    {
        var review = MonitorStations.Review(project, readings);
        var tables = new MonitoringTables(review, review.Whole);
        foreach (var (name, table) in tables.All)
            table.WriteCsv(Stage($"{name}.csv"));
        UnreadTable().WriteCsv(Stage("unread.csv"));

        var reports = new MonitoringReports(project, fileNames);
        foreach (var week in review.Weeks)
        {
            if (readings.Exists(reading => reading.From < week.To && reading.To >= week.From))
                PdfDocumentWriter.Write(reports.Week(review, week), Stage($"week-{week.Day:yyyy-MM-dd}.pdf"));
        }

        int open = review.Checks.Count(check => check.Verdict == Verdict.NotAssessed);
        if (open > 0)
        {
            project.Notes.Warn(
                $"{TextFormat.Count(open, "check is", "checks are")} not assessed, which is not compliance. "
                    + "The notes in noise.csv and vibration_limits.csv say why."
            );
        }
        return new CheckOutcome(tables, review.IsExceeded);
    }

    private ResultTable UnreadTable() =>
        new TableBuilder<(string File, int Line, string Why)>(study.Units)
            .Text("file", "File", row => row.File)
            .Number("line", "Line", row => row.Line)
            .Text("why", "Why", row => row.Why)
            .Build(logs.SelectMany(log => log.Faults));

    private BaselineOutcome Ambient()
    {
        var monitors = readings
            .GroupBy(reading => reading.Monitor)
            .Select(own => (Id: own.Key, Leq: MonitorComparison.SeriesOf(own, reading => reading.Leq)))
            .Where(own => own.Leq.All.Count > 0)
            .ToList();
        if (monitors.Count == 0)
        {
            throw new InputException(
                $"{fileNames}: a baseline needs readings of Leq, and there are none. "
                    + "Name their column with --column \"leq=NAME\"."
            );
        }
        var levels = monitors.SelectMany(own => Baseline.Compute(study, own.Id, own.Leq)).ToList();
        WarnOfDoubtfulAmbient(levels);

        var table = new TableBuilder<Baseline>(study.Units)
            .Text("monitor", "Monitor", row => row.Monitor)
            .Text("period", "Period", row => row.Period)
            .Text("hours", "Hours", row => row.Hours)
            .Level("level", "Level", row => row.Level)
            .Number("measured_hours", "Measured (h)", row => row.HoursMeasured, "0.##")
            .Number("measured_percent", "Measured (%)", row => MonitoringTables.Percent(row.Coverage))
            .Build(levels);
        table.WriteCsv(Stage("baseline.csv"));
        return new BaselineOutcome(levels, table);
    }

    private void WarnOfDoubtfulAmbient(List<Baseline> levels)
    {
        bool IsWorking(DateTime time) =>
            study.Machines.Any(machine => machine.Schedule.IsDated && machine.Schedule.IsAtWork(time, study.Holidays));
        if (readings.Find(reading => reading.Leq is not null && IsWorking(reading.From)) is { } busy)
        {
            project.Notes.Warn(
                $"{busy.Origin}: work was scheduled during this reading, "
                    + "so these levels may not be those from before the work."
            );
        }
        foreach (var thin in levels.Where(level => level.Period != "ldn" && level.Coverage < MinCoverage))
        {
            string where = thin.Monitor.Length > 0 ? $" at {thin.Monitor}" : "";
            string result = thin.Level is null ? "left out" : "uncertain";
            project.Notes.Warn(
                $"Only {thin.HoursMeasured:0.##} h of the {thin.Period} were measured{where}, so its level is {result}."
            );
        }
    }

    private FitOutcome Fit()
    {
        var laws = SiteLaws.Fit(study, readings, fileNames, project.Notes);
        var table = SiteLaws.Statistics(study, laws);
        SiteLaws.CatalogueRows(study, laws).WriteCsv(Stage($"{SiteLaws.Catalogue}.csv"));
        table.WriteCsv(Stage("fit.csv"));
        PdfDocumentWriter.Write(new MonitoringReports(project, fileNames).Fit(laws), Stage("fit.pdf"));
        return new FitOutcome(laws, table);
    }
}
