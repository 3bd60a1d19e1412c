namespace NoiseVib.Gis.Text;

/// <summary>Values that are one of a few words, in any case.</summary>
internal static class Keywords
{
    public static T Choice<T>(string text, params (string Name, T Value)[] choices)
    {
        int found = Array.FindIndex(choices, choice =>
            TextFormat.NormaliseName(choice.Name) == TextFormat.NormaliseName(text)
        );
        if (found >= 0)
            return choices[found].Value;
        string[] names = [.. choices.Select(choice => choice.Name)];
        throw new FormatException(
            $"\"{text}\" is not one of: {TextFormat.List(names)}.{NameSuggester.Suggest(text, names)}"
        );
    }

    /// <summary>Also as a database writes them, and as Excel does in a CSV file in other languages.</summary>
    public static bool YesOrNo(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "true" or "yes" or "y" or "t" or "on" or "1" or "1.0" => true,
            "wahr" or "vrai" or "verdadero" or "vero" or "waar" or "tosi" or "sant" or "✓" or "✔" => true,
            "false" or "no" or "n" or "f" or "off" or "0" or "0.0" => false,
            "falsch" or "faux" or "falso" or "onwaar" or "epätosi" or "falskt" => false,
            _ => throw new FormatException($"\"{text}\" is neither true nor false. Write one of those."),
        };

    /// <summary>Whether a cell is empty, or says so as databases and spreadsheets do.</summary>
    public static bool IsMissing(string text) =>
        text.Length < 8 && TextFormat.NormaliseName(text) is "" or "null" or "na" or "nan" or "none";

    public static bool IsNone(string text) => text.Trim().Equals("none", StringComparison.OrdinalIgnoreCase);
}
