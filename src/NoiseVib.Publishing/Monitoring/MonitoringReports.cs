using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Monitoring;
using NoiseVib.Projects.Loading;
using NoiseVib.Publishing.Documents;
using NoiseVib.Schedules;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Monitoring;

/// <summary>
/// The weekly report, with what WSDOT's SR 520 report asks for in section 9.2, and the record of a fit.
/// </summary>
internal sealed class MonitoringReports(Project project, string files)
{
    /// <summary>The rest of a longer list is left to its CSV file.</summary>
    private const int MaxRows = 60;

    private readonly UnitSystem units = project.Study.Units;
    private readonly MonitoringCharts charts = new(
        project.Study.Units,
        project.Figures.Paper.Width - 2 * Document.Margin
    );

    public Document Week(MonitoringReview review, TimeInterval week)
    {
        var tables = new MonitoringTables(review, week);
        List<Part> parts = [.. Summary(tables)];
        foreach (var monitor in review.Monitors)
        {
            if (monitor.HasNoise)
                parts.AddRange(NoiseSection(monitor, week, tables));
            if (monitor.HasVibration)
                parts.AddRange(VibrationSection(monitor, review.VibrationDaysIn(week), tables));
            if (monitor.HasLv)
                parts.AddRange(LvSection(monitor, week, tables));
        }

        string title = $"Monitoring, {week.From:d MMMM} to {week.To.AddDays(-1):d MMMM yyyy}";
        return new Document(title, project.Figures.Paper) { Subject = project.Study.Name, Parts = parts };
    }

    public Document Fit(IReadOnlyList<SiteLaw> laws)
    {
        var method = new Paragraph(
            $"PPV = PPVref (Dref/D)^n is fitted to the readings in {files}, by least squares of lg PPV on lg D. "
                + "The catalogue entry keeps the fitted n, and is raised until it lies on or above the one-sided 95% "
                + "prediction bound at every measured distance. Nearer or further, it is an extrapolation."
        );
        List<Part> parts = [method, new DataTable("The fit", SiteLaws.Statistics(project.Study, laws))];
        foreach (var law in laws)
        {
            string caption = $"{law.Machine}, measured from {SiteLaws.Range(law, units)}";
            parts.Add(new Picture(caption, charts.PpvByDistance(law, project.Study.Survey.Ppv)));
        }

        const string Title = "Vibration against distance on this site";
        return new Document(Title, project.Figures.Paper) { Subject = project.Study.Name, Parts = parts };
    }

    private static Paragraph Note(string text) => new(text) { IsNote = true };

    private static DataTable FirstRows(string caption, ResultTable table, string file)
    {
        if (table.Rows.Count <= MaxRows)
            return new DataTable(caption, table);
        return new DataTable(
            $"{caption}: the first {MaxRows} of {table.Rows.Count:N0}, which are all in {file}",
            table with
            {
                Rows = [.. table.Rows.Take(MaxRows)],
            }
        );
    }

    /// <summary>Some columns of a table, with the rows that exceed a limit or raise a flag marked.</summary>
    private static DataTable MarkedTable(string caption, ResultTable table, string columns)
    {
        var shown = table.Pick(columns.Split(' '));
        bool IsMarked(int row) => shown.Rows[row].Any(cell => cell is "exceeds" or "red" or "yellow");
        return new DataTable(caption, shown) { IsMarked = IsMarked };
    }

    private IEnumerable<Part> Summary(MonitoringTables tables)
    {
        yield return new Heading("Summary");
        yield return new Bullets([.. tables.Summaries()]);
        yield return Note(
            $"The readings are from {files}. "
                + "A period with a gap can show that a limit was exceeded, but never that it was kept. "
                + "Readings include everything that the instrument picked up; "
                + "predictions are of the scheduled work alone."
        );

        var flags = tables.Flags();
        if (flags.Rows.Count > 0)
            yield return FirstRows("Readings over a flag", flags, "flags.csv");

        var gaps = tables.Gaps();
        yield return gaps.Rows.Count > 0
            ? FirstRows("Time that was not measured", gaps, "gaps.csv")
            : new Paragraph("There are no gaps in the readings.");

        var machines = tables.Machines();
        yield return machines.Rows.Count > 0
            ? new DataTable("Machines scheduled, and the nearest that each can come to each monitor", machines)
            : new Paragraph("No work was scheduled.");

        var warnings = project.Notes.Warnings;
        if (warnings.Count > 0)
        {
            yield return new Heading("Warnings", 2);
            yield return new Bullets([.. warnings.Select(text => text.Replace("\n ", "", StringComparison.Ordinal))]);
        }
    }

