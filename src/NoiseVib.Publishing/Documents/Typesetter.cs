using NoiseVib.Publishing.Drawing;
using NoiseVib.Threading;
using SkiaSharp;

namespace NoiseVib.Publishing.Documents;

/// <summary>A place that can be jumped to: its page, counted from 0, and its distance from the top.</summary>
internal sealed record Bookmark(string Text, int Level, int Page, float Y);

/// <summary>A line of the contents: its page, counted from 0, its box, and the heading that it leads to.</summary>
internal sealed record ContentsLink(int Page, SKRect Box, Heading Target);

/// <summary>
/// Flows a document onto pages. A heading, a caption or a short lead-in stays with what follows it, and no line is
/// left alone at the top or bottom of a page. Sizes are points.
/// </summary>
internal sealed class Typesetter
{
    private const float Margin = Document.Margin;

    /// <summary>A value of <see cref="y"/> that makes the next block start a page.</summary>
    private const float PageIsFull = float.PositiveInfinity;

    private const float LineSpacing = 1.36f;
    private const float GapAfterParagraph = 7;
    private const float BulletIndent = 16;
    private const float PageNumberWidth = 80;

    /// <summary>A paragraph of up to this many lines stays with the table or picture that it introduces.</summary>
    private const int MaxLeadInLines = 4;

    /// <summary>A table that is shorter than this is never split.</summary>
    private const float MinSplitTableHeight = 100;

    /// <summary>This many rows stay with a table's header, if together they are under the height below.</summary>
    private const int OpeningRows = 3;
    private const float MaxOpeningRowsHeight = 200;

    private static readonly TextStyle Body = new(10);
    private static readonly TextStyle Note = new TextStyle(8).InGrey;
    private static readonly TextStyle Caption = new(9, IsBold: true);
    private static readonly TextStyle ChapterHeading = new(14, IsBold: true);
    private static readonly TextStyle SectionHeading = new(11, IsBold: true);

    private static readonly RunningText OnTextPage = new(Margin, FromTop: 42, FromBottom: 36, FooterSize: 7.5f);
    private static readonly RunningText OnFigurePage = new(32, FromTop: 26, FromBottom: 20, FooterSize: 7);

    private readonly Document document;
    private readonly float width;
    private readonly float bottom;
    private readonly List<PageContent> pages = [];
    private readonly Dictionary<Heading, Bookmark> headingBookmarks = new(ReferenceEqualityComparer.Instance);

    /// <summary>Blocks that wait for the next one to be placed, as they must share its page.</summary>
    private readonly List<(Block Block, Heading? Heading)> waiting = [];

    /// <summary>Where the next block goes, from the top of the last page.</summary>
    private float y = PageIsFull;

    public Typesetter(Document document)
    {
        this.document = document;
        width = document.TextWidth;
        bottom = document.Paper.Height - Margin;
        Place(new TextStyle(22, IsBold: true).Set(document.Title, width));
        SetLines(new TextStyle(14).InGrey, document.Subject);
        Place(Block.Rule(width, 9));
        foreach (var (i, part) in document.Parts.Index())
            Set(part, next: document.Parts.ElementAtOrDefault(i + 1));
        PlaceWaiting();
    }

    public List<Bookmark> Bookmarks { get; } = [];

    public List<ContentsLink> Links { get; } = [];

    public IEnumerable<Page> Pages => Enumerable.Range(0, pages.Count).Select(DrawPage);

    private int CurrentPage => pages.Count - 1;

    public int PageOf(Heading heading) => headingBookmarks[heading].Page;

    private static int RowsKeptWithHeader(Block[] rows) =>
        rows.Sum(row => row.Height) < MinSplitTableHeight ? rows.Length
        : rows.Take(OpeningRows).Sum(row => row.Height) < MaxOpeningRowsHeight ? OpeningRows
        : 1;

