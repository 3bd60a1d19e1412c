using NoiseVib.Publishing.Drawing;
using SkiaSharp;

namespace NoiseVib.Publishing.Documents;

/// <summary>A place that can be jumped to: its page from 0, and how far down that it is.</summary>
internal sealed record Bookmark(string Text, int Level, int Page, float Y);

/// <summary>Flows a document onto pages. A heading, caption or short lead-in stays with what follows it, and no line is left alone at a page's head or foot.</summary>
internal sealed class Typesetter
{
    private const float Margin = Document.Margin;

    private static readonly TextStyle Body = new(10),
        Note = new TextStyle(8).Quiet,
        Caption = new(9, IsBold: true);

    private readonly Document document;
    private readonly float width,
        bottom;
    private readonly List<(Page? Plate, List<(float Y, Block Block)> Blocks)> leaves = [];
    private readonly Dictionary<Heading, Bookmark> places = new(ReferenceEqualityComparer.Instance);

    /// <summary>Blocks that wait for the one that they must share a page with.</summary>
    private readonly List<(Block Block, Action? Placed)> held = [];

    private float y = float.PositiveInfinity;

    public Typesetter(Document document)
    {
        (this.document, width, bottom) = (document, document.TextWidth, document.Paper.Height - Margin);
        Put(new TextStyle(22, IsBold: true).Set(document.Title, width));
        Lines(new TextStyle(14).Quiet, document.Subject, 0);
        Put(Block.Rule(width, 9));
        foreach (var (i, part) in document.Parts.Index())
            Set(part, document.Parts.ElementAtOrDefault(i + 1));
        if (held.Count > 0)
            Put(Block.Gap(0));
    }

    public List<Bookmark> Bookmarks { get; } = [];

    /// <summary>Where the lines of the contents are, and what each leads to.</summary>
    public List<(int Page, SKRect Box, Func<Bookmark> Target)> Links { get; } = [];

    public IEnumerable<Page> Pages => Enumerable.Range(0, leaves.Count).Select(Draw);

    private Page Draw(int number)
    {
        var (plate, blocks) = leaves[number];
        var size = plate?.Size ?? new(document.Paper.Width, document.Paper.Height);
        var (side, head, foot, small) = plate is null
            ? (Margin, 42, size.Height - 36, Note with { Size = 7.5f })
            : (32, 26, size.Height - 20, Note with { Size = 7 });
        return new(document.Title, size, canvas =>
        {
            plate?.Draw(canvas);
            foreach (var (top, block) in blocks)
                block.At(canvas, Margin, top);
            small.Draw(canvas, small.Shorten(document.FullTitle, size.Width - 2 * side - 80), side, foot);
            small.Draw(canvas, $"Page {number + 1} of {leaves.Count}", size.Width - side, foot, SKTextAlign.Right);
            Caption.Draw(canvas, document.Banner, size.Width / 2, head, SKTextAlign.Center);
        });
    }

    private void Set(Part part, Part? next)
    {
        switch (part)
        {
            case Heading heading:
                y = heading.StartsPage
                    ? float.PositiveInfinity
                    : y
                        + (
                            held.Count > 0 ? 0
                            : heading.Level == 1 ? 12
                            : 6
                        );
                held.Add(
                    (
                        Block.Stack(
                            new TextStyle(heading.Level == 1 ? 14 : 11, IsBold: true).Set(heading.Text, width),
                            Block.Gap(4)
                        ),
                        () => Bookmarks.Add(places[heading] = new(heading.Text, heading.Level, leaves.Count - 1, y))
                    )
                );
                break;
            case Paragraph { IsNote: false } lead
                when next is DataTable or Picture && Body.Wrap(lead.Text, width).Count <= 4:
                Lines(Body, lead.Text, 0, isHeld: true);
                held.Add((Block.Gap(7), null));
                break;
            case Paragraph paragraph:
                Lines(paragraph.IsNote ? Note : Body, paragraph.Text, 0);
                y += 7;
                break;
            case Bullets bullets:
                foreach (string item in bullets.Items)
                {
                    held.Add((new(0, Body.Set("•", 14, SKTextAlign.Center).Draw), null));
                    Lines(Body, item, 16);
                    y += 3.5f;
                }
                y += 4;
                break;
            case DataTable table:
                Table(table);
                break;
            case Picture picture:
                Put(
                    Block.Stack(
                        Caption.Set(picture.Caption, width),
                        Block.Gap(3),
                        new(picture.Page.Size.Height, picture.Page.Draw)
                    )
                );
                y += 8;
                break;
            case FullPageFigure plate:
                if (held.Count > 0)
                    Put(Block.Gap(0));
                leaves.Add((plate.Page, []));
                Bookmarks.Add(new(plate.Caption, 2, leaves.Count - 1, 0));
                y = float.PositiveInfinity;
                break;
            case Contents:
                Put(Block.Stack(Block.Gap(10), new TextStyle(14, IsBold: true).Set("Contents", width)));
                foreach (var heading in document.Parts.OfType<Heading>())
                    ContentsLine(heading);
                break;
        }
    }

