using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Schedules;
using NoiseVib.Studies;

namespace NoiseVib.Monitoring;

/// <summary>One monitor's vibration on one day. Velocities are in m/s.</summary>
internal sealed record VibrationDay(
    MonitorComparison Watch,
    TimeInterval Time,
    IReadOnlyList<LoggerReading> Samples,
    double Coverage,
    double? Predicted
)
{
    public double? Ppv => Samples.Max(sample => sample.Ppv);

    /// <summary>The reading with the highest vector sum.</summary>
    public LoggerReading? Strongest =>
        Samples.Where(sample => sample.VectorSum is not null).MaxBy(sample => sample.VectorSum);

    public MonitorAction Flag => Watch.FlagOf(Ppv);

    public Peak? PeakOf(int axis) =>
        Samples.Select(sample => sample.Axes[axis]).MaxBy(peak => peak?.Ppv.MetresPerSecond);
}

/// <summary>All monitors' readings against a study, from the first reading of any to the last, so that one which fell silent shows its gap.</summary>
internal sealed class MonitoringReview
{
    public MonitoringReview(
        Study study,
        Assessor assessor,
        IReadOnlyList<(Station Station, IReadOnlyList<LoggerReading> Samples)> readings
    )
    {
        var all = readings.SelectMany(each => each.Samples).ToList();
        var (from, to) = (
            all.Min(sample => sample.From),
            all.Max(sample => sample.To > sample.From ? sample.To : sample.From.AddSeconds(1))
        );
        var (first, last) = (DateOnly.FromDateTime(from), DateOnly.FromDateTime(to.AddTicks(-1)));
        var activity = new ActivityLog(
            assessor.MachineIndex,
            study.Holidays,
            first.AddDays(-ThirtyDayWindows.Length - 1),
            last.AddDays(7)
        );
        (Study, Span, Days) = (
            study,
            new TimeInterval(first, from, to),
            [.. Hours.Always.Intervals(first, last, study.Holidays)]
        );
        Watches =
        [
            .. readings.Select(each => new MonitorComparison(study, assessor, activity, each.Station, each.Samples)),
        ];
        Checks = [.. Watches.SelectMany(comparison => new ReadingCompliance(study, comparison, Span).Checks())];
        Shaking =
        [
            .. Watches
                .Where(comparison => comparison.HasVibration)
                .SelectMany(comparison =>
                {
                    var predicted = comparison.Predicted(MonitorComparison.PlainPpv);
                    return Days.Select(day => new VibrationDay(
                        comparison,
                        day,
                        [
                            .. comparison.Samples.Where(sample =>
                                sample.From < day.To
                                && (sample.To > day.From || sample.From == day.From)
                                && sample.Ppv is not null
                            ),
                        ],
                        comparison.Ppv.Coverage(day),
                        predicted.Within(day).Highest
                    ));
                }),
        ];
    }

    public Study Study { get; }

    public TimeInterval Span { get; }

    public IReadOnlyList<TimeInterval> Days { get; }

    /// <summary>All of <see cref="Days"/>, from midnight to midnight.</summary>
    public TimeInterval Whole => Days[0] with { To = Days[^1].To };

    public IReadOnlyList<MonitorComparison> Watches { get; }

    public IReadOnlyList<ReadingCheck> Checks { get; }

    public IReadOnlyList<VibrationDay> Shaking { get; }

    public bool IsExceeded => Checks.Any(check => check.Verdict == Verdict.Exceeds);

    /// <summary>The part of each week, Monday to Sunday, that lies within <see cref="Days"/>, named for its Monday.</summary>
    public IEnumerable<TimeInterval> Weeks =>
        Days.GroupBy(day => day.Day.AddDays(-(((int)day.Day.DayOfWeek + 6) % 7)))
            .Select(week => new TimeInterval(week.Key, week.First().From, week.Last().To));

    /// <summary>A night that began before the first reading goes with the first week.</summary>
    public IEnumerable<ReadingCheck> ChecksIn(TimeInterval time) =>
        Checks.Where(check =>
            (check.Day < Span.Day ? Span.Day : check.Day).ToDateTime(default) is var day
            && day >= time.From
            && day < time.To
        );

    public IEnumerable<(MonitorComparison Watch, LoggerReading Sample)> Flagged(TimeInterval time) =>
        Watches.SelectMany(comparison =>
            comparison
                .Samples.Where(sample =>
                    sample.From >= time.From
                    && sample.From < time.To
                    && comparison.FlagOf(sample.Ppv) != MonitorAction.None
                )
                .Select(sample => (comparison, sample))
        );

    public IEnumerable<(MonitorComparison Watch, string Kind, TimeInterval Gap)> Gaps(TimeInterval time) =>
        Watches.SelectMany(comparison =>
            (comparison.HasNoise ? comparison.Leq.Gaps(time) : [])
                .Select(gap => (comparison, "noise", gap))
                .Concat(
                    (comparison.HasVibration ? comparison.Ppv.Gaps(time) : []).Select(gap =>
                        (comparison, "vibration", gap)
                    )
                )
        );
}
