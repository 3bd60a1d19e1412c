using System.Globalization;
using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Readings;

/// <summary>
/// Reads the dates and times of one file. The order of day and month is the user's, or else what some date in the file
/// proves.
/// </summary>
internal sealed partial class TimestampParser
{
    private const int MaxDurationDays = 31;
    private const int MaxOffsetHours = 14;

    private readonly Dictionary<string, DateOnly> parsedDates = [];
    private readonly MonitoringSettings settings;
    private readonly DiagnosticLog notes;
    private readonly string file;

    /// <summary>"dmy", "mdy" or "ymd"; empty if no date in the file needs one.</summary>
    private readonly string dateOrder;

    public TimestampParser(
        string file,
        IEnumerable<(int Line, string Text)> cells,
        MonitoringSettings settings,
        DiagnosticLog notes,
        string orderInHeading
    )
    {
        this.file = file;
        this.settings = settings;
        this.notes = notes;
        dateOrder = settings.Dates.Length > 0 ? settings.Dates : InferDateOrder(file, cells, orderInHeading);
    }

    public static bool HasTime(string text) => Time().IsMatch(Unwrap(text));

    /// <summary>Norsonic puts its times and durations in brackets.</summary>
    public static string Unwrap(string text) => text is ['(', .. var inner, ')'] ? inner.Trim() : text;

    public static string DatePart(string text)
    {
        string bare = Unwrap(text);
        return (Time().Match(bare) is { Success: true } time ? bare[..time.Index] : bare).TrimEnd('T', ' ', ',');
    }

    public static TimeSpan Duration(string text)
    {
        var span = ParseSpan(text);
        if (span <= TimeSpan.Zero || span.TotalDays > MaxDurationDays)
            throw new FormatException(
                $"\"{text}\" is out of range: a reading lasts more than no time, and at most {MaxDurationDays} days."
            );
        return span;
    }

    public static TimeSpan Offset(string text)
    {
        var match = Zone().Match(text);
        int hours = Number(match.Groups["hours"].Value);
        if (!match.Success || hours > MaxOffsetHours)
            throw new FormatException($"\"{text}\" is not an offset from UTC, such as -05:00.");
        var offset = new TimeSpan(hours, Number(match.Groups["minutes"].Value), 0);
        return match.Groups["sign"].Value == "-" ? -offset : offset;
    }

    /// <summary>A moment on the site's clock. The date is that of the time's own cell, if it has one.</summary>
    public DateTime Read(string date, string time, bool isUtc)
    {
        var match = Time().Match(Unwrap(time));
        // A spreadsheet puts a date of 1899 or 1900 before a bare time, and leaves the time off a midnight.
        string dateInTime = DatePart(time);
        bool isPlaceholder = date.Length > 0 && dateInTime.Split('-')[0] is "1899" or "1900";
        string dayText = dateInTime.Length > 0 && !isPlaceholder ? dateInTime : DatePart(date);
        if (time.Length == 0 || dayText.Length == 0 || (!match.Success && date.Length > 0))
        {
            string written = $"{date} {time}".Trim();
            throw new FormatException($"\"{written}\" is not a date and a time, such as 2027-03-01 07:15.");
        }
        if (!parsedDates.TryGetValue(dayText, out var day))
        {
            day = ParseDate(dayText);
            parsedDates[dayText] = day;
        }
        var moment = AtTimeOfDay(day, match, time);
        TimeSpan? offset =
            match.Groups["zone"].Success ? Offset(match.Groups["zone"].Value)
            : isUtc || match.Groups["utc"].Success ? TimeSpan.Zero
            : null;
        return ToSiteClock(moment, offset, time);
    }

    private static string InferDateOrder(string file, IEnumerable<(int Line, string Text)> cells, string inHeading)
    {
        List<(int Line, Match Match)> dates = [];
        foreach (var (line, text) in cells)
        {
            Cancellation.ThrowIfRequested();
            if (NumericDate().Match(DatePart(text)) is { Success: true } match)
                dates.Add((line, match));
        }
        if (dates.Count == 0)
            return "";

        bool MustBeDay(int part) => dates.Exists(date => Number(date.Match.Groups[part].Value) is > 12 and <= 31);
        bool isDayFirst = MustBeDay(1);
        bool isDaySecond = MustBeDay(2);
        bool isYearLast = dates.TrueForAll(date => date.Match.Groups[3].Length == 4);
        bool isSettled = isDayFirst != isDaySecond && isYearLast;

        // A spreadsheet rewrites the dates of a file that it saves, but not the heading over them.
        if (!isSettled && inHeading.Length > 0 && !(inHeading == "ymd" && isYearLast))
            return inHeading;
        if (!isSettled)
            throw new InputException(
                $"{file}:{dates[0].Line}: the date \"{dates[0].Match.Value}\" is ambiguous, "
                    + "and the others do not settle it. Give --dates dmy, mdy or ymd, or write dates as 2027-03-01."
            );
        return isDayFirst ? "dmy" : "mdy";
    }

