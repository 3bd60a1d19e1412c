using NoiseVib.Projects.Loading;
using NoiseVib.Publishing.Drawing;
using SkiaSharp;

namespace NoiseVib.Publishing.Notices;

/// <summary>A sheet of labels, three across and centred on the paper, with no gap between rows. Sizes are points.</summary>
internal sealed record LabelSheet(string Name, SKSize Paper, SKSize Label, float Pitch, int Rows)
{
    private const float Inch = 72,
        Millimetre = 72 / 25.4f,
        Padding = 7;
    private const int Columns = 3;

    public static IReadOnlyList<LabelSheet> All { get; } =
    [
        new("5160", new(8.5f * Inch, 11 * Inch), new(2.625f * Inch, Inch), 2.75f * Inch, 10),
        new(
            "L7160",
            new(210 * Millimetre, 297 * Millimetre),
            new(63.5f * Millimetre, 38.1f * Millimetre),
            66.04f * Millimetre,
            7
        ),
    ];

    public IEnumerable<Page> Draw(IEnumerable<string[]> labels, Project project) =>
        labels
            .Chunk(Columns * Rows)
            .Select(sheet => new Page($"Avery {Name}", Paper, canvas =>
            {
                var (left, top) = (
                    (Paper.Width - (Columns - 1) * Pitch - Label.Width) / 2,
                    (Paper.Height - Rows * Label.Height) / 2
                );
                Flyer.Stamp(canvas, project, Paper.Width, top - 8);
                foreach (var (i, block) in sheet.Select(Set).Index())
                    block.At(
                        canvas,
                        left + i % Columns * Pitch + Padding,
                        top + i / Columns * Label.Height + (Label.Height - block.Height) / 2
                    );
            }));

    /// <summary>A long address is wrapped and made smaller, never cut.</summary>
    private Block Set(string[] lines)
    {
        string text = Flyer.Printed(string.Join('\n', lines.Where(line => line.Length > 0)));
        for (float size = 10; ; size *= 0.93f)
        {
            if (
                new TextStyle(size).Set(text, Label.Width - 2 * Padding) is var block
                && block.Height <= Label.Height - 2 * Padding
            )
                return block;
        }
    }
}
