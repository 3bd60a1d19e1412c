using System.Text.RegularExpressions;

namespace NoiseVib.Projects.Catalogues;

/// <summary>The words of a machine's description, and which of them say nothing of what kind it is.</summary>
internal static partial class MachineWords
{
    private const int MaxSeriesLetters = 3;

    private const string Units =
        "t|te|ton|tonne|kg|lb|kw|kva|hp|m|mm|ft|in|inch|cfm|cy|yd|m3|l|litre|liter|gal|gallon|deg|degree|v";

    private const string Makers =
        "cat caterpillar komatsu jcb volvo hitachi liebherr doosan develon kobelco hyundai kubota takeuchi bobcat "
        + "case john deere sany terex thwaites bell bomag hamm dynapac ammann wacker neuson atlas copco ingersoll "
        + "rand manitou merlo genie jlg grove manitowoc tadano potain bauer soilmec casagrande putzmeister schwing "
        + "vogele wirtgen stihl husqvarna hilti honda yanmar holland link belt mack scania toyota hyster cummins";

    private const string SizesAndBuilds =
        "mini midi micro compact small medium large big heavy light duty standard long reach class size "
        + "tracked track crawler wheeled wheel rubber tired tyred tire tyre articulated rigid mobile portable towable "
        + "towed trailer mounted static stationary tandem twin single double ride luffing jib all rough terrain "
        + "diesel petrol gas gasoline electric hybrid battery hydraulic submersible powered engine driven "
        + "site standby backup temporary silenced super tier stage final interim "
        + "a an the of on with or similar equivalent approx eg e g type model unit no nr x "
        + "up to over under operating working loading idling";

    private static readonly HashSet<string> Neutral = [.. Split($"{Makers} {SizesAndBuilds} {Units}")];

    /// <summary>In lower case and the singular, with a size apart from its unit.</summary>
    public static string[] Split(string text)
    {
        string spelt = text.ToLowerInvariant()
            .Replace("<", " under ", StringComparison.Ordinal)
            .Replace(">", " over ", StringComparison.Ordinal)
            .Replace("&", " and ", StringComparison.Ordinal)
            .Replace("+", " and ", StringComparison.Ordinal)
            .Replace("w/", " with ", StringComparison.Ordinal)
            .Replace("(s)", "", StringComparison.Ordinal);
        return [.. Word().Matches(Size().Replace(spelt, " ")).Select(word => Singular(word.Value))];
    }

    /// <summary>The words that may say what kind it is. The letters in "Hitachi ZX 30" are the model's.</summary>
    public static HashSet<string> Telling(string[] words)
    {
        bool IsSeries(int i) =>
            i > 0
            && i < words.Length - 1
            && words[i].Length <= MaxSeriesLetters
            && Makers.Split(' ').Contains(words[i - 1])
            && char.IsAsciiDigit(words[i + 1][0]);
        return [.. words.Where((word, i) => !IsNeutral(word) && !IsSeries(i))];
    }

    public static bool StartsWithUnit(string text) => LeadingUnit().IsMatch(text);

    /// <summary>A maker, a model, a size, or how it is built or powered.</summary>
    private static bool IsNeutral(string word) => Neutral.Contains(word) || word.Any(char.IsAsciiDigit);

    /// <summary>It need not be good English, since names and descriptions go through it alike.</summary>
    private static string Singular(string word) =>
        word.Length <= 3 || word.EndsWith("ss", StringComparison.Ordinal) ? word
        : word.EndsWith("ies", StringComparison.Ordinal) ? word[..^3] + "y"
        : word.EndsWith("ches", StringComparison.Ordinal) ? word[..^2]
        : word.EndsWith('s') ? word[..^1]
        : word;

    [GeneratedRegex(@"[\p{L}0-9]+")]
    private static partial Regex Word();

    /// <summary>The place between a number and its unit.</summary>
    [GeneratedRegex($@"(?<=[0-9])(?=(?:{Units})s?\b)")]
    private static partial Regex Size();

    [GeneratedRegex($"""^[ -]*(?:(?:{Units})s?\b|["'″°])""", RegexOptions.IgnoreCase)]
    private static partial Regex LeadingUnit();
}
