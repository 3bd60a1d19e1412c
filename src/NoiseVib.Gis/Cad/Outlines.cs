using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Strtree;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Cad;

/// <summary>A part of a drawing.</summary>
/// <param name="Entity">The position of the entity that it comes from, whose fields it has.</param>
/// <param name="Layer">Its CAD layer.</param>
/// <param name="Geometry">Its shape.</param>
/// <param name="IsFill">Whether it is a hatch or a solid fill.</param>
internal sealed record CadShape(int Entity, string Layer, Geometry Geometry, bool IsFill);

/// <summary>
/// Makes areas of a drawing's linework, as someone who looks at the plan sees them:
/// <list type="bullet">
/// <item>A closed line is an area, and so is one that all but closes, or what loose lines of one layer enclose.</item>
/// <item>An outline that is drawn twice, or hatched, is one area.</item>
/// <item>A ring clear inside another, on the same layer and level, is a courtyard.</item>
/// </list>
/// Shapes that make no area are passed on as they are.
/// </summary>
internal sealed class Outlines
{
    /// <summary>
    /// An area that fills this share of another is the same one again, or the inner face of its wall.
    /// </summary>
    private const double SameShare = 0.85;

    /// <summary>
    /// A shape must lie in others by this share to be within them. Curves are cut differently in a hatch.
    /// </summary>
    private const double WithinShare = 0.98;

    /// <summary>Arcs miss their ends by less than this share of the widest gap, which is not worth a word.</summary>
    private const double RoundingShare = 1e-3;

    private readonly double maxGap;
    private readonly List<CadShape> others = [];

    /// <param name="shapes">The entities.</param>
    /// <param name="maxGap">The widest gap that is closed, in the unit of the coordinates.</param>
    /// <param name="findsCourtyards">False where all that is inside an outline belongs to it.</param>
    public Outlines(IEnumerable<CadShape> shapes, double maxGap, bool findsCourtyards)
    {
        this.maxGap = maxGap;
        List<CadShape> rings = [];
        List<CadShape> loose = [];
        List<CadShape> fills = [];
        foreach (var shape in shapes.SelectMany(Split))
        {
            Cancellation.ThrowIfRequested();
            if (shape is { IsFill: true, Geometry: Polygon { IsValid: true } })
                fills.Add(shape);
            else if (shape.Geometry is not LineString { IsValid: true } line)
                others.Add(shape);
            else if (Close(line) is { } ring)
                (ring.IsValid ? rings : others).Add(shape with { Geometry = ring });
            else
                loose.Add(shape);
        }
        var ringsByLayer = rings.ToLookup(ring => ring.Layer);
        foreach (var layer in loose.GroupBy(line => line.Layer))
            rings.AddRange(Join([.. layer], [.. ringsByLayer[layer.Key]]));

        var areas = WithoutRepeats(rings);
        var uncut = areas;
        if (findsCourtyards)
            areas = CutCourtyards(areas);
        var bareFills = NotWithin(fills, areas);
        HasFilledCourtyard = Courtyards > 0 && NotWithin(bareFills, uncut).Count < bareFills.Count;
        Repeats += fills.Count - bareFills.Count;
        Shapes = [.. areas.Concat(WithoutRepeats(bareFills)).Concat(others).OrderBy(shape => shape.Entity)];
    }

    public IReadOnlyList<CadShape> Shapes { get; }

    /// <summary>How many areas were made of loose lines, or by closing a gap.</summary>
    public int Joined { get; private set; }

    /// <summary>How many hatches and second outlines were left out.</summary>
    public int Repeats { get; private set; }

    public int Courtyards { get; private set; }

    /// <summary>Whether an outline is filled in where a courtyard was cut, which shows a building there.</summary>
    public bool HasFilledCourtyard { get; }

    /// <summary>The parts of an entity. Faces of a solid stay together.</summary>
    private static IEnumerable<CadShape> Split(CadShape shape)
    {
        if (!shape.Geometry.Coordinates.All(point => point.IsValid))
            return [shape with { IsFill = false }];
        if (shape.IsFill)
            return Planar
                .Parts(FillOf(shape.Geometry))
                .Select(part => shape with { Geometry = part })
                .DefaultIfEmpty(shape);
        return shape.Geometry is MultiLineString
            ? Planar.Parts(shape.Geometry).Select(part => shape with { Geometry = part })
            : [shape];
    }

    /// <summary>GDAL makes every loop of a hatch but one a hole, even a loop round another building.</summary>
    private static Geometry FillOf(Geometry hatch)
    {
        if (hatch.Dimension != Dimension.Surface || hatch.IsValid)
            return hatch;
        Geometry filled = Planar.Factory.CreatePolygon();
        foreach (var loop in Planar.Lines(hatch).Where(loop => loop.Length >= 4))
        {
            Cancellation.ThrowIfRequested();
            var inside = GeometryFixer.Fix(Planar.Factory.CreatePolygon(loop));
            filled = Planar.Union([Planar.Difference(filled, inside), Planar.Difference(inside, filled)]);
        }
        return filled;
    }

    private static STRtree<int> IndexOf(List<CadShape> shapes) => Planar.Index(shapes.Select(shape => shape.Geometry));

    private static double Level(Geometry shape) =>
        shape.Coordinates.Max(point => double.IsFinite(point.Z) ? point.Z : 0);

    private static double ShareIn(Geometry shape, Geometry other) =>
        Planar.Intersection(shape, other).Area / shape.Area;

    private static List<CadShape> NotWithin(List<CadShape> shapes, List<CadShape> covers)
    {
        var index = IndexOf(covers);
        bool IsWithin(Geometry shape)
        {
            Cancellation.ThrowIfRequested();
            return index.Query(shape.EnvelopeInternal).Sum(i => ShareIn(shape, covers[i].Geometry)) >= WithinShare;
        }
        return shapes.FindAll(shape => !IsWithin(shape.Geometry));
    }

