using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseVib.Projects.Readings;

/// <summary>A meter's software writes a month's name in the language of the computer that it runs on.</summary>
internal static partial class LocalMonths
{
    /// <summary>
    /// How each month begins in English, Dutch, French, German, Italian, Polish, Portuguese and Spanish.
    /// </summary>
    private static readonly string[] Beginnings =
    [
        "jan jän ene gen sty",
        "feb fév fev lut",
        "mar mär mrz mrt maa",
        "apr avr abr kwi",
        "may mai maj mag mei",
        "jun juin giu cze",
        "jul juil lug lip",
        "aug aoû aou ago sie",
        "sep set wrz",
        "oct okt ott out paź",
        "nov lis",
        "dec déc dez dic gru",
    ];

    /// <summary>A date such as "19 maj 2027" with its month in English. Any other text is left as it is.</summary>
    public static string Translate(string date)
    {
        if (DayMonthYear().Match(date) is not { Success: true } match)
            return date;
        bool IsStart(string letters) =>
            match.Groups["month"].Value.StartsWith(letters, StringComparison.OrdinalIgnoreCase);
        int month = Array.FindIndex(Beginnings, names => names.Split(' ').Any(IsStart));
        if (month < 0)
            return date;
        string english = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[month];
        return $"{match.Groups["day"].Value} {english} {match.Groups["year"].Value}";
    }

    [GeneratedRegex(@"^(?<day>[0-9]{1,2})[ .\-/]+(?<month>\p{L}+)[ .\-/]+(?<year>[0-9]{4})$")]
    private static partial Regex DayMonthYear();
}
