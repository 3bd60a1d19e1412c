using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Monitoring;
using NoiseVib.Publishing.Output;
using NoiseVib.Schedules;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Monitoring;

/// <summary>The tables of a review, over some of its days. Some can be kept to one monitor.</summary>
internal sealed class MonitoringTables(MonitoringReview review, TimeInterval time)
{
    /// <summary>The columns of <see cref="LvLimits"/> that a reader needs.</summary>
    public const string LvColumns = "date period metric measured_percent lv_vdb predicted_vdb limit_vdb verdict note";

    private static readonly string[] AxisHeadings = ["Long", "Tran", "Vert"];

    private readonly UnitSystem units = review.Study.Units;

    public IEnumerable<(string Name, ResultTable Table)> All =>
        [
            ("noise", Noise()),
            ("vibration", Vibration()),
            ("vibration_limits", VibrationLimits(ChecksOf(null).Where(check => !check.Rule.IsNoise))),
            ("flags", Flags()),
            ("gaps", Gaps()),
            ("machines", Machines()),
        ];

    /// <summary>Rounded down to a tenth, so that 100 means all.</summary>
    public static double Percent(double share) =>
        share >= 1 ? 100 : Math.Clamp(Math.Floor(1000 * share + 1e-6) / 10, 0, 99.9);

    public ResultTable Noise(MonitorComparison? only = null)
    {
        var table = PeriodColumns()
            .Level("leq", "Leq of period", row => row.Leq)
            .Level("level", "Level", row => row.Level)
            .Level("predicted", "Predicted", row => row.Predicted)
            .Level("limit", "Limit", row => row.Limit);
        return AddVerdictColumns(table).Build(ChecksOf(only).Where(check => check.Rule.IsNoise));
    }

    public ResultTable PpvLimits(MonitorComparison? only = null) =>
        VibrationLimits(ChecksOf(only).Where(check => check.Rule.Measure == Measure.Ppv));

    public ResultTable LvLimits(MonitorComparison? only = null) =>
        VibrationLimits(ChecksOf(only).Where(check => check.Rule.Measure == Measure.Lv));

    public ResultTable Vibration(MonitorComparison? only = null)
    {
        var table = new TableBuilder<VibrationDay>(units)
            .Text("monitor", "Monitor", row => row.Monitor.Station.Id)
            .Text("date", "Date", row => $"{row.Time.Day:yyyy-MM-dd}")
            .Number("measured_percent", "Measured (%)", row => Percent(row.Coverage));
        foreach (var (axis, heading) in AxisHeadings.Index())
        {
            string name = heading.ToLowerInvariant();
            table.Ppv(name, heading, row => row.PeakOf(axis)?.Ppv);
            table.Number($"{name}_hz", "at (Hz)", row => row.PeakOf(axis)?.Hertz, "0.#");
        }
        return table
            .Ppv("ppv", "PPV", row => ToVelocity(row.Ppv))
            .Ppv("vector_sum", "Vector sum", row => ToVelocity(row.Strongest?.VectorSum))
            .Text("vector_sum_is", "Sum is", VectorSumKind)
            .Ppv("predicted", "Predicted", row => ToVelocity(row.Predicted))
            .Ppv("alert", "Yellow", row => ToVelocity(row.Monitor.Flags.Alert))
            .Ppv("stop", "Red", row => ToVelocity(row.Monitor.Flags.Stop))
            .Text("flag", "Flag", FlagText)
            .PpvNote(row => row.Monitor.IsOutOfRange(row.Time.Day))
            .Build(review.VibrationDaysIn(time).Where(day => only is null || day.Monitor == only));
    }

    public ResultTable Flags() =>
        new TableBuilder<(MonitorComparison Monitor, LoggerReading Reading)>(units)
            .Text("monitor", "Monitor", row => row.Monitor.Station.Id)
            .Text("time", "Time", row => ShowMoment(row.Reading.From))
            .Text("flag", "Flag", row => ColourOf(row.Monitor.FlagOf(row.Reading.Ppv)))
            .Ppv("ppv", "PPV", row => ToVelocity(row.Reading.Ppv))
            .Text("axis", "Axis", row =>
                LoggerReading.AxisNames.ElementAtOrDefault(PeakAxis(row.Reading)) ?? "vector sum"
            )
            .Number("frequency_hz", "at (Hz)", row => PeakFrequency(row.Reading), "0.#")
            .Text("scheduled", "Scheduled then", row => VibratingMachines(row.Monitor, row.Reading))
            .Build(review.FlaggedIn(time));

