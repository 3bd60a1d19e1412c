using NoiseVib.Gis.Text;
using NoiseVib.Projects.Basemaps;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Output;
using SkiaSharp;

namespace NoiseVib.Publishing.Figures;

/// <summary>
/// Lays a figure out on the project's paper: the map, a panel of title and legend beside it (below it on an upright page),
/// and a line of credits. A panel with too much in it is drawn smaller; the map's size never depends on it.
/// </summary>
internal sealed class SheetLayout
{
    public const float Margin = 32;
    public const string DraftMark = "DRAFT: a coarse preview, not for submission";

    private const float Padding = 9,
        FactIndent = 42;
    private const int MostSheets = 100;

    private static readonly TextStyle Small = new TextStyle(6).Quiet,
        Fact = new(7.5f);

    private readonly MapContext mapContext;
    private readonly SKRect border,
        panel,
        map;
    private readonly float zoom;
    private readonly bool isPortrait;

    public SheetLayout(MapContext mapContext)
    {
        this.mapContext = mapContext;
        var settings = mapContext.Project.Figures;
        isPortrait = settings.IsPortrait;
        Size = isPortrait
            ? new(settings.Paper.Width, settings.Paper.Height)
            : new(settings.Paper.Height, settings.Paper.Width);
        zoom = settings.Paper.Width > 700 ? 1.25f : 1;
        border = new(
            Margin,
            Margin,
            Size.Width - Margin,
            Size.Height
                - Margin
                - 3
                - Math.Max(
                    2 * Small.Leading,
                    Credits(mapContext.Project.Basemaps.Select(basemap => basemap.Attribution)).Height
                )
        );
        panel = isPortrait
            ? border with
            {
                Top = border.Bottom - 178 * zoom,
            }
            : border with
            {
                Left = border.Right - 172 * zoom,
            };
        map = isPortrait ? border with { Bottom = panel.Top } : border with { Right = panel.Left };
    }

    public SKSize Size { get; }

    public IEnumerable<Sheet> SheetsOf(Figure figure)
    {
        var views = figure.Below is null
            ? Scales.Sheets(mapContext, figure.Focus, mapContext.Work, map, mapContext.Project.Figures.Scale)
            : [Scales.Fit(mapContext, figure.Focus, map with { Bottom = map.Top + 0.64f * map.Height })];
        return views.Count <= MostSheets
            ? views.Select((_, i) => new Sheet(figure, views, i))
            : throw new InputException(
                $"{Path.GetFileName(mapContext.Project.Path)}: figures.scale: at 1:{views[0].Scale:N0} each figure takes {views.Count:N0} sheets, and the limit is {MostSheets}. Choose a smaller scale or a larger page."
            );
    }

    public Page Draw(Sheet sheet) => new($"{mapContext.Project.Study.Name}: {sheet.Caption}", Size, canvas =>
        {
            var content = sheet.Figure.MapOf(sheet.View);
            int unplaced = content.Draw(canvas, sheet.View);
            sheet.Figure.Below?.Invoke(canvas, map with { Top = sheet.View.Frame.Bottom });
            string[] notes =
            [
                .. sheet.Figure.Notes,
                .. unplaced > 0
                    ? [$"{TextFormat.Count(unplaced, "label")} left out for want of room."]
                    : Array.Empty<string>(),
            ];
            DrawPanel(canvas, sheet, content, notes);
            canvas.Box(panel, null, PrintColours.Black, 0.7f);
            canvas.Box(border, null, PrintColours.Black, 0.7f);
            Credits([
                    .. mapContext.Backdrop.Under(sheet.View).Credits,
                    .. mapContext.Project.Basemaps.OfType<VectorBasemap>().Select(basemap => basemap.Attribution),
                ])
                .At(canvas, border.Left, border.Bottom + 3);
        });

    /// <summary>Fills columns in turn; null if the blocks need more of them.</summary>
    private static List<Block>? Flow(IEnumerable<Block> blocks, int columns, float height)
    {
        List<Block> filled = [Block.Gap(0)];
        foreach (var block in blocks)
        {
            if (filled[^1].Height + block.Height <= height)
                filled[^1] = Block.Stack(filled[^1], block);
            else if (block.Height > height || filled.Count == columns)
                return null;
            else
                filled.Add(block);
        }
        return filled;
    }

