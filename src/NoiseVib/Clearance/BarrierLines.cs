using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Operation.Linemerge;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Clearance;

/// <summary>The stretches of a scene's barriers that rise above some height, in plan.</summary>
internal sealed class BarrierLines
{
    /// <summary>A barrier with a sloping top is tested in steps of this many metres.</summary>
    private const double Step = 2;

    /// <summary>A mitred corner reaches at most this many times the distance of the buffer.</summary>
    private const double MitreLimit = 10;

    private readonly DistanceIndex distances;
    private readonly IPreparedGeometry prepared;

    public BarrierLines(Scene scene, double height)
    {
        var merger = new LineMerger();
        merger.Add(scene.Barriers.SelectMany(barrier => PartsAbove(barrier, height, scene.Terrain)));
        Lines = Planar.Collect(merger.GetMergedLineStrings());
        distances = new DistanceIndex(Lines);
        prepared = PreparedGeometryFactory.Prepare(Lines);
    }

    public Geometry Lines { get; }

    /// <summary>A buffer with sharp corners, which keeps the shape of what it grows.</summary>
    public static Geometry MitreBuffer(Geometry geometry, double metres)
    {
        var parameters = new BufferParameters
        {
            JoinStyle = JoinStyle.Mitre,
            MitreLimit = MitreLimit,
            SimplifyFactor = 0,
        };
        return Planar.Union(Planar.Parts(geometry).Select(part => BufferOp.Buffer(part, metres, parameters)));
    }

    public static LineString Link(Xy from, Xy to) =>
        Planar.Factory.CreateLineString([from.ToCoordinate(), to.ToCoordinate()]);

    /// <summary>Infinite where there is no such barrier.</summary>
    public double DistanceTo(Geometry other) => Lines.IsEmpty ? double.PositiveInfinity : distances.DistanceTo(other);

    public double DistanceTo(Xy point) => Lines.IsEmpty ? double.PositiveInfinity : distances.DistanceTo(point);

    /// <summary>Whether a barrier stands on the straight line between two points.</summary>
    public bool Separate(Xy from, Xy to) => from != to && prepared.Intersects(Link(from, to));

    private static IEnumerable<Geometry> PartsAbove(Barrier barrier, double height, Terrain terrain)
    {
        if (barrier.Height is { } own)
            return own.Metres > height ? [Planar.Edit(barrier.Line, Flattened)] : [];

        bool IsAbove(Coordinate point) => point.Z > terrain.At(Xy.Of(point)) + height;
        var points = Planar.Densify(barrier.Line.Coordinates, Step);
        return points
            .Zip(points.Skip(1))
            .Where(edge => IsAbove(edge.First) || IsAbove(edge.Second))
            .Select(edge => Link(Xy.Of(edge.First), Xy.Of(edge.Second)));
    }

    private static Coordinate[] Flattened(Coordinate[] line) =>
        Array.ConvertAll(line, point => Xy.Of(point).ToCoordinate());
}
