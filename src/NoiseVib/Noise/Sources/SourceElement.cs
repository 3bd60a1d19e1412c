using NetTopologySuite.Geometries;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Sources;

/// <summary>
/// A part of a line or area source, traced from one point in it. Elements halve on demand into a fixed tree,
/// so all receivers use the same points while each picks its own depth.
/// </summary>
internal sealed class SourceElement
{
    // An element of this size, in metres, is not halved.
    private const double MinLineSize = 1;
    private const double MinAreaSize = 2.5;

    /// <summary>The smallest elements of a large area grow, so that it has about this many at most.</summary>
    private const int MaxAreaElements = 50_000;

    /// <summary>A half with no more than this share of its parent is a sliver left by rounding.</summary>
    private const double SliverShare = 1e-9;

    /// <summary>The anchor of an element with no more than this share of an area is staggered.</summary>
    private const double MaxStaggeredShare = 0.02;

    /// <summary>A staggered anchor stays within this middle part of its element's box.</summary>
    private const double StaggerRange = 0.8;

    /// <summary>With more edges than this, it is quicker to search the halves for the nearest point.</summary>
    private const int MaxEdgesToScan = 12;

    /// <summary>Beyond this many times an element's size, a series gives its mean 1/r².</summary>
    private const double SeriesDistanceToSize = 3;

    /// <summary>Over this size in metres, the mean 1/r² comes from the halves, unless the receiver is near.</summary>
    private const double MaxQuadratureSize = 100;

    /// <summary>The longest step of the quadrature along an edge, in metres.</summary>
    private const double QuadratureStep = 0.7;

    /// <summary>The two Gauss-Legendre points lie this share of a step from its middle: 1 / (2√3).</summary>
    private const double GaussOffset = 0.28867513459481287;

    private readonly WholeSource whole;
    private readonly SourceEdge[] edges;
    private readonly Box bounds;
    private readonly SourceMoments moments;
    private SourceElement[]? halves;

    private SourceElement(WholeSource whole, SourceEdge[] edges)
    {
        this.whole = whole;
        this.edges = edges;
        moments = SourceMoments.Integrate(edges, IsArea);
        bounds = Box.Empty;
        foreach (var edge in edges)
        {
            bounds = bounds.Including(edge.A).Including(edge.B);
            Radius = Math.Max(Radius, Math.Max((edge.A - Centre).Length, (edge.B - Centre).Length));
        }
        Size = IsArea ? Math.Max(bounds.Width, bounds.Height) : bounds.Diagonal;
        IsSmallest = Size <= whole.MinSize;
        var onSource = IsArea ? whole.Outline.Nearest(Centre + Stagger()) : NearestOfEdges(Centre);
        Anchor = whole.Scene.NudgeOutsideWalls(onSource);
        Ground = whole.Scene.Terrain.At(Anchor);
    }

    /// <summary>The point that it is traced from: its centre, or the nearest place where a machine can be.</summary>
    public Xy Anchor { get; }

    /// <summary>The ground's elevation at the anchor.</summary>
    public double Ground { get; }

    public Xy Centre => moments.Centroid;

    public double Size { get; }

    /// <summary>How far it reaches from its centre.</summary>
    public double Radius { get; }

    /// <summary>Its share of the whole length or area.</summary>
    public double Share => moments.Measure / whole.Measure;

    public bool IsSmallest { get; }

    /// <summary>One or two elements; along a line, in its order.</summary>
    public SourceElement[] Halves => halves ??= Halve();

    private bool IsArea => whole.Outline.IsArea;

    /// <summary>The element that is the whole of a line or an area.</summary>
    public static SourceElement CreateRoot(Geometry location, Outline outline, IndexedScene scene)
    {
        double measure = outline.IsArea ? location.Area : location.Length;
        double minSize = outline.IsArea ? Math.Max(MinAreaSize, Math.Sqrt(measure / MaxAreaElements)) : MinLineSize;
        SourceEdge[] edges = [.. outline.Edges.Select((edge, i) => new SourceEdge(edge.A, edge.B, i, i + 1))];
        return new SourceElement(new WholeSource(outline, scene, measure, minSize), edges);
    }

    /// <summary>The nearest point of its edges.</summary>
    public Xy Nearest(Xy point) =>
        edges.Length <= MaxEdgesToScan || IsSmallest ? NearestOfEdges(point) : NearestOfHalves(point);

    /// <summary>
    /// The mean of 1/r² over the element, with r at least 1 m, for a receiver <paramref name="rise"/> above or below
    /// it. With the anchor's own 1/r² instead, the contours would bulge round each anchor.
    /// </summary>
    public double MeanInverseSquare(Xy receiver, double rise)
    {
        var offset = Centre - receiver;
        double riseSquared = rise * rise;
        double rangeSquared = offset.LengthSquared + riseSquared;
        bool isFar = rangeSquared > SeriesDistanceToSize * SeriesDistanceToSize * Size * Size;
        if (isFar && rangeSquared > (1 + Size) * (1 + Size))
        {
            // Taylor's series to the second moments.
            var (_, _, xx, xy, yy) = moments;
            double spread = xx * offset.X * offset.X + 2 * xy * offset.X * offset.Y + yy * offset.Y * offset.Y;
            return (1 + (4 * spread / rangeSquared - xx - yy) / rangeSquared) / rangeSquared;
        }

        if (Size > MaxQuadratureSize && rangeSquared > Size * Size)
        {
            double mean = 0;
            foreach (var half in Halves)
                mean += half.moments.Measure / moments.Measure * half.MeanInverseSquare(receiver, rise);
            return mean;
        }

        return Math.Max(0, IntegrateInverseSquare(receiver, riseSquared) / moments.Measure);
    }