    private static TimeSpan ParseSpan(string text)
    {
        if (DaysAndClock().Match(text) is { Success: true } withDays)
        {
            double days = Quantity.Number(withDays.Groups["days"].Value, 0, MaxDurationDays);
            return TimeSpan.FromDays(days) + ParseSpan(withDays.Groups["clock"].Value);
        }
        if (text.Split(':') is [var hoursText, var minutesText, var secondsText])
        {
            double hours = Quantity.Number(hoursText, 0, 24 * MaxDurationDays);
            double minutes = Quantity.Number(minutesText, 0, 59);
            double seconds = Quantity.Number(secondsText, 0, 60);
            return TimeSpan.FromSeconds(3600 * hours + 60 * minutes + seconds);
        }
        if (Seconds().Match(text) is { Success: true } match)
        {
            double number = Quantity.Number(match.Groups["number"].Value, 0, 1e7);
            return match.Groups["milli"].Success ? TimeSpan.FromMilliseconds(number) : TimeSpan.FromSeconds(number);
        }
        return Durations.Parse(text);
    }

    private static DateTime AtTimeOfDay(DateOnly day, Match match, string time)
    {
        int hour = Number(match.Groups["h"].Value);
        int minute = Number(match.Groups["m"].Value);
        string halfOfDay = match.Groups["half"].Value.ToUpperInvariant();
        bool isTwelveHour = halfOfDay.Length > 0;
        int maxHour =
            isTwelveHour ? 12
            : minute == 0 ? 24
            : 23;
        if (hour > maxHour)
            throw new FormatException($"\"{time}\" is not a time of day.");
        if (isTwelveHour)
            hour = hour % 12 + (halfOfDay == "P" ? 12 : 0);
        double seconds = match.Groups["s"].Success
            ? double.Parse(match.Groups["s"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;
        return day.ToDateTime(default).AddHours(hour).AddMinutes(minute).AddSeconds(seconds);
    }

    private static int Number(string digits) =>
        digits.Length == 0 ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    private DateTime ToSiteClock(DateTime moment, TimeSpan? offset, string time)
    {
        if (settings.UtcOffset is { } siteOffset)
            return offset is null ? moment : moment + (siteOffset - offset.Value);
        if (offset == TimeSpan.Zero)
            throw new InputException(
                $"{file}: \"{time}\" is in UTC, and limits go by the site's clock. "
                    + "Give its offset, as in --utc-offset=-05:00."
            );
        if (offset is not null)
            notes.Notice(
                $"{file}: the times are taken to be on the site's clock as they are written. "
                    + "If they are not, give --utc-offset."
            );
        return moment;
    }

    private DateOnly ParseDate(string text)
    {
        if (dateOrder.Length == 0 || NumericDate().Match(text) is not { Success: true } match)
            return Dates.Parse(LocalMonths.Translate(text));
        string Part(char letter) => match.Groups[dateOrder.IndexOf(letter, StringComparison.Ordinal) + 1].Value;
        string century = Part('y').Length == 2 ? "20" : "";
        return Dates.Parse($"{century}{Part('y')}-{Part('m')}-{Part('d')}");
    }

    [GeneratedRegex(@"^([0-9]{1,2})[/.\-]([0-9]{1,2})[/.\-]([0-9]{4}|[0-9]{2})$")]
    private static partial Regex NumericDate();

    [GeneratedRegex(
        @"(?<![0-9:])(?<h>[0-9]{1,2}):(?<m>[0-5][0-9])(?::(?<s>[0-5][0-9](?:[.,][0-9]+)?))?"
            + @"\s*(?:(?<half>[ap])\.?m\.?)?"
            + @"\s*(?:(?<utc>Z|UTC|GMT)|(?<zone>[+-][0-9]{2}(?::?[0-9]{2})?))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Time();

    [GeneratedRegex(@"^(?<sign>[+-]?)(?<hours>[0-9]{1,2})(?::?(?<minutes>[0-5][0-9]))?$")]
    private static partial Regex Zone();

    [GeneratedRegex(@"^(?<number>[0-9.]+)\s*(?:(?<milli>ms)|s|secs?|seconds?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Seconds();

    /// <summary>"01d 02:00:00", "1 day, 2:00:00" or "1.02:00:00".</summary>
    [GeneratedRegex(
        @"^(?<days>[0-9]+)(?:\s*d(?:ays?)?,?\s*|[. ])(?<clock>[0-9]{1,2}:[0-9]{1,2}:[0-9.,]+)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DaysAndClock();
}
