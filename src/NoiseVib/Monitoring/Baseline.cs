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
    /// <summary>The periods are the criteria's, where those have them. Ldn always has its own day and night.</summary>
    public static List<Baseline> Of(Study study, string monitor, TimeSeries leq)
    {
        var (first, last) = (leq.All[0].From.Date, leq.All.Max(each => each.To).AddTicks(-1).Date);
        var whole = new TimeInterval(DateOnly.FromDateTime(first), first, last.AddDays(1));
        Baseline In(string period, Hours hours)
        {
            TimeInterval[] spells = [.. hours.Within(whole, study.Holidays)];
            double coverage = spells.Length == 0 ? 0 : leq.Coverage(spells);
            return new(
                monitor,
                period,
                $"{hours}",
                leq.Within(spells).Leq,
                coverage * spells.Sum(interval => interval.Minutes) / 60,
                coverage
            );
        }
        Hours? Named(string period) =>
            study
                .Rules.Where(rule => rule.IsNoise && rule.Period == period)
                .OrderByDescending(rule =>
                    rule.Raise is not null || rule.Table.Cases().Any(found => found.Figure.IsOverAmbient)
                )
                .FirstOrDefault()
                ?.Hours;

        var (day, night) = (In("day", Schedules.Hours.Day), In("night", Schedules.Hours.Night));
        double? ldn =
            day.Level is { } byDay && night.Level is { } byNight
                ? Decibels.FromEnergy((15 * Decibels.ToEnergy(byDay) + 9 * Decibels.ToEnergy(byNight + 10)) / 24)
                : null;
        List<Baseline> evening = Named("evening") is { } late ? [In("evening", late)] : [];
        return
        [
            In("day", Named("day") ?? Schedules.Hours.Day),
            .. evening,
            In("night", Named("night") ?? Schedules.Hours.Night),
            In("ldn", Schedules.Hours.Always) with
            {
                Level = ldn,
            },
        ];
    }
}
