using NetTopologySuite;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using NoiseVib.Threading;

namespace NoiseVib.Spatial;

/// <summary>NetTopologySuite with the settings that this project needs.</summary>
internal static class Planar
{
    /// <summary>How far a buffer's chords may fall inside the true arc, in metres.</summary>
    private const double BufferSag = 0.004;

    private const int MinChordsPerQuadrant = 8;

    public static NtsGeometryServices Services { get; } = new(GeometryOverlay.NG);

    public static GeometryFactory Factory { get; } = Services.CreateGeometryFactory();

    public static Point Point(double x, double y) => Factory.CreatePoint(new Coordinate(x, y));

    /// <summary>The points, lines and polygons of a geometry, however they are nested.</summary>
    public static IEnumerable<Geometry> Parts(Geometry geometry) =>
        geometry switch
        {
            GeometryCollection collection => collection.Geometries.SelectMany(Parts),
            { IsEmpty: true } => [],
            _ => [geometry],
        };

    /// <summary>The parts of several geometries as one, with nothing merged.</summary>
    public static Geometry Collect(IEnumerable<Geometry> geometries) =>
        Factory.BuildGeometry(geometries.SelectMany(Parts).ToList());

    /// <summary>The parts of one dimension, as one geometry.</summary>
    public static Geometry Keep(Geometry geometry, Dimension dimension) =>
        Collect(Parts(geometry).Where(part => part.Dimension == dimension));

    /// <summary>Every line and ring of a geometry.</summary>
    public static IEnumerable<Coordinate[]> Lines(Geometry geometry) =>
        LinearComponentExtracter.GetLines(geometry).Select(line => line.Coordinates);

    public static Geometry Union(IEnumerable<Geometry> geometries) =>
        OverlayNGRobust.Union(geometries.SelectMany(Parts).ToList(), Factory) ?? Factory.CreateGeometryCollection();

    public static Geometry Difference(Geometry a, Geometry b) =>
        b.IsEmpty ? a : OverlayNGRobust.Overlay(a, b, SpatialFunction.Difference);

    public static Geometry Intersection(Geometry a, Geometry b) =>
        OverlayNGRobust.Overlay(a, b, SpatialFunction.Intersection);

    /// <summary>A buffer true to a centimetre. The library's default falls 0.7 m short at 150 m.</summary>
    public static Geometry Buffer(Geometry geometry, double metres)
    {
        double anglePerChord = 2 * Math.Acos(1 - Math.Min(1, BufferSag / metres));
        int chordsPerQuadrant = Math.Max(MinChordsPerQuadrant, (int)Math.Ceiling(Math.PI / 2 / anglePerChord));
        var parameters = new BufferParameters(chordsPerQuadrant) { SimplifyFactor = 0 };
        var buffers = new List<Geometry>();
        foreach (var part in Parts(geometry))
        {
            Cancellation.ThrowIfRequested();
            buffers.Add(BufferOp.Buffer(part, metres, parameters));
        }
        return Union(buffers);
    }

    public static Envelope Bounds(IEnumerable<Geometry> geometries)
    {
        var bounds = new Envelope();
        foreach (var geometry in geometries)
            bounds.ExpandToInclude(geometry.EnvelopeInternal);
        return bounds;
    }

    public static Envelope Grown(Envelope bounds, double by)
    {
        var grown = bounds.Copy();
        grown.ExpandBy(by);
        return grown;
    }

    /// <summary>An index of positions in a list, built at once so that threads can share it.</summary>
    public static STRtree<int> Index(IEnumerable<Geometry> geometries)
    {
        var index = new STRtree<int>();
        foreach (var (position, geometry) in geometries.Index())
            index.Insert(geometry.EnvelopeInternal, position);
        Cancellation.ThrowIfRequested();
        index.Build();
        return index;
    }

    /// <summary>Positions in a list, in groups that touch no other group.</summary>
    /// <param name="geometries">The list.</param>
    /// <param name="gap">Geometries whose boxes are further apart than this do not touch.</param>
    /// <param name="touch">Whether two that are nearer do. It is asked once for each pair.</param>
    /// <param name="neighbours">Those that each one touches, and itself.</param>
    public static List<List<int>> Groups(
        IReadOnlyList<Geometry> geometries,
        double gap,
        Func<int, int, bool> touch,
        out List<int>[] neighbours
    )
    {
        neighbours = FindNeighbours(geometries, gap, touch);
        return ConnectedComponents(neighbours);
    }

    /// <summary>A copy with each line, ring or point given new coordinates.</summary>
    public static Geometry Edit(Geometry geometry, Func<Coordinate[], Coordinate[]> edit) =>
        new GeometryEditor(Factory).Edit(geometry, new CoordinateEdit(edit));

    /// <summary>Adds vertices so that no edge is longer than <paramref name="step"/>; Z is interpolated.</summary>
    public static Coordinate[] Densify(Coordinate[] line, double step)
    {
        var dense = new List<Coordinate>(line.Length);
        for (int i = 0; i + 1 < line.Length; i++)
        {
            var a = line[i];
            var b = line[i + 1];
            dense.Add(a);
            int parts = (int)Math.Ceiling(a.Distance(b) / step);
            for (int part = 1; part < parts; part++)
                dense.Add(Interpolate(a, b, (double)part / parts));
        }
        dense.Add(line[^1]);
        return [.. dense];
    }

    private static List<int>[] FindNeighbours(
        IReadOnlyList<Geometry> geometries,
        double maxGap,
        Func<int, int, bool> touch
    )
    {
        var index = Index(geometries);
        List<int>[] neighbours = [.. Enumerable.Range(0, geometries.Count).Select(i => new List<int> { i })];
        for (int i = 0; i < neighbours.Length; i++)
        {
            Cancellation.ThrowIfRequested();
            foreach (int other in index.Query(Grown(geometries[i].EnvelopeInternal, maxGap)))
            {
                if (other <= i || !touch(i, other))
                    continue;
                neighbours[i].Add(other);
                neighbours[other].Add(i);
            }
        }
        return neighbours;
    }

    /// <summary>Each in ascending order.</summary>
    private static List<List<int>> ConnectedComponents(List<int>[] neighbours)
    {
        var seen = new bool[neighbours.Length];
        var groups = new List<List<int>>();
        for (int first = 0; first < seen.Length; first++)
        {
            if (seen[first])
                continue;
            seen[first] = true;
            List<int> group = [first];
            for (int i = 0; i < group.Count; i++)
            {
                foreach (int other in neighbours[group[i]])
                {
                    if (!seen[other])
                        group.Add(other);
                    seen[other] = true;
                }
            }
            group.Sort();
            groups.Add(group);
        }
        return groups;
    }

    private static CoordinateZ Interpolate(Coordinate a, Coordinate b, double fraction) =>
        new(double.Lerp(a.X, b.X, fraction), double.Lerp(a.Y, b.Y, fraction), double.Lerp(a.Z, b.Z, fraction));

    private sealed class CoordinateEdit(Func<Coordinate[], Coordinate[]> edit) : GeometryEditor.CoordinateOperation
    {
        public override Coordinate[] Edit(Coordinate[] coordinates, Geometry geometry) =>
            coordinates.Length == 0 ? coordinates : edit(coordinates);
    }
}
