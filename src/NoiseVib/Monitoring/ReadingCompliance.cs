using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Scenes;
using NoiseVib.Schedules;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Monitoring;

/// <summary>
/// Checks one monitor's readings against limits. Part of a period can show that a limit was exceeded, but only a
/// period measured in full can show that it was met.
/// </summary>
internal sealed class ReadingCompliance(Study study, MonitorComparison monitor, TimeInterval span)
{
    /// <summary>Ldn adds 10 dB at night, so the night's exposure counts nine more times.</summary>
    private const double ExtraNightWeight = 9;

    /// <summary>A reading may be this many times as long as a limit's averaging time, for a logger's jitter.</summary>
    private const double MaxDurationRatio = 1.01;

    private readonly Occupancy occupancy = monitor.Station.Target.Occupancy;

    private readonly Rule[] rules =
    [
        .. study
            .Rules.Concat(monitor.Station.OwnRules(study))
            .Where(rule =>
                CanMeasure(rule)
                && monitor.Measures(rule)
                && !rule.LimitFor(monitor.Station.Target.Occupancy).IsExempt
                && Station.AppliesToWork(rule, study)
            ),
    ];

    public static bool CanMeasure(Rule rule) => rule.Measure != Measure.Emission && !rule.IsForRooms;

    public IEnumerable<ReadingCheck> CheckAll() =>
        PlainLeqRules().Concat(rules).SelectMany(CheckEachPeriod).OrderBy(check => check.Day);

    /// <summary>Whether a rule is from <see cref="PlainLeqRules"/>, and so has no criteria.</summary>
    private static bool IsPlain(Rule rule) => rule.Set.Length == 0;

    private static bool HasReadingsTooLong(Rule rule, TimeSeries measured) =>
        rule.Measure == Measure.Leq
        && rule.AveragingTime > TimeSpan.Zero
        && measured.All.Any(each => each.To - each.From > MaxDurationRatio * rule.AveragingTime);

    /// <summary>With no limit on it, the Leq is still reported, by day and night.</summary>
    private Rule[] PlainLeqRules()
    {
        if (monitor.Leq.All.Count == 0 || rules.Any(rule => rule.Measure == Measure.Leq))
            return [];
        var day = MonitorComparison.PlainLeq with { Period = "day", Hours = Hours.Day };
        var night = MonitorComparison.PlainLeq with { Period = "night", Hours = Hours.Night };
        return [day, night];
    }

    private IEnumerable<ReadingCheck> CheckEachPeriod(Rule rule)
    {
        var predicted = monitor.Predict(rule);
        var averages = monitor.PredictAverages(rule);
        // Some limits hold only while certain machines work.
        bool holdsAlways = study.Machines.All(rule.While.Counts);
        foreach (var (day, intervals) in Periods(rule))
        {
            if (holdsAlways || intervals.SelectMany(monitor.MachinesIn).Any(each => rule.While.Counts(each.Machine)))
                yield return Check(rule, day, intervals, Predicted(rule, intervals, predicted, averages));
        }
    }

    /// <summary>A rule's hours on each day. A 30-day average is taken up to each Sunday, and the last day.</summary>
    private IEnumerable<(DateOnly Day, TimeInterval[] Intervals)> Periods(Rule rule)
    {
        var firstDay = span.Day;
        var lastDay = DateOnly.FromDateTime(span.To.AddTicks(-1));
        if (rule.IsMonthly)
        {
            return Hours
                .Always.Intervals(firstDay, lastDay, study.Holidays)
                .Where(day => day.Day == lastDay || day.Day.DayOfWeek == DayOfWeek.Sunday)
                .Select(day => (day.Day, new[] { day with { From = day.To.AddDays(-ThirtyDayWindows.Length) } }));
        }
        return rule
            .Hours.Intervals(firstDay.AddDays(-1), lastDay, study.Holidays)
            .GroupBy(interval => interval.Day)
            .Where(day => day.Any(interval => interval.From < span.To && interval.To > span.From))
            .Select(day => (day.Key, day.ToArray()));
    }

