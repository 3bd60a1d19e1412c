namespace NoiseVib.Schedules;

/// <summary>Hours that repeat each week: those of some work, or those in which a limit holds.</summary>
internal sealed record Hours(IReadOnlyList<Shift> Shifts)
{
    public static Hours Standard { get; } = new([new(Days.Weekdays, 7 * 60, 17 * 60)]);

    /// <summary>The day of Ldn.</summary>
    public static Hours Day { get; } = new([new(Days.All, 7 * 60, 22 * 60)]);

    /// <summary>The night of Ldn: 22:00 to 07:00 the next day.</summary>
    public static Hours Night { get; } = new([new(Days.All, 22 * 60, (24 + 7) * 60)]);

    public static Hours Always { get; } = new([new(Days.All, 0, Shift.MinutesPerDay)]);

    /// <summary>The shifts that start on the days from one to another.</summary>
    public IEnumerable<TimeInterval> Intervals(DateOnly first, DateOnly last, Holidays holidays)
    {
        var days = Enumerable.Range(0, Math.Max(0, last.DayNumber - first.DayNumber + 1)).Select(first.AddDays);
        return TimeInterval.WithoutOverlaps(days.SelectMany(day => StartingOn(day, holidays)));
    }

    /// <summary>The shifts that may touch the time between two moments, with those of the evening before.</summary>
    public IEnumerable<TimeInterval> IntervalsAround(DateTime from, DateTime to, Holidays holidays) =>
        Intervals(DateOnly.FromDateTime(from).AddDays(-1), DateOnly.FromDateTime(to), holidays);

    /// <summary>The parts of an interval that lie within these hours.</summary>
    public IEnumerable<TimeInterval> Within(TimeInterval interval, Holidays holidays) =>
        IntervalsAround(interval.From, interval.To, holidays)
            .Where(own => own.From < interval.To && own.To > interval.From)
            .Select(own => interval.Clip(own.From, own.To));

    /// <summary>The interval that contains a moment, if any does.</summary>
    public TimeInterval? At(DateTime moment, Holidays holidays) =>
        IntervalsAround(moment, moment, holidays)
            .Where(interval => interval.Contains(moment))
            .Cast<TimeInterval?>()
            .FirstOrDefault();

    public bool Covers(DateTime moment, Holidays holidays) => At(moment, holidays) is not null;

    public bool Equals(Hours? other) => other is not null && Shifts.SequenceEqual(other.Shifts);

    public override int GetHashCode() => Shifts.Aggregate(0, HashCode.Combine);

    public override string ToString() => string.Join("; ", Shifts);

    private IEnumerable<TimeInterval> StartingOn(DateOnly day, Holidays holidays)
    {
        var midnight = day.ToDateTime(TimeOnly.MinValue);
        var kind = holidays.KindOf(day);
        return Shifts
            .Where(shift => shift.Days.HasFlag(kind))
            .Select(shift => new TimeInterval(day, midnight.AddMinutes(shift.From), midnight.AddMinutes(shift.To)));
    }
}
