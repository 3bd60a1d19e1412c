using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseVib.Gis.Text;

/// <summary>Dates as people write them. One that can be read in two ways is refused.</summary>
internal static partial class Dates
{
    private const int Earliest = 1900,
        Latest = 2199;

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[..12];

    /// <exception cref="FormatException">The text is not one date.</exception>
    public static DateOnly Parse(string text)
    {
        string[] parts =
        [
            .. Part()
                .Matches(Midnight().Replace(text, ""))
                .Select(match => match.Value)
                .Where(part => part is not ("st" or "nd" or "rd" or "th" or "of")),
        ];
        int weekday =
            parts.Length > 1
                ? Array.FindIndex(CultureInfo.InvariantCulture.DateTimeFormat.DayNames, name => Begins(name, parts[0]))
                : -1;
        var date = (weekday < 0 ? parts : parts[1..]) switch
        {
            [{ Length: 8 } all] => Of(all[..4], all[4..6], all[6..]),
            [{ Length: 4 } year, var month, var day] when char.IsAsciiDigit(year[0]) => Of(year, month, day),
            [var first, var second, { Length: 4 } year] => (Of(year, second, first), Of(year, first, second)) switch
            {
                ({ } one, { } other) when one != other => throw new FormatException(
                    $"\"{text}\" is ambiguous: it could be {one:d MMMM yyyy} or {other:d MMMM yyyy}. Write {one:yyyy-MM-dd} or {other:yyyy-MM-dd}."
                ),
                var (one, other) => one ?? other,
            },
            _ => null,
        }
            ?? throw new FormatException(
                $"\"{text}\" is not a date from {Earliest} to {Latest}. Write it as 2027-03-01 or 1 March 2027."
            );
        return weekday < 0 || weekday == (int)date.DayOfWeek
            ? date
            : throw new FormatException(
                $"\"{text}\" names the wrong day: {date:yyyy-MM-dd} is a {date.DayOfWeek}. Correct one of them."
            );
    }

    private static bool Begins(string name, string written) =>
        written.Length >= 3 && name.StartsWith(written, StringComparison.OrdinalIgnoreCase);

    private static int Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;

    private static DateOnly? Of(string yearText, string monthText, string dayText)
    {
        int named = Array.FindIndex(Months, name => Begins(name, monthText));
        var (year, month, day) = (Number(yearText), named < 0 ? Number(monthText) : named + 1, Number(dayText));
        return
            year is >= Earliest and <= Latest
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }

    [GeneratedRegex(@"[0-9]+|\p{L}+|[^\s,./\-‐‑–]")]
    private static partial Regex Part();

    /// <summary>What a spreadsheet adds to a date.</summary>
    [GeneratedRegex(@"[T ](?:0?0:00(?::00(?:\.0+)?)?Z?|12:00(?::00)? AM)\s*$")]
    private static partial Regex Midnight();
}