    private ReadingCheck Check(Rule rule, DateOnly day, TimeInterval[] intervals, double? predicted)
    {
        var series = SeriesFor(rule);
        var measured = series.Within(intervals);
        var limit = rule.LimitFor(occupancy);
        double indoorReduction = rule.Reduction is null ? 0 : Rule.Find(rule.Reduction, occupancy).Figure?.Low ?? 0;
        double coverage = measured.Coverage(intervals);
        double? level = Level(rule, measured, intervals);
        double? leq = rule.Measure == Measure.Leq || rule.IsMonthly ? measured.Leq : null;

        bool IsOver(double? outdoors) =>
            outdoors - indoorReduction is { } value && limit.Value is { } max && rule.IsOver(value, max);
        string ReasonNotAssessed()
        {
            if (level is null && series.All.Count == 0)
                return $"no {(rule.IsMonthly ? Measure.Leq : rule.Measure)} in the readings";
            if (level is null)
                return "not measured";
            if (limit.Missing.Length > 0)
                return limit.Missing;
            if (IsOver(level))
                return "over, while machines with a higher limit were scheduled";
            if (measured.IsOverloaded)
                return coverage < 1 ? "the meter was overloaded; gaps" : "the meter was overloaded";
            if (coverage < 1)
                return IsOver(leq) ? "gaps; over the limit while measured" : "gaps";
            return HasReadingsTooLong(rule, measured) ? "readings longer than the limit's own time" : "";
        }

        bool exceeds = IsOver(level) && IsOver(Level(rule, WithoutLaxerWork(measured, rule, limit), intervals));
        string reason = exceeds ? "" : ReasonNotAssessed();
        return new ReadingCheck(monitor, day, rule, coverage, level - indoorReduction, limit.Value)
        {
            Leq = leq,
            Predicted = predicted,
            Verdict =
                exceeds ? Verdict.Exceeds
                : limit.IsExempt ? Verdict.NoLimit
                : reason.Length > 0 ? Verdict.NotAssessed
                : Verdict.Complies,
            Reason = reason,
        };
    }

    private double? Predicted(Rule rule, TimeInterval[] intervals, TimeSeries predicted, PartTimePrediction averages)
    {
        var wholePeriod = TimeSpan.FromMinutes(intervals.Sum(interval => interval.Minutes));
        double? LevelOf(TimeSeries series) =>
            IsPlain(rule) ? series.MaxLeq(wholePeriod) : Level(rule, series, intervals);
        var time =
            IsPlain(rule) || rule.IsMonthly ? wholePeriod
            : rule.IsEnergyAverage ? rule.AveragingTime
            : TimeSpan.Zero;
        return averages.Level(predicted.Within(intervals), intervals, time, LevelOf);
    }

    private TimeSeries SeriesFor(Rule rule) =>
        rule.Measure switch
        {
            Measure.Ppv => monitor.Ppv,
            Measure.Lv => monitor.Lv,
            Measure.Lmax => monitor.Lmax,
            Measure.L10 => monitor.L10,
            _ => monitor.Leq,
        };

    /// <summary>
    /// Leaves out the time in which machines with a higher limit were scheduled. An instrument cannot tell machines
    /// apart, so that time cannot count against a limit on the others.
    /// </summary>
    private TimeSeries WithoutLaxerWork(TimeSeries measured, Rule rule, Limit limit)
    {
        bool IsForAllMachines(Rule any) => study.Machines.All(any.Machines.Counts);
        if (IsForAllMachines(rule))
            return measured;

        var laxerRules = Array.FindAll(rules, other =>
            other.Set == rule.Set
            && other.Measure == rule.Measure
            && !IsForAllMachines(other)
            && other.LimitFor(occupancy).Value > limit.Value
        );
        bool HoldsAt(Rule other, DateTime moment) =>
            monitor.Activity.MachinesAt(moment).Any(other.Counts) && other.Hours.Covers(moment, study.Holidays);
        return measured.Where(value => !laxerRules.Any(other => HoldsAt(other, value.Middle)));
    }

    /// <summary>The level of a period in a rule's own metric.</summary>
    private double? Level(Rule rule, TimeSeries series, TimeInterval[] intervals)
    {
        if (rule.IsMonthly)
            return ThirtyDayLevel(rule, series, intervals[0]);
        if (rule.Measure != Measure.Leq)
            return series.Highest;
        return IsPlain(rule) ? series.Leq : series.MaxLeq(rule.AveragingTime);
    }

    private double? ThirtyDayLevel(Rule rule, TimeSeries series, TimeInterval window)
    {
        if (series.Leq is null)
            return null;
        double exposure = series.Exposure;
        if (rule.Measure == Measure.Ldn30)
            exposure += ExtraNightWeight * series.Within([.. Hours.Night.Within(window, study.Holidays)]).Exposure;
        return Decibels.FromEnergy(exposure / (60 * window.Minutes));
    }
}
