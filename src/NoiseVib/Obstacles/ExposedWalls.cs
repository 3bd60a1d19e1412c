using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Noding;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Obstacles;

/// <summary>
/// The walls of a scene that sound can meet. Obstacles that touch become one: their walls share vertices,
/// a party wall keeps only what rises above the lower roof, and the line between equal roofs is dropped.
/// </summary>
internal static class ExposedWalls
{
    /// <summary>On terrain, a barrier's top follows the ground in steps of this many metres.</summary>
    private const double BarrierStep = 2;

    /// <summary>Roofs are rounded to the millimetre, so that those meant to be equal are.</summary>
    private const int RoofDecimals = 3;

    public static Wall[] Find(Scene scene)
    {
        List<Building> blocks = [.. scene.Buildings.SelectMany(building => building.Solids)];
        List<Building> owners = [.. scene.Buildings.SelectMany(building => building.Solids.Select(_ => building))];
        double[] roofs = RoofElevations(scene, blocks);
        Wall ToWall(FootprintOverlay.Edge edge)
        {
            var building = owners[edge.Left];
            var line = new Segment(edge.A, edge.B, roofs[edge.Left], roofs[edge.Left]);
            double lowerRoof = edge.Right < 0 ? double.NegativeInfinity : roofs[edge.Right];
            return new Wall(line, lowerRoof, building.Absorption, building);
        }

        // Noding is slow, so only the buildings near a barrier are noded with the barriers.
        var barrierIndex = Planar.Index(scene.Barriers.Select(barrier => barrier.Line));
        bool hasBarriers = scene.Barriers.Count > 0;
        var walls = new List<Wall>(8 * blocks.Count);
        var wallsToNode = new List<Wall>();
        foreach (var group in FootprintOverlay.Build([.. blocks.Select(block => block.Footprint)], roofs))
        {
            Cancellation.ThrowIfRequested();
            if (hasBarriers && group.Exists(edge => IsNearAny(edge, barrierIndex)))
                wallsToNode.AddRange(group.ConvertAll(ToWall));
            else
                walls.AddRange(group.ConvertAll(ToWall));
        }
        wallsToNode.AddRange(scene.Barriers.SelectMany(barrier => WallsOf(barrier, scene.Terrain)));
        if (wallsToNode.Count > 0)
            walls.AddRange(Node(wallsToNode));
        return [.. walls];
    }

    /// <summary>The walls of a building's blocks that are open beneath. Sound is heard at them, but passes.</summary>
    public static IEnumerable<Wall> RaisedWallsOf(Building building, Scene scene)
    {
        foreach (var block in building.Blocks ?? [])
        {
            if (block.Underside is not { } gap)
                continue;
            double bottom = scene.GroundOf(block) + gap.Metres;
            double roof = scene.RoofOf(block);
            foreach (var ring in Planar.Parts(block.Footprint).SelectMany(Outline.Oriented))
            {
                foreach (var (a, b) in ring.Zip(ring.Skip(1)))
                    yield return new Wall(new(Xy.Of(a), Xy.Of(b), roof, roof), bottom, building.Absorption, building);
            }
        }
    }

    public static IEnumerable<Wall> WallsOf(Barrier barrier, Terrain terrain)
    {
        var points = barrier.Line.Coordinates;
        if (barrier.Height is null && points.Any(point => !double.IsFinite(point.Z)))
            throw new ArgumentException("A barrier with no height needs a Z at every vertex.", nameof(barrier));
        if (barrier.Height is not null && terrain != Terrain.Flat)
            points = Planar.Densify(points, BarrierStep);

        double Top(Coordinate point) =>
            barrier.Height is { } height ? terrain.At(Xy.Of(point)) + height.Metres : point.Z;
        Wall WallBetween(Coordinate a, Coordinate b) =>
            new(new Segment(Xy.Of(a), Xy.Of(b), Top(a), Top(b)), double.NegativeInfinity, barrier.Absorption, null);

        return points.Zip(points.Skip(1), WallBetween);
    }

    private static double[] RoofElevations(Scene scene, List<Building> blocks)
    {
        var roofs = new double[blocks.Count];
        for (int i = 0; i < roofs.Length; i++)
        {
            Cancellation.ThrowIfRequested();
            roofs[i] = Math.Round(scene.RoofOf(blocks[i]), RoofDecimals);
        }
        return roofs;
    }

    private static bool IsNearAny(FootprintOverlay.Edge edge, STRtree<int> index)
    {
        var box = new Envelope(edge.A.X, edge.B.X, edge.A.Y, edge.B.Y);
        return index.Query(Planar.Grown(box, FootprintOverlay.Tolerance)).Count > 0;
    }

    /// <summary>Splits walls where they meet. Of those that coincide the tallest stays, or all would reflect.</summary>
    private static IEnumerable<Wall> Node(List<Wall> walls)
    {
        static NodedSegmentString ToLine(Wall wall, int number) =>
            new([wall.Line.A.ToCoordinate(), wall.Line.B.ToCoordinate()], number);
        Wall Tallest(IEnumerable<OutlineEdge> edges) =>
            edges
                .Select(edge => walls[edge.Owner].Between(edge.A, edge.B))
                .MaxBy(wall => wall.Line.TopA + wall.Line.TopB);

        var edges = FootprintOverlay.Node(walls.Select(ToLine).Where(line => !line.IsClosed));
        return edges.GroupBy(edge => edge.A.IsBefore(edge.B) ? (edge.A, edge.B) : (edge.B, edge.A)).Select(Tallest);
    }
}
