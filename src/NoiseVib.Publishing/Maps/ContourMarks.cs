using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using NoiseVib.Gis.Contours;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>A level in the project's units whose contour stands out, and its name in the legend.</summary>
internal sealed record MapLimit(double Level, string Name, IReadOnlyList<LinearRing> Rings);

/// <summary>Adds contours to a map, with the buildings on top, since contours continue under buildings.</summary>
internal sealed class ContourMarks
{
    /// <summary>Two levels closer than this are the same level.</summary>
    public const double LevelTolerance = 1e-6;

    /// <summary>How far a drawn line may be from the true one, in points: half a dot at 300 dpi.</summary>
    private const double SimplifyTolerance = 0.12;

    /// <summary>In points. A smaller ring would print as a speck.</summary>
    private const double MinRingDiameter = 1.5;

    private readonly Map map;
    private readonly ContourSet set;
    private readonly MapView view;

    /// <summary>The rings of each level, as drawn.</summary>
    private readonly List<LinearRing>[] rings;

    /// <summary>The computed cells, beyond which contours mean nothing. Null if they fill the view.</summary>
    private readonly Geometry? clip;

    private ContourMarks(Map map, ContourSet set, MapView view)
    {
        this.map = map;
        this.set = set;
        this.view = view;
        var coverage = set.Raster.Grid.Coverage;
        clip = coverage.Covers(Planar.Factory.ToGeometry(view.Extent)) ? null : coverage;
        rings = Array.ConvertAll(set.Rings, Simplify);
    }

    private Metric Metric => set.Raster.Metric;

    private string Unit => Metric.Unit(map.Context.Units);

    private string LegendHeading => $"{Metric.Symbol} ({Unit})";

    public static void Add(
        Map map,
        ContourSet set,
        IReadOnlyList<MapLimit> limits,
        IReadOnlyList<Building> buildings,
        MapView view
    )
    {
        var marks = new ContourMarks(map, set, view);
        marks.AddBands();
        marks.AddLines();

        // Noise has no value inside a building. Vibration has, so its bands show through and its limits lie on top.
        if (!marks.Metric.IsNoise)
            map.AddBuildings(buildings, fill: map.Context.Theme.ColourOf("building").WithAlpha(150));
        foreach (var (rank, limit) in limits.Index())
            marks.AddLimit(limit, rank);
        if (marks.Metric.IsNoise)
            map.AddBuildings(buildings);
        marks.AddLevelLabels(limits);
    }

    public static string Show(double level) => $"{level:0.####}";

    /// <summary>Rings as plain lines.</summary>
    public static Geometry[] AsLines(IEnumerable<LinearRing> rings) =>
        [.. rings.Select(ring => Planar.Factory.CreateLineString(ring.CoordinateSequence))];

    /// <summary>
    /// All that is over a level. Each band is painted as such an area on top of the band below, so that no gap can
    /// show between the two.
    /// </summary>
    public static List<Polygon> AreaOver(ContourSet set, double level, IReadOnlyList<LinearRing> rings)
    {
        Cancellation.ThrowIfRequested();
        return (set with { Levels = [level], Rings = [rings] }).BuildBand(0);
    }

    private void AddBands()
    {
        double[] levels = set.Levels;
        map.Background = null;
        map.IsHatched = clip is not null;

        var white = new Symbol { Fill = SKColors.White };
        var lowest = new MapLayer($"Under {Show(levels[0])}", [set.Raster.Grid.Coverage], white);
        map.Layers.Add(lowest with { Group = LegendHeading, IsBand = true });
        foreach (var (i, level) in levels.Index())
        {
            string name = i + 1 < levels.Length ? $"{Show(level)} to {Show(levels[i + 1])}" : $"{Show(level)} and over";
            var symbol = new Symbol { Fill = map.Context.Theme.ColourOf(Metric, level, map.Context.Units).ToSkia() };
            var band = new MapLayer(name, AreaOver(set, level, rings[i]), symbol);
            map.Layers.Add(band with { Group = LegendHeading, IsBand = true, Clip = clip });
        }
    }

    private void AddLines()
    {
        var contour = new Symbol { Line = map.Context.Theme.ColourOf("contour").WithAlpha(170), Width = 0.24f };
        map.Layers.Add(new("", AsLines(rings.SelectMany(level => level)), contour) { Clip = clip });
        if (clip is null)
            return;
        var edge = new Symbol { Line = PrintColours.Grey, Dash = [2, 2] };
        map.Layers.Add(new("Edge of the calculation; no result beyond it", [clip.Boundary], edge));
    }

    /// <summary>The first limit is solid. Each later one has shorter dashes.</summary>
    private void AddLimit(MapLimit limit, int rank)
    {
        var lines = AsLines(Simplify(limit.Rings));
        var ink = map.Context.Theme.ColourOf("limit");
        string text = $"{Show(limit.Level)} {Unit}";
        var symbol = new Symbol
        {
            Line = ink,
            Width = rank == 0 ? 1.2f : 0.9f,
            Dash = rank == 0 ? null : [4f / rank / rank, 1.6f],
        };
        map.Layers.Add(new($"{text}: {limit.Name}", lines, symbol) { Clip = clip, Group = LegendHeading });

        var label = new LineLabel(lines, text, new TextStyle(7.5f, IsBold: true) { Colour = ink });
        map.LineLabels.Add(label with { MaxRepeats = 2, Clip = clip, IsHiddenByBuildings = Metric.IsNoise });
    }

    /// <summary>Labels the levels that are not limits, highest first.</summary>
    private void AddLevelLabels(IReadOnlyList<MapLimit> limits)
    {
        foreach (var (i, level) in set.Levels.Index().Reverse())
        {
            if (!limits.All(limit => Math.Abs(limit.Level - level) > LevelTolerance))
                continue;
            var label = new LineLabel(rings[i], Show(level), new TextStyle(6.5f));
            map.LineLabels.Add(label with { MaxRepeats = 4, Clip = clip, IsHiddenByBuildings = true });
        }
    }

    /// <summary>Drops the rings and vertices that could not be seen at this scale.</summary>
    private List<LinearRing> Simplify(IEnumerable<LinearRing> all)
    {
        var extent = view.Extent;
        var visible = new List<LinearRing>();
        foreach (var ring in all)
        {
            var box = ring.EnvelopeInternal;
            if (!box.Intersects(extent) || box.Diameter <= MinRingDiameter * view.Resolution)
                continue;
            Cancellation.ThrowIfRequested();
            var vertices = DouglasPeuckerLineSimplifier.Simplify(ring.Coordinates, SimplifyTolerance * view.Resolution);
            if (vertices.Length > 3)
                visible.Add(Planar.Factory.CreateLinearRing(vertices));
        }
        return visible;
    }
}