    public ResultTable Gaps() =>
        new TableBuilder<MonitoringGap>(units)
            .Text("monitor", "Monitor", row => row.Monitor.Station.Id)
            .Text("kind", "Of", row => row.Kind)
            .Text("from", "From", row => ShowMoment(row.Time.From))
            .Text("to", "To", row => ShowMoment(row.Time.To))
            .Number("hours", "Hours", row => row.Time.Minutes / 60, "0.###")
            .Flag("work_scheduled", "Work scheduled", row => row.Monitor.MachinesIn(row.Time).Any())
            .Build(review.GapsIn(time));

    public ResultTable Machines() =>
        new TableBuilder<(MonitorComparison Monitor, ScheduledMachine Work)>(units)
            .Text("monitor", "Monitor", row => row.Monitor.Station.Id)
            .Text("phase", "Phase", row => row.Work.Phase.Name)
            .Text("machine", "Machine", row => row.Work.Machine.Name)
            .Text("first", "From", row => $"{row.Work.Intervals[0].Day:yyyy-MM-dd}")
            .Text("last", "To", row => $"{row.Work.Intervals[^1].Day:yyyy-MM-dd}")
            .Text("hours", "Hours", row => row.Work.Machine.Schedule.HoursText)
            .Length("distance", "Nearest", row => row.Work.Distance)
            .Ppv("ppv", "Predicted PPV", row => row.Work.Machine.Vibration?.PpvAt(row.Work.Distance))
            .PpvNote(row => row.Work.IsOutOfRange)
            .Build(review.Monitors.SelectMany(monitor => monitor.MachinesIn(time).Select(work => (monitor, work))));

    /// <summary>What a reader must know, in a few sentences for each monitor.</summary>
    public IEnumerable<string> Summaries() => review.Monitors.Select(Summarise);

    private static Velocity? ToVelocity(double? metresPerSecond) =>
        metresPerSecond is { } value && double.IsFinite(value) ? Velocity.FromMetresPerSecond(value) : null;

    private static string ColourOf(MonitorAction flag) => flag == MonitorAction.Stop ? "red" : "yellow";

    private static string FlagText(VibrationDay day) =>
        day.Flag != MonitorAction.None ? ColourOf(day.Flag)
        : day.Ppv is null ? "not measured"
        : day.IsOverloaded ? "overloaded"
        : day.Coverage < 1 ? "gaps"
        : "none";

    private static string VectorSumKind(VibrationDay day) =>
        day.Strongest is null ? ""
        : day.Strongest.LoggedSum is null ? "upper bound"
        : "logged";

    private static string ShowMoment(DateTime moment) =>
        moment.Second == 0 ? $"{moment:yyyy-MM-dd HH:mm}" : $"{moment:yyyy-MM-dd HH:mm:ss}";

    /// <summary>The axis that has a reading's PPV, or -1 where the PPV is its vector sum.</summary>
    private static int PeakAxis(LoggerReading reading) =>
        reading.Axes.ToList().FindIndex(peak => peak?.Ppv.MetresPerSecond == reading.Ppv);

    private static double? PeakFrequency(LoggerReading reading) =>
        reading.Axes.ElementAtOrDefault(PeakAxis(reading))?.Hertz;

    private static TableBuilder<ReadingCheck> AddVerdictColumns(TableBuilder<ReadingCheck> table) =>
        table
            .Text("verdict", "Verdict", row => row.Verdict.Text())
            .Text("note", "Note", row => row.Verdict == Verdict.Exceeds ? row.Rule.Action : row.Reason)
            .Text("variant", "Which limit of that name", row => row.Rule.Qualifier);

