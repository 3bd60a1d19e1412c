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

/// <summary>Hours on some days, in minutes from the midnight that begins the day. One that crosses midnight ends after minute 1440.</summary>
internal readonly record struct Shift(Days Days, int From, int To)
{
    public const int MinutesPerDay = 24 * 60;

    public override string ToString() =>
        $"{DayNames()} {From / 60:00}:{From % 60:00}-{(To > MinutesPerDay ? To / 60 - 24 : To / 60):00}:{To % 60:00}";

    private string DayNames()
    {
        var runs = new List<string>();
        for (int first = 0; first < 7; first++)
        {
            if (!Days.HasFlag((Days)(1 << first)))
                continue;
            int last = first;
            while (last < 6 && Days.HasFlag((Days)(2 << last)))
                last++;
            runs.Add(last == first ? $"{(Days)(1 << first)}" : $"{(Days)(1 << first)}-{(Days)(1 << last)}");
            first = last;
        }
        if (Days.HasFlag(Days.Holiday) && !Days.HasFlag(Days.Sun))
            runs.Add("holidays");
        return string.Join(", ", runs)
            + (Days.HasFlag(Days.Sun) && !Days.HasFlag(Days.Holiday) ? " except holidays" : "");
    }
}

/// <summary>A stretch of time on the site's clock, and the day that it belongs to: the one on which its shift starts.</summary>
internal readonly record struct TimeInterval(DateOnly Day, DateTime From, DateTime To)
{
    public double Minutes => (To - From).TotalMinutes;

    /// <summary>In order of time, with what an earlier one already covers cut from the later.</summary>
    public static IEnumerable<TimeInterval> Apart(IEnumerable<TimeInterval> spells)
    {
        var reached = DateTime.MinValue;
        foreach (var interval in spells.OrderBy(interval => interval.From))
        {
            if (interval.To <= reached)
                continue;
            yield return interval.From < reached ? interval with { From = reached } : interval;
            reached = interval.To;
        }
    }
}

/// <summary>Hours that come round each week: those of some work, or those in which a limit holds.</summary>
internal sealed record Hours(IReadOnlyList<Shift> Shifts)
{
    public static Hours Standard { get; } = new([new(Days.Weekdays, 7 * 60, 17 * 60)]);

    /// <summary>The day of Ldn.</summary>
    public static Hours Day { get; } = new([new(Days.All, 7 * 60, 22 * 60)]);

    /// <summary>The night of Ldn.</summary>
    public static Hours Night { get; } = new([new(Days.All, 22 * 60, 31 * 60)]);

    public static Hours Always { get; } = new([new(Days.All, 0, Shift.MinutesPerDay)]);

    /// <summary>The shifts that start on the days from one to another.</summary>
    public IEnumerable<TimeInterval> Intervals(DateOnly first, DateOnly last, Holidays holidays) =>
        TimeInterval.Apart(
            Enumerable
                .Range(0, Math.Max(0, last.DayNumber - first.DayNumber + 1))
                .Select(first.AddDays)
                .SelectMany(day =>
                {
                    var (midnight, kind) = (day.ToDateTime(default), holidays.KindOf(day));
                    return Shifts
                        .Where(shift => shift.Days.HasFlag(kind))
                        .Select(shift => new TimeInterval(
                            day,
                            midnight.AddMinutes(shift.From),
                            midnight.AddMinutes(shift.To)
                        ));
                })
        );

    /// <summary>The parts of a spell that lie within these hours.</summary>
    public IEnumerable<TimeInterval> Within(TimeInterval interval, Holidays holidays) =>
        Intervals(DateOnly.FromDateTime(interval.From).AddDays(-1), DateOnly.FromDateTime(interval.To), holidays)
            .Where(own => own.From < interval.To && own.To > interval.From)
            .Select(own => new TimeInterval(
                interval.Day,
                own.From > interval.From ? own.From : interval.From,
                own.To < interval.To ? own.To : interval.To
            ));

    /// <summary>The spell that holds a moment: its start is inside, and its end is not.</summary>
    public TimeInterval? At(DateTime moment, Holidays holidays) =>
        Intervals(DateOnly.FromDateTime(moment).AddDays(-1), DateOnly.FromDateTime(moment), holidays)
            .Where(interval => interval.From <= moment && moment < interval.To)
            .Cast<TimeInterval?>()
            .FirstOrDefault();

    public bool Covers(DateTime moment, Holidays holidays) => At(moment, holidays) is not null;

    public bool Equals(Hours? other) => other is not null && Shifts.SequenceEqual(other.Shifts);

    public override int GetHashCode() => Shifts.Aggregate(0, HashCode.Combine);

    public override string ToString() => string.Join("; ", Shifts);
}
