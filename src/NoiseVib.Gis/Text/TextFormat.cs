using System.Globalization;

namespace NoiseVib.Gis.Text;

/// <summary>Lists, counts and names, as messages and reports write them.</summary>
internal static class TextFormat
{
    /// <summary>Such as "a, b, c and 4 more".</summary>
    public static string List(IEnumerable<string> names, int maxListed = 40)
    {
        string[] all = [.. names];
        if (all.Length == 0)
            return "none";
        string listed = string.Join(", ", all.Take(maxListed));
        return all.Length > maxListed ? $"{listed} and {all.Length - maxListed:N0} more" : listed;
    }

    /// <summary>A number as a cell's text: with no exponent, and no trailing zeros.</summary>
    public static string AllDigits(double number) => number.ToString("0.###############", CultureInfo.InvariantCulture);

    /// <summary>A count with its noun: "1 building", "2 buildings".</summary>
    public static string Count(long count, string one, string? many = null) =>
        $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>A name without its case, spaces and punctuation.</summary>
    public static string NormaliseName(string name) =>
        string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
