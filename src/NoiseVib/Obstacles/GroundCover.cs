using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Obstacles;

/// <summary>The ground factor from place to place: the borders of the zones, with the factor on each side.</summary>
internal sealed class GroundCover
{
    private readonly BorderSides[] sides;

    /// <summary>In reverse order, as the later of two zones that overlap counts.</summary>
    private readonly IndexedZone[] zones;

    public GroundCover(Scene scene)
    {
        Default = scene.GroundFactor;
        double FactorOf(int zone) => zone < 0 ? Default : scene.GroundZones[zone].Factor;

        var borders = EdgesOf(scene.GroundZones).Where(edge => FactorOf(edge.Left) != FactorOf(edge.Right)).ToArray();
        Borders = new SegmentGrid([.. borders.Select(edge => new Segment(edge.A, edge.B, 0, 0))]);
        sides =
        [
            .. borders.Select(edge => new BorderSides(edge.B - edge.A, FactorOf(edge.Left), FactorOf(edge.Right))),
        ];
        zones = [.. scene.GroundZones.Reverse().Select(IndexedZone.Of)];
    }

    /// <summary>The factor outside every zone.</summary>
    public double Default { get; }

    public SegmentGrid Borders { get; }

    public bool IsUniform => Borders.Count == 0;

    /// <summary>The factor that a ray finds on crossing a border.</summary>
    public double Beyond(int border, Xy heading) =>
        sides[border].Direction.Cross(heading) > 0 ? sides[border].LeftFactor : sides[border].RightFactor;

    public double At(Xy point)
    {
        foreach (var zone in zones)
        {
            if (zone.Bounds.Covers(point) && zone.Outline.Nearest(point) == point)
                return zone.Factor;
        }
        return Default;
    }

    private static IEnumerable<FootprintOverlay.Edge> EdgesOf(IReadOnlyList<GroundZone> zones)
    {
        if (zones.Count == 0)
            return [];
        double[] ranks = [.. Enumerable.Range(0, zones.Count).Select(position => (double)position)];
        return FootprintOverlay.Build([.. zones.Select(zone => zone.Area)], ranks).SelectMany(group => group);
    }

    private readonly record struct BorderSides(Xy Direction, double LeftFactor, double RightFactor);

    private readonly record struct IndexedZone(Box Bounds, Outline Outline, double Factor)
    {
        public static IndexedZone Of(GroundZone zone) =>
            new(Box.Of(zone.Area.EnvelopeInternal), new Outline(zone.Area), zone.Factor);
    }
}
