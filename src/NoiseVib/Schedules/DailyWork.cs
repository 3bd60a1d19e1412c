namespace NoiseVib.Schedules;

/// <summary>
/// How long a machine works that has only some hours a day within its schedule. When in the day is not known, so they
/// are put where they count most.
/// </summary>
internal static class DailyWork
{
    /// <summary>Ldn adds 10 dB at night, which is ten times the energy.</summary>
    private const double NightWeight = 10;

    /// <summary>The part of one day's scheduled minutes that can be worked.</summary>
    public static double Limit(double minutes, double? hoursPerDay) => Math.Min(minutes, 60 * hoursPerDay ?? minutes);

    /// <summary>The most minutes that can be worked in some scheduled intervals.</summary>
    public static double Minutes(IEnumerable<TimeInterval> intervals, double? hoursPerDay) =>
        intervals.GroupBy(interval => interval.Day).Sum(day => Limit(day.Sum(each => each.Minutes), hoursPerDay));

    /// <summary>The same as Ldn counts them: as many as can be are at night, and those count ten times.</summary>
    public static double PenalisedMinutes(IReadOnlyList<TimeInterval> intervals, double? hoursPerDay)
    {
        var atNight = intervals.SelectMany(interval => Hours.Night.Within(interval, Holidays.None));
        return Minutes(intervals, hoursPerDay) + (NightWeight - 1) * Minutes(atNight, hoursPerDay);
    }
}
