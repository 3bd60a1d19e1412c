using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Monitoring;
using NoiseVib.Projects.Loading;
using NoiseVib.Publishing.Documents;
using NoiseVib.Schedules;
using NoiseVib.Units;
using Heading = NoiseVib.Publishing.Documents.Heading;

namespace NoiseVib.Publishing.Monitoring;

/// <summary>The weekly report, with what WSDOT's SR 520 report asks for in section 9.2, and the record of a fit.</summary>
internal sealed class MonitoringReports(Project project, string files)
{
    /// <summary>A longer list is left to its CSV file.</summary>
    private const int MostRows = 60;

    private readonly UnitSystem units = project.Study.Units;
    private readonly MonitoringCharts charts = new(
        project.Study.Units,
        project.Figures.Paper.Width - 2 * Document.Margin
    );

    public Document Week(MonitoringReview review, TimeInterval week)
    {
        var tables = new MonitoringTables(review, week);
        return new($"Monitoring, {week.From:d MMMM} to {week.To.AddDays(-1):d MMMM yyyy}", project.Figures.Paper)
        {
            Subject = project.Study.Name,
            Parts =
            [
                new Heading("Summary"),
                new Bullets([.. tables.Findings()]),
                new Paragraph(
                    $"The readings are from {files}. A period with a gap can show that a limit was exceeded, but never that it was kept. "
                        + "Readings include everything that the instrument picked up; predictions are of the scheduled work alone."
                )
                {
                    IsNote = true,
                },
                .. Listed("Readings over a flag", tables.Flags(), "flags", ""),
                .. Listed("Time that was not measured", tables.Gaps(), "gaps", "There are no gaps in the readings."),
                .. Listed(
                    "Machines scheduled, and the nearest that each can come to each monitor",
                    tables.Machines(),
                    "machines",
                    "No work was scheduled.",
                    int.MaxValue
                ),
                .. project.Notes.Warnings.Count == 0
                    ? []
                    : (Part[])
                        [
                            new Heading("Warnings", 2),
                            new Bullets([
                                .. project.Notes.Warnings.Select(text =>
                                    text.Replace("\n ", "", StringComparison.Ordinal)
                                ),
                            ]),
                        ],
                .. review.Watches.SelectMany(comparison =>
                    (comparison.HasNoise ? Noise(comparison, week, tables) : []).Concat(
                        comparison.HasVibration ? Vibration(review, comparison, week, tables) : []
                    )
                ),
            ],
        };
    }

    public Document Fit(IReadOnlyList<SiteLaw> laws) =>
        new("Vibration against distance on this site", project.Figures.Paper)
        {
            Subject = project.Study.Name,
            Parts =
            [
                new Paragraph(
                    $"PPV = PPVref (Dref/D)^n is fitted to the readings in {files}, by least squares of lg PPV on lg D. The catalogue entry keeps the fitted n, and is raised "
                        + "until it lies on or above the one-sided 95% prediction bound at every measured distance. Nearer or further, it is an extrapolation."
                ),
                new DataTable("The fit", SiteLaws.Figures(project.Study, laws)),
                .. laws.Select(law => new Picture(
                    $"{law.Machine}, measured from {SiteLaws.Range(law, units)}",
                    charts.Fit(law, project.Study.Survey.Ppv)
                )),
            ],
        };

    private static Part[] Listed(string caption, ResultTable table, string file, string none, int most = MostRows) =>
        table.Rows.Count == 0
            ? none.Length > 0
                ? [new Paragraph(none)]
                : []
            :
            [
                new DataTable(
                    caption
                        + (
                            table.Rows.Count > most
                                ? $": the first {most} of {table.Rows.Count:N0}, which are all in {file}.csv"
                                : ""
                        ),
                    table with
                    {
                        Rows = [.. table.Rows.Take(most)],
                    }
                ),
            ];