    private Page DrawPage(int index)
    {
        var (figure, blocks) = pages[index];
        var size = figure?.Size ?? new(document.Paper.Width, document.Paper.Height);
        return new(document.Title, size, canvas =>
        {
            figure?.Draw(canvas);
            foreach (var (top, block) in blocks)
                block.DrawAt(canvas, Margin, top);
            DrawHeaderAndFooter(canvas, size, index, figure is null ? OnTextPage : OnFigurePage);
        });
    }

    private void DrawHeaderAndFooter(SKCanvas canvas, SKSize size, int index, RunningText layout)
    {
        var footer = Note with { Size = layout.FooterSize };
        float baseline = size.Height - layout.FromBottom;
        string title = footer.Shorten(document.FullTitle, size.Width - 2 * layout.FromSide - PageNumberWidth);
        string pageNumber = $"Page {index + 1} of {pages.Count}";
        footer.Draw(canvas, title, layout.FromSide, baseline);
        footer.Draw(canvas, pageNumber, size.Width - layout.FromSide, baseline, SKTextAlign.Right);
        Caption.Draw(canvas, document.Banner, size.Width / 2, layout.FromTop, SKTextAlign.Center);
    }

    private void Set(Part part, Part? next)
    {
        Cancellation.ThrowIfRequested();
        switch (part)
        {
            case Heading heading:
                SetHeading(heading);
                break;
            case Paragraph paragraph:
                SetParagraph(paragraph, next);
                break;
            case Bullets bullets:
                SetBullets(bullets);
                break;
            case DataTable table:
                SetTable(table);
                break;
            case Picture picture:
                SetPicture(picture);
                break;
            case FullPageFigure figure:
                SetFullPageFigure(figure);
                break;
            case Contents:
                SetContents();
                break;
        }
    }

    private void SetHeading(Heading heading)
    {
        bool isChapter = heading.Level == 1;
        if (heading.StartsPage)
            y = PageIsFull;
        else if (waiting.Count == 0)
            y += isChapter ? 12 : 6;
        var style = isChapter ? ChapterHeading : SectionHeading;
        KeepWithNext(Block.Stack(style.Set(heading.Text, width), Block.Gap(4)), heading);
    }

    private void SetParagraph(Paragraph paragraph, Part? next)
    {
        bool isLeadIn =
            !paragraph.IsNote
            && next is DataTable or Picture
            && Body.Wrap(paragraph.Text, width).Count <= MaxLeadInLines;
        SetLines(paragraph.IsNote ? Note : Body, paragraph.Text, keepsWithNext: isLeadIn);
        if (isLeadIn)
            KeepWithNext(Block.Gap(GapAfterParagraph));
        else
            y += GapAfterParagraph;
    }

    private void SetBullets(Bullets bullets)
    {
        // The bullet takes no height, so the item's first line is drawn beside it.
        var bullet = Body.Set("•", 14, SKTextAlign.Center) with { Height = 0 };
        foreach (string item in bullets.Items)
        {
            KeepWithNext(bullet);
            SetLines(Body, item, BulletIndent);
            y += 3.5f;
        }
        y += 4;
    }

    private void SetPicture(Picture picture)
    {
        var drawing = new Block(picture.Page.Size.Height, picture.Page.Draw);
        Place(Block.Stack(Caption.Set(picture.Caption, width), Block.Gap(3), drawing));
        y += 8;
    }

    private void SetFullPageFigure(FullPageFigure figure)
    {
        PlaceWaiting();
        pages.Add(new(figure.Page, []));
        Bookmarks.Add(new(figure.Caption, Level: 2, CurrentPage, Y: 0));
        y = PageIsFull;
    }

    private void SetContents()
    {
        Place(Block.Stack(Block.Gap(10), ChapterHeading.Set("Contents", width)));
        foreach (var heading in document.Parts.OfType<Heading>())
        {
            var line = ContentsLine(heading);
            Place(line);
            Links.Add(new(CurrentPage, SKRect.Create(Margin, y - line.Height, width, line.Height), heading));
        }
    }

