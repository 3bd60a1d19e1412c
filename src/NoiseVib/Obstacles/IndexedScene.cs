using NoiseVib.Scenes;
using NoiseVib.Spatial;

namespace NoiseVib.Obstacles;

/// <summary>A scene made ready for tracing. It is built once and shared by all threads.</summary>
internal sealed class IndexedScene
{
    /// <summary>A source or receiver on a wall is put this far outside it, in metres.</summary>
    private const double StandOff = 0.01;

    /// <summary>A fan takes about a megabyte.</summary>
    private const int MostFans = 100;

    private readonly Dictionary<Xy, short> fanNumbers = [];
    private readonly Lazy<WallGraph> graph;
    private readonly Lazy<FacadeIndex> facades;

    public IndexedScene(Scene scene)
    {
        Scene = scene;
        Walls = ExposedWalls.Of(scene);
        Grid = new SegmentGrid([.. Walls.Select(wall => wall.Line)]);
        Ground = new GroundCover(scene);
        Footprints = new Footprints(scene.Buildings);
        graph = new(() => new WallGraph(Walls));
        facades = new(() => new FacadeIndex(Walls, scene.Terrain));
    }

    public Scene Scene { get; }

    public Terrain Terrain => Scene.Terrain;

    public Wall[] Walls { get; }

    public SegmentGrid Grid { get; }

    public GroundCover Ground { get; }

    public Footprints Footprints { get; }

    public WallGraph Graph => graph.Value;

    public FacadeIndex Facades => facades.Value;

    /// <summary>The walls as seen from the busiest source points. The first is never set.</summary>
    public SegmentFan?[] Fans { get; } = new SegmentFan[MostFans + 1];

    /// <summary>Whether anything can cast a shadow.</summary>
    public bool IsOpen => Walls.Length == 0 && Terrain == Terrain.Flat;

    /// <summary>The number of the fan at a point, which is made if there is room; else zero.</summary>
    public short FanAt(Xy point, double reach)
    {
        short number;
        lock (fanNumbers)
        {
            if (fanNumbers.TryGetValue(point, out number) || fanNumbers.Count == MostFans || Walls.Length == 0)
                return number;
            fanNumbers[point] = number = (short)(fanNumbers.Count + 1);
        }
        Fans[number] = Grid.FanAt(point, reach);
        return number;
    }

    /// <summary>Moves a point that lies on a building's wall, or that joining walls has left just inside one, into the open.</summary>
    public Xy Clear(Xy point)
    {
        foreach (int i in Grid.Near(point))
        {
            ref readonly var wall = ref Walls[i];
            var (a, b) = (wall.Line.A, wall.Line.B);
            if (wall.IsBarrier || wall.Base > double.NegativeInfinity)
                continue;
            double gap = (point.NearestOn(a, b) - point).LengthSquared;
            if (gap > Mosaic.Tolerance * Mosaic.Tolerance)
                continue;
            var inward = (b - a).Left * (1 / (b - a).Length);
            double depth = (point - a).Dot(inward) + Math.Max(StandOff, 3 * Grid.Blur);
            if (depth > 0)
                point -= inward * depth;
        }
        return point;
    }
}
