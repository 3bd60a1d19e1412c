using System.Text.RegularExpressions;

namespace NoiseVib.Gis.Layers;

/// <summary>Text with fields in braces, such as <c>{number} {street}</c>.</summary>
internal sealed partial class FieldTemplate
{
    /// <summary>Literal text and field names, alternately.</summary>
    private readonly string[] parts;

    private FieldTemplate(string[] parts) => this.parts = parts;

    public IEnumerable<string> Fields => parts.Where((_, i) => i % 2 == 1);

    public static FieldTemplate Parse(string text)
    {
        string[] parts = Field().Split(text);
        if (parts.Length < 2 || parts.Any(part => part.AsSpan().ContainsAny('{', '}')))
            throw new FormatException(
                $"\"{text}\" is not a template. "
                    + "Put each field's name in one pair of braces, as in \"{number} {street}\"."
            );
        return new FieldTemplate(parts);
    }

    /// <summary>
    /// The text with the values put in, in the order of <see cref="Fields"/>. If all are empty, so is the result.
    /// </summary>
    public string Fill(IReadOnlyList<string> values)
    {
        if (values.All(value => value.Length == 0))
            return "";
        string text = string.Concat(parts.Select((part, i) => i % 2 == 0 ? part : values[i / 2]));
        return values.Any(value => value.Length == 0) ? Gap().Replace(text, "$1 ").Trim(' ', ',') : text.Trim();
    }

    [GeneratedRegex(@"\{([^{}]+)\}")]
    private static partial Regex Field();

    /// <summary>The spaces and commas that an empty value leaves side by side.</summary>
    [GeneratedRegex(@" *(,?)[ ,]* ")]
    private static partial Regex Gap();
}
