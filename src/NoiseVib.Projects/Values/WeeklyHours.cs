using System.Globalization;
using System.Text.RegularExpressions;
using NoiseVib.Schedules;

namespace NoiseVib.Projects.Values;

/// <summary>
/// Hours as people write them: <c>Mon-Fri 07:00-17:00</c>, <c>7am to 5pm weekdays</c>,
/// <c>Mon, Wed 7-12, 13-17; Sat 0800-1300</c>. Sunday brings holidays with it, unless <c>except holidays</c> follows.
/// Times that can be read in two ways are refused.
/// </summary>
internal static partial class WeeklyHours
{
    private const string Example = "Write them as in \"Mon-Fri 07:00-17:00\" or \"Sat 8am-1pm\".";
    private const int Noon = 12 * 60;
    private const int OnePm = 13 * 60;

    private const string Time =
        @"(?:noon|midday|midnight|[0-9]{1,2}(?:[:.h]?[0-9]{2})?(?::00)?(?![0-9])\s*"
        + @"(?:[ap]\.?m\b\.?|[ap]\b|h(?:rs?)?\b)?)";
    private const string Dash = @"\s*(?:[-‐‑–—−]|to\b|through\b|thru\b|until\b|till\b)\s*";
    private const string Day =
        @"(?:mon(?:day)?|tue(?:s|sday)?|wed(?:s|nesday)?|thu(?:r|rs|rsday)?|fri(?:day)?|sat(?:urday)?|sun(?:day)?"
        + @"|mo|tu|we|th|fr|sa|su|m|w|f)s?(?![a-z])\.?";

    private static readonly string[] DayNames =
    [
        "monday",
        "tuesday",
        "wednesday",
        "thursday",
        "friday",
        "saturday",
        "sunday",
    ];

    /// <param name="text">What was written.</param>
    /// <param name="defaultDays">Gives the days for times that name none.</param>
    /// <exception cref="FormatException">The text is not hours.</exception>
    public static Hours Parse(string text, Func<Days> defaultDays)
    {
        var tokens = Token().Matches(text.ToLowerInvariant());
        int read = tokens.Sum(token => token.Length);
        if (read < text.Length)
            throw new FormatException(
                $"\"{text}\" is not days and hours: \"{text[read..].Trim()}\" cannot be read. {Example}"
            );

        var clauses = ReadClauses(tokens, text, defaultDays);
        if (clauses.Count == 0 || clauses.Exists(clause => clause.Times.Count == 0))
            throw new FormatException($"\"{text}\" has days with no times. {Example}");
        if (clauses.Count > 1 && clauses.Exists(clause => clause.Days == Days.None))
            throw new FormatException($"\"{text}\" has times with no days. {Example}");

        List<Shift> shifts = [];
        foreach (var clause in clauses)
        {
            foreach (var (from, to) in clause.Times)
                shifts.Add(new Shift(clause.DaysOr(defaultDays), from, to));
        }
        return new Hours([.. shifts]);
    }

    /// <summary>Days and times alternate, and either may come first. Whichever does starts each new clause.</summary>
    private static List<Clause> ReadClauses(MatchCollection tokens, string text, Func<Days> defaultDays)
    {
        var clauses = new List<Clause>();
        bool? timesComeFirst = null;
        bool previousWasTime = false;
        foreach (var token in tokens.Where(token => !token.Groups["filler"].Success))
        {
            bool isAllDay = token.Groups["all"].Success;
            bool isTime = isAllDay || token.Groups["from"].Success;
            bool exceptsHolidays = token.Groups["except"].Success;
            timesComeFirst ??= isTime;
            if (clauses.Count == 0 || (isTime == timesComeFirst && isTime != previousWasTime && !exceptsHolidays))
                clauses.Add(new Clause());

            var clause = clauses[^1];
            if (isAllDay)
                clause.Times.Add((0, Shift.MinutesPerDay));
            else if (isTime)
                clause.Times.Add(ParseRange(token.Groups["from"].Value, token.Groups["to"].Value, text));

            if (exceptsHolidays)
            {
                clause.Days = clause.DaysOr(defaultDays) & ~Days.Holiday;
            }
            else
            {
                clause.Days |= DaysOf(token);
                previousWasTime = isTime;
            }
        }
        return clauses;
    }

    private static Days DaysOf(Match token)
    {
        bool is24By7 = token.Groups["all"].Value.EndsWith('7');
        var days =
            token.Groups["daily"].Success || is24By7 ? Days.All
            : token.Groups["weekdays"].Success ? Days.Weekdays
            : token.Groups["weekends"].Success ? Days.Sat | Days.Sun
            : token.Groups["holidays"].Success ? Days.Holiday
            : Days.None;
        if (token.Groups["first"].Success)
        {
            int first = IndexOf(token.Groups["first"].Value);
            int last = token.Groups["last"].Success ? IndexOf(token.Groups["last"].Value) : first;
            for (int step = 0; step <= (last - first + 7) % 7; step++)
                days |= (Days)(1 << ((first + step) % 7));
        }
        return days.HasFlag(Days.Sun) ? days | Days.Holiday : days;
    }