    /// <summary>Its page number is looked up only when it is drawn, by when all is set.</summary>
    private void ContentsLine(Heading heading)
    {
        var (textStyle, indent, height) = heading.Level == 1 ? (Body, 0f, 18f) : (Body with { Size = 9 }, 16, 13);
        string text = textStyle.Shorten(heading.Text, width - indent - 40);
        Put(new(height, canvas =>
            {
                textStyle.Draw(canvas, text, indent, height - 3);
                canvas.Line(
                    new(width - 18, height - 3.3f),
                    new(indent + textStyle.Width(text) + 5, height - 3.3f),
                    PrintColours.Hairline,
                    0.7f,
                    [0.7f, 2.5f]
                );
                textStyle.Draw(canvas, $"{places[heading].Page + 1}", width, height - 3, SKTextAlign.Right);
            }));
        Links.Add((leaves.Count - 1, SKRect.Create(Margin, y - height, width, height), () => places[heading]));
    }

    private void Lines(TextStyle textStyle, string text, float indent, bool isHeld = false)
    {
        var lines = textStyle.Wrap(text, width - indent);
        foreach (var (i, line) in lines.Index())
        {
            var block = new Block(1.36f * textStyle.Size, canvas =>
                textStyle.Draw(canvas, line, indent, textStyle.Size)
            );
            if (isHeld || (i + 1 < lines.Count && (i == 0 || i + 2 == lines.Count)))
                held.Add((block, null));
            else
                Put(block);
        }
    }

    private void Table(DataTable part)
    {
        const int MostLines = 40;
        var (table, fit) = (part.Table, TableFit.Of(part.Table, width));
        IEnumerable<Block> Row(IEnumerable<string> cells, bool isBold, bool isHead)
        {
            var textStyle = new TextStyle(fit.Size, isBold);
            List<string>[] lines =
            [
                .. cells.Select(
                    (cell, i) =>
                        textStyle.Wrap(cell, fit.Widths[i] - 2 * TableFit.Padding - TableFit.GapAfter(table, i))
                ),
            ];
            // A row too tall for a page goes on as another.
            return Enumerable
                .Range(0, lines.Max(cell => cell.Count))
                .Chunk(MostLines)
                .Select(numbers => new Block(numbers.Length * textStyle.Leading + 4, canvas =>
                {
                    float height = numbers.Length * textStyle.Leading + 4;
                    if (isHead)
                        canvas.Box(SKRect.Create(fit.Width, height), PrintColours.Tint);
                    canvas.Line(
                        new(0, height),
                        new(fit.Width, height),
                        isHead ? PrintColours.Black : PrintColours.Hairline,
                        isHead ? 0.6f : 0.3f
                    );
                    float x = 0;
                    foreach (var (i, cell) in lines.Index())
                    {
                        var (at, align) = table.Columns[i].IsNumber
                            ? (x + fit.Widths[i] - TableFit.Padding - TableFit.GapAfter(table, i), SKTextAlign.Right)
                            : (x + TableFit.Padding, SKTextAlign.Left);
                        foreach (var (k, line) in cell.Skip(numbers[0]).Take(MostLines).Index())
                            textStyle.Draw(
                                canvas,
                                line,
                                at,
                                2
                                    + (k + 0.5f + (isHead ? numbers.Length - cell.Count : 0)) * textStyle.Leading
                                    + textStyle.Drop,
                                align
                            );
                        x += fit.Widths[i];
                    }
                }));
        }

        var head = Block.Stack(Row(table.Columns.Select(column => column.Heading), isBold: true, isHead: true));
        Block Top(string caption) =>
            Block.Stack(caption.Length > 0 ? Caption.Set(caption, width) : Block.Gap(0), Block.Gap(3), head);
        Block[] rows = [.. table.Rows.SelectMany((row, i) => Row(row, part.IsMarked(i), isHead: false))];
        // A short table is not split at all.
        int together =
            rows.Sum(row => row.Height) < 100 ? rows.Length
            : rows.Take(3).Sum(row => row.Height) < 200 ? 3
            : 1;
        y += 3;
        Put(Block.Stack(rows.Take(together).Prepend(Top(part.Caption))));
        for (int i = together; i < rows.Length; i++)
        {
            if (y + rows[i].Height + (i + 2 == rows.Length ? rows[^1].Height : 0) > bottom)
            {
                y = float.PositiveInfinity;
                Put(Top(part.Caption.Length > 0 ? $"{part.Caption} (continued)" : ""));
            }
            Put(rows[i]);
        }
        y += 9;
    }

    private void Put(Block block)
    {
        held.Add((block, null));
        if (y + held.Sum(each => each.Block.Height) > bottom)
        {
            leaves.Add((null, []));
            y = Margin;
        }
        foreach (var (each, placed) in held)
        {
            placed?.Invoke();
            leaves[^1].Blocks.Add((y, each));
            y += each.Height;
        }
        held.Clear();
    }
}
