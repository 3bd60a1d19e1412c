using NoiseVib.Gis.Text;
using NoiseVib.Monitoring;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Readings;

/// <summary>A logger's export. What cannot be read is reported, and its time becomes a gap.</summary>
internal sealed class LoggerFile
{
    /// <summary>
    /// With no Leq, a step must recur this often to count as steady, since events can space evenly by chance.
    /// </summary>
    private const int MinStepsWithoutLeq = 3;

    private const int MaxFaultsQuoted = 5;

    private static readonly TimeSpan MaxStep = TimeSpan.FromHours(1);

    /// <summary>How much shorter than the usual step another may be before two Leqs would overlap.</summary>
    private static readonly TimeSpan StepTolerance = TimeSpan.FromSeconds(2);

    private readonly MonitoringSettings settings;
    private readonly DiagnosticLog notes;
    private readonly Table table;
    private readonly LoggerColumns columns;
    private readonly SortedDictionary<int, string> faultsByLine = [];
    private readonly LoggerRowReader rowReader;

    public LoggerFile(string path, MonitoringSettings settings, DiagnosticLog notes)
    {
        this.settings = settings;
        this.notes = notes;
        if (!File.Exists(path))
            throw new InputException($"{path}: there is no such file of readings. Check the path.");
        table = MergeUnitRow(Table.Load(Path.GetFullPath(path), Path.GetFileName(path), notes));
        columns = new LoggerColumns(table, settings, notes);
        rowReader = new LoggerRowReader(Name, columns, faultsByLine);
    }

    public string Name => table.File;

    /// <summary>The rows that could not be read in full.</summary>
    public IEnumerable<(string File, int Line, string Why)> Faults =>
        faultsByLine.Select(fault => (Name, fault.Key, fault.Value));

    /// <summary>Whether it has distances and no times, and so can only be meant for a fit.</summary>
    public bool IsTrial => columns.Has("distance") && FindTimeKey() is null;

    /// <summary>The readings with no regard to time.</summary>
    public List<LoggerReading> ReadUntimed()
    {
        if (!columns.Has("distance"))
            throw columns.Mistake(
                "a fit needs each reading's distance from the machine. "
                    + "Add a column \"distance (ft)\", or name it with --column \"distance=NAME\"."
            );
        var readings = table.Rows.Select(row => rowReader.Read(row, default, default)).OfType<LoggerReading>().ToList();
        ReportFaults(readings.Count);
        return readings;
    }

    public List<LoggerReading> ReadTimed()
    {
        string timeKey = FindTimeKey()
            ?? throw columns.Mistake(
                "no column has times such as 2027-03-01 07:15. If one does, name it with --column \"time=NAME\"."
            );
        bool isStampedAtEnd = settings.IsStampedAtEnd || timeKey == "end";
        var readings = ReadTimes(timeKey)
            .GroupBy(timed => columns.Text(timed.Row, "monitor"))
            .SelectMany(monitor => ReadMonitor(monitor.Key, [.. monitor], isStampedAtEnd))
            .ToList();
        ReportFaults(readings.Count);
        return readings;
    }

    /// <summary>Some loggers put the units in a row of their own, under the header.</summary>
    private static Table MergeUnitRow(Table table)
    {
        if (table.Rows is not [var first, _, ..])
            return table;
        bool hasDigits = first.Cells.Any(cell => cell.Any(char.IsDigit));
        bool hasUnit = first.Cells.Any(cell =>
            TextFormat.NormaliseName(cell) is "ins" or "mms" or "db" or "dba" or "hz"
        );
        if (hasDigits || !hasUnit)
            return table;
        return table with
        {
            Columns = [.. table.Columns.Zip(first.Cells, (name, unit) => $"{name} {unit}".Trim())],
            Rows = [.. table.Rows.Skip(1)],
        };
    }

    private string? FindTimeKey()
    {
        bool HasTimes(string key) =>
            columns.Has(key) && table.Rows.Any(row => TimestampParser.HasTime(columns.Text(row, key)));
        return Array.Find(["time", "end", "date"], HasTimes);
    }

    private bool HasLeq(TimedRow timed) => columns.Text(timed.Row, "leq").Length > 0;

    private List<TimedRow> ReadTimes(string timeKey)
    {
        var dateCells = table.Rows.SelectMany(row =>
            new[] { (row.Line, columns.Text(row, "date")), (row.Line, columns.Text(row, timeKey)) }
        );
        var parser = new TimestampParser(Name, dateCells, settings, notes);
        bool IsBareDuration(Table.Row row) =>
            columns.LacksUnit(row, "duration") && columns.Amount(row, "duration").Count(':') != 2;
        if (columns.Has("duration") && table.Rows.Any(IsBareDuration))
            throw columns.Mistake(
                $"the column \"{columns.NameOf("duration")}\" has no unit. "
                    + "Add (s) or (min) to its name, or write it as 00:15:00."
            );

        var rows = new List<TimedRow>();
        foreach (var row in table.Rows)
        {
            Cancellation.ThrowIfRequested();
            try
            {
                rows.Add(ReadTime(row, timeKey, parser));
            }
            catch (FormatException fault)
            {
                faultsByLine[row.Line] = fault.Message;
            }
        }
        return rows;
    }

