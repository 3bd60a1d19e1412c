using System.Text.RegularExpressions;

namespace NoiseVib.Gis.Text;

/// <summary>Lengths of time, such as <c>15 min</c>, <c>8 h</c> or <c>20 weeks</c>.</summary>
internal static partial class Durations
{
    private const double MinutesPerDay = 1440;
    private const double DaysPerYear = 365.25;

    private static readonly UnitTable Minutes = new(
        ("min mins minute minutes", 1),
        ("h hr hrs hour hours", 60),
        ("d day days", MinutesPerDay),
        ("week weeks", 7 * MinutesPerDay),
        ("month months", DaysPerYear / 12 * MinutesPerDay),
        ("year years", DaysPerYear * MinutesPerDay)
    );

    public static TimeSpan Parse(string text)
    {
        var match = Amount().Match(text);
        if (Minutes.SizeOf(match.Groups["unit"].Value) is not { } minutesPerUnit)
            throw new FormatException($"\"{text}\" is not a length of time. Write it as in 15 min, 8 h or 20 weeks.");
        return TimeSpan.FromMinutes(minutesPerUnit * Quantity.Number(match.Groups["number"].Value, 0.01, 10_000));
    }

    [GeneratedRegex(@"^\s*(?<number>[0-9.]+)[\s-]*(?<unit>\p{L}+)\s*$")]
    private static partial Regex Amount();
}
