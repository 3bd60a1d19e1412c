using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Contours;

/// <summary>
/// Clips a set's lines and bands to the outdoors, all levels in one pass. A general overlay would take time in
/// proportion to the square of a corridor's length.
/// <list type="bullet">
/// <item>Contours cross only walls, never each other. Both are split into arcs at the crossings, and a band is bounded
/// by the arcs that have it on their left (Weiler and Atherton).</item>
/// <item>If a vertex of one lies on the other, or the crossings do not alternate in and out, all contours are shifted
/// by a few hundred-thousandths of a unit and clipped again.</item>
/// </list>
/// </summary>
internal sealed class ContourClipper
{
    private const int MaxAttempts = 200;

    /// <summary>The smallest shift, in units of the result CRS.</summary>
    private const double MinShift = 2e-5;

    /// <summary>A safe bound on the rounding error of a coordinate, as a fraction of its size.</summary>
    private const double RelativeRounding = 4e-15;

    private readonly ContourMask mask;
    private readonly ContourIndex contours;

    /// <summary>For each contour ring, its crossings; null if it has none.</summary>
    private readonly List<Crossing>?[] contourCrossings;

    /// <summary>For each ring of walls, its crossings; null if it has none.</summary>
    private readonly List<Crossing>?[] wallCrossings;

    /// <summary>For each level, the arcs of its line.</summary>
    private readonly List<Coordinate[]>[] lineArcs;

    /// <summary>For each level, the arcs of its band's outline.</summary>
    private readonly List<Coordinate[]>[] bandArcs;

    /// <summary>Nearer to a line than this, rounding could put a point on the wrong side.</summary>
    private readonly double tolerance;

    private ContourClipper(ContourSet set, ContourMask mask, Xy shift)
    {
        this.mask = mask;
        contours = new ContourIndex(set, shift);
        contourCrossings = new List<Crossing>?[contours.Rings.Length];
        wallCrossings = new List<Crossing>?[mask.Walls.Length];
        lineArcs = Array.ConvertAll(set.Levels, _ => new List<Coordinate[]>());
        bandArcs = Array.ConvertAll(set.Levels, _ => new List<Coordinate[]>());
        var extent = set.Raster.Grid.Extent;
        tolerance = RelativeRounding * (Xy.Of(extent.Centre).Length + extent.Diameter);
    }

    /// <summary>Each band, and the line along its lower level, where they are outdoors.</summary>
    public static (Geometry Band, Geometry Line)[] Clip(ContourSet set, ContourMask mask)
    {
        for (int attempt = 0; attempt < MaxAttempts; attempt++)
        {
            var clipper = new ContourClipper(set, mask, ShiftFor(attempt));
            if (clipper.TryFindCrossings() && clipper.TrySplitContours() && clipper.TrySplitWalls())
                return [.. Enumerable.Range(0, set.Levels.Length).Select(clipper.Assemble)];
        }
        throw new InvalidOperationException(
            $"The contours of {set.Raster.Metric.Name} in phase {set.Raster.Phase} could not be cut at the buildings."
        );
    }

    /// <summary>No shift at first, and then one in a new direction each time.</summary>
    private static Xy ShiftFor(int attempt) =>
        attempt == 0 ? default : new Xy(Math.Cos(attempt), Math.Sin(attempt)) * (MinShift * (1 + attempt % 3));

    /// <summary>A ring from one crossing to the next. The last arc wraps round past the ring's first point.</summary>
    private static Coordinate[] ArcBetween(Coordinate[] ring, Crossing from, Crossing to, bool wraps)
    {
        int segments = ring.Length - 1;
        var arc = new Coordinate[to.Segment - from.Segment + (wraps ? segments : 0) + 2];
        arc[0] = from.Point;
        for (int i = 1; i < arc.Length - 1; i++)
            arc[i] = ring[(from.Segment + i) % segments];
        arc[^1] = to.Point;
        return arc;
    }

    private static int CompareAlongRing(Crossing a, Crossing b) =>
        a.Segment != b.Segment ? a.Segment.CompareTo(b.Segment) : a.Fraction.CompareTo(b.Fraction);

    private (Geometry Band, Geometry Line) Assemble(int level)
    {
        var band = Planar.Collect(PolygonAssembler.Assemble(bandArcs[level]));
        var line = Planar.Collect(lineArcs[level].Select(Planar.Factory.CreateLineString));
        return (band, line);
    }

