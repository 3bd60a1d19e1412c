using NoiseVib.Equipment;
using NoiseVib.Publishing.Maps;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Zones;
using SkiaSharp;

namespace NoiseVib.Publishing.Notices;

/// <summary>The small map on a notice: where some machines work, and the ring of those who are told.</summary>
internal static class NoticeMap
{
    public static void Draw(SKCanvas canvas, SKRect frame, Ground ground, Scene scene, IEnumerable<Machine> machines, Catchment catchment)
    {
        var (map, radius) = (new Map(ground), catchment.Radii[^1]);
        var zone = ground.Carry(Planar.Buffer(catchment.From, radius.Metres));
        map.Layers.Add(new("", [zone], new() { Fill = Drawing.Ink.InkOf(ground.Theme, "notification").WithAlpha(20) }));
        map.AddBuildings(scene.Buildings);
        map.AddRing("", zone, "notification", ground.Units.Show(radius));
        map.AddWork(scene, machines);
        map.Draw(canvas, Scales.Fit(ground, ground.Round(zone.EnvelopeInternal, 5), frame));
    }
}
