using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Readings;

/// <summary>Decides from when to when each of one monitor's readings ran.</summary>
/// <param name="subject">The file and the monitor, for messages.</param>
/// <param name="table">The export.</param>
/// <param name="columns">Its columns.</param>
/// <param name="times">Its times.</param>
/// <param name="settings">What the user says of them.</param>
/// <param name="notes">Where to say what was assumed.</param>
internal sealed class ReadingPeriods(
    string subject,
    MeterTable table,
    LoggerColumns columns,
    RowTimes times,
    MonitoringSettings settings,
    DiagnosticLog notes
)
{
    private static readonly TimeSpan OneSecond = TimeSpan.FromSeconds(1);

    private readonly DateTime? start = times.ReadStart();

    /// <param name="readings">The rows that hold levels.</param>
    /// <param name="events">The rows that only note that the meter started or stopped.</param>
    public IEnumerable<(Table.Row Row, DateTime From, DateTime To)> Find(List<TimedRow> readings, List<TimedRow> events)
    {
        DateTime? firstBegan = start;
        if (ReadingSteps.AreTimer(readings))
        {
            notes.Notice($"{subject}: the durations count up from the start, so they are not those of the readings.");
            firstBegan = readings[0].Stamp - readings[0].Duration;
            readings = readings.ConvertAll(timed => timed with { Duration = null });
        }
        if (settings.Interval is null && readings.TrueForAll(timed => timed.Duration is null))
            return FromSteps(readings, events, firstBegan);

        bool isAtEnd = AreStampedAtEnd(readings, firstBegan, readings[0].Duration ?? settings.Interval);
        if (isAtEnd && settings.IsStampedAtEnd is null && !times.AreEnds)
            notes.Notice($"{subject}: each reading is taken to end at its time. --stamp changes that.");
        return readings.Select(timed => Place(timed, timed.Duration ?? settings.Interval ?? TimeSpan.Zero, isAtEnd));
    }

    private static (Table.Row Row, DateTime From, DateTime To) Place(TimedRow timed, TimeSpan duration, bool isAtEnd) =>
        isAtEnd ? (timed.Row, timed.Stamp - duration, timed.Stamp) : (timed.Row, timed.Stamp, timed.Stamp + duration);

    private static string Show(TimeSpan step) =>
        step.TotalMinutes < 1 ? $"{step.TotalSeconds:0.####} s" : $"{step.TotalMinutes:0.###} min";

    private bool HasLeq(TimedRow timed) => columns.Text(timed.Row, "leq").Length > 0;

    /// <summary>
    /// NTi's logs are stamped at the end. So is any whose first time is one step after the start that it states.
    /// </summary>
    private bool AreStampedAtEnd(List<TimedRow> readings, DateTime? firstBegan, TimeSpan? step)
    {
        if (times.AreEnds)
            return true;
        if (settings.IsStampedAtEnd is { } told)
            return told;
        if (table.IsFromLists || columns.Has("end") || columns.HeadingOf("time")?.Name is ['s', 't', 'a', 'r', 't', ..])
            return false;
        var lead = readings.Min(timed => timed.Stamp) - firstBegan;
        return table.IsNtiLog || (lead > TimeSpan.Zero && lead - step is { } error && error.Duration() <= step / 10);
    }

    private IEnumerable<(Table.Row, DateTime, DateTime)> FromSteps(
        List<TimedRow> readings,
        List<TimedRow> events,
        DateTime? firstBegan
    )
    {
        DateTime[] restarts = [.. events.Select(timed => timed.Stamp).Distinct().Order()];
        DateTime[] stamps = [.. readings.Select(timed => timed.Stamp).Distinct().Order()];
        var stated = table.IsFromLists ? null : table.Preamble.Interval;
        if ((stated ?? ReadingSteps.FindSteady(stamps, readings.Exists(HasLeq), restarts)) is not { } step)
            return AsEvents(readings);

        bool isAtEnd = AreStampedAtEnd(readings, firstBegan, step);
        if (step == OneSecond && readings.TrueForAll(HasLeq) && ReadingSteps.SplitSeconds(readings) is { } split)
        {
            notes.Notice($"{subject}: several readings have the same second as their time, so they share it equally.");
            return split.Select(timed => Place(timed, timed.Duration ?? step, isAtEnd: false));
        }
        string source = stated is null ? "the usual step between them" : "as the file says";
        notes.Notice(
            $"{subject}: each reading is taken to last {Show(step)}, {source}, "
                + $"and to {(isAtEnd ? "end" : "start")} at its time. --interval and --stamp change that."
        );

        // A reading does not reach past the next, nor across a moment at which the meter started or stopped.
        DateTime[] began = firstBegan is { } moment && isAtEnd ? [moment] : [];
        DateTime[] bounds = [.. stamps.Concat(restarts).Concat(began).Distinct().Order()];
        TimeSpan Room(DateTime stamp) =>
            (isAtEnd ? stamp - ReadingSteps.LastBefore(bounds, stamp) : ReadingSteps.FirstAfter(bounds, stamp) - stamp)
            ?? step;
        return readings.Select(timed =>
            Place(timed, Room(timed.Stamp) is var room && room < step ? room : step, isAtEnd)
        );
    }

    /// <summary>Vibration with no steady step is a list of events, which last no time.</summary>
    private IEnumerable<(Table.Row, DateTime, DateTime)> AsEvents(List<TimedRow> readings)
    {
        if (readings.Exists(HasLeq))
            throw new InputException(
                $"{subject}: the readings do not say how long each lasts, "
                    + "and come at no steady step of an hour or less. "
                    + "Add a column \"duration (min)\", or give --interval."
            );
        if (table.IsFromLists)
            notes.Notice($"{subject}: its peaks are taken as a single event, which covers no time.");
        else
            notes.Warn(
                $"{subject}: the readings come at no steady step, so they are taken as single events, "
                    + "and the time between them as not measured. If each has a length, give --interval."
            );
        return readings.Select(timed => Place(timed, TimeSpan.Zero, isAtEnd: false));
    }
}
