using CsCheck;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Values;
using NoiseVib.Schedules;

namespace NoiseVib.Tests.Schedules;

public class ParserTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    [Theory]
    [InlineData("2027-03-14")]
    [InlineData("2027/3/14")]
    [InlineData("20270314")]
    [InlineData("14 March 2027")]
    [InlineData("14th of March 2027")]
    [InlineData("Sunday, March 14, 2027")]
    [InlineData("14-Mar-2027")]
    [InlineData("14.03.2027")]
    [InlineData("03/14/2027")]
    [InlineData("2027-03-14T00:00:00")]
    public void A_date_may_be_spelt_in_many_ways(string text) =>
        Assert.Equal(new DateOnly(2027, 3, 14), Dates.Parse(text));

    [Theory]
    [InlineData("03/04/2027", "2027-04-03 or 2027-03-04")]
    [InlineData("2027-02-30", "not a date")]
    [InlineData("14/03/27", "not a date")]
    [InlineData("March 2027", "not a date")]
    [InlineData("2027-03-14 08:00", "not a date")]
    [InlineData("Mon 14 March 2027", "is a Sunday")]
    public void A_doubtful_date_is_refused(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<FormatException>(() => Dates.Parse(text)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("Mon-Fri 07:00-17:00", "Mon-Fri 07:00-17:00")]
    [InlineData("weekdays 7am-5pm", "Mon-Fri 07:00-17:00")]
    [InlineData("Monday to Friday, 7:00 a.m. – 5:00 p.m.", "Mon-Fri 07:00-17:00")]
    [InlineData("7 AM to 5 PM M-F", "Mon-Fri 07:00-17:00")]
    [InlineData("0700-1730", "Mon-Fri 07:00-17:30")]
    [InlineData("Mo-Fr 7.30-17h", "Mon-Fri 07:30-17:00")]
    [InlineData("Mon-Sun 19:00-01:00", "Mon-Sun 19:00-01:00")]
    [InlineData("daily 22:00-6:00", "Mon-Sun 22:00-06:00")]
    [InlineData("Tues & Thurs noon-midnight", "Tue, Thu 12:00-24:00")]
    [InlineData("Sat 12am-12pm", "Sat 00:00-12:00")]
    [InlineData("Fri-Mon 8-12", "Mon, Fri-Sun 08:00-12:00")]
    [InlineData("24/7", "Mon-Sun 00:00-24:00")]
    [InlineData("Mon-Fri 7-12, 13-17; Sat 8-13", "Mon-Fri 07:00-12:00; Mon-Fri 13:00-17:00; Sat 08:00-13:00")]
    [InlineData("daily 07:00-17:00 except holidays", "Mon-Sun except holidays 07:00-17:00")]
    [InlineData("Saturdays and holidays 09:00-17:00", "Sat, holidays 09:00-17:00")]
    public void Hours_may_be_spelt_in_many_ways(string text, string meaning) =>
        Assert.Equal(meaning, WeeklyHours.Parse(text, () => Days.Weekdays).ToString());

    [Theory]
    [InlineData("Mon-Fri 7-5", "ambiguous")]
    [InlineData("Mon-Fri 7:00-5:00", "ambiguous")]
    [InlineData("Mon-Fri 7-10pm", "ambiguous")]
    [InlineData("Mon-Fri 07:00-25:00", "no time of day")]
    [InlineData("Mon-Fri", "no times")]
    [InlineData("Mon-Fry 07:00-17:00", "cannot be read")]
    [InlineData("7-17 Mon, 8-13", "no days")]
    public void Doubtful_hours_are_refused(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<FormatException>(() => WeeklyHours.Parse(text, () => Days.Weekdays)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Any_text_gives_a_value_or_an_error_that_quotes_it()
    {
        var words = Gen.OneOf(
            Gen.OneOfConst(
                "Mon",
                "sat",
                "sun",
                "s",
                "th",
                "daily",
                "holidays",
                "except ",
                "-",
                "-",
                " ",
                " ",
                ",",
                ":",
                ".",
                "/",
                "am",
                "pm",
                "h",
                "noon",
                "March",
                "2027",
                "24",
                "00",
                "٣",
                "İ"
            ),
            Gen.Int[0, 40].Select(number => $"{number}"),
            Gen.String[0, 3]
        );
        words
            .Array[0, 9]
            .Select(parts => string.Concat(parts))
            .Sample(
                text =>
                {
                    Assert.All(
                        new Action[]
                        {
                            () => Dates.Parse(text),
                            () =>
                                Assert.All(WeeklyHours.Parse(text, () => Days.All).Shifts, shift =>
                                    Assert.InRange(shift.To - shift.From, 1, 1440)
                                ),
                        },
                        parse =>
                        {
                            if (Record.Exception(parse) is { } fault)
                                Assert.Contains(
                                    $"\"{text}\"",
                                    Assert.IsType<FormatException>(fault).Message,
                                    StringComparison.Ordinal
                                );
                        }
                    );
                },
                seed: Seed,
                iter: 4000,
                threads: 1
            );
    }

    [Fact]
    public void What_is_shown_reads_back_the_same()
    {
        // A longer shift, such as 11:00-10:00, may be refused as ambiguous.
        Gen.Select(Gen.Int[1, 255], Gen.Int[0, 1439], Gen.Int[1, 21 * 60], (days, from, minutes) =>
                new Shift((Days)days, from, from + minutes)
            )
            .Sample(
                shift => Assert.Equal([shift], WeeklyHours.Parse(shift.ToString(), () => Days.None).Shifts),
                seed: Seed,
                iter: 2000,
                threads: 1
            );
        Gen.Int[0, 60_000]
            .Select(new DateOnly(1950, 1, 1).AddDays)
            .Sample(
                day =>
                    Assert.All(["yyyy-MM-dd", "d MMM yyyy", "dddd, MMMM d, yyyy"], format =>
                        Assert.Equal(day, Dates.Parse(day.ToString(format)))
                    ),
                seed: Seed,
                iter: 500,
                threads: 1
            );
    }
}