    private void DrawPanel(SKCanvas canvas, Sheet sheet, Map content, string[] notes)
    {
        var inner = SKRect.Inflate(panel, -Padding, -Padding);
        for (float scale = zoom; ; scale *= 0.94f)
        {
            const float Gutter = 12;
            var (across, height) = (inner.Width / scale, inner.Height / scale + 6);
            float titleWidth = isPortrait ? 0.36f * across : across,
                width = isPortrait ? (across - titleWidth) / 2 - Gutter : across;
            var title = Title(sheet, titleWidth);
            List<Block> blocks =
            [
                .. Legend.Of(content, sheet.View, width),
                .. notes.Select(note => Block.Stack(new TextStyle(6.5f).Quiet.Set(note, width), Block.Gap(4))),
            ];
            if (sheet.Views.Count > 1)
                blocks.Add(KeyMap.Of(sheet, mapContext, width));
            if (
                title.Height > height
                || (isPortrait ? Flow(blocks, 2, height) : Flow([title, Block.Rule(width, 7), .. blocks], 1, height))
                    is not { } columns
            )
                continue;
            if (isPortrait)
                title.At(canvas, inner.Left, inner.Top, scale);
            foreach (var (i, column) in columns.Index())
                column.At(
                    canvas,
                    inner.Left + (isPortrait ? scale * (titleWidth + Gutter + i * (width + Gutter)) : 0),
                    inner.Top,
                    scale
                );
            return;
        }
    }

    private Block Title(Sheet sheet, float width)
    {
        var study = mapContext.Project.Study;
        List<Block> blocks = [];
        if (study.Grid.IsDraft)
            blocks.AddRange([
                (new TextStyle(9, IsBold: true) { Colour = mapContext.Theme.InkOf("over") }).Set(DraftMark, width),
                Block.Rule(width, 5),
            ]);
        blocks.AddRange([
            new TextStyle(study.Name.Length > 70 ? 8 : 9.5f, IsBold: true).Set(study.Name, width),
            Block.Rule(width, 5),
        ]);
        if (sheet.Label.Length > 0)
            blocks.Add(new TextStyle(8.5f, IsBold: true).Quiet.Set(sheet.Label, width));
        blocks.AddRange([
            new TextStyle(sheet.Figure.Title.Length > 70 ? 10 : 12.5f, IsBold: true).Set(sheet.Figure.Title, width),
            Block.Gap(3),
        ]);
        blocks.AddRange(
            sheet.Figure.Facts.Select(fact =>
                Block.Stack(
                    Block.Gap(1.5f),
                    Fact.Quiet.Set(fact.Name, FactIndent).Beside(FactIndent, Fact.Set(fact.Value, width - FactIndent))
                )
            )
        );
        return Block.Stack(blocks);
    }

    private Block Credits(IEnumerable<string> basemaps)
    {
        var project = mapContext.Project;
        string crs = project.Georeference.Result is null
            ? $"Local coordinates in {mapContext.Units.LengthUnit}, with north along y"
            : $"CRS: {project.Georeference.Name}";
        string[] files = [.. project.Notes.Layers.Select(layer => Path.GetFileName(layer.File)).Distinct()];
        string data =
            project.Figures.Credits.Length > 0 ? project.Figures.Credits
            : files.Length > 0 ? TextFormat.List(files, 6)
            : Path.GetFileName(project.Path);
        string under = string.Join("; ", basemaps.Where(credit => credit.Length > 0).Distinct())
            is { Length: > 0 } credits
            ? $" Basemap: {credits.TrimEnd('.')}."
            : "";
        return Small.Set(
            $"{crs}. Data: {data.TrimEnd('.')}.{under} The scale is true on {project.Figures.Paper.Name} paper printed at 100%. Drawn by NoiseVib {RunRecord.Version}.",
            Size.Width - 2 * Margin
        );
    }
}
