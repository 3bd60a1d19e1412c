using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Schedules;
using NoiseVib.Studies;

namespace NoiseVib.Monitoring;

/// <summary>Time in which a monitor did not measure one kind of quantity: "noise", "vibration" or "Lv".</summary>
internal sealed record MonitoringGap(MonitorComparison Monitor, string Kind, TimeInterval Time);

/// <summary>
/// All monitors' readings against a study. It runs from the first reading of any monitor to the last, so a monitor
/// that stopped early shows a gap.
/// </summary>
internal sealed class MonitoringReview
{
    public MonitoringReview(
        Study study,
        Assessor assessor,
        IReadOnlyList<(Station Station, IReadOnlyList<LoggerReading> Readings)> stations
    )
    {
        var readings = stations.SelectMany(each => each.Readings).ToList();
        var from = readings.Min(reading => reading.From);
        // An event is given a second, so that one at midnight is in its own day.
        var to = readings.Max(reading => reading.To > reading.From ? reading.To : reading.From.AddSeconds(1));
        var firstDay = DateOnly.FromDateTime(from);
        var lastDay = DateOnly.FromDateTime(to.AddTicks(-1));

        // A 30-day average looks back before the readings, and a period can run on after them.
        var activity = new ActivityLog(
            assessor.MachineIndex,
            study.Holidays,
            firstDay.AddDays(-ThirtyDayWindows.Length - 1),
            lastDay.AddDays(7)
        );

        Study = study;
        Span = new TimeInterval(firstDay, from, to);
        Days = [.. Hours.Always.Intervals(firstDay, lastDay, study.Holidays)];
        Monitors =
        [
            .. stations.Select(each => new MonitorComparison(study, assessor, activity, each.Station, each.Readings)),
        ];
        Checks = [.. Monitors.SelectMany(monitor => new ReadingCompliance(study, monitor, Span).CheckAll())];
        VibrationDays = [.. Monitors.Where(monitor => monitor.HasVibration).SelectMany(VibrationByDay)];
    }

    public Study Study { get; }

    /// <summary>From the start of the first reading to the end of the last.</summary>
    public TimeInterval Span { get; }

    public IReadOnlyList<TimeInterval> Days { get; }

    /// <summary>All of <see cref="Days"/>, from midnight to midnight.</summary>
    public TimeInterval Whole => Days[0] with { To = Days[^1].To };

    public IReadOnlyList<MonitorComparison> Monitors { get; }

    public IReadOnlyList<ReadingCheck> Checks { get; }

    public IReadOnlyList<VibrationDay> VibrationDays { get; }

    public bool IsExceeded => Checks.Any(check => check.Verdict == Verdict.Exceeds);

    /// <summary>The part of each week that lies within <see cref="Days"/>. Its day is its Monday.</summary>
    public IEnumerable<TimeInterval> Weeks =>
        Days.GroupBy(day => MondayOf(day.Day))
            .Select(week => new TimeInterval(week.Key, week.First().From, week.Last().To));

    /// <summary>A night that began before the first reading goes with the first day.</summary>
    public IEnumerable<ReadingCheck> ChecksIn(TimeInterval time) =>
        from check in Checks
        let midnight = (check.Day < Span.Day ? Span.Day : check.Day).ToDateTime(default)
        where midnight >= time.From && midnight < time.To
        select check;

    public IEnumerable<VibrationDay> VibrationDaysIn(TimeInterval time) =>
        VibrationDays.Where(day => day.Time.From >= time.From && day.Time.To <= time.To);

    /// <summary>The readings that are over a yellow or a red flag.</summary>
    public IEnumerable<(MonitorComparison Monitor, LoggerReading Reading)> FlaggedIn(TimeInterval time) =>
        from monitor in Monitors
        from reading in monitor.Readings
        where reading.From >= time.From && reading.From < time.To && monitor.FlagOf(reading.Ppv) != MonitorAction.None
        select (monitor, reading);

    public List<MonitoringGap> GapsIn(TimeInterval time)
    {
        var gaps = new List<MonitoringGap>();
        foreach (var monitor in Monitors)
        {
            if (monitor.HasNoise)
                gaps.AddRange(monitor.Leq.Gaps(time).Select(gap => new MonitoringGap(monitor, "noise", gap)));
            if (monitor.HasVibration)
                gaps.AddRange(monitor.Ppv.Gaps(time).Select(gap => new MonitoringGap(monitor, "vibration", gap)));
            if (monitor.HasLv)
                gaps.AddRange(monitor.Lv.Gaps(time).Select(gap => new MonitoringGap(monitor, "Lv", gap)));
        }
        return gaps;
    }

    private static DateOnly MondayOf(DateOnly day) => day.AddDays(-(((int)day.DayOfWeek + 6) % 7));

    private IEnumerable<VibrationDay> VibrationByDay(MonitorComparison monitor)
    {
        var predicted = monitor.Predict(MonitorComparison.PlainPpv);
        foreach (var day in Days)
        {
            bool IsInDay(LoggerReading reading) =>
                reading.From < day.To && (reading.To > day.From || reading.From == day.From);
            var readings = monitor.Readings.Where(reading => IsInDay(reading) && reading.Ppv is not null).ToList();
            yield return new VibrationDay(
                monitor,
                day,
                readings,
                monitor.Ppv.Coverage(day),
                predicted.Within(day).Highest
            );
        }
    }
}
