using NetTopologySuite.Geometries;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>
/// A part of a path or an area, heard from one point in it. Pieces halve on demand into a fixed tree,
/// so all receivers use the same points while each picks its own depth.
/// </summary>
internal sealed class SourceElement
{
    private const double SmallestPath = 1,
        SmallestArea = 2.5,
        StaggeredShare = 0.02;
    private const int MostAreaPieces = 50_000,
        FewEdges = 12;

    private readonly Whole whole;
    private readonly Edge[] edges;
    private readonly Xy low,
        high;
    private readonly double xx,
        xy,
        yy;
    private SourceElement[]? halves;

    private SourceElement(Whole whole, Edge[] edges)
    {
        (this.whole, this.edges) = (whole, edges);
        (low, high) = (edges[0].A, edges[0].A);
        var origin = edges[0].A;
        Xy sum = default;
        foreach (var edge in edges)
        {
            low = new(Math.Min(low.X, Math.Min(edge.A.X, edge.B.X)), Math.Min(low.Y, Math.Min(edge.A.Y, edge.B.Y)));
            high = new(Math.Max(high.X, Math.Max(edge.A.X, edge.B.X)), Math.Max(high.Y, Math.Max(edge.A.Y, edge.B.Y)));
            // The moments of the edge itself, or of the triangle between it and the origin.
            var (a, b) = (edge.A - origin, edge.B - origin);
            var (measure, first, second) = whole.Outline.IsArea ? (a.Cross(b) / 2, 3, 12) : ((b - a).Length, 2, 6);
            Measure += measure;
            sum += (a + b) * (measure / first);
            xx += measure / second * 2 * (a.X * a.X + a.X * b.X + b.X * b.X);
            yy += measure / second * 2 * (a.Y * a.Y + a.Y * b.Y + b.Y * b.Y);
            xy += measure / second * (2 * a.X * a.Y + a.X * b.Y + b.X * a.Y + 2 * b.X * b.Y);
        }
        var mean = Measure > 0 ? sum * (1 / Measure) : default;
        (xx, xy, yy) = (xx / Measure - mean.X * mean.X, xy / Measure - mean.X * mean.Y, yy / Measure - mean.Y * mean.Y);
        Centre = origin + mean;
        Size = whole.Outline.IsArea ? Math.Max(high.X - low.X, high.Y - low.Y) : (high - low).Length;
        foreach (var edge in edges)
            Radius = Math.Max(Radius, Math.Max((edge.A - Centre).Length, (edge.B - Centre).Length));
        IsSmallest = Size <= whole.Smallest;
        Anchor = whole.Scene.NudgeOutsideWalls(
            whole.Outline.IsArea ? whole.Outline.Nearest(Centre + Stagger()) : NearestOfEdges(Centre)
        );
        Ground = whole.Scene.Terrain.At(Anchor);
    }

    /// <summary>The point from which it is heard: its centre, or the nearest place to that where a machine can be.</summary>
    public Xy Anchor { get; }

    public double Ground { get; }

    public Xy Centre { get; }

    public double Size { get; }

    /// <summary>How far it reaches from its centre.</summary>
    public double Radius { get; }

    /// <summary>Its share of the whole length or area.</summary>
    public double Share => Measure / whole.Measure;

    public bool IsSmallest { get; }

    /// <summary>One or two pieces; along a path, in its order.</summary>
    public SourceElement[] Halves => halves ??= Halve();

    private double Measure { get; }

    public static SourceElement Of(Geometry location, Outline outline, IndexedScene scene)
    {
        var whole = outline.IsArea
            ? new Whole(
                outline,
                scene,
                location.Area,
                Math.Max(SmallestArea, Math.Sqrt(location.Area / MostAreaPieces))
            )
            : new Whole(outline, scene, location.Length, SmallestPath);
        return new SourceElement(whole, [.. outline.Edges.Select((edge, i) => new Edge(edge.A, edge.B, i, i + 1))]);
    }

    /// <summary>The nearest point of its edges.</summary>
    public Xy Nearest(Xy point) =>
        edges.Length <= FewEdges || IsSmallest ? NearestOfEdges(point) : NearestOfHalves(point);

    /// <summary>
    /// The mean of 1/r² over the piece, for a receiver <paramref name="rise"/> above or below it. Using this
    /// in place of the anchor's own 1/r² is what keeps beads out of the contours.
    /// </summary>
    public double MeanInverseSquare(Xy receiver, double rise)
    {
        var offset = Centre - receiver;
        double h2 = rise * rise,
            r2 = offset.LengthSquared + h2;
        if (r2 > 9 * Size * Size && r2 > (1 + Size) * (1 + Size))
        {
            // Taylor's series to the second moments.
            double spread = xx * offset.X * offset.X + 2 * xy * offset.X * offset.Y + yy * offset.Y * offset.Y;
            return (1 + (4 * spread / r2 - xx - yy) / r2) / r2;
        }

        if (Size > 100 && r2 > Size * Size)
            return Halves[0].Measure / Measure * Halves[0].MeanInverseSquare(receiver, rise)
                + (Halves is [_, var second] ? second.Measure / Measure * second.MeanInverseSquare(receiver, rise) : 0);

        const double Gauss = 0.28867513459481287;
        double sum = 0;
        foreach (var edge in edges)
        {
            var (a, b) = (edge.A - receiver, edge.B - receiver);
            double length = (b - a).Length;
            int steps = (int)(length / 0.7) + 1;
            for (int i = 0; i < 2 * steps; i++)
            {
                double p2 = a.Towards(b, (i / 2 + 0.5 + (i % 2 == 0 ? -Gauss : Gauss)) / steps).LengthSquared;
                sum +=
                    (whole.Outline.IsArea ? a.Cross(b) * Swept(p2, h2) : length / Math.Max(1, p2 + h2)) / (2 * steps);
            }
        }
        return Math.Max(0, sum / Measure);
    }

