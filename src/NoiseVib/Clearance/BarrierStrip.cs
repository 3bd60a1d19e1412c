using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Index.Strtree;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Clearance;

/// <summary>The ground within some distance of barriers, and the ways out of it.</summary>
internal sealed class BarrierStrip
{
    /// <summary>Two cuts that are nearer than this share of a segment are the same cut.</summary>
    private const double MinFraction = 1e-12;

    private readonly STRtree<Edge> edges = new();
    private readonly IPreparedGeometry prepared;

    public BarrierStrip(BarrierLines barriers, double width)
    {
        Area = Planar.Buffer(barriers.Lines, width);
        prepared = PreparedGeometryFactory.Prepare(Area);
        foreach (var ring in Planar.Lines(Area))
        {
            Cancellation.ThrowIfRequested();
            for (int i = 1; i < ring.Length; i++)
            {
                var next = ring[i + 1 < ring.Length ? i + 1 : 1];
                edges.Insert(new Envelope(ring[i - 1], ring[i]), new(Xy.Of(ring[i - 1]), Xy.Of(ring[i]), Xy.Of(next)));
            }
        }

        edges.Build();
    }

    public Geometry Area { get; }

    /// <summary>
    /// The ways out from a point, nearest first: the local minima of its distance to the strip's outline.
    /// </summary>
    public List<Xy> Exits(Xy point, double reach)
    {
        var exits = new List<Xy>();
        foreach (var (from, to, next) in edges.Query(Planar.Grown(new Envelope(point.ToCoordinate()), reach)))
        {
            double along = point.FractionAlong(from, to);
            bool isLocallyNearest = along > 0 && (along < 1 || point.FractionAlong(to, next) == 0);
            var exit = from.Towards(to, along);
            if (isLocallyNearest && (exit - point).Length <= reach)
                exits.Add(exit);
        }

        return [.. exits.OrderBy(exit => (exit - point).Length)];
    }

    /// <summary>A path in its own order, cut wherever it enters or leaves the strip.</summary>
    public List<(bool IsInside, List<Xy> Points)> Split(Coordinate[] path)
    {
        var runs = new List<(bool IsInside, List<Xy> Points)>();
        var points = Array.ConvertAll(path, Xy.Of);
        foreach (var (from, to) in points.Zip(points.Skip(1)).Where(segment => segment.First != segment.Second))
        {
            double[] cuts = Cuts(from, to);
            foreach (var (start, end) in cuts.Zip(cuts.Skip(1)).Where(part => part.Second - part.First > MinFraction))
            {
                var middle = from.Towards(to, (start + end) / 2);
                bool isInside = prepared.Intersects(Planar.Point(middle.X, middle.Y));
                if (runs.Count == 0 || runs[^1].IsInside != isInside)
                    runs.Add((isInside, [from.Towards(to, start)]));
                runs[^1].Points.Add(from.Towards(to, end));
            }
        }

        return runs;
    }

    /// <summary>The fractions of an edge at which it meets the strip's outline, with 0 and 1.</summary>
    private double[] Cuts(Xy from, Xy to)
    {
        var segment = new LineSegment(from.ToCoordinate(), to.ToCoordinate());
        var crossings = edges
            .Query(new Envelope(segment.P0, segment.P1))
            .Select(edge => segment.Intersection(new LineSegment(edge.From.ToCoordinate(), edge.To.ToCoordinate())))
            .OfType<Coordinate>();
        return [0, .. crossings.Select(point => Xy.Of(point).FractionAlong(from, to)).Order(), 1];
    }

    /// <summary>An edge of the outline, with the end of the edge that follows it.</summary>
    private readonly record struct Edge(Xy From, Xy To, Xy Next);
}
