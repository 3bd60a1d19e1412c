using System.Text;
using SkiaSharp;

namespace NoiseVib.Publishing.Drawing;

/// <summary>
/// A style of text, which measures, wraps and draws it. Sizes are points, and the text can be searched in a PDF.
/// </summary>
internal sealed record TextStyle(float Size, bool IsBold = false)
{
    /// <summary>Text that is too wide by no more than this still fits, which allows for rounding.</summary>
    private const float FitTolerance = 0.01f;

    public SKColor Colour { get; init; } = PrintColours.Black;

    /// <summary>From one baseline to the next.</summary>
    public float Leading => 1.3f * Size;

    /// <summary>From the middle of a capital down to the baseline.</summary>
    public float BaselineOffset => 0.35f * Size;

    /// <summary>The same style in grey.</summary>
    public TextStyle InGrey => this with { Colour = PrintColours.Grey };

    public float Width(string text)
    {
        float width = 0;
        foreach (var rune in text.EnumerateRunes())
            width += Fonts.GlyphOf(Printable(rune), IsBold).Width;
        return width * Size;
    }

    /// <summary>Draws one line with its baseline at y, and a halo behind it if that is given a colour.</summary>
    public void Draw(
        SKCanvas canvas,
        string text,
        float x,
        float y,
        SKTextAlign align = SKTextAlign.Left,
        SKColor? halo = null
    )
    {
        if (align != SKTextAlign.Left)
            x -= AnchorOffset(Width(text), align);
        using var paint = PrintColours.Fill(Colour);
        foreach (var (face, run) in RunsByTypeface(text))
        {
            var font = Fonts.At(face, Size);
            if (halo is { } colour)
            {
                // The halo is a shape, so that a search of the PDF finds the text only once.
                using var outline = font.GetTextPath(run, new SKPoint(x, y));
                using var pen = PrintColours.Pen(colour, 0.3f * Size);
                canvas.DrawPath(outline, pen);
            }
            canvas.DrawText(run, x, y, font, paint);
            x += Width(run);
        }
    }

    /// <summary>Breaks text into lines between words. Only a word that is wider than a line is broken.</summary>
    public List<string> Wrap(string text, float width)
    {
        var lines = new List<string>();
        foreach (string paragraph in text.Trim().Split('\n'))
        {
            string line = "";
            foreach (string word in paragraph.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries))
            {
                if (line.Length > 0 && Width(line) + Width(" ") + Width(word) <= width)
                {
                    line += " " + word;
                    continue;
                }
                if (line.Length > 0)
                    lines.Add(line);
                line = BreakLongWord(word, width, lines);
            }
            lines.Add(line);
        }
        return lines;
    }

    /// <summary>One line, cut short with an ellipsis if it is too wide.</summary>
    public string Shorten(string text, float width) =>
        Width(text) <= width ? text : text[..FittingLength(text, width - Width("…"))].TrimEnd() + "…";

    /// <summary>Wrapped text as a block.</summary>
    public Block Set(string text, float width, SKTextAlign align = SKTextAlign.Left)
    {
        var lines = Wrap(text, width);
        float x = AnchorOffset(width, align);
        return new(lines.Count * Leading, canvas =>
        {
            foreach (var (i, line) in lines.Index())
                Draw(canvas, line, x, (i + 0.5f) * Leading + BaselineOffset, align);
        });
    }

    /// <summary>From the left of a width to the point that aligned text is drawn from.</summary>
    private static float AnchorOffset(float width, SKTextAlign align) =>
        align switch
        {
            SKTextAlign.Center => width / 2,
            SKTextAlign.Right => width,
            _ => 0,
        };

    private static Rune Printable(Rune rune) => Rune.IsControl(rune) ? new(' ') : rune;

    /// <summary>Adds the whole lines that a word fills, if any, and returns the rest of it.</summary>
    private string BreakLongWord(string word, float width, List<string> lines)
    {
        int length = FittingLength(word, width);
        while (length < word.Length)
        {
            lines.Add(word[..length]);
            word = word[length..];
            length = FittingLength(word, width);
        }
        return word;
    }

    /// <summary>How much of a text fits a width, in UTF-16 units: at least one character.</summary>
    private int FittingLength(string text, float width)
    {
        int length = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            width -= Fonts.GlyphOf(Printable(rune), IsBold).Width * Size;
            if (width < -FitTolerance && length > 0)
                break;
            length += rune.Utf16SequenceLength;
        }
        return length;
    }

    private IEnumerable<(SKTypeface Face, string Text)> RunsByTypeface(string text)
    {
        var run = new StringBuilder();
        SKTypeface? current = null;
        foreach (var rune in text.EnumerateRunes().Select(Printable))
        {
            var face = Fonts.GlyphOf(rune, IsBold).Face;
            if (current is not null && face != current)
            {
                yield return (current, run.ToString());
                run.Clear();
            }
            current = face;
            run.Append(rune.ToString());
        }
        if (current is not null)
            yield return (current, run.ToString());
    }
}
