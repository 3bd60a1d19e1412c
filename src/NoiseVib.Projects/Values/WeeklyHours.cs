using System.Globalization;
using System.Text.RegularExpressions;
using NoiseVib.Schedules;

namespace NoiseVib.Projects.Values;

/// <summary>
/// Hours as people write them: <c>Mon-Fri 07:00-17:00</c>, <c>7am to 5pm weekdays</c>, <c>Mon, Wed 7-12, 13-17; Sat 0800-1300</c>.
/// Sunday brings holidays with it, unless <c>except holidays</c> follows. Times that can be read in two ways are refused.
/// </summary>
internal static partial class WeeklyHours
{
    private const string Example = "Write them as in \"Mon-Fri 07:00-17:00\" or \"Sat 8am-1pm\".";
    private const string Time =
        @"(?:noon|midday|midnight|[0-9]{1,2}(?:[:.h]?[0-9]{2})?(?::00)?(?![0-9])\s*(?:[ap]\.?m\b\.?|[ap]\b|h(?:rs?)?\b)?)";
    private const string Dash = @"\s*(?:[-‐‑–—−]|to\b|through\b|thru\b|until\b|till\b)\s*";
    private const string Day =
        @"(?:mon(?:day)?|tue(?:s|sday)?|wed(?:s|nesday)?|thu(?:r|rs|rsday)?|fri(?:day)?|sat(?:urday)?|sun(?:day)?|mo|tu|we|th|fr|sa|su|m|w|f)s?(?![a-z])\.?";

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
    /// <param name="unnamed">Gives the days for times that name none.</param>
    /// <exception cref="FormatException">The text is not hours.</exception>
    public static Hours Parse(string text, Func<Days> unnamed)
    {
        var tokens = Token().Matches(text.ToLowerInvariant());
        int read = tokens.Sum(token => token.Length);
        if (read < text.Length)
            throw new FormatException(
                $"\"{text}\" is not days and hours: \"{text[read..].Trim()}\" cannot be read. {Example}"
            );

        // Runs of days and runs of times take turns, and either may lead.
        var runs = new List<(Days Days, List<(int From, int To)> Times)>();
        bool? timesLead = null;
        bool wasTime = false;
        foreach (var token in tokens.Where(token => !token.Groups["filler"].Success))
        {
            bool isTime = token.Groups["from"].Success || token.Groups["all"].Success;
            timesLead ??= isTime;
            if (runs.Count == 0 || (isTime == timesLead && isTime != wasTime && !token.Groups["except"].Success))
                runs.Add((Days.None, []));
            if (isTime)
                runs[^1]
                    .Times.Add(
                        token.Groups["all"].Success
                            ? (0, Shift.MinutesPerDay)
                            : Times(token.Groups["from"].Value, token.Groups["to"].Value, text)
                    );
            if (token.Groups["except"].Success)
                runs[^1] = runs[^1] with
                {
                    Days = (runs[^1].Days == Days.None ? unnamed() : runs[^1].Days) & ~Days.Holiday,
                };
            else
                runs[^1] = runs[^1] with { Days = runs[^1].Days | DaysOf(token) };
            wasTime = token.Groups["except"].Success ? wasTime : isTime;
        }
        if (runs.Count == 0 || runs.Exists(run => run.Times.Count == 0))
            throw new FormatException($"\"{text}\" has days with no times. {Example}");
        if (runs.Count > 1 && runs.Exists(run => run.Days == Days.None))
            throw new FormatException($"\"{text}\" has times with no days. {Example}");
        return new Hours([
            .. runs.SelectMany(run =>
                run.Times.Select(time => new Shift(run.Days == Days.None ? unnamed() : run.Days, time.From, time.To))
            ),
        ]);
    }

