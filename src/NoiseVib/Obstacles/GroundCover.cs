using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Obstacles;

/// <summary>The ground factor from place to place: the borders of the zones, with the factor on each side.</summary>
internal sealed class GroundCover
{
    private readonly (Xy Direction, double Left, double Right)[] sides;
    private readonly (Xy Low, Xy High, Outline Outline, double Factor)[] zones;

    public GroundCover(Scene scene)
    {
        Default = scene.GroundFactor;
        var list = scene.GroundZones;
        if (list.Count == 0)
        {
            (Borders, sides, zones) = (new SegmentGrid([]), [], []);
            return;
        }
        double Factor(int zone) => zone < 0 ? Default : list[zone].Factor;
        FootprintOverlay.Edge[] edges =
        [
            .. FootprintOverlay
                .Build([.. list.Select(zone => zone.Area)], [.. Enumerable.Range(0, list.Count).Select(i => (double)i)])
                .SelectMany(group => group)
                .Where(edge => Factor(edge.Left) != Factor(edge.Right)),
        ];
        Borders = new SegmentGrid([.. edges.Select(edge => new Segment(edge.A, edge.B, 0, 0))]);
        sides = [.. edges.Select(edge => (edge.B - edge.A, Factor(edge.Left), Factor(edge.Right)))];
        zones =
        [
            .. list.Reverse()
                .Select(zone =>
                {
                    var box = zone.Area.EnvelopeInternal;
                    return (
                        new Xy(box.MinX, box.MinY),
                        new Xy(box.MaxX, box.MaxY),
                        new Outline(zone.Area),
                        zone.Factor
                    );
                }),
        ];
    }

    public double Default { get; }

    public SegmentGrid Borders { get; }

    public bool IsUniform => Borders.Count == 0;

    /// <summary>The factor that a ray finds on crossing a border.</summary>
    public double Beyond(int border, Xy heading) =>
        sides[border].Direction.Cross(heading) > 0 ? sides[border].Left : sides[border].Right;

    public double At(Xy point)
    {
        foreach (var (low, high, outline, factor) in zones)
        {
            if (
                point.X >= low.X
                && point.X <= high.X
                && point.Y >= low.Y
                && point.Y <= high.Y
                && outline.Nearest(point) == point
            )
                return factor;
        }
        return Default;
    }
}