    /// <summary>The page number is looked up only when the line is drawn, by when every heading has one.</summary>
    private Block ContentsLine(Heading heading)
    {
        bool isChapter = heading.Level == 1;
        var style = isChapter ? Body : Body with { Size = 9 };
        float indent = isChapter ? 0 : 16;
        float height = isChapter ? 18 : 13;
        string text = style.Shorten(heading.Text, width - indent - 40);
        var dotsRight = new SKPoint(width - 18, height - 3.3f);
        var dotsLeft = new SKPoint(indent + style.Width(text) + 5, dotsRight.Y);
        return new(height, canvas =>
        {
            style.Draw(canvas, text, indent, height - 3);
            canvas.Line(dotsRight, dotsLeft, PrintColours.Hairline, 0.7f, dash: [0.7f, 2.5f]);
            style.Draw(canvas, $"{PageOf(heading) + 1}", width, height - 3, SKTextAlign.Right);
        });
    }

    private void SetLines(TextStyle style, string text, float indent = 0, bool keepsWithNext = false)
    {
        var lines = style.Wrap(text, width - indent);
        foreach (var (i, line) in lines.Index())
        {
            var block = new Block(LineSpacing * style.Size, canvas => style.Draw(canvas, line, indent, style.Size));
            // No page break after the first line or before the last: either would leave a line alone.
            bool wouldStrandALine = lines.Count > 1 && (i == 0 || i == lines.Count - 2);
            if (keepsWithNext || wouldStrandALine)
                KeepWithNext(block);
            else
                Place(block);
        }
    }

    private void SetTable(DataTable part)
    {
        var blocks = new TableBlocks(part.Table, width);
        var header = blocks.Header();
        var rows = blocks.Body(isBold: part.IsMarked);

        Block CaptionAndHeader(string caption)
        {
            var captionBlock = part.Caption.Length > 0 ? Caption.Set(caption, width) : Block.Gap(0);
            return Block.Stack(captionBlock, Block.Gap(3), header);
        }

        int openingRows = RowsKeptWithHeader(rows);
        y += 3;
        Place(Block.Stack(rows.Take(openingRows).Prepend(CaptionAndHeader(part.Caption))));
        for (int i = openingRows; i < rows.Length; i++)
        {
            // The last two rows share a page.
            float keptWithRow = i == rows.Length - 2 ? rows[^1].Height : 0;
            if (y + rows[i].Height + keptWithRow > bottom)
            {
                y = PageIsFull;
                Place(CaptionAndHeader($"{part.Caption} (continued)"));
            }
            Place(rows[i]);
        }
        y += 9;
    }

    private void KeepWithNext(Block block, Heading? heading = null) => waiting.Add((block, heading));

    private void Place(Block block)
    {
        KeepWithNext(block);
        PlaceWaiting();
    }

    /// <summary>Places the waiting blocks together, on a new page if they do not fit this one.</summary>
    private void PlaceWaiting()
    {
        if (waiting.Count == 0)
            return;
        if (y + waiting.Sum(each => each.Block.Height) > bottom)
        {
            pages.Add(new(Figure: null, []));
            y = Margin;
        }
        foreach (var (block, heading) in waiting)
        {
            if (heading is not null)
            {
                headingBookmarks[heading] = new(heading.Text, heading.Level, CurrentPage, y);
                Bookmarks.Add(headingBookmarks[heading]);
            }
            pages[^1].Blocks.Add((y, block));
            y += block.Height;
        }
        waiting.Clear();
    }

    /// <summary>A page holds a full-page figure, or blocks, each at its distance from the top.</summary>
    private sealed record PageContent(Page? Figure, List<(float Top, Block Block)> Blocks);

    /// <summary>Where the banner and the footer go, measured from the edges of the paper.</summary>
    private sealed record RunningText(float FromSide, float FromTop, float FromBottom, float FooterSize);
}
