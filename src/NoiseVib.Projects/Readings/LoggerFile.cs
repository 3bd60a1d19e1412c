using NoiseVib.Gis.Text;
using NoiseVib.Monitoring;

namespace NoiseVib.Projects.Readings;

/// <summary>A logger's export. What cannot be read is reported, and its time becomes a gap.</summary>
internal sealed class LoggerFile
{
    private const int MaxFaultsQuoted = 5;

    /// <summary>In decibels. It allows for rounding.</summary>
    private const double MaxLeqOverLmax = 1;

    /// <summary>In a shorter reading, a slow maximum can lag behind the Leq.</summary>
    private static readonly TimeSpan MinTimeToSettle = TimeSpan.FromSeconds(10);

    private readonly MonitoringSettings settings;
    private readonly DiagnosticLog notes;
    private readonly MeterTable table;
    private readonly LoggerColumns columns;
    private readonly SortedDictionary<int, string> faultsByLine = [];
    private readonly LoggerRowReader rowReader;

    public LoggerFile(MeterTable table, MonitoringSettings settings, DiagnosticLog notes)
    {
        this.table = table;
        this.settings = settings;
        this.notes = notes;
        notes.AddMessages(table.Notes);
        columns = new LoggerColumns(table, settings, notes);
        if (table.Rows.Count == 0)
            throw columns.Mistake("there are no readings under this header. Export the measurement again.");
        rowReader = new LoggerRowReader(Name, columns, faultsByLine);
        CheckWidths();
    }

    public string Name => table.File;

    /// <summary>The rows that could not be read in full.</summary>
    public IEnumerable<(string File, int Line, string Why)> Faults =>
        faultsByLine.Select(fault => (Name, fault.Key, fault.Value));

    /// <summary>Whether it has distances and no times, and so can only be meant for a fit.</summary>
    public bool IsTrial => columns.Has("distance") && RowTimes.FindKey(table, columns) is null;

    /// <summary>The project's monitor whose id is the serial number above the readings, if there is one.</summary>
    public string? MonitorBySerial =>
        settings.Monitors.Select(each => each.Id).FirstOrDefault(table.Preamble.HasSerial);

    /// <summary>One for a text file, and one for each sheet that is read of a workbook.</summary>
    public static List<LoggerFile> Open(string path, MonitoringSettings settings, DiagnosticLog notes) =>
        MeterExport.Load(path, settings, notes).ConvertAll(table => new LoggerFile(table, settings, notes));

    /// <summary>The readings with no regard to time.</summary>
    public List<LoggerReading> ReadUntimed()
    {
        if (!columns.Has("distance"))
            throw columns.Mistake(
                "a fit needs each reading's PPV and its distance from the machine. "
                    + "Add a column \"distance (ft)\", or name it with --column \"distance=NAME\"."
            );
        return Report([.. table.Rows.Select(row => rowReader.Read(row, default, default)).OfType<LoggerReading>()]);
    }

    public List<LoggerReading> ReadTimed()
    {
        var times = new RowTimes(table, columns, settings, notes);
        var monitors = times.Read(faultsByLine).GroupBy(timed => columns.Text(timed.Row, "monitor"));
        return Report([.. monitors.SelectMany(monitor => ReadMonitor(monitor.Key, monitor, times))]);
    }

    private static string ListLines(IEnumerable<Table.Row> rows) =>
        TextFormat.List(rows.Select(row => $"{row.Line}"), MaxFaultsQuoted);

    private static bool IsLeqOverLmax(LoggerReading reading) =>
        reading.Leq > reading.Lmax + MaxLeqOverLmax && reading.To - reading.From >= MinTimeToSettle;

    /// <summary>A separator inside a cell moves all that follows it into the wrong columns.</summary>
    private void CheckWidths()
    {
        if (table.Rows.Find(row => row.Cells.Skip(table.Headings.Length).Any(cell => cell.Length > 0)) is { } wide)
            throw new InputException(
                $"{Name}:{wide.Line}: this row has more cells than the header on line {table.Header.Rows[0].Line}. "
                    + "Put text that holds the separator in quotes."
            );
    }

    private bool IsEvent(Table.Row row) =>
        columns.Marks.IsEvent(row) && MeterNames.Measures.All(key => Keywords.IsMissing(columns.Text(row, key)));

    private IEnumerable<LoggerReading> ReadMonitor(string monitor, IEnumerable<TimedRow> rows, RowTimes times)
    {
        var byIsEvent = rows.ToLookup(timed => IsEvent(timed.Row));
        if (!byIsEvent[false].Any())
            yield break;
        string subject = monitor.Length > 0 ? $"{Name}, {monitor}" : Name;
        var periods = new ReadingPeriods(subject, table, columns, times, settings, notes);
        foreach (var (row, from, to) in periods.Find([.. byIsEvent[false]], [.. byIsEvent[true]]))
        {
            if (from == to && columns.Text(row, "leq").Length > 0)
                faultsByLine[row.Line] = "its Leq has no duration.";
            if (rowReader.Read(row, from, to) is { } reading)
                yield return reading;
        }
    }

    private List<LoggerReading> Report(List<LoggerReading> readings)
    {
        ReportFaults(readings.Count);
        ReportMarks();
        if (readings.Find(IsLeqOverLmax) is { } impossible)
            notes.Warn(
                $"{impossible.Origin}: the Leq is above the Lmax, which one interval cannot give. "
                    + "Check that the Leq is not a running mean, and that the columns are not swapped."
            );
        return readings;
    }

    private void ReportMarks()
    {
        if (table.Rows.FindAll(rowReader.IsOverloaded) is [_, ..] overloaded)
            notes.Warn(
                $"{Name}: the meter was overloaded in {TextFormat.Count(overloaded.Count, "reading")} "
                    + $"(line {ListLines(overloaded)}). The true level may be higher, "
                    + "so such a reading can show that a limit was exceeded, but not that it was kept."
            );
        if (table.Rows.FindAll(rowReader.IsUnderRange) is [_, ..] under)
            notes.Notice(
                $"{Name}: the level was under the meter's range in {TextFormat.Count(under.Count, "reading")} "
                    + $"(line {ListLines(under)}). It is used as written, and the true level may be lower."
            );
        if (table.Rows.FindAll(IsEvent) is [_, ..] events)
            notes.Notice($"{Name}: rows that only note a start, a stop or a calibration: line {ListLines(events)}.");
        if (table.Rows.SelectMany(columns.Marks.OtherRemarks).Distinct().ToList() is [_, ..] remarks)
            notes.Notice($"{Name}: these marks change nothing: {TextFormat.List(remarks, MaxFaultsQuoted)}.");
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
}
