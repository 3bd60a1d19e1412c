using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Threading;
using SkiaSharp;

namespace NoiseVib.Publishing.Figures;

/// <summary>A sheet's title block, legend, notes and key map. Sizes are points.</summary>
internal sealed class SheetPanel(Sheet sheet, Map map, IReadOnlyList<string> notes)
{
    public const string DraftMark = "DRAFT: a coarse preview, not for submission";

    private const float Padding = 9;
    private const float Gutter = 12;
    private const float FactIndent = 42;
    private const float ShrinkFactor = 0.94f;

    /// <summary>The last block ends in a gap, which may run this far into the padding.</summary>
    private const float Overrun = 6;

    /// <summary>A name or title of more letters than this is set smaller.</summary>
    private const int MaxShortTitle = 70;

    private static readonly TextStyle FactStyle = new(7.5f);
    private static readonly TextStyle NoteStyle = new TextStyle(6.5f).InGrey;

    /// <summary>Draws at a zoom, or smaller if that is needed to fit the box.</summary>
    public void Draw(SKCanvas canvas, SKRect box, float zoom)
    {
        var inner = SKRect.Inflate(box, -Padding, -Padding);
        bool isBelowMap = map.Context.Project.Figures.IsPortrait;
        while (true)
        {
            Cancellation.ThrowIfRequested();
            float width = inner.Width / zoom;
            float height = inner.Height / zoom + Overrun;
            var columns = isBelowMap ? ThreeColumns(width, height) : OneColumn(width, height);
            if (columns is not null)
            {
                foreach (var (x, column) in columns)
                    column.DrawAt(canvas, inner.Left + zoom * x, inner.Top, zoom);
                return;
            }
            zoom *= ShrinkFactor;
        }
    }

    /// <summary>Fills columns in turn; null if the blocks need more of them.</summary>
    private static List<Block>? Flow(IEnumerable<Block> blocks, int maxColumns, float height)
    {
        List<Block> columns = [Block.Gap(0)];
        foreach (var block in blocks)
        {
            if (columns[^1].Height + block.Height <= height)
                columns[^1] = Block.Stack(columns[^1], block);
            else if (block.Height > height || columns.Count == maxColumns)
                return null;
            else
                columns.Add(block);
        }
        return columns;
    }

    /// <summary>Null if it does not fit.</summary>
    private List<(float X, Block Column)>? OneColumn(float width, float height) =>
        Flow([TitleBlock(width), Block.Rule(width, 7), .. Body(width)], 1, height) is [var only] ? [(0, only)] : null;

    /// <summary>The title block, with the rest in two columns beside it; null if they do not fit.</summary>
    private List<(float X, Block Column)>? ThreeColumns(float width, float height)
    {
        float titleWidth = 0.36f * width;
        float columnWidth = (width - titleWidth) / 2 - Gutter;
        var title = TitleBlock(titleWidth);
        if (title.Height > height || Flow(Body(columnWidth), 2, height) is not { } columns)
            return null;
        return
        [
            (0, title),
            .. columns.Select((column, i) => (titleWidth + Gutter + i * (columnWidth + Gutter), column)),
        ];
    }

    private List<Block> Body(float width)
    {
        var blocks = Legend.Create(map, sheet.View, width);
        blocks.AddRange(notes.Select(note => Block.Stack(NoteStyle.Set(note, width), Block.Gap(4))));
        if (sheet.Views.Count > 1)
            blocks.Add(KeyMap.Create(sheet, map.Context, width));
        return blocks;
    }

    private Block TitleBlock(float width)
    {
        var study = map.Context.Project.Study;
        string title = sheet.Figure.Title;
        var blocks = new List<Block>();
        if (study.Grid.IsDraft)
        {
            var warningStyle = new TextStyle(9, IsBold: true) { Colour = map.Context.Theme.ColourOf("over") };
            blocks.Add(warningStyle.Set(DraftMark, width));
            blocks.Add(Block.Rule(width, 5));
        }
        blocks.Add(new TextStyle(study.Name.Length > MaxShortTitle ? 8 : 9.5f, IsBold: true).Set(study.Name, width));
        blocks.Add(Block.Rule(width, 5));
        if (sheet.Label.Length > 0)
            blocks.Add(new TextStyle(8.5f, IsBold: true).InGrey.Set(sheet.Label, width));
        blocks.Add(new TextStyle(title.Length > MaxShortTitle ? 10 : 12.5f, IsBold: true).Set(title, width));
        blocks.Add(Block.Gap(3));
        foreach (var (name, value) in sheet.Figure.Facts)
        {
            var row = FactStyle
                .InGrey.Set(name, FactIndent)
                .Beside(FactIndent, FactStyle.Set(value, width - FactIndent));
            blocks.Add(Block.Stack(Block.Gap(1.5f), row));
        }
        return Block.Stack(blocks);
    }
}
