using System.Text.RegularExpressions;

namespace NoiseVib.Gis.Text;

/// <summary>
/// Excel's number formats that show a percentage. A bare % anywhere in a format multiplies the number by 100. One in
/// quotes or after a backslash is only printed, so the number is a percentage already.
/// </summary>
internal static partial class PercentFormat
{
    /// <summary>The built-in formats <c>0%</c> and <c>0.00%</c>, and the same in Thai digits.</summary>
    private static readonly int[] BuiltIn = [9, 10, 67, 68];

    /// <summary>The percentage that a cell shows; null if it shows none.</summary>
    public static double? Shown(double number, int formatId, string pattern)
    {
        if (pattern.Length == 0)
            return BuiltIn.Contains(formatId) ? 100 * number : null;
        if (!pattern.Contains('%', StringComparison.Ordinal))
            return null;

        List<List<string>> sections =
        [
            [],
        ];
        foreach (Match token in Token().Matches(pattern))
        {
            if (token.Value == ";")
                sections.Add([]);
            else
                sections[^1].Add(token.Value);
        }
        // The second section is for negative numbers. The third, for zero, is often only a dash.
        var section = number < 0 && sections.Count > 1 ? sections[1] : sections[0];
        if (section.Contains("%"))
            return 100 * number;
        return section.Exists(token => token.Trim('"', '\\', ' ', '\u00A0', '\u202F') == "%") ? number : null;
    }

    /// <summary>Quoted text, a colour or condition, an escaped, padding or filling character, or any other.</summary>
    [GeneratedRegex("""["][^"]*["]|\[[^\]]*\]|[\\_*].|.""")]
    private static partial Regex Token();
}
