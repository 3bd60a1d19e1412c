using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using NoiseVib.Gis.Contours;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>A level whose contour stands out, in the project's units, and what the legend says that it is.</summary>
internal sealed record MapLimit(double Level, string Name, IReadOnlyList<LinearRing> Rings);

/// <summary>Puts contours on a map, and over them the buildings, under which they run on.</summary>
internal static class ContourMarks
{
    /// <summary>How far a drawn line may stray from the true one, in points: half a dot at 300 dpi.</summary>
    private const double Stray = 0.12;

    /// <summary>A ring smaller than this many points would print as dirt.</summary>
    private const double Speck = 1.5;

    public static void AddContours(
        this Map map,
        ContourSet set,
        IReadOnlyList<MapLimit> limits,
        IReadOnlyList<Building> buildings,
        MapView view
    )
    {
        var (theme, units, metric, levels) = (map.Ground.Theme, map.Ground.Units, set.Raster.Metric, set.Levels);
        var (covered, unit) = (set.Raster.Grid.Coverage, metric.Unit(units));
        // Beyond the cells that were computed, the contours are made up.
        var clip = covered.Covers(Planar.Factory.ToGeometry(view.Extent)) ? null : covered;
        (map.Background, map.IsHatched) = (null, clip is not null);
        string heading = $"{metric.Symbol} ({unit})";
        var rings = Array.ConvertAll(set.Rings, level => Thinned(level, view));
        static Geometry[] Lines(IEnumerable<LinearRing> rings) =>
            [.. rings.Select(ring => Planar.Factory.CreateLineString(ring.CoordinateSequence))];

        map.Layers.Add(
            new($"Under {Show(levels[0])}", [covered], new() { Fill = SKColors.White })
            {
                Group = heading,
                IsBand = true,
            }
        );
        foreach (var (i, level) in levels.Index())
        {
            // All that is over a level is painted on all that is over the one below, so that no gap can show between bands.
            var region = (set with { Levels = [level], Rings = [rings[i]] }).Band(0);
            map.Layers.Add(
                new(
                    i + 1 < levels.Length ? $"{Show(level)} to {Show(levels[i + 1])}" : $"{Show(level)} and over",
                    region,
                    new() { Fill = theme.Of(metric, level, units).ToInk() }
                )
                {
                    Group = heading,
                    IsBand = true,
                    Clip = clip,
                }
            );
        }
        map.Layers.Add(
            new(
                "",
                Lines(rings.SelectMany(level => level)),
                new() { Line = theme.InkOf("contour").WithAlpha(170), Width = 0.24f }
            )
            {
                Clip = clip,
            }
        );

        if (clip is not null)
            map.Layers.Add(
                new(
                    "Edge of the calculation; no result beyond it",
                    [clip.Boundary],
                    new() { Line = PrintColours.Grey, Dash = [2, 2] }
                )
            );

        // Noise has no value inside a building. Vibration has, so its bands show through and its limits run over.
        if (!metric.IsNoise)
            map.AddBuildings(buildings, fill: theme.InkOf("building").WithAlpha(150));
        foreach (var (i, limit) in limits.Index())
        {
            var (lines, ink, text) = (
                Lines(Thinned(limit.Rings, view)),
                theme.InkOf("limit"),
                $"{Show(limit.Level)} {unit}"
            );
            map.Layers.Add(
                new(
                    $"{text}: {limit.Name}",
                    lines,
                    new()
                    {
                        Line = ink,
                        Width = i == 0 ? 1.2f : 0.9f,
                        Dash = i == 0 ? null : [4f / i / i, 1.6f],
                    }
                )
                {
                    Clip = clip,
                    Group = heading,
                }
            );
            map.LineLabels.Add(
                new(lines, text, new TextStyle(7.5f, IsBold: true) { Colour = ink })
                {
                    Most = 2,
                    Clip = clip,
                    IsHiddenByBuildings = metric.IsNoise,
                }
            );
        }
        if (metric.IsNoise)
            map.AddBuildings(buildings);
        foreach (
            var (i, level) in levels
                .Index()
                .Reverse()
                .Where(level => limits.All(limit => Math.Abs(limit.Level - level.Item) > 1e-6))
        )
            map.LineLabels.Add(
                new(rings[i], Show(level), new TextStyle(6.5f))
                {
                    Clip = clip,
                    IsHiddenByBuildings = true,
                    Most = 4,
                }
            );
    }

    public static string Show(double level) => $"{level:0.####}";

    /// <summary>The rings that can be seen, without the corners that cannot.</summary>
    private static List<LinearRing> Thinned(IEnumerable<LinearRing> rings, MapView view) =>
        [
            .. rings
                .Where(ring =>
                    ring.EnvelopeInternal.Intersects(view.Extent)
                    && ring.EnvelopeInternal.Diameter > Speck * view.Resolution
                )
                .Select(ring => DouglasPeuckerLineSimplifier.Simplify(ring.Coordinates, Stray * view.Resolution))
                .Where(ring => ring.Length > 3)
                .Select(Planar.Factory.CreateLinearRing),
        ];
}
