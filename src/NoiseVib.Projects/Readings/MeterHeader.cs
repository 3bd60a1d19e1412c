using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Readings;

/// <summary>A header of one row or several, such as axes over quantities over units.</summary>
/// <param name="Rows">The rows that it is made of.</param>
/// <param name="Headings">One for each column, with an empty title where it has none.</param>
/// <param name="Keys">What each column stands for, if anything.</param>
internal sealed partial record MeterHeader(Table.Row[] Rows, MeterHeading[] Headings, string?[] Keys)
{
    /// <summary>A channel, a profile, a quantity, a band and a unit.</summary>
    private const int MaxRows = 5;

    /// <summary>A setting above the table has a name and a value.</summary>
    private const int CellsOfSetting = 2;

    public IEnumerable<int> MeasureColumns =>
        Enumerable.Range(0, Keys.Length).Where(column => MeterNames.Measures.Contains(Keys[column]));

    /// <summary>
    /// Of some rows of text, those that name the most keys when read downwards. Null if none names any.
    /// </summary>
    public static MeterHeader? Find(List<Table.Row> rows, MonitoringSettings settings)
    {
        bool IsNeeded(int index) => index >= 0 && index < rows.Count && QualifiesNames(rows[index]);
        List<MeterHeader> choices = [];
        for (int last = rows.Count - 1; last >= 0; last--)
        {
            Cancellation.ThrowIfRequested();
            for (int first = last; first >= 0 && last - first < MaxRows; first--)
            {
                // A band or a unit changes what the name beside it means, so it may not be left off.
                if (!IsNeeded(last + 1) && !(IsNeeded(first - 1) && !IsSetting(rows[first - 1])))
                    choices.Add(Join([.. rows[first..(last + 1)]], settings));
            }
        }
        return choices
            .Where(header => header.CountKeys() > 0)
            .MaxBy(header => (header.CountKeys(), header.Rows.Sum(row => IsSetting(row) ? -1 : 1)));
    }

    public static MeterHeader Join(Table.Row[] rows, MonitoringSettings settings)
    {
        int width = rows.Max(row => row.Cells.Length);
        string[][] cells = [.. rows.Select((row, i) => SpreadGroups(row, rows.ElementAtOrDefault(i + 1), width))];
        string TitleOf(int column) =>
            string.Join(' ', cells.Select(row => row[column]).Where(part => part.Length > 0).Distinct());
        MeterHeading[] headings = [.. Enumerable.Range(0, width).Select(TitleOf).Select(MeterHeading.Parse)];
        return new(rows, headings, Array.ConvertAll(headings, heading => MeterNames.KeyOf(heading, settings)));
    }

    public bool HasSameTitles(MeterHeader other) =>
        Headings.Select(heading => heading.Title).SequenceEqual(other.Headings.Select(heading => heading.Title));

    private static bool IsSetting(Table.Row row) => row.At(0).Length > 0 && row.Filled().Count() <= CellsOfSetting;

    private static bool QualifiesNames(Table.Row row) =>
        row.Cells.Any(cell => MeterCells.IsBand(cell) || MeterCells.IsUnit(cell) || Profile().IsMatch(cell));

    /// <summary>A label such as "Stop" or "Vert" is written once over all the columns of its group.</summary>
    private static string[] SpreadGroups(Table.Row row, Table.Row? below, int width)
    {
        string[] cells = [.. Enumerable.Range(0, width).Select(column => row.At(column))];
        for (int column = 1; below is not null && column < width; column++)
        {
            string label = cells[column - 1];
            bool isInGroup = Profile().IsMatch(label) || GroupAndMember().IsMatch($"{label}|{below.At(column)}");
            if (cells[column].Length == 0 && isInGroup)
                cells[column] = label;
        }
        return cells;
    }

    private int CountKeys() => Keys.OfType<string>().Distinct().Count();

    [GeneratedRegex(@"\bP[0-9] ?\([A-Za-z]+,")]
    private static partial Regex Profile();

    [GeneratedRegex(
        @"^(?:(?:start|stop|end)\|(?:date|time)$|(?:tran|vert|long|radial|[xyzltv]\|)\w*\|?(?:ppv|peak|freq|zc|hz))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex GroupAndMember();
}
