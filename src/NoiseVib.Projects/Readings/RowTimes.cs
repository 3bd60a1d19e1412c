using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Readings;

/// <summary>A row and its time. The duration is null where the row gives none.</summary>
internal readonly record struct TimedRow(Table.Row Row, DateTime Stamp, TimeSpan? Duration);

/// <summary>Reads the time of each row of an export, and its duration or end if it has one.</summary>
internal sealed class RowTimes
{
    /// <summary>A clock that goes back by more than this has passed midnight; by less, summer time has ended.</summary>
    private static readonly TimeSpan MaxSetBack = TimeSpan.FromHours(2);

    private readonly MeterTable table;
    private readonly LoggerColumns columns;
    private readonly DiagnosticLog notes;
    private readonly TimestampParser parser;
    private readonly string timeKey;
    private readonly string dateKey;
    private readonly bool isUtc;

    /// <summary>Whether the rows have only the time of day, and the date is given once above them.</summary>
    private readonly bool isUndated;

    public RowTimes(MeterTable table, LoggerColumns columns, MonitoringSettings settings, DiagnosticLog notes)
    {
        this.table = table;
        this.columns = columns;
        this.notes = notes;
        timeKey = FindKey(table, columns)
            ?? throw columns.Mistake(
                "no column has times such as 2027-03-01 07:15. If one does, name it with --column \"time=NAME\"."
            );
        dateKey = timeKey == "end" && columns.Has("end_date") ? "end_date" : "date";
        isUtc = columns.HeadingOf(timeKey)?.IsUtc == true;
        isUndated =
            table.Preamble.StartDate.Length > 0
            && !columns.Has(dateKey)
            && table.Rows.TrueForAll(row => !IsDatedTime(columns.Text(row, timeKey)));

        string[] keys = [dateKey, timeKey, "end_date"];
        var dateCells = isUndated
            ? [(table.Header.Rows[0].Line, table.Preamble.StartDate)]
            : table.Rows.SelectMany(row => keys.Select(key => (row.Line, columns.Text(row, key))));
        string stated = keys.Select(key => columns.HeadingOf(key)?.DateOrder ?? "").FirstOrDefault(o => o != "", "");
        parser = new TimestampParser(table.File, dateCells, settings, notes, stated);
    }

    /// <summary>Whether the only times are headed as ends.</summary>
    public bool AreEnds => timeKey == "end";

    /// <summary>The key of the column that holds the times; null if there is none.</summary>
    public static string? FindKey(MeterTable table, LoggerColumns columns)
    {
        bool HasTimes(string key) =>
            columns.Has(key) && table.Rows.Exists(row => TimestampParser.HasTime(columns.Text(row, key)));
        return Array.Find(["time", "end", "date"], HasTimes);
    }

    /// <summary>When the measurement began, if the lines above the table say so in a way that can be read.</summary>
    public DateTime? ReadStart()
    {
        try
        {
            return parser.Read(table.Preamble.StartDate, table.Preamble.StartTime, isUtc);
        }
        catch (Exception fault) when (fault is FormatException or InputException)
        {
            return null;
        }
    }

    public List<TimedRow> Read(SortedDictionary<int, string> faultsByLine)
    {
        bool IsBareDuration(Table.Row row) =>
            columns.LacksUnit(row, "duration") && columns.Amount(row, "duration").Count(':') != 2;
        if (columns.Has("duration") && table.Rows.Exists(IsBareDuration))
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
                rows.Add(ReadRow(row));
            }
            catch (FormatException fault)
            {
                faultsByLine[row.Line] = fault.Message;
            }
        }
        return isUndated ? CountDays(rows) : rows;
    }

    private static bool IsDatedTime(string text) =>
        TimestampParser.HasTime(text) && TimestampParser.DatePart(text).Length > 0;

    private List<TimedRow> CountDays(List<TimedRow> rows)
    {
        notes.Notice(
            $"{table.File}: the rows have no dates, so they are taken to run on from {table.Preamble.StartDate}, "
                + "which is given above them."
        );
        var previous = ReadStart() ?? DateTime.MinValue + MaxSetBack;
        int days = 0;
        return rows.ConvertAll(timed =>
        {
            if (timed.Stamp.AddDays(days) < previous - MaxSetBack)
                days++;
            previous = timed.Stamp.AddDays(days);
            return timed with { Stamp = previous };
        });
    }

    private TimedRow ReadRow(Table.Row row)
    {
        string date =
            isUndated ? table.Preamble.StartDate
            : timeKey == "date" ? ""
            : columns.Text(row, dateKey);
        string time = columns.Text(row, timeKey);
        string end = timeKey == "end" ? "" : columns.Text(row, "end");
        string endDate = columns.Text(row, "end_date");
        var stamp = parser.Read(date, time, isUtc);

        TimeSpan? duration = null;
        if (columns.Text(row, "duration").Length > 0)
        {
            duration = TimestampParser.Duration(columns.Amount(row, "duration"));
        }
        else if (end.Length > 0 && (endDate.Length > 0 || TimestampParser.DatePart(end).Length > 0))
        {
            duration = parser.Read(endDate, end, isUtc) - stamp;
        }
        else if (end.Length > 0)
        {
            // An end with no date is on the day of the start or, if that would put it first, on the next.
            duration = parser.Read(date.Length > 0 ? date : time, end, isUtc) - stamp;
            if (duration < TimeSpan.Zero)
                duration += TimeSpan.FromDays(1);
        }
        else if (timeKey != "end" && TimestampParser.HasTime(endDate))
        {
            duration = parser.Read("", endDate, isUtc) - stamp;
        }
        if (duration < TimeSpan.Zero)
            throw new FormatException("it ends before it starts.");
        return new TimedRow(row, stamp, duration);
    }
}
