using System.Text.RegularExpressions;

namespace NoiseVib.Gis.Layers;

/// <summary>Text with fields in braces, such as <c>{number} {street}</c>.</summary>
internal sealed partial class FieldTemplate
{
    /// <summary>Literal text and field names, turn about.</summary>
    private readonly string[] parts;

    private FieldTemplate(string[] parts) => this.parts = parts;

    public IEnumerable<string> Fields => parts.Where((_, i) => i % 2 == 1);

    public static FieldTemplate Parse(string text)
    {
        string[] parts = Field().Split(text);
        return parts.Length > 1 && !parts.Any(part => part.AsSpan().ContainsAny('{', '}'))
            ? new FieldTemplate(parts)
            : throw new FormatException(
                $"\"{text}\" is not a template. Put each field's name in one pair of braces, as in \"{{number}} {{street}}\"."
            );
    }

    /// <summary>The text with the values put in, in the order of <see cref="Fields"/>. With no values at all it is empty, not bare punctuation.</summary>
    public string Fill(IReadOnlyList<string> values)
    {
        string text = values.All(value => value.Length == 0)
            ? ""
            : string.Concat(parts.Select((part, i) => i % 2 == 0 ? part : values[i / 2]));
        return values.Any(value => value.Length == 0) ? Gaps().Replace(text, "$1 ").Trim(' ', ',') : text.Trim();
    }

    [GeneratedRegex(@"\{([^{}]+)\}")]
    private static partial Regex Field();

    [GeneratedRegex(@" *(,?)[ ,]* ")]
    private static partial Regex Gaps();
}
