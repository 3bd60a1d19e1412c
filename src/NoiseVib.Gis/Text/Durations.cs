using System.Text.RegularExpressions;

namespace NoiseVib.Gis.Text;

/// <summary>Lengths of time, such as <c>15 min</c>, <c>8 h</c> or <c>20 weeks</c>.</summary>
internal static partial class Durations
{
    private static readonly (string Names, double Minutes)[] Units =
    [
        ("min mins minute minutes", 1),
        ("h hr hrs hour hours", 60),
        ("d day days", 1440),
        ("week weeks", 7 * 1440),
        ("month months", 30.4375 * 1440),
        ("year years", 365.25 * 1440),
    ];

    public static TimeSpan Parse(string text)
    {
        var match = Amount().Match(text);
        double minutes = Array
            .Find(Units, unit =>
                unit.Names.Split(' ').Contains(match.Groups["unit"].Value, StringComparer.OrdinalIgnoreCase)
            )
            .Minutes;
        return minutes > 0
            ? TimeSpan.FromMinutes(minutes * Quantity.Number(match.Groups["number"].Value, 0.01, 10_000))
            : throw new FormatException($"\"{text}\" is not a length of time. Write it as in 15 min, 8 h or 20 weeks.");
    }

    [GeneratedRegex(@"^\s*(?<number>[0-9.]+)[\s-]*(?<unit>\p{L}+)\s*$")]
    private static partial Regex Amount();
}