    private static int IndexOf(string day) =>
        Array.FindIndex(DayNames, name => name.StartsWith(day.TrimEnd('.', 's'), StringComparison.Ordinal));

    /// <summary>In minutes from midnight. A range that passes midnight ends in the next day.</summary>
    private static (int From, int To) ParseRange(string fromText, string toText, string text)
    {
        var from = ParseTime(fromText, text);
        var to = ParseTime(toText, text);
        // 7-10pm may start at either seven.
        bool mixesClocks = (from.IsAmbiguous && to.IsTwelveHour) || (to.IsAmbiguous && from.IsTwelveHour);
        // 7-5 is a day's work to most people, and 22 hours on a 24-hour clock.
        bool mayEndInAfternoon = to.IsAmbiguous && to.Minute <= from.Minute && from.Minute < OnePm;
        if (mixesClocks || mayEndInAfternoon)
        {
            string unclear = (to.IsAmbiguous ? toText : fromText).Trim();
            throw new FormatException(
                $"\"{text}\" is ambiguous: it does not say which half of the day \"{unclear}\" is in. "
                    + "Add am or pm to both times, or write them as in 07:00-17:00."
            );
        }
        int start = from.Minute % Shift.MinutesPerDay;
        return (start, to.Minute > start ? to.Minute : to.Minute + Shift.MinutesPerDay);
    }

    private static TimeOfDay ParseTime(string time, string text)
    {
        if (!char.IsAsciiDigit(time[0]))
            return new TimeOfDay(time == "midnight" ? 0 : Noon, IsTwelveHour: false, IsAmbiguous: false);
        var match = Digits().Match(time);
        int hour = int.Parse(match.Groups["hour"].Value, CultureInfo.InvariantCulture);
        int minute = int.Parse("0" + match.Groups["minute"].Value, CultureInfo.InvariantCulture);
        bool isMorning = time.Contains('a', StringComparison.Ordinal);
        bool isTwelveHour = isMorning || time.Contains('p', StringComparison.Ordinal);
        if (minute > 59 || (isTwelveHour ? hour is < 1 or > 12 : hour * 60 + minute > Shift.MinutesPerDay))
            throw new FormatException($"\"{text}\" has \"{time.Trim()}\", which is no time of day. {Example}");
        if (isTwelveHour)
            hour = hour % 12 + (isMorning ? 0 : 12);
        bool isMarked24Hour = time[0] == '0' || time.Contains('h', StringComparison.Ordinal);
        bool isAmbiguous = !isTwelveHour && !isMarked24Hour && hour is >= 1 and <= 12;
        return new TimeOfDay(hour * 60 + minute, isTwelveHour, isAmbiguous);
    }

    [GeneratedRegex(@"^(?<hour>[0-9]{1,2}?)(?:[:.h]?(?<minute>[0-9]{2}))?(?![0-9])")]
    private static partial Regex Digits();

    [GeneratedRegex(
        $@"\G(?:(?<from>{Time}){Dash}(?<to>{Time})"
            + @"|(?<all>24\s*/\s*7|24\s*(?:hours?|hrs?|h)\b|all day\b)"
            + @"|(?<daily>daily|every ?day|all days|any day|7 days(?: a week)?)\b"
            + @"|(?<weekdays>week ?days?|work ?days?)\b"
            + @"|(?<weekends>week-?ends?)\b"
            + @"|(?<except>(?:except|excluding|not|but not) (?:on )?)?"
            + @"(?:public |legal |bank )?(?<holidays>holidays?|hols?|ph)\b"
            + $@"|(?<first>{Day})(?:{Dash}(?<last>{Day}))?"
            + @"|(?<filler>[\s,;:&/+()]+|(?:and|from|on)\b))"
    )]
    private static partial Regex Token();

    /// <summary>A time in minutes from midnight. It is ambiguous if it could be am or pm, as a bare 7 could.</summary>
    private readonly record struct TimeOfDay(int Minute, bool IsTwelveHour, bool IsAmbiguous);

    /// <summary>Some days and their times, such as <c>Mon, Wed 7-12, 13-17</c>.</summary>
    private sealed class Clause
    {
        public Days Days { get; set; }

        public List<(int From, int To)> Times { get; } = [];

        public Days DaysOr(Func<Days> defaultDays) => Days == Days.None ? defaultDays() : Days;
    }
}
