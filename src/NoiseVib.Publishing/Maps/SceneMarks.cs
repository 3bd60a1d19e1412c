using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>Puts the things that most maps have on one, each always in the same way.</summary>
internal static class SceneMarks
{
    public static TextStyle PointLettering { get; } = new(6.5f, IsBold: true);

    public static void AddBuildings(
        this Map map,
        IEnumerable<Building> buildings,
        string name = "Building",
        SKColor? fill = null,
        string group = "",
        bool isKeptClear = false
    )
    {
        var theme = map.Ground.Theme;
        var symbol = new Symbol
        {
            Fill = fill ?? theme.InkOf("building"),
            Line = fill is null ? theme.InkOf("building_outline") : PrintColours.Grey,
            Width = 0.24f,
        };
        map.Layers.Add(
            new(name, [.. buildings.Select(map.Ground.FootprintOf)], symbol)
            {
                Group = group,
                IsKeptClear = isKeptClear,
            }
        );
    }

    /// <summary>The site, the barriers, and where some machines work.</summary>
    public static void AddWork(this Map map, Scene scene, IEnumerable<Machine> machines)
    {
        var (mapContext, theme) = (map.Ground, map.Ground.Theme);
        var places = mapContext
            .Carry(machines.Select(machine => machine.Location).Distinct())
            .SelectMany(Planar.Parts)
            .ToLookup(part => part.Dimension);
        var work = theme.InkOf("work");
        void Add(string name, IEnumerable<Geometry> shapes, Symbol symbol) =>
            map.Layers.Add(new(name, [.. shapes], symbol) { IsKeptClear = true });

        // An area that is the whole site is shown by the site's own line.
        Add(
            "Work area",
            places[Dimension.Surface]
                .Where(area => mapContext.Site is null || Math.Abs(area.Area / mapContext.Site.Area - 1) > 0.02),
            new()
            {
                Line = work,
                Width = 0.8f,
                IsCased = true,
            }
        );
        Add(
            "Equipment path",
            places[Dimension.Curve],
            new()
            {
                Line = work,
                Width = 1.1f,
                Dash = [3.5f, 1.5f],
                IsCased = true,
            }
        );
        foreach (var parts in (mapContext.Site is { } site ? Planar.Parts(site) : []).GroupBy(part => part.Dimension))
        {
            Add(
                parts.Key == Dimension.Surface ? "Site boundary" : "Site",
                parts,
                parts.Key == Dimension.Point
                    ? new()
                    {
                        Fill = theme.InkOf("site"),
                        Line = SKColors.White,
                        Mark = Mark.Square,
                        Radius = 4,
                    }
                    : new()
                    {
                        Line = theme.InkOf("site"),
                        Width = 1,
                        Dash = [6, 1.5f, 1.2f, 1.5f],
                        IsCased = true,
                    }
            );
        }
        Add(
            "Noise barrier",
            mapContext.Carry(scene.Barriers.Select(barrier => barrier.Line)),
            new()
            {
                Line = theme.InkOf("barrier"),
                Width = 1.8f,
                IsCased = true,
            }
        );
        Add(
            "Fixed equipment",
            places[Dimension.Point],
            new()
            {
                Fill = work,
                Line = SKColors.White,
                Mark = Mark.Diamond,
                Radius = places[Dimension.Point].Count() > 12 ? 2.2f : 3.2f,
            }
        );
    }

    public static void AddReceivers(
        this Map map,
        string name,
        IEnumerable<(Receiver Receiver, string Label)> receivers
    ) =>
        map.AddPoints(
            name,
            receivers.Select(each => ((Geometry)each.Receiver.Place, each.Label)),
            new()
            {
                Fill = map.Ground.Theme.InkOf("receiver"),
                Line = SKColors.White,
                Width = 0.7f,
            }
        );

    /// <summary>Labelled points, given in the frame.</summary>
    public static void AddPoints(
        this Map map,
        string name,
        IEnumerable<(Geometry Place, string Label)> points,
        Symbol symbol
    )
    {
        var all = points.ToList();
        var places = map.Ground.Carry(all.Select(point => point.Place));
        map.Layers.Add(new(name, places, symbol));
        map.PointLabels.AddRange(
            places.Zip(all, (place, point) => new PointLabel(Xy.Of(place.Coordinate), point.Label, PointLettering))
        );
    }

    /// <summary>The edge of a zone of the result CRS, with words along it.</summary>
    public static void AddRing(this Map map, string name, Geometry zone, string colour, string label)
    {
        var ink = map.Ground.Theme.InkOf(colour);
        Geometry[] rings = [.. Planar.Lines(zone).Select(Planar.Factory.CreateLineString)];
        map.Layers.Add(
            new(
                name,
                rings,
                new()
                {
                    Line = ink,
                    Width = 1.5f,
                    IsCased = true,
                }
            )
        );
        map.LineLabels.Add(
            new(rings, label, new TextStyle(7.5f, IsBold: true) { Colour = ink })
            {
                Most = 2,
                IsHiddenByBuildings = true,
            }
        );
    }
}