    private static Days DaysOf(Match token)
    {
        var days =
            token.Groups["daily"].Success || token.Groups["all"].Value.EndsWith('7') ? Days.All
            : token.Groups["weekdays"].Success ? Days.Weekdays
            : token.Groups["weekends"].Success ? Days.Sat | Days.Sun
            : token.Groups["holidays"].Success ? Days.Holiday
            : Days.None;
        if (token.Groups["first"].Success)
        {
            int first = IndexOf(token.Groups["first"].Value),
                last = token.Groups["last"].Success ? IndexOf(token.Groups["last"].Value) : first;
            for (int step = 0; step <= (last - first + 7) % 7; step++)
                days |= (Days)(1 << ((first + step) % 7));
        }
        return days.HasFlag(Days.Sun) ? days | Days.Holiday : days;
    }

    private static int IndexOf(string day) =>
        Array.FindIndex(DayNames, name => name.StartsWith(day.TrimEnd('.', 's'), StringComparison.Ordinal));

    private static (int From, int To) Times(string fromText, string toText, string text)
    {
        var (from, to) = (Clock(fromText, text), Clock(toText, text));
        // 7-5 is a day's work to most people, and 22 hours on a 24-hour clock; 7-10pm may start at either seven.
        if (
            (from.IsVague && to.IsTwelveHour)
            || (to.IsVague && from.IsTwelveHour)
            || (to.IsVague && to.Minute <= from.Minute && from.Minute < 13 * 60)
        )
            throw new FormatException(
                $"\"{text}\" is ambiguous: it does not say which half of the day \"{(to.IsVague ? toText : fromText).Trim()}\" is in. Add am or pm to both times, or write them as in 07:00-17:00."
            );
        int start = from.Minute % Shift.MinutesPerDay;
        return (start, to.Minute > start ? to.Minute : to.Minute + Shift.MinutesPerDay);
    }

    private static (int Minute, bool IsTwelveHour, bool IsVague) Clock(string time, string text)
    {
        if (!char.IsAsciiDigit(time[0]))
            return (time == "midnight" ? 0 : 12 * 60, false, false);
        var match = Digits().Match(time);
        int hour = int.Parse(match.Groups["hour"].Value, CultureInfo.InvariantCulture),
            minute = int.Parse("0" + match.Groups["minute"].Value, CultureInfo.InvariantCulture);
        bool isMorning = time.Contains('a', StringComparison.Ordinal),
            isTwelveHour = isMorning || time.Contains('p', StringComparison.Ordinal);
        if (minute > 59 || (isTwelveHour ? hour is < 1 or > 12 : hour * 60 + minute > Shift.MinutesPerDay))
            throw new FormatException($"\"{text}\" has \"{time.Trim()}\", which is no time of day. {Example}");
        hour = isTwelveHour ? hour % 12 + (isMorning ? 0 : 12) : hour;
        return (
            hour * 60 + minute,
            isTwelveHour,
            !isTwelveHour && hour is >= 1 and <= 12 && time[0] != '0' && !time.Contains('h', StringComparison.Ordinal)
        );
    }

    [GeneratedRegex(@"^(?<hour>[0-9]{1,2}?)(?:[:.h]?(?<minute>[0-9]{2}))?(?![0-9])")]
    private static partial Regex Digits();

    [GeneratedRegex(
        $@"\G(?:(?<from>{Time}){Dash}(?<to>{Time})|(?<all>24\s*/\s*7|24\s*(?:hours?|hrs?|h)\b|all day\b)"
            + @"|(?<daily>daily|every ?day|all days|any day|7 days(?: a week)?)\b|(?<weekdays>week ?days?|work ?days?)\b|(?<weekends>week-?ends?)\b"
            + @"|(?<except>(?:except|excluding|not|but not) (?:on )?)?(?:public |legal |bank )?(?<holidays>holidays?|hols?|ph)\b"
            + $@"|(?<first>{Day})(?:{Dash}(?<last>{Day}))?|(?<filler>[\s,;:&/+()]+|(?:and|from|on)\b))"
    )]
    private static partial Regex Token();
}