    /// <summary>Green's theorem: the integral of ρ/max(1, ρ² + h²) out to ρ, over ρ².</summary>
    private static double Swept(double p2, double h2)
    {
        double within = Math.Max(0, 1 - h2);
        return p2 <= within + 1e-12 ? 0.5 / Math.Max(1, h2) : (within + Math.Log((p2 + h2) / (within + h2))) / (2 * p2);
    }

    /// <summary>The middles of an area's small pieces stand in rows, between which a narrow beam could pass. This moves each a little, in a way that is the same on every run.</summary>
    private Xy Stagger()
    {
        var (size, cell) = (high - low, Centre - whole.Outline.Edges[0].A);
        if (Share > StaggeredShare && !IsSmallest)
            return default;
        double column = Math.Floor(cell.X / size.X),
            row = Math.Floor(cell.Y / size.Y);
        static double Off(double turns) => 0.8 * (turns - Math.Floor(turns) - 0.5);
        return new(
            size.X * Off(0.5 + 0.618034 * row + 0.245122 * column),
            size.Y * Off(0.5 + 0.618034 * column + 0.430160 * row)
        );
    }

    private Xy NearestOfEdges(Xy point)
    {
        var (nearest, least) = (point, double.PositiveInfinity);
        foreach (var edge in edges)
        {
            var candidate = point.NearestOn(edge.A, edge.B);
            if ((candidate - point).LengthSquared < least)
                (nearest, least) = (candidate, (candidate - point).LengthSquared);
        }
        return nearest;
    }

    private Xy NearestOfHalves(Xy point)
    {
        var (first, second) =
            Halves[0].Gap(point) <= Halves[^1].Gap(point) ? (Halves[0], Halves[^1]) : (Halves[^1], Halves[0]);
        var nearest = first.Nearest(point);
        return
            second != first
            && second.Gap(point) < (nearest - point).Length
            && second.Nearest(point) is var other
            && (other - point).Length < (nearest - point).Length
            ? other
            : nearest;
    }

    /// <summary>No more than its distance from a point.</summary>
    private double Gap(Xy point) => (Centre - point).Length - Radius;

    private SourceElement[] Halve()
    {
        var axis = high.X - low.X >= high.Y - low.Y ? new Xy(1, 0) : new Xy(0, 1);
        double middle = axis.Dot(low.Towards(high, 0.5));
        return
        [
            .. new[] { Clip(axis, middle, keepsLine: true), Clip(axis * -1, -middle, keepsLine: false) }
                .Where(part => part.Length > 0)
                .OrderBy(part => whole.Outline.IsArea ? 0 : part[0].Start)
                .Select(part => new SourceElement(whole, part))
                .Where(element => element.Measure > 1e-9 * Measure),
        ];
    }

    /// <summary>What lies before a line. An area's cut edges are closed along it, pair by pair.</summary>
    private Edge[] Clip(Xy axis, double limit, bool keepsLine)
    {
        List<Edge> kept = [];
        List<Xy> exits = [],
            entries = [];
        foreach (var edge in edges)
        {
            double a = axis.Dot(edge.A) - limit,
                b = axis.Dot(edge.B) - limit;
            bool keepsA = a < 0 || (a == 0 && keepsLine),
                keepsB = b < 0 || (b == 0 && keepsLine);
            if (keepsA == keepsB)
            {
                if (keepsA)
                    kept.Add(edge);
                continue;
            }
            var (cut, position) = (edge.A.Towards(edge.B, a / (a - b)), double.Lerp(edge.Start, edge.End, a / (a - b)));
            kept.Add(keepsA ? edge with { B = cut, End = position } : edge with { A = cut, Start = position });
            (keepsA ? exits : entries).Add(cut);
        }
        if (whole.Outline.IsArea)
            kept.AddRange(
                exits.OrderBy(axis.Cross).Zip(entries.OrderBy(axis.Cross), (exit, entry) => new Edge(exit, entry, 0, 0))
            );
        return [.. kept];
    }

    /// <summary>An edge, and where it starts and ends in the order of the path.</summary>
    private readonly record struct Edge(Xy A, Xy B, double Start, double End);

    private sealed record Whole(Outline Outline, IndexedScene Scene, double Measure, double Smallest);
}