    private IEnumerable<Part> NoiseSection(MonitorComparison monitor, TimeInterval week, MonitoringTables tables)
    {
        yield return new Heading($"Noise at {monitor.Station.Id}") { StartsPage = true };
        yield return new Picture(
            $"Measured and predicted noise at {monitor.Station.Description}",
            charts.NoiseOverDays(monitor, week)
        );
        yield return MarkedTable(
            "Noise by period",
            tables.Noise(monitor),
            "date period metric measured_percent leq level predicted limit verdict note"
        );
        yield return Note(
            "A night has the date on which it starts. The Leq of a period is over the time measured. "
                + "The level is the limit's own metric, at its loudest in the period, "
                + "with any gap counted as silence: the true level is at least that."
        );
    }

    private IEnumerable<Part> LvSection(MonitorComparison monitor, TimeInterval week, MonitoringTables tables)
    {
        yield return new Heading($"Vibration level at {monitor.Station.Id}") { StartsPage = true };
        yield return new Picture(
            $"Measured and predicted Lv at {monitor.Station.Description}, in VdB re 1 µin/s",
            charts.LvOverDays(monitor, week)
        );
        var limits = tables.LvLimits(monitor);
        yield return limits.Rows.Count > 0
            ? MarkedTable("The highest Lv of each period, against each limit", limits, MonitoringTables.LvColumns)
            : new Paragraph("No limit on Lv applies here.");
    }

    private IEnumerable<Part> VibrationSection(
        MonitorComparison monitor,
        IEnumerable<VibrationDay> allMonitorsDays,
        MonitoringTables tables
    )
    {
        string Show(double ppv) => double.IsFinite(ppv) ? units.Show(Velocity.FromMetresPerSecond(ppv)) : "not set";
        var days = allMonitorsDays.Where(day => day.Monitor == monitor).ToList();

        yield return new Heading($"Vibration at {monitor.Station.Id}") { StartsPage = true };
        yield return new Paragraph(
            $"The monitor is at {monitor.Station.Description}. Its yellow flag is {Show(monitor.Flags.Alert)} "
                + $"and its red flag {Show(monitor.Flags.Stop)} ({monitor.Flags.Basis}), on any one axis."
        );
        yield return MarkedTable(
            "Each day's peaks",
            tables.Vibration(monitor),
            "date measured_percent long long_hz tran tran_hz vert vert_hz vector_sum vector_sum_is flag"
        );
        if (days.Exists(day => day.Strongest is { LoggedSum: null }))
        {
            yield return Note(
                "Where the logger gives no vector sum, that of the three separate peaks is shown. "
                    + "It is an upper bound, as they need not come together."
            );
        }
        yield return MarkedTable(
            "Measured beside predicted, and against each limit",
            tables.PpvLimits(monitor),
            "date period metric ppv predicted limit verdict note"
        );

        // A reading that spans midnight is in two days.
        yield return FrequencyFigure(days.SelectMany(day => day.Readings).Distinct());

        var predicted = monitor.Predict(MonitorComparison.PlainPpv);
        foreach (var day in days)
        {
            double percent = MonitoringTables.Percent(day.Coverage);
            string caption = $"{monitor.Station.Id} on {day.Time.Day:dddd d MMMM}, {percent}% measured";
            yield return new Picture(caption, charts.VibrationOverDay(day, predicted));
        }
    }

    private Part FrequencyFigure(IEnumerable<LoggerReading> readings)
    {
        var plotted = new List<AxisPeak>();
        int leftOut = 0;
        int overPlaster = 0;
        foreach (var (axis, found) in readings.SelectMany(reading => reading.Axes.Index()))
        {
            if (found is not { Ppv.MetresPerSecond: > 0 } peak)
                continue;
            if (peak.Hertz is { } hertz)
                plotted.Add(new AxisPeak(axis, hertz, peak.Ppv));
            else
                leftOut++;
            if (UsbmLimit.Plaster.IsOver(peak))
                overPlaster++;
        }
        if (plotted.Count == 0)
            return new Paragraph("The readings give no frequencies, so there is no chart against USBM RI 8507.");

        string caption =
            "PPV against frequency, with the safe levels of USBM RI 8507: "
            + $"{TextFormat.Count(overPlaster, "peak")} over the line for plaster";
        if (leftOut > 0)
            caption += $", and {leftOut:N0} left out for want of a frequency";
        return new Picture(caption, charts.PpvByFrequency(plotted));
    }
}
