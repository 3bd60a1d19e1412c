using NoiseVib.Equipment;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Zones;
using SkiaSharp;

namespace NoiseVib.Publishing.Notices;

/// <summary>The small map on a notice: where some machines work, and the ring of those who are told.</summary>
internal static class NoticeMap
{
    public static void Draw(
        SKCanvas canvas,
        SKRect frame,
        MapContext mapContext,
        Scene scene,
        IEnumerable<Machine> machines,
        NotificationBuffer buffer
    )
    {
        var (map, radius) = (new Map(mapContext), buffer.Radii[^1]);
        var zone = mapContext.Carry(Planar.Buffer(buffer.From, radius.Metres));
        map.Layers.Add(
            new("", [zone], new() { Fill = PrintColours.InkOf(mapContext.Theme, "notification").WithAlpha(20) })
        );
        map.AddBuildings(scene.Buildings);
        map.AddRing("", zone, "notification", mapContext.Units.Show(radius));
        map.AddWork(scene, machines);
        map.Draw(canvas, Scales.Fit(mapContext, mapContext.Round(zone.EnvelopeInternal, 5), frame));
    }
}
