using NoiseVib.Gis.Text;
using NoiseVib.Projects.Basemaps;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Output;
using SkiaSharp;

namespace NoiseVib.Publishing.Figures;

/// <summary>
/// Lays a figure out on the project's paper: the map, a panel of title and legend, and a line of credits. The panel is
/// beside the map, or below it on a portrait page. The map's size never depends on what the panel holds. Sizes are
/// points.
/// </summary>
internal sealed class SheetLayout
{
    private const float Margin = 32;
    private const float PortraitPanelHeight = 178;
    private const float LandscapePanelWidth = 172;
    private const float GapAboveCredits = 3;

    /// <summary>A3 and tabloid are wider than this, and get a larger panel.</summary>
    private const float MaxSmallPaperWidth = 700;

    /// <summary>How much of its usual height a map keeps if a chart is below it.</summary>
    private const float MapFractionAboveChart = 0.64f;

    private const int MaxSheets = 100;
    private const int MaxFilesCredited = 6;

    private static readonly TextStyle CreditStyle = new TextStyle(6).InGrey;

    private readonly MapContext mapContext;
    private readonly SKSize size;
    private readonly SKRect border;
    private readonly SKRect panelBox;
    private readonly SKRect mapBox;
    private readonly float panelZoom;

    public SheetLayout(MapContext mapContext)
    {
        this.mapContext = mapContext;
        var paper = mapContext.Project.Figures.Paper;
        bool isPortrait = mapContext.Project.Figures.IsPortrait;
        size = isPortrait ? new(paper.Width, paper.Height) : new(paper.Height, paper.Width);
        panelZoom = paper.Width > MaxSmallPaperWidth ? 1.25f : 1;

        var longestCredits = Credits(mapContext.Project.Basemaps.Select(basemap => basemap.Attribution));
        float creditsHeight = Math.Max(2 * CreditStyle.Leading, longestCredits.Height);
        border = new(Margin, Margin, size.Width - Margin, size.Height - Margin - GapAboveCredits - creditsHeight);
        if (isPortrait)
        {
            panelBox = border with { Top = border.Bottom - PortraitPanelHeight * panelZoom };
            mapBox = border with { Bottom = panelBox.Top };
        }
        else
        {
            panelBox = border with { Left = border.Right - LandscapePanelWidth * panelZoom };
            mapBox = border with { Right = panelBox.Left };
        }
    }

    public List<Sheet> SheetsOf(Figure figure)
    {
        var aboveChart = mapBox with { Bottom = mapBox.Top + MapFractionAboveChart * mapBox.Height };
        var views = figure.Below is null
            ? Scales.Sheets(mapContext, figure.Focus, mapContext.Work, mapBox, mapContext.Project.Figures.Scale)
            : [Scales.Fit(mapContext, figure.Focus, aboveChart)];
        if (views.Count > MaxSheets)
        {
            throw new InputException(
                $"{Path.GetFileName(mapContext.Project.Path)}: figures.scale: at 1:{views[0].Scale:N0} each figure "
                    + $"takes {views.Count:N0} sheets, and the limit is {MaxSheets}. "
                    + "Choose a smaller scale or a larger page."
            );
        }
        return [.. views.Select((_, i) => new Sheet(figure, views, i))];
    }

    public Page Draw(Sheet sheet) =>
        new($"{mapContext.Project.Study.Name}: {sheet.Caption}", size, canvas => Draw(canvas, sheet));

    private void Draw(SKCanvas canvas, Sheet sheet)
    {
        var map = sheet.Figure.CreateMap(sheet.View);
        int unplaced = map.Draw(canvas, sheet.View);
        sheet.Figure.Below?.Invoke(canvas, mapBox with { Top = sheet.View.Frame.Bottom });

        List<string> notes = [.. sheet.Figure.Notes];
        if (unplaced > 0)
            notes.Add($"{TextFormat.Count(unplaced, "label")} left out for want of room.");
        new SheetPanel(sheet, map, notes).Draw(canvas, panelBox, panelZoom);
        canvas.Box(panelBox, null, PrintColours.Black, 0.7f);
        canvas.Box(border, null, PrintColours.Black, 0.7f);

        var pictureCredits = mapContext.Backdrop.Under(sheet.View).Credits;
        var vectorCredits = mapContext.Project.Basemaps.OfType<VectorBasemap>().Select(basemap => basemap.Attribution);
        Credits(pictureCredits.Concat(vectorCredits)).DrawAt(canvas, border.Left, border.Bottom + GapAboveCredits);
    }

    private Block Credits(IEnumerable<string> attributions)
    {
        var project = mapContext.Project;
        string crs = project.Georeference.ResultCrs is null
            ? $"Local coordinates in {mapContext.Units.LengthUnit}, with north along y"
            : $"CRS: {project.Georeference.Name}";
        string[] files = [.. project.Notes.Layers.Select(layer => Path.GetFileName(layer.File)).Distinct()];
        string data =
            project.Figures.Credits.Length > 0 ? project.Figures.Credits
            : files.Length > 0 ? TextFormat.List(files, MaxFilesCredited)
            : Path.GetFileName(project.Path);
        string owners = string.Join("; ", attributions.Where(credit => credit.Length > 0).Distinct());
        string basemap = owners.Length > 0 ? $" Basemap: {owners.TrimEnd('.')}." : "";
        string text =
            $"{crs}. Data: {data.TrimEnd('.')}.{basemap} "
            + $"The scale is true on {project.Figures.Paper.Name} paper printed at 100%. "
            + $"Drawn by NoiseVib {RunRecord.Version}.";
        return CreditStyle.Set(text, size.Width - 2 * Margin);
    }
}
