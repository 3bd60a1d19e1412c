using NoiseVib.Equipment;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Zones;
using SkiaSharp;

namespace NoiseVib.Publishing.Notices;

/// <summary>The small map on a notice: where some machines work, and the notification zone round them.</summary>
internal static class NoticeMap
{
    private const byte ZoneAlpha = 20;

    public static void Draw(
        SKCanvas canvas,
        SKRect frame,
        MapContext mapContext,
        Scene scene,
        IEnumerable<Machine> machines,
        NotificationBuffer buffer
    )
    {
        var radius = buffer.Radii[^1];
        var zone = mapContext.ToResult(Planar.Buffer(buffer.From, radius.Metres));
        var zoneFill = mapContext.Theme.ColourOf("notification").WithAlpha(ZoneAlpha);
        var map = new Map(mapContext);
        map.Layers.Add(new("", [zone], new() { Fill = zoneFill }));
        map.AddBuildings(scene.Buildings);
        map.AddRing("", zone, "notification", mapContext.Units.Show(radius));
        map.AddWork(scene, machines);
        map.Draw(canvas, Scales.Fit(mapContext, mapContext.WithMargin(zone.EnvelopeInternal, 5), frame));
    }
}
