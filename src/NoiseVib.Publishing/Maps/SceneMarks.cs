using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>Adds the things that most maps have, so that each looks the same on all of them.</summary>
internal static class SceneMarks
{
    /// <summary>A work area whose size is within this fraction of the site's is taken to be the whole site.</summary>
    private const double WholeSiteTolerance = 0.02;

    /// <summary>More fixed machines than this get smaller marks.</summary>
    private const int MaxLargeMarks = 12;

    private static readonly TextStyle PointStyle = new(6.5f, IsBold: true);

    public static void AddBuildings(
        this Map map,
        IEnumerable<Building> buildings,
        string name = "Building",
        SKColor? fill = null,
        string group = "",
        bool isKeptClear = false
    )
    {
        var theme = map.Context.Theme;
        var symbol = new Symbol
        {
            Fill = fill ?? theme.ColourOf("building"),
            Line = fill is null ? theme.ColourOf("building_outline") : PrintColours.Grey,
            Width = 0.24f,
        };
        Geometry[] footprints = [.. buildings.Select(map.Context.FootprintOf)];
        map.Layers.Add(new(name, footprints, symbol) { Group = group, IsKeptClear = isKeptClear });
    }

    /// <summary>Labels a building, if there is room.</summary>
    public static void AddBuildingLabel(this Map map, Building building, string text)
    {
        var at = Xy.Of(map.Context.FootprintOf(building).InteriorPoint.Coordinate);
        map.PointLabels.Add(new(at, text, new TextStyle(6.5f)) { IsOptional = true });
    }

    /// <summary>The site, the barriers, and where some machines work.</summary>
    public static void AddWork(this Map map, Scene scene, IEnumerable<Machine> machines)
    {
        var mapContext = map.Context;
        var ink = mapContext.Theme.ColourOf("work");
        var locations = mapContext
            .ToResult(machines.Select(machine => machine.Location).Distinct())
            .SelectMany(Planar.Parts)
            .ToLookup(part => part.Dimension);

        // An area that is the whole site is shown by the site's own line.
        var areas = locations[Dimension.Surface]
            .Where(area =>
                mapContext.Site is null || Math.Abs(area.Area / mapContext.Site.Area - 1) > WholeSiteTolerance
            );
        map.AddKeptClear("Work area", areas, Symbol.CasedLine(ink, 0.8f));
        map.AddKeptClear("Equipment path", locations[Dimension.Curve], Symbol.CasedLine(ink, 1.1f, [3.5f, 1.5f]));
        if (mapContext.Site is { } site)
            map.AddSite(site);

        var barriers = mapContext.ToResult(scene.Barriers.Select(barrier => barrier.Line));
        map.AddKeptClear("Noise barrier", barriers, Symbol.CasedLine(mapContext.Theme.ColourOf("barrier"), 1.8f));

        var points = locations[Dimension.Point];
        float radius = points.Count() > MaxLargeMarks ? 2.2f : 3.2f;
        map.AddKeptClear("Fixed equipment", points, Symbol.Marker(Mark.Diamond, ink, radius));
    }

    public static void AddReceivers(
        this Map map,
        string name,
        IEnumerable<(Receiver Receiver, string Label)> receivers
    ) => map.AddReceivers(name, receivers.Select(each => ((Geometry)each.Receiver.Place, each.Label)));

    /// <summary>Receivers at points of the local frame.</summary>
    public static void AddReceivers(this Map map, string name, IEnumerable<(Geometry Place, string Label)> receivers)
    {
        var symbol = new Symbol
        {
            Fill = map.Context.Theme.ColourOf("receiver"),
            Line = SKColors.White,
            Width = 0.7f,
        };
        map.AddPoints(name, receivers, symbol);
    }

    /// <summary>Labelled points of the local frame.</summary>
    public static void AddPoints(
        this Map map,
        string name,
        IEnumerable<(Geometry Place, string Label)> points,
        Symbol symbol
    )
    {
        var all = points.ToList();
        var places = map.Context.ToResult(all.Select(point => point.Place));
        map.Layers.Add(new(name, places, symbol));
        foreach (var (place, point) in places.Zip(all))
            map.PointLabels.Add(new(Xy.Of(place.Coordinate), point.Label, PointStyle));
    }

    /// <summary>The edge of a zone of the result CRS, with a label along it.</summary>
    public static void AddRing(this Map map, string name, Geometry zone, string colour, string label)
    {
        var ink = map.Context.Theme.ColourOf(colour);
        var style = new TextStyle(7.5f, IsBold: true) { Colour = ink };
        Geometry[] rings = [.. Planar.Lines(zone).Select(Planar.Factory.CreateLineString)];
        map.Layers.Add(new(name, rings, Symbol.CasedLine(ink, 1.5f)));
        map.LineLabels.Add(new(rings, label, style) { MaxRepeats = 2, IsHiddenByBuildings = true });
    }

    private static void AddSite(this Map map, Geometry site)
    {
        var ink = map.Context.Theme.ColourOf("site");
        var marker = Symbol.Marker(Mark.Square, ink, 4);
        var dashDot = Symbol.CasedLine(ink, 1, [6, 1.5f, 1.2f, 1.5f]);
        foreach (var parts in Planar.Parts(site).GroupBy(part => part.Dimension))
        {
            string name = parts.Key == Dimension.Surface ? "Site boundary" : "Site";
            map.AddKeptClear(name, parts, parts.Key == Dimension.Point ? marker : dashDot);
        }
    }

    private static void AddKeptClear(this Map map, string name, IEnumerable<Geometry> shapes, Symbol symbol) =>
        map.Layers.Add(new(name, [.. shapes], symbol) { IsKeptClear = true });
}
