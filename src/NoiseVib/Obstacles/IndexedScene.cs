using NetTopologySuite.Index.Strtree;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Obstacles;

/// <summary>A scene made ready for tracing. It is built once and shared by all threads.</summary>
internal sealed class IndexedScene
{
    /// <summary>A source or receiver on a wall is put this far outside it, in metres.</summary>
    private const double StandOff = 0.01;

    private readonly Once<WallGraph> graph;
    private readonly Once<FacadeIndex> facades;
    private readonly Once<STRtree<Segment>> barriers;

    public IndexedScene(Scene scene)
    {
        Scene = scene;
        Walls = ExposedWalls.Find(scene);
        var lines = new Segment[Walls.Length];
        for (int i = 0; i < lines.Length; i++)
        {
            lines[i] = Walls[i].Line;
            if (Walls[i].IsBarrier)
                HighestBarrier = Math.Max(HighestBarrier, Math.Max(lines[i].TopA, lines[i].TopB));
        }
        Grid = new SegmentGrid(lines);
        Ground = new GroundCover(scene);
        Footprints = Footprints.OfSolids(scene.Buildings);
        barriers = new(IndexBarriers);
        graph = new(() => new WallGraph(Walls));
        facades = new(() => new FacadeIndex(Walls, scene.Terrain, Grid.Origin));
    }

    public Scene Scene { get; }

    public Terrain Terrain => Scene.Terrain;

    public Wall[] Walls { get; }

    public SegmentGrid Grid { get; }

    /// <summary>The highest top of any barrier; zero if there is none.</summary>
    public double HighestBarrier { get; }

    public GroundCover Ground { get; }

    /// <summary>The buildings' solid blocks.</summary>
    public Footprints Footprints { get; }

    public WallGraph Graph => graph.Value;

    public FacadeIndex Facades => facades.Value;

    /// <summary>Whether there is nothing that could screen a path.</summary>
    public bool IsOpen => Walls.Length == 0 && Terrain == Terrain.Flat;

    /// <summary>Moves into the open a point on a building's wall, or one that snapping has left just inside.</summary>
    public Xy NudgeOutsideWalls(Xy point)
    {
        foreach (int i in Grid.Near(point))
        {
            ref readonly var wall = ref Walls[i];
            var (a, b, _, _) = wall.Line;
            if (wall.IsBarrier || wall.Base > double.NegativeInfinity)
                continue;
            double gapSquared = (point.NearestOn(a, b) - point).LengthSquared;
            if (gapSquared > FootprintOverlay.Tolerance * FootprintOverlay.Tolerance)
                continue;
            var inward = (b - a).Left * (1 / (b - a).Length);
            double depth = (point - a).Dot(inward) + Math.Max(StandOff, 3 * Grid.RoundingError);
            if (depth > 0)
                point -= inward * depth;
        }
        return point;
    }

    /// <summary>The stretches of barrier within some distance of a point.</summary>
    public IEnumerable<Segment> BarriersNear(Xy point, double metres)
    {
        var candidates = barriers.Value.Query(Planar.Grown(new(point.ToCoordinate()), metres));
        return candidates.Where(line => (point.NearestOn(line.A, line.B) - point).Length <= metres);
    }

    private STRtree<Segment> IndexBarriers()
    {
        var index = new STRtree<Segment>();
        // As drawn, since a barrier on the line of a taller building is not among the exposed walls.
        foreach (var barrier in Scene.Barriers)
        {
            Cancellation.ThrowIfRequested();
            foreach (var line in ExposedWalls.WallsOf(barrier, Terrain).Select(wall => wall.Line))
                index.Insert(new(line.A.ToCoordinate(), line.B.ToCoordinate()), line);
        }
        index.Build();
        return index;
    }
}