    private TimedRow ReadTime(Table.Row row, string timeKey, TimestampParser parser)
    {
        bool isUtc = columns.UnitOf(timeKey) is "utc" or "gmt";
        string date = timeKey == "date" ? "" : columns.Text(row, "date");
        string time = columns.Text(row, timeKey);
        string end = timeKey == "time" ? columns.Text(row, "end") : "";
        var stamp = parser.Read(date, time, isUtc);

        TimeSpan? duration = null;
        if (columns.Text(row, "duration").Length > 0)
        {
            duration = TimestampParser.Duration(columns.Amount(row, "duration"));
        }
        else if (TimestampParser.DatePart(end).Length > 0)
        {
            duration = parser.Read("", end, isUtc) - stamp;
        }
        else if (end.Length > 0)
        {
            // An end with no date is on the day of the start or, if that would put it first, on the next.
            duration = parser.Read(date.Length > 0 ? date : time, end, isUtc) - stamp;
            if (duration < TimeSpan.Zero)
                duration += TimeSpan.FromDays(1);
        }
        if (duration < TimeSpan.Zero)
            throw new FormatException("it ends before it starts.");
        return new TimedRow(row, stamp, duration ?? settings.Interval);
    }

    private List<LoggerReading> ReadMonitor(string monitor, List<TimedRow> rows, bool isStampedAtEnd)
    {
        var step = rows.TrueForAll(timed => timed.Duration is null)
            ? InferDuration(monitor, rows, isStampedAtEnd)
            : TimeSpan.Zero;
        List<LoggerReading> readings = [];
        foreach (var timed in rows)
        {
            var duration = timed.Duration ?? step;
            if (duration == TimeSpan.Zero && HasLeq(timed))
                faultsByLine[timed.Row.Line] = "its Leq has no duration.";
            var start = isStampedAtEnd ? timed.Stamp - duration : timed.Stamp;
            if (rowReader.Read(timed.Row, start, start + duration) is { } reading)
                readings.Add(reading);
        }
        return readings;
    }

    /// <summary>
    /// How long each reading lasts, from a steady step between them. Vibration with no steady step is a list of events,
    /// which last no time.
    /// </summary>
    private TimeSpan InferDuration(string monitor, List<TimedRow> rows, bool isStampedAtEnd)
    {
        string subject = monitor.Length > 0 ? $"{Name}, {monitor}" : Name;
        bool hasLeq = rows.Exists(HasLeq);
        if (FindSteadyStep(rows, hasLeq) is { } step)
        {
            notes.Notice(
                $"{subject}: each reading is taken to last {step.TotalMinutes:0.###} min, the usual step between them, "
                    + $"and to {(isStampedAtEnd ? "end" : "start")} at its time. --interval and --stamp change that."
            );
            return step;
        }
        if (hasLeq)
            throw new InputException(
                $"{subject}: the readings do not say how long each lasts, "
                    + "and come at no steady step of an hour or less. "
                    + "Add a column \"duration (min)\", or give --interval."
            );
        notes.Warn(
            $"{subject}: the readings come at no steady step, so they are taken as single events, "
                + "and the time between them as not measured. If each has a length, give --interval."
        );
        return TimeSpan.Zero;
    }

    /// <summary>The commonest step between readings, if at least half of the steps equal it.</summary>
    private static TimeSpan? FindSteadyStep(List<TimedRow> rows, bool hasLeq)
    {
        DateTime[] times = [.. rows.Select(timed => timed.Stamp).Distinct().Order()];
        var stepCounts = times
            .Zip(times.Skip(1), (one, next) => TimeSpan.FromSeconds(Math.Round((next - one).TotalSeconds)))
            .CountBy(step => step)
            .OrderByDescending(same => same.Value)
            .ThenBy(same => same.Key)
            .ToList();
        if (stepCounts is not [var (step, count), ..])
            return null;
        if (step <= TimeSpan.Zero || step > MaxStep || 2 * count < times.Length - 1)
            return null;
        bool isSteady = hasLeq
            ? stepCounts.TrueForAll(other => other.Key >= step - StepTolerance)
            : count >= MinStepsWithoutLeq;
        return isSteady ? step : null;
    }

    private void ReportFaults(int readingCount)
    {
        string list = string.Concat(
            faultsByLine.Take(MaxFaultsQuoted).Select(fault => $"\n  {Name}:{fault.Key}: {fault.Value}")
        );
        if (faultsByLine.Count > MaxFaultsQuoted)
        {
            var otherLines = faultsByLine.Keys.Skip(MaxFaultsQuoted).Select(line => $"{line}");
            list += $"\n  Also on line {TextFormat.List(otherLines, 20)}.";
        }
        if (readingCount == 0)
            throw new InputException($"{Name}: no row under the header can be read.{list}");
        if (faultsByLine.Count > 0)
            notes.Warn(
                $"{Name}: {faultsByLine.Count:N0} of {TextFormat.Count(table.Rows.Count, "row")} cannot be read in "
                    + $"full. What is lost counts as a gap.{list}"
            );
    }

    /// <summary>The duration is null where neither the row nor the settings give one.</summary>
    private readonly record struct TimedRow(Table.Row Row, DateTime Stamp, TimeSpan? Duration);
}
