namespace NoiseVib.Schedules;

/// <summary>Hours of work from one date to another, both included. It has both dates or neither.</summary>
internal sealed record Stint(DateOnly? Start, DateOnly? End, Hours Hours)
{
    public override string ToString() => Start is null ? $"{Hours}" : $"{Start:yyyy-MM-dd} to {End:yyyy-MM-dd}, {Hours}";
}

/// <summary>When a phase or a machine works. Its stints all have dates, or none has.</summary>
internal sealed record Schedule(IReadOnlyList<Stint> Stints)
{
    /// <summary>Work with no dates is laid out over six weeks with no holiday, which hold every kind of 30 days.</summary>
    private static readonly DateOnly NominalStart = new(2001, 1, 1), NominalEnd = NominalStart.AddDays(41);

    public static Schedule Assumed { get; } = new([new(null, null, Hours.Standard)]) { IsAssumed = true };

    /// <summary>Whether the project gives no hours, so that weekdays 07:00-17:00 stand in.</summary>
    public bool IsAssumed { get; init; }

    public DateOnly? Start => Stints.Min(stint => stint.Start);

    public DateOnly? End => Stints.Max(stint => stint.End);

    public bool IsDated => Start is not null;

    /// <summary>The hours alone, in words.</summary>
    public string HoursText => string.Join("; ", Stints.SelectMany(stint => stint.Hours.Shifts).Distinct());

    /// <summary>Every spell of work, in order. Without <see cref="IsDated"/>, their dates mean nothing.</summary>
    public IEnumerable<Spell> Spells(Holidays holidays) =>
        Spell.Apart(Stints.SelectMany(stint => stint.Hours.Spells(stint.Start ?? NominalStart, stint.End ?? NominalEnd, Minding(holidays))));

    /// <summary>The parts of the work that fall within some hours.</summary>
    public IEnumerable<Spell> During(Hours hours, Holidays holidays) => Spells(holidays).SelectMany(spell => hours.Within(spell, Minding(holidays)));

    public bool IsAtWork(DateTime moment, Holidays holidays) =>
        Stints.Any(stint => stint.Hours.Spells(DateOnly.FromDateTime(moment).AddDays(-1), DateOnly.FromDateTime(moment), holidays)
            .Any(spell => spell.From <= moment && moment < spell.To && !(spell.Day < stint.Start) && !(spell.Day > stint.End)));

    public bool Equals(Schedule? other) => other is not null && IsAssumed == other.IsAssumed && Stints.SequenceEqual(other.Stints);

    public override int GetHashCode() => Stints.Aggregate(0, HashCode.Combine);

    public override string ToString() => string.Join("; ", Stints);

    private Holidays Minding(Holidays holidays) => IsDated ? holidays : Holidays.None;
}
