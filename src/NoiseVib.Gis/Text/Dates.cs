using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseVib.Gis.Text;

/// <summary>Dates as people write them. One that can be read in two ways is refused.</summary>
internal static partial class Dates
{
    private const int MinYear = 1900;
    private const int MaxYear = 2199;

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[..12];
    private static readonly string[] Weekdays = CultureInfo.InvariantCulture.DateTimeFormat.DayNames;

    /// <exception cref="FormatException">The text is not one date.</exception>
    public static DateOnly Parse(string text)
    {
        string[] parts = Split(text);
        int weekday = parts.Length > 1 ? IndexOfName(Weekdays, parts[0]) : -1;
        bool hasWeekday = weekday >= 0;
        if (FromParts(hasWeekday ? parts[1..] : parts, text) is not { } date)
            throw new FormatException(
                $"\"{text}\" is not a date from {MinYear} to {MaxYear}. Write it as 2027-03-01 or 1 March 2027."
            );
        if (hasWeekday && weekday != (int)date.DayOfWeek)
            throw new FormatException(
                $"\"{text}\" names the wrong day: {date:yyyy-MM-dd} is a {date.DayOfWeek}. Correct one of them."
            );
        return date;
    }

    /// <summary>The numbers and names in a date, without separators or the "st of" in "1st of March".</summary>
    private static string[] Split(string text) =>
        Part()
            .Matches(Midnight().Replace(text, ""))
            .Select(match => match.Value)
            .Where(part => part is not ("st" or "nd" or "rd" or "th" or "of"))
            .ToArray();

    private static DateOnly? FromParts(string[] parts, string text) =>
        parts switch
        {
            [{ Length: 8 } digits] => TryCreate(digits[..4], digits[4..6], digits[6..]),
            [{ Length: 4 } year, var month, var day] when char.IsAsciiDigit(year[0]) => TryCreate(year, month, day),
            [var first, var second, { Length: 4 } year] => FromYearLast(first, second, year, text),
            _ => null,
        };

    /// <summary>With the year last, either the day or the month may come first.</summary>
    private static DateOnly? FromYearLast(string first, string second, string year, string text)
    {
        var dayFirst = TryCreate(year, second, first);
        var monthFirst = TryCreate(year, first, second);
        if (dayFirst is not null && monthFirst is not null && dayFirst != monthFirst)
            throw new FormatException(
                $"\"{text}\" is ambiguous: it could be {dayFirst:d MMMM yyyy} or {monthFirst:d MMMM yyyy}. "
                    + $"Write {dayFirst:yyyy-MM-dd} or {monthFirst:yyyy-MM-dd}."
            );
        return dayFirst ?? monthFirst;
    }

    private static DateOnly? TryCreate(string yearText, string monthText, string dayText)
    {
        int namedMonth = IndexOfName(Months, monthText);
        int year = NumberOrZero(yearText);
        int month = namedMonth < 0 ? NumberOrZero(monthText) : namedMonth + 1;
        int day = NumberOrZero(dayText);
        if (year is < MinYear or > MaxYear || month is < 1 or > 12)
            return null;
        return day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new DateOnly(year, month, day) : null;
    }

    /// <summary>Finds a name that may be shortened to three letters or more; -1 if there is none.</summary>
    private static int IndexOfName(string[] names, string written) =>
        written.Length >= 3
            ? Array.FindIndex(names, name => name.StartsWith(written, StringComparison.OrdinalIgnoreCase))
            : -1;

    private static int NumberOrZero(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;

    [GeneratedRegex(@"[0-9]+|\p{L}+|[^\s,./\-‐‑–]")]
    private static partial Regex Part();

    /// <summary>The time of day that a spreadsheet adds to a date.</summary>
    [GeneratedRegex(@"[T ](?:0?0:00(?::00(?:\.0+)?)?Z?|12:00(?::00)? AM)\s*$")]
    private static partial Regex Midnight();
}
