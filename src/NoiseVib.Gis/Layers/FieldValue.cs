using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>Numbers, booleans and lists, which each format spells in its own way.</summary>
internal static partial class FieldValue
{
    public const string ListSeparator = "; ";

    /// <summary>A double holds every whole number of up to this many digits.</summary>
    private const int MaxExactDigits = 15;

    /// <summary>The number that some text is, with a decimal point or comma; null if it is none.</summary>
    public static double? Number(string text)
    {
        string plain = Quantity.HasDecimalComma(text) ? text.Replace(',', '.') : text;
        bool isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    /// <summary>The same, but null for a code that only looks like a number: 007, 12E4, or a very long id.</summary>
    public static double? PlainNumber(string text) => Decimal().IsMatch(text) && !IsLongId(text) ? Number(text) : null;

    /// <summary>Whether it is a whole number that a double may not tell from the next.</summary>
    public static bool IsLongId(string text) => text.Length > MaxExactDigits && text.All(char.IsAsciiDigit);

    /// <summary>GDAL gives a boolean as 1, a shapefile as T, a sheet as TRUE and OpenStreetMap as yes.</summary>
    public static bool? Truth(string text) =>
        text.ToUpperInvariant() switch
        {
            "TRUE" or "T" or "YES" or "Y" or "1" => true,
            "FALSE" or "F" or "NO" or "N" or "0" => false,
            _ => null,
        };

    /// <summary>Whether some text can only be a boolean, unlike "1" or "N".</summary>
    public static bool IsTruthWord(string text) => text.Length > 1 && Truth(text) is not null;

    /// <summary>Whether two texts are one number or one boolean, spelt differently.</summary>
    public static bool MeanTheSame(string a, string b)
    {
        if (IsTruthWord(a) || IsTruthWord(b))
            return Truth(a) == Truth(b);
        return PlainNumber(a) is { } number && number == PlainNumber(b);
    }

    /// <summary>A list as "a; b", whether it is in JSON or in GDAL's form "(2:a,b)". Other text is unchanged.</summary>
    public static string WithPlainList(string text)
    {
        if (text is ['(', .., ')'] && GdalList().Match(text) is { Success: true } list)
        {
            string items = list.Groups["items"].Value;
            string[] split = items.Length == 0 ? [] : items.Split(',');
            // If an item holds a comma of its own, nothing shows where the items end.
            return list.Groups["count"].Value == $"{split.Length}" ? Join(split) : items;
        }
        if (text is not ['[', .., ']'])
            return text;
        try
        {
            using var json = JsonDocument.Parse(text);
            return FromJson(json.RootElement);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return text;
        }
    }

    public static string Join(IEnumerable<string> items) =>
        string.Join(ListSeparator, items.Select(TextFile.Tidy).Where(item => item.Length > 0));

    public static string FromJson(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => TextFile.Tidy(value.GetString() ?? ""),
            JsonValueKind.Array => Join(value.EnumerateArray().Select(FromJson)),
            JsonValueKind.True => "1",
            JsonValueKind.False => "0",
            JsonValueKind.Null or JsonValueKind.Undefined => "",
            _ => value.GetRawText(),
        };

    [GeneratedRegex(@"^-?(0|[1-9][0-9]*)([.,][0-9]+)?$")]
    private static partial Regex Decimal();

    [GeneratedRegex(@"^\((?<count>[0-9]+):(?<items>.*)\)$", RegexOptions.Singleline)]
    private static partial Regex GdalList();
}