    /// <summary>Null unless its ends meet, or nearly.</summary>
    private Polygon? Close(LineString line)
    {
        var points = line.Coordinates;
        if (points.Length < 4 || points[0].Distance(points[^1]) > maxGap)
            return null;
        var ring = Planar.Factory.CreatePolygon([.. points[..^1], points[0].Copy()]);
        if (points[0].Distance(points[^1]) > RoundingShare * maxGap)
            Joined++;
        return ring;
    }

    /// <summary>Loose lines may end on a closed outline, as an extension's walls end on the house.</summary>
    private List<CadShape> Join(List<CadShape> lines, List<CadShape> rings)
    {
        var lineIndex = IndexOf(lines);
        bool IsNearLines(CadShape ring) =>
            lineIndex.Query(Planar.Grown(ring.Geometry.EnvelopeInternal, maxGap)).Count > 0;
        var walls = rings.FindAll(IsNearLines).Select(ring => ((Polygon)ring.Geometry).ExteriorRing);
        var used = new bool[lines.Count];
        List<CadShape> faces = [];
        foreach (var face in LineJoiner.Enclosed(lines.Select(line => (LineString)line.Geometry).Concat(walls), maxGap))
        {
            Cancellation.ThrowIfRequested();
            var near = lineIndex.Query(Planar.Grown(face.EnvelopeInternal, maxGap));
            int[] sides = [.. near.Where(i => RunsAlong(lines[i].Geometry, face)).Order()];
            foreach (int side in sides)
                used[side] = true;
            if (sides.Length > 0)
                faces.Add(lines[sides[0]] with { Geometry = face });
        }
        others.AddRange(lines.Where((_, i) => !used[i]));

        // Lines that divide a closed outline, as a roof's ridges do, make nothing new. Lines clear of it may.
        var ringIndex = IndexOf(rings);
        bool Divides(Geometry face, Geometry ring) =>
            ShareIn(face, ring) >= WithinShare && face.Boundary.IsWithinDistance(ring.Boundary, maxGap);
        faces.RemoveAll(face =>
            ringIndex.Query(face.Geometry.EnvelopeInternal).Any(i => Divides(face.Geometry, rings[i].Geometry))
        );
        Joined += faces.Count;
        return faces;
    }

    private bool RunsAlong(Geometry line, Polygon face)
    {
        static IEnumerable<Point> Middles(Coordinate[] points) =>
            points.Zip(points.Skip(1), (a, b) => Planar.Point((a.X + b.X) / 2, (a.Y + b.Y) / 2));
        return Middles(face.Coordinates).Any(middle => line.IsWithinDistance(middle, maxGap));
    }

    /// <summary>
    /// Of two that are the same, the larger stays; if they are as large, the higher, which is the roof.
    /// </summary>
    private List<CadShape> WithoutRepeats(List<CadShape> shapes)
    {
        var index = IndexOf(shapes);
        double[] areas = [.. shapes.Select(shape => shape.Geometry.Area)];
        double[] levels = [.. shapes.Select(shape => Level(shape.Geometry))];
        bool RepeatsOther(int i, int other)
        {
            Cancellation.ThrowIfRequested();
            bool isAsLarge = areas[i] >= WithinShare * areas[other] && areas[other] >= WithinShare * areas[i];
            bool yields = isAsLarge
                ? (levels[other], i).CompareTo((levels[i], other)) > 0
                : areas[i] < areas[other] && areas[i] >= SameShare * areas[other] && levels[i] <= levels[other];
            // Layers may stand for heights, so only a fill repeats what is on another.
            return yields
                && (shapes[i].Layer == shapes[other].Layer || (shapes[i].IsFill && isAsLarge))
                && ShareIn(shapes[i].Geometry, shapes[other].Geometry) >= WithinShare;
        }
        List<CadShape> kept =
        [
            .. shapes.Where(
                (shape, i) => !index.Query(shape.Geometry.EnvelopeInternal).Any(other => RepeatsOther(i, other))
            ),
        ];
        Repeats += shapes.Count - kept.Count;
        return kept;
    }

    /// <summary>From the largest ring down, so that a ring inside a courtyard is an area again.</summary>
    private List<CadShape> CutCourtyards(List<CadShape> rings)
    {
        rings = [.. rings.OrderByDescending(ring => ring.Geometry.Area)];
        var index = IndexOf(rings);
        var holes = new List<Geometry>?[rings.Count];
        foreach (var (i, ring) in rings.Index())
        {
            Cancellation.ThrowIfRequested();
            var larger = index.Query(ring.Geometry.EnvelopeInternal).Where(other => other < i).OrderDescending();
            int parent = larger.FirstOrDefault(other => Surrounds(rings[other], ring), -1);
            if (parent >= 0 && holes[parent] is { } ofParent)
            {
                ofParent.Add(ring.Geometry);
                Courtyards++;
            }
            else
            {
                holes[i] = [];
            }
        }
        List<CadShape> areas = [];
        foreach (var (ring, cut) in rings.Zip(holes))
        {
            if (cut is not null)
                areas.Add(ring with { Geometry = Planar.Difference(ring.Geometry, Planar.Union(cut)) });
        }
        return areas;
    }

    private bool Surrounds(CadShape outer, CadShape inner) =>
        outer.Layer == inner.Layer
        && outer.Geometry.Contains(inner.Geometry)
        && !outer.Geometry.Boundary.IsWithinDistance(inner.Geometry, maxGap)
        && Math.Abs(Level(outer.Geometry) - Level(inner.Geometry)) <= maxGap;
}
