using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Spatial;
using SkiaSharp;

namespace NoiseVib.Publishing.Figures;

/// <summary>Shows where a sheet lies among the others.</summary>
internal static class KeyMap
{
    public static Block Of(Sheet sheet, MapContext mapContext, float width)
    {
        var all = Planar.Bounds(sheet.Views.Select(view => Planar.Factory.ToGeometry(view.Extent)));
        float height = Math.Clamp((float)(width * all.Height / all.Width), 20, 100);
        double resolution = Math.Max(all.Width / (width - 2), all.Height / (height - 2));
        var key = new MapView(
            SKRect.Create(width, height),
            Xy.Of(all.Centre),
            resolution * mapContext.MetresPerUnit / MapView.MetresPerPoint,
            mapContext.MetresPerUnit
        );
        SKRect BoxOf(MapView view) =>
            SKRect.Inflate(
                SKRect.Create(key.ToPage(view.Centre), SKSize.Empty),
                (float)(view.Extent.Width / resolution / 2),
                (float)(view.Extent.Height / resolution / 2)
            );
        return Block.Stack(new TextStyle(8, IsBold: true).Set("Key map", width), Block.Gap(3), new(height, canvas =>
            {
                canvas.Box(BoxOf(sheet.View), mapContext.Theme.TintOf("work", 0.25));
                foreach (var parts in Planar.Parts(mapContext.Work).GroupBy(part => part.Dimension))
                    Map.Draw(
                        canvas,
                        key,
                        new MapLayer(
                            "",
                            [.. parts],
                            new()
                            {
                                Line = mapContext.Theme.InkOf("work"),
                                Width = 0.7f,
                                Radius = 0.5f,
                            }
                        )
                    );
                foreach (var (i, box) in sheet.Views.Select(BoxOf).Index())
                {
                    canvas.Box(
                        box,
                        null,
                        i == sheet.Index ? PrintColours.Black : PrintColours.Grey,
                        i == sheet.Index ? 1 : 0.3f
                    );
                    if (box.Height > 8 || i == sheet.Index)
                        new TextStyle(5.5f, i == sheet.Index).Draw(
                            canvas,
                            $"{i + 1}",
                            box.MidX,
                            box.MidY + 2,
                            SKTextAlign.Center,
                            SKColors.White
                        );
                }
            }), Block.Gap(8));
    }
}
