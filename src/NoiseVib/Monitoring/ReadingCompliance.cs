using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Schedules;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Monitoring;

/// <summary>How one monitor's readings in one period stand against one limit. Values are the rule's: decibels, or m/s.</summary>
/// <param name="Watch">The monitor.</param>
/// <param name="Day">The day on which the period starts; for a 30-day average, the last day.</param>
/// <param name="Rule">The limit.</param>
/// <param name="Coverage">The share of the period that was measured.</param>
/// <param name="Level">What is held against the limit. Where there is a gap, the true level is at least this.</param>
/// <param name="Limit">The limit's value here.</param>
internal sealed record ReadingCheck(
    MonitorComparison Watch,
    DateOnly Day,
    Rule Rule,
    double Coverage,
    double? Level,
    double? Limit
)
{
    /// <summary>The Leq of the time that was measured.</summary>
    public double? Leq { get; init; }

    public double? Predicted { get; init; }

    public Verdict Verdict { get; init; }

    /// <summary>Why it is not assessed.</summary>
    public string Why { get; init; } = "";
}

/// <summary>Holds one monitor's readings against limits. Part of a period can show that a limit was broken; only all of it, that it was kept.</summary>
internal sealed class ReadingCompliance(Study study, MonitorComparison comparison, TimeInterval span)
{
    private readonly Rule[] rules =
    [
        .. study
            .Rules.Concat(comparison.Station.OwnRules(study))
            .Where(rule =>
                CanMeasure(rule)
                && (rule.IsNoise ? comparison.HasNoise : comparison.HasVibration)
                && !rule.LimitFor(comparison.Station.Premises.Occupancy).IsExempt
                && (study.Machines.Any(rule.Counts) || study.Machines.All(rule.Machines.Counts))
            ),
    ];

    public static bool CanMeasure(Rule rule) =>
        rule.Measure is not (Measure.Emission or Measure.Lv) && !rule.IsForRooms;

    public IEnumerable<ReadingCheck> Checks()
    {
        // With no limit on it, the Leq is still reported, by day and night.
        Rule[] plain =
            comparison.Leq.All.Count == 0 || rules.Any(rule => rule.Measure == Measure.Leq)
                ? []
                :
                [
                    MonitorComparison.PlainLeq with
                    {
                        Period = "day",
                        Hours = Hours.Day,
                    },
                    MonitorComparison.PlainLeq with
                    {
                        Period = "night",
                        Hours = Hours.Night,
                    },
                ];
        return plain
            .Concat(rules)
            .SelectMany(rule =>
            {
                var predicted = comparison.Predicted(rule);
                return Periods(rule)
                    .Where(period =>
                        study.Machines.All(rule.While.Counts)
                        || period.Spells.SelectMany(comparison.Machines).Any(each => rule.While.Counts(each.Machine))
                    )
                    .Select(period => Judge(rule, period.Day, period.Spells, predicted));
            })
            .OrderBy(check => check.Day);
    }

    private IEnumerable<(DateOnly Day, TimeInterval[] Spells)> Periods(Rule rule)
    {
        var (first, last) = (span.Day, DateOnly.FromDateTime(span.To.AddTicks(-1)));
        return rule.IsMonthly
            ? Hours
                .Always.Intervals(first, last, study.Holidays)
                .Where(day => day.Day == last || day.Day.DayOfWeek == DayOfWeek.Sunday)
                .Select(day => (day.Day, new[] { day with { From = day.To.AddDays(-ThirtyDayWindows.Length) } }))
            : rule
                .Hours.Intervals(first.AddDays(-1), last, study.Holidays)
                .GroupBy(interval => interval.Day)
                .Where(day => day.Any(interval => interval.From < span.To && interval.To > span.From))
                .Select(day => (day.Key, day.ToArray()));
    }

    private ReadingCheck Judge(Rule rule, DateOnly day, TimeInterval[] spells, TimeSeries predicted)
    {
        var occupancy = comparison.Station.Premises.Occupancy;
        var all = rule.Measure switch
        {
            Measure.Ppv => comparison.Ppv,
            Measure.Lmax => comparison.Lmax,
            Measure.L10 => comparison.L10,
            _ => comparison.Leq,
        };
        var (measured, limit) = (all.Within(spells), rule.LimitFor(occupancy));
        double indoors = rule.Reduction is null ? 0 : Rule.Find(rule.Reduction, occupancy).Figure?.Low ?? 0,
            coverage = measured.Coverage(spells);
        bool IsOver(double? level) =>
            level - indoors is { } value && limit.Value is { } most && rule.IsOver(value, most);

        // An instrument cannot tell machines apart, so time in which some are allowed more cannot be held against the others.
        Rule[] laxer = study.Machines.All(rule.Machines.Counts)
            ? []
            :
            [
                .. rules.Where(other =>
                    other.Set == rule.Set
                    && other.Measure == rule.Measure
                    && !study.Machines.All(other.Machines.Counts)
                    && other.LimitFor(occupancy).Value > limit.Value
                ),
            ];
        bool IsShared(DateTime moment) =>
            laxer.Any(other =>
                comparison.Rota.At(moment).Any(other.Counts) && other.Hours.Covers(moment, study.Holidays)
            );
        double? level = Level(rule, measured, spells),
            leq = rule.Measure == Measure.Leq || rule.IsMonthly ? measured.Leq : null;
        bool exceeds = IsOver(level) && IsOver(Level(rule, measured.Where(each => !IsShared(each.Middle)), spells));
        string why =
            exceeds ? ""
            : level is null
                ? all.All.Count == 0 ? $"no {(rule.IsMonthly ? Measure.Leq : rule.Measure)} in the readings"
                    : "not measured"
            : limit.Missing.Length > 0 ? limit.Missing
            : IsOver(level) ? "over, while machines with a higher limit were scheduled"
            : coverage < 1
                ? IsOver(leq) ? "gaps; over the limit while measured"
                    : "gaps"
            : rule.Measure == Measure.Leq
            && rule.Over > TimeSpan.Zero
            && measured.All.Any(each => each.To - each.From > 1.01 * rule.Over)
                ? "readings longer than the limit's own time"
            : "";
        return new ReadingCheck(comparison, day, rule, coverage, level - indoors, limit.Value)
        {
            Leq = leq,
            Predicted =
                rule.Set.Length > 0
                    ? Level(rule, predicted.Within(spells), spells)
                    : predicted.Within(spells).Loudest(TimeSpan.FromMinutes(spells.Sum(interval => interval.Minutes))),
            Verdict =
                exceeds ? Verdict.Exceeds
                : limit.IsExempt ? Verdict.NoLimit
                : why.Length > 0 ? Verdict.NotAssessed
                : Verdict.Complies,
            Why = why,
        };
    }

    private double? Level(Rule rule, TimeSeries history, TimeInterval[] spells)
    {
        if (!rule.IsMonthly)
            return rule.Measure != Measure.Leq ? history.Highest
                : rule.Set.Length == 0 ? history.Leq
                : history.Loudest(rule.Over);
        double penalty =
            rule.Measure == Measure.Ldn30
                ? 9 * history.Within([.. Hours.Night.Within(spells[0], study.Holidays)]).Energy
                : 0;
        return history.Leq is null ? null : Decibels.FromEnergy((history.Energy + penalty) / (60 * spells[0].Minutes));
    }
}
