using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Reference;

/// <summary>A point in the vertical plane of a path: the top of a wall, or the ground.</summary>
internal readonly record struct Edge(double Along, double Z, bool IsWall = false, Xy Place = default)
{
    public bool IsRoof { get; init; }

    public double To(Edge other) => double.Hypot(other.Along - Along, other.Z - Z);
}

/// <summary>What lies in the vertical plane from source to receiver, unfolded at a reflection.</summary>
internal sealed class Profile
{
    private readonly (Xy From, Xy To, double Offset)[] legs;
    private readonly List<Edge> walls = [],
        ground = [];

    public Profile(IndexedScene scene, Endpoint source, Endpoint receiver, Reflection? reflection = null)
    {
        (Scene, Source, Receiver) = (scene, source, receiver);
        Dp = reflection?.PlanLength ?? (receiver.At - source.At).Length;
        (S, R) = (new Edge(0, source.Z), new Edge(Dp, receiver.Z));
        legs = reflection is null
            ? [(source.At, receiver.At, 0)]
            :
            [
                (source.At, reflection.Via, 0),
                (reflection.Via, receiver.At, Dp - (receiver.At - reflection.Via).Length),
            ];
        foreach (var (from, to, offset) in legs)
        {
            foreach (var wall in scene.Walls)
            {
                if (Meet(from, to, wall.Line.A, wall.Line.B) is { } at)
                    walls.Add(
                        new Edge(offset + (at - from).Length, wall.Line.TopAt(at), IsWall: true, at)
                        {
                            IsRoof = !wall.IsBarrier,
                        }
                    );
            }
            if (scene.Terrain == Scenes.Terrain.Flat)
                continue;
            var kinks = new Crossings();
            scene.Terrain.Cross(from, to, offset, kinks);
            ground.AddRange(Enumerable.Range(0, kinks.Count).Select(i => new Edge(kinks.Along[i], kinks.Top[i])));
        }
        Edges = UpperHull();
    }

    public IndexedScene Scene { get; }

    public Endpoint Source { get; }

    public Endpoint Receiver { get; }

    public Edge S { get; }

    public Edge R { get; }

    /// <summary>The distance in plan.</summary>
    public double Dp { get; }

    /// <summary>The slant distance.</summary>
    public double D => S.To(R);

    public bool IsReflected => legs.Length > 1;

    /// <summary>The diffracting edges, which are the upper convex hull; none where the sight line is clear.</summary>
    public List<Edge> Edges { get; }

    /// <summary>Where two segments cross, the first one's ends excepted.</summary>
    public static Xy? Meet(Xy from, Xy to, Xy a, Xy b)
    {
        double sideA = (to - from).Cross(a - from),
            sideB = (to - from).Cross(b - from);
        if (sideA > 0 == sideB > 0)
            return null;
        var at = a.Towards(b, sideA / (sideA - sideB));
        return (at - from).Dot(to - from) > 1e-9 && (to - at).Dot(to - from) > 1e-9 ? at : null;
    }

    /// <summary>With a clear sight line, z is minus the least detour over a wall, never over terrain.</summary>
    public DiffractedPath? OverTheTop()
    {
        if (Edges.Count > 0)
            return DiffractedPath.Of([.. Edges.Prepend(S).Zip(Edges.Append(R), (a, b) => a.To(b))], D);
        return walls
            .Select(edge => new DiffractedPath(S.To(edge), 0, edge.To(R), D - S.To(edge) - edge.To(R)))
            .MaxBy(path => path.Z);
    }

    /// <summary>How far an edge is above the sight line, square to it.</summary>
    public double Above(Edge edge) => (Dp * (edge.Z - S.Z) - (R.Z - S.Z) * edge.Along) / D;

    /// <summary>The area between the sight line and the ground.</summary>
    public double AreaOverGround()
    {
        Edge[] points = [new(0, Source.Ground), .. ground.OrderBy(point => point.Along), new(Dp, Receiver.Ground)];
        return Dp * (S.Z + R.Z) / 2 - points.Zip(points.Skip(1), (a, b) => (b.Along - a.Along) * (a.Z + b.Z) / 2).Sum();
    }

    /// <summary>The mean ground factor between two distances along the path.</summary>
    public double MeanG(double start, double end)
    {
        if (Scene.Scene.GroundZones.Count == 0)
            return Scene.Scene.GroundFactor;
        if (end - start < 1e-6)
            return GAt(start);
        var borders = Scene
            .Scene.GroundZones.SelectMany(zone => Planar.Lines(zone.Area))
            .SelectMany(ring => ring.Zip(ring.Skip(1)))
            .SelectMany(side =>
                legs.Select(leg =>
                    leg.Offset + (Meet(leg.From, leg.To, Xy.Of(side.First), Xy.Of(side.Second)) - leg.From)?.Length
                )
            )
            .OfType<double>();
        double[] cuts = [start, .. borders.Where(along => along > start && along < end).Order(), end];
        return cuts.Zip(cuts.Skip(1), (a, b) => (b - a) * GAt((a + b) / 2)).Sum() / (end - start);
    }

    private double GAt(double along)
    {
        var (from, to, offset) = along > legs[^1].Offset ? legs[^1] : legs[0];
        var point = (from == to ? from : from.Towards(to, (along - offset) / (to - from).Length)).ToCoordinate();
        return Scene
            .Scene.GroundZones.LastOrDefault(zone =>
                SimplePointInAreaLocator.Locate(point, zone.Area) != Location.Exterior
            )
            ?.Factor
            ?? Scene.Scene.GroundFactor;
    }

    /// <summary>Andrew's monotone chain.</summary>
    private List<Edge> UpperHull()
    {
        List<Edge> hull = [S];
        foreach (
            var next in walls.Concat(ground).Where(edge => Above(edge) > 1e-5).OrderBy(edge => edge.Along).Append(R)
        )
        {
            while (
                hull is [.., var a, var b]
                && (b.Z - a.Z) * (next.Along - a.Along) <= (next.Z - a.Z) * (b.Along - a.Along)
            )
                hull.RemoveAt(hull.Count - 1);
            hull.Add(next);
        }
        return hull[1..^1];
    }
}
