using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Styles;
using NoiseVib.Publishing.Drawing;
using SkiaSharp;

namespace NoiseVib.Publishing.Notices;

/// <summary>
/// Sets a filled template on one page, in smaller type if need be. A line's first characters are its markup:
/// <c># </c> for a title, <c>## </c> a heading, <c>- </c> an item and <c>&gt; </c> small print. Sizes are points.
/// </summary>
internal sealed class Flyer(Project project)
{
    /// <summary>An unprinted character before text that only looks like markup.</summary>
    public const char LiteralMark = '\uE000';

    /// <summary>An unprinted character before an item that the project lacks. Its line is bold and red.</summary>
    public const char MissingMark = '\uE001';

    private const string MapLine = "[map]";
    private const float Margin = 54;
    private const float BodySize = 10.5f;
    private const float MinReadableSize = 7.5f;
    private const float ShrinkFactor = 0.97f;
    private const float MinMapHeight = 170;
    private const float MaxMapHeight = 330;
    private const float GapBelowMap = 4;

    /// <summary>A notice is on Letter or A4, even where the figures are on larger paper.</summary>
    private readonly Paper paper =
        project.Figures.Paper == Paper.Letter || project.Figures.Paper == Paper.A4
            ? project.Figures.Paper
            : Paper.Usual(project.Study.Units);

    private float TextWidth => paper.Width - 2 * Margin;

    private float TextHeight => paper.Height - 2 * Margin;

    public static string WithoutMarks(string line) =>
        string.Concat(line.Where(letter => letter is not (LiteralMark or MissingMark)));

    /// <summary>In a draft run, says so in the page's top margin.</summary>
    public static void StampIfDraft(SKCanvas canvas, Project project, float pageWidth, float baseline)
    {
        if (!project.Study.Grid.IsDraft)
            return;
        var style = new TextStyle(11, IsBold: true) { Colour = project.Theme.ColourOf("over") };
        style.Draw(canvas, "DRAFT: not for distribution", pageWidth / 2, baseline, SKTextAlign.Center);
    }

    public static void WarnOfMissingGlyphs(IEnumerable<string> lines, Project project)
    {
        string missing = Fonts.Missing(WithoutMarks(string.Concat(lines)));
        if (missing.Length == 0)
            return;
        project.Notes.Warn(
            $"No font on this machine has the letters \"{missing}\", so notices show boxes for them. "
                + "Install one that does, such as Noto Sans."
        );
    }

    public Page Draw(string title, string[] lines, Action<SKCanvas, SKRect> drawMap)
    {
        WarnOfMissingGlyphs(lines, project);

        Block SetAll(float size, float mapHeight) =>
            Block.Stack(lines.Select(line => line == MapLine ? MapBlock(mapHeight, drawMap) : SetLine(line, size)));

        // The type shrinks until the page has room for the smallest map. The maps then share the room that is left.
        float size = BodySize;
        while (size > 1 && SetAll(size, MinMapHeight).Height > TextHeight)
            size *= ShrinkFactor;
        if (size < MinReadableSize)
            project.Notes.Warn($"\"{title}\" fits one page only in {size:0.#} pt type. Shorten its wording.");
        int mapCount = lines.Count(line => line == MapLine);
        float roomPerMap = (TextHeight - SetAll(size, mapHeight: 0).Height) / Math.Max(1, mapCount);
        var content = SetAll(size, Math.Clamp(roomPerMap, MinMapHeight, MaxMapHeight));

        return new Page(title, new(paper.Width, paper.Height), canvas =>
        {
            StampIfDraft(canvas, project, paper.Width, Margin - 16);
            content.DrawAt(canvas, Margin, Margin);
        });
    }

    private Block MapBlock(float height, Action<SKCanvas, SKRect> drawMap) =>
        new(height + GapBelowMap, canvas => drawMap(canvas, SKRect.Create(TextWidth, height)));

    private Block SetLine(string line, float size)
    {
        bool hasMissingItem = line.Contains(MissingMark, StringComparison.Ordinal);

        Block Set(string text, TextStyle style, float indent = 0)
        {
            if (hasMissingItem)
                style = style with { IsBold = true, Colour = project.Theme.ColourOf("over") };
            return style.Set(WithoutMarks(text), TextWidth - indent);
        }

        var body = new TextStyle(size);
        var title = new TextStyle(size * 2.1f, IsBold: true);
        var heading = new TextStyle(size * 1.14f, IsBold: true) { Colour = project.Theme.ColourOf("notification") };
        var smallPrint = new TextStyle(size * 0.78f).InGrey;
        return line switch
        {
            "" => Block.Gap(0.7f * size),
            ['#', ' ', .. var text] => Block.Stack(Set(text, title), Block.Rule(TextWidth, 0.45f * size)),
            ['#', '#', ' ', .. var text] => Block.Stack(Set(text, heading), Block.Gap(0.1f * size)),
            ['-', ' ', .. var text] => Set("•", body).Beside(size, Set(text, body, indent: size)),
            ['>', ' ', .. var text] => Set(text, smallPrint),
            _ => Set(line, body),
        };
    }
}
