using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Readings;

/// <summary>Tells readings from the totals, comments and closing lines that are written among and after them.</summary>
internal static partial class MeterSummaries
{
    private const int MaxLinesNamed = 5;

    /// <summary>The rows of a section that are meant as readings. The others are named in a notice.</summary>
    public static List<Table.Row> LeaveOut(MeterTable section, DiagnosticLog notes)
    {
        var header = section.Header;
        var rows = section.Rows.TakeWhile(row => !ClosingHeading().IsMatch(row.Filled().First())).ToList();
        var leftOut = section.Rows[rows.Count..];
        int lastStamped = rows.FindLastIndex(row => row.HasStamp() && !IsSummary(row, header));

        List<Table.Row> kept = [];
        foreach (var (index, row) in rows.Index().Where(each => !IsComment(each.Item, header)))
        {
            Cancellation.ThrowIfRequested();
            bool isTrailer = lastStamped >= 0 && index > lastStamped && IsTrailer(row, header);
            (isTrailer || IsSummary(row, header) ? leftOut : kept).Add(row);
        }
        if (leftOut.Count > 0)
        {
            string lines = TextFormat.List(leftOut.Select(row => row.Line).Order().Select(n => $"{n}"), MaxLinesNamed);
            notes.Notice(
                $"{section.File}: totals and closing lines are not readings, and are left out (line {lines})."
            );
        }
        return kept;
    }

    private static bool IsComment(Table.Row row, MeterHeader header) =>
        row.Cells[0].StartsWith("# ", StringComparison.Ordinal)
        && (row.Filled().Count() <= 1 || row.Cells.Length != header.Headings.Length);

    /// <summary>A monitor could be called Max, so a row with a time is a summary only by a plainer word.</summary>
    private static bool IsSummary(Table.Row row, MeterHeader header)
    {
        int column = Array.FindIndex(row.Cells, cell => cell.Length > 0);
        string label = row.Cells[column];
        if (!Statistic().IsMatch(label))
            return false;
        bool isInColumnOfNames = header.Keys.ElementAtOrDefault(column) is "monitor" or "machine";
        return Total().IsMatch(label) || !isInColumnOfNames || !(row.HasStamp() || header.Keys.Contains("distance"));
    }

    /// <summary>A reading that has lost its time, or was cut short, is a fault and not a trailer.</summary>
    private static bool IsTrailer(Table.Row row, MeterHeader header)
    {
        string label = row.Filled().First();
        bool hasLevel = header.MeasureColumns.Any(column => MeterCells.IsAmount(row.At(column)));
        return !char.IsDigit(label[0]) && (!hasLevel || MeterNames.IsFamiliar(MeterHeading.Parse(label)));
    }

    /// <summary>After these, an NTi log has the whole measurement as one more row, and a checksum.</summary>
    [GeneratedRegex(@"^#\s*(?:checksum|.*results over (?:the )?whole)", RegexOptions.IgnoreCase)]
    private static partial Regex ClosingHeading();

    [GeneratedRegex(
        @"^(?:(?:grand ?|sub ?)?totals?|sum|overall|summary|average|avg|mean|max(?:imum)?|min(?:imum)?)"
            + @"(?: (?:results?|values?|l\w+))?[.:]?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Statistic();

    [GeneratedRegex("total|sum|overall", RegexOptions.IgnoreCase)]
    private static partial Regex Total();
}
