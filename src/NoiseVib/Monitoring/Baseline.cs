using NoiseVib.Criteria;
using NoiseVib.Schedules;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Monitoring;

/// <summary>The ambient level of one period at one monitor, over a whole survey.</summary>
internal sealed record Baseline(
    string Monitor,
    string Period,
    string Hours,
    double? Level,
    double HoursMeasured,
    double Coverage
)
{
    private const int LdnDayHours = 15;
    private const int LdnNightHours = 9;

    /// <summary>The decibels that Ldn adds at night.</summary>
    private const int LdnNightPenalty = 10;

    /// <summary>The periods are the criteria's, where those have them. Ldn always has its own day and night.</summary>
    public static List<Baseline> Compute(Study study, string monitor, TimeSeries leq)
    {
        var firstDay = leq.All[0].From.Date;
        var lastDay = leq.All.Max(each => each.To).AddTicks(-1).Date;
        var survey = new TimeInterval(DateOnly.FromDateTime(firstDay), firstDay, lastDay.AddDays(1));
        Baseline Measure(string period, Hours hours)
        {
            TimeInterval[] intervals = [.. hours.Within(survey, study.Holidays)];
            double coverage = intervals.Length == 0 ? 0 : leq.Coverage(intervals);
            double hoursMeasured = coverage * intervals.Sum(interval => interval.Minutes) / 60;
            return new Baseline(monitor, period, $"{hours}", leq.Within(intervals).Leq, hoursMeasured, coverage);
        }

        List<Baseline> periods = [Measure("day", CriteriaHours(study, "day") ?? Schedules.Hours.Day)];
        if (CriteriaHours(study, "evening") is { } evening)
            periods.Add(Measure("evening", evening));
        periods.Add(Measure("night", CriteriaHours(study, "night") ?? Schedules.Hours.Night));

        double? ldn = Ldn(Measure("day", Schedules.Hours.Day).Level, Measure("night", Schedules.Hours.Night).Level);
        periods.Add(Measure("ldn", Schedules.Hours.Always) with { Level = ldn });
        return periods;
    }

    /// <summary>The hours of a named period. A rule whose limit depends on the ambient level has the say.</summary>
    private static Hours? CriteriaHours(Study study, string period)
    {
        static bool UsesAmbient(Rule rule) =>
            rule.Raise is not null || rule.Table.Cases().Any(found => found.Figure.IsOverAmbient);
        var rules = study.Rules.Where(rule => rule.IsNoise && rule.Period == period);
        return rules.OrderByDescending(UsesAmbient).FirstOrDefault()?.Hours;
    }

    private static double? Ldn(double? day, double? night)
    {
        if (day is null || night is null)
            return null;
        double dayEnergy = LdnDayHours * Decibels.ToEnergy(day.Value);
        double nightEnergy = LdnNightHours * Decibels.ToEnergy(night.Value + LdnNightPenalty);
        return Decibels.FromEnergy((dayEnergy + nightEnergy) / 24);
    }
}
