using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Readings;

/// <summary>
/// The marks that a meter puts on a row: in a column for each kind, or as words in a column of remarks.
/// </summary>
internal sealed partial class ReadingMarks
{
    private readonly MeterHeading[] headings;
    private readonly int[] overloads;
    private readonly int[] underRanges;
    private readonly int[] pauses;
    private readonly int[] remarks;
    private readonly int[] weightings;

    public ReadingMarks(MeterTable table, IReadOnlyDictionary<string, int> chosen)
    {
        headings = table.Headings;
        int[] free = [.. Enumerable.Range(0, table.Headings.Length).Except(chosen.Values)];
        int[] Where(Func<MeterHeading, bool> test) => Array.FindAll(free, column => test(table.Headings[column]));

        // A meter of several channels has a mark for each. A column in decibels is a level, whatever its name.
        int[] ColumnsOf(string key) =>
            chosen.TryGetValue(key, out int named)
                ? [named]
                : Where(heading => heading.Unit != "db" && MeterNames.Recognise(heading)?.Key == key);
        overloads = ColumnsOf("overload");
        underRanges = ColumnsOf("under_range");
        pauses = ColumnsOf("pause");
        remarks = Where(MeterNames.IsForRemarks);
        weightings = Where(heading => heading.Name is "frequencyweighting" or "weighting");
    }

    public IEnumerable<int> Columns => [.. overloads, .. underRanges, .. pauses, .. remarks, .. weightings];

    public bool IsOverloaded(Table.Row row) => IsMarked(row, overloads, Overload());

    public bool IsUnderRange(Table.Row row) => IsMarked(row, underRanges, UnderRange());

    /// <summary>Whether the meter was paused or being calibrated, or calls the reading invalid.</summary>
    public bool IsPaused(Table.Row row) => IsMarked(row, pauses, Pause());

    /// <summary>How long the meter was paused; null unless the row's only such mark is a length of time.</summary>
    public TimeSpan? PauseIn(Table.Row row)
    {
        if (Array.FindAll(pauses, each => !Clear().IsMatch(row.At(each))) is not [var column])
            return null;
        try
        {
            string text = new ColumnHeading("", headings[column].Unit).Qualify(row.At(column));
            bool isTime = text.Count(':') == 2 || (char.IsAsciiDigit(text[0]) && char.IsLetter(text[^1]));
            return isTime && !IsMarked(row, [], Pause()) ? TimestampParser.Duration(text) : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    /// <summary>Whether its remark is one with which a meter notes that it started or stopped.</summary>
    public bool IsEvent(Table.Row row) => IsMarked(row, [], Event());

    /// <summary>The row's own frequency weighting; empty if it gives none.</summary>
    public string WeightingOf(Table.Row row) =>
        weightings.Length == 0 ? "" : MeterPreamble.WeightingOf(row.At(weightings[0]));

    /// <summary>The row's remarks that change nothing.</summary>
    public IEnumerable<string> OtherRemarks(Table.Row row) =>
        remarks
            .Select(column => row.At(column))
            .Where(text => !Clear().IsMatch(text))
            .Where(text => !new[] { Overload(), UnderRange(), Pause(), Event() }.Any(word => word.IsMatch(text)));

    private bool IsMarked(Table.Row row, int[] own, Regex word) =>
        Array.Exists(own, column => !Clear().IsMatch(row.At(column)))
        || Array.Exists(remarks, column => word.IsMatch(row.At(column)));

    /// <summary>The ways of writing that a mark is not set. Anything else sets it.</summary>
    [GeneratedRegex(
        @"^(?:[-–_./:,0%\s]*s?|no|n|false|f|off|ok|none|normal|valid|n/?a|null|nan|nein|non|nie|falsch|faux)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Clear();

    [GeneratedRegex(@"(?<!\bnot? )\b(?:over[ \-]?(?:load|range)|ovld?\b)|^(?:over|ol)$", RegexOptions.IgnoreCase)]
    private static partial Regex Overload();

    [GeneratedRegex(@"(?<!\bnot? )\bunder[ \-]?(?:load|range)|^(?:under|ur)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnderRange();

    [GeneratedRegex(@"(?<!\bnot? )\b(?:pause|invalid|exclude|calibration$|calibrating)", RegexOptions.IgnoreCase)]
    private static partial Regex Pause();

    [GeneratedRegex(@"^(?:run|start|stop|pause|resume|continue|calibration\b.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Event();
}
