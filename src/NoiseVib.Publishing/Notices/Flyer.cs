using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Styles;
using NoiseVib.Publishing.Drawing;
using SkiaSharp;

namespace NoiseVib.Publishing.Notices;

/// <summary>Sets a template's lines on one page, in smaller type if need be.</summary>
internal sealed class Flyer(Project project)
{
    /// <summary>Unprinted marks: before text that only looks like markup, and before an item that the project lacks.</summary>
    public const char Literal = '\uE000',
        Lacking = '\uE001';

    private const float Margin = 54,
        BodySize = 10.5f,
        SmallestReadable = 7.5f,
        LeastMap = 170,
        MostMap = 330;

    private readonly Paper paper =
        project.Figures.Paper == Paper.Letter || project.Figures.Paper == Paper.A4
            ? project.Figures.Paper
            : Paper.Usual(project.Study.Units);

    public static string Printed(string line) =>
        string.Concat(line.Where(letter => letter is not (Literal or Lacking)));

    /// <summary>Marks a page of a draft run, in its top margin.</summary>
    public static void Stamp(SKCanvas canvas, Project project, float width, float baseline)
    {
        if (project.Study.Grid.IsDraft)
            new TextStyle(11, IsBold: true) { Colour = project.Theme.InkOf("over") }.Draw(
                canvas,
                "DRAFT: not for distribution",
                width / 2,
                baseline,
                SKTextAlign.Center
            );
    }

    public static void CheckLetters(IEnumerable<string> lines, Project project)
    {
        if (Fonts.Missing(Printed(string.Concat(lines))) is { Length: > 0 } missing)
            project.Notes.Warn(
                $"No font on this machine has the letters \"{missing}\", so notices show boxes for them. Install one that does, such as Noto Sans."
            );
    }

    public Page Draw(string title, string[] lines, Action<SKCanvas, SKRect> drawMap)
    {
        CheckLetters(lines, project);
        var (width, height, maps) = (
            paper.Width - 2 * Margin,
            paper.Height - 2 * Margin,
            lines.Count(line => line == "[map]")
        );
        Block Set(float size, float mapHeight) =>
            Block.Stack(
                lines.Select(line =>
                    line != "[map]"
                        ? Line(line, size, width)
                        : new Block(mapHeight + 4, canvas => drawMap(canvas, SKRect.Create(width, mapHeight)))
                )
            );
        float size = BodySize;
        while (size > 1 && Set(size, LeastMap).Height > height)
            size *= 0.97f;
        if (size < SmallestReadable)
            project.Notes.Warn($"\"{title}\" fits one page only in {size:0.#} pt type. Shorten its wording.");
        var block = Set(size, Math.Clamp((height - Set(size, 0).Height) / Math.Max(1, maps), LeastMap, MostMap));
        return new Page(title, new(paper.Width, paper.Height), canvas =>
        {
            Stamp(canvas, project, paper.Width, Margin - 16);
            block.At(canvas, Margin, Margin);
        });
    }

    private Block Line(string line, float size, float width)
    {
        bool isLacking = line.Contains(Lacking, StringComparison.Ordinal);
        Block Text(string text, float scale, bool isBold, SKColor colour, float indent = 0) =>
            new TextStyle(size * scale, isBold || isLacking)
            {
                Colour = isLacking ? project.Theme.InkOf("over") : colour,
            }.Set(Printed(text), width - indent);
        return line switch
        {
            "" => Block.Gap(0.7f * size),
            ['#', ' ', .. var text] => Block.Stack(
                Text(text, 2.1f, true, PrintColours.Black),
                Block.Rule(width, 0.45f * size)
            ),
            ['#', '#', ' ', .. var text] => Block.Stack(
                Text(text, 1.14f, true, project.Theme.InkOf("notification")),
                Block.Gap(0.1f * size)
            ),
            ['-', ' ', .. var text] => Text("•", 1, false, PrintColours.Black)
                .Beside(size, Text(text, 1, false, PrintColours.Black, size)),
            ['>', ' ', .. var text] => Text(text, 0.78f, false, PrintColours.Grey),
            _ => Text(line, 1, false, PrintColours.Black),
        };
    }
}
