using System.Text.RegularExpressions;

namespace NoiseVib.Gis.Text;

/// <summary>
/// A header with a column for each octave. It often takes two rows, with one title over all the frequencies.
/// </summary>
internal static partial class BandHeader
{
    /// <summary>So many octaves in a row are no coincidence.</summary>
    private const int MinBands = 6;

    public static IReadOnlyList<int> Frequencies { get; } = [63, 125, 250, 500, 1000, 2000, 4000, 8000];

    /// <summary>The octave, from 0, that a heading such as "63", "1k" or "Lw 2 kHz" names; else null.</summary>
    public static int? OctaveOf(string heading)
    {
        var match = Frequency().Match(heading);
        if (!match.Success)
            return null;
        string digits = string.Concat(match.Groups["number"].Value.Where(char.IsAsciiDigit));
        int hertz = int.Parse(digits, provider: null) * (match.Groups["kilo"].Success ? 1000 : 1);
        return Frequencies.Index().Where(each => each.Item == hertz).Select(each => (int?)each.Index).FirstOrDefault();
    }

    /// <summary>
    /// Finds a row of frequencies among the first rows, and joins to it the row above if that is a part of the header.
    /// </summary>
    /// <returns>Its position; null if there is none.</returns>
    public static int? FindAndJoin(List<Table.Row> rows, int rowsToSearch)
    {
        int found = rows.FindIndex(0, Math.Min(rows.Count, rowsToSearch), row => FirstBand(row.Cells) >= 0);
        if (found <= 0)
            return found == 0 ? 0 : null;
        string[] lower = rows[found].Cells;
        string[] upper = rows[found - 1].Cells;
        string Upper(int column) => upper.ElementAtOrDefault(column) ?? "";
        string Lower(int column) => lower.ElementAtOrDefault(column) ?? "";
        bool IsBand(int column) => OctaveOf(Lower(column)) is not null;

        int[] columns = [.. Enumerable.Range(0, Math.Max(upper.Length, lower.Length))];
        string title = columns.Where(IsBand).Select(Upper).FirstOrDefault(cell => cell.Length > 0, "");
        bool namesOtherColumns = columns.Any(column => Lower(column).Length == 0 && Upper(column).Length > 0);
        if (title.Length == 0 && !namesOtherColumns)
            return found;
        string Joined(int column) =>
            IsBand(column) ? (title.Length > 0 ? $"{Lower(column)} ({title})" : Lower(column))
            : Upper(column) == Lower(column) || !namesOtherColumns ? Lower(column)
            : $"{Upper(column)} {Lower(column)}".Trim();
        rows[found] = rows[found] with { Cells = [.. columns.Select(Joined)] };
        return found;
    }

    private static int FirstBand(string[] cells) =>
        Enumerable
            .Range(0, Math.Max(0, cells.Length - MinBands + 1))
            .FirstOrDefault(first => Enumerable.Range(0, MinBands).All(i => OctaveOf(cells[first + i]) == i), -1);

    [GeneratedRegex(
        @"^(?:(?:L[a-z]{0,4}|SWL|SPL|octave|band)[ _,]*)?(?<number>[0-9][ ,.]000|[0-9]{1,4}) ?(?<kilo>k)? ?(?:Hz)?"
            + @"(?:[ _,]*(?:dB[AZ]?|L[a-z]{1,4}))?(?: *(?:[(\[@]|at ).*)?$",
        RegexOptions.IgnoreCase | RegexOptions.Singleline
    )]
    private static partial Regex Frequency();
}
