using NetTopologySuite.Geometries;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Contours;

/// <summary>
/// Cuts a set's lines and bands to the outdoors, all levels in one pass. A general overlay grows with the square of a corridor's length.
/// <list type="bullet">
/// <item>Contours cross only walls. Both are split where they do, and a band is bounded by the pieces that have it on their left (Weiler and Atherton).</item>
/// <item>If a corner of one lies on the other, or the crossings do not alternate, all contours are moved by some hundred-thousandths of a unit and cut again.</item>
/// </list>
/// </summary>
internal sealed class ContourClipper
{
    private const int MostTries = 200;
    private const double Nudge = 2e-5;

    private readonly ContourMask mask;
    private readonly ContourIndex contours;
    private readonly List<Crossing>?[] onContours,
        onWalls;

    /// <summary>For each level, the pieces of its line, and those of its band's outline.</summary>
    private readonly List<Coordinate[]>[] lines,
        outlines;

    /// <summary>Nearer to a line than this, rounding could put a point on the wrong side.</summary>
    private readonly double tolerance;

    private ContourClipper(ContourSet set, ContourMask mask, Xy shift)
    {
        (this.mask, contours) = (mask, new ContourIndex(set, shift));
        (onContours, onWalls) = (new List<Crossing>?[contours.Rings.Length], new List<Crossing>?[mask.Walls.Length]);
        (lines, outlines) = (
            Array.ConvertAll(set.Levels, _ => new List<Coordinate[]>()),
            Array.ConvertAll(set.Levels, _ => new List<Coordinate[]>())
        );
        var extent = set.Raster.Grid.Extent;
        tolerance = 4e-15 * (Xy.Of(extent.Centre).Length + extent.Diameter);
    }

    /// <summary>Each band, and the line along its lower level, where they are outdoors.</summary>
    public static (Geometry Band, Geometry Line)[] Cut(ContourSet set, ContourMask mask)
    {
        for (int attempt = 0; attempt < MostTries; attempt++)
        {
            var cutter = new ContourClipper(
                set,
                mask,
                attempt == 0 ? default : new Xy(Math.Cos(attempt), Math.Sin(attempt)) * (Nudge * (1 + attempt % 3))
            );
            if (cutter.FindCrossings() && cutter.SplitContours() && cutter.SplitWalls())
            {
                return
                [
                    .. cutter.outlines.Zip(cutter.lines, (outline, line) =>
                        (
                            Planar.Collect(PolygonAssembler.Of(outline)),
                            Planar.Collect(line.Select(Planar.Factory.CreateLineString))
                        )
                    ),
                ];
            }
        }
        throw new InvalidOperationException(
            $"The contours of {set.Raster.Metric.Name} in phase {set.Raster.Phase} could not be cut at the buildings."
        );
    }

    /// <summary>A ring from one crossing on to the next, which may lie past its first point.</summary>
    private static Coordinate[] Between(Coordinate[] ring, Crossing from, Crossing to, bool isLast)
    {
        var piece = new Coordinate[to.Step - from.Step + (isLast ? ring.Length - 1 : 0) + 2];
        for (int i = 1; i < piece.Length - 1; i++)
            piece[i] = ring[(from.Step + i) % (ring.Length - 1)];
        (piece[0], piece[^1]) = (from.At, to.At);
        return piece;
    }

    private static void Sort(List<Crossing> crossings) =>
        crossings.Sort((a, b) => a.Step != b.Step ? a.Step.CompareTo(b.Step) : a.Fraction.CompareTo(b.Fraction));

    private bool FindCrossings()
    {
        var near = new List<(int Ring, int Step)>();
        for (int wall = 0; wall < onWalls.Length; wall++)
        {
            var corners = mask.Walls[wall];
            for (int side = 0; side + 1 < corners.Length; side++)
            {
                var (a, b) = (Xy.Of(corners[side]), Xy.Of(corners[side + 1]));
                contours.Along(a, b, near);
                foreach (var (ring, step) in near)
                {
                    var (level, points) = contours.Rings[ring];
                    var (p, q) = (Xy.Of(points[step]), Xy.Of(points[step + 1]));
                    var (ofStep, ofSide) = (Sides(a, b, p, q), Sides(p, q, a, b));
                    if (ofStep.IsClear || ofSide.IsClear)
                        continue;
                    if (ofStep.Touches || ofSide.Touches)
                        return false;
                    var at = a.Towards(b, ofSide.Fraction).ToCoordinate();
                    (onContours[ring] ??= []).Add(new(step, ofStep.Fraction, at, level, ofStep.GoesLeft));
                    (onWalls[wall] ??= []).Add(new(side, ofSide.Fraction, at, level, ofSide.GoesLeft));
                }
            }
        }
        return true;
    }

    /// <summary>How the segment from <paramref name="p"/> to <paramref name="q"/> lies to the line through the other two points.</summary>
    private (bool IsClear, bool Touches, bool GoesLeft, double Fraction) Sides(Xy a, Xy b, Xy p, Xy q)
    {
        double first = (b - a).Cross(p - a),
            last = (b - a).Cross(q - a),
            doubt = tolerance * (b - a).Length;
        return (
            Math.Min(first, last) > doubt || Math.Max(first, last) < -doubt,
            Math.Min(Math.Abs(first), Math.Abs(last)) <= doubt,
            last > 0,
            first / (first - last)
        );
    }

    private bool SplitContours()
    {
        void Add(int level, Coordinate[] piece)
        {
            lines[level].Add(piece);
            outlines[level].Add(piece);
            if (level > 0)
                outlines[level - 1].Add([.. Enumerable.Reverse(piece)]);
        }

        foreach (var ((level, points), crossings) in contours.Rings.Zip(onContours))
        {
            if (crossings is null)
            {
                if (mask.Holds(points[0]))
                    Add(level, points);
                continue;
            }
            Sort(crossings);
            for (int i = 0; i < crossings.Count; i++)
            {
                var (from, to) = (crossings[i], crossings[(i + 1) % crossings.Count]);
                if (from.GoesLeft == to.GoesLeft || from.At.Equals2D(to.At))
                    return false;
                if (from.GoesLeft)
                    Add(level, Between(points, from, to, i + 1 == crossings.Count));
            }
        }
        return true;
    }

    private bool SplitWalls()
    {
        foreach (var (corners, crossings) in mask.Walls.Zip(onWalls))
        {
            if (crossings is null)
            {
                AddWall(contours.BandAt(Xy.Of(corners[0])), corners);
                continue;
            }
            Sort(crossings);
            for (int i = 0; i < crossings.Count; i++)
            {
                var (from, to) = (crossings[i], crossings[(i + 1) % crossings.Count]);
                int band = from.GoesLeft ? from.Level : from.Level - 1;
                if (band != (to.GoesLeft ? to.Level - 1 : to.Level) || from.At.Equals2D(to.At))
                    return false;
                AddWall(band, Between(corners, from, to, i + 1 == crossings.Count));
            }
        }
        return true;
    }

    /// <summary>Where walls touch, an outline may have to go on along the other one.</summary>
    private void AddWall(int band, Coordinate[] piece)
    {
        for (int start = 0, end = 1; band >= 0 && end < piece.Length; end++)
        {
            if (end + 1 < piece.Length && !mask.Pinches.Contains(Xy.Of(piece[end])))
                continue;
            outlines[band].Add(piece[start..(end + 1)]);
            start = end;
        }
    }

    /// <summary>Where along a ring it crosses another, and whether to that one's left: outdoors for a contour, and uphill for a wall.</summary>
    private readonly record struct Crossing(int Step, double Fraction, Coordinate At, int Level, bool GoesLeft);
}