    /// <summary>A row fills either the columns of PPV or those of Lv.</summary>
    private ResultTable VibrationLimits(IEnumerable<ReadingCheck> checks)
    {
        static Velocity? AsPpv(ReadingCheck row, double? value) =>
            row.Rule.Measure == Measure.Ppv ? ToVelocity(value) : null;
        static double? AsLv(ReadingCheck row, double? value) => row.Rule.Measure == Measure.Lv ? value : null;
        var table = PeriodColumns()
            .Ppv("ppv", "PPV", row => AsPpv(row, row.Level))
            .Ppv("predicted", "Predicted", row => AsPpv(row, row.Predicted))
            .Ppv("limit", "Limit", row => AsPpv(row, row.Limit));
        return AddVerdictColumns(table)
            .PpvNote(row => row.Monitor.IsOutOfRange(row.Day))
            .Level("lv", "Lv", row => AsLv(row, row.Level), "VdB")
            .Level("predicted", "Predicted", row => AsLv(row, row.Predicted), "VdB")
            .Level("limit", "Limit", row => AsLv(row, row.Limit), "VdB")
            .Build(checks);
    }

    private TableBuilder<ReadingCheck> PeriodColumns() =>
        new TableBuilder<ReadingCheck>(units)
            .Text("monitor", "Monitor", row => row.Monitor.Station.Id)
            .Text("date", "Date", row => $"{row.Day:yyyy-MM-dd}")
            .Text("period", "Period", row => row.Rule.IsMonthly ? "30 days" : row.Rule.Period)
            .Text("criteria", "Criteria", row => row.Rule.Set)
            .Text("metric", "Metric", row => row.Rule.Name)
            .Number("measured_percent", "Measured (%)", row => Percent(row.Coverage));

    private IEnumerable<ReadingCheck> ChecksOf(MonitorComparison? only) =>
        review.ChecksIn(time).Where(check => only is null || check.Monitor == only);

    private string VibratingMachines(MonitorComparison monitor, LoggerReading reading)
    {
        // An event is given one tick, so that it overlaps work that starts at that moment.
        var end = reading.To > reading.From ? reading.To : reading.To.AddTicks(1);
        var machines = monitor
            .MachinesIn(new TimeInterval(default, reading.From, end))
            .Where(each => each.Machine.Vibration is not null)
            .Select(each => $"{each.Machine.Name} at {units.Show(each.Distance)}");
        return TextFormat.List(machines);
    }

    private string Summarise(MonitorComparison monitor)
    {
        var sentences = new List<string>();
        if (monitor.HasNoise)
            sentences.Add($"noise was measured for {Percent(monitor.Leq.Coverage(time))}% of the time.");
        if (monitor.HasVibration)
        {
            string subject = monitor.HasNoise ? "Vibration" : "vibration";
            sentences.Add(
                $"{subject} was measured for {Percent(monitor.Ppv.Coverage(time))}% of the time, "
                    + $"with {CountFlags(monitor, MonitorAction.Stop)} and {CountFlags(monitor, MonitorAction.Alert)}."
            );
            if (review.Days.Any(day => day.From >= time.From && day.To <= time.To && monitor.IsOutOfRange(day.Day)))
                sentences.Add($"Its predicted vibration is {LawRange.Note(units)}.");
        }
        if (monitor.HasLv)
            sentences.Add($"Lv was measured for {Percent(monitor.Lv.Coverage(time))}% of the time.");
        TimeSeries[] measured = [monitor.Leq, monitor.Lmax, monitor.L10, monitor.Ppv, monitor.Lv];
        if (measured.Any(series => series.Where(value => value.IsOverloaded).Within(time).IsOverloaded))
            sentences.Add("The meter was overloaded at times, when the true level may have been higher.");
        sentences.Add(CountVerdicts(monitor));
        return $"{monitor.Station.Id} ({monitor.Station.Description}): {string.Join(' ', sentences)}";
    }

    private string CountFlags(MonitorComparison monitor, MonitorAction flag)
    {
        int count = review
            .FlaggedIn(time)
            .Count(each => each.Monitor == monitor && monitor.FlagOf(each.Reading.Ppv) == flag);
        return TextFormat.Count(count, $"{ColourOf(flag)} flag");
    }

    private string CountVerdicts(MonitorComparison monitor)
    {
        var checks = ChecksOf(monitor).Where(check => check.Verdict != Verdict.NoLimit).ToList();
        if (checks.Count == 0)
            return "No limit applies.";
        int Count(Verdict verdict) => checks.Count(check => check.Verdict == verdict);
        return $"Of {TextFormat.Count(checks.Count, "check")} against a limit: {Count(Verdict.Exceeds)} over, "
            + $"{Count(Verdict.Complies)} within, {Count(Verdict.NotAssessed)} not assessed.";
    }
}
