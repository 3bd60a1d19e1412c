using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Schedules;

namespace NoiseVib.Monitoring;

/// <summary>One monitor's vibration on one day. Velocities are in m/s.</summary>
internal sealed record ShakingDay(Watch Watch, Spell Time, IReadOnlyList<Sample> Samples, double Coverage, double? Predicted)
{
    public double? Ppv => Samples.Max(sample => sample.Ppv);

    /// <summary>The reading with the highest vector sum.</summary>
    public Sample? Strongest => Samples.Where(sample => sample.VectorSum is not null).MaxBy(sample => sample.VectorSum);

    public Flag Flag => Watch.FlagOf(Ppv);

    public Peak? PeakOf(int axis) => Samples.Select(sample => sample.Axes[axis]).MaxBy(peak => peak?.Ppv.MetresPerSecond);
}

/// <summary>All monitors' readings against a study, from the first reading of any to the last, so that one which fell silent shows its gap.</summary>
internal sealed class Review
{
    public Review(Study study, Assessor assessor, IReadOnlyList<(Station Station, IReadOnlyList<Sample> Samples)> readings)
    {
        var all = readings.SelectMany(each => each.Samples).ToList();
        var (from, to) = (all.Min(sample => sample.From), all.Max(sample => sample.To > sample.From ? sample.To : sample.From.AddSeconds(1)));
        var (first, last) = (DateOnly.FromDateTime(from), DateOnly.FromDateTime(to.AddTicks(-1)));
        var rota = new Rota(assessor.Cast, study.Holidays, first.AddDays(-Months.Length - 1), last.AddDays(7));
        (Study, Span, Days) = (study, new Spell(first, from, to), [.. Hours.Always.Spells(first, last, study.Holidays)]);
        Watches = [.. readings.Select(each => new Watch(study, assessor, rota, each.Station, each.Samples))];
        Checks = [.. Watches.SelectMany(watch => new Inspector(study, watch, Span).Checks())];
        Shaking = [.. Watches.Where(watch => watch.HasVibration).SelectMany(watch =>
        {
            var predicted = watch.Predicted(Watch.PlainPpv);
            return Days.Select(day => new ShakingDay(watch, day,
                [.. watch.Samples.Where(sample => sample.From < day.To && (sample.To > day.From || sample.From == day.From) && sample.Ppv is not null)],
                watch.Ppv.Coverage(day), predicted.Within(day).Highest));
        })];
    }

    public Study Study { get; }

    public Spell Span { get; }

    public IReadOnlyList<Spell> Days { get; }

    /// <summary>All of <see cref="Days"/>, from midnight to midnight.</summary>
    public Spell Whole => Days[0] with { To = Days[^1].To };

    public IReadOnlyList<Watch> Watches { get; }

    public IReadOnlyList<Check> Checks { get; }

    public IReadOnlyList<ShakingDay> Shaking { get; }

    public bool IsExceeded => Checks.Any(check => check.Verdict == Verdict.Exceeds);

    /// <summary>The part of each week, Monday to Sunday, that lies within <see cref="Days"/>, named for its Monday.</summary>
    public IEnumerable<Spell> Weeks => Days.GroupBy(day => day.Day.AddDays(-(((int)day.Day.DayOfWeek + 6) % 7))).Select(week => new Spell(week.Key, week.First().From, week.Last().To));

    /// <summary>A night that began before the first reading goes with the first week.</summary>
    public IEnumerable<Check> ChecksIn(Spell time) =>
        Checks.Where(check => (check.Day < Span.Day ? Span.Day : check.Day).ToDateTime(default) is var day && day >= time.From && day < time.To);

    public IEnumerable<(Watch Watch, Sample Sample)> Flagged(Spell time) => Watches.SelectMany(watch => watch.Samples
        .Where(sample => sample.From >= time.From && sample.From < time.To && watch.FlagOf(sample.Ppv) != Flag.None).Select(sample => (watch, sample)));

    public IEnumerable<(Watch Watch, string Kind, Spell Gap)> Gaps(Spell time) => Watches.SelectMany(watch =>
        (watch.HasNoise ? watch.Leq.Gaps(time) : []).Select(gap => (watch, "noise", gap)).Concat((watch.HasVibration ? watch.Ppv.Gaps(time) : []).Select(gap => (watch, "vibration", gap))));
}
