using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Spatial;
using SkiaSharp;

namespace NoiseVib.Publishing.Figures;

/// <summary>Shows where a sheet lies among the others. Sizes are points.</summary>
internal static class KeyMap
{
    private const float MinHeight = 20;
    private const float MaxHeight = 100;

    /// <summary>Other sheets are numbered only if their boxes are taller than this.</summary>
    private const float MinNumberedHeight = 8;

    public static Block Create(Sheet sheet, MapContext mapContext, float width)
    {
        var all = Planar.Bounds(sheet.Views.Select(view => Planar.Factory.ToGeometry(view.Extent)));
        float height = Math.Clamp((float)(width * all.Height / all.Width), MinHeight, MaxHeight);
        double resolution = Math.Max(all.Width / (width - 2), all.Height / (height - 2));
        double scale = resolution * mapContext.MetresPerUnit / MapView.MetresPerPoint;
        var overview = new MapView(SKRect.Create(width, height), Xy.Of(all.Centre), scale, mapContext.MetresPerUnit);

        SKRect BoxOf(MapView view)
        {
            float halfWidth = (float)(view.Extent.Width / resolution / 2);
            float halfHeight = (float)(view.Extent.Height / resolution / 2);
            return SKRect.Inflate(SKRect.Create(overview.ToPage(view.Centre), SKSize.Empty), halfWidth, halfHeight);
        }

        void Draw(SKCanvas canvas)
        {
            canvas.Box(BoxOf(sheet.View), mapContext.Theme.TintOf("work", 0.25));
            DrawWork(canvas, overview, mapContext);
            foreach (var (i, view) in sheet.Views.Index())
                DrawSheet(canvas, BoxOf(view), number: i + 1, isCurrent: i == sheet.Index);
        }

        var heading = new TextStyle(8, IsBold: true).Set("Key map", width);
        return Block.Stack(heading, Block.Gap(3), new Block(height, Draw), Block.Gap(8));
    }

    private static void DrawWork(SKCanvas canvas, MapView overview, MapContext mapContext)
    {
        var symbol = new Symbol
        {
            Line = mapContext.Theme.ColourOf("work"),
            Width = 0.7f,
            Radius = 0.5f,
        };
        foreach (var parts in Planar.Parts(mapContext.Work).GroupBy(part => part.Dimension))
            LayerRenderer.Draw(canvas, overview, new MapLayer("", [.. parts], symbol));
    }

    private static void DrawSheet(SKCanvas canvas, SKRect box, int number, bool isCurrent)
    {
        canvas.Box(box, null, isCurrent ? PrintColours.Black : PrintColours.Grey, isCurrent ? 1 : 0.3f);
        var style = new TextStyle(5.5f, IsBold: isCurrent);
        if (isCurrent || box.Height > MinNumberedHeight)
            style.Draw(canvas, $"{number}", box.MidX, box.MidY + 2, SKTextAlign.Center, SKColors.White);
    }
}
