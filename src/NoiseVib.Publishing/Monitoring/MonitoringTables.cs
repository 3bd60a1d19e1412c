using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Monitoring;
using NoiseVib.Publishing.Output;
using NoiseVib.Schedules;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Monitoring;

/// <summary>The tables of a review, over some of its days.</summary>
internal sealed class MonitoringTables(MonitoringReview review, TimeInterval time)
{
    private readonly UnitSystem units = review.Study.Units;

    public IEnumerable<(string Name, ResultTable Table)> All =>
        [
            ("noise", Noise()),
            ("vibration", Vibration()),
            ("vibration_limits", VibrationLimits()),
            ("flags", Flags()),
            ("gaps", Gaps()),
            ("machines", Machines()),
        ];

    /// <summary>Rounded down, so that 100 means all.</summary>
    public static double Percent(double share) =>
        share >= 1 ? 100 : Math.Clamp(Math.Floor(1000 * share + 1e-6) / 10, 0, 99.9);

    public ResultTable Noise(MonitorComparison? only = null) =>
        Checks(true, only, table =>
            table
                .Level("leq", "Leq of period", row => row.Leq)
                .Level("level", "Level", row => row.Level)
                .Level("predicted", "Predicted", row => row.Predicted)
                .Level("limit", "Limit", row => row.Limit)
        );

    public ResultTable VibrationLimits(MonitorComparison? only = null) =>
        Checks(false, only, table =>
            table
                .Ppv("ppv", "PPV", row => Speed(row.Level))
                .Ppv("predicted", "Predicted", row => Speed(row.Predicted))
                .Ppv("limit", "Limit", row => Speed(row.Limit))
        );

    public ResultTable Vibration(MonitorComparison? only = null)
    {
        var table = new TableBuilder<VibrationDay>(units)
            .Text("monitor", "Monitor", row => row.Watch.Station.Id)
            .Text("date", "Date", row => $"{row.Time.Day:yyyy-MM-dd}")
            .Number("measured_percent", "Measured (%)", row => Percent(row.Coverage));
        foreach (var (axis, name) in ((string[])["Long", "Tran", "Vert"]).Index())
            table
                .Ppv(name.ToLowerInvariant(), name, row => row.PeakOf(axis)?.Ppv)
                .Number($"{name.ToLowerInvariant()}_hz", "at (Hz)", row => row.PeakOf(axis)?.Hertz, "0.#");
        return table
            .Ppv("ppv", "PPV", row => Speed(row.Ppv))
            .Ppv("vector_sum", "Vector sum", row => Speed(row.Strongest?.VectorSum))
            .Text("vector_sum_is", "Sum is", row => row.Strongest is null ? ""
                : row.Strongest.LoggedSum is null ? "upper bound"
                : "logged")
            .Ppv("predicted", "Predicted", row => Speed(row.Predicted))
            .Ppv("alert", "Yellow", row => Speed(row.Watch.Flags.Alert))
            .Ppv("stop", "Red", row => Speed(row.Watch.Flags.Stop))
            .Text("flag", "Flag", row => row.Flag != MonitorAction.None ? Colour(row.Flag)
                : row.Ppv is null ? "not measured"
                : row.Coverage < 1 ? "gaps"
                : "none")
            .PpvNote(row => row.Watch.IsOutOfRange(row.Time.Day))
            .Of(
                review.Shaking.Where(day =>
                    (only ?? day.Watch) == day.Watch && day.Time.From >= time.From && day.Time.To <= time.To
                )
            );
    }

    public ResultTable Flags() =>
        new TableBuilder<(MonitorComparison Watch, LoggerReading Sample)>(units)
            .Text("monitor", "Monitor", row => row.Watch.Station.Id)
            .Text("time", "Time", row => Moment(row.Sample.From))
            .Text("flag", "Flag", row => Colour(row.Watch.FlagOf(row.Sample.Ppv)))
            .Ppv("ppv", "PPV", row => Speed(row.Sample.Ppv))
            .Text("axis", "Axis", row =>
                AxisOf(row.Sample) is var axis and >= 0 ? LoggerReading.AxisNames[axis] : "vector sum"
            )
            .Number(
                "frequency_hz",
                "at (Hz)",
                row => row.Sample.Axes.ElementAtOrDefault(AxisOf(row.Sample))?.Hertz,
                "0.#"
            )
            .Text("scheduled", "Scheduled then", row =>
                TextFormat.List(
                    row.Watch.Machines(
                            new TimeInterval(
                                default,
                                row.Sample.From,
                                row.Sample.To.AddTicks(row.Sample.To > row.Sample.From ? 0 : 1)
                            )
                        )
                        .Where(each => each.Machine.Vibration is not null)
                        .Select(each => $"{each.Machine.Name} at {units.Show(each.Distance)}")
                )
            )
            .Of(review.Flagged(time));

    public ResultTable Gaps() =>
        new TableBuilder<(MonitorComparison Watch, string Kind, TimeInterval Gap)>(units)
            .Text("monitor", "Monitor", row => row.Watch.Station.Id)
            .Text("kind", "Of", row => row.Kind)
            .Text("from", "From", row => Moment(row.Gap.From))
            .Text("to", "To", row => Moment(row.Gap.To))
            .Number("hours", "Hours", row => row.Gap.Minutes / 60, "0.###")
            .Flag("work_scheduled", "Work scheduled", row => row.Watch.Machines(row.Gap).Any())
            .Of(review.Gaps(time));