    /// <summary>False if a contour touches a wall without clearly crossing it.</summary>
    private bool TryFindCrossings()
    {
        var candidates = new List<(int Ring, int Segment)>();
        for (int wall = 0; wall < wallCrossings.Length; wall++)
        {
            Cancellation.ThrowIfRequested();
            var corners = mask.Walls[wall];
            for (int side = 0; side + 1 < corners.Length; side++)
            {
                var wallStart = Xy.Of(corners[side]);
                var wallEnd = Xy.Of(corners[side + 1]);
                contours.FindSegmentsAlong(wallStart, wallEnd, candidates);
                foreach (var (ring, segment) in candidates)
                {
                    var (level, points) = contours.Rings[ring];
                    var contourStart = Xy.Of(points[segment]);
                    var contourEnd = Xy.Of(points[segment + 1]);
                    var ofContour = Relate(contourStart, contourEnd, wallStart, wallEnd);
                    var ofWall = Relate(wallStart, wallEnd, contourStart, contourEnd);
                    if (ofContour.IsOnOneSide || ofWall.IsOnOneSide)
                        continue;
                    if (ofContour.Touches || ofWall.Touches)
                        return false;
                    var point = wallStart.Towards(wallEnd, ofWall.Fraction).ToCoordinate();
                    Add(ref contourCrossings[ring], new(segment, ofContour.Fraction, point, level, ofContour.GoesLeft));
                    Add(ref wallCrossings[wall], new(side, ofWall.Fraction, point, level, ofWall.GoesLeft));
                }
            }
        }
        return true;

        static void Add(ref List<Crossing>? crossings, Crossing crossing)
        {
            crossings ??= [];
            crossings.Add(crossing);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SegmentToLine Relate(Xy start, Xy end, Xy lineStart, Xy lineEnd)
    {
        // These are distances to the left of the line, times the length of its direction.
        var direction = lineEnd - lineStart;
        double startOffset = direction.Cross(start - lineStart);
        double endOffset = direction.Cross(end - lineStart);
        double margin = tolerance * direction.Length;
        return new SegmentToLine(
            IsOnOneSide: Math.Min(startOffset, endOffset) > margin || Math.Max(startOffset, endOffset) < -margin,
            Touches: Math.Min(Math.Abs(startOffset), Math.Abs(endOffset)) <= margin,
            GoesLeft: endOffset > 0,
            Fraction: startOffset / (startOffset - endOffset)
        );
    }

    /// <summary>Keeps the arcs that are outdoors. False if a ring's crossings do not alternate.</summary>
    private bool TrySplitContours()
    {
        foreach (var ((level, points), crossings) in contours.Rings.Zip(contourCrossings))
        {
            Cancellation.ThrowIfRequested();
            if (crossings is null)
            {
                if (mask.Contains(points[0]))
                    AddContourArc(level, points);
                continue;
            }
            crossings.Sort(CompareAlongRing);
            for (int i = 0; i < crossings.Count; i++)
            {
                var from = crossings[i];
                var to = crossings[(i + 1) % crossings.Count];
                if (from.GoesLeft == to.GoesLeft || from.Point.Equals2D(to.Point))
                    return false;
                if (from.GoesLeft)
                    AddContourArc(level, ArcBetween(points, from, to, wraps: i + 1 == crossings.Count));
            }
        }
        return true;
    }

    /// <summary>Gives each arc of wall to its band. False if the two ends of an arc disagree on the band.</summary>
    private bool TrySplitWalls()
    {
        foreach (var (corners, crossings) in mask.Walls.Zip(wallCrossings))
        {
            Cancellation.ThrowIfRequested();
            if (crossings is null)
            {
                AddWallArc(contours.BandAt(Xy.Of(corners[0])), corners);
                continue;
            }
            crossings.Sort(CompareAlongRing);
            for (int i = 0; i < crossings.Count; i++)
            {
                var from = crossings[i];
                var to = crossings[(i + 1) % crossings.Count];
                int bandAtStart = from.GoesLeft ? from.Level : from.Level - 1;
                int bandAtEnd = to.GoesLeft ? to.Level - 1 : to.Level;
                if (bandAtStart != bandAtEnd || from.Point.Equals2D(to.Point))
                    return false;
                AddWallArc(bandAtStart, ArcBetween(corners, from, to, wraps: i + 1 == crossings.Count));
            }
        }
        return true;
    }

    /// <summary>A contour bounds its own band on its left, and the band below on its right.</summary>
    private void AddContourArc(int level, Coordinate[] arc)
    {
        lineArcs[level].Add(arc);
        bandArcs[level].Add(arc);
        if (level > 0)
            bandArcs[level - 1].Add([.. Enumerable.Reverse(arc)]);
    }

    /// <summary>The arc is split where two walls touch, since an outline may have to go on along the other.</summary>
    private void AddWallArc(int band, Coordinate[] arc)
    {
        if (band < 0)
            return;
        int start = 0;
        for (int end = 1; end < arc.Length; end++)
        {
            if (end + 1 < arc.Length && !mask.SharedCorners.Contains(Xy.Of(arc[end])))
                continue;
            bandArcs[band].Add(arc[start..(end + 1)]);
            start = end;
        }
    }

    /// <summary>How a segment lies to an endless line.</summary>
    /// <param name="IsOnOneSide">Both of its ends are clearly on the same side.</param>
    /// <param name="Touches">An end is on the line, within the tolerance.</param>
    /// <param name="GoesLeft">It ends on the line's left.</param>
    /// <param name="Fraction">How far along the segment the line crosses it.</param>
    private readonly record struct SegmentToLine(bool IsOnOneSide, bool Touches, bool GoesLeft, double Fraction);

    /// <summary>Where a ring, of a contour or of walls, crosses one of the other kind.</summary>
    /// <param name="Segment">Which of the ring's segments it is on.</param>
    /// <param name="Fraction">How far along that segment.</param>
    /// <param name="Point">Where that is.</param>
    /// <param name="Level">The index of the contour's level.</param>
    /// <param name="GoesLeft">Whether it goes to the other's left: a contour outdoors, a wall to higher values.</param>
    private readonly record struct Crossing(int Segment, double Fraction, Coordinate Point, int Level, bool GoesLeft);
}
