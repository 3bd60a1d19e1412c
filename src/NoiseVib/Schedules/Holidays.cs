namespace NoiseVib.Schedules;

/// <summary>
/// A project's public holidays. Work and limits treat one as they do a Sunday, unless their hours name holidays.
/// </summary>
internal sealed class Holidays(IEnumerable<DateOnly> dates)
{
    public static Holidays None { get; } = new([]);

    public IReadOnlySet<DateOnly> Dates { get; } = new SortedSet<DateOnly>(dates);

    public Days KindOf(DateOnly day)
    {
        int daysSinceMonday = ((int)day.DayOfWeek + 6) % 7;
        return Dates.Contains(day) ? Days.Holiday : (Days)(1 << daysSinceMonday);
    }

    /// <summary>Monday to Friday, and no holiday.</summary>
    public bool IsWorkingDay(DateOnly day) => Days.Weekdays.HasFlag(KindOf(day));

    public DateOnly WorkingDaysBefore(DateOnly day, int count)
    {
        while (count > 0)
        {
            day = day.AddDays(-1);
            if (IsWorkingDay(day))
                count--;
        }
        return day;
    }
}