    /// <summary>
    /// The integral of ρ / max(1, ρ² + h²) out to ρ, over ρ². By Green's theorem it turns the integral over an area
    /// into one along its edges.
    /// </summary>
    private static double RadialIntegral(double rhoSquared, double riseSquared)
    {
        // Out to this ρ², the range is under 1 m and the integrand is held at its value there.
        double heldSquared = Math.Max(0, 1 - riseSquared);
        if (rhoSquared <= heldSquared + 1e-12)
            return 0.5 / Math.Max(1, riseSquared);
        return (heldSquared + Math.Log((rhoSquared + riseSquared) / (heldSquared + riseSquared))) / (2 * rhoSquared);
    }

    /// <summary>Two-point Gauss-Legendre quadrature along each edge.</summary>
    private double IntegrateInverseSquare(Xy receiver, double riseSquared)
    {
        double sum = 0;
        foreach (var edge in edges)
        {
            var a = edge.A - receiver;
            var b = edge.B - receiver;
            double length = (b - a).Length;
            int steps = (int)(length / QuadratureStep) + 1;
            for (int point = 0; point < 2 * steps; point++)
            {
                int step = point / 2;
                double fraction = (step + 0.5 + (point % 2 == 0 ? -GaussOffset : GaussOffset)) / steps;
                double rhoSquared = a.Towards(b, fraction).LengthSquared;
                double value = IsArea
                    ? a.Cross(b) * RadialIntegral(rhoSquared, riseSquared)
                    : length / Math.Max(1, rhoSquared + riseSquared);
                sum += value / (2 * steps);
            }
        }
        return sum;
    }

    /// <summary>
    /// The centres of an area's small elements stand in rows, between which a narrow beam could pass. This moves each
    /// a little, by the same amount on every run.
    /// </summary>
    private Xy Stagger()
    {
        if (Share > MaxStaggeredShare && !IsSmallest)
            return default;
        var fromCorner = Centre - whole.Outline.Edges[0].A;
        double column = Math.Floor(fromCorner.X / bounds.Width);
        double row = Math.Floor(fromCorner.Y / bounds.Height);

        // Multiples of irrational numbers (from the golden and the plastic ratio) spread evenly and never repeat.
        static double Offset(double sequence) => StaggerRange * (sequence - Math.Floor(sequence) - 0.5);
        double x = bounds.Width * Offset(0.5 + 0.618034 * row + 0.245122 * column);
        double y = bounds.Height * Offset(0.5 + 0.618034 * column + 0.430160 * row);
        return new Xy(x, y);
    }

    private Xy NearestOfEdges(Xy point)
    {
        var nearest = point;
        double minSquared = double.PositiveInfinity;
        foreach (var edge in edges)
        {
            var candidate = point.NearestOn(edge.A, edge.B);
            double squared = (candidate - point).LengthSquared;
            if (squared < minSquared)
            {
                nearest = candidate;
                minSquared = squared;
            }
        }
        return nearest;
    }

    private Xy NearestOfHalves(Xy point)
    {
        bool isFirstNearer = Halves[0].MinDistanceTo(point) <= Halves[^1].MinDistanceTo(point);
        var nearHalf = isFirstNearer ? Halves[0] : Halves[^1];
        var farHalf = isFirstNearer ? Halves[^1] : Halves[0];
        var nearest = nearHalf.Nearest(point);
        double distance = (nearest - point).Length;
        if (farHalf == nearHalf || farHalf.MinDistanceTo(point) >= distance)
            return nearest;
        var other = farHalf.Nearest(point);
        return (other - point).Length < distance ? other : nearest;
    }

    /// <summary>A lower bound on its distance from a point.</summary>
    private double MinDistanceTo(Xy point) => (Centre - point).Length - Radius;

    /// <summary>Cuts across the longer side of its box.</summary>
    private SourceElement[] Halve()
    {
        var axis = bounds.Width >= bounds.Height ? new Xy(1, 0) : new Xy(0, 1);
        double middle = axis.Dot(bounds.Centre);
        SourceEdge[][] sides =
        [
            SourceEdge.Clip(edges, axis, middle, keepsLine: true, IsArea),
            SourceEdge.Clip(edges, axis * -1, -middle, keepsLine: false, IsArea),
        ];
        return sides
            .Where(side => side.Length > 0)
            .OrderBy(side => IsArea ? 0 : side[0].Start)
            .Select(side => new SourceElement(whole, side))
            .Where(half => half.moments.Measure > SliverShare * moments.Measure)
            .ToArray();
    }

    /// <summary>What all the elements of one source share. Its measure is its length or its area.</summary>
    private sealed record WholeSource(Outline Outline, IndexedScene Scene, double Measure, double MinSize);
}
