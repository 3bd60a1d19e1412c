namespace NoiseVib.Schedules;

/// <summary>Hours of work from one date to another, both included. It has both dates or neither.</summary>
internal sealed record WorkPeriod(DateOnly? Start, DateOnly? End, Hours Hours)
{
    /// <summary>With no dates, it includes every day.</summary>
    public bool Includes(DateOnly day) => (Start is null || day >= Start) && (End is null || day <= End);

    public override string ToString() =>
        Start is null ? $"{Hours}" : $"{Start:yyyy-MM-dd} to {End:yyyy-MM-dd}, {Hours}";
}

/// <summary>When a phase or a machine works. Its periods all have dates, or none has.</summary>
internal sealed record Schedule(IReadOnlyList<WorkPeriod> Periods)
{
    /// <summary>
    /// Work with no dates is laid out over six weeks with no holiday: enough for 30 days from any weekday.
    /// </summary>
    private static readonly DateOnly NominalStart = new(2001, 1, 1);

    private static readonly DateOnly NominalEnd = NominalStart.AddDays(6 * 7 - 1);

    public static Schedule Assumed { get; } = new([new(null, null, Hours.Standard)]) { IsAssumed = true };

    /// <summary>Whether the project gives no hours, so that weekdays 07:00-17:00 stand in.</summary>
    public bool IsAssumed { get; init; }

    public DateOnly? Start => Periods.Min(period => period.Start);

    public DateOnly? End => Periods.Max(period => period.End);

    public bool IsDated => Start is not null;

    /// <summary>The hours alone, in words.</summary>
    public string HoursText => string.Join("; ", Periods.SelectMany(period => period.Hours.Shifts).Distinct());

    /// <summary>Every interval of work, in order. Without <see cref="IsDated"/>, their dates mean nothing.</summary>
    public IEnumerable<TimeInterval> Intervals(Holidays holidays)
    {
        IEnumerable<TimeInterval> IntervalsOf(WorkPeriod period) =>
            period.Hours.Intervals(period.Start ?? NominalStart, period.End ?? NominalEnd, Observed(holidays));

        return TimeInterval.WithoutOverlaps(Periods.SelectMany(IntervalsOf));
    }

    /// <summary>The parts of the work that fall within some hours.</summary>
    public IEnumerable<TimeInterval> During(Hours hours, Holidays holidays) =>
        Intervals(holidays).SelectMany(interval => hours.Within(interval, Observed(holidays)));

    public bool IsAtWork(DateTime moment, Holidays holidays) =>
        Periods.Any(period =>
            period
                .Hours.IntervalsAround(moment, moment, holidays)
                .Any(interval => interval.Contains(moment) && period.Includes(interval.Day))
        );

    public bool Equals(Schedule? other) =>
        other is not null && IsAssumed == other.IsAssumed && Periods.SequenceEqual(other.Periods);

    public override int GetHashCode() => Periods.Aggregate(0, HashCode.Combine);

    public override string ToString() => string.Join("; ", Periods);

    /// <summary>Holidays apply only to real dates.</summary>
    private Holidays Observed(Holidays holidays) => IsDated ? holidays : Holidays.None;
}
