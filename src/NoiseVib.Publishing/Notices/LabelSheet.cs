using NoiseVib.Projects.Loading;
using NoiseVib.Publishing.Drawing;
using SkiaSharp;

namespace NoiseVib.Publishing.Notices;

/// <summary>
/// An Avery sheet of labels, three across and centred on the paper, with no gap between rows. Sizes are points.
/// The column pitch is from the left of one label to the left of the next.
/// </summary>
internal sealed record LabelSheet(string Name, SKSize PaperSize, SKSize LabelSize, float ColumnPitch, int Rows)
{
    private const float Inch = 72;
    private const float Millimetre = 72 / 25.4f;
    private const int Columns = 3;
    private const float Padding = 7;
    private const float MaxTextSize = 10;
    private const float ShrinkFactor = 0.93f;

    public static IReadOnlyList<LabelSheet> All { get; } =
    [
        new(
            "5160",
            PaperSize: new(8.5f * Inch, 11 * Inch),
            LabelSize: new(2.625f * Inch, Inch),
            ColumnPitch: 2.75f * Inch,
            Rows: 10
        ),
        new(
            "L7160",
            PaperSize: new(210 * Millimetre, 297 * Millimetre),
            LabelSize: new(63.5f * Millimetre, 38.1f * Millimetre),
            ColumnPitch: 66.04f * Millimetre,
            Rows: 7
        ),
    ];

    /// <summary>The pages for some labels, each of which is given as its lines.</summary>
    public IEnumerable<Page> Draw(IEnumerable<string[]> labels, Project project) =>
        labels
            .Chunk(Columns * Rows)
            .Select(onSheet => new Page($"Avery {Name}", PaperSize, canvas => DrawSheet(canvas, onSheet, project)));

    private void DrawSheet(SKCanvas canvas, string[][] labels, Project project)
    {
        float left = (PaperSize.Width - (Columns - 1) * ColumnPitch - LabelSize.Width) / 2;
        float top = (PaperSize.Height - Rows * LabelSize.Height) / 2;
        Flyer.StampIfDraft(canvas, project, PaperSize.Width, top - 8);
        foreach (var (i, block) in labels.Select(SetLabel).Index())
        {
            var (row, column) = Math.DivRem(i, Columns);
            float x = left + column * ColumnPitch + Padding;
            float y = top + row * LabelSize.Height + (LabelSize.Height - block.Height) / 2;
            block.DrawAt(canvas, x, y);
        }
    }

    /// <summary>A long address is wrapped and made smaller, never cut.</summary>
    private Block SetLabel(string[] lines)
    {
        string text = Flyer.WithoutMarks(string.Join('\n', lines.Where(line => line.Length > 0)));
        for (float size = MaxTextSize; ; size *= ShrinkFactor)
        {
            var block = new TextStyle(size).Set(text, LabelSize.Width - 2 * Padding);
            if (block.Height <= LabelSize.Height - 2 * Padding)
                return block;
        }
    }
}
