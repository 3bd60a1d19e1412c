using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace NoiseVib.Publishing.Documents;

/// <summary>Runs and paragraphs of a Word document.</summary>
internal static class WordText
{
    /// <summary>Puts a space for each line break, and for each character that XML cannot hold.</summary>
    public static string Clean(string text)
    {
        static bool IsKept(char letter) => (XmlConvert.IsXmlChar(letter) && letter != '\n') || char.IsSurrogate(letter);

        return string.Concat(text.Select(letter => IsKept(letter) ? letter : ' '));
    }

    public static Run TextRun(string text) => new(new Text(Clean(text)) { Space = SpaceProcessingModeValues.Preserve });

    /// <summary>A paragraph in one of the styles of <see cref="WordStyles"/>.</summary>
    public static Word.Paragraph Styled(string styleId, params OpenXmlElement[] content) =>
        new(content.Prepend(new ParagraphProperties { ParagraphStyleId = new() { Val = styleId } }));

    /// <summary>The paragraph's own properties, which override its style's.</summary>
    public static ParagraphProperties Layout(this Word.Paragraph paragraph) => paragraph.ParagraphProperties ??= new();
}
