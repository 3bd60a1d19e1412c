namespace NoiseVib.Schedules;

/// <summary>Days of the week. A holiday is a kind of day of its own, whichever weekday it falls on.</summary>
[Flags]
internal enum Days
{
    None = 0,
    Mon = 1,
    Tue = 2,
    Wed = 4,
    Thu = 8,
    Fri = 16,
    Sat = 32,
    Sun = 64,
    Holiday = 128,
    Weekdays = Mon | Tue | Wed | Thu | Fri,
    All = Weekdays | Sat | Sun | Holiday,
}

/// <summary>
/// Hours on some days, in minutes from the midnight that begins the day. A shift that crosses midnight ends after
/// minute 1440.
/// </summary>
internal readonly record struct Shift(Days Days, int From, int To)
{
    public const int MinutesPerDay = 24 * 60;

    private const int DaysPerWeek = 7;

    public override string ToString() =>
        $"{DayNames()} {Clock(From)}-{Clock(To > MinutesPerDay ? To - MinutesPerDay : To)}";

    private static string Clock(int minutes) => $"{minutes / 60:00}:{minutes % 60:00}";

    /// <summary>Monday is 0.</summary>
    private static Days Weekday(int number) => (Days)(1 << number);

    private string DayNames()
    {
        var ranges = new List<string>();
        for (int first = 0; first < DaysPerWeek; first++)
        {
            if (!Days.HasFlag(Weekday(first)))
                continue;
            int last = first;
            while (last + 1 < DaysPerWeek && Days.HasFlag(Weekday(last + 1)))
                last++;
            ranges.Add(last == first ? $"{Weekday(first)}" : $"{Weekday(first)}-{Weekday(last)}");
            first = last;
        }

        // Holidays go with Sundays, so they are named only where they differ.
        bool onHolidays = Days.HasFlag(Days.Holiday);
        bool onSundays = Days.HasFlag(Days.Sun);
        if (onHolidays && !onSundays)
            ranges.Add("holidays");
        return string.Join(", ", ranges) + (onSundays && !onHolidays ? " except holidays" : "");
    }
}
