namespace NoiseVib.Schedules;

/// <summary>Hours of work from one date to another, both included. It has both dates or neither.</summary>
internal sealed record WorkPeriod(DateOnly? Start, DateOnly? End, Hours Hours)
{
    public override string ToString() =>
        Start is null ? $"{Hours}" : $"{Start:yyyy-MM-dd} to {End:yyyy-MM-dd}, {Hours}";
}

/// <summary>When a phase or a machine works. Its stints all have dates, or none has.</summary>
internal sealed record Schedule(IReadOnlyList<WorkPeriod> Periods)
{
    /// <summary>Work with no dates is laid out over six weeks with no holiday, which hold every kind of 30 days.</summary>
    private static readonly DateOnly NominalStart = new(2001, 1, 1),
        NominalEnd = NominalStart.AddDays(41);

    public static Schedule Assumed { get; } = new([new(null, null, Hours.Standard)]) { IsAssumed = true };

    /// <summary>Whether the project gives no hours, so that weekdays 07:00-17:00 stand in.</summary>
    public bool IsAssumed { get; init; }

    public DateOnly? Start => Periods.Min(workPeriod => workPeriod.Start);

    public DateOnly? End => Periods.Max(workPeriod => workPeriod.End);

    public bool IsDated => Start is not null;

    /// <summary>The hours alone, in words.</summary>
    public string HoursText => string.Join("; ", Periods.SelectMany(workPeriod => workPeriod.Hours.Shifts).Distinct());

    /// <summary>Every spell of work, in order. Without <see cref="IsDated"/>, their dates mean nothing.</summary>
    public IEnumerable<TimeInterval> Intervals(Holidays holidays) =>
        TimeInterval.Apart(
            Periods.SelectMany(workPeriod =>
                workPeriod.Hours.Intervals(
                    workPeriod.Start ?? NominalStart,
                    workPeriod.End ?? NominalEnd,
                    Minding(holidays)
                )
            )
        );

    /// <summary>The parts of the work that fall within some hours.</summary>
    public IEnumerable<TimeInterval> During(Hours hours, Holidays holidays) =>
        Intervals(holidays).SelectMany(interval => hours.Within(interval, Minding(holidays)));

    public bool IsAtWork(DateTime moment, Holidays holidays) =>
        Periods.Any(workPeriod =>
            workPeriod
                .Hours.Intervals(DateOnly.FromDateTime(moment).AddDays(-1), DateOnly.FromDateTime(moment), holidays)
                .Any(interval =>
                    interval.From <= moment
                    && moment < interval.To
                    && !(interval.Day < workPeriod.Start)
                    && !(interval.Day > workPeriod.End)
                )
        );

    public bool Equals(Schedule? other) =>
        other is not null && IsAssumed == other.IsAssumed && Periods.SequenceEqual(other.Periods);

    public override int GetHashCode() => Periods.Aggregate(0, HashCode.Combine);

    public override string ToString() => string.Join("; ", Periods);

    private Holidays Minding(Holidays holidays) => IsDated ? holidays : Holidays.None;
}
