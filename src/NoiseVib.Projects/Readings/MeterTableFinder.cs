using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Readings;

/// <summary>
/// Finds the readings among the rows of an export. It is cut into sections at each header, and the longest section
/// that holds readings is taken, with any others that repeat its header.
/// </summary>
internal sealed class MeterTableFinder(string file, MonitoringSettings settings)
{
    /// <summary>How many rows of text before some data are searched for its header.</summary>
    private const int MaxRowsSearched = 30;

    /// <summary>How many rows after a doubtful header are searched for a reading.</summary>
    private const int MaxRowsTried = 20;

    /// <summary>Null if nothing in the rows looks like a header of readings.</summary>
    public MeterTable? Find(List<Table.Row> all)
    {
        var rows = all.FindAll(row => row.Filled().Any());
        var sections = Cut(rows);
        var filled = sections.FindAll(section => section.Rows.Exists(row => IsReading(section.Header, row)));
        if (filled.Count == 0 && MeterLists.Read(file, rows, settings) is { } lists)
            return lists;

        var chosen = (filled.Count > 0 ? filled : sections).MaxBy(each => (each.HasReadings, each.Rows.Count));
        if (chosen is null)
            return null;
        var preamble = new MeterPreamble(rows.TakeWhile(row => row.Line < chosen.Header.Rows[0].Line));
        var table = chosen with { Rows = [], Preamble = preamble };
        foreach (var section in sections)
        {
            if (section.Header.HasSameTitles(chosen.Header))
                table.Rows.AddRange(MeterSummaries.LeaveOut(section, table.Notes));
            else if (filled.Contains(section))
                ReportUnread(section, table);
        }
        return table;
    }

    private static bool IsReading(MeterHeader header, Table.Row row) =>
        (row.HasStamp() || header.Keys.Contains("distance"))
        && header.MeasureColumns.Any(column => MeterCells.IsAmount(row.At(column)));

    private static void ReportUnread(MeterTable section, MeterTable chosen)
    {
        string text =
            $"{section.HeaderLocation}: this table is not read, only that on line {chosen.Header.Rows[0].Line}.";
        if (section.HasReadings && section.Rows.Count(row => IsReading(section.Header, row)) > 1)
            chosen.Notes.Warn($"{text} If it holds other readings, save it as a file of its own.");
        else
            chosen.Notes.Notice(text);
    }

    private List<MeterTable> Cut(List<Table.Row> rows)
    {
        List<MeterTable> sections = [];
        List<Table.Row> current = [];
        for (int next = 0; next < rows.Count; )
        {
            int first = next;
            while (next < rows.Count && MayBeHeader(rows[next]))
                next++;
            var text = rows[first..next];
            if (FindHeader(text, rows[next..Math.Min(rows.Count, next + MaxRowsTried)]) is { } header)
            {
                current.AddRange(text.Where(row => row.Line < header.Rows[0].Line));
                current = text.FindAll(row => row.Line > header.Rows[^1].Line);
                sections.Add(new MeterTable(file, header, current, new([])));
            }
            else
            {
                current.AddRange(text);
            }
            while (next < rows.Count && !MayBeHeader(rows[next]))
                current.Add(rows[next++]);
        }
        return sections;
    }

    private MeterHeader? FindHeader(List<Table.Row> text, List<Table.Row> following)
    {
        int lastNamed = text.FindLastIndex(HasKnownName);
        if (lastNamed < 0)
            return null;
        int start = Math.Max(0, lastNamed - MaxRowsSearched / 2);
        if (MeterHeader.Find([.. text.Skip(start).Take(MaxRowsSearched)], settings) is not { } header)
            return null;

        // A row such as "LAeq, 65.3" is a result, and a lone word is a remark.
        bool hasAmounts = header.Rows.Any(row => row.Cells.Any(MeterCells.IsAmount));
        bool isCertain =
            header.Headings.Count(heading => heading.Title.Length > 0) > 1
            && (header.Keys.Any(key => key is "time" or "date") || (!hasAmounts && header.MeasureColumns.Any()));
        return isCertain || following.Exists(row => IsReading(header, row)) ? header : null;
    }

    private bool MayBeHeader(Table.Row row)
    {
        Cancellation.ThrowIfRequested();
        return !row.HasStamp() && (!row.Cells.Any(MeterCells.IsAmount) || HasKnownName(row));
    }

    private bool HasKnownName(Table.Row row) =>
        row.Filled()
            .Any(cell =>
                settings.Columns.Values.Contains(cell)
                || (!MeterCells.IsAmount(cell) && MeterNames.KeyOf(MeterHeading.Parse(cell), settings) is not null)
            );
}
