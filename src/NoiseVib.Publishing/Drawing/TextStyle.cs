using System.Text;
using SkiaSharp;

namespace NoiseVib.Publishing.Drawing;

/// <summary>A style of text, which measures, wraps and draws it. Sizes are points, and the text stays text in a PDF.</summary>
internal sealed record TextStyle(float Size, bool IsBold = false)
{
    public SKColor Colour { get; init; } = PrintColours.Black;

    /// <summary>From one line to the next.</summary>
    public float Leading => 1.3f * Size;

    /// <summary>From the middle of a capital down to the baseline.</summary>
    public float Drop => 0.35f * Size;

    public TextStyle Quiet => this with { Colour = PrintColours.Grey };

    public float Width(string text)
    {
        float width = 0;
        foreach (var rune in text.EnumerateRunes())
            width += Fonts.Of(Printable(rune), IsBold).Width;
        return width * Size;
    }

    /// <summary>Draws one line on its baseline, with an outline of another colour behind it if that is given.</summary>
    public void Draw(
        SKCanvas canvas,
        string text,
        float x,
        float y,
        SKTextAlign align = SKTextAlign.Left,
        SKColor? halo = null
    )
    {
        x -= align switch
        {
            SKTextAlign.Center => Width(text) / 2,
            SKTextAlign.Right => Width(text),
            _ => 0,
        };
        using var paint = PrintColours.Fill(Colour);
        foreach (var (face, run) in Runs(text))
        {
            var font = Fonts.At(face, Size);
            if (halo is { } colour)
            {
                // As a shape, so that a search finds the text once.
                using var outline = font.GetTextPath(run, new SKPoint(x, y));
                using var pen = PrintColours.Pen(colour, 0.3f * Size);
                canvas.DrawPath(outline, pen);
            }
            canvas.DrawText(run, x, y, font, paint);
            x += Width(run);
        }
    }

    /// <summary>Breaks text into lines between words, and within a word only where that is wider than a line.</summary>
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
                for (line = word; Fitting(line, width) is var fits && fits < line.Length; line = line[fits..])
                    lines.Add(line[..fits]);
            }
            lines.Add(line);
        }
        return lines;
    }

    /// <summary>One line, cut short with an ellipsis if it is too wide.</summary>
    public string Shorten(string text, float width) =>
        Width(text) <= width ? text : text[..Fitting(text, width - Width("…"))].TrimEnd() + "…";

    /// <summary>Wrapped text as a block.</summary>
    public Block Set(string text, float width, SKTextAlign align = SKTextAlign.Left)
    {
        var lines = Wrap(text, width);
        float x = align switch
        {
            SKTextAlign.Center => width / 2,
            SKTextAlign.Right => width,
            _ => 0,
        };
        return new(lines.Count * Leading, canvas =>
        {
            foreach (var (i, line) in lines.Index())
                Draw(canvas, line, x, (i + 0.5f) * Leading + Drop, align);
        });
    }

    private static Rune Printable(Rune rune) => Rune.IsControl(rune) ? new(' ') : rune;

    /// <summary>How much of a text fits a width: at least one letter.</summary>
    private int Fitting(string text, float width)
    {
        int length = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            width -= Fonts.Of(Printable(rune), IsBold).Width * Size;
            if (width < -0.01f && length > 0)
                break;
            length += rune.Utf16SequenceLength;
        }
        return length;
    }

    private IEnumerable<(SKTypeface Face, string Text)> Runs(string text)
    {
        var run = new StringBuilder();
        SKTypeface? current = null;
        foreach (var rune in text.EnumerateRunes().Select(Printable))
        {
            var face = Fonts.Of(rune, IsBold).Face;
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
