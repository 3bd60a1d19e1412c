using System.Globalization;
using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Readings;

/// <summary>Reads the dates and times of one file. The order of day and month is the user's, or else what some date in the file proves.</summary>
internal sealed partial class TimestampParser
{
    private readonly Dictionary<string, DateOnly> known = [];
    private readonly MonitoringSettings settings;
    private readonly DiagnosticLog notes;
    private readonly string file,
        order;

    public TimestampParser(
        string file,
        IEnumerable<(int Line, string Text)> cells,
        MonitoringSettings settings,
        DiagnosticLog notes
    )
    {
        (this.file, this.settings, this.notes, order) = (file, settings, notes, settings.Dates);
        var dates = cells
            .Select(cell => (cell.Line, Match: Numeric().Match(DatePart(cell.Text))))
            .Where(each => each.Match.Success)
            .ToList();
        if (order.Length > 0 || dates.Count == 0)
            return;
        bool Proves(int part) => dates.Exists(each => Number(each.Match.Groups[part].Value) is > 12 and <= 31);
        order =
            Proves(1) != Proves(2) && dates.TrueForAll(each => each.Match.Groups[3].Length == 4)
                ? Proves(1)
                    ? "dmy"
                    : "mdy"
                : throw new InputException(
                    $"{file}:{dates[0].Line}: the date \"{dates[0].Match.Value}\" is ambiguous, and the others do not settle it. Give --dates dmy, mdy or ymd, or write dates as 2027-03-01."
                );
    }

    public static bool HasTime(string text) => Time().IsMatch(text);

    public static string DatePart(string text) =>
        (Time().Match(text) is { Success: true } time ? text[..time.Index] : text).TrimEnd('T', ' ', ',');

    public static TimeSpan Duration(string text)
    {
        var span =
            text.Split(':') is [var hours, var minutes, var seconds]
                ? TimeSpan.FromSeconds(
                    3600 * Quantity.Number(hours, 0, 744)
                        + 60 * Quantity.Number(minutes, 0, 59)
                        + Quantity.Number(seconds, 0, 60)
                )
            : Seconds().Match(text) is { Success: true } match
                ? TimeSpan.FromSeconds(Quantity.Number(match.Groups[1].Value, 0, 1e7))
            : Durations.Parse(text);
        return span > TimeSpan.Zero && span.TotalDays <= 31
            ? span
            : throw new FormatException(
                $"\"{text}\" is out of range: a reading lasts more than no time, and at most 31 days."
            );
    }

    public static TimeSpan Offset(string text) =>
        Zone().Match(text) is { Success: true } match && Number(match.Groups[2].Value) <= 14
            ? (match.Groups[1].Value == "-" ? -1 : 1)
                * new TimeSpan(Number(match.Groups[2].Value), Number(match.Groups[3].Value), 0)
            : throw new FormatException($"\"{text}\" is not an offset from UTC, such as -05:00.");

    /// <summary>A moment on the site's clock. The date is that of the time's own cell, if it has one.</summary>
    public DateTime Read(string date, string time, bool isUtc)
    {
        var match = Time().Match(time);
        // A spreadsheet puts a date of 1899 or 1900 before a bare time, and leaves the time off a midnight.
        string own = DatePart(time),
            day = own.Length > 0 && !(date.Length > 0 && own.Split('-')[0] is "1899" or "1900") ? own : DatePart(date);
        if (time.Length == 0 || day.Length == 0 || (!match.Success && date.Length > 0))
            throw new FormatException(
                $"\"{$"{date} {time}".Trim()}\" is not a date and a time, such as 2027-03-01 07:15."
            );
        if (!known.TryGetValue(day, out var parsed))
            known[day] = parsed = Date(day);
        var (hour, minute, half) = (
            Number(match.Groups["h"].Value),
            Number(match.Groups["m"].Value),
            match.Groups["half"].Value.ToUpperInvariant()
        );
        if (
            hour
            > (
                half.Length > 0 ? 12
                : minute == 0 ? 24
                : 23
            )
        )
            throw new FormatException($"\"{time}\" is not a time of day.");
        double seconds = match.Groups["s"].Success
            ? double.Parse(match.Groups["s"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;
        var moment = parsed
            .ToDateTime(default)
            .AddHours(half.Length == 0 ? hour : hour % 12 + (half == "P" ? 12 : 0))
            .AddMinutes(minute)
            .AddSeconds(seconds);
        TimeSpan? zone =
            match.Groups["zone"].Success ? Offset(match.Groups["zone"].Value)
            : isUtc || match.Groups["utc"].Success ? TimeSpan.Zero
            : null;
        if (settings.UtcOffset is { } site)
            return moment + (site - zone ?? TimeSpan.Zero);
        if (zone == TimeSpan.Zero)
            throw new InputException(
                $"{file}: \"{time}\" is in UTC, and limits go by the site's clock. Give its offset, as in --utc-offset=-05:00."
            );
        if (zone is not null)
            notes.Notice(
                $"{file}: the times are taken to be on the site's clock as they are written. If they are not, give --utc-offset."
            );
        return moment;
    }

    private static int Number(string digits) =>
        digits.Length == 0 ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    private DateOnly Date(string text)
    {
        if (Numeric().Match(text) is not { Success: true } match)
            return Dates.Parse(text);
        string Part(char letter) => match.Groups[order.IndexOf(letter, StringComparison.Ordinal) + 1].Value;
        return Dates.Parse($"{(Part('y').Length == 2 ? "20" : "")}{Part('y')}-{Part('m')}-{Part('d')}");
    }

    [GeneratedRegex(@"^([0-9]{1,2})[/.\-]([0-9]{1,2})[/.\-]([0-9]{4}|[0-9]{2})$")]
    private static partial Regex Numeric();

    [GeneratedRegex(
        @"(?<![0-9:])(?<h>[0-9]{1,2}):(?<m>[0-5][0-9])(?::(?<s>[0-5][0-9](?:[.,][0-9]+)?))?\s*(?:(?<half>[ap])\.?m\.?)?\s*(?:(?<utc>Z|UTC|GMT)|(?<zone>[+-][0-9]{2}(?::?[0-9]{2})?))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Time();

    [GeneratedRegex(@"^([+-]?)([0-9]{1,2})(?::?([0-5][0-9]))?$")]
    private static partial Regex Zone();

    [GeneratedRegex(@"^([0-9.]+)\s*(?:s|secs?|seconds?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Seconds();
}