    private static DataTable Marked(string caption, ResultTable table) =>
        new(caption, table) { IsMarked = row => table.Rows[row].Any(cell => cell is "exceeds" or "red" or "yellow") };

    private IEnumerable<Part> Noise(MonitorComparison comparison, TimeInterval week, MonitoringTables tables) =>
        [
            new Heading($"Noise at {comparison.Station.Id}") { StartsPage = true },
            new Picture($"Measured and predicted noise at {comparison.Station.Where}", charts.Noise(comparison, week)),
            Marked(
                "Noise by period",
                tables
                    .Noise(comparison)
                    .Pick(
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
            ),
            new Paragraph(
                "A night has the date on which it starts. The Leq of a period is over the time measured. The level is the limit's own metric, "
                    + "at its loudest in the period, with any gap counted as silence: the true level is at least that."
            )
            {
                IsNote = true,
            },
        ];

    private IEnumerable<Part> Vibration(
        MonitoringReview review,
        MonitorComparison comparison,
        TimeInterval week,
        MonitoringTables tables
    )
    {
        string Show(double ppv) => double.IsFinite(ppv) ? units.Show(Velocity.FromMetresPerSecond(ppv)) : "not set";
        var days = review
            .Shaking.Where(day => day.Watch == comparison && day.Time.From >= week.From && day.Time.To <= week.To)
            .ToList();
        yield return new Heading($"Vibration at {comparison.Station.Id}") { StartsPage = true };
        yield return new Paragraph(
            $"The monitor is at {comparison.Station.Where}. Its yellow flag is {Show(comparison.Flags.Alert)} and its red flag {Show(comparison.Flags.Stop)} ({comparison.Flags.Basis}), on any one axis."
        );
        yield return Marked(
            "Each day's peaks",
            tables
                .Vibration(comparison)
                .Pick(
                    "date",
                    "measured_percent",
                    "long",
                    "long_hz",
                    "tran",
                    "tran_hz",
                    "vert",
                    "vert_hz",
                    "vector_sum",
                    "vector_sum_is",
                    "flag"
                )
        );
        if (days.Exists(day => day.Strongest is { LoggedSum: null }))
            yield return new Paragraph(
                "Where the logger gives no vector sum, that of the three separate peaks is shown. It is an upper bound, as they need not come together."
            )
            {
                IsNote = true,
            };
        yield return Marked(
            "Measured beside predicted, and against each limit",
            tables
                .VibrationLimits(comparison)
                .Pick("date", "period", "metric", "ppv", "predicted", "limit", "verdict", "note")
        );

        var peaks = days.SelectMany(day => day.Samples)
            .Distinct()
            .SelectMany(sample => sample.Axes.Index())
            .Where(each => each.Item?.Ppv.MetresPerSecond > 0)
            .Select(each => (Axis: each.Index, Peak: each.Item ?? default))
            .ToList();
        var plotted = peaks.FindAll(each => each.Peak.Hertz is not null);
        yield return plotted.Count == 0
            ? new Paragraph("The readings give no frequencies, so there is no chart against USBM RI 8507.")
            : new Picture(
                $"PPV against frequency, with the safe levels of USBM RI 8507: {TextFormat.Count(plotted.Count(each => Usbm.Plaster.IsOver(each.Peak)), "peak")} over the line for plaster"
                    + (
                        plotted.Count < peaks.Count
                            ? $", and {peaks.Count - plotted.Count:N0} left out for want of a frequency"
                            : ""
                    ),
                charts.Frequencies([.. plotted.Select(each => (each.Axis, each.Peak.Hertz ?? 0, each.Peak.Ppv))])
            );
        var predicted = comparison.Predicted(MonitorComparison.PlainPpv);
        foreach (var day in days)
            yield return new Picture(
                $"{comparison.Station.Id} on {day.Time.Day:dddd d MMMM}, {MonitoringTables.Percent(day.Coverage)}% measured",
                charts.Day(day, predicted)
            );
    }
}