    public ResultTable Machines() =>
        new TableBuilder<(
            MonitorComparison Watch,
            (Phase Phase, Machine Machine, Length Distance, List<TimeInterval> Spells) Work
        )>(units)
            .Text("monitor", "Monitor", row => row.Watch.Station.Id)
            .Text("phase", "Phase", row => row.Work.Phase.Name)
            .Text("machine", "Machine", row => row.Work.Machine.Name)
            .Text("first", "From", row => $"{row.Work.Spells[0].Day:yyyy-MM-dd}")
            .Text("last", "To", row => $"{row.Work.Spells[^1].Day:yyyy-MM-dd}")
            .Text("hours", "Hours", row => row.Work.Machine.Schedule.HoursText)
            .Length("distance", "Nearest", row => row.Work.Distance)
            .Ppv("ppv", "Predicted PPV", row => row.Work.Machine.Vibration?.PpvAt(row.Work.Distance))
            .PpvNote(row => row.Work.Machine.Vibration is not null && LawRange.IsTooNear(row.Work.Distance.Metres))
            .Of(review.Watches.SelectMany(comparison => comparison.Machines(time).Select(work => (comparison, work))));

    /// <summary>What a reader must know, in a few sentences for each monitor.</summary>
    public IEnumerable<string> Findings() =>
        review.Watches.Select(comparison =>
        {
            var checks = review
                .ChecksIn(time)
                .Where(check => check.Watch == comparison && check.Verdict != Verdict.NoLimit)
                .ToList();
            int Count(Verdict verdict) => checks.Count(check => check.Verdict == verdict);
            string Flagged(MonitorAction flag) =>
                TextFormat.Count(
                    review
                        .Flagged(time)
                        .Count(each => each.Watch == comparison && comparison.FlagOf(each.Sample.Ppv) == flag),
                    $"{Colour(flag)} flag"
                );
            return $"{comparison.Station.Id} ({comparison.Station.Where}): "
                + (
                    comparison.HasNoise
                        ? $"noise was measured for {Percent(comparison.Leq.Coverage(time))}% of the time. "
                        : ""
                )
                + (
                    comparison.HasVibration
                        ? $"{(comparison.HasNoise ? "V" : "v")}ibration was measured for {Percent(comparison.Ppv.Coverage(time))}% of the time, with {Flagged(MonitorAction.Stop)} and {Flagged(MonitorAction.Alert)}. "
                        : ""
                )
                + (
                    comparison.HasVibration
                    && review.Days.Any(day =>
                        day.From >= time.From && day.To <= time.To && comparison.IsOutOfRange(day.Day)
                    )
                        ? $"Its predicted vibration is {LawRange.Note(units)}. "
                        : ""
                )
                + (
                    checks.Count == 0
                        ? "No limit applies."
                        : $"Of {TextFormat.Count(checks.Count, "check")} against a limit: {Count(Verdict.Exceeds)} over, {Count(Verdict.Complies)} within, {Count(Verdict.NotAssessed)} not assessed."
                );
        });

    private static Velocity? Speed(double? value) =>
        value is { } speed && double.IsFinite(speed) ? Velocity.FromMetresPerSecond(speed) : null;

    private static string Colour(MonitorAction flag) => flag == MonitorAction.Stop ? "red" : "yellow";

    private static string Moment(DateTime moment) =>
        moment.Second == 0 ? $"{moment:yyyy-MM-dd HH:mm}" : $"{moment:yyyy-MM-dd HH:mm:ss}";

    private static int AxisOf(LoggerReading sample) =>
        sample.Axes.ToList().FindIndex(peak => peak?.Ppv.MetresPerSecond == sample.Ppv);

    private ResultTable Checks(
        bool isNoise,
        MonitorComparison? only,
        Func<TableBuilder<ReadingCheck>, TableBuilder<ReadingCheck>> levels
    ) =>
        levels(
                new TableBuilder<ReadingCheck>(units)
                    .Text("monitor", "Monitor", row => row.Watch.Station.Id)
                    .Text("date", "Date", row => $"{row.Day:yyyy-MM-dd}")
                    .Text("period", "Period", row => row.Rule.IsMonthly ? "30 days" : row.Rule.Period)
                    .Text("criteria", "Criteria", row => row.Rule.Set)
                    .Text("metric", "Metric", row => row.Rule.Name)
                    .Number("measured_percent", "Measured (%)", row => Percent(row.Coverage))
            )
            .Text("verdict", "Verdict", row => row.Verdict.Text())
            .Text("note", "Note", row => row.Verdict == Verdict.Exceeds ? row.Rule.Action : row.Why)
            .Text("variant", "Which limit of that name", row => row.Rule.Qualifier)
            .With(table => isNoise ? table : table.PpvNote(row => row.Watch.IsOutOfRange(row.Day)))
            .Of(
                review
                    .ChecksIn(time)
                    .Where(check => check.Rule.IsNoise == isNoise && (only ?? check.Watch) == check.Watch)
            );
}
